"""Generated schedules with their scenarios."""
