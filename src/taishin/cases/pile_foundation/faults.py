"""Faults between the parts of a pile foundation's inputs. Fields are paths from the top of the case."""

from collections.abc import Iterable, Sequence
from typing import get_args

from taishin.cases.pile_foundation.design import MOST_ELEMENTS, element_count, element_length
from taishin.checks.pile_joint import virtual_diameter
from taishin.codes.highway_2025.shear import TABULATED_STRENGTH
from taishin.codes.pile_displacement import greatest_relaxed_displacement
from taishin.codes.pile_installation import layer_at
from taishin.inputs.bars import BARS
from taishin.inputs.base import Faults
from taishin.inputs.pile_allowables import JointDetail
from taishin.inputs.pile_layout import Direction
from taishin.inputs.pile_level2 import Level2Settings, strength_faults
from taishin.inputs.pile_loads import FootingLoad
from taishin.inputs.piles import PileCode, Piles
from taishin.inputs.soil import Soil


def of_ground(soil: Soil, piles: Piles, code: PileCode) -> Faults:
    """Soil that stops short of the tip, and a tip whose resistance is not known."""
    depth, tip = soil.boundaries[-1], piles.embedded_length
    if depth < tip - 1e-9:
        top = "the ground surface" if piles.free_length else "the footing"
        yield "soil.layers", f"end {depth:g} m below {top}, above the tip at {tip:g} m. Add soil."
    elif (
        tip <= 0 or code == "highway-2025" or piles.tip_resistance is not None or piles.support == "friction"
    ):
        return
    elif piles.tip_kind == "driven" and piles.tip_ratio is None:
        yield (
            "piles.tip_ratio",
            "is missing. Add qd/N from the code's chart for driven piles, or tip_resistance.",
        )
    elif piles.tip_kind == "given":
        yield "piles.tip_resistance", "is missing. Add the code's qd for a tip of cast concrete, kN/m2."
    elif piles.tip_kind == "mixed" and (piles.tip_soil or layer_at(soil, tip).soil) == "clay":
        yield "piles.tip_resistance", "is missing. The code has no qd for a cement-mixed tip in clay."


def of_hinged_heads(piles: Piles, directions: Iterable[Direction]) -> Faults:
    for direction in dict.fromkeys(directions):
        if piles.head == "hinged" and len({row[0] for row in piles.layout.rows(direction)}) == 1:
            yield (
                "piles.head",
                f'is "hinged" on one {direction} row, which would topple. Fix it, or add a row.',
            )


def of_loads(loads: Sequence[FootingLoad], piles: Piles) -> Faults:
    for number, load in enumerate(loads, 1):
        if load.relaxed_displacement is not None:
            most = greatest_relaxed_displacement(piles.width)
            if load.relaxed_displacement > most * (1 + 1e-9):
                yield (
                    f"loads[{number}].relaxed_displacement",
                    f"is more than the code allows. Use at most {most * 1e3:g} mm: 3.5 % of D, and 50 mm.",
                )


def of_joint(field: str, joint: JointDetail, piles: Piles) -> Faults:
    if piles.head == "hinged":
        yield field, 'checks a fixed head, and piles.head is "hinged". Remove one or the other.'
    for number, ring in enumerate(joint.bars, 1):
        most = (virtual_diameter(joint, piles.diameter) - BARS[ring.size].diameter) / 2
        if ring.radius > most:
            yield (
                f"{field}.bars[{number}].radius",
                f"is outside the virtual column. Use less than {most:.3f} m.",
            )


def of_soil_strength(soil: Soil, piles: Piles) -> Faults:
    lengths = soil.lengths_between(0, piles.embedded_length)
    for number, (layer, length) in enumerate(zip(soil.layers, lengths, strict=True), 1):
        if length:
            yield from strength_faults(f"soil.layers[{number}]", layer)


def of_level2(piles: Piles, level2: Level2Settings, code: PileCode) -> Faults:
    length = element_length(piles, level2)
    if (count := max(element_count(piles, way, length) for way in get_args(Direction))) > MOST_ELEMENTS:
        yield (
            "level2.element_length",
            f"makes {count:,.0f} elements, and the limit is {MOST_ELEMENTS:,}. Lengthen it.",
        )
    if level2.footing_front and piles.free_length:
        yield "level2.footing_front", "cannot bear on a footing that stands above the ground. Remove it."
    if piles.type == "cast-in-place":
        for number, segment in enumerate(piles.segments, 1):
            if segment.hoops is None:
                yield (
                    f"piles.segments[{number}].hoops",
                    'is missing. Level 2 needs them, such as { size = "D19", spacing = "150 mm" }.',
                )
    if piles.concrete and piles.concrete.strength < TABULATED_STRENGTH * (1 - 1e-9):
        names = "concrete_shear_stress", "greatest_concrete_shear_stress", "crushing_shear_stress"
        for name in names if code == "highway-2025" else names[:1]:
            if getattr(level2, name) is None:
                yield f"level2.{name}", "is missing. The default is for concrete of 24 N/mm2 or more."
