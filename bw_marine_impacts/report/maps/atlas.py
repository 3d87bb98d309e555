"""What the maps of a result show: overviews of all farms, and close-ups of whom they disturb."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..._text import counted, number
from ...errors import InputError
from ...models._arrays import Array
from ...sites import people
from .. import palette
from ..palette import Key, area_colours, steps_key
from ..records import MOST_LISTED, MapRecord
from ..wording import joined, only_if
from .windows import Window, around, around_most, km_from

_RINGS = (
    f"Solid ring: where the turbines are taken to stand. Dashed: {people.REACH_KM:g} km beyond, as "
    "far as people count."
)
WIDE = 1.45  # From this aspect on, close-ups stand below an overview.
_MOST_CLOSE_UPS, _FLEET_CLOSE_UPS = 6, 4
_OVERVIEW_KM, _CLOSE_UP_KM = 420, 24


@dataclass(frozen=True, eq=False)
class MapPanel:
    """One map.

    Attributes:
        rows: The farms on it, in the order of drawing.
        values: What they are coloured by, if they are a fleet.
        named: Whether names stand beside the farms.
        close: Whether it is a close-up of one farm.
        contours: The animals, and a ring of [longitude, latitude].
        extent_km: Of a farm on land, whose map shows who lives around it.
    """

    record: MapRecord
    window: Window
    rows: Array
    title: str = ""
    subtitle: str = ""
    values: Array | None = None
    named: bool = False
    close: bool = False
    contours: Sequence[tuple[str, Array]] = ()
    extent_km: float | None = None

    @property
    def points(self) -> tuple[Array, Array]:
        """The latitudes and longitudes of the farms."""
        return self.record.latitude[self.rows], self.record.longitude[self.rows]

    @property
    def outside(self) -> Array:
        """Whether each farm lies beyond the window."""
        return ~self.window.holds(*self.points)

    @cached_property
    def classes(self) -> tuple[list[str], Key]:
        """The colour of each farm, and what the colours mean."""
        return ([palette.INK], []) if self.values is None else _classes(self.values)

    @property
    def key(self) -> Key:
        """What the colours of the farms mean."""
        return self.classes[1]


@dataclass(frozen=True)
class Atlas:
    """All maps of a result. The overviews share one window.

    Attributes:
        keys: What the colours of areas, land and sea mean, each under its name.
        note: How to read the maps, what they leave out, and whom to credit.
    """

    overviews: list[MapPanel]
    close_ups: list[MapPanel]
    keys: list[tuple[str, Key]]
    note: str


def _classes(values: Array) -> tuple[list[str], Key]:
    """A colour for each value, in classes of equal ratio, so that near scores look alike."""
    scored = values[np.isfinite(values) & (values != 0)]
    colours, key = np.full(len(values), palette.UNKNOWN, dtype=object), []
    if scored.size:
        low, high = np.quantile(scored, [0.02, 0.98] if scored.size > 200 else [0, 1])
        inner = (np.geomspace if low > 0 else np.linspace)(low, high, len(palette.HEAT) + 1)[1:-1]
        breaks = np.unique([float(f"{each:.{2 if high > 2 * low else 3}g}") for each in inner])
        breaks = breaks[(breaks > scored.min()) & (breaks < scored.max())]
        ends = [number(end) for end in (scored.min(), *breaks, scored.max())]
        shades = np.array(palette.HEAT)[
            np.linspace(len(palette.HEAT) - 1, 0, len(breaks) + 1).astype(int)[::-1]
        ]
        colours[:] = shades[np.searchsorted(breaks, np.nan_to_num(values), side="right")]
        spans = [a if a == b else f"{a} to {b}" for a, b in pairwise(ends)]
        key = list(zip(spans, shades.tolist(), strict=True))
    special = ("0", palette.NOTHING, values == 0), ("no data", palette.UNKNOWN, np.isnan(values))
    for label, colour, where in special:
        if where.any():
            colours[where] = colour
            key.append((label, colour))
    return colours.tolist(), key


def rings_km(record: MapRecord, row: int, rings: Mapping[str, Array]) -> dict[str, Array]:
    """A farm's contours, in km east and north of it."""
    centre = record.latitude[row], record.longitude[row]
    return {who: km_from(*centre, ring) for who, ring in rings.items()}


def _close_up(record: MapRecord, row: int, reach_km: float) -> MapPanel:
    at, width_km = np.array([row]), max(2.35 * reach_km, _CLOSE_UP_KM)
    window = around(record.latitude[at], record.longitude[at], width_km, (1, 1))
    return MapPanel(record, window, at, record.names[row], record.caption(row), close=True)


def _at_sea(record: MapRecord, contours: Mapping[int, Mapping[str, Array]]) -> list[MapPanel]:
    """Close-ups of the disturbed areas, at one scale."""
    local = (x for row, rings in contours.items() for x in rings_km(record, row, rings).values())
    reach_km = max((float(np.abs(ring).max()) for ring in local), default=0)
    return [
        replace(_close_up(record, row, reach_km), contours=list(contours[row].items()))
        for row in sorted(contours)
    ]


def _on_land(record: MapRecord, rows: Sequence[int]) -> list[MapPanel]:
    """Close-ups of who lives around the farms, at one scale."""
    reach_km = max(map(record.extent_km, rows), default=0) + people.REACH_KM
    return [
        replace(_close_up(record, row, reach_km), extent_km=record.extent_km(row))
        for row in sorted(rows)
    ]


def _coloured(record: MapRecord, rows: Array) -> list[MapPanel]:
    """An overview for each layer that has several colours. The highest farms lie on top."""
    points = record.latitude[rows], record.longitude[rows]
    window, panels = around_most(*points, _OVERVIEW_KM / 3, np.isin(rows, record.piled)), []
    for title, unit, values in record.layers:
        drawn = rows[np.argsort(np.nan_to_num(np.abs(values[rows]), nan=-1), kind="stable")]
        panels.append(MapPanel(record, window, drawn, title, unit, values[drawn]))
    return [panel for panel in panels if len(set(panel.classes[0])) > 1]


def _plain(
    record: MapRecord, rows: Array, contours: list[tuple[str, Array]], alone: bool
) -> MapPanel:
    """An overview that holds all farms and contours. One that stands ``alone`` is wide."""
    farms = np.column_stack([record.longitude[rows], record.latitude[rows]])
    longitude, latitude = np.concatenate([farms, *(ring for _, ring in contours)]).T
    window = around(latitude, longitude, _OVERVIEW_KM, (1.5 if alone else 1, 1.9))
    title = only_if(not alone, "Where they are" if len(rows) > 1 else "Where it is")
    return MapPanel(record, window, rows, title, named=len(rows) <= MOST_LISTED, contours=contours)


def _note(overview: MapPanel, kinds: Mapping[str, tuple[int, int]], on_land: bool) -> str:
    """``kinds`` has, for each kind of close-up, how many are shown and of how many."""
    record, outside = overview.record, int(overview.outside.sum())
    missing = len(record.names) - len(overview.rows)
    chosen = [f"the {n} highest of {of:,} {kind}" for kind, (n, of) in kinds.items() if 0 < n < of]
    several = [kind for kind, (shown, _) in kinds.items() if shown > 1]
    return joined(
        only_if(overview.key and record.sizes is not None, "Larger dots have more output."),
        only_if(missing, f"Not shown, for lack of coordinates: {counted(missing, 'row')}."),
        only_if(outside, f"Only on the small world map: {counted(outside, 'remote farm')}."),
        only_if(chosen, f"Close-ups: {', and '.join(chosen)}."),
        *(f"The close-ups {kind} share one scale." for kind in several),
        only_if(on_land, _RINGS),
        "Coast: GSHHG. Depth: ETOPO1.",
        only_if(on_land, f"{people.CREDIT}."),
    )


def atlas(record: MapRecord) -> Atlas:
    """A few farms are named; a fleet is coloured by its scores."""
    located = record.located
    rows = np.flatnonzero(located)
    if not rows.size:
        raise InputError(
            "There is nothing to put on a map: no row has coordinates. "
            "Add the columns latitude and longitude to the farm table."
        )
    few = len(rows) <= MOST_LISTED
    piled = [row for row in record.piled if located[row]]
    heard = [row for row in record.heard if located[row]]
    most = _MOST_CLOSE_UPS if few or piled and heard else _FLEET_CLOSE_UPS
    drawn = {row: record.contours(row) for row in (piled if few else piled[:most])}
    drawn = {row: rings for row, rings in drawn.items() if rings}
    on_land = _on_land(record, heard[: max(most - len(drawn), most // 2)])
    at_sea = _at_sea(record, dict(list(drawn.items())[: most - len(on_land)]))
    close_ups, contours = at_sea + on_land, [x for rings in drawn.values() for x in rings.items()]

    overviews = [] if few else _coloured(record, rows)
    overviews = overviews or [_plain(record, rows, contours, alone=not close_ups)]
    if close_ups and overviews[0].window.aspect < WIDE:
        overviews = [replace(each, window=each.window.squared()) for each in overviews]

    keys = {
        "Disturbed by piling": [(who, area_colours(who)[1][:7]) for who in dict(contours)],
        "People per km²": steps_key(palette.PEOPLE_PER_KM2, palette.PEOPLE) if on_land else [],
        "Depth in m": steps_key(palette.DEPTHS_M, palette.SEA),
    }
    kinds = {
        "with piling": (len(at_sea), len(drawn if few else piled)),
        "on land": (len(on_land), len(heard)),
    }
    note = _note(overviews[0], kinds, bool(on_land))
    return Atlas(overviews, close_ups, [(name, key) for name, key in keys.items() if key], note)
