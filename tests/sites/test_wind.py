"""The mean wind at a point."""

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator

from bw_marine_impacts.sites.grids import mean_wind_m_s
from bw_marine_impacts.sites.lookup import look_up, site


def test_the_wind_is_bilinear_over_the_atlas_nodes_that_have_data(shared):
    nodes = np.load(shared / "yield" / "wind-grid.npz")["wind_dm_s"] / 10
    nodes = np.hstack([nodes, nodes[:, :1]])
    axes = np.linspace(-90, 90, 721), np.linspace(-180, 180, 1441)
    random = np.random.default_rng(2)
    y, x = random.uniform(-90, 90, 5000), random.uniform(-180, 180, 5000)
    total, weight = (RegularGridInterpolator(axes, 1.0 * z)((y, x)) for z in (nodes, nodes > 0))
    with np.errstate(invalid="ignore"):
        np.testing.assert_allclose(mean_wind_m_s(y, x), total / weight)


def test_the_north_sea_is_windy_and_the_amazon_calm():
    assert 9 < site(53.9, 1.8).wind_m_s < 11
    assert site(-3, -65).wind_m_s < 4


def test_the_wind_runs_on_over_the_date_line():
    assert mean_wind_m_s(67, [179.999, 180, -179.999]) == pytest.approx(
        float(mean_wind_m_s(67, -180)), rel=0.01
    )


@pytest.mark.parametrize("point", [(56.5, 3), (90, 180), (-90, -180)])
def test_where_the_grid_has_no_data_the_site_says_so(point):
    found = site(*point)
    assert found.wind_m_s is None
    assert "site-without-wind" in [each.code for each in found.diagnostics]
    assert not any("wind" in note for note in found.notes)


def test_a_row_without_a_position_has_no_wind_and_no_country():
    found = look_up([np.nan], [np.nan])
    assert np.isnan(found.wind_m_s[0]) and found.country[0] is None
