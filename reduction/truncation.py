"""The path by which the manual of 0.1 names `reduction.methods.truncation`."""

from reduction.methods.truncation import residualize, truncate

__all__ = ["residualize", "truncate"]
