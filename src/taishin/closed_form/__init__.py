"""The hand methods."""
