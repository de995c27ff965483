"""The response to the known inputs, under the flux limiter."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from sim.arrays import Array
from sim.model import Model
from sim.stepping.plain import Limiting, Stepper
from sim.transport.limiter import Faces, Front, as_matrix


class LimitedRun:
    """The state `x` of a run without noise, and what its limiter remembers."""

    def __init__(self, model: Model) -> None:
        self._model, self.x = model, np.array(model.x0, dtype=float)
        self._faces: dict[int, Faces] = {}
        faces = self._faces_of(model.periods[0][1])
        self._front, self._cells = Front.at(self.x, faces), faces.cells
        self._to_cells = splu(sparse.csc_array(as_matrix(faces.values, len(self.x))[:, faces.cells]))

    @property
    def owed(self) -> Array:
        """What the state has yet to take in of the changed fluxes. It is kept up to date."""
        return self._front.owed

    def advance(self, stepper: Stepper, regime: int, u: Array, wanted: Array, total: Array | None) -> Array:
        """As `Stepper.advance`. The states returned are those whose readout gives the limited values."""
        shown = np.empty((len(wanted), len(self._cells)))
        no_noise = np.zeros((1, self._model.regimes[regime].G.shape[1]))
        limiting = Limiting(self._faces_of(regime), self._front, shown)
        states = stepper.advance(self.x, u, no_noise, wanted, total, limiting)
        if (changed := np.flatnonzero(shown.any(axis=1))).size:
            states[np.ix_(changed, self._cells)] += self._to_cells.solve(shown[changed].T).T
        return states

    def take_passed(self) -> Array:
        """The state whose faces hold all that the limiter has added to their fluxes since the last call."""
        state = np.zeros(len(self.x))
        state[self._cells] = self._to_cells.solve(self._front.passed_total)
        self._front.passed_total[:] = 0.0
        return state

    def _faces_of(self, regime: int) -> Faces:
        if regime not in self._faces:
            if (faces := self._model.regimes[regime].faces) is None:
                raise ValueError("Only a river's own regimes can limit fronts. Set limits_fronts to False.")
            self._faces[regime] = faces()
        return self._faces[regime]
