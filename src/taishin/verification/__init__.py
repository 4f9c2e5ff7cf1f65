"""Published examples, rerun and set beside their published values."""
