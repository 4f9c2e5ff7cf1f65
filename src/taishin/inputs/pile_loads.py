"""A normal or Level 1 load on a pile foundation."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import Field

from taishin.core.text import message
from taishin.inputs.allowable import Increase
from taishin.inputs.base import Input
from taishin.inputs.contradictions import Contradictions, agreement
from taishin.inputs.pile_layout import Direction
from taishin.inputs.quantities import Moment, Quantity, Switch
from taishin.inputs.tables import Heading

Situation = Literal["normal", "level1"]
SignedForce = Annotated[float, Quantity("force", -1e7, 1e7)]
PileDisplacement = Annotated[float, Quantity("length", 1, 200, "mm")]
_DIRECTIONS = {
    **dict.fromkeys(("橋軸方向", "流心直角方向"), "longitudinal"),
    **dict.fromkeys(("橋軸直角方向", "流心方向"), "transverse"),
}
MOST_WEIGHT_RATIO = 7.0
_SEISMIC_NAME = re.compile(r"seism|quake|地震|震時|レベル ?1|^level[ _-]?1(?!\d)|(?<![a-z])eq(?![a-z])")
_DENIED = re.compile(r"(non|no|not|without)[ _-]?(seism|earthq|eq)|非地震|地震時?(以外|なし|無し)")
_NORMAL_NAME = re.compile(r"^(normal|常時)(?!.*(\+|wind|storm|風))")


def named_situation(name: str) -> Situation | None:
    """The situation that a load case's name speaks of, if it speaks of one."""
    name = unicodedata.normalize("NFKC", name).casefold()
    if _SEISMIC_NAME.search(name) and not _DENIED.search(name):
        return "level1"
    return "normal" if _NORMAL_NAME.search(name) else None


def uneven_loads(key: str, weights: Sequence[float]) -> Contradictions:
    """The lightest and the heaviest of a case's loads, if they differ as tf does from kN.

    A load without weight is left alone: it is a stage of building, or one effect on its own.
    """
    ordered = sorted((weight, number) for number, weight in enumerate(weights, 1) if weight > 0)
    if ordered and ordered[-1][0] > MOST_WEIGHT_RATIO * ordered[0][0]:
        (light, first), (heavy, second) = ordered[0], ordered[-1]
        how = message("one_thing_twice", first=light, second=heavy)
        yield f"loads[{first}].{key}", f"loads[{second}].{key}", how


class FootingLoad(Input):
    """The forces on the footing's base, at the origin of the layout."""

    name: Annotated[str, Field(min_length=1, max_length=80), Heading("荷重ケース", "名称", "load case")]
    """The load case's name, such as "level1-along"."""
    situation: Annotated[
        Situation,
        Heading("荷重状態", words={"常時": "normal", "地震時": "level1", "レベル1地震時": "level1"}),
    ]
    """"normal", or "level1" for the Level 1 earthquake."""
    direction: Annotated[Direction, Heading("方向", words=_DIRECTIONS)] = "longitudinal"
    """The axis of the layout along which H acts."""
    vertical_force: Annotated[SignedForce, Heading("鉛直力", "V")]
    """V, kN, downwards."""
    horizontal_force: Annotated[SignedForce, Heading("水平力", "H")] = 0.0
    """H, kN, towards the positive end of the axis."""
    moment: Annotated[Moment, Heading("モーメント", "M")] = 0.0
    """M, kN·m, positive when it presses the positive end of the axis down."""
    cross_moment: Annotated[Moment | None, Heading("直角方向モーメント")] = None
    """The moment that acts with it across the axis, kN·m, positive when it presses that positive end down."""
    increase: Annotated[Increase | None, Heading("割増係数")] = None
    """The factor on allowable stresses. Without it, 1 under normal loads and 1.5 at Level 1."""
    relaxed_displacement: PileDisplacement | None = None
    """y', such as "28 mm": the relaxed limit in soft clay, for which kH is reduced."""
    one_way: Annotated[Switch, Heading("片方向のみ")] = False
    """Do not reverse this Level 1 load on an asymmetric group, as under earth pressure."""

    @agreement
    def _normal_load_has_normal_limits(self) -> Contradictions:
        if (named_situation(self.name), self.situation) == ("normal", "level1"):
            yield "name", "situation", message("name_against_situation", name=self.name, given=self.situation)
