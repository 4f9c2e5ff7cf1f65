"""One section's curve, against concreteproperties (pip install concreteproperties).

Both get a 1.2 m circle with 24 D25, the same stress-strain law and no axial force. Ours is solved
afresh each time, without its cache.
"""

import time

import numpy as np
from common import Figure, least_times

from taishin.materials.concrete import confined_concrete
from taishin.materials.fibers import bend
from taishin.materials.pile_section import ConcreteSection, SteelRing
from taishin.materials.rc_pile import rc_skeleton

SECTION = ConcreteSection(1.2, 0.0, 24e3, 25e6, (SteelRing(0.44, 24, 506.7e-6),), 345e3)
CONCRETE = confined_concrete(24e3, 25e6, 0.0087, 345e3)


def ours():
    bend.cache_clear()
    return rc_skeleton(SECTION, CONCRETE, 0.0)


def peer():
    """Its curve, in N and mm. It meshes every branch of the law, so it gets only six."""
    from concreteproperties import material
    from concreteproperties import stress_strain_profile as profiles
    from concreteproperties.concrete_section import ConcreteSection as Section
    from sectionproperties.pre.library import concrete_circular_section

    ultimate = CONCRETE.ultimate_strain()
    strains = [-1e-3, *(CONCRETE.peak_strain * np.linspace(0, 1, 6) ** 2), ultimate]
    stresses = [CONCRETE.stress(strain) / 1e3 for strain in strains]
    law = profiles.ConcreteServiceProfile([*strains, 1.0], [*stresses, stresses[-1]], ultimate)
    block = profiles.RectangularStressBlock(24, 0.85, 0.85, 0.0035)
    concrete = material.Concrete("concrete", 2.4e-6, law, "grey", block, 1.9)
    steel = material.SteelBar("steel", 7.85e-6, profiles.SteelElasticPlastic(345, 2e5, 0.2), "black")
    geometry = concrete_circular_section(1200, np.pi * 600**2, 32, 25.4, 506.7, 24, 147.3, 4, concrete, steel)
    start = time.process_time()
    curve = Section(geometry).moment_curvature_analysis(progress_bar=False)
    return time.process_time() - start, curve


def measure():
    theirs, curve = peer()
    [least] = least_times(ours, repeats=30)
    np.testing.assert_allclose(ours().ultimate_moment, curve.m_xy[-1] / 1e6, rtol=0.02)
    detail = f"{theirs:.1f} s for {len(curve.kappa)} points against {least * 1e3:.1f} ms"
    yield Figure(
        "Moment-curvature: concreteproperties over ours", theirs / least, at_least=1000, detail=detail
    )
