"""The ways to estimate a river: the open loop, filters, the smoother, and baselines."""
