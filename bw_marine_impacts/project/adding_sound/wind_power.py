"""Which fleet's sound and piling a wind activity gets, and what the user must know of that."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..._text import some
from ...catalogue import Catalogue
from ...catalogue.flows import AREA_TIME
from ...catalogue.locations import Location, locate
from ...catalogue.national_fleets import Fleet, mean_of, national_fleets, source_of_flow
from ...diagnostics import Diagnostic, Kind
from ...diagnostics import adding_sound as kinds
from ...sites.countries import country_name
from .sound_rules import AddedSound, is_at_sea

_WHERE = {"land": "on land", "sea": "at sea"}
_BORROWED = {"land": kinds.FLEET_BORROWED, "sea": kinds.PILING_BORROWED}
_CAUTIONS = [kinds.LOCATION_UNKNOWN, kinds.PILING_WITHOUT_DATA, kinds.FLEET_WITHOUT_PILES]
_CAUTIONS += [kinds.PILING_BORROWED, kinds.FLEET_BORROWED, kinds.FLEET_THIN]
_SHARE_WORTH_SAYING = 0.05
_FEW_FARMS = {"land": 20, "sea": 3}  # assumed


class _Choice(NamedTuple):
    """A fleet, its name for the report, and whether it is that of other countries."""

    fleet: Fleet
    label: str
    borrowed: bool = False


def _label(fleet: Fleet) -> str:
    return f"{country_name(fleet.country)} {_WHERE[fleet.surface]}"


class WindPower:
    """Gives each wind activity the fleet of its location, and remembers which it used."""

    def __init__(self, catalogue: Catalogue, own: Sequence[Fleet] = ()) -> None:
        self._catalogue = catalogue
        self._built_in = national_fleets(catalogue)
        self._own: dict[object, Fleet] = {((each.country,), each.surface): each for each in own}
        self._used: dict[tuple[Location, str], _Choice] = {}

    def _national(self, location: Location, surface: str) -> _Choice:
        """A country's row, or the mean of a region's rows, or else the mean of all."""
        everywhere = [each for each in self._built_in if each.surface == surface]
        countries, where = location.countries or (), _WHERE[surface]
        inside = [each for each in everywhere if each.country in countries]
        if len(inside) == 1:
            return _Choice(inside[0], _label(inside[0]))
        if inside:
            label = f"mean of {len(inside)} countries of {location.text} {where}"
            return _Choice(mean_of(inside), label)
        label = f"mean of all {len(everywhere)} countries {where}"
        return _Choice(mean_of(everywhere), label, borrowed=bool(countries))

    def _choose(self, location: Location, surface: str) -> _Choice:
        """The user's own farms come first. A source that none of them has data on stays ours."""
        ours = self._national(location, surface)
        own = self._own.get((location.countries, surface))
        if own is None:
            return ours
        label = f"your farms in {_label(own)}"
        lacking = [source for source in ours.fleet.spreads if source not in own.spreads]
        kept = {f: x for f, x in ours.fleet.amounts.items() if source_of_flow(f) in lacking}
        spreads = {**ours.fleet.spreads, **own.spreads}
        if lacking:
            label += f", with the {' and '.join(lacking)} of {ours.label}"
        fleet = replace(own, amounts={**own.amounts, **kept}, spreads=spreads)
        return _Choice(fleet, label, ours.borrowed and bool(lacking))

    def sound(self, name: str, location: str, kwh: float, has_piling: bool) -> AddedSound:
        """The emissions of so many kWh of an activity; without piling if it has that already."""
        place = (locate(location, name), "sea" if is_at_sea(name) else "land")
        if place not in self._used:
            self._used[place] = self._choose(*place)
        fleet, label, _ = self._used[place]
        amounts, basis = [(f, x * kwh) for f, x in fleet.amounts.items()], f"{label}: {fleet.size}"
        if has_piling:
            amounts = [(flow, x) for flow, x in amounts if flow.unit != AREA_TIME]
            basis += "; it has its piling already"
        return AddedSound(amounts, basis, fleet.spreads)

    def diagnostics(self) -> Iterator[Diagnostic]:
        """Where the fleets that were used are a guess, or their piling has no data."""
        found: dict[Kind, set[str]] = {kind: set() for kind in _CAUTIONS}
        for (location, surface), (fleet, label, borrowed) in self._used.items():
            if location.countries is None:
                found[kinds.LOCATION_UNKNOWN].add(repr(location.text) if location.text else "none")
            elif borrowed:
                found[_BORROWED[surface]].add(location.text)
            if fleet.farms < _FEW_FARMS[surface] and fleet in self._built_in:
                found[kinds.FLEET_THIN].add(f"{label} ({fleet.size})")
            if surface == "sea" and all(flow.unit != AREA_TIME for flow in fleet.amounts):
                found[kinds.FLEET_WITHOUT_PILES].add(label)
            if (share := fleet.share_without_data(self._catalogue)) >= _SHARE_WORTH_SAYING:
                found[kinds.PILING_WITHOUT_DATA].add(f"{label} ({share:.0%})")
        yield from (kind(places=some(sorted(each), 20)) for kind, each in found.items() if each)
        used = {(location.countries, surface) for location, surface in self._used}
        if idle := [_label(own) for key, own in self._own.items() if key not in used]:
            yield kinds.FLEET_IDLE(places=some(idle))
        if self._used:
            yield kinds.FLEET_SPREAD()
