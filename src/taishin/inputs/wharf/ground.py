"""The ground under a wharf."""

from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from taishin.core.text import message
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.boring import Boring
from taishin.inputs.contradictions import Contradictions, agreement
from taishin.inputs.quantities import Factor, Quantity
from taishin.inputs.soil import LAYER_TABLE, Layer, LayersOrLog, Soil, SoilStress
from taishin.inputs.tables import Heading

Level = Annotated[float, Quantity("length", -300, 300)]
Position = Annotated[float, Quantity("length", -500, 500)]
SubgradeReaction = Annotated[float, Quantity("force per volume", 0, 1e10)]
LimitPressure = Annotated[float, Quantity("stress", 0, 1e9)]


class WharfLayer(Layer):
    """A layer whose lateral springs may be given directly."""

    subgrade_reaction: Annotated[SubgradeReaction | None, Heading("水平方向地盤反力係数", "kH")] = None
    """kH, kN/m3, in place of the method's."""
    limit_pressure: Annotated[LimitPressure | None, Heading("地盤反力最大値", "pmax")] = None
    """p_max at the top of the layer, kN/m2, in place of the method's."""
    limit_pressure_bottom: LimitPressure | None = None
    """p_max at the bottom of the layer, kN/m2. Without it, the same as at the top."""
    passive_factor: Annotated[Factor | None, Heading("受働土圧の増加係数", "αp")] = None
    """αp. Without it: 3 in sand and gravel, 1.5 in clay, 1 in clay with N ≤ 2."""

    @consistency
    def _pressure_has_a_top(self) -> Faults:
        if self.limit_pressure_bottom is not None and self.limit_pressure is None:
            yield "limit_pressure", "is missing. Add p_max at the top of the layer, kN/m2."

    @consistency
    def _has_no_unused_keys(self) -> Faults:
        if self.reduction_type_ii is not None:
            yield "reduction_type_ii", "is not used: a wharf has one earthquake. Give D_E as reduction."
        if self.drag_friction is not None:
            yield "drag_friction", "is not used: a wharf's negative friction is not checked. Remove it."

    @agreement
    def _level1_is_not_read(self) -> Contradictions:
        if self.reduction_level1 is not None and self.reduction_level1 < self.reduction:
            yield "reduction_level1", "reduction", message("wharf_has_one_reduction")

    def without_top(self, cut: float) -> "WharfLayer":
        """What is left of the layer when its top `cut` metres are gone."""
        changes = {"thickness": self.thickness - cut}
        if self.limit_pressure is not None and self.limit_pressure_bottom is not None:
            rise = self.limit_pressure_bottom - self.limit_pressure
            changes["limit_pressure"] = self.limit_pressure + rise * cut / self.thickness
        return self.model_copy(update=changes)


class WharfSoil(LayersOrLog):
    """A soil profile, and how its lateral springs are found."""

    method: Literal["given", "port", "highway"]
    """"given": kH and p_max of each layer. "port": kH = 1500 N. "highway": kH from E0 and the pile."""
    layers: Annotated[tuple[WharfLayer, ...], LAYER_TABLE, Field(min_length=1, max_length=200)]
    """The layers, from the top down, or the name of a table of them."""
    boring: Boring | None = None
    """A boring log that gives the layers, in place of `layers`. It needs `top_level`."""
    top_level: Level | None = None
    """Level of the top of the first layer, m; what lies above a pile's ground is left out for that pile.
    Without it, the first layer starts at each pile's own ground."""
    surcharge: SoilStress = 0.0
    """q on the ground surface, kN/m2."""
    wall_friction: Annotated[float, Quantity("angle", -25, 0, "deg")] | None = None
    """δ, zero or negative, such as "-15 deg". Without it: 0 for "port", -φ/6 for "highway"."""
    stiffness_factor: Factor | None = None
    """Multiplies every kH (αk). Without it: 1.5 for "highway", otherwise 1."""
    strength_factor: Factor = 1.0
    """Multiplies every p_max."""

    @consistency
    def _log_has_a_level(self) -> Faults:
        if self.boring and self.top_level is None:
            yield "top_level", "is missing. Add the level of the log's first layer, in the wharf's datum."

    @consistency
    def _layers_suit_the_method(self) -> Faults:
        for number, layer in enumerate(self.layers, 1):
            at = f"layers[{number}]"
            if self.method == "given":
                for field in ("subgrade_reaction", "limit_pressure"):
                    if getattr(layer, field) is None:
                        yield f"{at}.{field}", 'is missing. Add it, or use the method "port" or "highway".'
            elif layer.limit_pressure is None:
                if layer.soil == "clay" and layer.cohesion is None:
                    yield f"{at}.cohesion", "is missing. Add c of the clay, kN/m2."
                if layer.soil != "clay" and layer.friction_angle is None and not layer.passive_coefficient:
                    yield f"{at}.friction_angle", 'is missing. Add φ, such as "30 deg".'

    @consistency
    def _pressure_inputs_are_used(self) -> Faults:
        if all(layer.limit_pressure is not None for layer in self.layers):
            for field in ("surcharge", "wall_friction"):
                if getattr(self, field):
                    yield field, "is not used: every layer has its own limit_pressure. Remove it."

    @property
    def thickness(self) -> float:
        return sum(layer.thickness for layer in self.layers)

    def below(self, depth: float) -> tuple[Soil, dict[int, WharfLayer]]:
        """The profile below a depth from its top, and that profile's layers by their own numbers."""
        whole = Soil.model_construct(layers=self.layers)
        layers = {
            number: layer.without_top(max(depth - top, 0.0))
            for number, (layer, (top, bottom)) in enumerate(
                zip(self.layers, pairwise(whole.boundaries), strict=True), 1
            )
            if bottom > depth + 1e-6
        }
        return Soil.model_construct(layers=tuple(layers.values())), layers


class Slope(Input):
    """The slope under the deck, which rises landward from the sea bed."""

    toe_position: Position
    """x at which the slope leaves the sea bed, m."""
    toe_level: Level
    """Level of the sea bed in front of the wharf, m."""
    gradient: Annotated[float, Quantity("number", 0.1, 100)]
    """Horizontal run for each metre of rise: 1.5 for a slope of 1:1.5."""
    crest_level: Level | None = None
    """Level at which the slope flattens, m."""
    surface: Literal["actual", "virtual"] = "actual"
    """Where the lateral springs start: at the slope, or halfway between it and the sea bed."""

    @consistency
    def _rises(self) -> Faults:
        if self.crest_level is not None and self.crest_level < self.toe_level:
            yield "crest_level", f"is below the toe at {self.toe_level:g} m. Levels count upward."

    def level(self, position: float) -> float:
        """The level of the ground at x, m."""
        level = self.toe_level + max(position - self.toe_position, 0.0) / self.gradient
        return level if self.crest_level is None else min(level, self.crest_level)
