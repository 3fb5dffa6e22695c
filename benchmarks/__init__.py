"""Measures Tailswap. Run `python -m benchmarks --help` from a clone, on Linux or macOS."""
