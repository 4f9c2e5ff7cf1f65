"""Stress-strain laws, fiber sections, skeleton curves and springs."""

from lazy_loader import attach_stub

# The public names are listed in __init__.pyi, and imported on first use.
__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
