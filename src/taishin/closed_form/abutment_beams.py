"""The side walls and partitions of a box abutment as T-beams that stand on the footing."""

from typing import Literal

from taishin.core.formula import formula
from taishin.inputs.abutment.geometry import Geometry


def load_shares(box: Geometry, rule: Literal["tributary", "half-span"]) -> list[float]:
    """The width of abutment that each cross wall carries, from one side to the other, m."""
    cells, walls, spans = box.cell_widths, box.cross_walls, box.slab_spans
    if rule == "tributary":
        beside = (0.0, *cells, 0.0)
        return [wall + (beside[i] + beside[i + 1]) / 2 for i, wall in enumerate(walls)]
    widths = [cells[0], *spans[1:-1], cells[-1]]
    partitions = [(widths[i] + widths[i + 1]) / 2 for i in range(len(cells) - 1)]
    return [spans[0] / 2, *partitions, spans[-1] / 2]


def flange_width(box: Geometry, wall: int) -> float:
    """The effective width of the flange of a cross wall, counted from 0, m.

    It overhangs by half the narrower cell beside it, and by no more than a quarter of the wall's height.
    """
    beside = box.cell_widths[max(wall - 1, 0) : wall + 1]
    overhang = min(min(beside) / 2, (box.soffit_level - box.footing.thickness) / 4)
    return box.cross_walls[wall] + len(beside) * overhang


@formula("M", "kN·m", "box_abutment_method", whole="ΣM", share="b_s", width="B")
def t_beam_moment(whole: float, share: float, width: float) -> float:
    return whole * share / width


@formula("S", "kN", "box_abutment_method", whole="ΣH", share="b_s", width="B")
def t_beam_shear(whole: float, share: float, width: float) -> float:
    return whole * share / width
