"""The whole bridge, and the faults that lie between its parts."""

from collections import Counter
from typing import Annotated

from pydantic import Field

from taishin.core.errors import suggestion
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.bridge.bearings import Bearings
from taishin.inputs.bridge.foundation import Foundation
from taishin.inputs.bridge.layout import MOST_SPANS, Deck, Substructure
from taishin.inputs.bridge.rules import Modelling, PierRules
from taishin.inputs.bridge.section import Section


class Drawing(Input):
    """A continuous deck on a row of supports, which name the sections, bearings and foundations they use."""

    deck: Deck
    """The spans and the deck's properties."""
    supports: Annotated[tuple[Substructure, ...], Field(min_length=2, max_length=MOST_SPANS + 1)]
    """The abutments and piers, in order along the bridge."""
    sections: dict[str, Section]
    """The columns' and walls' sections, by name."""
    bearings: dict[str, Bearings]
    """The lines of bearings, by name."""
    foundations: dict[str, Foundation]
    """The foundations, by name."""
    modelling: Modelling = Modelling()
    """The choices of the model."""
    pier_rules: PierRules = PierRules()
    """Replacements for the rules that are not verified."""

    @property
    def piers(self) -> list[Substructure]:
        return [support for support in self.supports if support.kind == "pier"]

    def _name_faults(self) -> Faults:
        if len(self.supports) != len(self.deck.spans) + 1:
            spans = len(self.deck.spans)
            yield "supports", f"are {len(self.supports)}, but {spans} spans need {spans + 1}."
        seen: Counter[str] = Counter()
        for number, support in enumerate(self.supports, 1):
            seen[support.name] += 1
            if seen[support.name] == 2:
                yield f"supports[{number}].name", f'"{support.name}" is used twice. Give each its own name.'
            for field, table in (
                ("section", "sections"),
                ("bearings", "bearings"),
                ("foundation", "foundations"),
            ):
                if (name := getattr(support, field)) not in (known := getattr(self, table)):
                    yield (
                        f"supports[{number}].{field}",
                        f'"{name}" is not in {table}. {suggestion(name, known)}',
                    )

    def _support_faults(self, support: Substructure) -> Faults:
        section, foundation = self.sections[support.section], self.foundations[support.foundation]
        for size, half in zip(("length", "width"), section.outline(), strict=False):
            if getattr(support.footing, size) < 2 * half - 1e-9:
                yield f"footing.{size}", f"is less than the section's, {2 * half:g} m. Enlarge the footing."
        if support.kind != "pier":
            return
        if not section.bars and self.modelling.piers == "fiber":
            yield "section", f'"{support.section}" has no bars, which a fiber pier needs. Add them.'
        if support.skeletons and self.modelling.piers == "fiber":
            yield (
                "skeletons",
                'cannot be used by a fiber pier. Remove them, or set modelling.piers = "takeda".',
            )
        for direction in self.modelling.directions:
            if not section.bars and not support.given_skeletons(direction):
                yield "section", f'"{support.section}" has no bars. Add them, or give {direction} skeletons.'
        if (
            "transverse" in self.modelling.directions
            and foundation.model == "springs"
            and not foundation.transverse
        ):
            mend = 'Add them, or set modelling.directions = ["longitudinal"].'
            yield "foundation", f'"{support.foundation}" has no transverse springs. {mend}'

    def _deck_faults(self) -> Faults:
        if all(self.bearings[support.bearings].kind == "sliding" for support in self.supports):
            yield (
                "supports",
                "all have sliding bearings, so nothing brings the deck back. Fix one, or use rubber.",
            )
        directions = self.modelling.directions
        if len(set(directions)) < len(directions):
            yield "modelling.directions", "names one direction twice."
        if not self.piers and "longitudinal" not in directions:
            yield (
                "modelling.directions",
                "leaves nothing to analyse: only piers are analysed across the bridge.",
            )

    @consistency
    def _parts_fit(self) -> Faults:
        return list(self._name_faults()) or [
            *(
                (f"supports[{number}].{field}", fault)
                for number, support in enumerate(self.supports, 1)
                for field, fault in self._support_faults(support)
            ),
            *self._deck_faults(),
        ]
