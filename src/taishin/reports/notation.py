"""A traced step as an equation: formula, values put in, result and unit.

One walk of the expression serves every format; a Notation only says how each piece is spelt.
"""

import ast
import math
import re
from collections.abc import Callable, Mapping
from functools import cache
from html import escape

from taishin.core.formula import FUNCTIONS
from taishin.core.text import entry
from taishin.core.trace import Step
from taishin.core.units import format_number, typeset_unit

SUM, PRODUCT, POWER, ATOM = range(4)
DIGITS = 6


class Notation:
    """Plain text, in the way that a spreadsheet's user would type it."""

    stacked = False
    """Whether fractions and powers are set in two dimensions, and so need no brackets."""

    def number(self, printed: str) -> str:
        return printed

    def symbol(self, symbol: str) -> str:
        return symbol

    def word(self, word: str) -> str:
        return word

    def call(self, name: str, inner: str, exponent: str = "") -> str:
        """A function of `inner`. Only a stacked notation is given an exponent, as in cos²(φ)."""
        return (self.power(self.word(name), exponent) if exponent else self.word(name)) + self.brackets(inner)

    def unit(self, unit: str) -> str:
        return self.word(unit)

    def operator(self, sign: str) -> str:
        return f"{sign} " if sign == "," else f" {sign} " if sign in "+−×=" else sign

    def negative(self, inner: str) -> str:
        return f"−{inner}"

    def brackets(self, inner: str, marks: str = "()") -> str:
        return f"{marks[0]}{inner}{marks[1]}"

    def fraction(self, above: str, below: str) -> str:
        return f"{above} / {below}"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{exponent}"

    def root(self, inner: str) -> str:
        return f"√({inner})"

    def pause(self) -> str:
        """Marks a place where a long line may break."""
        return ""


def split_symbol(symbol: str) -> list[tuple[str, str]]:
    """A symbol's (letters, subscript) runs. A prime goes with the letters, wherever it was written."""
    runs = re.findall(r"([^_]*)_([^_/·()' ]+?)('*)(?=[^\W_]'*_|[/·() ]|$)|([^_]+$)", symbol)
    return [((letters + prime or rest).strip().replace("'", "′"), sub) for letters, sub, prime, rest in runs]


class MathML(Notation):
    stacked = True

    def number(self, printed: str) -> str:
        mantissa, _, exponent = printed.replace("-", "−").partition("e")
        scale = f"<mo>×</mo><msup><mn>10</mn><mn>{exponent}</mn></msup>" if exponent else ""
        return f"<mn>{mantissa}</mn>{scale}"

    def symbol(self, symbol: str) -> str:
        return "".join(
            f"<msub><mi>{escape(letters)}</mi><mtext>{escape(subscript)}</mtext></msub>"
            if subscript
            else f"<mi>{escape(letters)}</mi>"
            for letters, subscript in split_symbol(symbol)
        ).replace("<mi>", '<mi mathvariant="normal">')

    def word(self, word: str) -> str:
        return f"<mtext>{escape(word)}</mtext>"

    def unit(self, unit: str) -> str:
        return f'<mspace width="0.3em"/>{self.word(unit)}'

    def operator(self, sign: str) -> str:
        space = {"·": ' lspace="0.1em" rspace="0.1em"', ",": ' rspace="0.5em"'}.get(sign, "")
        return f'<mo form="infix"{space}>{sign}</mo>'

    def negative(self, inner: str) -> str:
        return f'<mo form="prefix">−</mo>{inner}'

    def brackets(self, inner: str, marks: str = "()") -> str:
        return f'<mrow><mo stretchy="true">{marks[0]}</mo>{inner}<mo stretchy="true">{marks[1]}</mo></mrow>'

    def fraction(self, above: str, below: str) -> str:
        return f"<mfrac><mrow>{above}</mrow><mrow>{below}</mrow></mfrac>"

    def power(self, base: str, exponent: str) -> str:
        return f"<msup><mrow>{base}</mrow><mrow>{exponent}</mrow></msup>"

    def root(self, inner: str) -> str:
        return f"<msqrt>{inner}</msqrt>"

    def pause(self) -> str:
        return '</math><wbr><math displaystyle="true">'


class _Writer:
    """Spells an expression. `name` gives an operand's spelling and how tightly that binds."""

    def __init__(self, notation: Notation, name: Callable[[str], tuple[str, int]], times: str) -> None:
        self.notation, self.name, self.times = notation, name, times

    def bound(self, node: ast.expr, least: int, top: bool = False) -> str:
        """The node, in brackets if it binds less tightly than `least`."""
        written, binding = self.write(node, top)
        return written if binding >= least else self.notation.brackets(self.write(node)[0])

    def constant(self, printed: str) -> tuple[str, int]:
        binding = SUM if printed[0] == "-" else PRODUCT if "e" in printed else ATOM
        return self.notation.number(printed), binding

    def write(self, node: ast.expr, top: bool = False) -> tuple[str, int]:
        notation = self.notation
        pause = notation.pause() if top else ""
        loose = SUM if notation.stacked else POWER
        match node:
            case ast.Constant(value=int() | float() as value):
                return self.constant(format_number(value, 10))
            case ast.Name(id=name):
                return (notation.symbol("π"), ATOM) if name == "pi" else self.name(name)
            case ast.UnaryOp(op=ast.USub()):
                return notation.negative(self.bound(node.operand, PRODUCT)), SUM
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                sign = notation.operator("+" if isinstance(node.op, ast.Add) else "−")
                return self.bound(node.left, SUM, top) + pause + sign + self.bound(
                    node.right, PRODUCT, top
                ), SUM
            case ast.BinOp(op=ast.Mult()):
                left, right = self.bound(node.left, PRODUCT, top), self.bound(node.right, PRODUCT)
                return left + pause + notation.operator(self.times) + right, PRODUCT
            case ast.BinOp(op=ast.Div()):
                above = self.bound(node.left, min(loose, PRODUCT))
                return notation.fraction(above, self.bound(node.right, loose)), PRODUCT
            case ast.BinOp(
                ast.Call(ast.Name("sin" | "cos" | "tan" as name), [angle]), ast.Pow(), ast.Constant(2)
            ) if notation.stacked:
                return notation.call(name, self.bound(angle, SUM), notation.number("2")), POWER
            case ast.BinOp(op=ast.Pow()):
                exponent = self.bound(node.right, SUM if notation.stacked else ATOM)
                return notation.power(self.bound(node.left, ATOM), exponent), POWER
            case ast.Call(func=ast.Name(id=name)):
                inner = notation.operator(",").join(self.bound(argument, SUM) for argument in node.args)
                if name == "sqrt":
                    return notation.root(inner), POWER
                if name == "abs" and notation.stacked:
                    return notation.brackets(inner, "||"), ATOM
                return notation.call("ln" if name == "log" else name, inner), POWER
        raise TypeError(f"a formula cannot print {ast.unparse(node)}")


@cache
def _tree(expression: str) -> ast.expr:
    return ast.parse(expression, mode="eval").body


def _evaluate(node: ast.expr, values: Mapping[str, float]) -> float:
    """An expression's value. It may come from a saved file, so it is never handed to `eval`."""
    match node:
        case ast.Constant(value=int() | float() as value):
            return float(value)
        case ast.Name(id=name):
            return math.pi if name == "pi" else values[name]
        case ast.UnaryOp(op=ast.USub()):
            return -_evaluate(node.operand, values)
        case ast.BinOp():
            method = {ast.Add: "add", ast.Sub: "sub", ast.Mult: "mul", ast.Div: "truediv", ast.Pow: "pow"}
            operation = getattr(float, f"__{method[type(node.op)]}__")
            return float(operation(_evaluate(node.left, values), _evaluate(node.right, values)))
        case ast.Call(func=ast.Name(id=name)):
            return float(FUNCTIONS[name](*(_evaluate(argument, values) for argument in node.args)))
    raise TypeError(f"a formula cannot print {ast.unparse(node)}")


def printed_operands(step: Step) -> dict[str, str]:
    """The operands to as many figures as a reader needs to get the result from them."""
    for digits in range(DIGITS, 18):
        printed = {operand.name: format_number(operand.value, digits) for operand in step.operands}
        try:
            again = _evaluate(_tree(step.expression), {name: float(value) for name, value in printed.items()})
        except (ArithmeticError, ValueError, TypeError):
            continue
        if math.isclose(again, step.value, rel_tol=2e-5, abs_tol=1e-12):
            break
    return printed


def formula_sides(step: Step, notation: Notation) -> tuple[str, str]:
    """A step's formula in symbols, and the same with its values put in."""
    symbols = {operand.name: operand.symbol for operand in step.operands}
    printed = printed_operands(step)

    def symbol(name: str) -> tuple[str, int]:
        written = symbols[name]
        product = len(split_symbol(written)) > 1
        binding = SUM if re.search(r"[-+−/]", written) else PRODUCT if product else ATOM
        return notation.symbol(written), binding

    values: _Writer = _Writer(notation, lambda name: values.constant(printed[name]), "×")
    tree = _tree(step.expression)
    return _Writer(notation, symbol, "·").write(tree, True)[0], values.write(tree, True)[0]


def results(step: Step) -> list[tuple[float, str]]:
    """A step's value in the unit of its formula, then in the customary one if that differs."""
    about = entry(step.name)
    customary = about.show is not None and about.unit == step.unit
    return [(step.value, step.unit), *([(about.shown(step.value), about.shown_unit)] if customary else [])]


def equation(step: Step, notation: Notation) -> str:
    sides = list(formula_sides(step, notation)) if step.expression else []
    for value, unit in results(step):
        # After a number, the 1 of 1/m would read as one more figure.
        printed = typeset_unit(unit).removeprefix("1")
        sides.append(notation.number(format_number(value, DIGITS)) + (notation.unit(printed) if unit else ""))
    equals = notation.pause() + notation.operator("=")
    return equals.join([notation.symbol(step.symbol), *dict.fromkeys(sides)])
