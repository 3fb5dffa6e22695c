"""What the dashboard keeps on disk."""
