"""Each design code's formulas and tables as plain functions, by code and edition."""
