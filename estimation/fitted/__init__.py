"""Noise that is fitted to the record: the parts of a variable, their fit, and the filters on them."""
