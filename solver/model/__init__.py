"""Schedules, scenarios and plans: frozen values with no input or output of their own."""
