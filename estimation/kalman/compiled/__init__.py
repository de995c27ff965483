"""The fast filter and smoother, compiled by numba. `passes` has the ways in."""
