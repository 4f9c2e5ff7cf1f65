"""Stress-strain laws, fiber sections, skeleton curves and springs."""
