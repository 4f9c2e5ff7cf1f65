"""A boring log as its file gives it: the national exchange format (ボーリング交換用データ), 2.10 to 4.00."""

import re
from os import PathLike
from statistics import median
from typing import Annotated, Literal
from xml.etree.ElementTree import Element, ParseError

from pydantic import Field

from taishin.core.errors import InputError, Problem
from taishin.inputs.base import Faults, Input, consistency, written
from taishin.inputs.columns import is_blank
from taishin.inputs.numbers import read_number
from taishin.inputs.quantities import Quantity
from taishin.inputs.text import plain, read_text

MAX_LOG_BYTES = 10_000_000
MAX_TAGS = 300_000

PenetrationUnit = Literal["cm", "mm"]
Depth = Annotated[float, Quantity("length", 0, 3000)]

# For each version: the element of a layer, the child that names it, and the unit of penetration.
_VERSIONS: dict[str, tuple[str, str, PenetrationUnit]] = {
    "2.10": ("土質岩種区分", "土質岩種区分1", "cm"),
    "3.00": ("岩石土区分", "岩石土名", "cm"),
    "4.00": ("工学的地質区分名現場土質名", "工学的地質区分名現場土質名", "mm"),
}
_STAND_IN = re.compile(r"-?9{2,}(\.(9+0*|0*))?")


class Stratum(Input):
    """One layer of a log."""

    bottom: Depth
    """Depth of its bottom below the collar, m."""
    name: str
    """Its soil name, as the log spells it."""
    second_name: str = ""
    """The second name that version 2.10 allows."""

    @property
    def full_name(self) -> str:
        return f"{self.name}・{self.second_name}" if self.second_name else self.name


class PenetrationTest(Input):
    """One standard penetration test."""

    depth: Depth
    """Depth at which the count starts, m."""
    blows: Annotated[float, Quantity("number", 0, 1000)] | None = None
    """Total blows."""
    penetration: Annotated[float, Quantity("length", 0, 10)] | None = None
    """Total penetration, m."""
    remark: str = ""
    """The log's remark, such as 貫入不能."""


class WaterReading(Input):
    """One reading of the water level in the hole."""

    written: str
    """The level as the log writes it."""
    depth: Annotated[float, Quantity("length", -3000, 3000)] | None = None
    """Depth below the collar, m; none where the entry only stands for "no water" or "not measured"."""
    date: str = ""
    """When it was read."""
    remark: str = ""
    """The kind of level, such as 清水位."""


class BoringLog(Input):
    """What is read from a log. The names of the site staff are not."""

    name: str = ""
    """The boring's name."""
    version: str
    """The version of the exchange format."""
    collar_elevation: Annotated[float, Quantity("length", -3000, 4000)] | None = None
    """Elevation of the collar, m."""
    inclination: Annotated[float, Quantity("number", -360, 360)] = 0.0
    """The hole's angle, in degrees, as the log gives it."""
    strata: Annotated[tuple[Stratum, ...], Field(min_length=1, max_length=1000)]
    """The layers, from the top down."""
    tests: Annotated[tuple[PenetrationTest, ...], Field(max_length=3000)] = ()
    """The standard penetration tests."""
    water: Annotated[tuple[WaterReading, ...], Field(max_length=1000)] = ()
    """The water readings."""

    @consistency
    def _strata_descend(self) -> Faults:
        top = 0.0
        for number, stratum in enumerate(self.strata, 1):
            if stratum.bottom < top:
                yield f"strata[{number}]", f"ends at {stratum.bottom:g} m, above its top at {top:g} m."
            top = stratum.bottom
        if not top:
            yield "strata", "end at a depth of 0 m."


def read_boring(path: str | PathLike[str], penetration_unit: PenetrationUnit | None = None) -> BoringLog:
    """Read a log. `penetration_unit` is for one that does not keep to the unit of its version."""
    text = read_text(path, MAX_LOG_BYTES)
    try:
        return _log(_parse(text), penetration_unit)
    except InputError as error:
        raise InputError(error.problems[:20], str(path)) from None


def _parse(text: str) -> Element:
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import fromstring

    if text.count("<") > MAX_TAGS:
        raise InputError(f"has more than {MAX_TAGS} XML tags, which is the limit. Check that it is one log.")
    # The text is decoded already, and copies in UTF-8 often still declare Shift_JIS.
    body = re.sub(r"\A\s*<\?xml[^>]*\?>", lambda found: "\n" * found[0].count("\n"), text)
    try:
        root: Element = fromstring(body)
    except DefusedXmlException:
        raise InputError("declares entities, which are never resolved. Remove the <!ENTITY> lines.") from None
    except ParseError as error:
        raise InputError(f"is not complete, well-formed XML ({error}). Export the log again.") from None
    if root.tag != "ボーリング情報":
        raise InputError(f"is not a boring log: its root is {written(root.tag)}, not ボーリング情報.")
    return root


def _words(element: Element, child: str) -> str:
    return (element.findtext(f"{element.tag}_{child}") or "").strip()


def _number(text: str | None, where: str) -> float | None:
    try:
        return None if text is None or is_blank(text.strip()) else read_number(text)
    except ValueError as error:
        raise InputError([Problem(where, f"{written(text)} {error}")]) from None


def _child(element: Element, child: str, number: int, needed: bool = False) -> float | None:
    where = f"{element.tag}[{number}].{child}"
    value = _number(_words(element, child), where)
    if needed and value is None:
        raise InputError([Problem(where, "is empty. Add the depth to the log.")])
    return value


def _log(root: Element, penetration_unit: PenetrationUnit | None) -> BoringLog:
    declared = plain(root.get("DTD_version", "")).strip()
    # The attribute may be left to the DTD, which is not read.
    found = [v for v, (tag, _, _) in _VERSIONS.items() if root.find(f"コア情報/{tag}") is not None]
    version = declared.ljust(4, "0") if declared or len(found) != 1 else found[0]
    if version not in _VERSIONS:
        raise InputError(f"has DTD_version {written(declared)}. Convert it to {', '.join(_VERSIONS)}.")
    tag, name, unit = _VERSIONS[version]
    if version not in found:
        raise InputError(f"has no layer (<{tag}> in version {version}). Export the log again.")
    strata = [
        {
            "bottom": _child(element, "下端深度", number, needed=True),
            "name": _words(element, name),
            "second_name": _words(element, "土質岩種区分2"),
        }
        for number, element in enumerate(root.iterfind(f"コア情報/{tag}"), 1)
    ]
    elevation = (root.findtext("標題情報/ボーリング基本情報/孔口標高") or "").strip()
    data = {
        "name": (root.findtext("標題情報/調査基本情報/ボーリング名") or "").strip(),
        "version": version,
        "collar_elevation": None
        if re.match(r"-?9999|-?999\.99", elevation)
        else _number(elevation, "孔口標高"),
        "inclination": _number(root.findtext("標題情報/ボーリング基本情報/角度"), "角度") or 0.0,
        "strata": strata,
        "tests": _tests(root, penetration_unit or unit, checked=penetration_unit is None),
        "water": [_water(element) for element in root.iterfind("コア情報/孔内水位")],
    }
    return BoringLog(**data)


def _tests(root: Element, unit: PenetrationUnit, checked: bool) -> list[dict[str, object]]:
    tests: list[dict[str, object]] = []
    completed = []
    for number, element in enumerate(root.iterfind("コア情報/標準貫入試験"), 1):
        blows, driven = _child(element, "合計打撃回数", number), _child(element, "合計貫入量", number)
        remark = _words(element, "備考")
        depth = _child(element, "開始深度", number, needed=(blows, driven) != (None, None))
        if depth is not None:
            penetration = None if driven is None else driven / {"cm": 100, "mm": 1000}[unit]
            tests.append({"depth": depth, "blows": blows, "penetration": penetration, "remark": remark})
            completed += [penetration] if blows and blows < 50 and penetration else []
    # A test that stops short of 50 blows has gone its 30 cm, which shows the unit.
    if checked and completed and not 0.09 < (usual := median(completed)) < 1.5:
        other = "mm" if unit == "cm" else "cm"
        raise InputError(
            f"its version gives penetration in {unit}, but then the tests went {usual * 100:g} cm, not 30. "
            f'If it is in {other}, set penetration_unit = "{other}" (--penetration-unit {other}).'
        )
    return tests


def _water(element: Element) -> WaterReading:
    text = plain(_words(element, "孔内水位"))
    remark = _words(element, "水位種別備考") or _words(element, "水位種別")
    try:
        depth = None if _STAND_IN.fullmatch(text) or re.search("水位[無な]し", remark) else read_number(text)
    except ValueError:
        depth = None
    # Programs write 0.00 for a level that was never entered, so a true zero must be stated in the case.
    usable = depth if depth and abs(depth) < 999 else None
    return WaterReading(written=text, depth=usable, date=_words(element, "測定年月日"), remark=remark)
