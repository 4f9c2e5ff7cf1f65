"""The waves' ground class against the ground of the bridge's own pile groups."""

from collections.abc import Iterator

from taishin.cases.bridge.waves import Motions
from taishin.codes.ground_class import Ground, GroundPeriod, profile_period
from taishin.core.text import Message, message
from taishin.core.trace import leave_out, untraced
from taishin.inputs.bridge.drawing import Drawing
from taishin.inputs.contradictions import Contradictions
from taishin.inputs.soil import Soil

MARGIN = 0.1
"""On T_G, since a measured Vs may differ from that of N."""


def _periods(soil: Soil) -> list[GroundPeriod]:
    """From the first layer; from the top of its cover, taken as the same soil; and by the whole log."""
    layers = [Ground(layer.thickness, layer.soil, layer.n_value) for layer in soil.layers]
    found = [
        profile_period(layers),
        profile_period([layers[0]._replace(thickness=soil.cover_thickness), *layers]),
    ]
    if log := soil.boring:
        strata = [Ground(s.bottom - s.top, s.kind, s.n_value) for s in log.profile()]
        found.append(profile_period(strata, log.base_depth))
    return found


def _sites(drawing: Drawing, motions: Motions) -> Iterator[tuple[str, Message | None]]:
    """The key of each pile group's soil, and how it rules out the waves' class, if it does."""
    for name in dict.fromkeys(support.foundation for support in drawing.supports):
        if group := drawing.foundations[name].pile_group:
            with untraced():
                periods = _periods(group.soil)
            shortest, longest = min(p.shortest for p in periods), max(p.longest for p in periods)
            allowed = GroundPeriod((1 - MARGIN) * shortest, (1 + MARGIN) * longest, None).classes
            classes = " / ".join(GroundPeriod(shortest, longest, None).classes)
            how = message(
                "layers_of_other_class", period=f"{shortest:.2f}", due=classes, given=motions.ground_class
            )
            yield f"foundations.{name}.pile_group.soil", None if motions.ground_class in allowed else how


def class_slips(drawing: Drawing, motions: Motions) -> Contradictions:
    """The class is a contradiction if it is that of no pile group's ground."""
    sites = list(_sites(drawing, motions))
    if all(how for _, how in sites):
        yield from (("motions.ground_class", soil, how) for soil, how in sites if how)


def site_scope(drawing: Drawing, motions: Motions) -> None:
    """A bridge whose supports stand on two classes of ground needs a run for each."""
    for soil, how in () if list(class_slips(drawing, motions)) else _sites(drawing, motions):
        if how:
            leave_out("other_ground_class", "colon_pair", first=soil, second=how)
