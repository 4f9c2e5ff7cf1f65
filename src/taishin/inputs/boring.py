"""From a boring log to design layers: what the engineer decides, and how each class and N comes about."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from os import PathLike
from statistics import fmean
from typing import Annotated, Any

from pydantic import ConfigDict, Field, ValidationInfo, model_validator

from taishin.core.errors import InputError, suggestion
from taishin.core.text import Message, message
from taishin.inputs.base import Faults, Input, consistency, written
from taishin.inputs.boring_log import BoringLog, Depth, PenetrationTest, PenetrationUnit, read_boring
from taishin.inputs.layer import (
    SOIL_WORDS,
    FrictionAngle,
    Layer,
    ModulusTest,
    NValue,
    PassiveCoefficient,
    SoilClass,
    SoilModulus,
    SoilStress,
)
from taishin.inputs.quantities import Count, Quantity, Share, UnitWeight
from taishin.inputs.soil_names import GroundKind, class_name, spelling
from taishin.inputs.tables import Heading, as_faults
from taishin.inputs.text import locate

STANDARD_PENETRATION = 0.3
"""The penetration over which N is counted, m."""
BUOYANCY = 9.0
"""What the highway specifications take off a wet unit weight below the water table, kN/m3."""
_THINNEST = 0.001
_IN_JAPANESE = Heading(words=SOIL_WORDS)


class SoilProperties(Input):
    """What a log does not hold, for every stratum of one class."""

    unit_weight: Annotated[float, Quantity("force per volume", 10, 30)] | None = None
    """Wet unit weight γ, kN/m3."""
    submerged_unit_weight: UnitWeight | None = None
    """γ' below the water table, kN/m3. Without it, γ − 9."""
    friction_angle: FrictionAngle | None = None
    """φ, such as "32 deg"."""
    cohesion: SoilStress | None = None
    """c, kN/m2."""


class StratumChoice(SoilProperties):
    """The engineer's values for one stratum of the log. They go before all others."""

    number: Count
    """The stratum's number in the log, from 1 at the top."""
    soil: Annotated[SoilClass | None, _IN_JAPANESE] = None
    """Its class."""
    n_value: NValue | None = None
    """Its N, in place of the mean of its tests."""
    modulus: SoilModulus | None = None
    """Deformation modulus E0, kN/m2."""
    modulus_test: ModulusTest | None = None
    """The test that gave E0."""
    shaft_friction: SoilStress | None = None
    """Greatest shaft friction f, kN/m2."""
    drag_friction: SoilStress | None = None
    """Negative friction fn, kN/m2."""
    passive_coefficient: PassiveCoefficient | None = None
    """Seismic passive earth pressure coefficient K_EP."""
    reduction: Share | None = None
    """D_E, the reduction for liquefaction."""


@dataclass(frozen=True)
class CountedTest:
    """A test, the N that it gives, the catalogue key that says how, and the number of its stratum."""

    test: PenetrationTest
    n_value: float | None
    basis: str
    stratum: int | None


@dataclass(frozen=True)
class ClassedStratum:
    """A stratum with its class and N, where it has them, and the reasons for both."""

    number: int
    name: str
    top: float
    bottom: float
    kind: GroundKind | None
    class_basis: Message
    n_value: float | None
    n_basis: Message


def _as_a_case_gives_it(schema: dict[str, Any]) -> None:
    schema["required"].remove("log")
    schema["type"] = ["object", "string"]


class LogReading(Input):
    """A log, and the choices that turn it into a profile. A stratum may still lack a class or an N."""

    file: str
    """The log, in the national XML format, relative to the case file."""
    log: Annotated[BoringLog, Field(json_schema_extra={"readOnly": True})]
    """What was read from the file. Leave it out."""
    penetration_unit: PenetrationUnit | None = None
    """"cm" or "mm", for a log that does not keep to the unit of its version."""
    top: Depth = 0.0
    """Depth below the collar at which the first layer starts, m: the design ground surface."""
    bottom: Depth | None = None
    """Depth below the collar at which the last layer ends, m. Without it, the end of the log."""
    water_depth: Annotated[float, Quantity("length", -100, 3000)] | None = None
    """Depth of the water table below the collar, m. Without it, the log's shallowest reading."""
    base_depth: Depth | None = None
    """Depth of the seismic base below the collar, m, for the ground class. Without it, found from N."""
    n_limit: Annotated[float, Quantity("number", 10, 300)] = 50.0
    """The largest N that one test counts for, and the N of a refusal."""
    classes: Annotated[dict[str, SoilClass], _IN_JAPANESE, Field(max_length=1000)] = Field(
        default_factory=dict
    )
    """The class of a soil name, such as "盛土" = "sand"."""
    strata: Annotated[tuple[StratumChoice, ...], Field(max_length=1000)] = ()
    """Values for single strata."""
    clay: SoilProperties = SoilProperties()
    """The properties of the clay strata."""
    sand: SoilProperties = SoilProperties()
    """The properties of the sand strata."""
    gravel: SoilProperties = SoilProperties()
    """The properties of the gravel strata."""

    model_config = ConfigDict(json_schema_extra=_as_a_case_gives_it)

    @model_validator(mode="before")
    @classmethod
    def _read(cls, data: Any, info: ValidationInfo) -> Any:
        data = {"file": data} if isinstance(data, str | PathLike) else data
        if not isinstance(data, Mapping) or "log" in data:
            return data
        try:
            if not isinstance(data.get("file"), str | PathLike):
                raise InputError('needs the name of the log. Add file = "BED0001.XML".')
            unit = data.get("penetration_unit")
            log = read_boring(locate(data["file"], info), unit if unit in ("cm", "mm") else None)
        except InputError as error:
            raise as_faults(error) from None
        return {**data, "file": str(data["file"]), "log": log}

    @consistency
    def _within_the_log(self) -> Faults:
        end = self.log.strata[-1].bottom
        for key, depth in (("bottom", self.bottom), ("base_depth", self.base_depth)):
            if depth is not None and depth > end:
                yield key, f"{depth:g} m is below the end of the log, at {end:g} m."
        if self.top > self.end - 2 * _THINNEST:
            yield "top", f"{self.top:g} m is not above the bottom, at {self.end:g} m."
        numbers = [choice.number for choice in self.strata]
        for place, number in enumerate(numbers):
            if number > len(self.log.strata):
                yield f"strata[{place + 1}].number", f"the log has only {len(self.log.strata)} strata."
            elif number in numbers[:place]:
                yield f"strata[{place + 1}].number", f"stratum {number} is given twice. Join the two."
        names = dict.fromkeys(stratum.full_name for stratum in self.log.strata)
        for name in self.classes:
            if spelling(name) not in map(spelling, names):
                yield "classes", f"the log has no {written(name)}. {suggestion(name, names)}"

    @property
    def end(self) -> float:
        """The depth at which the last layer ends, m."""
        return self.log.strata[-1].bottom if self.bottom is None else self.bottom

    @property
    def water_table(self) -> float | None:
        """Its depth below the collar, m. A level of drilling mud counts only where there is no other."""
        if self.water_depth is not None:
            return self.water_depth
        levels = [("泥水" in r.remark, r.depth) for r in self.log.water if r.depth is not None]
        return min(levels)[1] if levels else None

    def counted_tests(self) -> list[CountedTest]:
        """Each test belongs to the stratum that holds the middle of its drive."""
        bottoms = [stratum.bottom for stratum in self.log.strata]
        counted = []
        for test in self.log.tests:
            middle = round(test.depth + (test.penetration or 0.0) / 2, 6)
            number = bisect_right(bottoms, min(middle, bottoms[-1] - 1e-9)) + 1
            counted.append(
                CountedTest(test, *self._n_value(test), number if test.depth <= bottoms[-1] else None)
            )
        return counted

    def _n_value(self, test: PenetrationTest) -> tuple[float | None, str]:
        if not test.penetration:
            if not test.blows and "自沈" in test.remark:
                return 0.0, "spt_sank"
            if (test.blows and test.penetration == 0) or re.search("不能|不可|反発", test.remark):
                return self.n_limit, "spt_refusal"
        if not test.penetration or (test.blows is None and "自沈" not in test.remark):
            return None, "spt_incomplete"
        if not test.blows:
            return 0.0, "spt_sank"
        n_value = round(test.blows * STANDARD_PENETRATION / test.penetration, 9)
        if n_value > self.n_limit:
            return self.n_limit, "spt_limited"
        return n_value, "spt_counted" if n_value == test.blows else "spt_converted"

    def profile(self) -> list[ClassedStratum]:
        """The whole log, from the collar down."""
        tests = self.counted_tests()
        classes = {spelling(name): soil for name, soil in self.classes.items()}
        profile, top = [], 0.0
        for number, stratum in enumerate(self.log.strata, 1):
            choice, name = self._choice(number), stratum.full_name
            kind, words = class_name(name)
            basis = "classed_by_word" if kind else "classed_mixed" if words else "classed_unknown"
            if chosen := choice.soil or classes.get(spelling(name)):
                kind, basis = chosen, "chosen_by_engineer"
            counts = [t.n_value for t in tests if t.stratum == number and t.n_value is not None]
            n_value, n_basis = choice.n_value, message("chosen_by_engineer")
            if n_value is None:
                n_value = fmean(counts) if counts else None
                terms = " + ".join(f"{count:.4g}" for count in counts)
                key = ("n_no_test", "n_one_test", "n_mean_of")[min(len(counts), 2)]
                n_basis = message(key, terms=terms, count=len(counts))
            class_basis = message(basis, words=", ".join(words))
            if stratum.bottom > top:
                profile.append(
                    ClassedStratum(number, name, top, stratum.bottom, kind, class_basis, n_value, n_basis)
                )
            top = stratum.bottom
        return profile

    def _choice(self, number: int) -> StratumChoice:
        return next((c for c in self.strata if c.number == number), None) or StratumChoice(number=number)

    def slices(self) -> Iterator[tuple[ClassedStratum, float, float, bool]]:
        """The strata from `top` to `bottom`, cut at the water table: top, bottom, and whether submerged."""
        water = self.water_table
        for stratum in self.profile():
            top, bottom = max(stratum.top, self.top), min(stratum.bottom, self.end)
            if water is not None and top + _THINNEST < water < bottom - _THINNEST:
                yield stratum, top, water, False
                top = water
            if round(bottom - top, 6) >= _THINNEST:
                yield stratum, top, bottom, water is not None and (top + bottom) / 2 > water

    def _properties(self, stratum: ClassedStratum) -> list[SoilProperties]:
        """Those of the stratum's class, then its own."""
        of_class = [] if stratum.kind in (None, "rock") else [getattr(self, str(stratum.kind))]
        return [*of_class, self._choice(stratum.number)]

    def _layer(self, stratum: ClassedStratum, submerged: bool) -> dict[str, Any]:
        layer: dict[str, Any] = {"name": stratum.name, "n_value": stratum.n_value}
        layer["soil"] = None if stratum.kind == "rock" else stratum.kind
        for given in self._properties(stratum):
            layer |= given.model_dump(
                exclude_none=True, exclude={"number", "unit_weight", "submerged_unit_weight"}
            )
            if submerged and given.submerged_unit_weight:
                layer["effective_unit_weight"] = given.submerged_unit_weight
            elif given.unit_weight:
                layer["effective_unit_weight"] = given.unit_weight - BUOYANCY * submerged
        return {key: value for key, value in layer.items() if value is not None}

    def rows(self) -> list[dict[str, Any]]:
        """The keys of each design layer, as far as they are known."""
        rows = [
            self._layer(s, wet) | {"thickness": round(bottom - top, 6)}
            for s, top, bottom, wet in self.slices()
        ]
        if self.water_table is None:
            for row in rows:
                row.pop("effective_unit_weight", None)
        return rows

    def takes_buoyancy(self) -> bool:
        """Whether some layer's γ' is its wet unit weight less 9 kN/m3."""
        for stratum, _, _, submerged in self.slices():
            weighed = [p for p in self._properties(stratum) if p.unit_weight or p.submerged_unit_weight]
            if submerged and weighed and not weighed[-1].submerged_unit_weight:
                return True
        return False


class Boring(LogReading):
    """A boring log as the soil of a case. Every stratum in use needs a class, an N and a unit weight."""

    @consistency
    def _nothing_to_guess(self) -> Faults:
        faults = []
        if self.water_table is None:
            mend = "Add its depth; for dry ground, one below the end of the log."
            faults.append(("water_depth", f"is missing, and the log has no usable water level. {mend}"))
        for stratum, _, _, submerged in self.slices():
            which = f'stratum {stratum.number} ("{stratum.name}", {stratum.top:g} to {stratum.bottom:g} m)'
            if stratum.kind is None or stratum.kind == "rock":
                why = "is rock" if stratum.kind else "cannot be classed by its name"
                mend = (
                    f'Add "{stratum.name}" = "clay", "sand" or "gravel", or leave it out with top or bottom.'
                )
                faults.append(("classes", f"{which} {why}. {mend}"))
            elif "effective_unit_weight" not in (layer := self._layer(stratum, submerged)):
                faults.append((f"{stratum.kind}.unit_weight", "is missing. Add the wet unit weight, kN/m3."))
            elif "modulus_test" in layer and "modulus" not in layer:
                faults.append(("strata", f"{which} has a modulus_test. Add its modulus."))
            if stratum.n_value is None:
                mend = f"Add {{ number = {stratum.number}, n_value = ... }}."
                faults.append(("strata", f"{which} has no penetration test. {mend}"))
        return list(dict.fromkeys(faults))

    def layers(self) -> tuple[Layer, ...]:
        """The design layers, from `top` down."""
        return tuple(map(Layer.model_validate, self.rows()))
