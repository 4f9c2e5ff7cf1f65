"""A pile foundation."""

from taishin.cases.pile_foundation.case import PileFoundationCase

__all__ = ["PileFoundationCase"]
