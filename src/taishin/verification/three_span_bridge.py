"""The published time-history example of a three-span bridge on rubber bearings."""

from collections.abc import Iterator
from os import PathLike, fspath

from taishin.builders.frame import build_frame, spring_skeleton
from taishin.cases.bridge import BridgeCase
from taishin.cases.bridge.modes import modal_findings
from taishin.cases.files import EXAMPLES, load
from taishin.checks.bridge import check_hinge_rotation
from taishin.core.result import LoadCaseResult
from taishin.inputs.members import MotionType
from taishin.verification.comparison import Comparison

TITLE = "Three-span bridge on rubber bearings: dynamic analysis along the axis, 1996 specifications"

STIFFNESS = "the centre span's I, the abutments' lower walls and the size of the rigid beams"
MODES = {
    1: (1.4112, 0.027424, 52.6, 0.406),
    2: (0.5777, 0.030690, 0.0315, 0.000),
    3: (0.4292, 0.035255, 0.741, 0.000),
    4: (0.3640, 0.043337, 0.164, 0.000),
    5: (0.3497, 0.086333, 27.8, 0.113),
    6: (0.3432, 0.087211, 32.9, 0.159),
    7: (0.3069, 0.097907, 32.2, 0.152),
    8: (0.2985, 0.098028, 31.3, 0.144),
    15: (0.0972, 0.029947, 0.00417, 0.000),
}
"""Period, strain-energy damping, and participation and effective mass in X, of the modes that are at hand."""

SPRINGS: dict[tuple[str, MotionType], tuple[float, ...]] = {
    ("P1", "I"): (7.7315e-5, 30287.44, 1.4513e-3, 129235.60, 1.9569e-2, 145341.60),
    ("P2", "I"): (7.7570e-5, 30350.77, 1.4533e-3, 129864.95, 1.9335e-2, 145461.78),
    ("P1", "II"): (7.7315e-5, 30287.44, 1.4513e-3, 129235.60, 3.7303e-2, 145435.24),
    ("P2", "II"): (7.7570e-5, 30350.77, 1.4533e-3, 129864.95, 3.7417e-2, 145329.27),
}
ROTATIONS = {
    ("P1", "I"): ((9.794e-4, 1.112e-3, 1.001e-3), 1.031e-3, 7.491e-3),
    ("P2", "I"): ((9.925e-4, 9.910e-4, 9.912e-4), 9.916e-4, 7.414e-3),
    ("P1", "II"): ((2.929e-3, 2.243e-3, 4.394e-3), 3.189e-3, 2.535e-2),
    ("P2", "II"): ((3.826e-3, 2.787e-3, 2.459e-3), 3.024e-3, 2.543e-2),
}
"""The three waves' peaks, their mean and the limit."""

PEAKS = {
    ("top_displacement", "m"): {"A1": 0.09148, "P1": 0.17954},
    ("deck_displacement", "m"): {"A1": 0.35000, "P1": 0.34949},
    ("bearing_displacement", "m"): {"A1": 0.3708, "P1": 0.3627, "P2": 0.3708, "A2": 0.3479},
    ("pier_shear", "kN"): {"P1": 15467.3, "P2": 14785.8},
    ("member_ductility", ""): {"P1": 0.900, "P2": 0.933},
    ("hinge_rotation", "rad"): {"P1": 2.929e-3, "P2": 3.826e-3},
    ("residual_displacement", "m"): {"P1": 2.690e-3, "P2": 3.372e-3},
}
"""Under the standard wave T2-I-1."""

MISSES = {
    "hinge_rotation": "The wave is a stand-in, and the printed hinge moment lies 5 % below the printed "
    "skeleton. Just past yield, either changes the rotation greatly.",
    "residual_displacement": "A few millimetres against a limit of 163 mm, set by the tail of the wave, "
    "which is a stand-in.",
}


def example(stand_in: str | PathLike[str] | None = None) -> BridgeCase:
    """The shipped example; with `stand_in` (two columns, m/s2), under that Type II wave alone."""
    record = {"file": fspath(stand_in or ""), "motion_type": "II", "unit": "m/s2"}
    changes = {"motions.generate": [], "motions.records": [record]} if stand_in else {}
    case = load(EXAMPLES / "three-span-bridge" / "case.toml", changes)
    assert isinstance(case, BridgeCase)
    return case


def _modes(case: BridgeCase) -> Iterator[Comparison]:
    found = modal_findings(build_frame(case.frame, "II"), case.damping, case.analysis.modes)
    table = found.tables["modes"]
    for mode, (period, damping, participation, mass) in MODES.items():
        ours = table.iloc[mode - 1]
        yield Comparison(f"Mode {mode}: period", period, ours["period"], 0.002, "s", inferred=STIFFNESS)
        yield Comparison(f"Mode {mode}: strain-energy damping", damping, ours["modal_damping"], 0.002)
        if mass:
            yield Comparison(
                f"Mode {mode}: participation", participation, abs(ours["participation_x"]), 0.005
            )
            yield Comparison(f"Mode {mode}: effective mass", mass, ours["effective_mass_x"], margin=0.001)
    yield Comparison("Rayleigh factor on M", 0.2269, found.values["rayleigh_mass_factor"], 2e-4, "1/s")
    yield Comparison("Rayleigh factor on K", 8.726e-4, found.values["rayleigh_stiffness_factor"], 2e-4, "s")


def _hinges(case: BridgeCase) -> Iterator[Comparison]:
    hinges = {hinge.support: hinge for hinge in case.frame.hinges}
    for (pier, kind), published in SPRINGS.items():
        points, place = spring_skeleton(case.frame, hinges[pier], kind), f"{pier}, Type {kind}"
        named = list(zip(("θpc", "Mpc", "θpy0", "Mpy0", "θpu"), published, points, strict=False))
        for symbol, theirs, ours in named if kind == "I" else named[-1:]:
            unit = "rad" if symbol.startswith("θ") else "kN·m"
            yield Comparison(
                f"{place}: {symbol}", theirs, ours, 1e-4, unit, inferred="the conversion's formulas"
            )
        peaks, mean, limit = ROTATIONS[pier, kind]
        check = check_hinge_rotation(peaks, points[2], points[4], case.limits.safety_factor(kind))
        yield Comparison(f"{place}: allowable rotation", limit, check.limit, 5e-4, "rad")
        yield Comparison(f"{place}: mean of the printed rotations", mean, check.demand, 5e-4, "rad")


def compare_peaks(part: LoadCaseResult | None) -> list[Comparison]:
    """The peaks under a stand-in for T2-I-1, if one has been run."""
    absent = "The standard wave T2-I-1 cannot be shipped. docs/bridge.md gives the results under a stand-in."
    return [
        Comparison(
            f"T2-I-1, {support}: {key.replace('_', ' ')}",
            published,
            part.values[key][support] if part else None,
            0.06,
            unit,
            miss=MISSES.get(key, ""),
            not_run=absent,
        )
        for (key, unit), supports in PEAKS.items()
        for support, published in supports.items()
    ]


def compare() -> list[Comparison]:
    case = example()
    return [*_modes(case), *_hinges(case), *compare_peaks(None)]
