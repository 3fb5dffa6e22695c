"""The desk: a what-if, the Gantt, and the alternatives."""
