import pytest

from taishin.core.errors import InputError
from taishin.engine import Model, Push
from taishin.inputs.pipe import Pipe
from taishin.materials.pipe import add_pipe_fibers, pipe_section

SECTION = pipe_section(Pipe(diameter=0.8, thickness=0.012, yield_strength=235e3))


def test_tension_weakens_a_pipe_as_compression_does():
    for moment in (SECTION.yield_moment, SECTION.plastic_moment):
        assert moment(-959.9) == moment(959.9) < moment(0)


def test_corrosion_on_both_faces_leaves_a_smaller_pipe():
    worn = Pipe(diameter=0.804, thickness=0.015, yield_strength=235e3, corrosion=0.002, inner_corrosion=0.001)
    assert vars(pipe_section(worn)) == pytest.approx(vars(SECTION))


@pytest.mark.parametrize("ratio", [0, 0.3, 0.6])
def test_fibers_give_the_stiffness_and_the_plastic_moment(ratio):
    model, force = Model(), ratio * SECTION.squash_load
    held, free = model.node(0, 0, fix=(1, 1, 1)), model.node(0, 0, fix=(0, 1, 0))
    model.element("zeroLengthSection", held, free, add_pipe_fibers(model, SECTION, hardening=1e-7))
    model.stage(Push("axial")).load(free, -force, 0, 0)
    curvatures = [step * 5e-4 for step in range(1, 161)]
    model.stage(Push("bend", curvatures, (free, 3))).load(free, 0, 0, 1)
    moments = model.solve().finished().times
    assert moments[1] / curvatures[0] == pytest.approx(SECTION.bending_stiffness)
    assert moments[-1] == pytest.approx(SECTION.plastic_moment(force), rel=0.005)


def test_what_is_not_a_pipe_is_refused():
    with pytest.raises(InputError, match="eats through"):
        Pipe(diameter=0.8, thickness=0.009, yield_strength=235e3, corrosion=0.009)
    with pytest.raises(InputError, match="no bore"):
        Pipe(diameter=0.2, thickness=0.1, yield_strength=235e3)
    with pytest.raises(InputError, match="yields the whole pipe"):
        SECTION.plastic_moment(-7000)
