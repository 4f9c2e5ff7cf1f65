"""The ground, layer by layer."""

from collections.abc import Iterable, Mapping
from itertools import accumulate, pairwise
from typing import Annotated, Any

from pydantic import ConfigDict, Field, ValidationInfo, model_validator

from taishin.core.errors import InputError
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.boring import Boring
from taishin.inputs.layer import LAYER_TABLE, SOIL_WORDS, FrictionAngle, Layer, NValue, SoilClass, SoilStress
from taishin.inputs.quantities import Distance, UnitWeight
from taishin.inputs.tables import as_faults

__all__ = ["LAYER_TABLE", "SOIL_WORDS", "FrictionAngle", "Layer", "NValue", "Soil", "SoilClass", "SoilStress"]


class _Logged(Input):
    boring: Boring


def _layers_or_boring(schema: dict[str, Any]) -> None:
    schema["required"].remove("layers")
    schema["anyOf"] = [{"required": ["layers"]}, {"required": ["boring"]}]


class LayersOrLog(Input):
    """A profile whose `layers` may come from its `boring`."""

    model_config = ConfigDict(json_schema_extra=_layers_or_boring)

    @model_validator(mode="before")
    @classmethod
    def _layers_from_log(cls, data: Any, info: ValidationInfo) -> Any:
        if not isinstance(data, Mapping) or data.get("boring") is None:
            return data
        boring = _Logged.model_validate({"boring": data["boring"]}, context=info.context).boring
        layers = boring.layers()
        # A saved case holds both, and they agree.
        if (
            "layers" in data
            and Soil.model_validate({"layers": data["layers"]}, context=info.context).layers != layers
        ):
            raise as_faults(InputError("has both layers and boring. Remove one."))
        return {**data, "boring": boring, "layers": boring.rows()}


class Soil(LayersOrLog):
    """The layers from the design ground surface down, and what lies on them."""

    layers: Annotated[tuple[Layer, ...], LAYER_TABLE, Field(min_length=1, max_length=200)]
    """The layers, from the top down, or the name of a table of them."""
    boring: Boring | None = None
    """A boring log that gives the layers, in place of `layers`."""
    cover_thickness: Distance = 0.0
    """Depth of soil above the first layer, m. It only adds overburden."""
    cover_unit_weight: UnitWeight | None = None
    """Effective unit weight of that soil, kN/m3."""

    @consistency
    def _cover_has_weight(self) -> Faults:
        if self.cover_thickness and self.cover_unit_weight is None:
            yield "cover_unit_weight", "is missing. Add the effective unit weight of the cover, kN/m3."

    @property
    def boundaries(self) -> list[float]:
        """The depth of the top of each layer, then of the bottom of the last, m."""
        return [0.0, *accumulate(layer.thickness for layer in self.layers)]

    def under(self, earthquake: str) -> "Soil":
        """The soil with each layer's `reduction` as it is under Type "I" or "II" motion, or at "level1".

        "either" takes the smaller of the two types'.
        """

        def reduction(layer: Layer) -> float:
            own = layer.reduction_level1 if earthquake == "level1" else layer.reduction_type_ii
            if own is None or earthquake == "I":
                return layer.reduction
            return min(own, layer.reduction) if earthquake == "either" else own

        return self._reduced(map(reduction, self.layers))

    def intact(self) -> "Soil":
        """The soil as it is before it liquefies."""
        return self._reduced(1.0 for _ in self.layers)

    def _reduced(self, reductions: Iterable[float]) -> "Soil":
        pairs = zip(self.layers, reductions, strict=True)
        others = {"reduction_type_ii": None, "reduction_level1": None}
        layers = tuple(layer.model_copy(update={"reduction": own, **others}) for layer, own in pairs)
        return self.model_copy(update={"layers": layers})

    def liquefies_above(self, depth: float) -> bool:
        """Whether any layer above a depth has a `reduction` below 1."""
        parts = zip(self.layers, self.lengths_between(0, depth), strict=True)
        return any(layer.reduction < 1 for layer, length in parts if length)

    def lengths_between(self, top: float, bottom: float) -> list[float]:
        """How much of each layer lies between two depths, m."""
        edges = self.boundaries
        lengths = (min(bottom, lower) - max(top, upper) for upper, lower in pairwise(edges))
        return [length if length > 1e-9 else 0.0 for length in lengths]

    def overburden(self, depth: float) -> float:
        """Effective vertical stress σ'v at a depth, kN/m2."""
        parts = zip(self.layers, self.lengths_between(0, depth), strict=True)
        cover = self.cover_thickness * (self.cover_unit_weight or 0.0)
        return cover + sum(layer.effective_unit_weight * length for layer, length in parts)
