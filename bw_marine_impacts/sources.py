"""Each source of impact as a list of exchanges, to add to any Brightway activity.

    for exchange in sources.lorry(120):
        activity.new_exchange(**exchange).save()

The lists also fit under "exchanges" in `Database.write`. Give the amounts for what the activity
produces. ``place`` and ``region`` may be your own, if they are installed in the current project.
"""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from ._text import choose
from .catalogue.flows import Exchange, gas_flow, sea_flow, sound_flow
from .data import constant
from .diagnostics import Diagnostic
from .errors import InputError, TableError
from .farms.checks import check_piling
from .farms.emissions import sound_flows
from .farms.inputs.people_rules import listeners, people_around
from .farms.inputs.pile_rules import PilingChoices, strike_rules
from .farms.inventory.airborne import turbine_joules
from .farms.steps import complete_farms, expose_for_methods
from .farms.table.columns import GAS_COLUMNS, UNWEIGHTED_BANDS, WEIGHTED_BANDS, PilingRow
from .farms.table.farm_table import FarmTable
from .farms.table.reading import one_farm
from .models import sound_sources
from .models._arrays import Array
from .models.human_noise import ANY_TIME, TIMES
from .models.mammals import ANY_SEASON, SEASONS
from .models.turbines.bill_of_materials import MONOPILE
from .project.current import catalogue_in_use
from .tables.reader import check_arguments
from .tables.rows import column
from .uncertainty import NO_DRAWS

__all__ = ["car", "excavation", "freight_train", "gases", "lorry", "piling", "turbine"]

_Exchanges = list[Exchange]
# The column of the farm table as whose cell an argument is checked, where their names differ.
_COLUMN_OF = {
    "distance_km": "lorry_km",
    "freight_tkm": "rail_tkm",
    "volume_m3": "excavation_m3",
    "days": "piling_days",
}


class _Arguments(PilingRow):
    """The farm table's columns, and the arguments that are none. What is plausible is our own."""

    hours: float | None = column("running time", "h", ge=0)
    speed_kmh: float | None = column(
        "speed", "km/h", plausible=(20, 160, "Is it in m/s?", "Is it in m/h?"), gt=0
    )
    wagon_load_t: float | None = column(
        "load of a wagon", "t", plausible=(5, 130, "Is it a share?", "Is it in kg?"), gt=0
    )
    turbine_mw: float | None = column(
        "rated power", "MW", plausible=(0.2, 30, "Is it in GW?", "Is it in kW?"), gt=0, le=1e6
    )


def _warn(diagnostics: Iterable[Diagnostic], calls_deep: int = 2) -> None:
    """A list of exchanges has no place for diagnostics, so they become Python warnings.

    They point at the user's line, which is ``calls_deep`` above the caller of this function.
    """
    for each in diagnostics:
        warnings.warn(str(replace(each, names=())), stacklevel=2 + calls_deep)


def _amounts(function: str, **arguments: Any) -> list[float]:
    """Required numbers, checked as a table's cells are."""
    labels = {_COLUMN_OF.get(label, label): label for label in arguments}
    cells = {name: arguments[label] for name, label in labels.items()}
    checked = check_arguments(f"sources.{function}", _Arguments, cells, labels, required=cells)
    _warn(checked.diagnostics)
    return list(checked.cells[1].values())


def _farm(function: str, cells: dict[str, Any], **checks: Any) -> FarmTable:
    """Arguments as a farm table of one row. ``checks`` are those of `one_farm`."""
    table, doubts = one_farm(f"sources.{function}", cells, catalogue_in_use(), **checks)
    _warn(doubts)
    return table


@contextmanager
def _without_rows() -> Iterator[None]:
    """Arguments have no row, so their errors name none."""
    try:
        yield
    except TableError as error:
        mistakes = [each._replace(row=None) for each in error.mistakes]
        raise TableError(error.origin, mistakes) from None


def _sound(joules: Array, place: str, time: str) -> _Exchanges:
    place = choose(place, catalogue_in_use().places, "place")
    flows = sound_flows(joules, choose(time, TIMES, "time"), place)
    return [flow.exchange(amount) for flow, amount in flows]


def turbine(
    hours: float,
    *,
    sound_power_dba: float | Sequence[float] | None = None,
    sound_power_db: Sequence[float] | None = None,
    place: str = "unspecified",
    time: str = ANY_TIME,
    people_per_km2: float | None = None,
    latitude: float | str | None = None,
    longitude: float | str | None = None,
) -> _Exchanges:
    """The sound of one turbine that runs for some hours.

    A kWh takes 1 / (the turbine's capacity in kW) hours.

    Args:
        hours: Its running time. [h]
        sound_power_dba: Its sound power: the total, or eight octaves from 63 Hz to 8 kHz. A total
            gets the spectrum of a Siemens SWT-DD-142. [dB(A)]
        sound_power_db: Instead, eight unweighted octaves. [dB]
        place: Where it is heard: a built-in place such as ``rural``, or one of your own.
        time: ``day time``, ``evening time`` or ``night time``; by default unspecified.
        people_per_km2: Instead of a place, the even density of those who hear it. [persons/km²]
        latitude: Of the turbine, in WGS84. Without a place or a density, it is heard by the
            people who live around it. [°]
        longitude: Likewise. [°]

    Returns:
        An exchange for each octave band. For a density or coordinates, each band is split between
        the two places of even density on either side. [J]

    References:
        Cucurachi et al. (2012), for the inventory of sound as energy.
    """
    if (sound_power_dba is None) == (sound_power_db is None):
        raise InputError("Give sound_power_dba or sound_power_db, and not both.")
    [hours] = _amounts("turbine", hours=hours)
    label = "sound_power_dba" if sound_power_db is None else "sound_power_db"
    levels: Any = sound_power_dba if sound_power_db is None else sound_power_db
    if sound_power_db is None and np.ndim(levels) == 0:
        labels, levels = {label: label}, np.ravel(levels).tolist()
    elif np.shape(levels) == (8,):
        bands = WEIGHTED_BANDS if sound_power_db is None else UNWEIGHTED_BANDS
        labels = {name: f"{label}[{k}]" for k, name in enumerate(bands)}
    else:
        raise InputError("Levels by band must be eight, from 63 Hz to 8 kHz.")
    site = {"people_per_km2": people_per_km2, "latitude": latitude, "longitude": longitude}
    site = {name: value for name, value in site.items() if value is not None}
    if place != "unspecified" or not site:
        site["place"] = place
    cells = {"turbines": 1, **site, **dict(zip(labels, levels, strict=True))}
    table = _farm("turbine", cells, labels=labels, required=cells)
    with _without_rows():
        inputs, of_site = complete_farms(table, catalogue_in_use(), [people_around])
    _warn(of_site, calls_deep=1)
    joules, time = turbine_joules(inputs, np.array([3600 * hours])), choose(time, TIMES, "time")
    return [
        sound_flow(band, time, heard_at).exchange((joules[band] * share).item())
        for band, heard_at, _, share in listeners(inputs, NO_DRAWS)
    ]


def lorry(
    distance_km: float,
    *,
    vehicle: str = "heavy",
    speed_kmh: float = constant("lorry_speed_kmh"),
    place: str = "unspecified",
    time: str = ANY_TIME,
) -> _Exchanges:
    """The sound of a road vehicle over a distance.

    Args:
        distance_km: The distance driven. For tonne-kilometres, divide by the mean load first. [km]
        vehicle: ``heavy``, ``medium`` or ``light``.
        speed_kmh: Its speed. [km/h]
        place: Where it is heard: a built-in place such as ``rural``, or one of your own.
        time: ``day time``, ``evening time`` or ``night time``; by default unspecified.

    Returns:
        An exchange for each octave band. [J]

    References:
        CNOSSOS-EU, for the rolling and propulsion noise of each class.
    """
    distance_km, speed_kmh = _amounts("lorry", distance_km=distance_km, speed_kmh=speed_kmh)
    return _sound(sound_sources.road_j_per_km(vehicle, speed_kmh) * distance_km, place, time)


def car(
    distance_km: float,
    *,
    speed_kmh: float = constant("car_speed_kmh"),
    place: str = "unspecified",
    time: str = ANY_TIME,
) -> _Exchanges:
    """The sound of a passenger car over a distance.

    Args:
        distance_km: The distance driven. [km]
        speed_kmh: Its speed. [km/h]
        place: Where it is heard: a built-in place such as ``rural``, or one of your own.
        time: ``day time``, ``evening time`` or ``night time``; by default unspecified.

    Returns:
        An exchange for each octave band. [J]

    References:
        CNOSSOS-EU, for light vehicles.
    """
    distance_km, speed_kmh = _amounts("car", distance_km=distance_km, speed_kmh=speed_kmh)
    return _sound(sound_sources.road_j_per_km("light", speed_kmh) * distance_km, place, time)


def freight_train(
    freight_tkm: float,
    *,
    brakes: str = "composite",
    wagon_load_t: float = constant("wagon_load_t"),
    place: str = "unspecified",
    time: str = ANY_TIME,
) -> _Exchanges:
    """The sound of rail freight.

    Args:
        freight_tkm: The freight carried. [tkm]
        brakes: The wagons' brake blocks: ``composite`` or ``cast iron``.
        wagon_load_t: The load of one wagon. The default is our assumption. [t]
        place: Where it is heard: a built-in place such as ``rural``, or one of your own.
        time: ``day time``, ``evening time`` or ``night time``; by default unspecified.

    Returns:
        One exchange, of the unspecified octave band. [J]

    References:
        See `models.sound_sources.rail_j_per_tkm`.
    """
    tkm, load_t = _amounts("freight_train", freight_tkm=freight_tkm, wagon_load_t=wagon_load_t)
    return _sound(sound_sources.rail_j_per_tkm(brakes, load_t) * tkm, place, time)


def excavation(volume_m3: float, *, place: str = "unspecified", time: str = ANY_TIME) -> _Exchanges:
    """The sound of a hydraulic digger.

    Args:
        volume_m3: The volume dug. [m³]
        place: Where it is heard: a built-in place such as ``rural``, or one of your own.
        time: ``day time``, ``evening time`` or ``night time``; by default unspecified.

    Returns:
        The exchanges of its sound. [J]

    References:
        See `models.sound_sources.excavation_j`.
    """
    [volume_m3] = _amounts("excavation", volume_m3=volume_m3)
    return _sound(sound_sources.excavation_j(volume_m3), place, time)


def piling(
    days: float,
    *,
    season: str = ANY_SEASON,
    region: str | None = None,
    sel_750m_db: float | None = None,
    hammer_kj: float | None = None,
    mitigation_db: float = 0.0,
    shore_km: float | None = None,
    propagation: str | None = None,
    alpha_db_per_km: float | None = None,
    latitude: float | str | None = None,
    longitude: float | str | None = None,
    depth_m: float | None = None,
    seabed: str | None = None,
    pile_diameter_m: float | None = None,
    turbine_mw: float | None = None,
) -> _Exchanges:
    """The sea area that some days of piling disturb, as `compare` finds it for a row.

    What `compare` would say of a site comes as Python warnings.

    Args:
        days: The days of piling. [days]
        season: ``spring``, ``summer``, ``autumn`` or ``winter``; by default unspecified.
        region: Where all of the area counts. By default it is split among the regions that it
            covers, or lies in the North Sea if there are no coordinates.
        sel_750m_db: The single-strike level at 750 m, before mitigation. [dB re 1 µPa²·s]
        hammer_kj: Instead, the energy of a strike; by default from the pile, or 800. [kJ]
        mitigation_db: The reduction of the level. No country's rule is applied here. [dB]
        shore_km: The distance to a straight coast; by default charted, or the open sea. [km]
        propagation: ``normal modes``, ``spherical`` or ``damped cylindrical``. The default is
            normal modes with coordinates or a depth, and otherwise spherical.
        alpha_db_per_km: The damping of damped cylindrical spreading. [dB/km]
        latitude: Of the pile, in WGS84; a number, or text such as ``51°42'N``. [°]
        longitude: Likewise. [°]
        depth_m: The water depth at the pile; by default charted. [m]
        seabed: For normal modes; by default ``medium sand``.
        pile_diameter_m: Gives the energy of a strike, if that is not given. [m]
        turbine_mw: Sizes a monopile and its hammer, if neither is given. [MW]

    Returns:
        An exchange for each group of animals and each region. [km²·day]

    References:
        Middel & Verones (2017), section 2.2; Heinis & de Jong (2015), for normal modes.
    """
    [days], season = _amounts("piling", days=days), choose(season, SEASONS, "season")
    cells: dict[str, Any] = {
        "piling_days": 1,
        "region": region,
        "sel_750m_db": sel_750m_db,
        "hammer_kj": hammer_kj,
        "mitigation_db": 0 if mitigation_db is None else mitigation_db,
        "shore_km": shore_km,
        "propagation": propagation,
        "alpha_db_per_km": alpha_db_per_km,
        "latitude": latitude,
        "longitude": longitude,
        "depth_m": depth_m,
        "seabed": seabed,
        "pile_diameter_m": pile_diameter_m,
    }
    sited = latitude is not None or depth_m is not None
    if turbine_mw is not None:
        [turbine_mw] = _amounts("piling", turbine_mw=turbine_mw)
        if not sited:
            raise InputError("turbine_mw needs depth_m or coordinates.")
        cells |= {"capacity_mw": turbine_mw, "turbines": 1, "foundation": MONOPILE}
    table = _farm("piling", cells)
    return _one_pile(replace(table, estimating=np.array([bool(turbine_mw)])), days, season, sited)


def _one_pile(table: FarmTable, days: float, season: str, sited: bool) -> _Exchanges:
    catalogue, choices = catalogue_in_use(), PilingChoices()
    with _without_rows():
        inputs, of_site = complete_farms(table, catalogue, strike_rules(choices))
        exposures, of_sound = expose_for_methods(inputs, catalogue)
    # The radii of the published law always lie beyond its measurements, so only a site is told of.
    _warn([*of_site, *check_piling(inputs, choices), *(of_sound if sited else ())])
    regions = exposures.model.regions.regions
    return [
        sea_flow(group, season, regions[region].name).exchange(float(area_km2[0]) * days)
        for group, exposure in exposures.groups.items()
        for region, _, area_km2 in exposure.by_region()
        if group in regions[region].thresholds_db
    ]


def gases(
    *,
    co2_kg: float | None = None,
    co_kg: float | None = None,
    ch4_kg: float | None = None,
    nox_kg: float | None = None,
    so2_kg: float | None = None,
) -> _Exchanges:
    """Fossil emissions to air, as our "to ocean" flows.

    Use them instead of a database's ordinary flows, never beside them.

    Args:
        co2_kg: Carbon dioxide. [kg]
        co_kg: Carbon monoxide. [kg]
        ch4_kg: Methane. [kg]
        nox_kg: Nitrogen oxides, as NO2. [kg]
        so2_kg: Sulfur dioxide. [kg]

    Returns:
        An exchange for each gas that is given. [kg]

    References:
        Bach et al. (2016), for the five gases.
    """
    given = (co2_kg, co_kg, ch4_kg, nox_kg, so2_kg)
    table = _farm("gases", dict(zip(GAS_COLUMNS.values(), given, strict=True)))
    amounts = ((gas, table.numbers(name)[0]) for gas, name in GAS_COLUMNS.items())
    return [gas_flow(gas).exchange(float(kg)) for gas, kg in amounts if not np.isnan(kg)]
