"""How the piers are modelled, and the rules of the 1996 edition that are not verified."""

from typing import Annotated, Literal

from pydantic import Field

from taishin.inputs.base import Input
from taishin.inputs.dynamics import Damping
from taishin.inputs.pile_layout import Direction
from taishin.inputs.quantities import (
    Factor,
    Quantity,
    SeismicCoefficient,
    Share,
    ShearStress,
    Switch,
    UnitWeight,
)

_Factor = Annotated[float, Quantity("number", 0.05, 1)]


class Modelling(Input):
    """The choices of the model."""

    piers: Literal["takeda", "fiber"] = "takeda"
    """takeda: trilinear beams and a hinge spring. fiber: cyclic concrete and steel, after gravity."""
    directions: Annotated[tuple[Direction, ...], Field(min_length=1, max_length=2)] = (
        "longitudinal",
        "transverse",
    )
    """The directions that are analysed and checked."""
    element_length: Annotated[float, Quantity("length", 0.2, 10)] = 1.0
    """The longest element of a column, m."""
    pile_element_length: Annotated[float, Quantity("length", 0.1, 3)] = 1.0
    """The longest element of a pile in a time history, m. The Level 2 check has its own."""
    deck_elements: Annotated[int, Field(strict=True, ge=2, le=20)] = 4
    """The elements in each span."""
    unit_weight: UnitWeight = 24.5
    """Of reinforced concrete, kN/m3."""
    steel_hardening: Annotated[float, Quantity("number", 1e-4, 0.05)] = 0.001
    """The fibers' second slope over the first. The code's steel has none; a little steadies the solver."""


class PierDamping(Damping):
    """Rayleigh damping of one pier across the bridge."""

    stiffness: Literal["initial", "committed-tangent"] = "committed-tangent"
    """The stiffness that it is proportional to. With so few modes, the initial one would brake the hinge."""


class PierRules(Input):
    """Rules that are recalled, or inferred from a published report. Each default may be replaced."""

    softening_share_i: Share = 0.0
    """For Type I motion, the ultimate strain is εcc plus this share of σcc/E_des."""
    softening_share_ii: Share = 0.2
    """Likewise for Type II motion."""
    ultimate_with_cover: Switch = False
    """Whether the cover carries stress at the ultimate point, whose strain is then read at the face."""
    strength_confinement: _Factor = 0.2
    """α of flat faces and hollow sections. Round faces have 1."""
    strain_confinement: _Factor = 0.4
    """β, likewise."""
    greatest_hoop_ratio: Annotated[float, Quantity("number", 0.001, 0.1)] = 0.018
    """The most that ρs counts for."""
    cyclic_shear_factor_i: _Factor = 0.6
    """c_c for Type I motion."""
    cyclic_shear_factor_ii: _Factor = 0.8
    """c_c for Type II motion."""
    concrete_shear_stress: ShearStress | None = None
    """τc, in place of the code's for the concrete's strength."""
    seismic_coefficient_i: SeismicCoefficient | None = None
    """k_hc for Type I motion, in place of the code's for the period."""
    seismic_coefficient_ii: SeismicCoefficient | None = None
    """Likewise for Type II motion."""
    least_coefficient: Annotated[float, Quantity("number", 0.1, 2)] = 0.4
    """A pier's capacity is at least this times cz·W."""
    residual_factor: Share = 0.6
    """c_R, of the estimated residual displacement."""
    overstrength: Factor = 1.1
    """c_dF, by which the pier's strength is raised for its foundation."""
