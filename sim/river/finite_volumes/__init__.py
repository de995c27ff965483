"""A river on its cells: the flow, the equations and the step that `discretization.py` makes a model of."""
