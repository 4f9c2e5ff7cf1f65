import numpy as np
import pytest

from taishin.builders.wall_plate import plate_forces, wall_model
from taishin.closed_form.earth_pressure import PressureProfile
from taishin.closed_form.wall_strips import Panel


def solved(span, height, pressures, divisions=24, poisson_ratio=1 / 6):
    model = wall_model(
        Panel(span, height, 0.7, PressureProfile([0, height], pressures)), divisions, poisson_ratio
    )
    return plate_forces(model, model.solve().finished())


# M/(p l²) from a Ritz series with ν = 1/6: side edge and centre at mid-height, free edge, base.
@pytest.mark.parametrize(
    ("aspect", "top", "series"),
    [
        (0.5, 1, (0.0322, 0.0116, 0.0251, 0.0513)),
        (0.5, 0, (0.0124, 0.0040, 0.0068, 0.0215)),
        (1.0, 1, (0.0660, 0.0304, 0.0429, 0.0565)),
        (1.0, 0, (0.0298, 0.0129, 0.0094, 0.0350)),
        (2.0, 1, (0.0828, 0.0411, 0.0433, 0.0569)),
        (2.0, 0, (0.0415, 0.0204, 0.0047, 0.0458)),
    ],
)
def test_moments_agree_with_a_series_solution(aspect, top, series):
    plate = solved(1, aspect, [1, top])
    across, middle = plate.horizontal, len(plate.y) // 2
    found = -across[middle, 0], across[middle, -1], across[-1, -1], -plate.vertical[0, -1]
    assert found == pytest.approx(series, rel=0.01, abs=5e-5)


def test_a_long_low_wall_is_a_cantilever_and_a_tall_one_a_fixed_beam():
    low = solved(40, 2, [10, 10], 8).at_points()["E"]
    assert low == pytest.approx((10 * 2**2 / 2, 10 * 2), rel=0.005)
    tall = solved(2, 40, [10, 10], 16).at_points()
    assert tall["A"] == pytest.approx((10 * 2**2 / 12, 10), rel=0.005)
    assert tall["A'"].moment == pytest.approx(10 * 2**2 / 24, rel=0.01)


def test_the_edges_carry_the_load_and_the_peaks_cover_the_points():
    plate = solved(6, 9, [80, 10], 12)
    side, base = (
        np.sum((shear[1:] + shear[:-1]) / 2 * np.diff(along))
        for shear, along in ((plate.side_shear, plate.y), (plate.base_shear, plate.x))
    )
    corner = plate.side_shear[0] * plate.y[1] / 2  # both edges hold it
    assert side + base - corner == pytest.approx(45 * 9 * 3)
    peaks = plate.peaks()
    assert all(peaks[point].moment >= found.moment for point, found in plate.at_points().items())
    assert max(peaks[point].moment for point in "ABC") == pytest.approx(-plate.horizontal[:, 0].min())


def test_the_peak_shear_settles_although_the_top_corner_is_singular():
    coarse, fine = (solved(6, 6, [10, 10], divisions).peaks()["A"].shear for divisions in (18, 30))
    assert coarse == pytest.approx(fine, rel=0.02)
