"""The moment-curvature curve of each segment of a pile, of whatever type."""

import pandas as pd

from taishin.core.errors import InputError, Problem
from taishin.core.text import message
from taishin.core.trace import citing, note, topic, untraced
from taishin.inputs.pile_level2 import Level2Rules
from taishin.inputs.piles import Piles, Segment
from taishin.materials.pile_body import segment_section
from taishin.materials.pipe import PipeSection
from taishin.materials.pipe_pile import fiber_moments, pipe_skeleton
from taishin.materials.precast_pile import concrete_law, precast_skeleton
from taishin.materials.rc_pile import rc_skeleton, segment_concrete
from taishin.materials.skeleton import Skeleton


def _curve(piles: Piles, segment: Segment, rules: Level2Rules, axial_force: float, number: int) -> Skeleton:
    label, curves = (
        message("segment_number", number=number),
        "loaded_curves" if axial_force else "unloaded_curves",
    )
    with topic("pile_sections", label):
        section = segment_section(piles, segment)
    if isinstance(section, PipeSection):
        with topic(curves, label), citing("pipe_curve_clause"):
            return pipe_skeleton(section, axial_force)
    with topic("confined_concrete", label):
        if section.bore:
            law = concrete_law(piles, segment, section, rules.greatest_hoop_ratio, rules.softening_share)
        else:
            confined = segment_concrete(piles, segment, rules.greatest_hoop_ratio)
    with topic(curves, label):
        if section.bore:
            skeleton = precast_skeleton(section, *law, piles.tendon_material, axial_force)
        else:
            skeleton = rc_skeleton(section, confined, axial_force, rules.softening_share)
        for name, symbol in zip(Skeleton._fields[2:], ("φ_y", "M_y", "φ_u", "M_u"), strict=True):
            note(name, symbol, getattr(skeleton, name), "kN·m" if "moment" in name else "1/m", "by_fibers")
    return skeleton


def segment_curves(piles: Piles, rules: Level2Rules, axial_force: float) -> list[Skeleton]:
    """Under one compression, kN, from the top down. It uses the live OpenSees domain."""
    skeletons = []
    for number, segment in enumerate(piles.segments, 1):
        if given := (segment.curve if axial_force else segment.trailing_curve or segment.curve):
            skeletons.append(Skeleton(**dict(given)))
            continue
        try:
            skeletons.append(_curve(piles, segment, rules, axial_force, number))
        except InputError as error:
            field = f"piles.segments[{number}]"
            raise InputError([Problem(one.field or field, one.message) for one in error.problems]) from None
    return skeletons


def fiber_table(piles: Piles, axial_force: float) -> pd.DataFrame:
    """The standard's EI, My and Mp of each pipe beside those of a fiber section."""
    rows = []
    with untraced():
        for number, segment in enumerate(piles.segments, 1):
            pipe = segment_section(piles, segment)
            assert isinstance(pipe, PipeSection)
            formulas = (
                pipe.bending_stiffness,
                pipe.yield_moment(axial_force),
                pipe.plastic_moment(axial_force),
            )
            names = "pile_bending_stiffness", "yield_moment", "plastic_moment"
            for name, formula, fibers in zip(names, formulas, fiber_moments(pipe, axial_force), strict=True):
                rows.append((number, name, formula, fibers, fibers / formula - 1))
    columns = ["segment", "compared_quantity", "by_formula", "by_fiber_section", "fiber_difference"]
    return pd.DataFrame(rows, columns=columns)
