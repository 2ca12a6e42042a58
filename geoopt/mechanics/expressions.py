"""Formulas as a calculation sheet prints them. Angles are in degrees, and a function has its brackets."""

import ast
import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from geoopt.mechanics.values import atand, cosd, round_up, sind, tand

FUNCTIONS: Mapping[str, Callable[..., Any]] = {
    **{"sin": sind, "cos": cosd, "tan": tand, "atan": atand, "acos": lambda x: np.degrees(np.arccos(x))},
    **{"exp": np.exp, "ln": np.log, "log": np.log10, "sqrt": np.sqrt, "abs": abs, "min": min, "max": max},
    "ceil": round_up,
}
OPERATORS: Mapping[type, np.ufunc] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
}
SIGNS = str.maketrans({"·": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "√": "sqrt", "π": repr(np.pi)})
SYMBOL = re.compile(r"(?!π)[A-Za-zΓ-ωϕ][A-Za-zΓ-ωϕ0-9₀-₉′*]*+(?!\()")
NAME = re.compile(rf"[a-z]+\(|({SYMBOL.pattern})")
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def figure(value: float, digits: int = 6) -> str:
    """With no exponent and no mark between thousands, either of which a formula would misread."""
    if abs(value) >= 10**digits:
        return f"{value:.0f}".replace("-", "−").replace("inf", "∞")
    text = np.format_float_positional(round(value, 12) + 0.0, digits, fractional=False, trim="-")
    return text.replace("-", "−")


def summed(parts: Iterable[str]) -> str:
    return " + ".join(parts) or "0"


def indexed(symbol: str, index: int) -> str:
    return symbol + str(index).translate(SUBSCRIPTS)


def symbols_in(expression: str) -> list[str]:
    return [*dict.fromkeys(filter(None, NAME.findall(expression)))]


def substituted(expression: str, text_of: Callable[[str], str]) -> str:
    return NAME.sub(lambda found: text_of(found[1]) if found[1] else found[0], expression)


def evaluated(expression: str, value_of: Callable[[str], float]) -> float:
    """NaN or infinite where the arithmetic has no answer."""
    tree, symbols = _parsed(expression)

    def value(node: ast.expr) -> Any:
        match node:
            case ast.BinOp(left, operator, right):
                return OPERATORS[type(operator)](value(left), value(right))
            case ast.UnaryOp(ast.USub(), operand):
                return -value(operand)
            case ast.Call(ast.Name(name), arguments):
                return FUNCTIONS[name](*map(value, arguments))
            case ast.Name(name):
                return value_of(symbols[int(name[1:])])
        return float(ast.literal_eval(node))

    with np.errstate(all="ignore"):
        return float(value(tree))


@lru_cache(4096)
def _parsed(expression: str) -> tuple[ast.expr, list[str]]:
    symbols = symbols_in(expression)
    plain = substituted(expression, lambda symbol: f"_{symbols.index(symbol)}").translate(SIGNS)
    return ast.parse(re.sub(r"\|([^|]+)\|", r"abs(\1)", plain).strip(), mode="eval").body, symbols
