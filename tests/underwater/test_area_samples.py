"""Sampled areas against full runs of the model with the same draws."""

from dataclasses import replace

import numpy as np
import pytest
from helpers import near
from piled_rows import by_region_km2, completed, exposed

from bw_marine_impacts.farms.inputs import piling_of
from bw_marine_impacts.models.water.footprint import at_loss
from bw_marine_impacts.models.water.seabed import Seabed
from bw_marine_impacts.models.water.strike_spectrum import assumed_spectrum
from bw_marine_impacts.models.water.waveguide import NEAR_BED
from bw_marine_impacts.uncertainty import RandomDraws
from bw_marine_impacts.underwater import AreaSampler
from bw_marine_impacts.underwater.surroundings import Surroundings

GEMINI = {"latitude": 54.034, "longitude": 5.885}
ROWS = [
    {"latitude": 51.70, "longitude": 3.03, "hammer_kj": 2000},
    {**GEMINI, "sel_750m_db": 165},
    {"depth_m": "12 to 45", "shore_km": "2 to 30", "hammer_kj": 1500},
    {
        **GEMINI,
        "sel_750m_db": 170,
        "propagation": "damped cylindrical",
        "alpha_db_per_km": "0.6 to 2",
    },
    {"sel_750m_db": "160 to 170", "shore_km": 12},
]
THRESHOLDS_DB = {"baleen whales": 130, "porpoises": 139, "dolphins": 156}


class NoErrors(RandomDraws):
    def standard(self, spread):
        return 0 * super().standard(spread)


def piled(rows):
    return [{"piling_days": 1, "mitigation_db": 0, "response": "unweighted", **row} for row in rows]


@pytest.fixture(scope="module")
def plain():
    exposures, _ = exposed(*piled(ROWS))
    return completed(*piled(ROWS)), exposures, AreaSampler(exposures)


def total_km2(groups, group, row, region=""):
    return sum(km2 for name, km2 in by_region_km2(groups[group], row).items() if region in name)


def draw(plain, samples, kind=RandomDraws):
    """The draws, the piling and the exposures of one batch."""
    inputs, _, sampler = plain
    draws = kind(7, 0, samples, np.arange(len(ROWS)))
    drawn = piling_of(inputs.sampled(draws), draws)
    return draws, drawn, sampler.expose(drawn, draws)


def test_without_errors_samples_are_the_plain_run(plain):
    _, _, found = draw(plain, 2, NoErrors)
    for group in THRESHOLDS_DB:
        for row in range(len(ROWS)):
            for region, area_km2 in by_region_km2(plain[1].groups[group], row).items():
                assert total_km2(found, group, row, region) == near([float(area_km2)] * 2, 1e-4)


@pytest.mark.parametrize(
    ("row", "samples"), [(0, 6), (2, 12), pytest.param(1, 40, marks=pytest.mark.slow)]
)
def test_samples_agree_with_full_runs(plain, row, samples):
    piling, (draws, drawn, found) = plain[1].piling, draw(plain, samples)
    seabed, wind = (draws.factor(n) for n in ("unknown seabed", "wind during piling"))
    octaves, ratios = draws.shift("spectrum of a strike"), []
    for k in range(samples):
        one = replace(piling, depth_m=drawn.depth_m[k], shore_km=drawn.shore_km[k])
        sea = Surroundings.of(one, row, assumed_spectrum(octaves[k, 0]))
        sea = replace(sea, seabed=Seabed(1 + 0.2 * seabed[k, row], 2.1, 0.88))
        footprint = sea.footprint(sea.losses_db((0, 6.5 * wind[k, row]), NEAR_BED)[0, 0])
        for group, threshold_db in THRESHOLDS_DB.items():
            full_km2 = at_loss(footprint.area_curves()[0], drawn.level_db[k, row] - threshold_db)
            ratios.append(total_km2(found, group, row)[k] / full_km2)
    errors = np.abs(np.log(ratios))
    # The typed depths of row 2 differ fourfold, and there the four effects multiply less well.
    assert np.median(errors) < 0.04 and errors.max() < np.log(1.6 if row == 2 else 1.25)


def test_spreading_laws_are_sampled_exactly(plain):
    _, drawn, found = draw(plain, 5)
    for k in range(5):
        row = {**ROWS[3], "name": "A", "piling_days": 1, "sel_750m_db": drawn.level_db[k, 3]}
        row["alpha_db_per_km"] = drawn.damped_alpha[k, 3]
        other = {**ROWS[4], "name": "B", "piling_days": 1, "sel_750m_db": drawn.level_db[k, 4]}
        shares = exposed(row, other)[0].groups
        assert [total_km2(found, "porpoises", row)[k] for row in (3, 4)] == near(
            [total_km2(shares, "porpoises", row) for row in (0, 1)]
        )


def test_a_farm_on_a_border_falls_on_either_side_but_never_out_of_the_survey(plain):
    _, _, found = draw(plain, 200)
    in_m = total_km2(found, "porpoises", 1, "block M") / total_km2(found, "porpoises", 1)
    assert (in_m > 0.9).mean() > 0.1 and (in_m < 0.1).mean() > 0.1
    assert not np.any(total_km2(found, "porpoises", 1, "unspecified"))
