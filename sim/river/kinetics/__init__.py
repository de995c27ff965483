"""A river with nonlinear reactions on its grid: the step, the start, the balance and the linearization."""
