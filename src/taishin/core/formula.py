"""Formulas that are written once: the printed form is read from the function's own source."""

import ast
import inspect
import math
from collections.abc import Callable
from functools import cache, wraps
from pathlib import Path
from typing import Any, ParamSpec

from taishin.core.trace import Operand, Step, current_trace, rely_on

Parameters = ParamSpec("Parameters")

FUNCTIONS: dict[str, Callable[..., Any]] = {
    "min": min,
    "max": max,
    "abs": abs,
    **{name: getattr(math, name) for name in ("sqrt", "sin", "cos", "tan", "atan", "tanh", "exp", "log")},
}
"""All that a formula may call. It may also name `pi` and its module's numeric constants."""

FORMULAS: list[Callable[..., float]] = []
"""Every formula imported so far, undecorated, so that a test can go through them."""


def formula(
    symbol: str, unit: str = "", source: str = "", rule: str = "", /, **symbols: str
) -> Callable[[Callable[Parameters, float]], Callable[Parameters, float]]:
    """Make a function whose body is one `return` leave a Step while a run is traced.

    The function's name, `source` and `rule` (for an inferred or recalled formula) are catalogue keys.
    `symbols` gives each parameter's printed symbol, in which "_" starts a subscript.
    """

    def decorate(function: Callable[Parameters, float]) -> Callable[Parameters, float]:
        parameters = inspect.signature(function).parameters
        if parameters.keys() != symbols.keys():
            raise TypeError(f"{function.__name__} needs one symbol for each parameter")
        defaults = {name: parameter.default for name, parameter in parameters.items()}
        FORMULAS.append(function)

        @wraps(function)
        def traced(*args: Parameters.args, **kwargs: Parameters.kwargs) -> float:
            value = function(*args, **kwargs)
            if trace := current_trace():
                given: dict[str, Any] = defaults | dict(zip(defaults, args, strict=False)) | kwargs
                operands = tuple(Operand(name, symbols[name], float(given[name])) for name in defaults)
                written = expression(function)
                place = trace.topic, trace.label
                trace.steps.append(
                    Step(function.__name__, symbol, float(value), unit, source, written, operands, *place)
                )
                if rule:
                    rely_on(rule)
            return value

        return traced

    return decorate


@cache
def _definitions(path: str) -> dict[str, ast.FunctionDef]:
    tree = ast.parse(Path(path).read_text(encoding="utf-8"))
    return {node.name: node for node in tree.body if isinstance(node, ast.FunctionDef)}


@cache
def expression(function: Callable[..., float]) -> str:
    """A formula's returned expression, with the module's constants written out as numbers."""
    definition = _definitions(function.__code__.co_filename)[function.__name__]
    body = definition.body[1:] if ast.get_docstring(definition) else definition.body
    if len(body) != 1 or not isinstance(body[0], ast.Return) or body[0].value is None:
        raise TypeError(f"the body of the formula {function.__name__} must be one return statement")
    kept = {*inspect.signature(function).parameters, *FUNCTIONS, "pi"}

    class WriteOut(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.expr:
            if node.id in kept:
                return node
            constant = function.__globals__.get(node.id)
            if not isinstance(constant, int | float):
                raise TypeError(f"the formula {function.__name__} cannot print {node.id}")
            return ast.Constant(constant)

    return ast.unparse(WriteOut().visit(body[0].value))
