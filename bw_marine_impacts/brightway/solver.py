"""Solving Aᵀ x = b for a technosphere matrix A whose diagonal holds the outputs."""

from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..errors import ProjectError
from ..models._arrays import Array

SINGULAR = (
    "The technosphere matrix is singular, so no score exists. Look for an activity with a "
    "production amount of 0, or one that uses up all that it makes."
)
_MOST_TIERS = 300
_TOLERANCE = 1e-11


class Solver:
    """Adds up the supply chain tier by tier, and factorises only if that does not settle.

    A tier costs the same whatever the matrix's structure, while a factorisation without PARDISO
    can take minutes where many activities lie in one loop.
    """

    def __init__(self, technosphere: Any) -> None:
        self.matrix = technosphere.copy()
        self._outputs = technosphere.diagonal()
        self._factors: Any = None

    def _by_tiers(self, direct: Array) -> Array | None:
        if not self._outputs.all():
            return None
        inputs = sparse.diags(self._outputs) - self.matrix
        per_unit = (sparse.diags(1 / self._outputs) @ inputs.T).tocsr()
        tier = direct / self._outputs[:, None]
        total, size = tier.copy(), np.abs(tier)
        with np.errstate(all="ignore"):
            for count in range(_MOST_TIERS):
                tier = per_unit @ tier
                total += tier
                if count % 4 == 0:
                    np.maximum(size, np.abs(total), out=size)
                    # Every score must settle, however small it is beside the others.
                    if np.all(np.abs(tier) <= _TOLERANCE * size):
                        return total if np.isfinite(size).all() else None
        return None

    def _by_factors(self, direct: Array) -> Array:
        if self._factors is None:
            try:
                self._factors = splu(self.matrix.tocsc(), permc_spec="MMD_AT_PLUS_A")
            except RuntimeError as error:
                raise ProjectError(SINGULAR) from error
        scores = self._factors.solve(direct, trans="T")
        # One refinement restores the small scores, which pivoting leaves inexact.
        scores += self._factors.solve(direct - self.matrix.T @ scores, trans="T")
        if not np.isfinite(scores).all():
            raise ProjectError(SINGULAR)
        return np.asarray(scores)

    def solve(self, direct: Array) -> Array:
        """Scores of all products, from the direct scores of all activities, column by column."""
        scores = np.zeros_like(direct)
        needed = np.flatnonzero(direct.any(axis=0))
        if needed.size:
            given = np.ascontiguousarray(direct[:, needed])
            found = self._by_tiers(given) if self._factors is None else None
            scores[:, needed] = self._by_factors(given) if found is None else found
        return scores
