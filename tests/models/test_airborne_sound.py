"""Sound in air, its sources and its factors, against published figures and by hand."""

import math

import pytest
from helpers import near

from bw_marine_impacts.errors import InputError
from bw_marine_impacts.models import acoustics, human_noise, sound_sources


def test_a_time_without_a_penalty_is_refused():
    with pytest.raises(InputError, match="night time"):
        human_noise.site_factors(70, 1, [0] * 8, time="nigth time")


def test_90_db_at_500_kg_an_hour():
    assert acoustics.sound_energy_j(90, 3600 / 500) == near(7.2e-3)


@pytest.mark.parametrize(
    ("temperature_c", "expected"),
    [
        (10, [0.1, 0.4, 1.0, 1.9, 3.7, 9.7, 32.8, 117]),
        (20, [0.1, 0.3, 1.1, 2.8, 5.0, 9.0, 22.9, 76.6]),
    ],
)
def test_air_absorption_of_iso_9613(temperature_c, expected):
    found = acoustics.air_absorption_db_per_km(acoustics.MID_BAND_HZ, temperature_c, 70)
    assert found == pytest.approx(expected, abs=0.051, rel=0.002)


def test_sources():
    assert acoustics.sound_energy_j(sound_sources.turbine_spectrum_db(107), 1).sum() == near(
        0.539, 1e-3
    )
    assert sound_sources.road_j_per_km("light", 70).sum() == near(1.543, 1e-3)
    assert sound_sources.road_j_per_km("heavy", 80).sum() == near(14.095, 1e-4)
    assert sound_sources.rail_j_per_tkm("cast iron", 42) == near(1.5)
    assert sound_sources.excavation_j(10) == near(9.064)


def test_a_crawling_vehicle_has_the_power_of_20_kmh_for_longer():
    crawling, slow = sound_sources.road_j_per_km("medium", [10, 20])
    assert crawling == near(2 * slow)


def test_derived_noise_factors():
    table = {key: amount for key, (amount, _) in human_noise.noise_factors().items()}
    assert len(table) == 504
    assert table["octave 5", "unspecified time", "rural"] == near(
        (12 * 20400 + 4 * 36600 + 8 * 64900) / 24
    )
    assert table["unspecified octave", "night time", "urban"] == 1430000
    assert table["octave 1", "day time", "unspecified"] == 8030  # not the transcribed 1,620,000
    moved = 1440 * 100 / 22000 * 10 ** (-0.1217 * 21.9 / 20)
    assert table["octave 1", "day time", "offshore"] == near(moved, 1e-3)


def test_equation_18_by_hand():
    # 100 dB is 0.01 W, so 20 / sqrt(W) is 200. 40 dB of loss is 1/100, and night is 10 dB.
    found = human_noise.site_factors(100, [30, 200], [[40] * 8, [60] * 8], "night time")
    assert found[4] == near(200 * (30 / 100 + 200 / 1000) * math.sqrt(10))
    assert found[7] / found[4] == near(10 ** (-1.1 / 20))
