"""The elements that OpenSees leaves out of Rayleigh damping unless they are given "-doRayleigh"."""

import re
from collections.abc import Sequence
from typing import Any

from taishin.engine.commands import Command, elastic_materials, leading_numbers, numbers_after

_TRUSSES = {"truss", "trusssection", "corottruss", "corottrusssection"}
_WITH_VALUE = {"zerolength", *_TRUSSES}
_LINKS = {"twonodelink", "twonodelinksection", "linearelasticspring"}
_DEVICES = re.compile(
    "elastomericbearing|flatslider|singlefp|rjwatson|coupledzerolength|zerolengthcoupled|zerolengthnd"
    "|truss2|corottruss2|n4biaxialtruss"
)


def damping_flags(commands: Sequence[Command]) -> tuple[dict[int, tuple[Any, ...]], list[int]]:
    """Of the elements that say nothing of it: the flag for each elastic one, and the tags of the others.

    Those stay undamped, since damping on a first slope goes on resisting a damper or a bearing that has
    yielded. A dashpot has no stiffness to damp, and is in neither.
    """
    elastic = elastic_materials(commands)
    dashpots = {c[2] for c in commands if c[0] == "uniaxialMaterial" and c[1] in ("Viscous", "ViscousDamper")}
    sections = {c[2] for c in commands if c[:2] == ("section", "Elastic")}
    flags, undamped = {}, []
    for _, name, tag, *arguments in (c for c in commands if c[0] == "element" and "-doRayleigh" not in c):
        kind = name.lower()
        if kind not in _WITH_VALUE | _LINKS:
            undamped += [tag] if _DEVICES.match(kind) else []
            continue
        given = leading_numbers(arguments)
        if kind.endswith("section") or (kind in _TRUSSES and len(given) == 3):
            used, linear = given[2:3], sections
        else:
            used, linear = given[3:4] if kind in _TRUSSES else numbers_after("-mat", arguments), elastic
        if linear.issuperset(used):
            flags[tag] = ("-doRayleigh", 1) if kind in _WITH_VALUE else ("-doRayleigh",)
        elif linear is sections or not dashpots.issuperset(used):
            undamped.append(tag)
    return flags, undamped
