"""The sound that farms make in air: their turbines, and the traffic and digging that they cause."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...catalogue.flows import JOULE, sound_flow
from ...data import constant
from ...models import sound_sources
from ...models._arrays import Array
from ...models.acoustics import OCTAVES, sound_energy_j, unweighted_db
from ...models.human_noise import ANY_TIME
from ...uncertainty import Draws
from ..emissions import Emission, Purchase, emit, sound_flows
from ..inputs import FarmInputs
from ..inputs.people_rules import listeners
from ..table.columns import UNWEIGHTED_BANDS, WEIGHTED_BANDS


def turbine_joules(inputs: FarmInputs, seconds: Array) -> dict[str, Array]:
    """What one turbine of each farm radiates in some time, by octave."""
    level_db = inputs.numbers(*UNWEIGHTED_BANDS)
    for other_db in (
        unweighted_db(inputs.numbers(*WEIGHTED_BANDS)),
        sound_sources.turbine_spectrum_db(inputs.numbers("sound_power_dba")),
    ):
        level_db = np.where(np.isnan(level_db), other_db, level_db)
    joules = sound_energy_j(level_db, seconds[..., None])
    return dict(zip(OCTAVES, np.moveaxis(joules, -1, 0), strict=True))


def turbine_sound(inputs: FarmInputs, kwh: Array, draws: Draws) -> Iterator[Emission]:
    """The turbines' joules by octave and place, for each kWh of a lifetime's ``kwh``."""
    hours = inputs.numbers("sound_hours") * inputs.numbers("lifetime_years")
    by_band = turbine_joules(inputs, inputs.numbers("turbines") * hours * 3600 / kwh)
    for band, place, there, share in listeners(inputs, draws):
        flow = sound_flow(band, ANY_TIME, place)
        yield from emit("operation", "turbines", flow, by_band[band] * share, there)


def _works() -> Iterator[tuple[str, str, str, Array, str]]:
    """Stage, source, column, the joules for one of its units, and what is assumed of the source."""
    lorry_kmh, car_kmh = constant("lorry_speed_kmh"), constant("car_speed_kmh")
    lorry_j = sound_sources.road_j_per_km("heavy", lorry_kmh)
    yield "transport", "lorry", "lorry_km", lorry_j, f"heavy, {lorry_kmh:g} km/h"
    car_j = sound_sources.road_j_per_km("light", car_kmh)
    yield "maintenance", "car", "car_km", car_j, f"light, {car_kmh:g} km/h"
    wagons = f"composite brakes, {constant('wagon_load_t'):g} t a wagon"
    yield "transport", "freight train", "rail_tkm", sound_sources.rail_j_per_tkm(), wagons
    digger_j = sound_sources.excavation_j(1)
    yield "construction", "excavation", "excavation_m3", digger_j, "hydraulic digger"


def works_sound(inputs: FarmInputs, bought: Sequence[Purchase], kwh: Array) -> Iterator[Emission]:
    """Traffic and digging, at an unspecified place: roads and tracks are not where the farm is.

    Freight among ``bought`` brings its own sound, and gets none here.
    """
    for stage, source, name, joules, _ in _works():
        per_kwh = inputs.numbers(name) / kwh
        for purchase in (each for each in bought if each.source == source):
            per_kwh[..., purchase.farms] = np.nan
        for flow, amount in sound_flows(joules, ANY_TIME, "unspecified"):
            yield from emit(stage, source, flow, per_kwh * amount)


def source_defaults(
    inputs: FarmInputs, emissions: Sequence[Emission]
) -> dict[tuple[str, str], list[str]]:
    """What is assumed of each source of sound, and the farms that have it."""
    farms = {each.source: each.farms for each in emissions if each.flow.unit == JOULE}
    found = {("turbine spectrum", "Siemens SWT-DD-142"): inputs.given("sound_power_dba")}
    for _, source, _, _, assumed in _works():
        if source in farms:
            found[source, f"{assumed}, unspecified place"] = farms[source]
    return {key: names for key, where in found.items() if (names := list(inputs.names[where]))}
