"""Normal and Level 1 loads. The weir pier's values were computed independently; none is published."""

from math import cos, pi, radians, sin

import numpy as np
import pytest
from pile_cases import TENDONS, TYPES, check, solved, step, warned, weir

from taishin.cases.pile_foundation.elastic import elastic_group
from taishin.closed_form.pile_group import GroupResponse, footing_springs, head_forces
from taishin.core.errors import InputError

ACROSS = "level1-across"
FIFTEEN = {"pile_rules.reference_displacement": "at-least-15mm"}
PIPE_AREA = pi * (0.399**2 - 0.388**2)


@pytest.mark.parametrize(
    ("name", "verdict", "movement", "forces", "stress"),
    [
        ("normal-along", "OK", (5.434, 3.980, 0.0493), (1255.02, 671.85, 93.16, 228.34, 147.59), 79.0),
        ("level1-along", "OK", (12.515, 3.460, 0.4834), (1956.96, -281.75, 297.18, 560.01, 392.69), 165.9),
        (ACROSS, "NG", (17.106, 3.729, 3.0762), (2429.04, -595.71, 277.78, 238.72, 367.04), 158.9),
        (
            f"{ACROSS}-relaxed",
            "OK",
            (20.582, 3.729, 3.1752),
            (2477.69, -644.35, 277.78, 303.58, 397.54),
            166.4,
        ),
    ],
)
def test_the_weir_pier(name, verdict, movement, forces, stress):
    part = solved(name, FIFTEEN)
    values, heads, peaks = part.values, part.tables["pile_heads"], part.tables["pile_peaks"]
    moved = [1e3 * values[key] for key in ("horizontal_displacement", "vertical_displacement", "rotation")]
    assert moved == pytest.approx(movement, abs=6e-4)
    hinged = peaks[peaks.head_fixity == "hinged_head"].peak_moment.max()
    reactions = values["max_pile_reaction"], values["min_pile_reaction"]
    assert (*reactions, heads.head_shear.max(), -heads.head_moment.min(), hinged) == pytest.approx(
        forces, abs=0.006
    )
    assert check(part, "pile_pipe_stress").demand == pytest.approx(1e3 * stress, abs=50)
    assert heads.vertical_reaction @ heads.piles_in_row == pytest.approx(values["vertical_force"])
    assert values["opensees_difference"] < 0.002
    assert [one.name for one in part.check_list if one.verdict != "OK"] == ["pile_head_displacement"] * (
        verdict == "NG"
    )
    assert not part.warnings


def test_its_capacities_and_springs():
    for name, limits, springs in (
        ("normal-along", (2931.6, 646.2), (15853, 39628, 191449)),
        (ACROSS, (4420.3, 1146.3), (25800, 53170, 218068)),
    ):
        values = solved(name, {"pile_rules.plug_resists_pull": True}).values
        assert (values["allowable_push"], values["allowable_pull"]) == pytest.approx(limits, abs=0.06)
        assert [values[f"head_{k}_spring"] for k in ("sway", "coupling", "rocking")] == pytest.approx(
            springs, abs=0.6
        )
    assert (values["loaded_width"], values["pile_axial_spring"]) == pytest.approx(
        (1.96312, 245816.9), rel=3e-6
    )
    light = solved(ACROSS, {"pile_rules.neglect_pile_weight": True}).values
    assert light["allowable_pull"] == pytest.approx(3000.85 / 3 + 67.2 * pi * 0.788 * 0.012 * 26, abs=0.01)
    assert light["allowable_push"] == pytest.approx(4516.4, abs=0.06)


def test_negative_friction():
    part = weir().summarise({})
    assert part.values["negative_friction_force"] == pytest.approx(351.9, abs=0.06)
    sides = [side for one in part.check_list[:2] for side in (one.demand, one.limit)]
    assert sides == pytest.approx([916.67, 5315.7, 1539.0, 6391.2], abs=0.06)
    # A thin pipe just below the neutral point governs, with one metre of the sand's friction lifting it.
    segments = [{"bottom": 8.1, "thickness": "12 mm"}, {"thickness": "3 mm"}]
    body = check(
        weir({"piles.segments": segments, "negative_friction.dead_load": 3e4}).summarise({}), "drag_body"
    )
    weight = 67.2 * pi * 0.788 * 0.012 * 8
    assert body.demand == pytest.approx(1.2 * (3e4 / 18 + pi * 0.8 * (140 - 24) + weight))
    assert (body.limit, body.verdict) == (pytest.approx(235e3 * pi * (0.399**2 - 0.397**2)), "NG")


def test_the_relaxation_takes_the_safe_reading_and_reports_both():
    values = solved(f"{ACROSS}-relaxed").values
    assert values["reference_displacement"] == 0.008
    both = values["horizontal_displacement"], values["other_horizontal_displacement"]
    assert both == pytest.approx((0.024790, 0.020582), abs=1e-6)


@pytest.mark.parametrize(
    "changes",
    [{"soil.layers[1].modulus_test": "spt", "soil.layers[1].modulus": 4800}, {"soil.layers[1].n_value": 6}],
)
def test_a_relaxation_that_the_soil_does_not_justify_is_not_ok(changes):
    assert check(solved(f"{ACROSS}-relaxed", changes), "pile_head_displacement").verdict == "INCOMPLETE"


_DRIVEN, _INNER = 7 * 20 + 6 * 24 + 6 * 60 + 3 * 50 + 4 * 100, 7 * 16 + 6 * 24 + 6 * 48 + 3 * 50 + 4 * 100


@pytest.mark.parametrize(
    ("changes", "tip", "friction", "factor"),
    [
        ({"installation": "vibro"}, 300 * 40, _DRIVEN, 0.017 * 32.5 - 0.014),
        ({"length": 23.1}, 300 * 40, _DRIVEN - 300, 1.1225),
        ({"length": 20.1}, 300 * (25 + (1 * 25 + 2.2 * 8) / 3.2) / 2, _DRIVEN - 500, 0.014 * 25 + 0.72),
        ({"installation": "inner-excavation", "tip_treatment": "final-blow"}, 12000, _INNER, 0.685),
        (
            {"installation": "inner-excavation", "tip_treatment": "cement-milk", "tip_ratio": None},
            10000,
            _INNER,
            0.685,
        ),
        (
            {
                "installation": "inner-excavation",
                "tip_treatment": "concrete-plug",
                "tip_ratio": None,
                "tip_resistance": 3000,
            },
            3000,
            _INNER,
            0.685,
        ),
        ({"idle_diameters": 1}, 12000, _DRIVEN - 80, 1.175),
        ({"support": "friction"}, 0, _DRIVEN, 1.175),
    ],
)
def test_each_way_of_installing_a_pipe(changes, tip, friction, factor):
    part = solved(ACROSS, {f"piles.{key}": value for key, value in changes.items()})
    length = changes.get("length", 26.1) - 0.1
    ultimate = tip * pi * 0.16 + pi * 0.8 * friction
    assert part.values["ultimate_push_resistance"] == pytest.approx(ultimate)
    assert part.values["pile_axial_spring"] == pytest.approx(factor * 2e8 * PIPE_AREA / length)
    displaced, weight = step(part, "displaced_soil_weight"), step(part, "pile_weight_with_soil")
    safety = 2 if tip else 3
    assert part.values["allowable_push"] == pytest.approx(
        (ultimate - displaced) / safety + displaced - weight
    )


@pytest.mark.parametrize("code", ["headworks", "highway-2012"])
def test_the_soil_meets_a_soil_cement_pile_at_its_column(code):
    part = solved(ACROSS, {"code": code}, "soil-cement")
    friction = 7 * 20 + 6 * 120 + 6 * 60 + 3 * 200 + 4 * 200
    assert part.values["ultimate_push_resistance"] == pytest.approx(1e4 * pi / 4 + pi * friction)
    rigidity = 2e8 * PIPE_AREA + 500 * 1e3 * (pi / 4 - PIPE_AREA)
    assert part.values["pile_axial_spring"] == pytest.approx((0.04 * 26 + 0.15) * rigidity / 26)
    beta = 1.0 / part.values["loaded_width"] ** 2
    reaction = part.tables["subgrade_reactions"].subgrade_reaction[0] / 2
    assert beta == pytest.approx((reaction * 1.0 / (4 * 421203.2)) ** 0.25)
    assert "piles_close" in warned(part)


def test_a_free_length_by_changs_table():
    changes = {"piles.length": 28.1, "piles.free_length": 2, "pile_rules.lateral_springs": "chang"}
    part = solved("normal-along", changes)
    springs = [part.values[f"head_{name}_spring"] for name in ("sway", "coupling", "rocking")]
    assert springs == pytest.approx([9352.8, 31880.4, 170453.6], abs=0.06)
    assert part.values["pile_axial_spring"] == pytest.approx(1 / (1 / 245816.94 + 2 / (2e8 * PIPE_AREA)))
    assert warned(solved("normal-along", {"pile_rules.lateral_springs": "chang"})) == {"chang_not_uniform"}
    hinged = solved("normal-along", changes | {"piles.head": "hinged", "joint": None})
    assert hinged.values["head_sway_spring"] == pytest.approx(3390.1, abs=0.06)
    assert "head_joint" in {one.name for one in hinged.omissions}


@pytest.mark.parametrize("method", ["layered", "chang"])
def test_a_short_pile_is_warned_of(method):
    part = solved("normal-along", {"piles.length": 7.6, "pile_rules.lateral_springs": method})
    assert {f"short_pile_{method}", "short_for_axial_spring"} <= warned(part)


@pytest.mark.parametrize("seed", range(6))
def test_any_layout_and_type_balances_its_load_and_agrees_with_opensees(seed):
    random = np.random.default_rng(seed)
    piles = [
        {
            "y": 3 * x + random.choice([0, 0.05, 1]),
            "x": 3.0 * y,
            "batter_y": f"{random.choice([-12, 0, 8])} deg",
        }
        for x, y in random.permutation([(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)])[:7].tolist()
    ]
    changes = {
        "piles.layout": {"piles": piles},
        "piles.free_length": random.choice([0, 1.5]),
        "piles.tip": ("fixed", "hinged", "free")[seed % 3],
    }
    part = solved("level1-along", changes, list(TYPES)[seed])
    resultant = np.zeros(3)
    columns = [
        "row_position",
        "piles_in_row",
        "row_batter",
        "axial_force",
        "head_shear",
        "head_moment",
        "vertical_reaction",
    ]
    for x, count, batter, axial, shear, moment, down in part.tables["pile_heads"][columns].to_numpy():
        resultant += count * np.array([axial * sin(batter) + shear * cos(batter), down, down * x + moment])
    assert resultant == pytest.approx([7200, 16500, 33000])
    assert part.values["opensees_difference"] < 0.003


def test_a_list_of_piles_is_the_grid_that_it_lists(tmp_path):
    table = tmp_path / "piles.csv"
    rows = zip((5, 3, 1, -1, -3, -5), (10, 10, 0, 0, 0, -10), strict=True)
    lines = [f"{x},{y},{batter}" for x, batter in rows for y in (-2, 0, 2)]
    table.write_text("\n".join(["Y座標,X座標,Y方向斜角 (度)", *lines]), encoding="utf-8")
    listed, grid = weir({"piles.layout": {"piles": str(table)}}).piles.layout, weir().piles.layout
    for direction in ("transverse", "longitudinal"):
        assert listed.rows(direction) == grid.rows(direction)
        assert listed.spacing_across(direction) == 2
    assert grid.rows("transverse", -1)[0] == (-5, 3, pytest.approx(radians(-10)))


def test_each_segment_is_checked_under_its_own_peak():
    segments = [{"bottom": 3.1, "thickness": "12 mm"}, {"thickness": "6 mm"}]
    part = solved(ACROSS, {"piles.segments": segments})
    top, lower = (one for one in part.check_list if one.name == "pile_pipe_stress")
    along = part.tables["elastic_profiles"]
    moment = along[along.depth >= 3].bending_moment.abs().max()
    area, modulus = pi * (0.399**2 - 0.394**2), pi * (0.399**4 - 0.394**4) / (4 * 0.399)
    assert lower.demand == pytest.approx(part.values["max_pile_reaction"] / area + moment / modulus)
    assert (top.verdict, lower.verdict) == ("OK", "NG")


def test_liquefaction_softens_level_1_only_and_brings_an_intact_twin():
    changes = {"soil.layers[2].reduction": 0.0, "soil.layers[2].reduction_level1": 0.5, "level2": None}
    names = weir(changes).load_case_names()
    assert names[:3] == ["normal-along", "level1-along", "level1-along-intact"]
    weak, intact = solved(ACROSS, changes), solved(f"{ACROSS}-intact", changes)
    assert intact.values == solved(ACROSS).values
    assert weak.values["ultimate_pull_resistance"] == pytest.approx(pi * 0.8 * (_DRIVEN - 72))
    assert weak.tables["subgrade_reactions"].subgrade_reaction[1] == pytest.approx(27374.7, abs=0.06)
    assert solved("normal-along", changes).values == solved("normal-along").values


@pytest.mark.parametrize(
    ("changes", "pile_type", "field"),
    [
        ({"code": "highway-2025"}, "steel-pipe", "piles.type"),
        ({"code": "highway-2025"}, "cast-in-place", "loads"),
        ({"piles.tip_ratio": None}, "steel-pipe", "piles.tip_ratio"),
        ({"piles.tip_resistance": None}, "cast-in-place", "piles.tip_resistance"),
        ({"piles.length": 18}, "soil-cement", "piles.tip_resistance"),
        ({"piles.installation": None}, "steel-pipe", "piles.installation"),
        ({"piles.installation": "inner-excavation"}, "steel-pipe", "piles.tip_treatment"),
        ({"piles.pipe": None}, "steel-pipe", "piles.pipe"),
        ({"piles.wall_thickness": 0.1}, "steel-pipe", "piles.wall_thickness"),
        ({"piles.pipe.corrosion": "12 mm"}, "steel-pipe", "piles.segments[1].thickness"),
        (
            {"piles.segments": [{"tendons": TENDONS | {"area": "64 mm2"}}]},
            "phc",
            "piles.segments[1].tendons.area",
        ),
        ({"piles.wall_thickness": "60 mm"}, "rc", "piles.segments[1].bars[1].cover"),
        ({"piles.soil_cement.diameter": 0.8}, "soil-cement", "piles.soil_cement.diameter"),
        ({"piles.free_length": 26}, "steel-pipe", "piles.length"),
        ({"piles.layout.transverse.batter": ["10 deg"]}, "steel-pipe", "piles.layout.transverse.batter"),
        (
            {"piles.layout": {"piles": [{"y": 0, "x": 0}, {"y": 0.5, "x": 0.5}]}},
            "steel-pipe",
            "piles.layout.piles",
        ),
        ({"loads[4].relaxed_displacement": "29 mm"}, "steel-pipe", "loads[4].relaxed_displacement"),
        ({"loads[2].name": "Normal-Along"}, "steel-pipe", "loads[2].name"),
        ({"loads[2].name": "longitudinal-II-dry"}, "steel-pipe", "loads[2].name"),
        ({"joint.bars[1].radius": 0.5}, "steel-pipe", "joint.bars[1].radius"),
        ({"piles.head": "hinged"}, "steel-pipe", "joint"),
        ({"negative_friction.neutral_point": 26}, "steel-pipe", "negative_friction.neutral_point"),
        ({"loads": [], "level2": None}, "steel-pipe", "level2"),
    ],
)
def test_bad_input_names_its_field(changes, pile_type, field):
    with pytest.raises(InputError) as error:
        weir(changes, pile_type)
    assert field in [problem.field for problem in error.value.problems]


def test_loads_may_be_a_table(tmp_path):
    table = tmp_path / "loads.csv"
    table.write_text(
        "荷重ケース,荷重状態,方向,鉛直力 (kN),水平力,モーメント\n"
        + f"{ACROSS},地震時,流心直角方向,16500,5000,32000\n",
        encoding="cp932",
    )
    assert weir({"loads": str(table)}).loads == weir().loads[2:3]


def test_the_standards_printed_axa_breaks_equilibrium():
    case = weir()
    group = elastic_group(case.soil, case.piles, case.code, case.loads[1], case.pile_rules)
    matrix, load = footing_springs(group.rows, group.axial, group.springs), [7200, 16500, 33000]
    extra = sum(r.count * r.position * sin(r.batter) * (1 - cos(r.batter)) for r in group.rows)
    matrix[[0, 2], [2, 0]] += (group.axial - group.springs.sway) * extra
    movement = np.linalg.solve(matrix, load)
    axial, shear, moment = np.transpose(
        [head_forces(r, group.axial, group.springs, movement) for r in group.rows]
    )
    left = load - GroupResponse(*movement, axial, shear, moment).resultant(group.rows)
    assert abs(left[2]) == pytest.approx(283, abs=0.5)
    assert group.response.resultant(group.rows) == pytest.approx(load)
