"""The tables of a push. Their columns are catalogue keys."""

import numpy as np
import pandas as pd

from taishin.builders.wharf import BentLayout
from taishin.cases.wharf.events import HINGE, Event, hinge_ratios, pile_strains
from taishin.cases.wharf.history import BentHistory, PileHistory, at_step
from taishin.engine.session import Array
from taishin.inputs.wharf import WharfRules

_EVENT_COLUMNS = [
    "step",
    "event",
    "pile",
    "span",
    "place_on_member",
    "distance_along",
    "force",
    "seismic_coefficient",
    "displacement",
    "hinge_order",
    "model_x",
    "level",
]


def _by_step(tables: list[pd.DataFrame]) -> pd.DataFrame:
    return pd.concat(tables).sort_values("step", kind="stable", ignore_index=True)


def step_table(history: BentHistory) -> pd.DataFrame:
    """The curve, with the deck's mean settlement and rotation."""
    return pd.DataFrame(
        {
            "step": history.steps.astype(int),
            "force": history.forces,
            "seismic_coefficient": history.forces / history.layout.weight,
            "displacement": history.displacements,
            "settlement": -history.joints[..., 1].mean(axis=1),
            "rotation": -history.joints[..., 2].mean(axis=1),
        }
    )


def event_table(history: BentHistory, events: list[Event]) -> pd.DataFrame:
    """`step` is the first that shows the event; its load and displacement lie within that step."""
    rows, hinges = [], 0
    for event in events:
        displacement, force = history.point(event.step)
        hinges += event.kind == HINGE
        rows.append(
            (
                int(np.ceil(event.step)),
                event.kind,
                event.pile or np.nan,
                event.span or np.nan,
                event.place,
                event.distance,
                force,
                force / history.layout.weight,
                displacement,
                hinges if event.kind == HINGE else np.nan,
                event.x,
                event.level,
            )
        )
    return pd.DataFrame(rows, columns=_EVENT_COLUMNS)


def head_table(history: BentHistory) -> pd.DataFrame:
    """Each head's forces and stress at every step."""
    return _by_step(
        [
            pd.DataFrame(
                {
                    "step": history.steps.astype(int),
                    "pile": pile.pile.number,
                    "displacement": history.displacements,
                    "axial_force": pile.axial_forces[:, 0],
                    "shear_force": pile.shears[:, 0],
                    "bending_moment": pile.moments[:, 0],
                    "stress": pile.end_stresses[:, 0, 0],
                }
            )
            for pile in history.piles
        ]
    )


def stress_table(history: BentHistory) -> pd.DataFrame:
    """The largest stress of each segment at every step, above the ground and in it, and where it is."""
    tables = []
    for pile in history.piles:
        placed = pile.pile
        segments = pile.per_element([stretch.number for stretch in placed.stretches])
        buried = placed.levels[:-1] < placed.ground_level + 0.03
        ends = np.column_stack([placed.distances[:-1], placed.distances[1:]])
        for segment, is_buried in dict.fromkeys(zip(segments.tolist(), buried.tolist(), strict=True)):
            inside = (segments == segment) & (buried == is_buried)
            stresses = pile.end_stresses[:, inside].reshape(len(history.forces), -1)
            columns = {
                "step": history.steps.astype(int),
                "pile": placed.number,
                "segment": segment,
                "place_on_member": "below_ground" if is_buried else "above_ground",
                "stress": stresses.max(axis=1),
                "distance_along": ends[inside].ravel()[stresses.argmax(axis=1)],
            }
            tables.append(pd.DataFrame(columns))
    return _by_step(tables)


def deck_table(history: BentHistory) -> pd.DataFrame:
    """The forces at both ends of each span, over the piles' axes, at every step."""
    return _by_step(
        [
            pd.DataFrame(
                {
                    "step": history.steps.astype(int),
                    "span": span.span.number,
                    "place_on_member": place,
                    "axial_force": span.forces[:, 0, 0],
                    "shear_force": shear,
                    "bending_moment": span.moments[:, end],
                }
            )
            for span in history.spans
            for place, end, shear in (
                ("seaward_end", 0, span.forces[:, 0, 1]),
                ("landward_end", -1, -span.forces[:, -1, 4]),
            )
        ]
    )


def _below(values: Array) -> Array:
    """An element's value at its top node; the toe repeats the last."""
    return np.column_stack([values, values[:, -1]])


def _profile(history: PileHistory, rules: WharfRules) -> dict[str, Array]:
    """Everything along one pile, by step and node."""
    pile, moved, stresses = history.pile, history.movements, history.end_stresses
    tops, bottoms = np.pad(stresses[..., 0], ((0, 0), (0, 1))), np.pad(stresses[..., 1], ((0, 0), (1, 0)))
    hinged = np.maximum.accumulate(hinge_ratios(history, rules)) >= 1
    columns = {
        "step": np.arange(len(moved))[:, None],
        "pile": pile.number,
        "distance_along": pile.distances,
        "level": pile.levels,
        "axial_displacement": history.axial_displacements,
        "horizontal_displacement": moved[..., 0],
        "rotation": -moved[..., 2],
        "axial_force": _below(history.axial_forces),
        "shear_force": _below(history.shears),
        "bending_moment": history.moments,
        "plastic_moment": _below(history.strengths[1]),
        "compressive_strain": _below(pile_strains(history, rules)),
        "buckling_strain": _below(history.strain_limits[None]),
        "stress": np.maximum(tops, bottoms),
        "is_hinged": np.pad(hinged, ((0, 0), (0, 1))),
    }
    shape = history.moments.shape
    return {name: np.broadcast_to(np.asarray(values, float), shape) for name, values in columns.items()}


def profile_tables(history: BentHistory, step: float) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Every node of every pile: at all steps, and at one fractional step."""
    piles = [_profile(pile, history.layout.bent.rules) for pile in history.piles]
    columns = {name: np.concatenate([pile[name] for pile in piles], axis=1) for name in piles[0]}
    one = {name: at_step(values, step) for name, values in columns.items() if name != "step"}
    one["is_hinged"] = columns["is_hinged"][int(np.ceil(step - 1e-6))]
    every = pd.DataFrame({name: values.ravel() for name, values in columns.items()})
    return every, pd.DataFrame(one).astype({"pile": int, "is_hinged": int})


def pile_table(layout: BentLayout) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "pile": pile.number,
            "model_x": pile.given.position,
            "batter": pile.given.batter,
            "pile_length": pile.distances[-1],
            "ground_level": pile.ground_level,
            "surface_level": pile.surface_level,
            "pile_axial_spring": pile.axial.stiffness,
            "push_limit": pile.axial.push_limit,
            "pull_limit": pile.axial.pull_limit,
        }
        for pile in layout.piles
    )


def section_table(layout: BentLayout) -> pd.DataFrame:
    """Each length of pile with one section, after corrosion; Mp is that without axial force."""
    return pd.DataFrame(
        {
            "pile": pile.number,
            "segment": stretch.number,
            "top_level": pile.levels[stretch.elements.start],
            "bottom_level": pile.levels[stretch.elements.stop],
            "pile_law": f"law_{stretch.segment.law}",
            "pile_diameter": 2 * stretch.section.outer_radius,
            "wall_thickness": stretch.section.thickness,
            "yield_strength": stretch.section.yield_strength,
            "bending_stiffness": stretch.bending_stiffness,
            "plastic_moment": stretch.segment.curve[-1].moment
            if stretch.segment.curve
            else stretch.section.yield_strength * stretch.section.plastic_modulus,
        }
        for pile in layout.piles
        for stretch in pile.stretches
    )


def soil_table(layout: BentLayout) -> pd.DataFrame:
    """The kH and p_max that each pile's springs really have."""
    return pd.DataFrame(
        {
            "pile": pile.number,
            "layer": number,
            "top_level": pile.surface_level - bed.depths[0],
            "bottom_level": pile.surface_level - bed.depths[1],
            "subgrade_reaction": bed.stiffness,
            "top_pressure": bed.limits[0],
            "bottom_pressure": bed.limits[1],
        }
        for pile in layout.piles
        for number, bed in pile.beds.items()
    )


def deck_curve_table(layout: BentLayout) -> pd.DataFrame:
    """The three points of each span's curves."""
    names = [
        f"{point}_{part}" for point in ("cracking", "yield", "ultimate") for part in ("curvature", "moment")
    ]
    return pd.DataFrame(
        {"span": span.number, "bending_sign": sign, **dict(zip(names, np.ravel(curve), strict=True))}
        for span in layout.spans
        if span.curves
        for sign, curve in (("deck_sagging", span.curves.sagging), ("deck_hogging", span.curves.hogging))
    )
