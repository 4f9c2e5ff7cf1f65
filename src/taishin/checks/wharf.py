"""The checks of a piled wharf, from plain numbers in kN and m."""

from taishin.codes.port.capacity import buckling_strain
from taishin.core.check import Check, Verdict
from taishin.core.text import Message, message


def check_seismic_capacity(design_force: float, capacity: float) -> Check:
    """The `design_force` kh·W against a wharf's `capacity` Ra, both in kN."""
    return Check("seismic_force", design_force, capacity, "kN", "note943_app34")


def check_response_displacement(response: float | None, ultimate: float, start: float = 0.0) -> Check:
    """δr against δu, both from the sway `start` of the permanent loads.

    Ra alone would pass a bent that is spent before it uses its allowable ductility.
    """
    demand = None if response is None else response - start
    return Check("earthquake_displacement", demand, ultimate - start, "m", "note943_s32")


def check_local_buckling(
    strain: float, thickness: float, diameter: float, where: Message | str = "", reached: bool = True
) -> Check:
    """A pipe's compressive `strain` against 0.44 t/D, with `thickness` t and `diameter` D in m.

    Without `reached`, the push ended before the design response, so the strain is only a lower bound. `where`
    names the member.
    """
    remark = "" if reached else message("wharf_response_beyond_push")
    at_best = Verdict.OK if reached else Verdict.INCOMPLETE
    limit = buckling_strain(thickness, diameter)
    return Check("local_buckling_strain", strain, limit, "", "note943_eq46", where, remark, at_best)


def check_permanent_support(force: float, push_limit: float, pull_limit: float, where: Message) -> Check:
    """The compression that the permanent loads ask of a pile's axial spring, against its ultimate limits."""
    limit = push_limit if force >= 0 else pull_limit
    # A pile without a pull limit may rest on nothing at all.
    demand = abs(force) if abs(force) > 0.01 else 0.0
    return Check("wharf_permanent_support", demand, limit, "kN", "", where, message("wharf_pile_gives_way"))


def check_permanent_squash(force: float, strength: float, where: Message) -> Check:
    """A pipe's axial force under the permanent loads, against that which leaves it no bending strength."""
    return Check("wharf_permanent_squash", force, strength, "kN", "", where, message("wharf_pipe_is_crushed"))
