"""Fit weighted_fall_db_per_octave, the slope of the spectrum under the weighted criterion.

The slope is the one at which the reaches of seven unmitigated farms are, in the geometric mean,
those observed. Each farm has a flat bed at its charted depth, and a hammer from its size. Since
the slope is fitted to these reaches, their agreement is no validation of its level.

    python tools/fit_spectrum_slope.py
"""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from bw_marine_impacts.data import constant
from bw_marine_impacts.models._arrays import to_db
from bw_marine_impacts.models.animals.weighted_response import weighted_criterion
from bw_marine_impacts.models.water.footprint import RANGE_KM, farthest_km
from bw_marine_impacts.models.water.pile import pile_at
from bw_marine_impacts.models.water.seabed import MEDIUM_SAND, as_seabed
from bw_marine_impacts.models.water.source_level import (
    hammer_energy_kj,
    hammer_source_db,
    monopile_diameter_m,
)
from bw_marine_impacts.models.water.strike_spectrum import assumed_spectrum
from bw_marine_impacts.models.water.waveguide import NEAR_BED
from bw_marine_impacts.sites.grids import sea_depth_m

OBSERVED = Path(__file__).parents[1] / "tests" / "validation" / "observed-reaches.csv"


def reach_km(farm, fall_db_per_octave):
    """The weighted reach at one farm, as the mean over a calm and the usual wind."""
    spectrum, depth_m = assumed_spectrum(), float(sea_depth_m(farm.latitude, farm.longitude))
    hammer_kj = constant("anchor_hammer_kj")
    if farm.foundation == "monopile":
        hammer_kj = hammer_energy_kj(monopile_diameter_m(farm.capacity_mw / farm.turbines, depth_m))
    criterion = weighted_criterion(spectrum, fall_db_per_octave)
    pile = pile_at(depth_m, as_seabed(MEDIUM_SAND), spectrum.frequency_hz)
    weights = (criterion.band_factors * spectrum.share)[:, None]
    winds = (0.0, constant("piling_wind_m_s"))
    transfer = pile.over_flat_bed(1000 * RANGE_KM, winds, NEAR_BED, weights)[:, None, :, 0]
    excess_db = hammer_source_db(hammer_kj) + to_db(transfer) - criterion.threshold_db
    return np.sqrt(np.mean(farthest_km(excess_db, np.array([np.inf])) ** 2))


def log_errors(farms, fall_db_per_octave):
    """The logarithm of each reach over the middle of the observed ones."""
    observed_km = np.sqrt(farms.low_km * farms.high_km.fillna(farms.low_km))
    return np.log([reach_km(each, fall_db_per_octave) for each in farms.itertuples()] / observed_km)


def fitted_slope(farms):
    """The slope at which the errors' mean is 0, in dB per octave."""
    return brentq(lambda fall: log_errors(farms, fall).mean(), 6, 12, xtol=1e-3)


if __name__ == "__main__":
    farms = pd.read_csv(OBSERVED).query("animals == 'porpoises' and mitigated == 'no'")
    slope = fitted_slope(farms)
    left_out = [fitted_slope(farms.drop(row)) for row in farms.index]
    print(f"weighted_fall_db_per_octave: {slope:.1f}")
    print(f"With one farm left out: {min(left_out):.2f} to {max(left_out):.2f}")
    print(f"Scatter of the logarithm of reach over observed: {log_errors(farms, slope).std():.2f}")
