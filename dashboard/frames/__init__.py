"""What the figures and tables show, as plain data with no markup."""
