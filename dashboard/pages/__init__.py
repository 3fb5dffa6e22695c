"""One folder a page: its layout and its thin callbacks."""
