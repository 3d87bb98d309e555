"""Level against range, and the disturbed area against the coast."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Patch, Polygon

from ..._text import number
from ...data import constant
from ...models.animals.weighted_response import WEIGHTED
from ...models.spreading import REFERENCE_KM
from ..canvas import label, new_figure, panels
from ..maps.atlas import rings_km
from ..palette import COLOURS, LAND, SEA, area_colours
from ..records import PilingRecord
from ..tables.piling_tables import highest_first

_STYLES = {"spherical": "-.", "damped cylindrical": "--"}
_STYLE_NAMES = {"-": "solid", "--": "dashed", "-.": "dash-dot"}
_MOST_PLOTTED = 9


def _plotted(record: PilingRecord) -> dict[int, dict[str, Any]]:
    """The cells of the rows that disturb most, by their positions."""
    rows = sorted(highest_first(record.table)[:_MOST_PLOTTED])
    return dict(zip(rows, record.table.iloc[rows].to_dict("records"), strict=True))


def _note_omitted(figure: Figure, record: PilingRecord) -> None:
    if len(record.table) > _MOST_PLOTTED:
        figure.suptitle(f"The {_MOST_PLOTTED} highest of {len(record.table):,} rows", fontsize=9)


def _by_animals(record: PilingRecord, cells: dict[str, Any], what: str) -> dict[str, float]:
    return {who: cells[f"{who.removesuffix('s')}_{what}"] for who in record.criteria}


def levels_figure(record: PilingRecord, narrow: bool = False) -> Figure:
    """Each site's single-strike level, with the thresholds and the limit at 750 m."""
    sites, limit_db = _plotted(record), record.limit_db
    radii_km = [km for x in sites.values() for km in _by_animals(record, x, "radius_km").values()]
    thresholds_db = {
        f"{who}, {db:g} dB": db
        for cells in sites.values()
        for who, db in _by_animals(record, cells, "threshold_db").items()
        if who != "porpoises" or cells.get("response") != WEIGHTED  # the curves are not weighted
    }
    far_km = max(30, 1.5 * max(radii_km))
    distance_km = np.geomspace(0.1, far_km, 300)
    with new_figure(5.6 if narrow else 10, 4.4 + narrow * 0.1 * len(sites)) as figure:
        axes = figure.subplots()
        handles: list[Any] = []
        for (row, cells), colour in zip(sites.items(), COLOURS, strict=False):
            lowest, mean, highest = record.levels_db(row, distance_km)
            style = _STYLES.get(cells["propagation"], "-")
            handles += axes.plot(distance_km, mean, style, color=colour)
            axes.fill_between(distance_km, lowest, highest, color=colour, alpha=0.15, linewidth=0)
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
        laws = dict.fromkeys(cells["propagation"] for cells in sites.values())
        styles = [f"{_STYLE_NAMES[_STYLES.get(law, '-')]}: {law}" for law in laws]
        styles += ["shaded: all directions"] if set(laws) - set(_STYLES) else []
        axes.set_xlabel(f"distance, km\n({'; '.join(styles)})")
        axes.set_ylabel("unweighted single-strike SEL, dB re 1 µPa²s")
        names = [
            *(cells["name"] for cells in sites.values()),
            f"limit: {limit_db:g} dB at 750 m",
            "measured range of the laws",
        ]
        where: Any = "outside lower center" if narrow else "outside right upper"
        texts = [f" {label(x, 30 if narrow else 38)}" for x in names]
        figure.legend(handles, texts, loc=where, ncols=1 + narrow, fontsize=8 if narrow else 9)
        _note_omitted(figure, record)
    return figure


def _area_style(who: str) -> dict[str, Any]:
    return dict(zip(("edgecolor", "facecolor"), area_colours(who), strict=True))


def areas_figure(record: PilingRecord) -> Figure:
    """Each site from above, all at one scale, with the coast to the east."""
    sites, places = _plotted(record), record.places
    radii = {row: _by_animals(record, cells, "radius_km") for row, cells in sites.items()}
    rings = {x: rings_km(places, x, places.contours(x)) if places.located[x] else {} for x in sites}
    widest_km = max(
        np.abs(rings[row].get(who, km)).max() for row in sites for who, km in radii[row].items()
    )
    near_coasts_km = [km for km in record.shore_km[list(sites)] if km < 2 * widest_km]
    reach_km = 1.12 * max([widest_km, *near_coasts_km]) or 1
    across, down = min(len(sites), 3), -(-len(sites) // 3)
    wraps = max(label(cells["name"]).count("\n") for cells in sites.values())
    with new_figure(max(3.3 * across, 4.5), (3.7 + 0.2 * wraps) * down + 0.5) as figure:
        drawn = panels(figure, len(sites), across, aspect="equal", anchor="N", facecolor=SEA[1])
        for axes, (row, cells) in zip(drawn, sites.items(), strict=True):
            shore_km, areas_km2 = record.shore_km[row], _by_animals(record, cells, "area_km2")
            for who, radius_km in sorted(radii[row].items(), key=lambda pair: -pair[1]):
                ring, style = rings[row].get(who), _area_style(who)
                circle = Circle((0, 0), radius_km, **style)
                axes.add_patch(circle if ring is None else Polygon(ring, **style))
            coast = f"coast at {shore_km:.3g} km" if shore_km < np.inf else "open sea"
            if rings[row]:
                coast = "north is up; no coast is drawn"
            elif shore_km < reach_km:
                axes.axvspan(shore_km, reach_km, color=LAND, zorder=2)
            axes.plot(0, 0, "k+")
            axes.set(xlim=(-reach_km, reach_km), ylim=(-reach_km, reach_km), xlabel=f"km; {coast}")
            areas = ", ".join(f"{who} {number(km2)} km²" for who, km2 in areas_km2.items())
            axes.set_title(f"{label(cells['name'])}\n{areas}", fontsize=9)
        names = [*(f"above the threshold of {who}" for who in record.criteria), "land"]
        patches = [*(Patch(**_area_style(who)) for who in record.criteria), Patch(color=LAND)]
        figure.legend(patches, names, loc="outside lower center", ncols=3 if across > 1 else 1)
        _note_omitted(figure, record)
    return figure
