"""Solves in the background: questions, their records, and the warm workers that answer them."""
