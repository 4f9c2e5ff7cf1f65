"""The response to a normal or Level 1 load, worked up into tables. Forces are one pile's."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from math import hypot

import numpy as np
import pandas as pd

from taishin.cases.pile_foundation.elastic import ElasticGroup
from taishin.checks.pile_body import SectionForces
from taishin.closed_form.lateral_pile import DISPLACEMENT, MOMENT, SHEAR, Array, PileProfile
from taishin.core.text import Message
from taishin.engine import Response

PROFILE_STEP = 0.25
"""m between the depths of a tabulated profile, to which the peaks are added."""
_ALONG = ["displacement", "bending_moment", "shear_force"]


@dataclass(frozen=True, eq=False)
class Profiles:
    """The closed-form response down each row's piles."""

    group: ElasticGroup

    @cached_property
    def _loaded(self) -> Callable[[float, float], PileProfile]:
        return cache(self.group.pile.loaded)

    def under(self, shear: float, moment: float) -> dict[str, PileProfile]:
        """With the head as it is, first. A fixed head is also checked as a hinge under the same shear."""
        fixed = {"fixed_head": self._loaded(shear, moment)} if self.group.piles.head == "fixed" else {}
        return fixed | {"hinged_head": self._loaded(shear, 0.0)}

    @cached_property
    def by_row(self) -> list[dict[str, PileProfile]]:
        """In the load's plane, down the pile of each row that has the most shear."""
        rows = defaultdict(list)
        for place, head in zip(self.group.places, self.group.head_loads, strict=True):
            rows[place["row"]].append(head[0])
        return [self.under(*max(heads, key=lambda head: abs(head[0]))) for _, heads in sorted(rows.items())]

    def design_forces(self, top: float, bottom: float) -> dict[Message | str, SectionForces]:
        """Each axial force, with its greatest moment and shear between two depths under either head.

        Peaks in two planes are combined as if they lay at one depth.
        """

        def peak(key: int, shear: float, moment: float) -> float:
            return max(abs(one.peak(key, top, bottom).value) for one in self.under(shear, moment).values())

        group = self.group
        return {
            name: SectionForces(
                axial, *(hypot(*(peak(key, *plane) for plane in head)) for key in (MOMENT, SHEAR))
            )
            for name, axial, head in zip(
                group.names, group.response.axial_forces.tolist(), group.head_loads, strict=True
            )
        }

    def peaks(self) -> pd.DataFrame:
        rows = []
        for number, heads in enumerate(self.by_row, 1):
            half = max(abs(profile.peak().value) for profile in heads.values()) / 2
            for head, profile in heads.items():
                below = profile.last_depth_at(half) if half else 0.0
                rows.append((number, head, *profile.peak(), abs(profile.peak(SHEAR).value), below))
        columns = ["row", "head_fixity", "peak_moment", "peak_depth", "peak_shear", "half_moment_depth"]
        return pd.DataFrame(rows, columns=columns)

    def along(self) -> pd.DataFrame:
        length, parts = self.group.pile.length, []
        for number, heads in enumerate(self.by_row, 1):
            for head, profile in heads.items():
                depths = np.concatenate(
                    [np.arange(0, length, PROFILE_STEP), *profile.turning_points.values()]
                )
                depths = np.unique(depths.round(9))
                states = dict(
                    zip(_ALONG, profile.at(depths)[:, [DISPLACEMENT, MOMENT, SHEAR]].T, strict=True)
                )
                parts.append(pd.DataFrame({"row": number, "head_fixity": head, "depth": depths, **states}))
        return pd.concat(parts, ignore_index=True)


def spring_tables(group: ElasticGroup) -> dict[str, pd.DataFrame]:
    lengths = group.soil.lengths_between(0, group.piles.embedded_length)
    layers = [
        (number, layer.soil, length, layer.reduction, reaction)
        for number, (layer, length, reaction) in enumerate(
            zip(group.soil.layers, lengths, group.reactions, strict=False), 1
        )
    ]
    springs = [("by_layered_pile", *group.layered), ("by_chang", *group.uniform)]
    return {
        "subgrade_reactions": pd.DataFrame(
            layers, columns=["layer", "soil", "thickness", "liquefaction_factor", "subgrade_reaction"]
        ),
        "head_springs": pd.DataFrame(
            springs,
            columns=["spring_method", "head_sway_spring", "head_coupling_spring", "head_rocking_spring"],
        ),
    }


def head_table(group: ElasticGroup) -> pd.DataFrame:
    response, space, batters = group.response, group.in_space, np.array([row.batter for row in group.rows])
    table = pd.DataFrame(group.places).assign(
        row_position=[row.position for row in group.rows],
        piles_in_row=[row.count for row in group.rows],
        row_batter=batters,
        axial_force=response.axial_forces,
        head_shear=response.head_shears,
        head_moment=response.head_moments,
        vertical_reaction=response.axial_forces * np.cos(batters) - response.head_shears * np.sin(batters),
    )
    if space:
        table.insert(3, "across_position", np.array([pile.across for pile in group.single_piles]))
        return table.assign(cross_head_shear=space.cross_shears, cross_head_moment=space.cross_moments)
    return table


def twin_tables(profiles: Profiles, response: Response) -> dict[str, pd.DataFrame]:
    """The plane OpenSees model beside the plane closed form. A difference is a share of the largest value."""
    group, depths = profiles.group, profiles.group.frame.mesh.depths
    hand, (model, solved) = group.plane_response, group.frame.read(response)
    heads = zip(hand.head_shears.tolist(), hand.head_moments.tolist(), strict=True)
    exact = np.array([next(iter(profiles.under(*head).values())).at(depths) for head in heads])
    # The footing's own movement can be a small difference of large ones, so the piles' sets the scale too.
    sway = max(abs(hand.horizontal), abs(hand.vertical), np.abs(exact[..., DISPLACEMENT]).max())
    # A force that is only round-off beside the axial forces has no difference to speak of.
    noise = 1e-4 * np.abs(hand.axial_forces).max()
    pairs: dict[str, tuple[float | Array, float | Array, float]] = {
        "horizontal_displacement": (hand.horizontal, model.horizontal, sway),
        "vertical_displacement": (hand.vertical, model.vertical, sway),
        "rotation": (hand.rotation, model.rotation, sway * group.beta),
        "axial_force": (hand.axial_forces, model.axial_forces, noise),
        "bending_moment": (exact[..., MOMENT], solved[..., 1], noise),
        "shear_force": (exact[..., SHEAR], solved[..., 2], noise),
    }
    rows = []
    for name, (ours, theirs, least_scale) in pairs.items():
        ours, theirs = np.ravel(ours), np.ravel(theirs)
        largest = int(np.abs(ours).argmax())
        scale = max(abs(ours[largest]), least_scale) or 1.0
        rows.append((name, ours[largest], theirs[largest], np.abs(theirs - ours).max() / scale))
    along = {
        "row": np.repeat(np.arange(1, len(solved) + 1), len(depths)),
        "depth": np.tile(depths, len(solved)),
        **dict(zip(_ALONG, solved.reshape(-1, 3).T, strict=True)),
    }
    columns = ["compared_quantity", "by_displacement_method", "by_beams_on_springs", "opensees_difference"]
    return {
        "opensees_comparison": pd.DataFrame(rows, columns=columns),
        "opensees_profiles": pd.DataFrame(along),
    }
