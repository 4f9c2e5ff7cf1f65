"""The pushover of one bent of a piled wharf."""

from taishin.cases.wharf.case import WharfCase

__all__ = ["WharfCase"]
