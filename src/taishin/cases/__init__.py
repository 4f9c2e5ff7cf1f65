"""The kinds of case: each one's schema, and its way from inputs to checks."""
