"""The members: chapters 3 to 6 of the example. Stresses in N/mm2, areas in cm2, neutral axes in cm."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from taishin.closed_form.wall_strips import POINTS
from taishin.core.result import LoadCaseResult, Result
from taishin.core.text import text
from taishin.verification.comparison import Comparison

Rows = Mapping[str, tuple[float | None, ...]]

# Column: the unit printed, its size in ours, the tolerance, and the margin of the last printed digit.
_COLUMNS = {
    "member_moment": ("kN·m", 1, 1e-3, 0),
    "neutral_axis": ("cm", 1e-2, 2e-3, 0),
    "concrete_stress": ("N/mm2", 1e3, 2e-3, 0.002),
    "steel_stress": ("N/mm2", 1e3, 2e-3, 0.002),
    "cracking_moment": ("kN·m", 1, 1e-3, 0),
    "minimum_steel": ("cm2", 1e-4, 5e-3, 0),
    "member_shear_force": ("kN", 1, 1e-3, 0),
    "mean_shear_stress": ("N/mm2", 1e3, 0, 0.00051),
    "concrete_shear_limit": ("N/mm2", 1e3, 0, 0.00051),
    "concrete_shear_share": ("kN", 1, 1e-3, 0),
    "required_stirrups": ("cm2", 1e-4, 1e-3, 0.0005),
}

# Each row has the values of those columns in order, as far as the example prints them.
SLAB: Rows = {
    "at_end_span": (216.696, 17.618, 5.454, 155.026, 118.680, 6.813),
    "at_inner_span": (149.140, 17.618, 3.754, 106.696, 118.680, 6.813),
    "at_support": (247.611, 21.371, 5.281, 109.818, 118.680, 6.813),
}
SLAB_ALONG: Rows = {
    "along_end_span": (162.393, 17.618, 4.088, 116.177, 118.680, 6.813),
    "along_inner_span": (95.576, 17.618, 2.406, 68.375, 118.680, 6.813),
}
CHART_READINGS = {"end_span_ratio": 0.749, "inner_span_ratio": 0.641}
"""My/Mx, which the example reads from a chart."""
_OVERALL: dict[str, Rows] = {
    "top_slab": SLAB,
    "parapet": {"at_front_face": (104.906, 12.320, 4.164, 165.684, 96.481, 6.277)},
    "corbel": {"at_root": (69.060, 15.381, 1.500, 72.594, 179.407, 5.0, 141.794, 0.218, 0.261)},
}
_REAR_NORMAL: Rows = {
    "A": (116.825, 14.535, 2.915, 136.786, 156.284, 7.648, 95.758, 0.160, 0.271),
    "A'": (48.677, 10.826, 1.595, 108.659, 156.284, 5.0),
    "B": (142.695, 14.535, 3.561, 167.076, 156.284, 7.648, 167.090, 0.278, 0.271, 162.433, 0.248),
    "B'": (84.937, 12.749, 2.391, 132.932, 156.284, 5.0),
    "C": (92.692, 12.749, 2.609, 145.069, 156.284, 7.648, 94.972, 0.158, 0.249),
    "D": (83.414, 12.749, 2.348, 130.548, 156.284, 5.0, 94.972, 0.158, 0.249),
    "E": (139.023, 14.535, 3.469, 162.777, 156.284, 7.648, 189.943, 0.317, 0.271, 162.433, 1.465),
}
_SEISMIC_DRY: dict[str, Rows] = {
    "parapet": {"at_back_face": (59.651, 9.232, 3.082, 179.120, 96.481, 6.277, 34.318, 0.076, 0.392)},
    "front_wall": {
        "A": (12.763, 10.826, 0.418, 28.490, 156.284, 5.0, 10.462, 0.017, 0.329),
        "A'": (5.318, 12.749, 0.150, 8.323, 156.284, 5.0),
        "B": (8.934, 10.826, 0.293, 19.943, 156.284, 5.0, 10.462, 0.017, 0.329),
        "B'": (5.318, 12.749, 0.150, 8.323, 156.284, 5.0),
        "C": (5.105, 10.826, 0.167, 11.396, 156.284, 5.0, 5.231, 0.009, 0.329),
        "D": (4.786, 10.826, 0.157, 10.684, 156.284, 5.0, 5.231, 0.009, 0.329),
        "E": (7.977, 10.826, 0.261, 17.806, 156.284, 5.0, 10.462, 0.017, 0.329),
    },
    "rear_wall": {
        "A": (167.933, 14.535, 4.191, 196.627, 156.284, 7.648, 137.650, 0.229, 0.412),
        "A'": (69.972, 10.826, 2.293, 156.194, 156.284, 5.0),
        "B": (205.334, 14.535, 5.124, 240.418, 156.284, 7.648, 240.438, 0.401, 0.412),
        "B'": (122.222, 12.749, 3.441, 191.286, 156.284, 7.648),
        "C": (133.404, 12.749, 3.756, 208.785, 156.284, 7.648, 136.684, 0.228, 0.379),
        "D": (120.044, 12.749, 3.379, 187.877, 156.284, 7.648, 136.684, 0.228, 0.379),
        "E": (200.074, 14.535, 4.993, 234.259, 156.284, 7.648, 273.368, 0.456, 0.412, 247.181, 0.837),
    },
    "side_wall": {
        "A": (35.721, 12.667, 0.744, 59.340, 258.346, 5.0, 19.845, 0.025, 0.272),
        "A'": (14.884, 14.952, 0.265, 17.314, 258.346, 5.0),
        "B": (25.005, 12.667, 0.521, 41.538, 258.346, 5.0, 19.845, 0.025, 0.272),
        "B'": (14.884, 14.952, 0.265, 17.314, 258.346, 5.0),
        "C": (14.288, 12.667, 0.298, 23.736, 258.346, 5.0, 9.922, 0.012, 0.272),
        "D": (13.395, 12.667, 0.279, 22.252, 258.346, 5.0, 9.922, 0.012, 0.272),
        "E": (22.326, 12.667, 0.465, 37.087, 258.346, 5.0, 19.845, 0.025, 0.272),
    },
    "partition": {
        "A": (27.783, 10.826, 0.910, 62.018, 156.284, 5.0, 15.435, 0.026, 0.329),
        "A'": (11.576, 10.826, 0.379, 25.841, 156.284, 5.0),
        "B": (19.448, 10.826, 0.637, 43.413, 156.284, 5.0, 15.435, 0.026, 0.329),
        "B'": (11.576, 10.826, 0.379, 25.841, 156.284, 5.0),
        "C": (11.113, 10.826, 0.364, 24.807, 156.284, 5.0, 7.718, 0.013, 0.329),
        "D": (10.419, 10.826, 0.341, 23.257, 156.284, 5.0, 7.718, 0.013, 0.329),
        "E": (17.364, 10.826, 0.569, 38.761, 156.284, 5.0, 15.435, 0.026, 0.329),
    },
    "partition_beam": {"at_base": (66173.363 / 1.7, None, None, None, 35240.952, 99.579)},
}
_BY_LOAD_CASE: dict[str, dict[str, Rows]] = {
    "normal-1-dry": {
        "toe": {
            "at_root": (-30.515, 15.758, 0.337, 33.477, 539.019, 5.0),
            "at_half_depth": (*[None] * 6, 22.722, 0.021, 0.588),
        }
    },
    "normal-2-dry": {"rear_wall": _REAR_NORMAL},
    "seismic-dry": _SEISMIC_DRY,
    "seismic-buoyant": {
        "side_beam": {
            "at_base": (
                *(22353.164, 77.314, 1.467, 271.110, 39315.832, 19.745),
                *(3509.176, 0.379, 0.118, 1098.405, 4.486),
            )
        },
        "partition_beam": {
            "at_base": (
                *(38927.957, 80.361, 1.465, 259.705, None, None),
                *(6111.218, 0.850, 0.159, 1143.721, 9.266),
            )
        },
    },
}


def _member(part: LoadCaseResult, member: str, rows: Rows, inferred: str = "") -> Iterator[Comparison]:
    for position, published in rows.items():
        key = POINTS.get(position, position)
        ours: dict[str, float] = {}
        for name in ("member_bending", "member_shear"):
            for row in part.tables[name].to_dict("records"):
                if (row["abutment_member"], row["member_position"]) == (member, key):
                    ours |= {str(column): value for column, value in row.items()}
        for (column, (unit, size, tolerance, margin)), value in zip(
            _COLUMNS.items(), published, strict=False
        ):
            if value is not None:
                where = ", ".join(filter(None, (part.name, text(member), text(key))))
                quantity = f"{where}: {text(column).lower()}"
                yield Comparison(
                    quantity, value, ours[column] / size, tolerance, unit, margin, inferred=inferred
                )


def compare_members(result: Result, with_chart: LoadCaseResult) -> Iterator[Comparison]:
    """`with_chart` holds the deck of the example with My/Mx as read from the chart."""
    for member, rows in _OVERALL.items():
        yield from _member(result.overall, member, rows, "the wheel gap" if rows is SLAB else "")
    for row in _member(with_chart, "top_slab", SLAB_ALONG):
        yield replace(row, fitted="the top slab's My/Mx, given as the example reads it from a chart")
    ratios = [step.value for step in result.overall.steps if step.name == "two_way_ratio"]
    for (name, reading), ours in zip(CHART_READINGS.items(), ratios, strict=True):
        miss = "The example reads a chart that it does not print; ours is plate theory, and is the larger."
        yield Comparison(f"Top slab, {name.replace('_', ' ')} My/Mx", reading, ours, 1e-3, miss=miss)
    for name, members in _BY_LOAD_CASE.items():
        for member, rows in members.items():
            inferred = "the flange width" if member.endswith("beam") else ""
            yield from _member(result[name], member, rows, inferred)
