"""The work of the maintenance stations."""
