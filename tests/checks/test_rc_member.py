import pytest

from taishin.checks.rc_member import check_bending, check_minimum_steel, check_shear
from taishin.closed_form.rc_section import RcSection
from taishin.codes.allowable_stress import AllowableStresses

LIMITS = AllowableStresses(24e3, "SD345")
AREA = 15.484e-4
WALL = RcSection.rectangle(1, 0.7, [(0.6, AREA)])


def verdicts(findings):
    return {check.name: check.verdict for check in findings[1]}


def test_bending_fails_once_the_bars_pass_their_limit():
    assert set(verdicts(check_bending(WALL, 153, LIMITS)).values()) == {"OK"}
    assert verdicts(check_bending(WALL, 155, LIMITS)) == {"concrete_stress": "OK", "steel_stress": "NG"}


def test_minimum_steel_gives_an_ultimate_moment_equal_to_the_cracking_moment():
    found, _ = check_minimum_steel(WALL, 100, 1, LIMITS)
    force = found["minimum_steel"] * 345e3
    assert force * (0.6 - force / (0.85 * 24e3) / 2) == pytest.approx(found["cracking_moment"])
    assert check_minimum_steel(WALL, 90, 1, LIMITS)[0]["minimum_steel"] == 5e-4
    thin = RcSection.rectangle(1, 0.7, [(0.6, 6e-4)])
    assert verdicts(check_minimum_steel(thin, 100, 1, LIMITS)) == {"minimum_steel": "NG"}


@pytest.mark.parametrize(
    ("shear", "stirrups", "expected"),
    [
        (160, None, {"shear_stress": "OK"}),
        (-190, None, {"shear_stress": "NG"}),
        (190, (5e-4, 0.5), {"shear_stress_with_stirrups": "OK", "required_stirrups": "OK"}),
        (400, (5e-4, 0.5), {"shear_stress_with_stirrups": "OK", "required_stirrups": "NG"}),
        (1100, (1e-2, 0.1), {"shear_stress_with_stirrups": "NG", "required_stirrups": "OK"}),
    ],
)
def test_shear_passes_from_the_concrete_to_the_stirrups(shear, stirrups, expected):
    assert verdicts(check_shear(shear, 1, 0.6, AREA, LIMITS, stirrups=stirrups)) == expected


def test_stirrups_that_a_crack_can_miss_do_not_pass():
    stirrups = check_shear(190, 1, 0.6, AREA, LIMITS, "wall", (5e-4, 0.8))[1][-1]
    assert stirrups.verdict == "INCOMPLETE"
    assert "800 mm" in str(stirrups.remark)
