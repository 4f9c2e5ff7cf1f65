"""The published time-history example of a three-span bridge on rubber bearings."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from statistics import fmean

from taishin.builders.frame import build_frame, spring_skeleton
from taishin.cases.bridge import BridgeCase
from taishin.cases.bridge.modes import modal_findings
from taishin.cases.files import EXAMPLES, load
from taishin.checks.bridge import check_hinge_rotation
from taishin.core.result import LoadCaseResult
from taishin.inputs.members import MotionType
from taishin.verification.comparison import Comparison
from taishin.verification.records import needs, own_record

TITLE = "Three-span bridge on rubber bearings: dynamic analysis along the axis, 1996 specifications"

STIFFNESS = "the centre span's I, and flexible beams 102 and 402 (printed as rigid), fitted to the periods"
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
ROTATION_LIMITS = {
    ("P1", "I"): 7.491e-3,
    ("P2", "I"): 7.414e-3,
    ("P1", "II"): 2.535e-2,
    ("P2", "II"): 2.543e-2,
}

MEANS = {
    ("hinge_rotation", "rad"): {"P1": (1.031e-3, 3.189e-3), "P2": (9.916e-4, 3.024e-3)},
    ("residual_displacement", "m"): {"P1": (9.166e-4, 3.916e-3), "P2": (9.478e-4, 3.575e-3)},
    ("pier_shear", "kN"): {"P1": (8195.91, 15458.0), "P2": (7707.96, 14145.9)},
    ("member_ductility", ""): {"P1": (0.6567, 0.9057), "P2": (0.6367, 0.9030)},
    ("bearing_displacement", "m"): {
        "A1": (0.4008, 0.3962),
        "P1": (0.3136, 0.3488),
        "P2": (0.3063, 0.3461),
        "A2": (0.3937, 0.3824),
    },
}
"""The means of the three standard waves of Type I, and of Type II."""
SEEDS = (1, 2, 3, 4, 5, 6)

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

STANDARD_WAVE = "T2-I-1.txt"
RESPONSE_TOLERANCE = 0.06
MISSES = {
    "hinge_rotation": "The printed hinge moment lies 5 % below the printed skeleton. Just past yield, "
    "that changes the rotation greatly.",
    "residual_displacement": "A few millimetres against a limit of 163 mm, set by details of the hysteresis "
    "that are not printed.",
}
NOT_COMPARED = [
    "the displacements of single nodes and the forces of single beams and soil springs under T2-I-1",
    "the times and signs of peaks",
    "the peaks under the other five standard waves, but for their means",
]


def example(changes: Mapping[str, object] | None = None) -> BridgeCase:
    """The shipped example, with `changes` to its keys."""
    case = load(EXAMPLES / "three-span-bridge" / "case.toml", changes)
    assert isinstance(case, BridgeCase)
    return case


def under(wave: Path, unit: str) -> LoadCaseResult:
    """The example's response to one Type II wave in a file."""
    record = {"file": str(wave), "motion_type": "II", "unit": unit}
    case = example({"motions.generate": [], "motions.records": [record]})
    return case.solve(wave.stem, case.build(wave.stem))


def _modes(case: BridgeCase) -> Iterator[Comparison]:
    found = modal_findings(build_frame(case.frame, "II"), case.damping, case.analysis.modes)
    table = found.tables["modes"]
    for mode, (period, damping, participation, mass) in MODES.items():
        ours = table.iloc[mode - 1]
        yield Comparison(f"Mode {mode}: period", period, ours["period"], 0.002, "s", fitted=STIFFNESS)
        yield Comparison(
            f"Mode {mode}: strain-energy damping", damping, ours["modal_damping"], 0.002, inferred=STIFFNESS
        )
        if mass:
            yield Comparison(
                f"Mode {mode}: participation",
                participation,
                abs(ours["participation_x"]),
                0.005,
                inferred=STIFFNESS,
            )
            yield Comparison(
                f"Mode {mode}: effective mass",
                mass,
                ours["effective_mass_x"],
                margin=0.001,
                inferred=STIFFNESS,
            )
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
        check = check_hinge_rotation([0.0], points[2], points[4], case.limits.safety_factor(kind))
        yield Comparison(
            f"{place}: allowable rotation", ROTATION_LIMITS[pier, kind], check.limit, 5e-4, "rad"
        )


def compare_means() -> Iterator[Comparison]:
    """Each printed mean of three waves, against the least and the greatest mean of any three of our six."""
    case = example({"motions.seeds": SEEDS, "analysis.scheme": "condensed"})
    other = "Ours is under six other waves that fit the same spectrum, as the mean of any three of them."
    for index, kind in enumerate(("I", "II")):
        names = [wave.name for wave in case.motions.waves if wave.motion_type == kind]
        runs = [case.solve(name, case.build(name)).values for name in names]
        for (key, unit), supports in MEANS.items():
            for support, published in supports.items():
                peaks = sorted(values[key][support] for values in runs)
                yield Comparison(
                    f"Type {kind}, {support}: mean {key.replace('_', ' ')}",
                    published[index],
                    fmean(peaks[:3]),
                    RESPONSE_TOLERANCE,
                    unit,
                    miss=other,
                    ours_to=fmean(peaks[-3:]),
                )


def compare_peaks(part: LoadCaseResult | None) -> list[Comparison]:
    """The peaks under T2-I-1, or under a stand-in for it, if one has been run."""
    absent = f"{needs(STANDARD_WAVE)}: time (s) and acceleration (gal) in two columns"
    return [
        Comparison(
            f"T2-I-1, {support}: {key.replace('_', ' ')}",
            published,
            part.values[key][support] if part else None,
            RESPONSE_TOLERANCE,
            unit,
            miss=MISSES.get(key, ""),
            not_run=absent,
        )
        for (key, unit), supports in PEAKS.items()
        for support, published in supports.items()
    ]


def compare() -> list[Comparison]:
    case, wave = example(), own_record(STANDARD_WAVE)
    peaks = compare_peaks(under(wave, "gal") if wave else None)
    return [*_modes(case), *_hinges(case), *compare_means(), *peaks]
