"""The published moments of steel pipe piles."""

import pytest
from pile_cases import solved

from taishin.verification import steel_pipe as published


def test_published_values():
    assert [one.status for one in published.compare()] == ["within"] * 6


def test_a_case_gives_its_segments_those_moments():
    shaking = {"seismic_coefficient": 0.01, "ground_coefficient": 0, "pier_coefficient": 0.01}
    segments = [{"thickness": f"{wall} mm"} for wall in published.MOMENTS]
    changes = {
        "piles.segments": [segments[0] | {"bottom": 6}, segments[1] | {"bottom": 12}, segments[2]],
        "piles.pipe.yield_strength": "315 N/mm2",
        "level2.dead_reaction": 18 * published.AXIAL_FORCE - 9500 - 4000,
        "level2.longitudinal.type_ii": shaking,
        "level2.element_length": 2,
    }
    curves = solved("longitudinal-II-dry", changes, "soil-cement").tables["skeletons"]
    ours = curves[["yield_moment", "plastic_moment"]].to_numpy().ravel()
    assert ours == pytest.approx(
        [moment for pair in published.MOMENTS.values() for moment in pair], abs=published.MARGIN
    )
