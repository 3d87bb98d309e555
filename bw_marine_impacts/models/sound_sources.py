"""Sound energy of turbines, road vehicles, freight trains and diggers."""

import numpy as np
from numpy.typing import ArrayLike

from .._text import choose
from ..data import constant, rows
from ._arrays import Array, floats, not_negative, positive
from .acoustics import NOMINAL_HZ, sound_energy_j, unweighted_db

__all__ = ["excavation_j", "rail_j_per_tkm", "road_j_per_km", "turbine_spectrum_db"]

VEHICLES = ("light", "medium", "heavy")
BRAKES = ("composite", "cast iron")


def turbine_spectrum_db(sound_power_dba: ArrayLike) -> Array:
    """Unweighted sound power levels by band, for a turbine known only by its total in dB(A).

    The shape is that of a Siemens SWT-DD-142.
    """
    shape_db = floats([float(row["turbine_shape_dba"]) for row in rows("octave-bands")])
    return unweighted_db(floats(sound_power_dba)[..., None] + shape_db)


def road_j_per_km(vehicle: str, speed_kmh: ArrayLike) -> Array:
    """Unweighted joules by band for a vehicle-kilometre: CNOSSOS-EU, rolling plus propulsion.

    Args:
        vehicle: ``light``, ``medium`` or ``heavy``.
        speed_kmh: Steady speed. Below 20 km/h the sound power is that at 20 km/h.
    """
    vehicle = choose(vehicle, VEHICLES, "vehicle")
    terms = {
        row["coefficient"]: floats([float(row[str(hz)]) for hz in NOMINAL_HZ])
        for row in rows("road-vehicles")
        if row["vehicle"] == vehicle
    }
    speed = positive(speed_kmh, "speed_kmh")[..., None]
    ratio = np.maximum(speed, constant("road_lowest_speed_kmh"))
    ratio = ratio / constant("road_reference_speed_kmh")
    rolling_db = terms["AR"] + terms["BR"] * np.log10(ratio)
    propulsion_db = terms["AP"] + terms["BP"] * (ratio - 1)
    seconds = 3600 / speed
    return sound_energy_j(rolling_db, seconds) + sound_energy_j(propulsion_db, seconds)


def rail_j_per_tkm(
    brakes: str = "composite", wagon_load_t: ArrayLike = constant("wagon_load_t")
) -> Array:
    """A-weighted joules for a tonne-kilometre at 100 km/h, derived from Schall 03.

    Args:
        brakes: ``composite`` or ``cast iron``.
        wagon_load_t: Mean load of a four-axle wagon. The default of 30 t is our assumption.
    """
    kind = choose(brakes, BRAKES, "kind of brake").replace(" ", "_")
    return constant(f"rail_{kind}_j_per_wagon_km") / positive(wagon_load_t, "wagon_load_t")


def excavation_j(volume_m3: ArrayLike) -> Array:
    """Joules of a hydraulic digger, with no spectrum (Cucurachi 2014)."""
    return constant("excavation_j_per_m3") * not_negative(volume_m3, "volume_m3")
