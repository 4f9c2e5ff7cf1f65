"""From inputs to a Model."""
