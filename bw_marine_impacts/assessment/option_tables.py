"""The numbers among the options of `piling`, and the small tables in which some options come."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from ..data import constant
from ..diagnostics import Diagnostic
from ..diagnostics.piling import SPECTRUM_IN_DOUBT
from ..farms.table.columns import damping_column
from ..models._arrays import from_db
from ..models.shallow_water import MOST_WIND_M_S
from ..tables.reader import Numbered, Problem, Table, repeats
from ..tables.rows import Row, column

ANIMALS = ("porpoises", "seals")
MOST_STRIKES = 100_000
_OTHER_REFERENCE = "Is it weighted, or not re 1 µPa²·s?"
_PEAK = "Is it a peak, or a sum of strikes?"
# What is plausible in a spectrum is assumed. The built-in one has 0.3 % of its energy that high.
_HIGH_HZ, _MOST_HIGH_SHARE, _SPIKE_DB, _SUM_TOLERANCE = 2000, 0.1, 30, 0.05


def _level(meaning: str, low_db: float, high_db: float, default: Any = None) -> Any:
    plausible = (low_db, high_db, _OTHER_REFERENCE, _PEAK)
    return column(meaning, "dB", default, plausible=plausible, ge=60, le=260)


class OptionNumbers(Row):
    """The options that are numbers. What is plausible is this project's own choice."""

    alpha_db_per_km: float | None = damping_column()
    threshold_db: float | None = _level("of porpoises", 115, 170)
    seal_threshold_db: float | None = _level("of seals", 115, 180)
    limit_db: float = _level("at 750 m", 145, 180, constant("limit_750m_db"))
    seal_density: float | None = column(
        "seals", "per km2", plausible=(0, 10, "Is it a count, or for 100 km2?"), ge=0, le=1e4
    )
    vulnerable: float = column(
        "porpoises that can be exposed",
        default=constant("vulnerable_porpoises"),
        plausible=(300, 1e6, "Is it in thousands, or a percentage?", "Is it mistyped?"),
        ge=1,
        le=1e9,
    )
    frequency_khz: float | None = column(
        "at which to weight",
        "kHz",
        plausible=(0.02, 40, "Is it in MHz?", "Is it in Hz?"),
        ge=0.001,
        le=200,
    )
    wind_m_s: float | None = column(
        "during piling", "m/s", plausible=(0, 15, "Is it in knots or km/h?"), ge=0, le=MOST_WIND_M_S
    )
    receiver_depth_m: float | None = column(
        "below the surface",
        "m",
        plausible=(0, 100, "Is it in feet or cm?"),
        ge=0.1,
        le=constant("shallow_water_m"),
    )


class Measurement(Row):
    """A single-strike level measured at a distance, at one hammer energy."""

    distance_m: float = column(
        "distance from the pile",
        "m",
        ...,
        100,
        (50, 1e5, "Is it in km?", "Is it in metres?"),
        ge=10,
        le=1e6,
    )
    sel_db: float = column(
        "single-strike SEL", "dB", ..., plausible=(100, 210, _OTHER_REFERENCE, _PEAK), gt=0, le=260
    )


class CurvePoint(Row):
    """A point of a dose-response curve."""

    sel_db: float = _level("single-strike SEL", 90, 200, ...)
    response_percent: float = column("animals that respond", "%", ..., ge=0, le=100)
    animals: str = column("default porpoises", "", ANIMALS[0])


class Band(Row):
    """One band of a strike's spectrum."""

    frequency_hz: float = column(
        "centre of the band", "Hz", ..., 10, (8, 2e5, "Is it in kHz?", "Is it in Hz?"), ge=1, le=1e6
    )
    level_db: float = column("band level, to any reference", "dB", ..., ge=-300, le=300)


class Strikes(Row):
    """One phase of driving a pile."""

    strikes: int = column(
        "how many", "", ..., plausible=(1, 20_000, "Is it of several piles?"), ge=1, le=MOST_STRIKES
    )
    energy_percent: float = column(
        "of full energy",
        "%",
        ...,
        plausible=(2, 100, "Is it a share, and not a percentage?"),
        gt=0,
        le=100,
    )
    interval_s: float = column(
        "time to the next strike",
        "s",
        ...,
        plausible=(0.3, 600, "Is it in minutes?", "Is it in milliseconds?"),
        gt=0,
        le=86400,
    )


def check_curves(rows: Numbered) -> Iterator[Problem]:
    """A dose-response curve has each level once, never falls, and is in percent."""
    for animals in ANIMALS:
        own = {n: v for n, v in rows.items() if v.get("animals", ANIMALS[0]) == animals}
        yield from repeats(own, "sel_db")
        points = sorted(
            (values["sel_db"], values["response_percent"], number)
            for number, values in own.items()
            if {"sel_db", "response_percent"} <= values.keys()
        )
        for before, after in pairwise(points):
            if after[1] < before[1]:
                text = f"is below that at the lower level of row {before[2]}. It may never fall."
                yield after[2], "response_percent", text
        if points and points[-1][1] <= 1:
            yield points[-1][2], "response_percent", "never exceeds 1. Give percentages, up to 100."


def check_strikes(rows: Numbered) -> Iterator[Problem]:
    """The strikes are those of one pile, and their energy is in percent."""
    if sum(values.get("strikes", 0) for values in rows.values()) > MOST_STRIKES:
        yield (
            max(rows),
            "strikes",
            f"the sum is above the limit of {MOST_STRIKES:,}. Give one pile.",
        )
    if rows and all(values.get("energy_percent", 100) <= 1 for values in rows.values()):
        yield max(rows), "energy_percent", "never exceeds 1. Give percentages, up to 100."


def doubt_spectrum(table: Table[Band]) -> Iterator[Diagnostic]:
    """Levels may have any reference, so only their shape or their sum can give a slip away."""
    numbers = sorted(table.cells, key=lambda number: table.cells[number]["frequency_hz"])
    frequency_hz, level_db = (
        np.array([table.cells[number][name] for number in numbers])
        for name in ("frequency_hz", "level_db")
    )
    over_db = level_db - np.fmax(np.append(np.nan, level_db[:-1]), np.append(level_db[1:], np.nan))
    energy, peak = from_db(level_db - level_db.max()), level_db.argmax()
    high = energy[frequency_hz > _HIGH_HZ].sum() / energy.sum()
    # Shares sum to a whole, or are scaled so that the largest is one.
    sums = [level_db.sum() / whole for whole in (1, 100)] + [level_db.max()]
    shares = len(numbers) > 2 and level_db.min() >= 0 and np.ptp(level_db) > 0
    if shares and np.isclose(sums, 1, rtol=_SUM_TOLERANCE).any():
        what = "as the levels look like shares of the energy"
        slip = "If they are, give 10 log10 of each."
    elif over_db[peak] > _SPIKE_DB:
        what = f"{over_db[peak]:.0f} dB above the bands beside it, in row {numbers[peak]}"
        slip = "Is it mistyped, or are these energies and not dB?"
    elif high > _MOST_HIGH_SHARE:
        what = f"with {100 * high:.0f} % of the energy above {_HIGH_HZ:,} Hz"
        slip = (
            "Are the levels weighted, not in dB, without their minus sign, or 0 for bands that "
            "were not measured?"
        )
    else:
        return
    yield SPECTRUM_IN_DOUBT(origin=table.origin, what=what, slip=slip, rows=numbers)
