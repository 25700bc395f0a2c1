"""Solves a linear network: one equation for each edge, and a balance at each node but the first."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from scipy.sparse import csc_matrix
from scipy.sparse.linalg import splu


class SingularError(ArithmeticError):
    """The equations leave a potential or a flow undetermined."""


class Equation(NamedTuple):
    """The equation of one edge: inlet * (its potential) + outlet * (its potential) + flow * (its flow) = constant"""

    inlet: float
    outlet: float
    flow: float
    constant: float


class LinearNetwork:
    """A sparse system of fixed shape. Node 0 has potential zero and supplies whatever the others draw."""

    def __init__(self, nodes: int, ends: Sequence[tuple[int, int]]) -> None:
        inlets, outlets = np.array(ends).T
        edges = nodes + np.arange(len(ends))
        self._nodes = nodes
        self._size = nodes + len(ends)
        self._rows = np.concatenate([edges, edges, edges, outlets, inlets, [0]])
        self._columns = np.concatenate([inlets, outlets, edges, edges, edges, [0]])
        self._balance = np.concatenate([1.0 * (outlets > 0), -1.0 * (inlets > 0), [1.0]])

    def solve(
        self, equations: Sequence[Equation], draws: Sequence[float], potential_scale: float, flow_scale: float
    ) -> tuple[list[float], list[float]]:
        """Return the potentials and the flows. The scales keep the matrix near one."""
        terms = np.fromiter(chain.from_iterable(equations), float, 4 * len(equations)).reshape(-1, 4)
        terms *= (potential_scale, potential_scale, flow_scale, 1.0)
        terms /= np.abs(terms[:, :3]).max(axis=1, keepdims=True)
        values = np.concatenate([terms[:, 0], terms[:, 1], terms[:, 2], self._balance])
        matrix = csc_matrix((values, (self._rows, self._columns)), shape=(self._size, self._size))
        constants = np.concatenate([[0.0], np.array(draws[1:]) / flow_scale, terms[:, 3]])
        try:
            factors = splu(matrix)
        except RuntimeError as error:
            raise SingularError from error
        unknowns = factors.solve(constants)
        # Resistances span twenty decades; one round of refinement wins back the digits that this costs.
        unknowns += factors.solve(constants - matrix @ unknowns)
        if not np.isfinite(unknowns).all():
            raise SingularError
        potentials, flows = np.split(unknowns, [self._nodes])
        return (potentials * potential_scale).tolist(), (flows * flow_scale).tolist()
