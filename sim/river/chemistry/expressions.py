"""Rate laws as data. Arithmetic on an `Expression` records itself, so one compiled loop runs any table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from sim.arrays import Array

OPERATIONS = (np.multiply, np.add, np.subtract, np.divide, np.exp, np.power, np.minimum, np.maximum, np.log)
Timeline: TypeAlias = Callable[[Array, Array], Array]
"""From the starts and ends of some steps, in s, to a value in each: steps by reaches, or by one for all."""


class Expression(NDArrayOperatorsMixin):
    """A quantity that is known only as the river runs. It takes +, -, *, /, ** and the `OPERATIONS`."""

    def __array_ufunc__(self, function: np.ufunc, method: str, *operands: Any, out: Any = None) -> Any:
        if function is np.negative:
            return -1.0 * operands[0]
        if function is np.sqrt:
            return operands[0] ** 0.5
        if function not in OPERATIONS or method != "__call__":
            raise ValueError(
                f"A rate law cannot use {function.__name__}. "
                "Write it with +, -, *, /, ** and numpy's exp, log, sqrt, minimum and maximum."
            )
        # Folded here, so that a process whose rate is 0 drops out of the table.
        if function is np.multiply:
            for one, other in (operands, operands[::-1]):
                if is_always(one, 0) or is_always(one, 1):
                    return other if is_always(one, 1) else 0.0
        if function is np.divide and is_always(operands[0], 0):
            return 0.0
        return Operation(OPERATIONS.index(function), operands[0], operands[-1])


Term: TypeAlias = Any
"""An `Expression`, a number, or an array with a number for each cell."""


@dataclass(frozen=True, eq=False)
class Variable(Expression):
    index: int


@dataclass(frozen=True, eq=False)
class Given(Expression):
    timeline: Timeline


@dataclass(frozen=True, eq=False)
class Operation(Expression):
    code: int
    left: Term
    right: Term


def is_always(term: Term, value: float) -> bool:
    return not isinstance(term, Expression) and bool(np.all(np.equal(term, value)))


class Program:
    """Some terms as a list of instructions, over the values [variables, constants, given, results]."""

    def __init__(self, terms: Sequence[Term], n_variables: int, n_cells: int) -> None:
        self._n_cells = n_cells
        self._kinds: list[dict[Any, int]] = [{index: index for index in range(n_variables)}, {}, {}, {}]
        ends = [self._slot(term) for term in terms]
        _, constants, given, operations = self._kinds
        first = np.cumsum([0, *map(len, self._kinds)])
        self.timelines: list[Timeline] = list(given)
        self.constants = np.reshape([np.frombuffer(each) for each in constants], (-1, n_cells)).T.copy()
        """Cells by constants."""
        rows = [(code, first[a[0]] + a[1], first[b[0]] + b[1]) for code, a, b in operations]
        self.instructions = np.array(rows, dtype=np.uint32).reshape(-1, 3)
        """Each is an operation's code, and where its two operands are."""
        self.results = np.array([first[kind] + place for kind, place in ends], dtype=np.uint32)

    def evaluate(self, variables: Array, given: Array) -> Array:
        """Cells by terms, from cells by variables and cells by timelines."""
        values = [*variables.T, *self.constants.T, *given.T]
        for code, left, right in self.instructions.tolist():
            function = OPERATIONS[code]
            values.append(function(*(values[left], values[right])[: function.nin]))
        return np.reshape([values[slot] for slot in self.results], (-1, self._n_cells)).T

    def _slot(self, term: Term) -> tuple[int, int]:
        """Its kind, and its place among those. Equal terms share one, and so are computed once."""
        key: Any
        if isinstance(term, Variable):
            kind, key = 0, term.index
        elif isinstance(term, Given):
            kind, key = 2, term.timeline
        elif isinstance(term, Operation):
            kind, key = 3, (term.code, self._slot(term.left), self._slot(term.right))
        else:
            kind, key = 1, np.broadcast_to(np.asarray(term, dtype=float), self._n_cells).tobytes()
        return kind, self._kinds[kind].setdefault(key, len(self._kinds[kind]))
