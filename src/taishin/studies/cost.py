"""The cost of a design, from an expression such as "80 * volume + 12 * piles.length"."""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

from pydantic import BaseModel

from taishin.cases.base import Case
from taishin.core.errors import InputError, suggestion
from taishin.core.formula import FUNCTIONS
from taishin.inputs.text import plain

Cost = Callable[[Case], float]

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
}
_FUNCTIONS: dict[str, Callable[..., Any]] = FUNCTIONS | {"len": len, "sum": sum}
_LONGEST = 1000


def volume(case: Case) -> float:
    if (found := case.material_volume()) is None:
        raise InputError(f"A {case.kind} case has no volume of material. Say what to make least with --cost.")
    return found


def cost_from(expression: str) -> Cost:
    """Arithmetic on `volume` (m3) and on the case's keys, in kN and m. Items of a list count from 1."""

    def cost(case: Case) -> float:
        try:
            if len(expression) > _LONGEST:
                raise ValueError(f"it is longer than {_LONGEST} characters")
            return float(_evaluate(ast.parse(plain(expression).strip(), mode="eval").body, case))
        except InputError:
            raise
        except (SyntaxError, ValueError, TypeError, ArithmeticError, RecursionError) as error:
            reason = str(getattr(error, "msg", error)).rstrip(".")
            raise InputError(f'the cost "{expression[:80]}" cannot be worked out: {reason}') from None

    return cost


def _evaluate(node: ast.expr, case: Case) -> Any:
    match node:
        case ast.Constant(int() | float() as number):
            return number
        case ast.Name("volume"):
            return volume(case)
        case ast.Name("pi"):
            return math.pi
        case ast.Name(name):
            return _part(case, name, "volume")
        case ast.Attribute(holder, name):
            return _part(_evaluate(holder, case), name)
        case ast.Subscript(holder, ast.Constant(int() as number)):
            items = _evaluate(holder, case)
            if not 1 <= number <= len(items):
                raise ValueError(f"{ast.unparse(holder)} has the items 1 to {len(items)}")
            return items[number - 1]
        case ast.UnaryOp(sign, operand) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](float(_evaluate(operand, case)))
        case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](float(_evaluate(left, case)), float(_evaluate(right, case)))
        case ast.Call(ast.Name(name), arguments, []) if name in _FUNCTIONS:
            return _FUNCTIONS[name](*(_evaluate(argument, case) for argument in arguments))
    raise ValueError(f'"{ast.unparse(node)}" is not allowed. Use + - * / ** and {", ".join(_FUNCTIONS)}')


def _part(holder: Any, name: str, *others: str) -> Any:
    """A key's value. The key of a list of tables gives that key of each."""
    if isinstance(holder, tuple):
        return tuple(_part(item, name) for item in holder)
    parts = dict(holder) if isinstance(holder, BaseModel | Mapping) else {}
    if name not in parts:
        raise ValueError(f'there is no key "{name}". {suggestion(name, [*others, *parts])}')
    if parts[name] is None:
        raise ValueError(f'the case does not give "{name}"')
    return parts[name]
