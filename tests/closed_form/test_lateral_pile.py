import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from taishin.closed_form.lateral_pile import MOMENT, SHEAR, LayeredPile, PileSpan, chang_springs
from taishin.closed_form.pile_group import PileRow, footing_springs, solve_group
from taishin.core.errors import InputError

EI, BED = 421203.2, 3910.7 * 0.8
BETA = (BED / (4 * EI)) ** 0.25


@pytest.mark.parametrize("tip", ["fixed", "hinged", "free"])
@pytest.mark.parametrize("head", ["fixed", "hinged"])
@pytest.mark.parametrize("free_length", [0, 2, 5])
def test_a_very_long_pile_is_changs(free_length, head, tip):
    spans = [PileSpan(free_length, EI, 0)] * bool(free_length) + [PileSpan(150 / BETA, EI, BED)]
    assert LayeredPile(spans, tip).springs(head) == pytest.approx(
        chang_springs(EI, BETA, free_length, head), rel=1e-10
    )


def test_a_pile_without_soil_is_a_cantilever():
    springs = LayeredPile([PileSpan(1e-7, EI, 0), PileSpan(4 - 1e-7, EI, 0)], "fixed").springs()
    assert springs == pytest.approx([12 * EI / 4**3, 6 * EI / 4**2, 4 * EI / 4])


def test_a_short_stiff_pile_is_a_rigid_body():
    springs = LayeredPile([PileSpan(2, 1e12, BED)], "free").springs()
    assert springs == pytest.approx([BED * 2, BED * 2**2 / 2, BED * 2**3 / 3], rel=1e-6)


def test_the_peak_under_a_hinged_head_is_changs():
    peak = LayeredPile([PileSpan(100, EI, BED)]).loaded(100).peak()
    assert peak.depth == pytest.approx(np.pi / 4 / BETA)
    assert peak.value == pytest.approx(100 / BETA * np.exp(-np.pi / 4) * np.sin(np.pi / 4))


SPANS = st.lists(
    st.builds(PileSpan, st.floats(0.2, 12), st.floats(1e4, 1e7), st.floats(1e3, 3e5)), min_size=1, max_size=5
)


@given(SPANS, st.sampled_from(["fixed", "hinged", "free"]), st.floats(-5, 5))
def test_the_soil_balances_the_head_and_no_depth_beats_the_peak(spans, tip, arm):
    pile = LayeredPile(spans, tip)
    profile = pile.loaded(100, 100 * arm)
    points, weights = np.polynomial.legendre.leggauss(8)
    lengths = np.diff(pile.edges)[:, None]
    depths = (pile.edges[:-1, None] + lengths * (points + 1) / 2).ravel()
    forces = profile.at(depths)[:, 0] * (profile.bed[:, None] * lengths * weights / 2).ravel()
    _, _, moment, shear = profile.at(pile.length)[0]
    assert forces.sum() + shear == pytest.approx(100, abs=1e-5)
    assert 100 * (arm + pile.length) - forces @ (pile.length - depths) == pytest.approx(moment, abs=1e-4)
    dense = np.abs(profile.at(np.linspace(0, pile.length, 500)))
    for component in (MOMENT, SHEAR):
        assert dense[:, component].max() <= abs(profile.peak(component).value) * (1 + 1e-6)


def test_a_pile_that_nothing_holds_is_refused():
    with pytest.raises(InputError, match="No soil holds"):
        LayeredPile([PileSpan(10, EI, 0)], "hinged")


def test_the_footing_springs_are_the_corrected_equations():
    x, angle, kv = 3.0, 0.2, 2e5
    k1, k2, k4 = springs = chang_springs(EI, BETA, 1.0)
    s, c = np.sin(angle), np.cos(angle)
    q = kv * c**2 + k1 * s**2
    xy, xa, ya = (kv - k1) * s * c, (kv - k1) * x * s * c - k2 * c, q * x + k2 * s
    expected = [[k1 * c**2 + kv * s**2, xy, xa], [xy, q, ya], [xa, ya, q * x**2 + 2 * k2 * x * s + k4]]
    assert footing_springs([PileRow(x, 2, angle)], kv, springs) == pytest.approx(2 * np.array(expected))


def test_one_row_of_hinged_piles_is_a_mechanism():
    springs = chang_springs(EI, BETA, head="hinged")
    for position in (0.0, 1.0):
        with pytest.raises(InputError, match="turning"):
            solve_group([PileRow(position, 3)], 2e5, springs, vertical_force=1, horizontal_force=1, moment=1)
