import pytest
from hypothesis import given
from hypothesis import strategies as st

from taishin.codes.pile_ductility import response_ductility


@given(st.floats(1, 6), st.one_of(st.floats(0, 1), st.floats(0, 1e-6)))
def test_the_bilinear_curve_holds_the_elastic_energy(demand, ratio):
    beyond = response_ductility(demand, 1.0, ratio) - 1
    assert 0.5 + beyond + ratio * beyond**2 / 2 == pytest.approx(demand**2 / 2, rel=1e-6)


@pytest.mark.parametrize(("ratio", "ductility"), [(0, 2.5), (0.05, 2.44761), (0.2, 2.32456), (1, 2)])
def test_twice_the_yield_coefficient(ratio, ductility):
    assert response_ductility(0.8, 0.4, ratio) == pytest.approx(ductility, abs=1e-5)


def test_below_yield_the_response_is_elastic():
    assert response_ductility(0.2, 0.4, 0.1) == 0.5
