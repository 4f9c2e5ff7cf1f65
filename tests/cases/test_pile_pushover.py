"""What the published pile example never reaches, against hand solutions."""

import math
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import taishin
from taishin.cases.files import EXAMPLES

EXAMPLE = EXAMPLES / "pier-pile-group" / "case.toml"
NAME = "transverse-II-dry"
GAMMA, DECK, PIER, FOOTING = 1.05, 4000, 2993.90, 3894.27
VERTICAL = GAMMA * (5300 + PIER + FOOTING + 560.25)
# For a pier coefficient of 1, while the footing's coefficient grows in step.
FORCE = GAMMA * (DECK + PIER + 0.70 / 1.75 * FOOTING)
MOMENT = GAMMA * (DECK * 13.8 + PIER * 7.557 + 0.70 / 1.75 * FOOTING * 1.1)
STIFFNESS = 2.5e6
CLAY = {"thickness": 45, "soil": "clay", "n_value": 10, "effective_unit_weight": 8, "cohesion": 4000}
SAND = {
    "thickness": 45,
    "soil": "sand",
    "n_value": 30,
    "effective_unit_weight": 9,
    "friction_angle": "30 deg",
}
BARS = {"bars": [{"count": 22, "size": "D32", "cover": 0.16}], "hoops": {"size": "D19", "spacing": 0.15}}


def unbreakable(stiffness=STIFFNESS):
    points = {"cracking": 1e5, "yield": 2e5, "ultimate": 3e5}
    curve = {f"{name}_moment": moment for name, moment in points.items()}
    return [
        BARS | {"curve": curve | {f"{name}_curvature": moment / stiffness for name, moment in points.items()}}
    ]


def case(changes):
    return taishin.load(EXAMPLE, {"level2.fine_element_length": 2} | changes)


def solved(changes, name=NAME):
    given = case(changes)
    return given.solve(name, given.build(name))


def check(part, name):
    [found] = [check for check in part.check_list if check.name == name]
    return found


@pytest.mark.parametrize("head", ["fixed", "hinged"])
def test_elastic_group_is_changs(head):
    changes = {"soil.layers": [CLAY], "piles.segments": unbreakable(), "piles.length": 40, "piles.head": head}
    small = {"seismic_coefficient": 0.175, "ground_coefficient": 0.07, "pier_coefficient": 1}
    part = solved(changes | {"level2.element_length": 0.2, "level2.transverse.type_ii": small})
    beta = (part.tables["ground"].level2_reaction[0] * 1.2 / (4 * STIFFNESS)) ** 0.25
    rocking = part.values["pile_axial_spring"] * 6 * 3.3**2
    pile = np.array(
        [[4 * beta**2, -2 * beta], [-2 * beta, 2]] if head == "fixed" else [[2 * beta**2, 0], [0, 0]]
    )
    sway, rotation = (
        np.linalg.solve(9 * STIFFNESS * beta * pile + np.diag([0, rocking]), [FORCE, MOMENT]) * 0.175
    )
    assert part.values["footing_displacement"] == pytest.approx(sway, rel=2e-3)
    assert part.values["footing_rotation"] == pytest.approx(rotation, rel=2e-3)
    assert part.values["inertia_point_displacement"] == pytest.approx(sway + 13.8 * rotation, rel=2e-3)


def test_yield_by_bearing_is_where_statics_puts_it():
    layout = {"longitudinal": {"rows": 6, "spacing": 3}, "transverse": {"rows": 2, "spacing": 6}}
    soil = CLAY | {"shaft_friction": 40}
    changes = {"soil.layers": [soil], "piles.segments": unbreakable(), "piles.head": "hinged"}
    part = solved(changes | {"piles.layout": layout, "piles.tip_resistance": 800})
    capacity = 800 * math.pi * 0.36 + math.pi * 1.2 * 40 * (19.9 - 1.2)
    coefficient = (capacity - VERTICAL / 12) * 6 * 6 / MOMENT
    assert part.values["yield_coefficient"] == pytest.approx(coefficient, rel=1e-4)
    # Statics allows no more, so the push to the response displacement is level.
    assert part.values["ductility"] == pytest.approx((1 + (0.666 * 1.75 / coefficient) ** 2) / 2, rel=1e-4)
    assert part.values["ductility"] > 1
    assert part.values["horizontal_force"] == pytest.approx(coefficient * FORCE, rel=1e-4)
    assert part.values["axial_forces"] == pytest.approx([VERTICAL / 6 - capacity, capacity], rel=1e-4)


def test_ductility_over_one_pushes_on_to_the_response_displacement():
    part = solved({"level2.damping_factor": 1, "level2.ductility_limit": 1.2})
    values = part.values
    ductility = (1 + (1.75 / values["yield_coefficient"]) ** 2) / 2
    assert values["state"] == "at_response_displacement"
    assert values["ductility"] == pytest.approx(ductility)
    assert values["inertia_point_displacement"] == pytest.approx(
        ductility * values["foundation_yield_displacement"]
    )
    assert 3 * part.tables["rows"].head_shear.sum() == pytest.approx(values["horizontal_force"], rel=1e-5)
    assert check(part, "shear").demand == values["horizontal_force"] > values["foundation_yield_force"]
    assert (check(part, "ductility").verdict, part.verdict) == ("NG", "NG")


def test_short_piles_plough_through_sand_at_its_limit():
    changes = {"soil.layers": [SAND], "soil.cover_thickness": 0, "piles.segments": unbreakable(1e8)}
    changes |= {"piles.length": 3.1, "piles.tip": "free", "piles.tip_resistance": 20000}
    part = solved(changes | {"level2.transverse.inertia_height": 1, "level2.pier_centroid": 1})
    phi, delta = math.radians(30), math.radians(-5)
    root = math.sqrt(math.sin(phi - delta) * math.sin(phi) / math.cos(delta))
    passive = math.cos(phi) ** 2 / (math.cos(delta) * (1 - root) ** 2) * 9 * 3**2 / 2
    strength = 3.05 / 1.2 * passive * 1.2 * 3 * (1 + 0.5 + 0.5)
    assert check(part, "foundation_strength").limit == pytest.approx(strength, rel=2e-3)
    assert (part.values["state"], part.verdict) == ("at_collapse", "NG")


def test_liquefaction_reduces_springs_limits_and_friction_by_motion_type():
    changes = {"soil.layers[2].reduction": 2 / 3, "soil.layers[2].reduction_type_ii": 1 / 3}
    for name, reduction in (("transverse-I-dry", 2 / 3), (NAME, 1 / 3)):
        part = solved(changes, name)
        bed = part.tables["ground"].iloc[2]
        assert bed.level2_reaction == pytest.approx(55449.6 * reduction, rel=1e-4)
        assert bed.leading_limit == pytest.approx(1148.69 * reduction, rel=1e-4)
        lost = math.pi * 1.2 * 600 * (1 - reduction)
        assert part.values["push_limit"] == pytest.approx(13775.26 - lost, rel=1e-5)


def test_yield_under_a_pier_without_ample_strength_is_ng():
    part = solved({"level2.transverse.type_ii.pier_strength": 6640})
    failed = check(part, "foundation_strength")
    assert failed.demand == pytest.approx(14171.42, rel=1e-6)
    assert (failed.limit, part.verdict) == (part.values["foundation_yield_force"], "NG")
    assert solved({"level2.transverse.type_ii.pier_strength": 6641}).verdict == "OK"


def test_yield_with_no_word_of_the_pier_is_incomplete():
    assert solved({"level2.transverse.type_ii.pier_strength": None}).verdict == "INCOMPLETE"


def test_sparse_hoops_fail_in_shear():
    part = solved({"piles.segments[1].hoops": {"size": "D13", "spacing": 0.3}}, "longitudinal-I-dry")
    hoops = 1.3 * 2 * 126.7e-6 * 345e3 * 0.927875 / (1.15 * 0.3)
    ultimate = part.tables["skeletons"].query("axial_force > 0").ultimate_moment.iloc[0]
    concrete = 669.06 + 10657.97 / 9 * 227.78 / ultimate
    assert check(part, "shear").limit == pytest.approx(9 * 0.85 * 0.95 * (concrete + hoops), rel=1e-4)
    assert part.verdict == "NG"


def test_a_dead_load_beyond_the_bearing_limit_is_ng():
    part = solved({"piles.tip_resistance": 100, "soil.layers": [CLAY | {"shaft_friction": 5}]})
    assert check(part, "dead_load_capacity").limit == pytest.approx(9 * part.values["push_limit"], rel=1e-4)
    assert part.verdict == "NG"


def test_an_analysis_that_does_not_converge_never_reads_ok():
    given = case({})
    model = given.build(NAME)
    model.stages[1].analysis = replace(model.stages[1].analysis, iterations=1, tolerance=1e-30)
    part = given.solve(NAME, model)
    assert "no convergence" in part.failure
    assert {part.verdict, *(check.verdict for check in part.check_list)} == {"FAILED"}


def test_an_eccentric_foundation_is_pushed_both_ways():
    changes = {"level2.transverse.eccentric_moment": 4000}
    assert f"{NAME}-reversed" in case(changes).load_case_names()
    forward, back = (solved(changes, f"transverse-I-dry{way}").values for way in ("", "-reversed"))
    assert forward["moment"] - back["moment"] == pytest.approx(2 * GAMMA * 4000)
    assert forward["axial_forces"][-1] > back["axial_forces"][-1]


def test_the_origin_need_not_be_on_a_row():
    shift, name = 0.2, "transverse-I-dry"
    places = {"positions": [-3.3 + shift, shift, 3.3 + shift]}
    moved = solved({"piles.layout.transverse": places}, name).values
    same = solved({"level2.transverse.eccentric_moment": -shift * VERTICAL / GAMMA}, name).values
    assert moved["axial_forces"] == pytest.approx(same["axial_forces"], rel=1e-5)


def test_the_exported_script_alone_gives_the_same_response(tmp_path):
    given = case({"level2.damping_factor": 1})
    script = tmp_path / "pushover-model.py"
    script.write_text(given.exported_model(NAME).script(), encoding="utf-8")
    assert "import taishin" not in script.read_text(encoding="utf-8")
    subprocess.run([sys.executable, "-I", script, tmp_path], check=True, capture_output=True)
    part = given.solve(NAME, given.build(NAME))
    for name, table in part.recorded.items():
        assert pd.read_csv(tmp_path / f"{name}.csv").to_numpy() == pytest.approx(table.to_numpy(), abs=1e-9)


def test_every_fault_is_listed_by_its_field():
    faults = {
        "piles.diametre": 1.2,
        "piles.concrete.strength": 24,
        "piles.steel.yield_strength": "345 mm",
        "piles.length": 30,
        "piles.layout.transverse.spacing": 1.0,
        "piles.segments[2].bars[1].cover": 0.7,
        "level2.transverse.type_i": {"seismic_coefficient": 1.3, "ground_coefficient": 0.45},
    }
    with pytest.raises(taishin.InputError) as raised:
        case(faults)
    listed = {problem.field for problem in raised.value.problems}
    renamed = {
        "piles.length": "soil.layers",
        "level2.transverse.type_i": "level2.transverse.type_i.pier_coefficient",
    }
    assert listed == {renamed.get(field, field) for field in faults}
    assert 'Did you mean "24 N/mm2"?' in str(raised.value)
