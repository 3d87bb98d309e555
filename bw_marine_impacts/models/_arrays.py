"""Array helpers for the models."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..errors import InputError

Array: TypeAlias = NDArray[Any]


def floats(values: ArrayLike) -> Array:
    """Any numbers as a float array."""
    return np.asarray(values, dtype=float)


def positive(values: ArrayLike, name: str) -> Array:
    """The values, if all are above zero. NaN passes, and stands for a value that is not known."""
    array = floats(values)
    if np.any(array <= 0):
        raise InputError(f"{name} must be above 0, but is {np.nanmin(array):g}.")
    return array


def not_negative(values: ArrayLike, name: str) -> Array:
    """The values, if none is below zero."""
    array = floats(values)
    if np.any(array < 0):
        raise InputError(f"{name} must be 0 or more, but is {np.nanmin(array):g}.")
    return array


def from_db(level_db: ArrayLike) -> Array:
    """The ratio of powers or energies that a level stands for."""
    return np.exp(floats(level_db) * (np.log(10) / 10))


def to_db(ratio: ArrayLike) -> Array:
    """A ratio of powers or energies as a level."""
    with np.errstate(divide="ignore"):
        return 10 * np.log10(floats(ratio))
