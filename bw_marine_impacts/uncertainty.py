"""Random errors of named inputs. The same code runs plain, with no error, and sampled."""

import secrets
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from numbers import Integral
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import data
from .errors import InputError

Array: TypeAlias = NDArray[Any]

_ALL = slice(None)
MOST_SAMPLES = 100_000
MOST_DRAWS = 2_000_000
_DRAWS_IN_BATCH, _FEWEST_IN_BATCH = 25_000, 4
_MOST_FARMS_UNASKED = 50
# Each sample of a background solves it again, so it gets the fewest that sensitivity needs.
_UNASKED_SAMPLES, _UNASKED_WITH_BACKGROUND = 500, 200


@dataclass(frozen=True)
class Spread:
    """An uncertain input.

    Attributes:
        size: Its spread, in words.
        shared: Whether all farms get the same draw, as of a factor or of a model's error.
        remedy: What to type or measure to narrow it.
        settled_by: The columns of the farm table, each of which removes it when typed. A column
            that only swaps one model or one spread for another is not among them.
    """

    input: str
    size: str
    shared: bool
    remedy: str
    source: str
    sd: float = 1.0
    settled_by: tuple[str, ...] = ()

    @property
    def assumed(self) -> bool:
        """Whether the spread is this project's own choice."""
        return self.source.startswith("assumed")


@cache
def spreads() -> dict[str, Spread]:
    """The rows of the files spreads*.csv."""
    return {
        row["input"]: Spread(
            row["input"],
            f"sd {row['sd']} {'of the logarithm' if row['unit'] == 'ln' else row['unit']}"
            + (", one draw for each country" if row["scope"] == "country" else ""),
            row["scope"] == "shared",
            row["remedy"],
            row["source"],
            float(row["sd"]),
            tuple(row["settled_by"].split()),
        )
        for row in data.family("spreads")
    }


class Draws:
    """The errors of the plain run, of which there are none."""

    samples = 0

    def shift(self, name: str, where: Array | bool = True) -> Array:
        """An error to add, for the farms in ``where``. It broadcasts to (samples, farms)."""
        return np.zeros(())

    def factor(self, name: str, where: Array | bool = True) -> Array:
        """An error to multiply by, with a median of 1."""
        return np.exp(self.shift(name, where))

    def factors(self, where: Array, *names: str) -> Array:
        """The product of several errors' factors."""
        product = np.ones(())
        for name in names:
            product = product * self.factor(name, where)
        return product

    def shared_factor(self, name: str, where: Array, groups: Array) -> Array:
        """As `factor`, with one draw for all farms of a group, such as a country.

        Args:
            name: The input, whose scope is ``country``.
            where: The farms that have this error.
            groups: Each farm's group, as text.
        """
        return np.ones(())


NO_DRAWS = Draws()


class RandomDraws(Draws):
    """One batch of samples. An input's draws depend only on the seed, the batch and its name.

    Attributes:
        used: The inputs that were asked for, and by which farms.
    """

    def __init__(
        self, seed: int, batch: int, samples: int, originals: Array, farms: int = 0
    ) -> None:
        """``originals`` gives each farm the position of the farm whose own draws it takes.

        ``farms`` is the size of the table in which those positions lie, if it has more farms.
        """
        self._farms = farms or len(originals)
        self.samples = samples
        self.used: dict[Spread, Array] = {}
        self._seed, self._originals = (seed, batch), originals
        self._groups: dict[Spread, Array] = {}

    def standard(self, spread: Spread) -> Array:
        """The standard normal numbers behind an input."""
        rng = np.random.default_rng([*self._seed, zlib.crc32(spread.input.encode())])
        if spread.shared:
            return rng.standard_normal((self.samples, 1))
        if spread in self._groups:
            groups = self._groups[spread]
            return rng.standard_normal((self.samples, groups.max() + 1))[:, groups]
        return rng.standard_normal((self.samples, self._farms))[:, self._originals]

    def normal(self, spread: Spread, where: Array | bool) -> Array:
        """As `standard`, with 0 for the farms outside ``where``."""
        mask = np.broadcast_to(where, self._originals.shape)
        if not mask.any():
            return np.zeros(())
        self.used[spread] = self.used.get(spread, False) | mask
        return self.standard(spread) if mask.all() else self.standard(spread) * mask

    def shift(self, name: str, where: Array | bool = True) -> Array:
        """See `Draws.shift`."""
        return spreads()[name].sd * self.normal(spreads()[name], where)

    def shared_factor(self, name: str, where: Array, groups: Array) -> Array:
        """See `Draws.shared_factor`."""
        self._groups[spreads()[name]] = np.unique(groups.astype(str), return_inverse=True)[1]
        return self.factor(name, where)


def batches(
    originals: Array, samples: int, seed: int, among: Array | slice = _ALL
) -> Iterator[RandomDraws]:
    """The draws of a run for a table's farms, or some, in batches that keep the memory small."""
    size = max(_DRAWS_IN_BATCH // len(originals), _FEWEST_IN_BATCH)
    for number, start in enumerate(range(0, samples, size)):
        yield RandomDraws(
            seed, number, min(size, samples - start), originals[among], len(originals)
        )


@dataclass(frozen=True)
class SampleRequest:
    """The Monte Carlo run that the user asked for.

    Attributes:
        samples: How many. None, which only the command gives, asks for some if the farms are few.
        seed: Makes them repeatable.
    """

    samples: int | None = 0
    seed: int | None = None

    def check_size(self, farms: int) -> None:
        """Refuse a run that is too large, before any work is done."""
        samples = self.samples or 0
        if not (isinstance(samples, Integral) and 0 <= samples <= MOST_SAMPLES) or samples == 1:
            raise InputError(f"samples must be whole, from 2 to {MOST_SAMPLES:,}, or 0 for none.")
        if samples * farms > MOST_DRAWS:
            raise InputError(
                f"Farms times samples is above the limit of {MOST_DRAWS:,}. "
                f"For {farms:,} farms, take at most {MOST_DRAWS // farms:,} samples."
            )
        if self.seed is not None and self.seed < 0:
            raise InputError("seed must be 0 or more.")

    def count(self, farms: int, with_background: bool = False) -> int:
        """The number of samples to draw for so many farms."""
        if self.samples is not None:
            return self.samples
        if farms > _MOST_FARMS_UNASKED:
            return 0
        return _UNASKED_WITH_BACKGROUND if with_background else _UNASKED_SAMPLES

    def chosen_seed(self) -> int:
        """The user's seed, or a new one. Samples that were not asked for are always the same."""
        if self.seed is None and self.samples:
            return secrets.randbelow(2**31)
        return self.seed or 0


def within(low: Array, likeliest: Array, high: Array, normal: Array) -> Array:
    """Standard normal numbers as triangular ones, or as uniform where ``likeliest`` is NaN."""
    from scipy.special import ndtr

    share, width = ndtr(normal), high - low
    rising = low + np.sqrt(share * width * (likeliest - low))
    falling = high - np.sqrt((1 - share) * width * (high - likeliest))
    triangular = np.where(share * width < likeliest - low, rising, falling)
    return np.where(np.isnan(likeliest), low + share * width, triangular)
