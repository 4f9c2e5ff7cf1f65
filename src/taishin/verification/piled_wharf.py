"""The worked example of Technical Note 943 (appendix 3), computed with N-Pier."""

from functools import cache
from importlib.resources import as_file, files

import numpy as np

from taishin.cases.files import load
from taishin.cases.wharf import WharfCase
from taishin.core.result import LoadCaseResult
from taishin.verification.comparison import Comparison

TITLE = "Open piled wharf: Technical Note of the Port and Harbour Research Institute No. 943, appendix 3"

SOIL = "kH = 4500 N and p_max = 90 z, fitted to steps 1-14"
DISPLACEMENTS = {
    **{1: 1.3, 2: 3.7, 3: 6.1, 4: 8.5, 5: 11.0, 6: 13.8, 7: 16.7, 8: 19.9, 9: 23.0, 10: 26.2, 11: 29.8},
    **{
        12: 33.5,
        13: 37.4,
        14: 41.4,
        19: 63.6,
        20: 70.0,
        23: 97.6,
        25: 127.9,
        29: 192.5,
        30: 257.5,
        31: 327.6,
    },
}
"""mm at each step that is at hand. Steps 32-34 had not converged."""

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

HEADS = {
    14: ((729.2, 52.6, 416.6), (792.5, 116.5, 719.5), (839.1, 284.4, 1238.8), (279.1, 258.5, 1070.9)),
}
"""N, H and M at each head."""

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


def _curve(part: LoadCaseResult) -> list[Comparison]:
    sways, forces = (np.array(part.values["curve"][key]) for key in ("displacement", "force"))
    found = []
    for step, sway in DISPLACEMENTS.items():
        if step < 4:  # printed to 0.1 mm, which is up to 4 % of them
            ours = float(np.interp(step_force(step), forces[:20], sways[:20])) * 1e3
            found.append(
                Comparison(f"Displacement at step {step}", sway, ours, unit="mm", margin=0.3, inferred=SOIL)
            )
        else:
            ours, tolerance = float(np.interp(sway / 1e3, sways, forces)), 0.02 if step <= 18 else 0.04
            name = f"Force at step {step} ({sway} mm)"
            found.append(Comparison(name, step_force(step), ours, tolerance, "kN", inferred=SOIL))
    return found


def _events(part: LoadCaseResult) -> list[Comparison]:
    """Each event's load, against the middle of its published steps; one step either side is allowed."""
    table, found = part.tables["events"].set_index(["event", "pile", "place_on_member"]), []
    for (kind, pile, place), (first, last) in EVENTS.items():
        low, high = step_force(first - 2), step_force(last + 1)
        name = f"Load at {kind} of pile {pile} {place}, steps {first}-{last}".replace("_", " ")
        ours = table["force"].to_dict().get((kind, pile, place))
        found.append(
            Comparison(name, (low + high) / 2, ours, unit="kN", margin=(high - low) / 2, inferred=SOIL)
        )
    return found


def _heads(part: LoadCaseResult) -> list[Comparison]:
    found = []
    columns = {"axial_force": ("kN", 0.02), "shear_force": ("kN", 0.05), "bending_moment": ("kN·m", 0.03)}
    for step, piles in HEADS.items():
        for number, published in enumerate(piles, 1):
            head = part.tables["pile_heads"].query(f"pile == {number}")
            for (column, (unit, tolerance)), value in zip(columns.items(), published, strict=True):
                ours = abs(float(np.interp(DISPLACEMENTS[step] / 1e3, head["displacement"], head[column])))
                name = f"Head {column} of pile {number} at step {step}".replace("_", " ")
                found.append(Comparison(name, value, ours, tolerance, unit, inferred=SOIL))
    return found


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
    pulls = zip(PULL_LIMITS, part.tables["piles"]["pull_limit"], strict=True)
    judged = "The publication chose its points by judgement; the automatic ones come sooner."
    return [
        *_curve(part),
        *_events(part),
        *_heads(part),
        *(
            Comparison(
                f"Pull limit of pile {number}", published, ours, 0.001, "kN", inferred="the ground levels"
            )
            for number, (published, ours) in enumerate(pulls, 1)
        ),
        Comparison("Allowable ductility", 2.19, part.values["allowable_ductility"], margin=0.005),
        *_capacities(seaward(chosen=True), "with the published design points"),
        *_capacities(part, "with the automatic design points", judged),
    ]
