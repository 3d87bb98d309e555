"""Normal modes against pyram, a parabolic-equation solver, and against closed forms."""

import csv
from pathlib import Path

import numpy as np
import pytest

from bw_marine_impacts.errors import InputError
from bw_marine_impacts.models.shallow_water import SEABEDS, Seabed, propagation_loss_db
from bw_marine_impacts.models.water.footprint import RANGE_KM
from bw_marine_impacts.models.water.modes import absorption_db_per_km, blocks, find_roots
from bw_marine_impacts.models.water.pile import pile_at
from bw_marine_impacts.models.water.seabed import as_seabed
from bw_marine_impacts.models.water.waveguide import COLUMN, NEAR_BED, NEAR_SURFACE

with (Path(__file__).parent / "pyram-losses.csv").open(encoding="utf-8") as file:
    PYRAM = list(csv.DictReader(file))
RANGES_KM = np.array([1, 2, 5, 10, 15, 20, 28.0])
# In these two, a slope passes through water that is too shallow for even the first mode. There a
# mode cannot follow the bed as quickly as the adiabatic model has it.
BELOW_CUT_OFF = {
    ("0:11 5:33 10:53 15:34 30:19", "50"): 1.1,
    ("0:35 6:30 8:9 10:30 30:40", "63"): 3.0,
}


def averaged_db(frequency_hz, corners, ranges_km, receiver="column", **more):
    """The energy mean that tools/freeze_pyram.py takes."""
    around = ranges_km[:, None] * np.array([0.96, 0.98, 1, 1.02, 1.04])
    range_km = np.union1d(around, corners[:, 0])
    depth_m = np.interp(range_km, *corners.T)
    at_m = {"column": None, "bed": depth_m - 1, "surface": 1}[receiver]
    losses_db = [
        propagation_loss_db(
            frequency_hz * 2**step,
            range_km,
            depth_m,
            source_depth_m=share * depth_m[0],
            receiver_depth_m=at_m,
            absorption=False,
            **more,
        )[np.searchsorted(range_km, around)]
        for step in (-1 / 9, 0, 1 / 9)
        for share in (0.3, 0.5, 0.7)
    ]
    return -10 * np.log10(np.mean(10 ** (-np.array(losses_db) / 10), axis=(0, 2)) + 1e-30)


@pytest.mark.parametrize(
    "case", PYRAM, ids=lambda c: f"{c['corners']} {c['seabed']} {c['frequency_hz']} {c['receiver']}"
)
def test_within_1_db_of_pyram_where_the_loss_is_under_100_db(case):
    corners = np.array([corner.split(":") for corner in case["corners"].split()], dtype=float)
    expected = np.array([float(case[f"{km:g}"]) for km in RANGES_KM])
    frequency_hz = float(case["frequency_hz"])
    found = averaged_db(frequency_hz, corners, RANGES_KM, case["receiver"], seabed=case["seabed"])
    allowed_db = BELOW_CUT_OFF.get((case["corners"], case["frequency_hz"]), 1.0)
    assert (expected < 100).any()
    assert found[expected < 100] == pytest.approx(expected[expected < 100], abs=allowed_db)


@pytest.mark.parametrize(
    ("far_m", "frequency_hz", "expected"),
    [
        (25, 125, [50.6, 58.5, 67.2, 81.1, 91.1]),
        (25, 250, [50.3, 56.9, 62.8, 70.3, 75.2]),
        (25, 500, [50.4, 56.6, 61.5, 66.7, 69.6]),
        (10, 250, [50.6, 56.9, 62.5, 72.3, 86.3]),
        (10, 500, [50.7, 56.9, 61.5, 67.1, 72.8]),
    ],
)
def test_within_1_db_of_a_separate_run_of_pyram(far_m, frequency_hz, expected):
    corners = np.array([[0, 25 if far_m == 25 else 30], [30, far_m]])
    found = averaged_db(frequency_hz, corners, np.array([2, 5, 10, 20, 28.0]))
    assert found == pytest.approx(expected, abs=1)


def test_many_modes_give_westons_mode_stripping():
    """At low angles, F = sqrt(π / (η H)) r^-1.5, with η the reflection loss in Np per radian."""
    n, m, epsilon = 1.2, 2.1, 0.88 / 54.575
    eta = 2 * epsilon * m / n**2 / (1 - 1 / n**2) ** 1.5
    expected = -10 * np.log10(np.sqrt(np.pi / (eta * 50)) * 200_000**-1.5)
    found = propagation_loss_db(100_000, [0, 200], 50, absorption=False)[1]
    assert found == pytest.approx(expected, abs=0.2)


@pytest.mark.parametrize(
    "seabed", [*map(as_seabed, SEABEDS), Seabed(1.02, 1.5, 2), Seabed(1.5, 1.5, 0.1)]
)
def test_the_roots_solve_the_mode_equation(seabed):
    wavelengths = np.geomspace(0.05, 3000, 300)[:, None]
    roots = find_roots(wavelengths, *blocks(5000), seabed)
    slowness = (1 + 1j * seabed.loss_db_per_wavelength / 54.5751) / seabed.speed_ratio
    v2 = (2 * np.pi * wavelengths) ** 2 * (1 - slowness**2)
    # tan(j π - x) = m x / γ, squared so that the sign of γ does not matter.
    phase = roots.number * np.pi - roots.x
    left = np.sin(phase) ** 2 * (v2 - roots.x**2)
    right = (np.cos(phase) * seabed.density_ratio * roots.x) ** 2
    assert (np.abs((left - right) / v2)[roots.count > 0] < 1e-4).all()


def test_absorption_by_hand():
    # At 10 kHz: boric acid 0.120, magnesium sulfate 0.833, pure water 0.034 dB/km.
    assert absorption_db_per_km(np.array(1e4)) == pytest.approx(0.987, abs=0.002)
    with_it, without = (propagation_loss_db(1e4, [0, 10], 30, absorption=a) for a in (True, False))
    assert with_it[1] - without[1] == pytest.approx(9.87, abs=0.02)


def test_wind_takes_from_a_single_mode_what_the_formula_says():
    # At 200 Hz in 8 m there is one mode. Here it is found by bisection.
    lower, upper = np.pi / 2, 2 * np.pi * 200 / 1500 * 8 * np.sqrt(1 - 1 / 1.44)
    v = upper
    for _ in range(40):
        x = (lower + upper) / 2
        too_high = x + np.arctan(2.1 * x / np.sqrt(v**2 - x**2)) > np.pi
        lower, upper = (lower, x) if too_high else (x, upper)
    gamma, theta = np.sqrt(v**2 - x**2), np.arcsin(x / 8 / (2 * np.pi * 200 / 1500))
    a2 = 1 / (8 * (0.5 - np.sin(2 * x) / (4 * x) + np.sin(x) ** 2 / (4.2 * gamma)))
    nepers = 1.15e-3 * 0.2**1.5 * 5**3 * theta * np.tan(theta) * a2 / 4 * 3000
    calm, windy = (propagation_loss_db(200, [0, 3], 8, wind_m_s=u)[1] for u in (0, 5))
    assert windy - calm == pytest.approx(8.686 * nepers, rel=0.01)


def test_a_coarse_route_gives_what_a_fine_one_does():
    fine_km = np.linspace(0, 30, 601)
    fine = propagation_loss_db(160, fine_km, np.interp(fine_km, [0, 10, 30], [40, 12, 35]))
    assert propagation_loss_db(160, [0, 10, 30], [40, 12, 35]) == pytest.approx(
        fine[[0, 200, 600]], abs=0.02
    )


@pytest.mark.parametrize("land", [np.nan, 0, -3])
def test_nothing_passes_land(land):
    found = propagation_loss_db(250, [0, 5, 10, 15], [30, 30, land, 30])
    assert found[0] == 0 and np.isfinite(found[1]) and np.isposinf(found[2:]).all()


def test_a_shoal_cuts_off_low_bands_for_good():
    route = [0, 5, 6, 8, 9, 15], [30, 30, 3, 3, 30, 30]
    assert propagation_loss_db(63, *route)[-1] > 200
    assert propagation_loss_db(2000, *route)[-1] < 100


@pytest.mark.parametrize("receiver", [COLUMN, NEAR_BED, NEAR_SURFACE])
def test_the_tables_for_many_routes_agree_with_the_model_for_one(receiver):
    rng, bands_hz = np.random.default_rng(3), (63.1, 199.5, 794.3, 5012.0)
    near = (RANGE_KM < 80).sum()
    corners_km = [0, 10, 25, 45, 80]
    beds = [np.interp(RANGE_KM, corners_km, [30, *rng.uniform(14, 70, 4)]) for _ in range(4)]
    beds[1][near - 8 :] = np.nan
    pile = pile_at(30, as_seabed("medium sand"), bands_hz)
    found = pile.along_routes(1000 * RANGE_KM, np.array(beds), (4.0,), receiver, np.eye(4))[0]
    for bed_m, by_range in zip(beds, found, strict=True):
        for hz, transfer in zip(bands_hz, by_range.T, strict=True):
            loss_db = propagation_loss_db(
                hz, RANGE_KM, bed_m, source_depth_m=15, wind_m_s=4,
                receiver_depth_m=receiver.depth_m(bed_m),
            )  # fmt: skip
            heard = loss_db < 100
            assert -10 * np.log10(transfer[heard]) == pytest.approx(loss_db[heard], abs=0.5)
            assert not transfer[np.isnan(bed_m)].any()


def test_deep_water_is_said():
    with pytest.warns(UserWarning, match="shallow water, to 200 m"):
        propagation_loss_db(100, [0, 10], [150, 900])


@pytest.mark.parametrize(
    ("arguments", "more", "message"),
    [
        ((0, [0, 1], 20), {}, "frequency_hz"),
        (([100, 200], [0, 1], 20), {}, "one number"),
        ((100, [0, 2, 1], 20), {}, "must rise"),
        ((100, [0, np.nan], 20), {}, "must rise"),
        ((100, [0, 1], [20, 20, 20]), {}, "one length"),
        ((100, [0, 1], -20), {}, "positive"),
        ((100, [0, 1], 20), {"source_depth_m": 21}, "source_depth_m"),
        ((100, [0, 1], 20), {"receiver_depth_m": -1}, "receiver_depth_m"),
        ((100, [0, 1], 20), {"wind_m_s": np.nan}, "wind_m_s"),
        ((100, [0, 1], 20), {"seabed": "mud"}, "medium sand"),
    ],
)
def test_bad_input_is_named(arguments, more, message):
    with pytest.raises(InputError, match=message):
        propagation_loss_db(*arguments, **more)
