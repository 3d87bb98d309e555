"""Which column holds what, and in which unit. Each guess is noted with its ground."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice
from math import isclose, isfinite, isnan
from pathlib import Path
from statistics import median
from typing import Any

from ..._text import some
from ..._types import FilePath
from ...diagnostics import Kind
from ...diagnostics import registers as doubts
from ...errors import InputError
from ...files.coordinates import NOWHERE, read_degrees, read_position
from ...files.numbers import known_unit, readings, split_unit, unit_in
from ...tables.options import ReadOptions
from .. import words
from ..fields import FIELDS
from ..headings import OF_WORDS, column_of, heading_words, meanings, unit_in_heading
from ..options import OPEN
from ..rows.projections import coordinate_system, zone_number
from ..sheets.values import LEAST_GRID_M, level_in, year_of
from . import systems
from .sample import Sample, read_sample
from .suggestion import SuggestedMapping

_CELLS_JUDGED = 300
_MOST_KINDS = 12
_HIGHEST_USUAL_M = 200
_EPSG = re.compile(r"\d{4}")


def _number(text: str) -> float:
    """The smaller reading of a number, whatever its decimal mark and unit."""
    return min(
        readings(split_unit(text)[0] if unit_in(text) else text).values(), default=float("nan")
    )


def _is_number(text: str) -> bool:
    return not isnan(_number(text))


def _is_text(text: str) -> bool:
    return isnan(_number(text))


def _is_date(text: str) -> bool:
    return year_of(text) != float("inf")


def _degrees(text: str, axis: str) -> bool:
    try:
        return isfinite(read_degrees(text, "latitude" if axis == "latitude" else "longitude"))
    except InputError:
        return False


class _Guesser:
    """Gives each column to at most one field, the surest fields first."""

    def __init__(self, sample: Sample, file: str, crs: str | None) -> None:
        self.crs = crs
        self.sample, self.file, self.titles = sample, file, sample.titles
        self.columns, self.found = sample.columns, SuggestedMapping()
        self.taken: set[int] = {0} if sample.point else set()

    def add(self, field: str, value: int | str, note: str) -> None:
        """Give a field the column at a position, or a setting its text."""
        if isinstance(value, int):
            self.taken.add(value)
            shown = some([x[:30] for x in dict.fromkeys(self.cells(value))][:3])
            value, note = self.titles[value], f"{note} Cells: {shown}"
        self.found[field], self.found.notes[field] = value, note

    def tell(self, kind: Kind, at: int | None = None, **facts: Any) -> str:
        """Record a diagnostic, and give it as a note."""
        told = kind(file=self.file, column=None if at is None else self.titles[at], **facts)
        self.found.diagnostics.append(told)
        return told.remedy

    def place(self, field: str) -> int:
        return self.titles.index(self.found[field])

    def cells(self, at: int) -> list[str]:
        """Some filled cells of a column, from all along it."""
        filled = [text for text in self.columns[at] if text]
        return filled[:: len(filled) // _CELLS_JUDGED + 1]

    def typical(self, at: int) -> float:
        return median([x for x in map(_number, self.cells(at)) if x > 0] or [0])

    def headed(self, meaning: str, fits: Callable[[str], bool] = bool) -> Iterator[int]:
        """The free columns with such a heading, the likeliest first, if most of their cells fit."""
        ranks = {at: meanings(title).get(meaning) for at, title in enumerate(self.titles)}
        for _, at in sorted((rank, at) for at, rank in ranks.items() if rank is not None):
            if at not in self.taken and 2 * sum(map(fits, self.cells(at))) > len(self.cells(at)):
                yield at

    def first(self, field: str, fits: Callable[[str], bool] = bool, meaning: str = "") -> None:
        if (at := next(self.headed(meaning or field, fits), None)) is not None:
            self.add(field, at, "guess from the heading.")

    def unit_of(self, at: int, quantity: str) -> tuple[str | None, str]:
        """The field with the unit that the heading or the cells state, and which of them did."""
        fields = {f.unit.lower(): name for name, f in FIELDS.items() if f.quantity == quantity}
        stated = unit_in_heading(self.titles[at], next(iter(fields)))
        if field := fields.get((stated or known_unit(self.cells(at)[0]) or "").lower()):
            return field, "the heading"
        written = Counter(map(unit_in, self.cells(at)))
        if (unit := written.most_common(1)[0][0]) and written[None] < written.total() / 2:
            return fields.get(unit.lower(), next(iter(fields.values()))), "the cells"
        return None, ""

    def measured(self, quantity: str, at: int) -> None:
        """Add a column of numbers. Its unit is stated, marked as a guess, or left open."""
        field, source = self.unit_of(at, quantity)
        typical = self.typical(at)
        if field:
            self.add(field, at, f"guess from the heading; the unit stands in {source}.")
        elif quantity in ("rotor", "hub") and typical <= _HIGHEST_USUAL_M:
            remedy = self.tell(doubts.UNIT_GUESSED, at, quantity=quantity, typical=f"{typical:g}")
            self.add(f"{quantity}_m", at, f"guess, and so is the unit. {remedy}")
        else:
            units = ", ".join(name for name, f in FIELDS.items() if f.quantity == quantity)
            remedy = self.tell(doubts.UNIT_OPEN, at, quantity=quantity, fields=units)
            self.add(f"{quantity}_{OPEN}", at, f"OPEN: no unit that we know is stated. {remedy}")

    def columns_of_words(self) -> None:
        for field in OF_WORDS:
            # One column may say both "Wind" and "Offshore", or "Offshore" and "floating".
            shared = field in ("offshore", "foundation")
            at = column_of(field, self.titles, self.columns, () if shared else self.taken)
            if at is None and field in ("fuel", "status"):  # perhaps in words that we do not know
                at = next(self.headed(field, _is_text), None)
                at = at if at is None or len(set(self.columns[at])) <= _MOST_KINDS else None
            if at is None:
                continue
            self.add(field, at, "guess from its words.")
            if field == "fuel":
                self.keep_wind(at)
            if field == "status":
                known = {x: words.status_of(x, {}) for x in dict.fromkeys(self.columns[at]) if x}
                self.ask_for_word(words.OPERATING, at, known)

    def doubt_fuels(self) -> None:
        """Without a column of fuels, all rows count as wind."""
        for at in self.headed("perhaps fuel"):
            if 1 < len(kinds := sorted(set(self.cells(at)))) <= _MOST_KINDS:
                self.tell(doubts.MAYBE_FUELS, at, words=some([text[:40] for text in kinds], 8))
                return
        self.tell(doubts.NO_FUEL_FOUND)

    def ask_for_word(self, setting: str, at: int, known: dict[str, str]) -> None:
        """Leave a setting open if no cell means it, and tell of cells that we do not understand."""
        if strange := [text[:40] for text, meaning in known.items() if meaning == words.UNKNOWN]:
            remedy = self.tell(doubts.WORDS_UNKNOWN, at, words=some(strange, 8), setting=setting)
            if setting not in known.values():
                self.add(setting, OPEN, f"OPEN: the cells are {some(strange, 8)}. {remedy}")

    def keep_wind(self, at: int) -> None:
        """The other columns are judged by the rows of wind."""
        known = {x: words.fuel_of(x, {}) for x in dict.fromkeys(self.columns[at]) if x}
        self.ask_for_word(words.WIND, at, known)
        if rows := [n for n, text in enumerate(self.columns[at]) if known.get(text) == words.WIND]:
            self.columns = [[column[n] for n in rows] for column in self.columns]

    def position(self) -> None:
        """The features' own points, degrees, grid coordinates, or both in one column."""
        if point := self.sample.point:
            if self.crs or (max(map(abs, point)) >= LEAST_GRID_M and not self.sample.crs):
                self.system(0, point)
            return

        def pair(east: str, north: str, fits: Callable[[str, str], bool]) -> tuple[int, int] | None:
            xs = self.headed(east, lambda text: fits(text, "longitude"))
            ys = list(self.headed(north, lambda text: fits(text, "latitude")))
            return next(((x, y) for x in xs for y in ys if x != y), None)

        def grid(text: str, _: str) -> bool:
            return max(map(abs, readings(text).values()), default=0) >= LEAST_GRID_M

        names = (("longitude", "latitude"), ("x", "y"))
        if found := next(filter(None, (pair(*each, _degrees) for each in names)), None):
            for field, at in zip(names[0], found, strict=True):
                self.add(field, at, "guess from the heading; the degrees are taken as WGS84.")
            self.system(found[0])
        elif found := next(filter(None, (pair(*each, grid) for each in names[::-1])), None):
            for field, at in zip(names[1], found, strict=True):
                self.add(field, at, "guess from the heading.")
            self.first("zone", lambda text: zone_number(text) > 0 or bool(_EPSG.search(text)))
            sizes = [[max(readings(x).values(), default=0) for x in self.cells(at)] for at in found]
            self.system(found[0], (median(sizes[0]), median(sizes[1])))
        else:
            self.one_column()

    def one_column(self) -> None:
        """Shapes, or both coordinates in one cell."""
        for at in self.headed("geometry", lambda text: read_position(text)[0] is not NOWHERE):
            self.add("geometry", at, "guess from the heading.")
            x, y = read_position(self.cells(at)[0], self.titles[at])[0]
            self.system(at, (x, y) if max(abs(x), abs(y)) >= LEAST_GRID_M else None)
            return
        self.tell(doubts.NO_POSITION_FOUND)

    def system(self, at: int, grid_point: tuple[float, float] | None = None) -> None:
        """Name the system if it is stated. Otherwise degrees are WGS84, and a grid stays open."""
        zones = self.columns[self.place("zone")] if "zone" in self.found else []
        if self.crs:
            coordinate_system(self.crs)
            self.add("crs", self.crs, "as you gave it.")
        elif code := systems.stated_in(self.titles[at]):
            self.add("crs", code, "guess from the code in the heading.")
        elif grid_point is None:
            self.tell(doubts.WGS84_ASSUMED, at)
        elif not (zones and all(_EPSG.search(each) for each in zones if each)):
            fitting = "; ".join(systems.candidates(*grid_point)) or "no usual national grid"
            self.add("crs", OPEN, f"OPEN: {self.tell(doubts.SYSTEM_OPEN, at, candidates=fitting)}")

    def sizes(self) -> None:
        """Columns of capacity are one turbine's, a row's or a project's, by their headings."""
        self.first("sound_power_dba", lambda text: isfinite(level_in(text)), "sound")
        for quantity in ("output", "rotor", "hub", "depth", "shore"):
            if (at := next(self.headed(quantity, _is_number), None)) is not None:
                self.measured(quantity, at)
        powers = [at for at in self.headed("capacity", _is_number) if self.typical(at)]
        powers = [at for at in powers if "output" not in meanings(self.titles[at])]
        powers.sort(key=lambda at: self.unit_of(at, "capacity")[0] is None)
        self.taken.update(powers)
        self.first("turbines", lambda text: _number(text).is_integer())
        self.first("full_load_hours", _is_number, "hours")
        for at in self.headed("wind", _is_number):
            if re.search(r"\bm ?s\b", words.plain(self.titles[at])):
                self.add("wind_m_s", at, "guess from the heading, which states the unit.")
                break
        self.taken.difference_update(powers)
        if not powers:
            remedy = self.tell(doubts.NO_CAPACITY_FOUND)
            self.add(f"capacity_{OPEN}", OPEN, f"OPEN: {remedy}")
            return
        says = {at: meanings(self.titles[at]).keys() for at in powers}
        whole = [at for at in powers if "of a project" in says[at]]
        each = [at for at in powers if "of one turbine" in says[at] and at not in whole]
        total = (whole or [at for at in powers if at not in each] or powers)[0]
        each += [at for at in powers if self.is_one_turbine(at, total)]
        if each and each[0] != total:
            self.measured("turbine", each[0])
        self.measured(
            "turbine" if total in each and "turbines" in self.found else "capacity", total
        )
        rivals = [at for at in powers if at not in self.taken]
        if rivals := [at for at in rivals if self.typical(at) != self.typical(total)]:
            self.tell(doubts.OTHER_CAPACITIES, total, others=some([self.titles[x] for x in rivals]))

    def is_one_turbine(self, at: int, total: int) -> bool:
        """Whether a column times the number of turbines gives the total, in some unit."""
        if at == total or "turbines" not in self.found:
            return False
        rows = zip(*(self.columns[x] for x in (at, self.place("turbines"), total)), strict=True)
        numbers = [list(map(_number, row)) for row in islice(rows, _CELLS_JUDGED)]
        ratios = [
            each * count / whole for each, count, whole in numbers if whole > 0 < each * count
        ]
        fits = [any(isclose(x, unit, rel_tol=0.05) for unit in (1e-3, 1, 1e3)) for x in ratios]
        return 2 * sum(fits) > len(fits)

    def labels(self) -> None:
        """Dates, places, the farm's name and the row's identifier."""
        self.first("end", _is_date)
        self.first("start", _is_date)
        for field in ("town", "area"):
            self.first(field, _is_text)
        for at in self.headed("name", _is_text):
            says = meanings(self.titles[at])
            of_turbine = "of one turbine" in says and "of a project" not in says
            if says.keys().isdisjoint(("town", "area", "country", "fuel")) and not (
                of_turbine and " " in heading_words(self.titles[at])
            ):
                self.add("name", at, "guess from the heading. It should be the farm's name.")
                break
        for at in self.headed("id"):
            if len(set(self.columns[at])) >= 0.95 * len(self.columns[at]):
                self.add("id", at, "guess from the heading.")
                break


def suggest_mapping(
    path: FilePath, options: ReadOptions, crs: str | None = None
) -> SuggestedMapping:
    """Propose a mapping. `bw_marine_impacts.suggest_mapping` has the arguments."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Give the path of the list's file, not a {type(path).__name__}.")
    sample = read_sample(Path(path), options)
    guesser = _Guesser(sample, Path(path).name, crs)
    guesser.found.diagnostics += sample.diagnostics
    guesser.columns_of_words()
    guesser.position()
    guesser.sizes()
    guesser.labels()
    found = guesser.found
    if "fuel" not in found:
        guesser.doubt_fuels()
    found.unused = [x for at, x in enumerate(sample.titles) if x and at not in guesser.taken]
    return found
