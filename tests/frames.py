"""Small bridges for tests."""

import numpy as np

import taishin
from taishin.cases.bridge import BridgeCase
from taishin.cases.files import EXAMPLES

SKELETON = {
    "cracking_moment": 3000,
    "yield_moment": 12000,
    "ultimate_moment_i": 14000,
    "ultimate_moment_ii": 14000,
    "cracking_curvature": 1e-4,
    "yield_curvature": 2e-3,
    "ultimate_curvature_i": 0.03,
    "ultimate_curvature_ii": 0.05,
}
RIGID = {"modulus": 2.5e7, "area": 100, "inertia": 1000}


def pier():
    """The tables of one pier, 8 m high, with a hinge, a nonlinear beam, and a deck on a rubber bearing."""
    heights = {"base": 0, "under": 0.4, "over": 0.4, "foot": 0.8, "top": 8, "deck": 8}
    weights = {"base": 500, "foot": 200, "top": 400, "deck": 3000}
    nodes = [{"name": name, "x": 0, "y": y, "weight": weights.get(name, 0)} for name, y in heights.items()]
    nodes[-1]["fixed"] = "r"
    own = {"support": "P"}
    return {
        "nodes": nodes,
        "beams": [
            {"name": "lower", "start": "base", "end": "under", **RIGID, **own},
            {"name": "upper", "start": "over", "end": "foot", **RIGID, **own},
        ],
        "nonlinear_beams": [
            {"name": "shaft", "start": "foot", "end": "top", "modulus": 2.5e7, "area": 4, **SKELETON, **own}
        ],
        "hinges": [{"name": "hinge", "start": "under", "end": "over", "length": 0.8, **SKELETON, **own}],
        "bearings": [
            {"name": "pad", "start": "deck", "end": "top", "stiffness": 2e4, "rubber_thickness": 0.15, **own}
        ],
        "soil_springs": [
            {"name": "soil", "node": "base", "horizontal": 5e5, "vertical": 1e6, "rotational": 2e7}
        ],
        "supports": [{"name": "P", "top": "top", "height": 8, "shear_capacity_ii": 4000}],
    }


def write_pulse(path, peak=6.0, period=1.0, duration=2.0):
    """A swelling and fading sine with a ripple on it, as two columns in m/s2."""
    time = np.arange(0, duration + 0.005, 0.01)
    cycle = 2 * np.pi * time / period
    shape = np.sin(np.pi * time / duration) * (np.sin(cycle) + 0.4 * np.sin(3.7 * cycle))
    np.savetxt(path, np.column_stack([time, peak * shape / np.abs(shape).max()]), "%.6f")
    return {"file": str(path), "motion_type": "II", "unit": "m/s2"}


def pier_case(records, frame=None, **tables):
    motions = {"edition": "1996", "ground_class": "I", "zone": "A", "records": records}
    motions |= tables.pop("motions", {"below_spectrum": True})  # a pulse is no design wave
    analysis = {"free_vibration": 1.0} | tables.pop("analysis", {})
    return BridgeCase(
        code="highway-1996", frame=frame or pier(), motions=motions, analysis=analysis, **tables
    )


def example_case(record, **changes):
    """The three-span example under one record. A double underscore in a key stands for its dot."""
    given = {"motions.generate": [], "motions.records": [record], "analysis.free_vibration": 0.5}
    given |= {key.replace("__", "."): value for key, value in changes.items()}
    return taishin.load(EXAMPLES / "three-span-bridge" / "case.toml", given)


def solved(case):
    """The model and the findings of the first wave, in this process."""
    name = case.load_case_names()[0]
    model = case.build(name)
    return model, case.solve(name, model)
