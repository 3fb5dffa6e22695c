"""Pure functions: data in, a Plotly figure out.

Figures are plain dicts, because Plotly's own classes take longer to validate one than the browser takes to draw it.
"""
