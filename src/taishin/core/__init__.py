"""What all layers speak: units, errors, traced formulas, checks, results and the text catalogue."""
