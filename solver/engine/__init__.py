"""Column generation for any problem in which each tail takes one path and the paths share rows."""
