"""The methods' parts: poles, a good basis, the staircase, the stable part, Gramians and norms."""
