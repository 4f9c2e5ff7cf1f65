"""What a footing stands on."""

from os import PathLike
from typing import Annotated, Any, Literal, get_args

from pydantic import ValidationError, ValidationInfo, field_validator

from taishin.core.errors import InputError
from taishin.inputs.base import Faults, Input, consistency, problems
from taishin.inputs.members import DampingRatio
from taishin.inputs.pile_layout import Direction
from taishin.inputs.pile_level2 import Level2, Level2Settings
from taishin.inputs.piles import Piles
from taishin.inputs.quantities import Quantity, SeismicCoefficient, Switch
from taishin.inputs.soil import Soil
from taishin.inputs.tables import as_faults
from taishin.inputs.text import locate, read_text
from taishin.inputs.toml_text import parse_toml

MAX_PILE_CASE_BYTES = 2_000_000

_Spring = Annotated[float, Quantity("force per length", 100, 1e11)]


class GivenSprings(Input):
    """Linear springs at the middle of the footing's base."""

    horizontal: _Spring
    """Ass, kN/m."""
    vertical: _Spring
    """Avv, kN/m."""
    rotational: Annotated[float, Quantity("rotational stiffness", 100, 1e13)]
    """Arr, kN·m/rad."""
    coupling: Annotated[float, Quantity("force", -1e12, 1e12)] = 0.0
    """Asr, kN/rad. It is negative for piles: a horizontal force alone tips the footing forwards."""

    @consistency
    def _is_stable(self) -> Faults:
        if self.coupling**2 >= 0.999 * self.horizontal * self.rotational:
            yield "coupling", "makes the springs unstable. Its square must be below horizontal × rotational."


class PileGroup(Input):
    """A pile case without its loads, which the bridge gives."""

    code: Literal["highway-2012", "highway-2025"]
    """The piles' own code and edition: "highway-2012" or "highway-2025"."""
    soil: Soil
    """The ground below the footing's base."""
    piles: Piles
    """The piles and their layout."""
    level2: Level2Settings = Level2Settings()
    """The factors, limits and rules of the Level 2 check."""


class Coefficients(Input):
    """The seismic coefficients of one motion type on the piles, in place of the code's."""

    seismic_coefficient: SeismicCoefficient | None = None
    """kh = c2z·kh0."""
    ground_coefficient: Annotated[float, Quantity("number", 0, 5)] | None = None
    """k_hg."""


class Foundation(Input):
    """A foundation, and how the time histories model it. Piers on a pile group have it checked."""

    model: Literal["springs", "sway-rocking", "piles", "fixed"]
    """springs as given; sway-rocking springs of the pile group; its piles on hysteretic springs; or fixed."""
    longitudinal: GivenSprings | None = None
    """The springs along the bridge."""
    transverse: GivenSprings | None = None
    """The springs across the bridge."""
    pile_group: PileGroup | None = None
    """The piles and their ground, or the name of a pile case file that holds them."""
    checked_elsewhere: Switch = False
    """Whether you check it yourself. A pier's foundation with neither this nor `pile_group` is INCOMPLETE."""
    zone: Literal["A1", "A2", "B1", "B2", "C"] | None = None
    """The zone in the piles' edition, where `motions.zone` is one of an older edition."""
    buoyancy: Switch = True
    """Whether the piles are also checked with the footing under water."""
    type_i: Coefficients = Coefficients()
    """Replacements for Type I motion."""
    type_ii: Coefficients = Coefficients()
    """Replacements for Type II motion."""
    damping: DampingRatio = 0.10
    """Damping ratio h, for the strain-energy damping of the modes."""

    @field_validator("pile_group", mode="before", json_schema_input_type=PileGroup | str | None)
    @classmethod
    def _from_a_pile_case(cls, given: Any, info: ValidationInfo) -> Any:
        if not isinstance(given, str | PathLike):
            return given
        path = locate(given, info)
        try:
            data = parse_toml(read_text(path, MAX_PILE_CASE_BYTES), str(path))
            kept = {key: data[key] for key in PileGroup.model_fields if key in data}
            if isinstance(level2 := kept.get("level2"), dict):
                loads = Level2.model_fields.keys() - Level2Settings.model_fields.keys()
                kept["level2"] = {key: value for key, value in level2.items() if key not in loads}
            return PileGroup.model_validate(kept, context={**(info.context or {}), "folder": path.parent})
        except ValidationError as error:
            raise as_faults(InputError(problems(error), str(path))) from None
        except InputError as error:
            raise as_faults(error) from None

    @consistency
    def _has_what_its_model_needs(self) -> Faults:
        if self.model in ("sway-rocking", "piles") and self.pile_group is None:
            yield (
                "pile_group",
                f'is missing. The model "{self.model}" needs it: a table, or a pile case file.',
            )
        if self.model in ("sway-rocking", "piles") and self.pile_group:
            piles = self.pile_group.piles
            if any(head.batter for axis in get_args(Direction) for head in piles.layout.heads(axis)):
                yield (
                    "model",
                    'cannot model battered piles. Use "springs", and give them; the piles are still checked.',
                )
            elif self.model == "piles" and piles.type != "cast-in-place":
                yield "model", 'is "piles", which has no cyclic rule for steel pipes. Use "sway-rocking".'
        if self.checked_elsewhere and self.pile_group:
            yield "checked_elsewhere", "is for a foundation without a pile_group. Remove one of the two."
        if self.model == "springs" and self.longitudinal is None:
            yield "longitudinal", "is missing. Add its horizontal, vertical and rotational springs."
