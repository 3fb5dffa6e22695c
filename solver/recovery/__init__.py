"""Aircraft recovery, and the sweep over recovery periods."""
