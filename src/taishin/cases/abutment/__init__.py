"""A box abutment on piles."""
