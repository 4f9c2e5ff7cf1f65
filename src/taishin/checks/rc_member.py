"""A reinforced-concrete section against its allowable stresses.

Each function returns its findings, keyed for a table, and its checks. `where` names the section.
"""

from taishin.closed_form.rc_section import RcSection
from taishin.codes import rc_design
from taishin.codes.allowable_stress import AllowableStresses
from taishin.codes.shear_factors import depth_factor, steel_ratio_factor
from taishin.core.check import Check, Verdict
from taishin.core.text import Message, message
from taishin.core.trace import note

Findings = tuple[dict[str, float], list[Check]]


def check_bending(
    section: RcSection,
    moment: float,
    limits: AllowableStresses,
    where: Message | str = "",
    axial_force: float = 0.0,
) -> Findings:
    """The stresses of a cracked `section` against `limits`. Returns the values found and the checks.

    `moment` M (kN·m) is positive when it compresses the top, and `axial_force` N (kN) in compression. `where`
    names the member.
    """
    state = section.stresses(moment, axial_force)
    found = {"neutral_axis": state.neutral_axis}
    if 0 < state.neutral_axis < section.height:
        note("neutral_axis", "x", state.neutral_axis, "m", "cracked_section")
    sides = [
        ("concrete_stress", "σ_c", state.concrete, limits.concrete),
        ("steel_stress", "σ_s", state.steel, limits.steel),
    ]
    if axial_force > 0:
        sides.append(("steel_compression_stress", "σ'_s", state.steel_compression, limits.steel_compression))
    checks = []
    for name, symbol, stress, limit in sides:
        found[name] = note(name, symbol, stress, "kN/m2", "cracked_section")
        checks.append(Check(name, stress, limit, "kN/m2", "allowable_stress_tables", where))
    return found, checks


def check_minimum_steel(
    section: RcSection, moment: float, width: float, limits: AllowableStresses, where: Message | str = ""
) -> Findings:
    """The least steel of a `section` whose bars are all in tension. Returns the values and the checks.

    `moment` M is in kN·m, and `width` b (m) is that of the compressed face. `limits` gives the strengths.
    `where` names the member.
    """
    cracking = rc_design.plain_cracking_moment(section.section_modulus, limits.strength)
    least = rc_design.LEAST_STEEL * width
    if rc_design.CRACKING_MARGIN * abs(moment) > cracking:
        size = width, section.effective_depth, limits.strength, limits.yield_strength
        least = max(least, rc_design.steel_for_cracking_moment(cracking, *size))
    note("minimum_steel", "A_s,min", least, "m2", "minimum_steel_clause")
    check = Check("minimum_steel", least, section.steel_area, "m2", "minimum_steel_clause", where)
    return {"cracking_moment": cracking, "minimum_steel": least}, [check]


def check_shear(
    shear: float,
    width: float,
    depth: float,
    steel_area: float,
    limits: AllowableStresses,
    where: Message | str = "",
    stirrups: tuple[float, float] | None = None,
    factor: float = 1.0,
) -> Findings:
    """A `shear` S (kN) against `limits`. Returns the values found and the checks.

    The web has the `width` b and the effective `depth` d (m), with `steel_area` As (m2) in tension.
    `stirrups` is the area Aw of one set (m2) and the spacing s of the sets (m). `factor` is c_N or c_dc.
    `where` names the member.
    """
    stress = rc_design.mean_shear_stress(shear, width, depth)
    ratio = note("tension_steel_ratio", "p_t", steel_area / (width * depth))
    factors = depth_factor(depth), steel_ratio_factor(ratio)
    limit = rc_design.concrete_shear_limit(*factors, factor, limits.shear)
    found = {
        "depth_factor": factors[0],
        "steel_ratio_factor": factors[1],
        "mean_shear_stress": stress,
        "concrete_shear_limit": limit,
    }
    ceiling = limits.shear_with_stirrups
    if stress <= limit or stirrups is None:
        remark = "" if stress <= limit else Message("stirrups_needed")
        alone = Check("shear_stress", stress, min(limit, ceiling), "kN/m2", "rc_shear_clause", where, remark)
        return found, [alone]
    area, spacing = stirrups
    sparse: Message | str = ""
    if spacing > depth:
        sparse = message("stirrups_too_sparse", spacing=1e3 * spacing, depth=1e3 * depth)
    at_best = Verdict.INCOMPLETE if sparse else Verdict.OK
    share = rc_design.concrete_shear_share(limit, width, depth)
    needed = rc_design.required_stirrups(shear, share, spacing, limits.stirrups, depth)
    return found | {"concrete_shear_share": share, "required_stirrups": needed}, [
        Check("shear_stress_with_stirrups", stress, ceiling, "kN/m2", "rc_shear_clause", where),
        Check("required_stirrups", needed, area, "m2", "rc_shear_clause", where, sparse, at_best),
    ]
