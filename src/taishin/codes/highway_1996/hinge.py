"""A pier's plastic hinge as a rotational spring, and the limits of the dynamic checks (1996 edition)."""

from taishin.core.formula import formula
from taishin.inputs.members import Points

WAVES_NEEDED = 3

_SPRING = ("hinge_spring_source", "rule_hinge_spring")


@formula("L_p", "m", "", "rule_hinge_length", height="h", depth="D")
def plastic_hinge_length(height: float, depth: float) -> float:
    """From the height of the inertia force above the base, and the section's depth."""
    return min(max(0.2 * height - 0.1 * depth, 0.1 * depth), 0.5 * depth)


@formula("α_p", "", *_SPRING, length="L_p", height="h")
def hinge_top_factor(length: float, height: float) -> float:
    """The moment at the top of the hinge over that at the base."""
    return 1 - length / height


@formula("β_p", "", *_SPRING, length="L_p", height="h")
def hinge_middle_factor(length: float, height: float) -> float:
    """The moment at the spring over that at the base."""
    return 1 - length / (2 * height)


@formula("L'", "m", *_SPRING, height="h", cracking="M_c", yielding="M_y0")
def cracked_length(height: float, cracking: float, yielding: float) -> float:
    """How much of the pier has cracked at first yield."""
    return height * (1 - cracking / yielding)


@formula("γ_p", "", *_SPRING, length="L_p", reach="L'", cracked="φ_c", yielded="φ_y0")
def hinge_curvature_factor(length: float, reach: float, cracked: float, yielded: float) -> float:
    """The curvature at the top of the hinge over that at the base, at first yield."""
    return 1 - length / reach * (1 - cracked / yielded)


@formula("M_pc", "kN·m", *_SPRING, middle="β_p", moment="M_c")
def spring_cracking_moment(middle: float, moment: float) -> float:
    """The spring's moment when the base cracks."""
    return middle * moment


@formula("M_py0", "kN·m", *_SPRING, middle="β_p", moment="M_y0")
def spring_yield_moment(middle: float, moment: float) -> float:
    """The spring's moment when the base first yields."""
    return middle * moment


@formula("θ_pc", "rad", *_SPRING, cracked="φ_c", length="L_p", top="α_p", middle="β_p")
def cracking_rotation(cracked: float, length: float, top: float, middle: float) -> float:
    """The spring's rotation when the base cracks."""
    return cracked * length * (1 + top**2) / (2 * middle)


@formula("θ_py0", "rad", *_SPRING, yielded="φ_y0", length="L_p", top="α_p", middle="β_p", spread="γ_p")
def yield_rotation(yielded: float, length: float, top: float, middle: float, spread: float) -> float:
    """The spring's rotation when the base first yields."""
    return yielded * length * (1 + top * spread) / (2 * middle)


@formula(
    "θ_pu",
    "rad",
    *_SPRING,
    first="θ_py0",
    length="L_p",
    last="φ_u",
    yielded="φ_y0",
    ultimate="M_u",
    yielding="M_y0",
)
def ultimate_rotation(
    first: float, length: float, last: float, yielded: float, ultimate: float, yielding: float
) -> float:
    """The spring's rotation at the ultimate point, whose moment is not reduced."""
    return first + length * (last - yielded * ultimate / yielding)


def hinge_skeleton(section: Points, length: float, height: float) -> Points:
    """The M-θ points of the spring at the middle of the hinge, from the M-φ points of the base section."""
    cracked, cracking, yielded, yielding, last, ultimate = section
    top, middle = hinge_top_factor(length, height), hinge_middle_factor(length, height)
    spread = hinge_curvature_factor(length, cracked_length(height, cracking, yielding), cracked, yielded)
    elastic = cracking_rotation(cracked, length, top, middle), spring_cracking_moment(middle, cracking)
    first = yield_rotation(yielded, length, top, middle, spread), spring_yield_moment(middle, yielding)
    return (
        *elastic,
        *first,
        ultimate_rotation(first[0], length, last, yielded, ultimate, yielding),
        ultimate,
    )


@formula("θ_pa", "rad", "dynamic_check_clause", first="θ_py0", last="θ_pu", safety="α")
def allowable_rotation(first: float, last: float, safety: float) -> float:
    """The limit on the hinge's whole rotation, elastic part included."""
    return first + (last - first) / safety


@formula("Δh", "m", "dynamic_check_clause", height="h", drift="r")
def allowable_residual_displacement(height: float, drift: float) -> float:
    """The limit at the pier's top."""
    return drift * height


@formula("u_a", "m", "dynamic_check_clause", thickness="Σt_e", strain="γ_a")
def allowable_bearing_displacement(thickness: float, strain: float) -> float:
    """The limit on a rubber bearing's shear deformation."""
    return strain * thickness
