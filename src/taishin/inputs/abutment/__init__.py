"""A box abutment: its dimensions, its loads and its bars."""
