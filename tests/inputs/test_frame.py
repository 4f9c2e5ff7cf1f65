import pytest
from frames import RIGID, pier

from taishin import InputError
from taishin.inputs.dynamics import Damping
from taishin.inputs.frame import Frame, Node


def changed(table, index, **fields):
    tables = pier()
    rows = tables[table]
    if index is None:
        rows.append(fields)
    else:
        rows[index] = {key: value for key, value in (rows[index] | fields).items() if value is not None}
    return tables


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (changed("nodes", None, name="stray", x=5, y=5), r"nodes\[7\]: node stray is loose"),
        (changed("nodes", 3, y=0.4), "beam upper has zero length: nodes over and foot"),
        (changed("beams", 0, end="base"), "lower has node base at both ends"),
        (changed("beams", 0, end="undr"), 'names node "undr", which is not in nodes'),
        (changed("beams", 0, support="p"), '"p" is not in supports'),
        (changed("beams", None, name="soil", start="base", end="foot", **RIGID), '"soil" is used twice'),
        (changed("nodes", 5, y=9), "joins nodes deck and top, which are 1 m apart"),
        (changed("nodes", 5, fixed=None), "mechanism: node deck can turn"),
        (changed("soil_springs", 0, rotational=0), "mechanism: node (top|deck) can move in X"),
        (changed("soil_springs", 0, vertical=0), "mechanism: node base can move in Y"),
        (
            changed("bearings", 0, kind="free", stiffness=None, rubber_thickness=None),
            "node deck can move in X",
        ),
        (changed("bearings", 0, stiffness=None), "is needed for a rubber bearing"),
        (changed("bearings", 0, support=None), "Name the pier or abutment of pad"),
        (changed("supports", 0, height=None), "P has a hinge, so give it a height"),
        (changed("hinges", 0, length=7), "less than the pier's cracked length"),
        (changed("hinges", 0, length=None), r"hinges\[1\].length: is missing"),
        (changed("hinges", 0, yield_rotation=0.002), "yield_rotation: is one too many"),
        (changed("nonlinear_beams", 0, yield_moment=2000), "must be more than cracking_moment"),
        (changed("nonlinear_beams", 0, yield_curvature=2e-4), "no softer after cracking"),
        (changed("nonlinear_beams", 0, ultimate_moment_i=9000), "must be at least yield_moment"),
        (changed("nonlinear_beams", 0, ultimate_curvature_ii=1e-3), "must be more than yield_curvature"),
        (pier() | {"nodes": [node | {"weight": 0} for node in pier()["nodes"]]}, "no weight that can move"),
    ],
)
def test_a_frame_that_cannot_stand_is_refused_by_name(tables, words):
    with pytest.raises(InputError, match=words):
        Frame(**tables)


def test_a_number_names_one_node_however_it_is_written():
    assert [Node(name=name, x=0, y=0).name for name in (12, 12.0, "12.0", "12.10")] == [
        "12",
        "12",
        "12",
        "12.10",
    ]


def test_a_soft_spring_beside_stiff_members_is_no_mechanism():
    assert Frame(**changed("soil_springs", 0, rotational=1e-3)).soil_springs[0].rotational == 1e-3


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"modes": [2, 2]}, "names one mode twice"),
        ({"mass_factor": 0.2}, "Give both"),
        ({"modes": [1, 2], "mass_factor": 0.2, "stiffness_factor": 0}, "cannot be given with modes"),
    ],
)
def test_damping_is_given_one_way(given, words):
    with pytest.raises(InputError, match=words):
        Damping(**given)
