"""Frames of one or two RC piers under a deck on rubber bearings, given as tables."""

from itertools import pairwise

import numpy as np
from frames import RIGID

from designs.changes import scale

QUICK_SEEDS = [0]
MOMENTS = "cracking_moment", "yield_moment", "ultimate_moment_i", "ultimate_moment_ii"


def _pier(frame, rng, name, x, weight):
    height, depth = round(rng.uniform(7, 13), 1), rng.uniform(1.8, 2.6)
    moment = weight * height * rng.uniform(0.55, 1.2)
    skeleton = dict(zip(MOMENTS, (moment * share for share in (0.25, 1, 1.15, 1.15)), strict=True))
    skeleton |= {"cracking_curvature": 2e-4 / depth, "yield_curvature": 3.2e-3 / depth}
    skeleton |= {"ultimate_curvature_i": 0.04 / depth, "ultimate_curvature_ii": 0.08 / depth}
    reach, own = round(depth / 2, 1), {"support": name}
    shaft = {f"shaft{n}": y for n, y in enumerate(np.linspace(reach, height, 5).tolist())}
    levels = {"base": 0, "under": reach / 2, "over": reach / 2, **shaft}
    frame["nodes"] += [
        {
            "name": f"{name}-{node}",
            "x": x,
            "y": y - height,
            "weight": {"base": 0.4, "under": 0, "over": 0}.get(node, 0.05) * weight,
        }
        for node, y in levels.items()
    ]

    def member(start, end):
        return {"name": f"{name}-{start}-{end}", "start": f"{name}-{start}", "end": f"{name}-{end}"} | own

    frame["beams"] += [member("base", "under") | RIGID, member("over", "shaft0") | RIGID]
    frame["hinges"].append(member("under", "over") | {"length": reach} | skeleton)
    frame["nonlinear_beams"] += [
        member(*ends) | {"modulus": 2.5e7, "area": 8} | skeleton for ends in pairwise(shaft)
    ]
    frame["nodes"].append({"name": f"{name}-deck", "x": x, "y": 0, "weight": weight, "fixed": "r"})
    rubber = {"stiffness": weight * rng.uniform(2.5, 6), "rubber_thickness": rng.choice([0.15, 0.2, 0.25])}
    frame["bearings"].append(member("deck", "shaft4") | rubber)
    springs = {"horizontal": 200, "vertical": 500, "rotational": 150 * height**2}
    frame["soil_springs"].append(
        {"name": f"{name}-soil", "node": f"{name}-base"} | {key: k * weight for key, k in springs.items()}
    )
    capacities = dict.fromkeys(
        ("shear_capacity_i", "shear_capacity_ii"), rng.uniform(1.2, 2) * moment / height
    )
    frame["supports"].append({"name": name, "top": f"{name}-shaft4", "height": height} | capacities)


def draw(rng):
    frame = {
        key: []
        for key in ("nodes", "beams", "hinges", "nonlinear_beams", "bearings", "soil_springs", "supports")
    }
    names = ["P1", "P2"][: rng.randint(1, 2)]
    for number, name in enumerate(names):
        _pier(frame, rng, name, 35.0 * number, rng.uniform(3000, 7000))
    if len(names) > 1:
        deck = {"modulus": 2e8, "area": 0.6, "inertia": 0.4}
        frame["beams"].append({"name": "deck", "start": "P1-deck", "end": "P2-deck"} | deck)
    motions = {"edition": "1996", "ground_class": rng.choice(["I", "II", "III"]), "zone": rng.choice("ABC")}
    return {
        "kind": "bridge",
        "code": "highway-1996",
        "motion_scale": 1.0,
        "frame": frame,
        "motions": motions | {"generate": rng.choice([["II"], ["II"], ["I"], ["I", "II"]])},
        "analysis": {"step": 0.004, "scheme": "condensed"},
    }


def _mirror(data, rng):
    """The waves keep their sense, which a symmetric rule cannot tell."""
    for node in data["frame"]["nodes"]:
        node["x"] = 0.0 - node["x"]


def _shift(data, rng):
    for node in data["frame"]["nodes"]:
        node.update(x=node["x"] + 120.5, y=node["y"] - 33.25)


def _turn_members(data, rng):
    for row in (*data["frame"]["beams"], *data["frame"]["nonlinear_beams"], *data["frame"]["hinges"]):
        row["start"], row["end"] = row["end"], row["start"]


def _halve_beams(data, rng):
    frame, halves = data["frame"], []
    nodes = {node["name"]: node for node in frame["nodes"]}
    for beam in frame["nonlinear_beams"]:
        name, start, end = beam["name"], nodes[beam["start"]], nodes[beam["end"]]
        frame["nodes"].append({"name": name, "x": start["x"], "y": (start["y"] + end["y"]) / 2})
        halves += [beam | {"end": name}, beam | {"name": f"{name}+", "start": name}]
    frame["nonlinear_beams"] = halves


def _lower(table, *keys):
    """A lower limit. Less strength or more weight shifts the period, and may truly lower a demand."""

    def change(data, rng):
        for row in data["frame"][table]:
            row.update({key: 0.8 * row[key] for key in keys})

    return change


def _drop(table, *keys):
    def change(data, rng):
        row = rng.choice(data["frame"][table])
        for key in keys:
            del row[key]

    return change


def one_type(data, rng):
    data["motions"]["generate"] = [rng.choice(data["motions"]["generate"])]


def one_wave(data, rng):
    data["motions"]["seeds"] = [rng.randint(1, 3)]


SAME = {"mirror": _mirror, "shift": _shift, "members": _turn_members}
REMESHED = {"step": scale(("analysis", "step"), 0.5, 2), "beams": _halve_beams}
WORSE = {
    "shaking": scale(("motion_scale",), 1.3),
    "hoops": _lower("supports", "shear_capacity_i", "shear_capacity_ii"),
    "rubber": _lower("bearings", "rubber_thickness"),
}
OMITTED = {
    "type": one_type,
    "waves": one_wave,
    "capacity": _drop("supports", "shear_capacity_i", "shear_capacity_ii"),
}
