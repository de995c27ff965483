"""The mass that advection and dispersion carry across the faces of a mesh."""

import numpy as np

from sim.arrays import Array, Matrix
from sim.assembly import Entries, assemble
from sim.transport.mesh import BOTTOM, TOP, Mesh

_OUTWARD = np.array([[-1.0], [1.0]])


class Transport:
    """For any one substance, with c in the cells and f in the water that leaves each face:

        V dc/dt = among_cells c + from_faces f,        f = arriving c, unless it is given

    A face holds no water, and mixes all that flows to it. Where nothing does, as at an inlet or at the sea on
    the flood, f must be given. A junction changes f on its way.

    `flows` and `conductances` are by end, in m3/s. A flow is positive along x. A conductance is that from the
    middle of the cell to the end: zero closes the end to dispersion, and at a boundary it leads to f.
    """

    def __init__(self, mesh: Mesh, flows: Array, conductances: Array, second_order: bool) -> None:
        self.mesh = mesh
        n, cells = mesh.n_cells, np.arange(mesh.n_cells)
        outflows, inflows = np.maximum(_OUTWARD * flows, 0), np.maximum(-_OUTWARD * flows, 0)
        self.outflows = outflows.sum(axis=0)
        """The water that leaves each cell."""
        self.at_ends = _at_ends(mesh) if second_order else assemble([(_ends(mesh), cells, 1.0)], 2 * n, n)
        """Ends by cells: the value that the water has if it leaves there."""
        mixed = _ratio(outflows, mesh.per_face(outflows)[mesh.faces])
        self.arriving = assemble([(mesh.faces, _ends(mesh), mixed)], mesh.n_faces, 2 * n) @ self.at_ends

        one, other = mesh.pairs
        # In series through the face. For two cells that is g1 g2 / (g1 + g2).
        pull = _ratio(conductances, mesh.per_face(conductances)[mesh.faces])
        between = conductances.flat[one] * pull.flat[other]
        to_boundary = conductances * mesh.at_boundary
        self.mixing = to_boundary + np.bincount(one, between, 2 * n).reshape(2, n)
        """By end: the dispersive flux through it, for each unit of difference from what lies beyond."""
        dispersion: list[Entries] = [(one % n, other % n, between), (cells, cells, -self.mixing)]
        advected = assemble([(cells, _ends(mesh), outflows)], n, 2 * n) @ self.at_ends
        self.among_cells = assemble(dispersion, n, n) - advected
        self.from_faces = assemble([(cells, mesh.faces, inflows + to_boundary)], n, mesh.n_faces)


def _at_ends(mesh: Mesh) -> Matrix:
    """A cell's value, moved along its slopes to each end.

    A third of the slope behind and two thirds of that ahead cancel the leading error in a wave's speed.
    No slope is taken where the profile may jump.
    """
    cells, ahead = np.arange(mesh.n_cells), mesh.neighbours
    behind = ahead[[BOTTOM, TOP]]
    forward, backward = 2.0 * (ahead != cells), 1.0 * (behind != cells)
    scale = mesh.lengths_m / np.maximum(forward + backward, 1)
    forward *= scale / (mesh.lengths_m + mesh.lengths_m[ahead])
    backward *= scale / (mesh.lengths_m + mesh.lengths_m[behind])
    ends = _ends(mesh)
    entries = [(ends, cells, 1 + backward - forward), (ends, behind, -backward), (ends, ahead, forward)]
    return assemble(entries, ends.size, mesh.n_cells)


def _ends(mesh: Mesh) -> Array:
    return np.arange(mesh.faces.size).reshape(2, -1)


def _ratio(part: Array, whole: Array) -> Array:
    return part / np.where(whole > 0, whole, 1.0)
