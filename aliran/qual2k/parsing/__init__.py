"""A .q2k file to a `Case`."""
