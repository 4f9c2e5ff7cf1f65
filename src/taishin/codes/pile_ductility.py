"""The response of a foundation that yields, by the equal-energy rule (headworks 18.7.5(3))."""

from math import sqrt

from taishin.core.formula import formula


@formula("μ_Fr", "", "energy_rule_clause", demand="k_hcF", yield_coefficient="k_hyF")
def ductility_without_hardening(demand: float, yield_coefficient: float) -> float:
    """μ of an elastic-perfectly plastic foundation."""
    return (1 + (demand / yield_coefficient) ** 2) / 2


@formula("μ_Fr", "", "energy_rule_corrected", demand="k_hcF", yield_coefficient="k_hyF", ratio="r")
def ductility_with_hardening(demand: float, yield_coefficient: float, ratio: float) -> float:
    """μ with a second stiffness r times the first. The standard prints a product for this sum."""
    return (-(1 - ratio) + sqrt(1 - ratio + ratio * (demand / yield_coefficient) ** 2)) / ratio


@formula("μ_Fr", "", demand="k_hcF", yield_coefficient="k_hyF")
def ductility_below_yield(demand: float, yield_coefficient: float) -> float:
    """δ/δy of a foundation that the demand does not yield, where the energy rule does not hold."""
    return demand / yield_coefficient


@formula("r", "", "energy_rule_clause", far="k_hL", yield_coefficient="k_hyF", limit="μ_FL")
def second_stiffness_ratio(far: float, yield_coefficient: float, limit: float) -> float:
    """From the secant between yield and the coefficient k_hL that is reached at the ductility limit."""
    return min(max((far / yield_coefficient - 1) / (limit - 1), 0), 1)


def response_ductility(demand: float, yield_coefficient: float, stiffness_ratio: float = 0.0) -> float:
    """μFr by the energy rule, under the seismic coefficient `demand` khcF.

    `yield_coefficient` is khyF, and `stiffness_ratio` r is the second stiffness over the first. The answer is
    below 1 if the foundation does not yield.
    """
    if demand < yield_coefficient:
        return ductility_below_yield(demand, yield_coefficient)
    # The general form loses its digits as r vanishes.
    if stiffness_ratio < 1e-8:
        return ductility_without_hardening(demand, yield_coefficient)
    return ductility_with_hardening(demand, yield_coefficient, stiffness_ratio)
