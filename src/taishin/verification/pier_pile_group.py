"""A published Level 2 calculation of a pier on 3 x 3 cast-in-place piles."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from taishin.cases.files import EXAMPLES, load
from taishin.cases.runner import run
from taishin.core.result import LoadCaseResult, Result
from taishin.materials.skeleton import Skeleton
from taishin.verification.comparison import Comparison, printed_tables, worst_of

TITLE = "Pier on cast-in-place piles: a published Level 2 report to the 2025 highway bridge specifications"
NOT_COMPARED = [
    "four of its eight load cases, whose results were not at hand",
    "the piles' rotations and vertical displacements",
    "the curve beyond yield, but for two points",
]

CLOSED_FORM, SOLVED = 1e-4, 5e-3
SPACING = "pile spacing 3.05 and 3.30 m"
STEEL = "Es = 200 kN/mm2"

# H, footing displacement, rotation, inertia point, three axial forces, three moments, and the shear limit.
STATES = {
    "longitudinal-I-dry": (
        10657.97,
        0.025683,
        3.7827e-3,
        0.0684,
        -4163.01,
        1519.06,
        7199.46,
        1438.73,
        1438.11,
        1513.25,
        15495.79,
    ),
    "longitudinal-II-buoyant": (
        11740.35,
        0.030290,
        3.9416e-3,
        0.0748,
        -4594.14,
        1326.57,
        7245.82,
        1779.46,
        1778.90,
        1891.19,
        15485.12,
    ),
    "transverse-I-buoyant": (
        11386.72,
        0.028543,
        3.8419e-3,
        0.0816,
        -4936.99,
        1306.19,
        7547.55,
        1673.43,
        1672.63,
        1767.90,
        15460.40,
    ),
    "transverse-II-dry": (
        12674.83,
        0.035622,
        4.2556e-3,
        0.094349,
        -5427.54,
        1488.00,
        8401.50,
        2059.45,
        2059.32,
        2220.91,
        15594.79,
    ),
}
VERTICAL_FORCES = {
    "longitudinal-I-dry": 13666.54,
    "longitudinal-I-buoyant": 11934.73,
    "transverse-I-dry": 13385.84,
    "transverse-I-buoyant": 11750.25,
}
# By whether the row has the axial force of longitudinal-I-dry, and by segment.
CURVES = {
    (False, 1): (1.276e-4, 367.80, 2.617e-3, 1753.62, 4.143e-2, 2764.38),
    (False, 4): (1.276e-4, 338.41, 2.223e-3, 643.59, 3.518e-2, 991.69),
    (True, 1): (2.072e-4, 597.47, 2.902e-3, 2230.35, 3.523e-2, 3338.69),
    (True, 2): (2.072e-4, 597.47, 2.852e-3, 2257.85, 1.840e-2, 3224.97),
    (True, 3): (2.119e-4, 575.00, 2.685e-3, 1505.24, 2.262e-2, 2084.61),
}
LIMITS = {
    "longitudinal-I-dry": (244.80, 355.05, 1242.84, 2009.63, 2479.38, 2681.72),
    "transverse-I-dry": (244.80, 355.05, 1148.69, 1857.39, 2291.54, 2478.56),
}
EVENTS = {
    ("longitudinal-I-dry", "pile_cracks", 1): 2656.6,
    ("longitudinal-I-dry", "pile_cracks", 3): 4256.0,
    ("longitudinal-II-buoyant", "pile_yields", 1): 11659.5,
    ("transverse-II-dry", "pile_yields", 1): 11661.4,
}
CURVE_COLUMNS = {
    "footing_displacement": ("mm", 0.05),
    "footing_rotation": ("mrad", 5e-5),
    "inertia_point_displacement": ("mm", 0.05),
}
"""The unit, and what the printed rounding leaves open."""
PROFILE_COLUMNS = {
    "horizontal_displacement": ("mm", 1e3),
    "bending_moment": ("kN·m", 1),
    "shear_force": ("kN", 1),
}


@cache
def example() -> Result:
    return run(load(EXAMPLES / "pier-pile-group" / "case.toml"))


def _event(part: LoadCaseResult, name: str, row: int) -> float | None:
    events = part.tables["events"]
    return next(
        iter(events.loc[(events["event"] == name) & (events["row"] == row), "horizontal_force"]), None
    )


def _constants(result: Result) -> Iterator[Comparison]:
    first = result["longitudinal-I-dry"]
    steps = {step.name: step.value for step in reversed(first.steps)}
    yield Comparison("P_NU", 13775.26, first.values["push_limit"], CLOSED_FORM, "kN")
    yield Comparison(
        "P_TU", 5596.68, first.values["pull_limit"], CLOSED_FORM, "kN", inferred="γ' = 14.5 kN/m3"
    )
    yield Comparison("K_VE", 492627.1, first.values["pile_axial_spring"], CLOSED_FORM, "kN/m")
    yield Comparison("β", 0.17766, steps["characteristic_value"], CLOSED_FORM, "1/m")
    stiffness = first.tables["ground"]["level2_reaction"].tolist()[::2]
    for layer, (published, ours) in enumerate(zip((16898.9, 55449.6, 184831.9), stiffness, strict=True), 1):
        yield Comparison(f"k_HE, layer {layer}", published, ours, CLOSED_FORM, "kN/m3")
    for name, limits in LIMITS.items():
        for published, bed in zip(limits, result[name].tables["ground"].to_dict("records"), strict=True):
            what = f"p_HU, {name.partition('-')[0]}, layer {bed['layer']} at {bed['depth']:g} m"
            yield Comparison(what, published, bed["leading_limit"], CLOSED_FORM, "kN/m2", inferred=SPACING)
    for name, force in VERTICAL_FORCES.items():
        yield Comparison(f"{name}: V", force, result[name].values["vertical_force"], CLOSED_FORM, "kN")
    for curve in first.tables["skeletons"].to_dict("records"):
        points = CURVES.get((curve["axial_force"] > 0, curve["segment"]), ())
        for key, published in zip(Skeleton._fields, points, strict=False):
            what = f"Segment {curve['segment']}, N = {curve['axial_force']:.0f} kN: {key.replace('_', ' ')}"
            unit, tolerance = "kN·m" if "moment" in key else "1/m", CLOSED_FORM if "crack" in key else SOLVED
            printed = 5e-8 if key == "cracking_curvature" else 0.0  # it has four figures
            yield Comparison(what, published, curve[key], tolerance, unit, printed, inferred=STEEL)


def _states(result: Result) -> Iterator[Comparison]:
    scalars = {"horizontal_force": "kN", "footing_displacement": "m", "footing_rotation": "rad"}
    for name, (*published, shear) in STATES.items():
        values, limits = result[name].values, {check.name: check.limit for check in result[name].check_list}
        found = [
            (key, values[key], unit) for key, unit in (scalars | {"inertia_point_displacement": "m"}).items()
        ]
        for key, unit in (("axial_forces", "kN"), ("max_moments", "kN·m")):
            found += [(f"{key[:-1]}, row {row}", value, unit) for row, value in enumerate(values[key], 1)]
        for theirs, (what, ours, unit) in zip(published, found, strict=True):
            yield Comparison(
                f"{name}: {what.replace('_', ' ')}", theirs, ours, SOLVED, unit, inferred=SPACING
            )
        yield Comparison(f"{name}: ΣS_usd", shear, limits["shear"], CLOSED_FORM, "kN")
    yield Comparison("ΣS_ucd", 28419.05, limits["web_crushing"], CLOSED_FORM, "kN")
    yield Comparison("transverse-II-dry: k_hyF", 1.412, values["yield_coefficient"], SOLVED)
    yield Comparison("transverse-II-dry: μ_Fr", 1.0, values["ductility"], CLOSED_FORM)
    for (name, event, row), force in EVENTS.items():
        what = f"{name}: H when row {row} {event.removeprefix('pile_')}"
        yield Comparison(what, force, _event(result[name], event, row), SOLVED, "kN")


def _curves(result: Result) -> Iterator[Comparison]:
    """Each printed point of each curve, at its load."""
    for name, printed in printed_tables("pier_pile_group").items():
        curve, forces = result[name].tables["curve"], printed["curve"]["horizontal_force"]
        for key, (unit, rounding) in CURVE_COLUMNS.items():
            ours = np.interp(forces, curve["horizontal_force"], 1e3 * curve[key])
            yield worst_of(
                f"{name}: curve of {key.replace('_', ' ')}",
                (
                    Comparison(
                        f"at {force:g} kN",
                        theirs,
                        found,
                        0,
                        unit,
                        SOLVED * theirs + rounding,
                        inferred=SPACING,
                    )
                    for force, theirs, found in zip(forces, printed["curve"][key], ours, strict=True)
                ),
            )


def _profiles(result: Result) -> Iterator[Comparison]:
    """Each printed depth of each row, to a share of that row's peak."""
    for name, printed in printed_tables("pier_pile_group").items():
        for key, (unit, scale) in PROFILE_COLUMNS.items():
            found = []
            for row, profile in enumerate(printed["profiles"], 1):
                table = result[name].tables["profiles"].query(f"row == {row}")
                ours = np.interp(profile["depth"], table["depth"], scale * table[key])
                margin = SOLVED * max(map(abs, profile[key]))
                found += [
                    Comparison(f"row {row} at {depth:g} m", theirs, value, 0, unit, margin, inferred=SPACING)
                    for depth, theirs, value in zip(profile["depth"], profile[key], ours, strict=True)
                ]
            yield worst_of(f"{name}: profile of {key.replace('_', ' ')}", found)


def _beyond_yield() -> Iterator[Comparison]:
    """The report prints its curve beyond yield. A larger c_D takes our push there."""
    case = load(EXAMPLES / "pier-pile-group" / "case.toml")
    axis = case.model_dump(exclude_none=True)["level2"]["transverse"]
    del axis["type_i"], axis["buoyant_footing_weight"]
    changes = {"level2.damping_factor": 1, "level2.longitudinal": None, "level2.transverse": axis}
    part = run(load(EXAMPLES / "pier-pile-group" / "case.toml", changes))["transverse-II-dry"]
    curve = part.tables["curve"]
    force = float(np.interp(0.1139, curve["inertia_point_displacement"], curve["horizontal_force"]))
    yield Comparison(
        "Beyond yield: H when row 1 pulls out", 12962.93, _event(part, "pile_pulls_out", 1), SOLVED, "kN"
    )
    yield Comparison("Beyond yield: H at 113.9 mm", 13447.69, force, SOLVED, "kN")


def compare() -> list[Comparison]:
    return [
        *_constants(example()),
        *_states(example()),
        *_curves(example()),
        *_profiles(example()),
        *_beyond_yield(),
    ]
