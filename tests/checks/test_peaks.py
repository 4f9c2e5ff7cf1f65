import numpy as np
import pytest

from taishin.checks import check_bearing_displacement, check_residual_displacement

TIME = 0.01 * np.arange(2000)
HISTORY = 0.6 * np.exp(-0.2 * TIME) * np.sin(5 * TIME)


@pytest.mark.parametrize(
    "history", [HISTORY, np.abs(HISTORY), HISTORY + 0.7, HISTORY[::100], [HISTORY] * 3, [[0.1, 0.6]] * 3]
)
def test_a_history_is_not_averaged_as_if_it_were_many_waves(history):
    check = check_bearing_displacement(history, rubber_thickness=1.0)
    assert (check.verdict, check.demand) == ("INCOMPLETE", np.abs(history).max())
    assert "history" in str(check.remark)


def test_many_waves_are_still_averaged():
    check = check_bearing_displacement(np.linspace(0.2, 0.4, 30) * (-1) ** np.arange(30), 0.15)
    assert (check.verdict, check.demand) == ("OK", pytest.approx(0.3))
    residual = check_residual_displacement(np.linspace(0, 0.12, 30), height=10)
    assert (residual.verdict, residual.demand) == ("OK", pytest.approx(0.06))
