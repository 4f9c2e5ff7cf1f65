"""What each kind of case adds to the report. The module is named after the kind, with underscores.

It may define these, each of which returns a list of blocks and reads only the saved result:

- `notices(result)`: what the summary must say before its numbers;
- `structure(result)`: drawings and words that follow the design conditions;
- `overall(result)`: findings that belong to no single load case;
- `load_case(result, part)`: one load case's tables and figures;
- `cross_checks(result)`: the hand methods beside the model.

A kind that checks the mean of several waves also defines `worst_waves(result)`, which gives the load cases
that stand for those checks among the governing ones.

A part whose analysis failed before it had tables is left out of `load_case`; the others must allow for it.
Values, derivations, checks, warnings and inputs are printed without the chapter's help.
"""
