"""A bridge as drawn, turned into the plane frames that tables would give, and into their models."""
