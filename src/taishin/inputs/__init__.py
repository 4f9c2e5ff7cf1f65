"""What the engineer gives, and the readers of their files."""

from lazy_loader import attach_stub

# The public names are listed in __init__.pyi, and imported on first use.
__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
