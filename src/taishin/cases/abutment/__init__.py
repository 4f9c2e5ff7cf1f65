"""A box abutment on piles."""

from taishin.cases.abutment.case import AbutmentCase

__all__ = ["AbutmentCase"]
