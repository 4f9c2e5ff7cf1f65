"""Fields that take a number in kN and m or a text with its unit, and refuse what is not physical."""

import math
from dataclasses import dataclass
from numbers import Real
from typing import Annotated, Any

from pydantic import Field, GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import core_schema

from taishin.core.units import UNITS, format_number, in_unit, unit_size
from taishin.inputs.numbers import split_number


def _split(text: str) -> tuple[float, str]:
    try:
        return split_number(text)
    except ValueError:
        raise ValueError("is not a number, or a number and its unit") from None


@dataclass(frozen=True)
class Quantity:
    """Annotates a float with its dimension and its physical range, given in the `customary` unit.

    An angle always needs its unit, since a bare 0.5 could be meant either way, unless `bare` says how
    a bare number is read.
    """

    dimension: str
    least: float
    most: float
    customary: str | None = None
    bare: str | None = None

    @property
    def unit(self) -> str:
        return self.customary or next(iter(UNITS[self.dimension]))

    def holds(self, value: float) -> bool:
        value = in_unit(value, self.unit)
        return self.least - 1e-12 * abs(self.least) <= value <= self.most + 1e-12 * abs(self.most)

    def read(self, given: Any) -> float:
        """The value in our units; ValueError, worded to follow the value itself, if it is not usable."""
        if isinstance(given, bool) or not isinstance(given, Real | str):
            raise ValueError(f"should be a number{self.unit and f', or a text such as {self._example()}'}.")
        try:
            number, unit = _split(given) if isinstance(given, str) else (float(given), "")
            value = number * unit_size(unit, self.dimension) if unit else number * self._bare_size(number)
        except (ValueError, OverflowError) as error:
            raise ValueError(f"{error}.") from None
        if not math.isfinite(value):
            raise ValueError("is not a finite number.")
        if not self.holds(value):
            raise ValueError(self._out_of_range(number, value, guess=not unit))
        return value

    def _example(self) -> str:
        return f'"{self.most:g} {self.unit}"'

    def _bare_size(self, number: float) -> float:
        if self.dimension == "angle" and self.bare is None and number:
            raise ValueError(
                f'needs its unit. Did you mean "{number:g} {self.unit}"? Or write "{number:g} rad"'
            )
        return UNITS[self.dimension][self.bare] if self.bare else 1.0

    def _out_of_range(self, number: float, value: float, guess: bool) -> str:
        unit = f" {self.unit}".rstrip()
        shown = in_unit(value, self.unit)
        reading = "is" if shown == number else f"is {format_number(shown)}{unit},"
        words = f"{reading} too {'small' if shown < self.least else 'large'}: "
        words += f"the range is {self.least:g} to {self.most:g}{unit}."
        sizes = UNITS[self.dimension]
        meant = [u for u in (self.unit, *list(sizes)[:3]) if guess and u and self.holds(number * sizes[u])]
        return f'{words} Did you mean "{number:g} {meant[0]}"?' if meant else words

    def _write(self, value: float) -> float | str:
        """A value in a form that reads back the same."""
        return f"{value!r} rad" if self.dimension == "angle" and self.bare != "rad" else value

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        writer = core_schema.plain_serializer_function_ser_schema(self._write)
        return core_schema.no_info_plain_validator_function(self.read, serialization=writer)

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return {
            "type": ["number", "string"],
            "x-range": f"{self.least:g} to {self.most:g} {self.unit}".strip(),
        }


Count = Annotated[int, Field(strict=True, ge=1, le=1000)]
Switch = Annotated[bool, Field(strict=True)]
Factor = Annotated[float, Quantity("number", 0.01, 10)]
Share = Annotated[float, Quantity("number", 0, 1)]
Length = Annotated[float, Quantity("length", 0.001, 200)]
Distance = Annotated[float, Quantity("length", 0, 200)]
Force = Annotated[float, Quantity("force", 0, 1e7)]
Moment = Annotated[float, Quantity("moment", -1e8, 1e8)]
UnitWeight = Annotated[float, Quantity("force per volume", 1, 100)]
SeismicCoefficient = Annotated[float, Quantity("number", 0.01, 5)]
ConcreteStrength = Annotated[float, Quantity("stress", 10, 150, "N/mm2")]
ConcreteModulus = Annotated[float, Quantity("stress", 1e4, 6e4, "N/mm2")]
SteelStrength = Annotated[float, Quantity("stress", 150, 2000, "N/mm2")]
SteelModulus = Annotated[float, Quantity("stress", 1.5e5, 2.5e5, "N/mm2")]
ShearStress = Annotated[float, Quantity("stress", 0.1, 20, "N/mm2")]
