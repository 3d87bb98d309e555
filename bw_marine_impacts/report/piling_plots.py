"""Level against range, and the disturbed area against the coast."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Patch

from .._text import number
from ..data import constant
from ..models.spreading import REFERENCE_KM, sel_db
from .canvas import COLOURS, label, new_figure, note_omitted

MOST_PLOTTED = 9
_SEA, _LAND = "#eaf4fa", "#d9c9a3"


@dataclass(frozen=True)
class Site:
    """One row of the table. ``alpha`` is NaN for spherical spreading."""

    name: str
    level_db: float
    alpha: float
    shore_km: float
    radii_km: Mapping[str, float]
    areas_km2: Mapping[str, float]


def level_curves(
    sites: Sequence[Site], total: int, thresholds_db: Mapping[str, float], limit_db: float
) -> Figure:
    """Each site's single-strike level, with the thresholds and the limit at 750 m."""
    far_km = max(30, 1.5 * max(radius for site in sites for radius in site.radii_km.values()))
    distance_km = np.geomspace(0.1, far_km, 300)
    with new_figure(10, 4.2) as figure:
        axes = figure.subplots()
        handles: list[Any] = []
        for site, colour in zip(sites, COLOURS, strict=False):
            style = "-" if np.isnan(site.alpha) else "--"
            level_db = sel_db(site.level_db, distance_km, site.alpha)
            handles += axes.plot(distance_km, level_db, style, color=colour)
        handles += axes.plot(REFERENCE_KM, limit_db, "kv")
        measured = (constant("measured_from_km"), constant("measured_to_km"))
        handles.append(axes.axvspan(*measured, color="#eeeeee", zorder=0))
        for name, threshold_db in thresholds_db.items():
            axes.axhline(threshold_db, color="#555555", linewidth=0.8, linestyle=":")
            axes.annotate(name, (0.1, threshold_db), (4, 2), textcoords="offset points", size=8)
        axes.set_xscale("log")
        axes.set_xlim(0.1, far_km)
        axes.set_ylim(bottom=min(thresholds_db.values()) - 15)
        axes.xaxis.set_major_formatter(lambda value, _: f"{value:g}")
        axes.set_xlabel("distance, km (solid: spherical; dashed: damped cylindrical)")
        axes.set_ylabel("single-strike SEL, dB re 1 µPa²s")
        names = [
            *(site.name for site in sites),
            f"limit: {limit_db:g} dB at 750 m",
            "measured range",
        ]
        figure.legend(handles, [f" {label(name)}" for name in names], loc="outside right upper")
        note_omitted(figure, len(sites), total)
    return figure


def area_maps(sites: Sequence[Site], total: int) -> Figure:
    """Each site from above, all at one scale, with the coast to the east."""
    widest_km = max(radius for site in sites for radius in site.radii_km.values())
    near_coasts_km = [site.shore_km for site in sites if site.shore_km < 2 * widest_km]
    reach_km = 1.12 * max([widest_km, *near_coasts_km])
    across, down = min(len(sites), 3), -(-len(sites) // 3)
    with new_figure(max(3.3 * across, 4.5), 3.7 * down + 0.5) as figure:
        for index, site in enumerate(sites):
            axes = figure.add_subplot(down, across, index + 1, aspect="equal", facecolor=_SEA)
            for radius_km, colour in sorted(
                zip(site.radii_km.values(), COLOURS, strict=False), reverse=True
            ):
                axes.add_patch(Circle((0, 0), radius_km, color=colour, linewidth=0))
            coast = f"coast at {site.shore_km:g} km" if site.shore_km < np.inf else "open sea"
            if site.shore_km < reach_km:
                axes.axvspan(site.shore_km, reach_km, color=_LAND, zorder=2)
            axes.plot(0, 0, "k+")
            axes.set(xlim=(-reach_km, reach_km), ylim=(-reach_km, reach_km), xlabel=f"km; {coast}")
            areas = ", ".join(f"{who} {number(km2)} km²" for who, km2 in site.areas_km2.items())
            axes.set_title(f"{label(site.name)}\n{areas}", fontsize=9)
        names = [*(f"above the threshold of {who}" for who in sites[0].radii_km), "land"]
        patches = [Patch(color=colour) for colour in (*COLOURS[: len(names) - 1], _LAND)]
        figure.legend(patches, names, loc="outside lower center", ncols=3 if across > 1 else 1)
        note_omitted(figure, len(sites), total)
    return figure
