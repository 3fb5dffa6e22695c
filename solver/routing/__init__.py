"""Where tails fly, day by day."""
