"""A bridge as it is drawn: its deck, supports, sections, bearings and foundations."""
