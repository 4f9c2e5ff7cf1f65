"""Many variants of one case: sweeps and sizing, in local processes or on a cluster."""
