"""What the views are given: numbers and words, and no result class."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..catalogue.methods import HEADLINES
from ..diagnostics.records import Diagnostic
from ..models._arrays import Array
from ..registers.register import Register
from ..uncertainty import Spread

TOTAL = "all together"
MOST_LISTED = 12
"""Up to so many rows, views name each. More are a fleet, which they sum up."""
TURBINES, ASSUMED_TRAFFIC = "turbines", "assumed traffic"
Defaults = Mapping[tuple[str, str], Sequence[str]]
"""The rows that got each default, by its input and value."""


@dataclass(frozen=True)
class Indicator:
    """A method as results name it. ``part`` says what its factors split into, if it is ours."""

    category: str
    name: str
    unit: str
    part: str | None = None

    @property
    def headline(self) -> bool:
        """Whether short tables and plots show it."""
        return self.part is None or (self.category, self.name) in HEADLINES

    @property
    def title(self) -> str:
        """Its category and name."""
        return f"{self.category.split('::')[-1]}: {self.name}"


class Layer(NamedTuple):
    """A value for each farm, by which a map colours a fleet."""

    title: str
    unit: str
    values: Array


@dataclass(frozen=True)
class MapRecord:
    """Where the farms are. Coordinates are NaN where a row has none.

    Attributes:
        piled: The rows that may have contours, the highest impact first.
        contours: Gives a row's disturbed areas by animals, as rings of [longitude, latitude].
        caption: Gives a few words on a row's close-up.
        layers: What a fleet is coloured by.
        heard: The rows on land whose turbines are heard by the people around, the loudest first.
        extent_km: Gives the radius of the disc on which such a row's turbines are taken to stand.
        sizes: In proportion to each farm's output, if that is known.
    """

    names: Sequence[str]
    latitude: Array
    longitude: Array
    piled: Sequence[int]
    contours: Callable[[int], Mapping[str, Array]]
    caption: Callable[[int], str]
    layers: Sequence[Layer] = ()
    heard: Sequence[int] = ()
    extent_km: Callable[[int], float] = lambda row: 0.0
    sizes: Array | None = None

    @property
    def located(self) -> Array:
        """Whether each row has coordinates."""
        return np.asarray(np.isfinite(self.latitude + self.longitude))


@dataclass(frozen=True)
class Narrowing:
    """What typing one column would do to one farm's interval.

    Attributes:
        width_left: The share of the interval's width that would be left.
        of_ratio: Whether that width is the logarithm of the ratio of its ends, or else their gap.
    """

    column: str
    farm: int
    width_left: float
    of_ratio: bool


@dataclass(frozen=True)
class Sampling:
    """A Monte Carlo run.

    Attributes:
        scores: By sample, farm and indicator.
        quantiles: The 2.5, 50 and 97.5 % points of the scores.
        wins: Gives, for an indicator, some farms and some rivals, how often each farm is lower
            than each rival; NaN for a tie, and where no sampled difference stands behind it.
        ties: Gives, for an indicator and some rivals, whether each farm and each rival are
            equal in every sample.
        sensitivity: Gives ``farm``, ``input``, ``share``, ``assumed`` and ``remedy`` for an
            indicator and some farms; no rows if the samples are fewer than ``fewest_samples``.
        narrowing: Gives the column most worth typing, for an indicator and some farms.
        remainders: The names under which it gives what no one input explains.
        not_sampled: What the intervals leave out, by category.
    """

    samples: int
    seed: int | None
    scores: Array
    quantiles: Array
    wins: Callable[[int, list[int], list[int]], Array]
    ties: Callable[[int, list[int]], Array]
    sensitivity: Callable[[int, list[int]], pd.DataFrame]
    narrowing: Callable[[int, list[int]], Narrowing | None]
    fewest_samples: int
    remainders: Sequence[str]
    spreads: Sequence[Spread]
    not_sampled: Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class Provenance:
    """What a reader needs to repeat the work.

    Attributes:
        inputs: Gives the cells that the user filled in.
        estimates: Gives ``name``, ``input``, ``value``, ``unit``, ``origin`` and ``basis`` of all
            inputs, for some rows or for all.
        register: What was read of a public register, if the farms came from one.
        cited: The keys of the sources that the run used.
    """

    inputs: Callable[[], Sequence[Mapping[str, Any]]]
    estimates: Callable[[list[int] | None], pd.DataFrame]
    defaults: Defaults
    register: Register | None
    cited: Sequence[str]

    @cached_property
    def all_estimates(self) -> pd.DataFrame:
        """The ``estimates`` of all rows."""
        return self.estimates(None)


@dataclass(frozen=True)
class ComparisonRecord:
    """A comparison. Farms and indicators are referred to by position.

    Attributes:
        totals: A row for each farm and a column for each indicator; NaN for no data.
        lifetime_kwh: Of each farm; None for activities.
        variants: Whether each row is a variant of another, and so no further farm.
        contributions: Gives ``farm``, ``label``, ``score`` and ``share``, for a kind of split and
            an indicator.
        standing: Gives, for some totals, their ranks and the percentage of others that are lower.
        fleet: Gives, by indicator, the farms' ``total`` and their ``mean`` weighted by output; with
            samples also ``total_low`` and so on. None for activities.
        at_sea: Whether each row is known to be a farm at sea.
        on_land: Likewise, on land.
        assumed_traffic: For each source of traffic, the farms for which nobody gave its amount.
        by_response: Gives some farms' totals under each criterion of the porpoises' response, if
            any of them has that choice.
        across_seas: Whether PDFpop averages different species for different farms.
        cautions: Why the scores of a category do not compare like for like, if they do not.
        advised_samples: How many to suggest, within the limit for so many farms.
        propagation: Gives `Comparison.propagation`.
    """

    names: list[str]
    per: str
    indicators: list[Indicator]
    headlines: list[int]
    totals: Array
    lifetime_kwh: Array | None
    variants: Array
    at_sea: Array
    on_land: Array
    assumed_traffic: Mapping[str, Array]
    by_response: Callable[[tuple[int, ...]], Mapping[str, Array]]
    standing: Callable[[Array], tuple[Array, Array]]
    fleet: Callable[[], pd.DataFrame] | None
    sampling: Sampling | None
    advised_samples: int
    across_seas: bool
    cautions: Mapping[str, Sequence[Diagnostic]]
    contributions: Callable[[str, int], pd.DataFrame]
    propagation: Callable[[], pd.DataFrame]
    places: MapRecord
    provenance: Provenance
    diagnostics: Sequence[Diagnostic]

    def position(self, category: str, name: str) -> int | None:
        """That of an indicator, if it was scored."""
        names = [(each.category, each.name) for each in self.indicators]
        return names.index((category, name)) if (category, name) in names else None

    @property
    def nouns(self) -> tuple[str, str]:
        """What one row is, and what several are."""
        return ("activity", "activities") if self.lifetime_kwh is None else ("farm", "farms")


@dataclass(frozen=True)
class PilingRecord:
    """A piling assessment.

    Attributes:
        table: As `PilingAssessment.table`.
        criteria: The sets of hearing criteria, for each kind of animal.
        understated: The rows whose level at 750 m the model may put far too low.
        by_rule: The rows whose level at 750 m is set by a national rule, and is no prediction.
        samples: How many stand behind the columns that end in ``_low`` and ``_high``.
        curves: The animals whose area follows a dose-response curve.
        example: Gives our distances for the report's own example.
        levels_db: Gives a row's level at some distances in km: the lowest, the mean and the
            highest over all directions.
    """

    table: pd.DataFrame
    total: dict[str, float]
    shore_km: Array
    understated: Array
    by_rule: Array
    samples: int
    seed: int | None
    criteria: dict[str, list[str]]
    curves: list[str]
    limit_db: float
    settings: dict[str, str]
    example: Callable[[], dict[str, tuple[float, float, float]]]
    levels_db: Callable[[int, Array], Array]
    places: MapRecord
    provenance: Provenance
    diagnostics: Sequence[Diagnostic]

    @cached_property
    def variants(self) -> Array:
        """Whether each row is a variant of another, and so not in the total."""
        return np.array(["variant_of" in row for row in self.provenance.inputs()], dtype=bool)


def hearing_column(animals: str, effect: str, criteria: str) -> str:
    """The name of a TTS or injury distance in the table."""
    return f"{animals.removesuffix('s')} {effect} km {criteria}".lower().replace(" ", "_")


def as_rings(edges: Mapping[str, tuple[Array, Array]]) -> dict[str, Array]:
    """Contours for a `MapRecord`, from the latitudes and longitudes of each."""
    return {who: np.column_stack(edge[::-1]) for who, edge in edges.items() if len(edge[0]) > 2}
