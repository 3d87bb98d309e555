"""Spreading and disturbed areas."""

import math

import numpy as np
import pytest
from helpers import near
from hypothesis import given
from hypothesis import strategies as st

from bw_marine_impacts import InputError
from bw_marine_impacts.models import spreading

levels = st.floats(140, 200)
alphas = st.none() | st.floats(0.05, 10)


def test_anchor_and_hammer_scaling():
    assert spreading.sel_db(spreading.hammer_sel_750m_db(800), [1, 10]) == near([172, 152])
    assert spreading.sel_db(spreading.hammer_sel_750m_db(8000), 1) == near(182)


def test_damped_loss_by_hand():
    assert spreading.sel_db(170, 7.5, 1) == near(170 - 10 - 6.75)
    at_bend = 170 - 10 * math.log10(20 / 0.75) - 19.25
    assert spreading.sel_db(170, 200, 1) == near(at_bend - 25)


@pytest.mark.parametrize(
    ("level", "threshold", "heinis_km2", "spherical_ratio"),
    [
        (174, 136, 2824, 3.03),
        (174, 144, 1100, 1.61),
        (168, 136, 769, 3.54),
        (165, 136, 510, 2.75),
        (160, 136, 247, 1.80),
    ],
)
def test_areas_beside_heinis(level, threshold, heinis_km2, spherical_ratio):
    spherical, damped = (
        spreading.disturbed_area_km2(level, threshold, [np.nan, 1.2], 26) / heinis_km2
    )
    assert spherical == near(spherical_ratio, 0.005)
    assert 1 / 1.6 < damped < 1.6  # a fit: alpha and the far field were chosen for these rows


def test_coast_and_sea_limit():
    assert spreading.sea_area_km2(2, 0) == near(2 * math.pi)
    assert spreading.sea_area_km2(2, 1) == near(4 * math.pi - (4 * math.pi / 3 - math.sqrt(3)))
    assert spreading.sea_area_km2([0, 1e4]).tolist() == [0, 737884]


@given(levels, st.floats(100, 220), alphas)
def test_range_inverts_level(level, threshold, alpha):
    distance = spreading.range_km(level, threshold, alpha)
    assert spreading.sel_db(level, distance, alpha) == near(threshold, 1e-9)


@given(st.floats(0.01, 300))
def test_area_is_continuous_where_the_circle_meets_the_coast(shore):
    areas = spreading.sea_area_km2(shore * np.array([1 - 1e-9, 1, 1 + 1e-9]), shore)
    assert areas == near(math.pi * shore**2, 1e-8)


@given(levels, st.floats(0, 30), alphas, st.floats(0, 200))
def test_mitigation_never_enlarges_an_area(level, mitigation, alpha, shore):
    loud, quiet = spreading.disturbed_area_km2([level, level - mitigation], 140, alpha, shore)
    assert quiet <= loud * (1 + 1e-12)


def test_dose_response_against_its_integral():
    # In open sea the area is A0 10^(-(L - 130) / 10), and the share rises by 1/20 for each dB.
    at_130 = math.pi * (0.75 * 10 ** (30 / 20)) ** 2
    expected = at_130 / 20 * 10 / math.log(10) * (1 - 0.01)
    assert spreading.responding_area_km2(160, [130, 150], [0, 1]) == near(expected, 1e-3)
    assert spreading.responding_area_km2(160, [130], [0.5]) == near(at_130 / 2)
    with pytest.raises(InputError, match="never fall"):
        spreading.responding_area_km2(160, [130, 150], [1, 0])


def test_fit_finds_alpha():
    distances = np.array([0.75, 1.5, 3, 6, 12])
    measured = 171 - 10 * np.log10(distances / 0.75) - 0.8 * (distances - 0.75)
    assert spreading.fit_alpha(distances, measured) == pytest.approx((0.8, 171, 0), abs=1e-3)
    for distance, level in (([1, 1], [170, 171]), ([1, 10], [170, 169]), ([750, 5000], [170, 150])):
        with pytest.raises(InputError):
            spreading.fit_alpha(distance, level)
    for levels in ([170, 160], [170, np.nan, 150]):
        with pytest.raises(InputError, match="one level for each distance"):
            spreading.fit_alpha([1, 3, 8], levels)
