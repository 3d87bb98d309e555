"""Draw docs/figures/underwater-noise.png and shallow-water.png, both for a flat bed of sand."""

from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import FormatStrFormatter

from bw_marine_impacts.data import constant
from bw_marine_impacts.models._arrays import to_db
from bw_marine_impacts.models.animals.weighted_response import weighted_criterion
from bw_marine_impacts.models.mammals import regions
from bw_marine_impacts.models.water.footprint import RANGE_KM, farthest_km
from bw_marine_impacts.models.water.pile import pile_at
from bw_marine_impacts.models.water.seabed import MEDIUM_SAND, as_seabed
from bw_marine_impacts.models.water.source_level import hammer_source_db, source_loss_750m_db
from bw_marine_impacts.models.water.strike_spectrum import assumed_spectrum
from bw_marine_impacts.models.water.waveguide import NEAR_BED
from bw_marine_impacts.report.palette import COLOURS, INK, MUTED
from bw_marine_impacts.sites.grids import sea_depth_m

ROOT = Path(__file__).parents[2]
SOURCE_DB = hammer_source_db(1200)
THRESHOLDS_DB = regions()[0].thresholds_db
BLUE, ORANGE = COLOURS[0], COLOURS[1]


def levels_db(depth_m, source_db=SOURCE_DB, band_factors=1.0):
    """The level near the bed, by wind and range."""
    spectrum, winds = assumed_spectrum(), (0.0, constant("piling_wind_m_s"))
    pile = pile_at(depth_m, as_seabed(MEDIUM_SAND), spectrum.frequency_hz)
    weights = np.multiply(spectrum.share, band_factors)[:, None]
    return source_db + to_db(pile.over_flat_bed(1000 * RANGE_KM, winds, NEAR_BED, weights))[..., 0]


def reach_km(level_db, threshold_db):
    """As the package averages it over the winds."""
    return np.sqrt(np.mean(farthest_km(level_db[:, None] - threshold_db, np.array([np.inf])) ** 2))


def against_distance(axes):
    """Label axes of level against distance."""
    axes.set(xscale="log", xlim=(0.5, 150), ylim=(120, 182), xlabel="Distance from the pile, in km")
    axes.set_ylabel("Level of a strike, in dB re 1 µPa²s")
    axes.xaxis.set_major_formatter(FormatStrFormatter("%g"))
    axes.spines[["top", "right"]].set_visible(False)


def thresholds():
    """Where each group's threshold is met, without mitigation and at the German limit."""
    figure = Figure(figsize=(7, 3.6), layout="constrained")
    axes = figure.subplots()
    for group, threshold_db in THRESHOLDS_DB.items():
        axes.axhline(threshold_db, color=MUTED, lw=0.8, ls=":")
        axes.text(0.53, threshold_db - 0.7, f"{group} leave", color=MUTED, va="top")
    for label, source_db, colour in (
        ("A hammer of 1,200 kJ in 30 m of water", SOURCE_DB, ORANGE),
        ("The same at Germany's limit", 160 + source_loss_750m_db(30.0), BLUE),
    ):
        level_db = levels_db(30.0, source_db)
        axes.plot(RANGE_KM, level_db.mean(axis=0), color=colour, lw=2, label=label)
        for threshold_db in THRESHOLDS_DB.values():
            km = reach_km(level_db, threshold_db)
            axes.plot(km, threshold_db, "o", color=colour)
            axes.text(1.05 * km, threshold_db + 1, f"{km:.2g} km", color=colour)
    against_distance(axes)
    axes.legend(frameon=False)
    return figure


def depths():
    """What depth does to the level, and to the porpoises' reach under either criterion."""
    figure = Figure(figsize=(8, 3.4), layout="constrained")
    left, right = figure.subplots(1, 2)
    for depth_m, dashes in ((45.0, "-"), (25.0, "--"), (12.0, ":")):
        label = f"{depth_m:g} m deep"
        left.plot(RANGE_KM, levels_db(depth_m).mean(axis=0), dashes, color=INK, label=label)
    against_distance(left)
    left.legend(frameon=False)

    weighted, depths_m = weighted_criterion(), np.arange(8.0, 46)
    for label, factors, threshold_db, colour in (
        ("Unweighted, as published", 1.0, THRESHOLDS_DB["porpoises"], ORANGE),
        ("Weighted, fitted to the dots", weighted.band_factors, weighted.threshold_db, BLUE),
    ):
        km = [reach_km(levels_db(each, band_factors=factors), threshold_db) for each in depths_m]
        right.plot(depths_m, km, color=colour, lw=2, label=label)
    seen = pd.read_csv(ROOT / "tests" / "validation" / "observed-reaches.csv")
    seen = seen.query("animals == 'porpoises' and mitigated == 'no'")
    seen_km = np.sqrt(seen.low_km * seen.high_km.fillna(seen.low_km))
    right.plot(sea_depth_m(seen.latitude, seen.longitude), seen_km, "o", c=INK, label="Observed")
    right.set(xlabel="Depth, in m", ylabel="Porpoises leave out to, in km", ylim=(0, None))
    right.spines[["top", "right"]].set_visible(False)
    right.legend(frameon=False)
    return figure


if __name__ == "__main__":
    for name, draw in (("underwater-noise", thresholds), ("shallow-water", depths)):
        draw().savefig(ROOT / "docs" / "figures" / f"{name}.png", dpi=100)
