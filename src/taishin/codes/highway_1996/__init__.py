"""Specifications for Highway Bridges, Part V, of 1996."""
