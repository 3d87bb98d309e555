"""Areas, reaches and doses along routes, against geometry and a walk strike by strike."""

import numpy as np
import pytest

from bw_marine_impacts.models.animals.fleeing import flight_dose_db
from bw_marine_impacts.models.hearing import Phase, soft_start
from bw_marine_impacts.models.shallow_water import propagation_loss_db
from bw_marine_impacts.models.water.footprint import (
    RANGE_KM,
    Footprint,
    at_loss,
    farthest_km,
    sector_cells_km2,
)
from bw_marine_impacts.models.water.source_level import (
    hammer_energy_kj,
    hammer_source_db,
    monopile_diameter_m,
)
from bw_marine_impacts.models.water.strike_spectrum import assumed_spectrum, in_third_octaves

OPEN = np.full(36, np.inf)


def fan(loss_db, land_km=OPEN):
    shape = (len(loss_db), len(land_km), len(RANGE_KM))
    by_route = np.broadcast_to(np.array(loss_db)[:, None], shape)
    return Footprint(by_route, land_km, sector_cells_km2(land_km))


def area_km2(footprint, loss_db):
    return float(at_loss(footprint.area_curves()[0], np.array(loss_db)))


@pytest.mark.parametrize("radius_km", [0.5, 3, 27, 410])
def test_a_circle(radius_km):
    footprint, loss_db = fan([20 * np.log10(RANGE_KM)]), 20 * np.log10(radius_km)
    assert area_km2(footprint, loss_db) == pytest.approx(np.pi * radius_km**2, rel=0.01)
    assert footprint.reach_km(loss_db) == pytest.approx(radius_km)


def test_winds_are_averaged_as_areas():
    footprint = fan([20 * np.log10(RANGE_KM / km) for km in (10, 20)])
    assert area_km2(footprint, 0) == pytest.approx(np.pi * 250, rel=0.01)
    assert footprint.reach_km(0) == pytest.approx(250**0.5)


def test_land_cuts_off_a_segment():
    towards = np.cos(np.radians(np.arange(0, 360, 10)))
    footprint = fan([20 * np.log10(RANGE_KM / 20)], np.where(towards > 0.01, 10 / towards, np.inf))
    assert area_km2(footprint, 0) == pytest.approx(400 * (2 * np.pi / 3 + 0.75**0.5 / 2), rel=0.01)
    assert footprint.reach_km(0)[[0, 18]] == pytest.approx([10, 20])


def test_a_quiet_ring_is_left_out():
    footprint = fan([np.abs(np.abs(RANGE_KM - 40) - 30) - 15])  # loud to 25, and from 55 to 85 km
    assert area_km2(footprint, 0) == pytest.approx(np.pi * (25**2 + 85**2 - 55**2), rel=0.01)
    assert footprint.reach_km(0) == pytest.approx(25, rel=0.01)
    assert footprint.reach_km(12) == pytest.approx(97, rel=0.01)


@pytest.mark.parametrize("stop_km", [0, 4, 100])
@pytest.mark.parametrize("phases", [soft_start(), (Phase(1, 100, 2),), (Phase(900, 50, 4),)])
def test_the_dose_of_a_flight_strike_by_strike(stop_km, phases):
    def bed_db(km):
        return 170 - 15 * np.log10(km)

    def surface_db(km):
        return 160 - 22 * np.log10(km)

    levels_db = (level(RANGE_KM)[None] for level in (bed_db, surface_db))
    found = flight_dose_db(*levels_db, np.array([stop_km]), 3.4, phases)[0]
    strikes = [(p.energy_percent / 100, p.interval_s) for p in phases for _ in range(p.strikes)]
    for start in (5, 20, 33, 45):
        km, dose = RANGE_KM[start], 0
        for number, (share, pause_s) in enumerate(strikes, 1):
            dose += share * 10 ** ((bed_db if number <= 2 else surface_db)(km) / 10)
            if number >= 2 and km < stop_km:
                km = min(km + 3.4 * pause_s / 1000, stop_km)
        assert found[start] == pytest.approx(10 * np.log10(dose), abs=0.15)
        reach_km = farthest_km(found[None] - 10 * np.log10(dose), OPEN[:1]).max()
        assert reach_km == pytest.approx(RANGE_KM[start], rel=0.1)


def test_the_hammer_of_the_anchor_gives_the_measured_172_db():
    spectrum, source_db = assumed_spectrum(), hammer_source_db(800)
    heard = sum(
        share * 10 ** (-propagation_loss_db(hz, [0, 1], 21, source_depth_m=10.5)[1] / 10)
        for hz, share in zip(spectrum.frequency_hz, spectrum.share, strict=True)
    )
    assert source_db + 10 * np.log10(heard) == pytest.approx(172, abs=0.01)
    assert 215 < source_db < 221
    assert hammer_source_db(2000) - source_db == pytest.approx(3.979, abs=0.001)


def test_piles_and_hammers_by_hand():
    assert hammer_energy_kj([4, 8]) == pytest.approx([800, 2000], rel=0.002)
    assert monopile_diameter_m(8, 30) == pytest.approx(1.43 * 2.1317 * 2.7089, rel=1e-3)


def test_spectra():
    hz, share = (np.array(each) for each in vars(assumed_spectrum()).values())
    assert (len(hz), round(hz[0]), round(hz[share.argmax()]), round(hz[-1])) == (34, 10, 126, 19953)
    assert 10 * np.log10(share[14] / share[17]) == pytest.approx(6, abs=0.03)
    own = in_third_octaves([990, 1010, 100], [50, 50, 53.0103])
    assert own.frequency_hz == pytest.approx((100, 1000)) and own.share == pytest.approx((0.5, 0.5))
