"""What a model's commands say of the schemes that may step it. Exported scripts embed this module."""

from collections.abc import Sequence

from taishin.engine.commands import LOAD_COMMANDS, Command, elastic_materials, numbers_after

PLAIN_COMMANDS = {"model", "node", "fix", "mass", "equalDOF", "element", "uniaxialMaterial", "section"}
PLAIN_COMMANDS |= {"geomTransf", "beamIntegration", "wipe", "timeSeries", *LOAD_COMMANDS}


def survey(commands: Sequence[Command]) -> tuple[list[int], bool]:
    """The elements that are not known to be linear, and whether the fast scheme is proven on them all."""
    materials = {c[2]: c for c in commands if c[0] == "uniaxialMaterial"}
    elastic = elastic_materials(commands)
    straight = all(c[1] == "Linear" for c in commands if c[0] == "geomTransf")
    proven = straight and all(c[1] == "Hysteretic" for tag, c in materials.items() if tag not in elastic)
    proven &= all(c[1] == "Aggregator" for c in commands if c[0] == "section")
    proven &= all(c[0] in PLAIN_COMMANDS for c in commands)
    nonlinear = []
    for _, kind, tag, *arguments in (c for c in commands if c[0] == "element"):
        if kind == "zeroLength":
            linear = elastic.issuperset(numbers_after("-mat", arguments))
            proven &= arguments[-2:] == ["-doRayleigh", 1]
        else:
            linear = straight and kind == "elasticBeamColumn"
            proven &= not any(isinstance(word, str) for word in arguments)  # such as a mass of its own
        if not linear:
            nonlinear.append(tag)
            proven &= kind in ("zeroLength", "dispBeamColumn")
    return nonlinear, proven
