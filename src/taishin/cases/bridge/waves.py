"""The ground motions of a case: the user's records, and waves generated to the standard spectra."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field, ValidationInfo, field_validator

from taishin.codes.highway_spectra import Edition, StandardSpectrum, Zone
from taishin.core.errors import InputError
from taishin.core.trace import warn
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.members import MotionType, Name
from taishin.inputs.quantities import Factor, Quantity, Switch
from taishin.inputs.text import locate
from taishin.motions import Motion, read_motion


class Record(Input):
    """A ground motion in a file. It is used as it is, without the zone factor."""

    file: str
    """The file, in any layout that `taishin motion info` reads."""
    motion_type: MotionType
    """I or II."""
    unit: str | None = None
    """The unit of acceleration, if the file does not state it."""
    dt: Annotated[float, Quantity("time", 1e-5, 0.1)] | None = None
    """The time step, if the file does not state it."""
    component: Name | None = None
    """The component or column, if the file has several."""
    sheet: str | None = None
    """The sheet of a workbook."""
    scale: Factor = 1.0
    """A factor on this record, such as the zone factor on a standard wave."""
    name: Name | None = None
    """The load case's name; by default the file's stem."""

    @field_validator("file")
    @classmethod
    def _beside_the_case(cls, name: str, info: ValidationInfo) -> str:
        return str(locate(name, info).absolute())

    @property
    def label(self) -> str:
        return self.name or Path(self.file).stem

    def read(self) -> Motion:
        return read_motion(self.file, self.unit, self.dt, self.component, self.sheet).scaled(self.scale)

    @consistency
    def _can_be_read(self) -> Faults:
        try:
            self.read()
        except InputError as error:
            yield "file", str(error)


@dataclass(frozen=True)
class Wave:
    """One motion of a case, not yet read or generated: `source` is its record or its seed."""

    name: str
    motion_type: MotionType
    target: StandardSpectrum
    source: Record | int

    def motion(self) -> Motion:
        """The motion, with its warnings added to the run's."""
        if isinstance(self.source, int):
            warn("synthetic_wave")
            return self.target.wave(self.source)
        motion = self.source.read()
        for doubt in motion.warnings:
            warn(doubt.key, **doubt.values)
        if motion.component.upper().startswith(("UD", "U-D", "UP", "上下")):
            warn("vertical_component", motion=self.name, component=motion.component)
        if self.target.factor != 1 and self.source.scale == 1:
            warn("zone_factor_not_applied", factor=f"{self.target.factor:g}")
        return motion


class Motions(Input):
    """The site's standard spectra, and the waves that shake the bridge."""

    edition: Edition
    """The year of the standard spectra: 1996, 2002, 2012 or 2017."""
    ground_class: Literal["I", "II", "III"]
    """The ground class for seismic design: I, II or III."""
    zone: Zone
    """A, B or C; from 2012, A1, A2, B1, B2 or C."""
    zone_factor: Annotated[float, Quantity("number", 0.1, 3)] | None = None
    """Replaces the zone's factor."""
    generate: tuple[MotionType, ...] = ()
    """The motion types for which artificial waves are generated. They are not the standard waves."""
    seeds: Annotated[
        tuple[Annotated[int, Field(strict=True, ge=0)], ...], Field(min_length=1, max_length=100)
    ] = (1, 2, 3)
    """One artificial wave of each type is generated from each seed."""
    records: Annotated[tuple[Record, ...], Field(max_length=200)] = ()
    """The user's own waves."""
    below_spectrum: Switch = False
    """Whether the waves are meant to be weaker than the standard spectra. If not, such are INCOMPLETE."""

    def target(self, motion_type: MotionType) -> StandardSpectrum:
        return StandardSpectrum(
            edition=self.edition,
            motion_type=motion_type,
            ground_class=self.ground_class,
            zone=self.zone,
            zone_factor=self.zone_factor,
        )

    @property
    def waves(self) -> list[Wave]:
        """Type I first."""
        found = [
            Wave(f"synthetic-{t}-{seed}", t, self.target(t), seed)
            for t in self.generate
            for seed in self.seeds
        ]
        found += [Wave(r.label, r.motion_type, self.target(r.motion_type), r) for r in self.records]
        return sorted(found, key=lambda wave: wave.motion_type)

    @consistency
    def _distinct_waves(self) -> Faults:
        try:
            self.target("I")
        except InputError as error:
            return error.problems
        if not self.generate and not self.records:
            return [("records", 'is empty. Give records, or set generate = ["I", "II"].')]
        names = Counter(wave.name for wave in self.waves)
        mend = "Give each wave once, and a record that shares its file's stem a name."
        return [
            ("", f'has {count} waves named "{name}". {mend}') for name, count in names.items() if count > 1
        ]
