from .bridge import (
    check_bearing_displacement,
    check_hinge_rotation,
    check_mean,
    check_no_yield,
    check_pier_shear,
    check_residual_displacement,
    settled_value,
)
from .pile_group import check_pile_bearing, check_rows_stay_elastic
from .rc_member import check_bending, check_minimum_steel, check_shear
from .wharf import check_local_buckling, check_seismic_capacity

__all__ = [
    "check_bearing_displacement",
    "check_bending",
    "check_hinge_rotation",
    "check_local_buckling",
    "check_mean",
    "check_minimum_steel",
    "check_no_yield",
    "check_pier_shear",
    "check_pile_bearing",
    "check_residual_displacement",
    "check_rows_stay_elastic",
    "check_seismic_capacity",
    "check_shear",
    "settled_value",
]
