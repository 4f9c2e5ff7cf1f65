"""One layer of soil."""

from typing import Annotated, Literal

from taishin.core.text import message
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.contradictions import Contradictions, agreement, beyond_use
from taishin.inputs.quantities import Length, Quantity, Share, UnitWeight
from taishin.inputs.tables import Heading, Table

SoilClass = Literal["clay", "sand", "gravel"]
NValue = Annotated[float, Quantity("number", 0, 300)]
FrictionAngle = Annotated[float, Quantity("angle", 0, 50, "deg")]
SoilStress = Annotated[float, Quantity("stress", 0, 5000)]
SoilModulus = Annotated[float, Quantity("stress", 100, 5e6)]
PassiveCoefficient = Annotated[float, Quantity("number", 0.1, 30)]
SubgradeReaction = Annotated[float, Quantity("force per volume", 10, 1e7)]
ModulusTest = Literal["spt", "plate", "borehole", "triaxial"]

SOIL_WORDS = {
    **dict.fromkeys(("粘性土", "粘土", "シルト"), "clay"),
    **dict.fromkeys(("砂質土", "砂"), "sand"),
    **dict.fromkeys(("砂れき", "砂礫", "礫質土", "れき質土", "礫", "れき"), "gravel"),
}
_TEST_WORDS = {
    **dict.fromkeys(("標準貫入試験", "N値"), "spt"),
    "平板載荷試験": "plate",
    **dict.fromkeys(("孔内水平載荷試験", "孔内載荷試験"), "borehole"),
    **dict.fromkeys(("一軸圧縮試験", "三軸圧縮試験"), "triaxial"),
}
HEAVIEST_GROUND = 28.0
"""kN/m3: that of solid rock."""
LAYER_TABLE = Table(
    ignore=("layer", "層", "層番号", "層No", "記号", "地層記号", "depth", "深度", "下端深度", "標高")
)
"""Marks a list of layers that may be a file; the columns that only help the reader are skipped."""


class Layer(Input):
    """One layer of soil."""

    name: Annotated[str, Heading("層名", "地層名", "土層名", "名称", "土質名", "layer name")] = ""
    """Any words; they appear in the report."""
    thickness: Annotated[Length, Heading("層厚", "厚さ", "層厚さ")]
    """Thickness, m."""
    soil: Annotated[
        SoilClass,
        Heading("土質", "土質区分", "土質種別", "層種", "soil type", "soil class", words=SOIL_WORDS),
    ]
    """"clay", "sand" or "gravel"."""
    n_value: Annotated[NValue, Heading("N値", "平均N値", "設計N値", "N", "SPT N")]
    """Mean SPT blow count N."""
    effective_unit_weight: Annotated[
        UnitWeight, Heading("有効単位重量", "有効単位体積重量", "有効重量", "γ'")
    ]
    """γ', kN/m3: the submerged unit weight below the water table, the wet one above it."""
    friction_angle: Annotated[FrictionAngle | None, Heading("内部摩擦角", "せん断抵抗角", "φ", "phi")] = None
    """φ, such as "32 deg". Clay without one has 0."""
    cohesion: Annotated[SoilStress | None, Heading("粘着力", "c")] = None
    """c, kN/m2. Sand and gravel without one have 0."""
    modulus: Annotated[SoilModulus | None, Heading("変形係数", "E0")] = None
    """Deformation modulus E0, kN/m2. Without it, 2800 N."""
    modulus_test: Annotated[ModulusTest, Heading("試験方法", "変形係数の推定方法", words=_TEST_WORDS)] = "spt"
    """The test that gave E0, which sets the factor α."""
    subgrade_reaction: Annotated[SubgradeReaction | None, Heading("水平方向地盤反力係数", "kH")] = None
    """kH under normal loads, kN/m3, in place of the code's estimate."""
    shaft_friction: Annotated[SoilStress | None, Heading("最大周面摩擦力度", "周面摩擦力度", "f")] = None
    """Greatest shaft friction f, kN/m2, in place of the code's estimate."""
    drag_friction: Annotated[SoilStress | None, Heading("負の周面摩擦力度", "fn")] = None
    """fn, kN/m2, where the layer settles. Without it, the greater of `shaft_friction` and the code's f."""
    passive_coefficient: Annotated[
        PassiveCoefficient | None, Heading("受働土圧係数", "地震時受働土圧係数", "KEP")
    ] = None
    """Seismic passive earth pressure coefficient K_EP, in place of the code's formula."""
    reduction: Annotated[Share, Heading("低減係数", "土質定数の低減係数", "DE")] = 1.0
    """D_E, the reduction for liquefaction, from 0 to 1."""
    reduction_type_ii: Annotated[Share | None, Heading("低減係数タイプII", "DEタイプII", "DE II")] = None
    """D_E under Type II motion, where it is not `reduction`."""
    reduction_level1: Annotated[Share | None, Heading("低減係数レベル1", "DEレベル1", "DE L1")] = None
    """D_E in the Level 1 earthquake, where it is not `reduction`."""

    @property
    def least_reduction(self) -> float:
        """The least D_E under any earthquake."""
        return min(
            one for one in (self.reduction, self.reduction_type_ii, self.reduction_level1) if one is not None
        )

    @consistency
    def _modulus_is_known(self) -> Faults:
        if self.modulus is None and self.modulus_test != "spt":
            yield "modulus", f'is missing. Add the E0 that the "{self.modulus_test}" test gave.'

    @agreement
    def _strength_suits_the_blow_count(self) -> Contradictions:
        """c is about 6 to 25 N and E0 about 2800 N. The bounds are wide enough for old, structured clay."""
        if not self.n_value:  # as a layer that was not sounded may be entered
            return
        friction = max(100 + 20 * self.n_value, 2 * (self.cohesion or 0))  # the tables give 10 N, or c
        bounds = {"cohesion": 100 + 50 * self.n_value, "modulus": 30 * 2800 * self.n_value}
        for key, most in (bounds | {"shaft_friction": friction}).items():
            if (given := getattr(self, key) or 0) > most:
                yield key, "n_value", message("too_firm_for_n", given=f"{given:g}", n=f"{self.n_value:g}")

    @agreement
    def _weighs_what_soil_does(self) -> Contradictions:
        if self.effective_unit_weight > HEAVIEST_GROUND:
            yield from beyond_use("effective_unit_weight", self.effective_unit_weight, "soil", "4 - 22 kN/m3")
