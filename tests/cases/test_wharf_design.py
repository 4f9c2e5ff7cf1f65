"""A wharf's design points, checks, refusals, figures and exported script."""

import subprocess
import sys
from dataclasses import replace
from math import sqrt

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from wharves import SQUASH, STIFF, events, ground, segment, solved, warned, wharf

from taishin.checks.pushover_curve import first_crossing, log_log_kink
from taishin.core.errors import InputError
from taishin.core.text import catalogue
from taishin.reports.figures import wharf as figures

approx = pytest.approx
SOFT = {"soils": {"site": ground(2e4, 600)}, "embedded": 10, "weight": 700}
FAR = {"displacement": 0.4, "step": 0.02}
WEAK_CURVE = [{"curvature": c, "moment": m} for c, m in ((1e-4, 200), (0.002, 400), (0.2, 500))]
WEAK_BEAM = {"width": 1, "modulus": 2.5e7, "inertia": 1000, "curve": WEAK_CURVE}


def soft(**changes):
    return wharf(**SOFT | {"push": FAR} | changes)


def verdicts(part):
    return [str(check.verdict) for check in part.check_list]


@pytest.fixture(scope="module")
def part():
    return solved(soft())


@pytest.mark.parametrize("end", [0.12, 0.3])
def test_the_kink_of_known_curves_wherever_they_end(end):
    sways = np.linspace(0, 0.3, 601)
    assert log_log_kink(sways, np.minimum(sways, 0.07), end) == approx(0.07, rel=0.003)
    # The slope of a hyperbola on log-log axes is 1/2 at half of its strength.
    assert log_log_kink(sways, sways / (0.07 + sways), end) == approx(0.07, rel=0.003)
    assert log_log_kink(sways, 5 * sways, 0.3) == 0.3


def test_a_limit_is_found_on_the_line_that_led_to_it():
    assert first_crossing([0, 0.4, 0.8, 1.0], [0, 1, 2, 3]) == approx(2.5)
    assert first_crossing([0, 0.1, 0.2, 1.8], [0, 1, 2, 3]) == approx(2.5)
    assert first_crossing([0, 0.5], [0, 1]) is None


def test_the_automatic_points_and_the_capacity(part):
    values, hinges = part.values, events(part, "plastic_hinge")
    assert hinges.place_on_member.tolist() == ["at_head", "at_head", "below_ground", "below_ground"]
    assert values["ultimate_force"] == hinges.force.iloc[2]
    assert values["elastic_limit_force"] == approx(hinges.force.iloc[1], rel=0.03)
    py, dy, pu, du = (
        values[f"{p}_{q}"] for p in ("elastic_limit", "ultimate") for q in ("force", "displacement")
    )
    slope, mu = (pu - py) / (du - dy) / (py / dy), 2.1875
    by_class = [sqrt(2 * mu - 1 + slope * (mu - 1) ** 2), sqrt(1.6), sqrt(2.2), sqrt(3.6)]
    assert (part.tables["importance_classes"].seismic_capacity / py).tolist() == approx(by_class, rel=1e-4)
    assert values["seismic_capacity"] == approx(py * by_class[0], rel=1e-4)
    assert values["response_displacement"] == approx(dy * 0.2 * 1400 / py, rel=1e-4)
    assert part.verdict == "OK"


def test_at_a_design_force_of_ra_the_response_uses_the_allowable_ductility(part):
    coefficient = 1.001 * part.values["seismic_capacity"] / 1400
    over = solved(soft(design={"seismic_coefficient": coefficient}))
    assert over.values["ductility"] == approx(2.1875, rel=0.003)
    assert over.check_list[0].verdict == "NG"


def test_chosen_points_replace_the_automatic_ones(part):
    points = {
        "elastic_limit": {"displacement": "70 mm", "force": 1029.6},
        "ultimate": {"displacement": "257.5 mm", "force": 1557.6},
    }
    chosen = solved(soft(design={"landward": points}))
    assert chosen.tables["importance_classes"].seismic_capacity[:2].tolist() == approx([1967, 1302], rel=1e-3)
    assert chosen.values["automatic_elastic_limit_force"] == part.values["elastic_limit_force"]
    assert "rule_elastic_limit" not in chosen.rules


def test_a_bent_that_is_spent_early_fails_although_ra_passes():
    hinged = solved(wharf(kind={"head": "hinged"}, weight=700, design={"seismic_coefficient": 0.7}))
    assert verdicts(hinged)[:2] == ["OK", "NG"]
    assert "wharf_ductility_not_available" in warned(hinged)


@pytest.mark.parametrize(("top", "second"), [(-4.5, "at_head"), (-0.5, "above_ground")])
def test_a_second_hinge_above_the_ground_is_the_ultimate_point_wherever_the_first_is(top, second):
    piles = [{"position": 0, "ground_level": -6}, {"position": 60, "ground_level": -12}]
    thinned = solved(wharf(free=12, piles=piles, corrosion=[{"top": top, "bottom": -5.5, "loss": "5 mm"}]))
    hinges = events(thinned, "plastic_hinge").query("pile == 1")
    assert hinges.place_on_member.tolist() == ["above_ground", second]
    assert thinned.values["ultimate_basis"] == "ultimate_second_hinge"
    assert thinned.values["ultimate_force"] == hinges.force.iloc[1]


def test_corrosion_that_a_given_law_does_not_follow_is_warned_of():
    given = {"pipe": {"law": "points", "curve": WEAK_CURVE}, "push": {"displacement": 0.002}}
    assert "wharf_corrosion_not_in_law" in warned(solved(wharf(corrosion=[{"loss": "2 mm"}], **given)))
    assert "wharf_corrosion_not_in_law" not in warned(solved(wharf(**given)))


def test_local_buckling_can_fail():
    thin = solved(
        soft(pipe={"thickness": 0.006}, design={"seismic_coefficient": 0.6, "allowable_ductility": 6})
    )
    assert (verdicts(thin)[0], verdicts(thin)[2:]) == ("OK", ["NG", "NG"])


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"push": {"displacement": 0.02}}, "wharf_push_too_short"),
        ({"push": {"displacement": 0.002}}, "wharf_push_too_short"),
        ({"pipe": {"law": "linear"}}, "wharf_linear_pile_hinges"),
        ({"deck": {"beam": WEAK_BEAM}}, "wharf_linear_deck_yields"),
        (
            {"design": {"landward": {"elastic_limit": {"displacement": 0.05, "force": 900}}}},
            "wharf_point_above_curve",
        ),
    ],
)
def test_what_cannot_be_judged_is_incomplete(changes, warning):
    doubtful = solved(soft(**changes))
    assert set(verdicts(doubtful)) == {"INCOMPLETE"}
    assert warning in warned(doubtful)


def test_ground_movement_that_hinges_a_pile_in_the_ground_leaves_no_capacity():
    shift = {"profile": [{"level": -10, "displacement": 0.5}, {"level": -11, "displacement": 0}]}
    spent = solved(soft(loads={"ground": [shift]}, push={"displacement": 0.02}))
    assert (spent.values["seismic_capacity"], spent.verdict) == (0, "NG")


def test_a_ground_that_moves_as_one_body_changes_no_check(part):
    moved = solved(soft(loads={"ground": [{"profile": [{"level": 0, "displacement": -0.5}]}]}))
    assert moved.values["ultimate_displacement"] == approx(
        part.values["ultimate_displacement"] - 0.5, abs=1e-4
    )
    assert moved.checks.ratio.tolist() == approx(part.checks.ratio.tolist(), rel=1e-3)


def test_a_bent_that_buckles_under_its_weight_has_no_capacity():
    slender = solved(wharf((0,), free=25, weight=3000, push={"p_delta": True}))
    assert (slender.values["seismic_capacity"], slender.verdict) == (0, "NG")


def test_batter_piles_get_no_simplified_method():
    raked = solved(soft(piles=[{"position": 6 * n, "ground_level": -6, "batter": "5 deg"} for n in (0, 1)]))
    assert "wharf_simplified_not_for_batter" in warned(raked)
    assert "simplified_elastic_limit" not in raked.values


@pytest.mark.parametrize("converged", [0, 30])
def test_a_push_that_fails_keeps_its_curve_and_is_never_ok(converged):
    case = soft()
    model = case.build("landward")
    push = model.stages[1]
    push.analysis = replace(push.analysis, targets=push.analysis.targets[:converged] or [1e-3])
    if converged:
        model.stage(replace(push.analysis, control=(10**6, 1)))
    else:
        push.analysis = replace(push.analysis, control=(10**6, 1))
    failed = case.solve("landward", model)
    assert failed.verdict == "FAILED"
    assert set(verdicts(failed)) <= {"FAILED"}
    assert len(failed.values.get("curve", {"force": [0]})["force"]) == converged + 1


def test_the_simplified_method_is_flagged_only_where_it_is_unsafe(part):
    safe = solved(soft(rules={"fixity_depth": 6}))
    assert not safe.values["simplified_is_unsafe"]
    assert not warned(safe)
    unsafe = solved(soft(rules={"fixity_depth": 0}))
    assert unsafe.values["simplified_elastic_limit_ratio"] > 1
    assert "wharf_simplified_unsafe" in warned(unsafe)


@pytest.mark.parametrize("law", ["chen", "trilinear"])
@pytest.mark.parametrize(
    ("ratio", "when"), [(0.62, "under the permanent loads"), (0.57, "before the ultimate")]
)
def test_a_law_is_refused_beyond_its_axial_ratio(law, ratio, when):
    with pytest.raises(
        InputError, match=rf'segments\[1\].law: "{law}" cannot .*{when}.* passes 0.6.*"fiber"'
    ):
        solved(wharf((0, 2), pipe={"law": law}, weight=ratio * SQUASH))


def test_a_law_that_is_outgrown_after_the_ultimate_point_ends_the_push():
    piles = [{"position": 0, "ground_level": -9}, {"position": 2, "ground_level": -3}]
    ended = solved(wharf(free=9, piles=piles, pipe={"law": "trilinear"}, weight=0.39 * SQUASH))
    assert "wharf_law_outgrown" in warned(ended)
    assert ended.values["ultimate_displacement"] < ended.values["curve"]["displacement"][-1] < 0.15


SLIPPERY = {"method": "given", "layers": [ground()["layers"][0] | {"shaft_friction": 0}]}
FALLING = [{"curvature": c, "moment": m} for c, m in ((0.003, 1200), (0.005, 1500), (0.01, 1400))]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"pipe": {"law": "points", "curve": FALLING}}, r"curve\[3\].moment: falls"),
        ({"pipe": {"thickness": 12}}, 'Did you mean "12 mm"'),
        ({"corrosion": [{"loss": "12 mm"}]}, r"piles\[1\]: corrosion eats through"),
        ({"free": -2, "embedded": 10}, "above the soffit"),
        ({"embedded": 70}, "its soil ends at -66 m"),
        ({"positions": (6, 0)}, "List them from the sea"),
        ({"positions": (0,), "kind": {"head": "hinged"}}, "the deck spins"),
        ({"soils": {"site": ground(0)}}, "no lateral support"),
        ({"kind": {"axial": {"tip_resistance": 0}}, "soils": {"site": SLIPPERY}}, "gets no bearing"),
        ({"slope": {"toe_position": 0, "toe_level": -9, "gradient": 2}}, "slope: is not used"),
        ({"soils": {"site": ground() | {"surcharge": 10}}}, "surcharge: is not used"),
        ({"weight": 0}, "put no weight"),
        ({"loads": {"span": [{"span": 2, "intensity": 1}]}}, "there is no span 2"),
        ({"deck": {"model": "nonlinear"}}, "needs a curve or a section"),
        ({"design": {"seaward": {"ultimate": {"displacement": 0.1}}}}, "design.seaward: is not used"),
        ({"design": {"landward": {"ultimate": {"displacement": 0.2}}}}, "is off the curve"),
        ({"design": {"landward": {"elastic_limit": {"displacement": 0.1}}}}, "is not before the ultimate"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(InputError, match=words):
        solved(wharf(**changes))


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"kind": {"axial": STIFF | {"push_limit": 90}}}, "wharf_permanent_support"),
        ({"weight": 7500, "pipe": {"law": "linear"}}, "wharf_permanent_squash"),
        ({"weight": 7500}, "wharf_permanent_squash"),
    ],
)
def test_a_bent_that_cannot_stand_is_ng(changes, name):
    part = solved(wharf(**changes))
    assert part.verdict == "NG"
    assert {check.name for check in part.check_list if check.verdict == "NG"} == {name}


def test_every_key_of_a_result_has_its_words(part):
    keys = {*part.values, *part.tables, *part.rules, *(check.name for check in part.check_list)}
    keys |= {key for step in part.steps for key in (step.name, step.source, step.topic) if key}
    for table in part.tables.values():
        keys |= {*table, *table.select_dtypes(exclude="number").to_numpy().ravel()}
    assert keys - set(catalogue()) == {"curve"} - set(catalogue())


def test_figures_show_the_result(part):
    ax = figures.wharf_elevation(part, Figure().subplots(), "ja")
    assert [words.get_text() for words in ax.texts if words.get_text().isdigit()] == ["1", "2", "3", "4"]
    curve = figures.wharf_pushover(part, Figure().subplots()).lines[0]
    assert curve.get_ydata().tolist() == part.values["curve"]["force"]
    heads = part.tables["pile_heads"].query("step == 40")
    for quantity in ("bending_moment", "shear_force"):
        ax = figures.wharf_profile(part, Figure().subplots(), quantity=quantity, step=40)
        assert ax.lines[0].get_xdata()[0] == heads[quantity].iloc[0]
    with pytest.raises(InputError, match="The steps run from 0"):
        figures.wharf_profile(part, step=1000)


def test_the_exported_script_follows_the_axial_force_too(tmp_path):
    kind = {"segments": [segment(4, law="chen"), segment(4)]}
    model = wharf((0, 2), weight=2000, kind=kind).build("landward")
    (tmp_path / "bent.py").write_text(model.script(), encoding="utf-8")
    subprocess.run([sys.executable, "-I", "bent.py"], cwd=tmp_path, check=True, capture_output=True)
    assert pd.read_csv(tmp_path / "bent" / "joints.csv").to_numpy() == approx(
        model.solve()["joints"].to_numpy()
    )
