"""The worked example of Technical Note 943 (appendix 3), computed with N-Pier."""

from collections.abc import Iterator
from functools import cache
from importlib.resources import as_file, files
from typing import Any

import numpy as np
import pandas as pd

from taishin.builders.wharf import lay_out
from taishin.cases.files import load
from taishin.cases.wharf import WharfCase
from taishin.core.result import LoadCaseResult
from taishin.core.trace import untraced
from taishin.inputs.wharf.design import WharfRules
from taishin.verification.comparison import Comparison, printed_tables, worst_of

TITLE = "Open piled wharf: Technical Note of the Port and Harbour Research Institute No. 943, appendix 3"
NOT_COMPARED = [
    "steps 15-18, 21, 22, 24 and 26-28, which were not at hand",
    "steps 32-34, which had not converged",
    "the deck's shear and axial forces",
    "its parameter study",
]

SOIL = "kH = 4500 N and p_max = 90 z, fitted to steps 1-14"
LAST_FITTED = 14
STEPS = {int(step): printed for step, printed in printed_tables("piled_wharf").items()}
DISPLACEMENTS = {step: printed["displacement"] for step, printed in STEPS.items()}

EVENTS = {
    ("edge_yield", 3, "at_head"): (14, 14),
    ("edge_yield", 4, "at_head"): (15, 19),
    ("plastic_hinge", 3, "at_head"): (15, 19),
    ("edge_yield", 2, "at_head"): (21, 23),
    ("plastic_hinge", 2, "at_head"): (24, 25),
    ("edge_yield", 3, "below_ground"): (24, 25),
    ("edge_yield", 1, "at_head"): (26, 29),
    ("edge_yield", 2, "below_ground"): (26, 29),
    ("edge_yield", 4, "below_ground"): (26, 29),
    ("plastic_hinge", 3, "below_ground"): (26, 29),
    ("edge_yield", 1, "below_ground"): (30, 30),
    ("plastic_hinge", 4, "below_ground"): (30, 30),
    ("plastic_hinge", 2, "below_ground"): (31, 31),
}
"""The first and the last step in which each pile event can lie."""

FLAGGED_HINGE = "plastic_hinge", 4, "at_head"
"""Flagged at steps 20 and 23."""

FORCES = {
    "axial_force": ("Head axial forces", "kN", 0.02),
    "shear_force": ("Head shears", "kN", 0.05),
    "bending_moment": ("Head moments", "kN·m", 0.03),
    "buried_stress": ("Greatest stresses in the ground", "N/mm2", 0.03),
    "deck_moment": ("Deck moments", "kN·m", 0.03),
}
"""Each printed list: its name, unit and tolerance."""
SPELLS = {
    (1, 2): "The moments are still mostly those of the dead load, which differ by up to 3.1 kN·m.",
    (3, LAST_FITTED): "",
    (LAST_FITTED + 1, 31): "N-Pier's secant iteration stops with moments up to 12 % over Mp, and prints them "
    "as Mp. The piles and the deck then share the load differently.",
}
"""Ranges of steps, each with the cause of its misses."""

PUSH_LIMITS = (7184.3, 7285.0, 7385.0, 7385.0)
PULL_LIMITS = (1155.5, 1256.0, 1357.0, 1357.0)
CHOSEN = {"elastic_limit": {"displacement": "70.0 mm"}, "ultimate": {"displacement": "257.5 mm"}}
"""Where the publication puts its design points. Their forces are read from our curve."""
CAPACITIES = {"importance_a": 1302.0, "importance_special": 1967.0}


def step_force(step: float) -> float:
    """The published load of a step, kN."""
    return 2640 * (0.02 * step - 0.01)


def example(**design: object) -> WharfCase:
    """The shipped example, with keys of its `design` replaced."""
    with as_file(files("taishin") / "examples" / "piled-wharf" / "case.toml") as path:
        case = load(path, {f"design.{key}": value for key, value in design.items()})
    assert isinstance(case, WharfCase)
    return case


@cache
def seaward(chosen: bool = False) -> LoadCaseResult:
    """The example's seaward push, with the automatic design points or the publication's."""
    case = example(seaward=CHOSEN) if chosen else example()
    return case.solve("seaward", case.build("seaward"))


def _soil_mark(step: int) -> dict[str, Any]:
    return {"fitted" if step <= LAST_FITTED else "inferred": SOIL}


def _curve(part: LoadCaseResult) -> list[Comparison]:
    sways, forces = (np.array(part.values["curve"][key]) for key in ("displacement", "force"))
    found = []
    for step, sway in DISPLACEMENTS.items():
        if step < 4:  # printed to 0.1 mm, which is up to 4 % of them
            ours = float(np.interp(step_force(step), forces[:20], sways[:20])) * 1e3
            name = f"Displacement at step {step}"
            found.append(Comparison(name, sway, ours, unit="mm", margin=0.3, **_soil_mark(step)))
        else:
            ours, tolerance = float(np.interp(sway / 1e3, sways, forces)), 0.02 if step <= 18 else 0.04
            name = f"Force at step {step} ({sway} mm)"
            found.append(Comparison(name, step_force(step), ours, tolerance, "kN", **_soil_mark(step)))
    return found


def _events(part: LoadCaseResult) -> list[Comparison]:
    """Each event's load, against the loads between which it was printed. It may be one step outside them."""
    loads = part.tables["events"].set_index(["event", "pile", "place_on_member"])["force"].to_dict()
    found = [
        Comparison(
            f"Load at {kind} of pile {pile} {place}".replace("_", " "),
            step_force(first - 1),
            loads.get((kind, pile, place)),
            unit="kN",
            margin=step_force(2) - step_force(1),
            inferred=SOIL,
            published_to=step_force(last),
        )
        for (kind, pile, place), (first, last) in EVENTS.items()
    ]
    flagged = loads.get(FLAGGED_HINGE, np.inf) <= step_force(23)
    cause = "N-Pier flags it while the deck yields beside it, at 0.85 Mp, and drops the flag at step 25."
    name = "Hinges at the head of pile 4 by step 23"
    return [*found, Comparison(name, 1, float(flagged), margin=0.5, miss=cause, inferred=SOIL)]


def _histories(part: LoadCaseResult) -> dict[str, list[pd.Series]]:
    """What each item of a printed list is, at each of our steps."""
    heads, stresses = part.tables["pile_heads"], part.tables["pile_stresses"]
    piles = [head for _, head in heads.groupby("pile")]
    buried = stresses.query("place_on_member == 'below_ground'").groupby("pile")["stress"]
    ends = part.tables["deck_forces"].groupby(["span", "place_on_member"], sort=False)["bending_moment"]
    return {
        "axial_force": [head["axial_force"] for head in piles],
        "shear_force": [head["shear_force"].abs() for head in piles],
        "bending_moment": [head["bending_moment"].abs() for head in piles],
        "buried_stress": [stress / 1e3 for _, stress in buried],
        "deck_moment": [moment.abs() for _, moment in ends],
    }


def _forces(part: LoadCaseResult) -> Iterator[Comparison]:
    """Each printed list: over the fitted steps at their loads, and over the rest at their displacements."""
    curve, histories = part.tables["curve"], _histories(part)
    for key, (name, unit, tolerance) in FORCES.items():
        for (first, last), miss in SPELLS.items():
            steps, rows = [step for step in STEPS if first <= step <= last], []
            for step in steps:
                early = step <= LAST_FITTED
                at, along = (
                    (step_force(step), "force") if early else (DISPLACEMENTS[step] / 1e3, "displacement")
                )
                printed = STEPS[step][key]
                rows += [
                    Comparison(
                        f"no. {number} at step {step}",
                        value,
                        float(np.interp(at, curve[along], history)),
                        tolerance,
                        unit,
                        miss=miss,
                        **_soil_mark(step),
                    )
                    for number, (value, history) in enumerate(zip(printed, histories[key], strict=True), 1)
                ]
            yield worst_of(f"{name}, steps {steps[0]}-{steps[-1]}", rows)


def _axial_limits(part: LoadCaseResult) -> list[Comparison]:
    levels = "the ground levels, from the pull limits"
    capped = (
        "The note's eq. 18 caps the limit by the pile's body, which we take as σy·A. Its example does not."
    )
    with untraced():
        uncapped = lay_out(example().model_copy(update={"rules": WharfRules(body_limit_factor=2.0)})).piles
    pushes = part.tables["piles"]["push_limit"]
    rows: dict[str, tuple[Any, Any, dict[str, Any]]] = {
        "Pull limits": (PULL_LIMITS, part.tables["piles"]["pull_limit"], {"fitted": levels}),
        "Push limits of the ground": (
            PUSH_LIMITS,
            [p.axial.push_limit for p in uncapped],
            {"inferred": levels},
        ),
        "Push limits": (PUSH_LIMITS, pushes, {"inferred": levels, "miss": capped}),
    }
    return [
        worst_of(
            name,
            (
                Comparison(f"pile {number}", published, ours, 0.001, "kN", **marks)
                for number, (published, ours) in enumerate(zip(printed, found, strict=True), 1)
            ),
        )
        for name, (printed, found, marks) in rows.items()
    ]


def _capacities(part: LoadCaseResult, points: str, miss: str = "") -> list[Comparison]:
    ours = part.tables["importance_classes"].set_index("importance_class")["seismic_capacity"]
    return [
        Comparison(
            f"Ra, class {name}, {points}", CAPACITIES[key], ours[key], 0.02, "kN", miss=miss, inferred=SOIL
        )
        for key, name in (("importance_a", "A"), ("importance_special", "special"))
    ]


def compare() -> list[Comparison]:
    part = seaward()
    judged = (
        "The note reads Py by eye, at the end of step 20. Ours is where the second of the four heads yields, "
        "in step 19; a step is 5 % of Py."
    )
    return [
        *_curve(part),
        *_events(part),
        *_forces(part),
        *_axial_limits(part),
        Comparison("Allowable ductility", 2.19, part.values["allowable_ductility"], margin=0.005),
        *_capacities(seaward(chosen=True), "with the published design points"),
        *_capacities(part, "with the automatic design points", judged),
    ]
