"""Why some farms score lower than others: the part that makes most of the gap, and its input."""

from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np

from ...catalogue.methods import OCEAN, UNDERWATER
from ...farms.emissions import BACKGROUND, DIRECT_GASES
from ...models.mammals import YEAR
from ..provenance import value_text
from ..records import ASSUMED_TRAFFIC, TURBINES, ComparisonRecord
from ..wording import listed, span
from .differences import MOST_PAIRED, Difference
from .rankings import AREA, Ranking

Sides = tuple[list[int], list[int]]
"""The lower farms, and the higher."""
InputsByFarm = dict[int, dict[str, Any]]

_YIELD, _SEA_DISTURBED = "yield", "the sea disturbed for a kWh"
_ANIMALS = "the animals that live there"
_RAISES, _LOWERS, _EITHER = 1, -1, 0
_LEAST_PART = 0.25  # of the gap, in decibels, that an input must span to be named
_MOST_KINDS = 2  # on each side; more are no one cause
_HOURS = {"full_load_hours": ("full-load hours", _LOWERS)}
_OUTPUT = {**_HOURS, "lifetime_years": ("years of life", _LOWERS)}
# The inputs behind each cause: their words, and what more of each does.
_INPUTS: dict[str, dict[str, tuple[str, int]]] = {
    _YIELD: _HOURS,
    TURBINES: {
        "people_per_km2": ("people per km²", _RAISES),
        "listeners": ("", _EITHER),
        "sound_power_dba": ("dB(A)", _RAISES),
        **_HOURS,
    },
    _ANIMALS: {"region": ("", _EITHER), "season": ("", _EITHER)},
    _SEA_DISTURBED: {
        "propagation": ("propagation", _EITHER),
        "mitigation_db": ("dB of mitigation", _LOWERS),
        "sel_750m_db": ("dB at 750 m", _RAISES),
        "depth_m": ("m of water", _RAISES),
        "days_per_100_mw": ("days of piling for 100 MW", _RAISES),
        **_HOURS,
    },
    OCEAN: {"foundation": ("", _EITHER), **_OUTPUT},
    DIRECT_GASES: _OUTPUT,
    BACKGROUND: {},
}


def _inputs(record: ComparisonRecord, farms: list[int]) -> InputsByFarm:
    """The inputs of a few farms, with some that follow from them and compare better."""
    provenance, short = record.provenance, len(record.names) <= MOST_PAIRED
    table = provenance.all_estimates if short else provenance.estimates(farms)
    found = {}
    for farm in farms:
        rows = table[table["name"] == record.names[farm]].dropna(subset="value")
        own = {"mitigation_db": 0.0, **dict(zip(rows["input"], rows["value"], strict=True))}
        days = {season: own.get(f"piling_days_{season}", 0) for season in YEAR}
        if total := sum(days.values()) + own.get("piling_days", 0):
            own["days_per_100_mw"] = 100 * total / own["capacity_mw"]
            own["season"] = " and ".join(x for x in days if days[x]) or "any season"
        found[farm] = own
    if any("place" in own for own in found.values()):
        for own in found.values():
            density = f"{value_text(own.get('people_per_km2'))} people per km²"
            own["listeners"] = own.get("place", density if "people_per_km2" in own else None)
    return found


def _values(inputs: InputsByFarm, sides: Sides, name: str) -> list[list[Any]]:
    """An input's values on each side; nothing unless all the farms have it."""
    values = [[inputs.get(farm, {}).get(name) for farm in side] for side in sides]
    return [] if None in (*values[0], *values[1]) else values


def _gap_db(lower: Any, higher: Any) -> float:
    """The ratio of the geometric means of two sets of numbers, in decibels."""
    with np.errstate(all="ignore"):
        return float(10 * (np.log10(higher).mean() - np.log10(lower).mean()))


def _contrast(cause: str, inputs: InputsByFarm, sides: Sides, gap_db: float) -> str:
    """The input in which the sides differ most, of those that can make a good part of the gap."""
    found = [(_LEAST_PART * gap_db if np.isfinite(gap_db) else 0.0, "")]
    for name, (words, effect) in _INPUTS.get(cause, {}).items():
        if not (values := _values(inputs, sides, name)):
            continue
        ours, theirs = ([value_text(x) for x in sorted(set(side))] for side in values)
        if set(ours) & set(theirs):
            continue
        if effect == _EITHER:
            if max(len(ours), len(theirs)) <= _MOST_KINDS:
                found.append((np.inf, f"{listed(ours)} against {listed(theirs)} {words}"))
        elif max((ordered := values[::effect])[0]) < min(ordered[1]):
            less, more = ordered
            weight_db = np.mean(more) - np.mean(less) if "dB" in words else _gap_db(less, more)
            one, other = (span(side[0], side[-1]) for side in (ours, theirs))
            found.append((float(weight_db), f"{one} against {other} {words}"))
    return max(found, key=lambda each: each[0])[1].strip()


def _largest_part(ranking: Ranking, inputs: InputsByFarm, sides: Sides) -> tuple[str, bool]:
    """What makes the largest part of a gap, and whether that is over half of it.

    There is nothing if the sides have no source in common, as typed gases and estimated parts:
    a source that one side lacks is then not one that it avoids.
    """
    ours, theirs = map(ranking.sources, sides)
    if not (ours or theirs) or ours and theirs and not ours.keys() & theirs.keys():
        return "", False
    gaps = {label: theirs.get(label, 0) - ours.get(label, 0) for label in {**ours, **theirs}}
    source, category = max(gaps, key=gaps.__getitem__), ranking.indicator.category
    half_db = _gap_db(*(ranking.scores[side] for side in sides)) / 2
    area = ranking.record.position(UNDERWATER, AREA)
    hours = _values(inputs, sides, "full_load_hours")
    if category == UNDERWATER and source == "piling" and area is not None:
        areas_db = _gap_db(*(ranking.record.totals[side, area] for side in sides))
        return _SEA_DISTURBED if areas_db > half_db or not ours else _ANIMALS, True
    if category == OCEAN and hours:
        # What the higher side would score at the other's yield, which its background ignores.
        score, fixed = sum(theirs.values()), theirs.get(BACKGROUND, 0)
        at_our_yield = fixed + (score - fixed) / 10 ** (_gap_db(*hours[::-1]) / 10)
        if _gap_db(at_our_yield, score) > half_db:
            return _YIELD, True
    return source, gaps[source] > sum(gaps.values()) / 2


def _ends(farms: Sequence[int]) -> list[int]:
    return list(dict.fromkeys([*farms[:2], *farms[-2:]]))


def cause(ranking: Ranking, difference: Difference) -> str:
    """A clause on what makes the largest part of a difference, and on the input behind that.

    Where the farms of a group differ from the others for different reasons, it speaks of the two
    that lie farthest apart.
    """
    record, sides, whose = ranking.record, (difference.lower, difference.higher), ""
    farms = [*difference.lower, *difference.higher]
    inputs = _inputs(record, farms) if len(farms) <= MOST_PAIRED else {}
    pairs = product(*map(_ends, sides))
    if len({_largest_part(ranking, inputs, ([low], [high]))[0] for low, high in pairs}) > 1:
        sides = farms[:1], farms[-1:]
        whose = f" between {listed([record.names[farms[0]], record.names[farms[-1]]])}"
    found, is_most = _largest_part(ranking, inputs, sides)
    if not found:
        return ""
    gap_db = _gap_db(*(ranking.scores[side] for side in sides))
    kind = found if found in _INPUTS else ranking.indicator.category
    contrast = _contrast(kind, inputs, sides, gap_db)
    if ranking.indicator.name == AREA:
        found = "the piling"
    how = f"{'mostly' if is_most else 'above all'} through {'the ' * (found == TURBINES)}{found}"
    return f"{';' if whose else ','}{whose} {how}{contrast and f' ({contrast})'}"


def without_piling(record: ComparisonRecord, farms: list[int]) -> bool:
    """Whether some rows are known to be farms on land, or farms without a day of piling."""
    others = [farm for farm in farms if not record.on_land[farm]]
    if not others or record.lifetime_kwh is None or len(others) > MOST_PAIRED:
        return not others
    return not any("days_per_100_mw" in own for own in _inputs(record, others).values())


def rests_on_assumed_traffic(ranking: Ranking, difference: Difference) -> bool:
    """Whether traffic that nobody gave makes most of a difference."""
    sides = difference.lower, difference.higher
    traffic = [ranking.sources(side).get(ASSUMED_TRAFFIC, 0) for side in sides]
    low, high = (ranking.scores[side].mean() for side in sides)
    return bool(traffic[1] - traffic[0] > (high - low) / 2 > 0)
