import math

import pytest

from taishin.core.formula import formula
from taishin.core.text import heading, message, say
from taishin.core.trace import note, topic, tracing, untraced, warn
from taishin.core.units import UNITS, format_number, unit_size
from taishin.inputs.quantities import Quantity

PLATE = 0.3


@formula("k", "kN/m3", "source", "recalled", modulus="E", width="B")
def reaction(modulus, width=1.2):
    """A docstring is allowed."""
    return modulus / PLATE * (width / PLATE) ** -0.5


def test_a_step_holds_an_expression_that_gives_its_value():
    with tracing() as trace, topic("springs", "Layer 1"):
        assert reaction(600) == pytest.approx(1000)
    (step,) = trace.steps
    assert step.expression == "modulus / 0.3 * (width / 0.3) ** (-0.5)"
    assert eval(step.expression, {operand.name: operand.value for operand in step.operands}) == step.value
    assert (step.topic, step.label, trace.rules) == ("springs", "Layer 1", ["recalled"])


def test_what_is_recorded_and_where():
    with tracing() as trace:
        with topic("outer"):
            with topic(label="inner"), untraced():
                reaction(1)
            note("force", "P", 2)
        for _ in range(2):
            warn("row_number", number=1)
    reaction(1)
    assert [(step.name, step.topic, step.label) for step in trace.steps] == [("force", "outer", "")]
    assert (trace.warnings, trace.rules) == ([message("row_number", number=1)], [])


def test_a_formula_needs_a_symbol_for_each_parameter():
    with pytest.raises(TypeError, match="one symbol for each"):
        formula("k", modulus="E")(lambda modulus, width: modulus)


def test_words_come_in_both_languages():
    assert say(message("layer_number", number=2), "ja") == "第2層"
    assert heading("soil_reaction") == "Soil reaction (kN/m²)"
    assert say("the user's {own}", "ja") == "the user's {own}"


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("２４　Ｎ/㎟", "stress", 24_000),
        ("210 kgf/cm^2", "stress", 20_593.965),
        ("−1.5e3mm", "length", -1.5),
        ("2 tf・m", "moment", 19.6133),
        ("1,200 mm", "length", 1.2),
        ("ー2.5×10⁴ kN", "force", -25_000),
        ("30°", "angle", math.pi / 6),
        ("818 Gal", "acceleration", 8.18),
    ],
)
def test_units_as_people_spell_them(text, dimension, value):
    assert Quantity(dimension, -1e9, 1e9).read(text) == pytest.approx(value)


@pytest.mark.parametrize("text", ["10³ kN", "1,2,3 kN", "kN", "1e999 kN"])
def test_a_doubtful_quantity_is_refused(text):
    with pytest.raises(ValueError, match=r"is not a|wrong unit"):
        Quantity("force", -1e9, 1e9).read(text)


def test_no_unit_is_taken_for_another():
    assert all(unit_size(unit, kind) == size for kind, units in UNITS.items() for unit, size in units.items())
    with pytest.raises(ValueError, match="is a unit of force"):
        unit_size("kN", "stress")


@pytest.mark.parametrize(
    ("value", "printed"), [(1234567.8, "1234568"), (-0.0, "0"), (1.5e-7, "1.5e-7"), (0.123456789, "0.123457")]
)
def test_numbers_keep_the_digits_before_the_point(value, printed):
    assert format_number(value) == printed
