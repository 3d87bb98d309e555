"""The farm table."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeVar

from ..catalogue import Catalogue
from ..models.acoustics import NOMINAL_HZ
from ..models.mammals import ANY_SEASON, YEAR
from ..models.spreading import DAMPED, LAWS, MOST_ALPHA
from ..tables.options import ReadOptions
from ..tables.reader import Numbered, Problem, Table, read_table, repeats
from ..tables.rows import Conflict, Row, column

FARM, SURVEY = "wind farm", "seismic survey"
WEIGHTED_BANDS = tuple(f"lwa_{hz}" for hz in NOMINAL_HZ)
UNWEIGHTED_BANDS = tuple(f"lw_{hz}" for hz in NOMINAL_HZ)
DAY_COLUMNS = {**{season: f"piling_days_{season}" for season in YEAR}, ANY_SEASON: "piling_days"}
GAS_COLUMNS = {
    "Carbon dioxide": "co2_kg",
    "Carbon monoxide": "co_kg",
    "Methane": "ch4_kg",
    "Nitrogen oxides": "nox_kg",
    "Sulfur dioxide": "so2_kg",
}
HOURS_IN_LEAP_YEAR = 8784


def _band(hz: int, unit: str) -> Any:
    return column(f"one turbine's sound power at {hz} Hz; give all eight bands", unit, ge=0, le=200)


def _days(when: str) -> Any:
    return column(f"piling days {when}, over the whole construction", "days", ge=0, le=1e5)


def _total(meaning: str, unit: str) -> Any:
    return column(f"{meaning} over the lifetime", unit, ge=0, le=1e18)


def _capacity(default: Any) -> Any:
    return column("capacity of the whole farm", "MW", default, gt=1e-9, le=1e6)


def _turbines(default: Any) -> Any:
    return column("number of turbines", "", default, ge=1, le=1e6)


def _hours(default: Any) -> Any:
    return column("full-load hours a year", "h", default, 500, gt=1e-9, le=HOURS_IN_LEAP_YEAR)


class PilingRow(Row):
    """A row of the farm table as ``piling`` reads it: only the name is required."""

    name: str = column("a name that no other row has", "", ..., max_length=200)
    capacity_mw: float | None = _capacity(None)
    turbines: int | None = _turbines(None)
    full_load_hours: float | None = _hours(None)
    lifetime_years: float | None = column("default 20", "years", gt=1e-9, le=200)
    place: str | None = column(
        "where its turbines are heard; default offshore if it has piling days, else unspecified"
    )
    sound_power_dba: float | None = column("one turbine's total sound power", "dB(A)", ge=0, le=200)
    lwa_63: float | None = _band(63, "dB(A)")
    lwa_125: float | None = _band(125, "dB(A)")
    lwa_250: float | None = _band(250, "dB(A)")
    lwa_500: float | None = _band(500, "dB(A)")
    lwa_1000: float | None = _band(1000, "dB(A)")
    lwa_2000: float | None = _band(2000, "dB(A)")
    lwa_4000: float | None = _band(4000, "dB(A)")
    lwa_8000: float | None = _band(8000, "dB(A)")
    lw_63: float | None = _band(63, "dB")
    lw_125: float | None = _band(125, "dB")
    lw_250: float | None = _band(250, "dB")
    lw_500: float | None = _band(500, "dB")
    lw_1000: float | None = _band(1000, "dB")
    lw_2000: float | None = _band(2000, "dB")
    lw_4000: float | None = _band(4000, "dB")
    lw_8000: float | None = _band(8000, "dB")
    sound_hours: float | None = column(
        "hours a year at that level; default full_load_hours",
        "h",
        usual=500,
        ge=0,
        le=HOURS_IN_LEAP_YEAR,
    )
    region: str | None = column("where it is piled; default North Sea")
    piling_days: float | None = _days("of unknown season")
    piling_days_spring: float | None = _days("in spring")
    piling_days_summer: float | None = _days("in summer")
    piling_days_autumn: float | None = _days("in autumn")
    piling_days_winter: float | None = _days("in winter")
    sel_750m_db: float | None = column(
        "single-strike level at 750 m before mitigation; not with hammer_kj", "dB", gt=0, le=260
    )
    hammer_kj: float | None = column("strike energy; default 800", "kJ", gt=0, le=1e5)
    mitigation_db: float | None = column("reduction of the level; default 0", "dB", ge=0, le=100)
    shore_km: float | None = column("distance to the coast; default open sea", "km", ge=0, le=2e4)
    propagation: str | None = column("spreading law; default spherical, as published")
    alpha_db_per_km: float | None = column(
        "damping, for damped cylindrical spreading; default 1.2", "dB/km", ge=0.01, le=MOST_ALPHA
    )
    co2_kg: float | None = _total("fossil CO2 emitted", "kg")
    co_kg: float | None = _total("fossil CO emitted", "kg")
    ch4_kg: float | None = _total("fossil CH4 emitted", "kg")
    nox_kg: float | None = _total("NOx emitted, as NO2,", "kg")
    so2_kg: float | None = _total("SO2 emitted", "kg")
    lorry_km: float | None = _total("distance driven by heavy lorries", "km")
    car_km: float | None = _total("distance driven by cars", "km")
    rail_tkm: float | None = _total("rail freight", "tkm")
    excavation_m3: float | None = _total("volume dug", "m3")
    activity: str | None = column("database::code of your per-kWh inventory; 1 kWh is taken")
    kind: str | None = column("default wind farm; a seismic survey is for the piling command only")

    @classmethod
    def conflicts(cls, values: Mapping[str, Any]) -> Iterator[Conflict]:
        """One level for the hammer, and one whole description of the turbine's sound."""
        if "sel_750m_db" in values and "hammer_kj" in values:
            yield (
                "sel_750m_db",
                "given together with hammer_kj. Keep one; a measured level is best.",
            )
        ways = []
        for names in (("sound_power_dba",), WEIGHTED_BANDS, UNWEIGHTED_BANDS):
            if given := [name for name in names if name in values]:
                ways.append(given[0])
                if missing := [name for name in names if name not in values]:
                    yield missing[0], f"all eight bands are needed. Fill in {', '.join(missing)}."
        if len(ways) > 1:
            yield ways[0], f"given together with {ways[1]}. Describe the sound in one way only."


class Farm(PilingRow):
    """A wind farm or a variant of one. Its fields are the columns of the farm table."""

    capacity_mw: float = _capacity(...)
    turbines: int = _turbines(...)
    full_load_hours: float = _hours(...)


R = TypeVar("R", bound=PilingRow)


def allowed_values(catalogue: Catalogue) -> dict[str, Sequence[str]]:
    """The choices of each text column that has them."""
    return {
        "place": catalogue.places,
        "region": list(catalogue.regions),
        "propagation": LAWS,
        "kind": (FARM, SURVEY),
    }


def read_farms(
    source: Any,
    model: type[R],
    catalogue: Catalogue,
    options: ReadOptions,
    more_checks: Callable[[Numbered], Iterable[Problem]] = lambda _: (),
) -> Table[R]:
    """The checked rows of a farm table."""

    def check(rows: Numbered) -> Iterable[Problem]:
        yield from repeats(rows, "name")
        yield from more_checks(rows)
        for number, values in rows.items():
            if "alpha_db_per_km" in values and values.get("propagation") != DAMPED:
                yield number, "alpha_db_per_km", f"has no effect. Set propagation to {DAMPED}."
            if values.get("kind") != SURVEY:
                continue
            if model is Farm:
                yield number, "kind", "a survey has no score per kWh. Assess it with `piling`."
            elif "sel_750m_db" not in values:
                yield number, "sel_750m_db", "a survey has no hammer. Give its level at 750 m."

    return read_table(source, model, options, allowed_values(catalogue), check)
