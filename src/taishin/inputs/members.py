"""The rows of a plane frame's tables. X runs along the bridge and Y upward."""

import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, WithJsonSchema

from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.quantities import Force, Length, Quantity
from taishin.inputs.tables import Heading

MotionType = Literal["I", "II"]
Points = tuple[float, float, float, float, float, float]
"""Deformation and moment at cracking, at first yield and at the ultimate point."""


def _label(given: Any) -> Any:
    """A number as a name. Some programs write node 12 as 12.0, and Excel may write 2002 as 2,002."""
    if isinstance(given, str) and re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", given):
        return given.replace(",", "")
    if isinstance(given, int | float | str) and (whole := re.fullmatch(r"(-?\d+)(\.0)?", str(given))):
        return whole[1]
    return given


Name = Annotated[
    str,
    BeforeValidator(_label),
    Field(min_length=1, max_length=60),
    WithJsonSchema({"type": ["string", "integer"]}),
]
Coordinate = Annotated[float, Quantity("length", -1e4, 1e4)]
DampingRatio = Annotated[float, Quantity("number", 0, 0.5)]
Curvature = Annotated[float, Quantity("curvature", 1e-8, 10)]
Rotation = Annotated[float, Quantity("angle", 1e-8, 1, bare="rad")]
Resistance = Annotated[float, Quantity("moment", 1e-3, 1e8)]
Stiffness = Annotated[float, Quantity("force per length", 0, 1e12)]
_DAMPING = Heading("減衰定数", "減衰比")


class Node(Input):
    """A joint of the frame, with the weight that is lumped at it."""

    name: Annotated[Name, Heading("節点番号", "節点", "node")]
    """The node's number or name."""
    x: Annotated[Coordinate, Heading("X座標")]
    """Position along the bridge."""
    y: Annotated[Coordinate, Heading("Y座標")]
    """Height, upward."""
    weight: Annotated[Force, Heading("集中重量", "重量")] = 0.0
    """Weight whose mass acts in X and Y."""
    fixed: Annotated[Literal["x", "y", "r", "xy", "xr", "yr", "xyr"] | None, Heading("拘束")] = None
    """The freedoms that are held to the ground; r is the rotation."""


class Member(Input):
    """What joins two nodes."""

    name: Annotated[Name, Heading("要素番号", "要素", "element")]
    """The member's number or name."""
    start: Annotated[Name, Heading("I端", "I端節点", "始点", "node_i")]
    """The node at end I."""
    end: Annotated[Name, Heading("J端", "J端節点", "終点", "node_j")]
    """The node at end J."""
    support: Annotated[Name | None, Heading("下部構造", "下部工", "橋脚名")] = None
    """The pier or abutment that it belongs to."""
    damping: Annotated[DampingRatio, _DAMPING] = 0.02
    """Damping ratio h, for the strain-energy damping of the modes."""


class _Bar(Member):
    modulus: Annotated[float, Quantity("stress", 1e3, 1e7, "N/mm2"), Heading("ヤング率", "ヤング係数", "E")]
    """Young's modulus E."""
    area: Annotated[float, Quantity("area", 1e-5, 1e4), Heading("断面積", "A")]
    """Area A. For a rigid part, 100 m2 is enough."""


class Beam(_Bar):
    """An elastic beam without shear deformation."""

    inertia: Annotated[
        float,
        Quantity("second moment of area", 1e-9, 1e5),
        Heading("断面2次モーメント", "断面二次モーメント", "Iz"),
    ]
    """Second moment of area I. For a rigid part, 1000 m4 is enough."""


class Moments(Input):
    """The moments of a trilinear skeleton. A subclass adds its curvatures or rotations."""

    cracking_moment: Annotated[Resistance, Heading("ひびわれモーメント", "ひび割れモーメント", "Mc")]
    """Mc, under the dead load."""
    yield_moment: Annotated[Resistance, Heading("初降伏モーメント", "降伏モーメント", "My0")]
    """My0, at first yield."""
    ultimate_moment_i: Annotated[Resistance, Heading("終局モーメントI", "MuI")]
    """Mu for Type I motion."""
    ultimate_moment_ii: Annotated[Resistance, Heading("終局モーメントII", "MuII")]
    """Mu for Type II motion."""

    def _points(self, measure: str, motion_type: MotionType) -> Points:
        kind = motion_type.lower()
        return (
            getattr(self, f"cracking_{measure}"),
            self.cracking_moment,
            getattr(self, f"yield_{measure}"),
            self.yield_moment,
            getattr(self, f"ultimate_{measure}_{kind}"),
            getattr(self, f"ultimate_moment_{kind}"),
        )

    def _skeleton_faults(self, measure: str) -> Faults:
        cracked, cracking, yielded, yielding, _, _ = self._points(measure, "I")
        if yielded <= cracked:
            yield f"yield_{measure}", f"must be more than cracking_{measure}."
        elif yielding <= cracking:
            yield "yield_moment", "must be more than cracking_moment."
        elif yielding / yielded >= cracking / cracked:
            yield f"yield_{measure}", "makes the skeleton no softer after cracking. Check the two points."
        else:
            for kind in ("I", "II"):
                *_, last, ultimate = self._points(measure, kind)
                if last <= yielded:
                    yield f"ultimate_{measure}_{kind.lower()}", f"must be more than yield_{measure}."
                elif ultimate < yielding:
                    yield f"ultimate_moment_{kind.lower()}", "must be at least yield_moment."
                elif (ultimate - yielding) / (last - yielded) >= (yielding - cracking) / (yielded - cracked):
                    yield f"ultimate_moment_{kind.lower()}", "makes the skeleton no softer after yield."


_CRACKING = Heading("ひびわれ曲率", "ひび割れ曲率", "φc")
_YIELD = Heading("初降伏曲率", "降伏曲率", "φy0")
_ULTIMATE_I, _ULTIMATE_II = Heading("終局曲率I", "φuI"), Heading("終局曲率II", "φuII")


class MomentCurvature(Moments):
    """A trilinear M-φ skeleton, for both types of motion."""

    cracking_curvature: Annotated[Curvature, _CRACKING]
    """φc."""
    yield_curvature: Annotated[Curvature, _YIELD]
    """φy0, at first yield."""
    ultimate_curvature_i: Annotated[Curvature, _ULTIMATE_I]
    """φu for Type I motion."""
    ultimate_curvature_ii: Annotated[Curvature, _ULTIMATE_II]
    """φu for Type II motion."""

    def points(self, motion_type: MotionType) -> Points:
        return self._points("curvature", motion_type)

    @consistency
    def _softens(self) -> Faults:
        return self._skeleton_faults("curvature")


class NonlinearBeam(MomentCurvature, _Bar):
    """A beam on a trilinear moment-curvature skeleton, elastic along its axis. Its EI is Mc/φc."""


class Hinge(Moments, Member):
    """A rotational spring between two nodes at the middle of a plastic hinge.

    Give the section's curvatures with `length`, to be converted, or the spring's own rotations.
    """

    length: Annotated[Length | None, Heading("塑性ヒンジ長", "Lp")] = None
    """Plastic hinge length Lp; needed with curvatures."""
    cracking_curvature: Annotated[Curvature | None, _CRACKING] = None
    """φc of the section."""
    yield_curvature: Annotated[Curvature | None, _YIELD] = None
    """φy0 of the section."""
    ultimate_curvature_i: Annotated[Curvature | None, _ULTIMATE_I] = None
    """φu for Type I motion."""
    ultimate_curvature_ii: Annotated[Curvature | None, _ULTIMATE_II] = None
    """φu for Type II motion."""
    cracking_rotation: Annotated[Rotation | None, Heading("ひびわれ回転角", "ひび割れ回転角")] = None
    """θpc of the spring, rad."""
    yield_rotation: Annotated[Rotation | None, Heading("初降伏回転角", "降伏回転角")] = None
    """θpy0 of the spring, rad."""
    ultimate_rotation_i: Annotated[Rotation | None, Heading("終局回転角I")] = None
    """θpu for Type I motion, rad."""
    ultimate_rotation_ii: Annotated[Rotation | None, Heading("終局回転角II")] = None
    """θpu for Type II motion, rad."""

    @property
    def measure(self) -> str:
        """What the skeleton is given in: "curvature" or "rotation"."""
        return "curvature" if self.cracking_rotation is None else "rotation"

    def points(self, motion_type: MotionType) -> Points:
        """The skeleton as it was given; see `measure`."""
        return self._points(self.measure, motion_type)

    @consistency
    def _one_skeleton(self) -> Faults:
        forms = ("cracking_{}", "yield_{}", "ultimate_{}_i", "ultimate_{}_ii")
        needed = [form.format(self.measure) for form in forms] + ["length"] * (self.measure == "curvature")
        other = [form.format("rotation" if self.measure == "curvature" else "curvature") for form in forms]
        mend = "Give the four curvatures and length, or the four rotations."
        faults = [(name, f"is missing. {mend}") for name in needed if getattr(self, name) is None]
        faults += [(name, f"is one too many. {mend}") for name in other if getattr(self, name) is not None]
        return faults or self._skeleton_faults(self.measure)


class Bearing(Member):
    """Joins two nodes at one place: held together in Y, free to turn, and in X as `kind` says."""

    kind: Annotated[
        Literal["rubber", "fixed", "free"],
        Heading(
            "支承条件", "種別", words={"ゴム": "rubber", "弾性": "rubber", "固定": "fixed", "可動": "free"}
        ),
    ] = "rubber"
    """rubber is a linear spring; fixed is a pin; free slides without friction."""
    stiffness: Annotated[Stiffness, Heading("ばね定数", "水平剛性")] = 0.0
    """Shear stiffness of all the rubber bearings in this line."""
    rubber_thickness: Annotated[
        Annotated[float, Quantity("length", 5, 1000, "mm")] | None, Heading("ゴム層厚", "総ゴム厚")
    ] = None
    """Total thickness of rubber Σte. Without it, the strain is not checked."""

    @consistency
    def _stiffness_fits_kind(self) -> Faults:
        if self.kind == "rubber" and not self.stiffness:
            yield "stiffness", 'is needed for a rubber bearing. Give it, or set kind to "fixed" or "free".'
        if self.kind != "rubber" and (self.stiffness or self.rubber_thickness):
            yield "kind", f'is "{self.kind}", which has no stiffness or rubber_thickness. Remove them.'


class SoilSpring(Input):
    """Linear springs from a node to the ground. A direction with no stiffness is free."""

    name: Annotated[Name, Heading("要素番号", "要素", "element")]
    """The spring's number or name."""
    node: Annotated[Name, Heading("節点番号", "節点")]
    """The node that it holds."""
    horizontal: Annotated[Stiffness, Heading("水平ばね", "Kx")] = 0.0
    """Kx."""
    vertical: Annotated[Stiffness, Heading("鉛直ばね", "Ky")] = 0.0
    """Ky."""
    rotational: Annotated[float, Quantity("rotational stiffness", 0, 1e14), Heading("回転ばね", "Kr")] = 0.0
    """Kr, about Z."""
    support: Annotated[Name | None, Heading("下部構造", "下部工", "橋脚名")] = None
    """The pier or abutment that it belongs to."""
    damping: Annotated[DampingRatio, _DAMPING] = 0.10
    """Damping ratio h, for the strain-energy damping of the modes."""

    @property
    def stiffnesses(self) -> tuple[float, float, float]:
        return self.horizontal, self.vertical, self.rotational

    @consistency
    def _holds_something(self) -> Faults:
        if not any(self.stiffnesses):
            yield "", "has no stiffness. Give horizontal, vertical or rotational."


class Support(Input):
    """A pier or an abutment, under whose name results are given. One with a `height` is a pier."""

    name: Annotated[Name, Heading("下部構造", "下部工", "橋脚名", "名称")]
    """Such as A1 or P1."""
    top: Annotated[Name, Heading("天端節点", "天端")]
    """The node at its top, below the bearing."""
    height: Annotated[Length | None, Heading("橋脚高", "高さ")] = None
    """h, from the pier's base to the line of the deck's inertia force."""
    shear_capacity_i: Annotated[Force | None, Heading("せん断耐力I")] = None
    """Ps for Type I motion. Without it, the shear is not checked."""
    shear_capacity_ii: Annotated[Force | None, Heading("せん断耐力II")] = None
    """Ps for Type II motion. Without it, the shear is not checked."""

    def shear_capacity(self, motion_type: MotionType) -> float | None:
        return self.shear_capacity_i if motion_type == "I" else self.shear_capacity_ii

    @consistency
    def _capacity_is_a_piers(self) -> Faults:
        if self.height is None and (self.shear_capacity_i, self.shear_capacity_ii) != (None, None):
            yield "height", "is missing, and only a pier's shear is checked. Give it, or remove the capacity."
