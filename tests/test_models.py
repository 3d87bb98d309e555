"""The models against published figures and arithmetic by hand."""

import math
from dataclasses import replace
from importlib.resources import files

import numpy as np
import pytest
from helpers import near
from hypothesis import given
from hypothesis import strategies as st

from bw_marine_impacts import InputError, data
from bw_marine_impacts.models import acidification, acoustics, human_noise, mammals, sound_sources


def test_every_parameter_has_a_source():
    folder = files(data)
    names = {path.name[:-4] for path in folder.iterdir() if path.name.endswith(".csv")}
    for name in names - {"citations", "example-farms"}:
        assert all(row.get("source") and row.get("comment", 1) for row in data.rows(name)), name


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
    assert len(table) == 252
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


def test_acidification_chain():
    assert list(acidification.published().values()) == [1, 0.87, 0.84, 1.06, 1.36]
    chain, corrected = acidification.chain(), acidification.chain(mass_corrected=True)
    assert list(chain.values()) == pytest.approx([1, 0.871, 0.834, 1.060, 1.363], abs=5e-4)
    assert list(corrected.values()) == pytest.approx([1, 1.369, 2.289, 1.452, 2.087], abs=6e-4)


def test_varying_the_chain_and_adding_a_gas():
    assert acidification.chain(acid_share=0.66)["Sulfur dioxide"] == near(2 * 1.363, 1e-3)
    gases = [
        replace(g, conversion=0.5) if g.name == "Methane" else g for g in acidification.gases()
    ]
    assert acidification.chain(gases)["Methane"] == near(0.439)
    added = [*acidification.gases(), acidification.Gas("HCl", 1, 36.5, fate=0.1)]
    assert acidification.chain(added)["HCl"] == near(0.1 / 36.5 / 2.47e-3, 1e-3)
    with pytest.raises(InputError, match="Carbon dioxide"):
        acidification.chain(gases[1:])


def test_seasonal_densities():
    dutch = next(r for r in mammals.regions() if r.name == "Netherlands").populations[0]
    assert list(dutch.density_per_km2.values()) == near([1.42, 0.48, 0.398, 0.398, 0.766])


# Heinis & de Jong (2015), Table 3-4: days, vulnerable animals and the 5th percentile. Row 8 is
# printed as 77,535, but is a third of row 1.
TABLE_3_4 = [
    (2326049, 30000, 19344), (203668, 30000, 2645), (1572572, 30000, 16303), (802261, 30000, 8960),
    (2326049, 66000, 28363), (2326049, 6518, 5370), (4652098, 30000, 23358), (775350, 30000, 8797),
    (3145144, 30000, 20723), (905803, 30000, 9595), (16439945, 129329, 99794),
    (14112896, 129329, 92437), (6052801, 129329, 65746), (388435, 129329, 3174),
    (21808285, 129329, 97453), (419877, 30000, 5263), (633702, 30000, 7229),
]  # fmt: skip


def test_population_formula_gives_13_rows_of_table_3_4():
    days, vulnerable, reported = np.array(TABLE_3_4).T
    ratios = mammals.population_reduction(days, vulnerable) / reported
    assert (abs(ratios - 1) <= 0.07).sum() == 13


@given(st.floats(0, 1e12), st.floats(1, 1e6))
def test_population_reduction_stays_under_both_of_its_limits(days, vulnerable):
    found = mammals.population_reduction(days, vulnerable)
    assert 0 <= found <= min(0.01103 * days, 0.8 * vulnerable) * (1 + 1e-12)
