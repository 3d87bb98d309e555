"""The columns of the farm table: their meanings, units and limits."""

from collections.abc import Container, Iterator, Mapping, Sequence
from typing import Any

from ...catalogue import Catalogue
from ...models.acoustics import NOMINAL_HZ
from ...models.animals.weighted_response import RESPONSES
from ...models.human_noise import DENSITIES_PER_KM2
from ...models.mammals import ANY_SEASON, YEAR
from ...models.spreading import LAWS, MOST_ALPHA
from ...models.turbines.bill_of_materials import FOUNDATIONS
from ...models.water.seabed import SEABEDS
from ...registers.words import foundation_of
from ...tables.cells import YES_NO
from ...tables.ranges import ENDS
from ...tables.rows import Conflict, Row, column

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
_NOT_ONE_TURBINE = (
    "Is it the sound pressure at a distance, and not the sound power?",
    "Is it that of the whole farm?",
)
_SHARE_AS_HOURS = "Is it a capacity factor? Multiply that by 8,760 hours."
_IN_FEET = "Is it in feet or cm?"


def _band(hz: int, unit: str) -> Any:
    weighting = "A-weighted" if unit == "dB(A)" else "unweighted"
    meaning = f"one turbine's {weighting} sound power at {hz} Hz; give all eight bands"
    return column(meaning, unit, plausible=(45, 130, *_NOT_ONE_TURBINE), ge=0, le=200)


def _days(when: str) -> Any:
    meaning = f"piling days {when}, over the whole construction"
    plausible = (0, 3000, "Is it in hours, or a number of strikes?")
    return column(meaning, "days", plausible=plausible, ge=0, le=1e5)


def _total(meaning: str, unit: str, most: float) -> Any:
    plausible = (0, most, f"Is it in a smaller unit than {unit}?")
    return column(f"{meaning} over the lifetime", unit, plausible=plausible, ge=0, le=1e18)


def _capacity(default: Any) -> Any:
    plausible = (1e-4, 25_000, "Is it in GW?", "Is it in kW or W?")
    return column("capacity of the whole farm", "MW", default, 0, plausible, gt=1e-9, le=1e6)


def _size(meaning: str, unit: str, low: float, high: float, most: float, *slips: str) -> Any:
    plausible: Any = (low, high, *slips)
    return column(meaning, unit, plausible=plausible, gt=0, le=most)


def damping_column() -> Any:
    """The column of α, which `piling` also takes as an option."""
    return column(
        "damping, for damped cylindrical spreading; default 1.2",
        "dB/km",
        plausible=(0.1, 6, "Is it in dB/m or Np/km?", "Is it the slope in dB a decade?"),
        ge=0.01,
        le=MOST_ALPHA,
    )


class PilingRow(Row):
    """A row of the farm table as ``piling`` reads it: only the name is required."""

    name: str = column("a name that no other row has", "", ..., max_length=200)
    capacity_mw: float | None = _capacity(None)
    turbines: int | None = column(
        "number of turbines; required unless estimated",
        plausible=(1, 10_000, "Is it the size of one turbine in kW?"),
        ge=1,
        le=1e6,
    )
    full_load_hours: float | None = column(
        "full-load hours a year; required unless estimated",
        "h",
        usual=500,
        plausible=(200, 6200, _SHARE_AS_HOURS, "Are these the hours in which the rotor turns?"),
        gt=1e-9,
        le=HOURS_IN_LEAP_YEAR,
    )
    lifetime_years: float | None = column(
        "how long the farm runs; default 20",
        "years",
        plausible=(5, 50, "Is it the time of construction?", "Is it in months?"),
        gt=1e-9,
        le=200,
    )
    latitude: float | None = column("the farm's centre, north, in WGS84", "°", ge=-90, le=90)
    longitude: float | None = column("the farm's centre, east, in WGS84", "°", ge=-180, le=180)
    country: str | None = column(
        "an ISO 3166 code of two or three letters, or an English name; default looked up"
    )
    year: int | None = column(
        "the first year of operation; without it, the latest rules on piling apply",
        plausible=(1975, 2060, "Is it the age of the farm?", "Is it mistyped?"),
        ge=1800,
        le=2200,
    )
    estimate: str | None = column("whether to estimate empty cells; default yes with coordinates")
    rotor_m: float | None = _size("rotor diameter", "m", 1, 350, 1e3, "Is it in km?", _IN_FEET)
    hub_m: float | None = _size("hub height", "m", 4, 320, 1e3, "Is it in km?", _IN_FEET)
    wind_m_s: float | None = _size(
        "mean wind speed at the hub", "m/s", 3.5, 13, 40, "Is it near the ground?", "Is it in km/h?"
    )
    foundation: str | None = column(
        "what the turbines stand on; estimated as land, monopile, or floating beyond 60 m",
        synonyms=foundation_of,
    )
    service_fuel_t: float | None = column(
        "fuel for service, for one turbine and year",
        "t",
        plausible=(0, 200, "Is it in kg or litres, or for the whole farm or lifetime?"),
        ge=0,
        le=1e6,
    )
    place: str | None = column(
        "where its turbines are heard; default by the people around its coordinates, or else "
        "offshore at sea, rural on land with estimates on, and otherwise unspecified"
    )
    people_per_km2: float | None = column(
        "instead of a place, the even density of those who hear its turbines; default looked up",
        "1/km2",
        plausible=(0, 30_000, "Is it a head count, and not a density?"),
        ge=0,
        le=DENSITIES_PER_KM2[-1],
    )
    sound_power_dba: float | None = column(
        "one turbine's total sound power",
        "dB(A)",
        plausible=(70, 122, *_NOT_ONE_TURBINE),
        ge=0,
        le=200,
    )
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
        "hours a year at that sound power; estimated, or else full_load_hours",
        "h",
        usual=500,
        plausible=(200, HOURS_IN_LEAP_YEAR, "Is it a share of the year, or hours a day?"),
        ge=0,
        le=HOURS_IN_LEAP_YEAR,
    )
    region: str | None = column("where it is piled; default looked up, or North Sea")
    piling_days: float | None = _days("of unknown season")
    piling_days_spring: float | None = _days("in spring")
    piling_days_summer: float | None = _days("in summer")
    piling_days_autumn: float | None = _days("in autumn")
    piling_days_winter: float | None = _days("in winter")
    sel_750m_db: float | None = column(
        "single-strike level at 750 m before mitigation; not with hammer_kj",
        "dB",
        plausible=(135, 192, "Is it weighted, or re 20 µPa?", "Is it a peak or a source level?"),
        gt=0,
        le=260,
    )
    hammer_kj: float | None = _size(
        "strike energy; default estimated, or 800",
        "kJ",
        20,
        8000,
        1e5,
        "Is it in MJ?",
        "Is it in J?",
    )
    pile_diameter_m: float | None = _size(
        "the pile's diameter, which gives the strike energy if that is not typed",
        "m",
        0.5,
        15,
        100,
        "Is it the wall?",
        _IN_FEET,
    )
    mitigation_db: float | None = column(
        "reduction of the level; estimated from the rules of the country and year, or else 0",
        "dB",
        plausible=(1, 30, "Is it a share, and not dB?", "Is it a percentage, and not dB?"),
        ge=0,
        le=100,
    )
    shore_km: float | None = column(
        "distance to the coast; default looked up, or open sea",
        "km",
        plausible=(0, 400, "Is it in metres?"),
        ge=0,
        le=2e4,
    )
    depth_m: float | None = _size(
        "water depth at the pile; default looked up", "m", 1, 1500, 11_000, "Is it in km?", _IN_FEET
    )
    seabed: str | None = column("the kind of seabed, for normal modes; default medium sand")
    propagation: str | None = column(
        "how the sound travels; default normal modes with coordinates or a depth of up to 200 m, "
        "and otherwise spherical, as published"
    )
    response: str | None = column(
        "what porpoises respond to, for normal modes; default unweighted, with samples of both"
    )
    alpha_db_per_km: float | None = damping_column()
    co2_kg: float | None = _total("fossil CO2 emitted", "kg", 2e11)
    co_kg: float | None = _total("fossil CO emitted", "kg", 5e9)
    ch4_kg: float | None = _total("fossil CH4 emitted", "kg", 5e9)
    nox_kg: float | None = _total("NOx emitted, as NO2,", "kg", 5e9)
    so2_kg: float | None = _total("SO2 emitted", "kg", 5e9)
    lorry_km: float | None = _total("distance driven by heavy lorries", "km", 5e9)
    car_km: float | None = _total("distance driven by cars", "km", 5e9)
    rail_tkm: float | None = _total("rail freight", "tkm", 2e11)
    excavation_m3: float | None = _total("volume dug", "m3", 5e8)
    activity: str | None = column("database::code of your per-kWh inventory; 1 kWh is taken")
    kind: str | None = column(
        "what the row is; default wind farm, and a seismic survey is for the piling command only"
    )
    variant_of: str | None = column("the name of a row whose own random errors this one shares")
    imported_from: str | None = column(
        "the register that the row came from; a bad point is then left out, and no sea is assumed"
    )
    ranges: dict[str, tuple[float, float]] | None = None
    """The lowest and highest value of some numbers, as a table has them in _low and _high."""

    def filled(self) -> dict[str, Any]:
        """The cells that are not empty."""
        cells = super().filled()
        for name, ends in cells.pop("ranges", {}).items():
            cells.update(zip((name + end for end in ENDS), ends, strict=True))
        return cells

    @classmethod
    def conflicts(cls, values: Mapping[str, Any]) -> Iterator[Conflict]:
        """One level for the hammer, both coordinates, and one description of the sound."""
        if "sel_750m_db" in values and "hammer_kj" in values:
            yield (
                "sel_750m_db",
                "given together with hammer_kj. Keep one; a measured level is best.",
            )
        if "place" in values and "people_per_km2" in values:
            yield "people_per_km2", "given together with place. Keep one: each says who hears it."
        if ("latitude" in values) != ("longitude" in values):
            missing_axis = "longitude" if "latitude" in values else "latitude"
            yield missing_axis, "is empty. Give both latitude and longitude, or neither."
        if isinstance(depth_m := values.get("depth_m"), float) and depth_m <= 0:
            yield "depth_m", "a depth is counted down from the surface. On land, leave it empty."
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


def array_types(names: Container[str]) -> dict[str, type]:
    """The type of the array of each of some columns, in the table's order, with the name first."""
    known = sorted(PilingRow.columns().values(), key=lambda column: column.name != "name")
    return {each.name: float if each.numeric else object for each in known if each.name in names}


def allowed_values(catalogue: Catalogue) -> dict[str, Sequence[str]]:
    """The choices of each text column that has them."""
    return {
        "place": catalogue.places,
        "region": list(catalogue.regions),
        "propagation": LAWS,
        "response": RESPONSES,
        "foundation": FOUNDATIONS,
        "seabed": list(SEABEDS),
        "estimate": YES_NO,
        "kind": (FARM, SURVEY),
    }
