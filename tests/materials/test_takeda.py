from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from taishin.core.errors import InputError
from taishin.engine import Model
from taishin.materials.hysteretic import hysteretic_arguments
from taishin.materials.takeda import Takeda

# Slopes 10, 2.5 and 0.2. Takeda's unloading stiffness at yield is (10 + 20) / (1 + 5) = 5.
POINTS = (1.0, 10.0, 5.0, 20.0, 55.0, 30.0)
UNLOADINGS = ("takeda", "yield-secant", "initial")


def walk(path, **options):
    law = Takeda(POINTS, **{"exponent": 0.5} | options)
    return [law.move(deformation) for deformation in path]


def test_it_is_elastic_until_cracking_then_follows_the_skeleton():
    assert walk([0.5, -1, 0.3, 3, 5, 20, 105]) == pytest.approx([5, -10, 3, 15, 20, 23, 40])


def test_before_yield_it_unloads_towards_the_opposite_cracking_point():
    # From (3, 15) at 25 / 4, then down the skeleton; from (-2, -12.5) at 22.5 / 3 to zero at -1/3.
    assert walk([3, 1, -1, -2, -1 / 3, 4 / 3, 3]) == pytest.approx(
        [15, 2.5, -10, -12.5, 0, 7.5, 15], abs=1e-12
    )


def test_a_loop_after_yield():
    # At μ = 4, Ku = 2.5 and the moment is zero at 10.8. The uncracked side is reached by way of Mc, at 6.8.
    path = [20, 16, 18, 21, 20]
    assert walk(path)[:4] == pytest.approx([23, 13, 18, 23.2]), "reloading retraces the line"
    path = [20, 10.8, 6.8, 0.9, -5, -20, -10.8, 4.6, 20]
    assert walk(path) == pytest.approx([23, 0, -10, -15, -20, -23, 0, 11.5, 23], abs=1e-12)


def test_a_cracked_side_heads_straight_for_its_yield_point():
    assert walk([-2, 20, 10.8, 2.9, -5])[2:] == pytest.approx([0, -10, -20], abs=1e-12)


def test_inner_loops_head_for_the_last_reversal_then_the_earlier_ones():
    # A reverses at (4.6, 11.5) and is at zero at 0; B at (-10, -11.5), with zero at -5.4.
    start = [20, -20, 4.6, -10]
    assert walk(start)[2:] == pytest.approx([11.5, -11.5])
    assert walk([*start, -0.4, 4.6, 12.3, 20])[4:] == pytest.approx([5.75, 11.5, 17.25, 23])
    # C reverses at (-0.4, 5.75), with zero at -2.7: back through B, and on to the extreme.
    assert walk([*start, -0.4, -6.35, -10, -15])[5:] == pytest.approx([-5.75, -11.5, -17.25])
    assert walk([*start, 7.3], inner_loops=False)[-1] == pytest.approx(11.5)


def test_a_reversal_outlives_what_happens_on_the_other_side():
    # B at (-10, -11.5) is still the target from zero at 10.8, though A was passed on the way to the extreme.
    path = [20, -20, 4.6, -10, 20, 0.4, -10, -15]
    assert walk(path)[5:] == pytest.approx([-5.75, -11.5, -17.25])
    # Once passed it is forgotten: from the extreme at -20, and back from zero at 10.8 straight to it.
    assert walk([*path, -20, 20, -4.6])[-1] == pytest.approx(-11.5)


def test_a_ripple_near_zero_moment_does_not_make_the_spring_slip():
    # Zero moment is passed at 10.8, and again after a ripple of 0.1. Then it goes to -20, with zero at -10.8.
    path = [-20, 20, 10.7, 10.9, -20, 4.6]
    assert walk(path)[-1] == pytest.approx(11.5)


@pytest.mark.parametrize(
    ("unloading", "slope"), [("takeda", 2.5), ("yield-secant", 2), ("initial", 10 / 20**0.5)]
)
def test_the_variants_of_unloading(unloading, slope):
    assert walk([20, 19], unloading=unloading)[1] == pytest.approx(23 - slope)


@pytest.mark.parametrize("unloading", UNLOADINGS)
def test_the_stock_material_unloads_alike_at_the_matched_ductility(unloading):
    model = Model()
    tag = model.material("Hysteretic", *hysteretic_arguments(POINTS, 0.5, unloading, 4.0))
    ops = model.build()
    ops.testUniaxialMaterial(tag)
    for deformation in (20.0, 19.0):
        ops.setStrain(deformation)
    assert ops.getStress() == pytest.approx(walk([20, 19], unloading=unloading)[1])


reaches = st.floats(-1, 1).map(lambda share: 40 * share**3) | st.sampled_from(
    [0.0, 1.0, -1.0, 5.0, -5.0, 20.0]
)
paths = st.lists(reaches, min_size=1, max_size=14)
rules = st.fixed_dictionaries(
    {"exponent": st.floats(0, 1), "unloading": st.sampled_from(UNLOADINGS), "inner_loops": st.booleans()}
)


def finely(path, count=60):
    return np.concatenate([np.linspace(a, b, count) for a, b in pairwise(path)])


@given(paths, rules)
def test_it_is_continuous_rises_and_is_blind_to_the_size_of_a_step(path, rule):
    fine = finely([0.0, *path])
    moments = np.array(walk(fine.tolist(), **rule))
    assert (np.abs(np.diff(moments)) <= 10 * np.abs(np.diff(fine)) + 1e-8).all()
    assert (np.diff(moments) * np.diff(fine) >= -1e-9).all()
    assert moments[59::60] == pytest.approx(walk(path, **rule), abs=1e-7)


@given(paths, rules)
def test_it_stays_within_the_skeleton(path, rule):
    fine = finely([0.0, *path])
    bound = np.interp(np.maximum.accumulate(np.abs(fine)), [0, 1, 5, 55], [0, 10, 20, 30])
    assert (np.abs(walk(fine.tolist(), **rule)) <= bound + 1e-8).all()


@given(paths, paths, rules)
def test_a_closed_cycle_creates_no_energy(history, cycle, rule):
    law = Takeda(POINTS, **rule)
    for deformation in [*history, *cycle * 40]:
        law.move(deformation)
    fine = finely([cycle[-1], *cycle], 400)
    moments = np.array([law.move(deformation) for deformation in fine.tolist()])
    assert (moments[1:] + moments[:-1]) / 2 @ np.diff(fine) >= -1e-4 * np.ptp(fine) * np.ptp(moments) - 1e-9


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"points": (0.01, 100, 0.001, 300, 0.1, 330)}, "deformations that grow"),
        ({"points": (0.001, 300, 0.01, 100, 0.1, 330)}, "no fall of moment"),
        ({"points": (0.001, 100, 0.01, np.nan, 0.1, 330)}, "all positive"),
        ({"points": (0.001, 100, 0.002, 300, 0.1, 330)}, "steeper than the first"),
        ({"points": [(0.001, 100), (0.01, 300), (0.1, 330)]}, "six numbers"),
        ({"points": POINTS[:4]}, "six numbers"),
        ({"exponent": -0.4}, "0 or more"),
        ({"unloading": "secant"}, 'Did you mean "yield-secant"'),
    ],
)
def test_a_rule_that_is_none_is_refused(given, words):
    with pytest.raises(InputError, match=words):
        Takeda(**{"points": POINTS} | given)


@pytest.mark.parametrize("deformation", [np.nan, np.inf, -np.inf])
def test_a_deformation_that_is_not_finite_is_refused(deformation):
    with pytest.raises(InputError, match="finite"):
        Takeda(POINTS).move(deformation)
