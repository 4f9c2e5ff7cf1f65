"""Random, realistic designs of every kind, and the properties that their verdicts must keep.

Each kind of case has a module here, with `draw(rng)`, which returns a case's data; the
`QUICK_SEEDS` that every test run tries; and four dictionaries of named changes. A change takes
`(data, rng)`, alters the data in place, and returns False if it does not apply to that design.

    SAME      mirrors and shifts: the verdict and the worst ratio of each check stay
    REMESHED  a mesh or a step halved or doubled: no ratio moves by over 5 %
    WORSE     more load, less steel or less embedment: an NG does not become OK
    OMITTED   an input left out: the verdict is no better, unless `not_checked` has gained an entry

`RELIEVED` names the checks whose demand a WORSE change truly lowers.

For a long search: python -m designs KIND FIRST_SEED COUNT [--all], from tests/, or make properties.
"""
