"""The loads and the piles: chapters 1 and 2 of the example, and the loads of its section 5.5."""

from collections.abc import Iterator, Mapping

import pandas as pd

from taishin.core.result import LoadCaseResult, Result
from taishin.core.text import entry, text
from taishin.verification.comparison import Comparison

TOLERANCE = 1e-4
STRESS_TOLERANCE = 1e-3
FRONT_ROW, REAR_ROW = 5, 1
"""Our rows count from the rear; the example's count from the toe."""

# Values are in the units that our reports show.
_VOLUMES = {"abutment_volume": 1218.582, "abutment_centroid_x": 6.495, "abutment_centroid_y": 6.482}
_NORMAL = {
    "ultimate_push_resistance": 5749.115,
    "ultimate_pull_resistance": 5409.823,
    "allowable_push": 1985.292,
    "allowable_pull": 1358.833,
    "allowable_pile_displacement": 15.0,
    "loaded_width": 2.567,
    "pile_axial_spring": 576196.658,
    "head_sway_spring": 63471.707,
    "head_coupling_spring": 177544.500,
    "head_rocking_spring": 969104.688,
    "footing_spring_xx": 2.85623e6,
    "footing_spring_xa": -7.98950e6,
    "footing_spring_yy": 2.59289e7,
    "footing_spring_aa": 3.00338e8,
    "max_pile_reaction": 1555.863,
}
_SEISMIC = {
    "active_coefficient": 0.354,
    "vertical_force": 32229.309,
    "horizontal_force": 25196.211,
    "moment": 148008.422,
    "allowable_push": 3087.501,
    "allowable_pull": 2260.470,
    "head_sway_spring": 104990.875,
    "head_coupling_spring": 245513.766,
    "head_rocking_spring": 1135531.750,
    "footing_spring_xx": 4.72459e6,
    "footing_spring_xa": -1.10481e7,
    "footing_spring_aa": 3.07827e8,
    "rotation": 0.00073381,
    "max_pile_moment": 897.352,
}
_SUBGRADE = {
    "normal-1-dry": (9327.629, 9327.629, 14924.206, 11193.155, 26117.361),
    "seismic-buoyant": (18655.258, 18655.258, 29848.413, 22386.310, 52234.722),
}
_BASE_LOADS = {
    "own_weight": (29855.260, 5971.052, 6.495, 6.482),
    "front_soil": (1181.280, 189.005, 0.728, 2.078),
    "slab_fill": (1936.274, 309.804, 7.550, 14.740),
    "girder_reaction": (3000.0, 1500.0, 2.075, 12.040),
    "earth_thrust": (None, 16911.770, None, 5.034),
    "rear_water_thrust": (None, 419.440, None, 0.667),
    "front_water_thrust": (None, -104.860, None, 0.333),
    "water_uplift": (-3743.502, None, 6.611, None),
}
"""V, H, x and y."""
_BOX_LOADS = {
    "own_weight": (21854.445, 4370.889, 32722.438),
    "slab_fill": (1936.274, 309.804, 2517.929),
    "girder_reaction": (3000.0, 1500.0, 29984.999),
    "earth_thrust": (None, 14202.310, 64927.996),
    "rear_water_thrust": (None, 51.381, 11.989),
    "load_total": (26790.719, 20434.385, 130165.359),
}
"""N, H and M."""
_REACTIONS = -1165.334, -224.564, 716.207, 1656.977, 2597.748
_PROFILE = {
    0: (-0.70, -897.352, 559.916, -1.08, 0.000, 559.916),
    1: (-0.62, -413.309, 411.451, -0.85, 447.842, 344.359),
    2: (-0.51, -67.149, 284.768, -0.64, 705.361, 178.630),
    3: (-0.41, 164.220, 181.979, -0.45, 820.038, 57.655),
    4: (-0.30, 304.649, 102.658, -0.30, 833.359, -25.273),
    5: (-0.22, 376.681, 44.742, -0.17, 779.747, -77.429),
    6: (-0.14, 400.274, 5.235, -0.08, 686.387, -105.906),
    7: (-0.08, 384.132, -33.989, -0.02, 569.580, -123.901),
    8: (-0.04, 338.446, -54.747, 0.02, 444.808, -123.169),
    9: (-0.01, 279.088, -62.126, 0.05, 327.086, -110.847),
    10: (0.01, 217.196, -60.470, 0.06, 225.149, -92.369),
    11: (0.03, 159.986, -53.272, 0.06, 143.091, -71.619),
    12: (0.03, 111.606, -43.187, 0.05, 81.792, -51.191),
    13: (0.03, 72.552, -34.891, 0.05, 37.700, -37.297),
    14: (0.03, 41.739, -26.835, 0.04, 6.508, -25.460),
    15: (0.02, 18.598, -19.622, 0.03, -13.987, -15.916),
    16: (0.02, 2.106, -13.571, 0.02, -26.076, -8.623),
    17: (0.02, -8.968, -8.790, 0.02, -31.915, -3.371),
    18: (0.01, -15.887, -5.245, 0.01, -33.397, 0.146),
    19: (0.01, -19.826, -2.802, 0.01, -32.085, 2.274),
    20: (0.00, -20.690, 0.760, 0.00, -28.377, 4.802),
    21: (0.00, -18.851, 2.687, 0.00, -23.045, 5.638),
    22: (0.00, -15.698, 3.465, 0.00, -17.453, 5.415),
    23: (0.00, -12.161, 3.519, 0.00, -12.399, 4.633),
    24: (0.00, -8.785, 3.193, 0.00, -8.250, 3.659),
    25: (0.00, -5.816, 2.744, 0.00, -5.061, 2.746),
    26: (0.00, -3.278, 2.352, 0.00, -2.681, 2.060),
    27: (0.00, -1.055, 2.129, 0.00, -0.832, 1.696),
    27.5: (0.00, 0.000, 2.100, 0.00, 0.000, 1.649),
}
"""By depth: displacement (cm, with the opposite sign to ours), M and S under a fixed head, then a hinged."""


def _values(
    where: str,
    published: Mapping[str, float | None],
    ours: Mapping[str, float],
    tolerance: float,
    digit: float = 0.0,
) -> Iterator[Comparison]:
    """`digit` is the last one printed, where half of it is more than the tolerance."""
    for key, value in published.items():
        if value is not None:
            about, quantity = entry(key), f"{where}: {text(key)[0].lower()}{text(key)[1:]}"
            yield Comparison(
                quantity, value, about.shown(ours[key]), tolerance, about.shown_unit, 0.51 * digit
            )


def _rows(table: pd.DataFrame, *index: str) -> dict[object, dict[str, float]]:
    return {
        label: {str(key): value for key, value in row.items()}
        for label, row in table.set_index([*index]).iterrows()
    }


def _loads(part: LoadCaseResult) -> Iterator[Comparison]:
    forces = "vertical_force", "horizontal_force"
    for table, place, columns, published in (
        ("base_loads", "on the base", (*forces, "from_toe", "above_base"), _BASE_LOADS),
        ("box_loads", "above the footing", (*forces, "moment"), _BOX_LOADS),
    ):
        ours = _rows(part.tables[table], "load_item")
        for item, values in published.items():
            where = f"{part.name}, {text(item).lower()} {place}"
            yield from _values(where, dict(zip(columns, values, strict=True)), ours[item], TOLERANCE, 0.001)


def _piles(part: LoadCaseResult) -> Iterator[Comparison]:
    name, heads = part.name, _rows(part.tables["pile_heads"], "row")
    movement = {"horizontal_displacement": 7.05, "vertical_displacement": 1.24}
    yield from _values(name, movement, part.values, TOLERANCE, 0.01)
    for row, reaction in enumerate(_REACTIONS, 1):
        forces = {"axial_force": reaction, "head_shear": 559.916, "head_moment": -897.352}
        yield from _values(f"{name}, row {row} from the rear", forces, heads[row], TOLERANCE)
    peak = {"peak_moment": 837.918, "peak_depth": 3.648, "half_moment_depth": 7.969}
    ours = _rows(part.tables["pile_peaks"], "row", "head_fixity")[FRONT_ROW, "hinged_head"]
    yield from _values(f"{name}, hinged head", peak, ours, TOLERANCE, 0.001)

    body, joint = (_rows(part.tables[table], "row") for table in ("pile_stresses", "joint_stresses"))
    shear = {"mean_shear_stress": 0.581, "concrete_shear_limit": 0.553, "axial_force_factor": 1.0}
    for where, found, published in (
        ("front pile", body[FRONT_ROW], {"concrete_stress": 5.769, "steel_stress": 31.187}),
        ("rear pile", body[REAR_ROW], {"concrete_stress": 5.001, "steel_stress": 145.129, **shear}),
        (
            "front joint",
            joint[FRONT_ROW],
            {"neutral_axis": 925.9, "concrete_stress": 4.663, "steel_stress": 16.928},
        ),
        (
            "rear joint",
            joint[REAR_ROW],
            {"neutral_axis": 351.3, "concrete_stress": 5.349, "steel_stress": 182.449},
        ),
    ):
        yield from _values(f"{name}, {where}", published, found, STRESS_TOLERANCE, 0.001)
    demands = {check.name: check.demand or 0.0 for check in part.check_list if not check.where}
    lateral = {"joint_lateral_bearing": 4.666, "joint_lateral_punching": 0.085}
    yield from _values(name, lateral, demands, STRESS_TOLERANCE, 0.001)
    yield from _values(name, {"joint_anchorage_length": 1437}, part.values, 0.0, 1.0)


def _profiles(part: LoadCaseResult) -> Iterator[Comparison]:
    """Of each curve's 29 printed depths, the one that we meet worst."""
    ours = _rows(part.tables["elastic_profiles"].query(f"row == {FRONT_ROW}"), "head_fixity", "depth")
    curves = [
        (head, *column)
        for head in ("fixed_head", "hinged_head")
        for column in (
            ("displacement", "cm", -100, 0.0051),
            ("bending_moment", "kN·m", 1, 0.01),
            ("shear_force", "kN", 1, 0.01),
        )
    ]
    for index, (head, key, unit, scale, margin) in enumerate(curves):
        pairs = {depth: (row[index], scale * ours[head, depth][key]) for depth, row in _PROFILE.items()}
        depth, (published, found) = max(pairs.items(), key=lambda item: abs(item[1][0] - item[1][1]))
        quantity = f"{part.name}, {text(head).lower()}: {text(key).lower()}, worst of 29 depths ({depth:g} m)"
        yield Comparison(quantity, published, found, unit=unit, margin=margin)


def compare_stability(result: Result) -> Iterator[Comparison]:
    normal, seismic = result["normal-1-dry"], result["seismic-buoyant"]
    yield from _values("Abutment", _VOLUMES, result.values, TOLERANCE, 0.001)
    yield from _values(normal.name, {"active_coefficient": 0.251}, normal.values, TOLERANCE, 0.001)
    yield from _values(normal.name, _NORMAL, normal.values, TOLERANCE)
    yield from _loads(seismic)
    yield from _values(seismic.name, _SEISMIC, seismic.values, TOLERANCE)
    for name, reactions in _SUBGRADE.items():
        layers = _rows(result[name].tables["subgrade_reactions"], "layer")
        for layer, reaction in enumerate(reactions, 1):
            yield from _values(
                f"{name}, layer {layer}", {"subgrade_reaction": reaction}, layers[layer], TOLERANCE
            )
    yield from _piles(seismic)
    yield from _profiles(seismic)
