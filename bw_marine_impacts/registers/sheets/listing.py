"""A register's wind rows as typed columns."""

import re
from collections import Counter
from datetime import date
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..._text import fold
from ...diagnostics import registers as doubts
from ...errors import TableError
from ...files.coordinates import NOWHERE, Position, read_position
from ...files.distinct import Objects
from ...files.numbers import (
    COMMA,
    POINT,
    ask_for_mark,
    decimal_mark,
    factor,
    known_unit,
    named_mark,
)
from ...sites.countries import country_code
from .. import words
from ..fields import ranges
from ..headings import unit_in_heading
from .row_outcomes import RowOutcomes
from .values import Floats, Mask, Numbers, Texts, text_of, year_of
from .wind_rows import WindRows

_NUMERIC = {*ranges(), "x", "y", "output"}
_PAIRS = (("longitude", "latitude"), ("x", "y"))
_SHORT_DATE = re.compile(r"(\d\d)([-./])(?:0\d|1[0-2])\2(\d\d)(?:[ T].*)?")
_ZERO_IS_UNKNOWN = {"rotor": 0.1, "hub": 0.1, "turbines": 0, "shore": 0, "depth": 0, "sound": 0}


class LandOrSea(NamedTuple):
    """Whether each row is at sea, as 1, 0 or NaN; and its foundation, or an empty text."""

    at_sea: Floats
    foundation: Texts


class Listing:
    """Gives each quantity for all wind rows: empty, or NaN, where the register lacks it.

    Attributes:
        raw: The cells as they stand.
        outcomes: What becomes of each row.
        count: The number of rows, whatever becomes of them.
    """

    def __init__(self, raw: WindRows, decimal: str | None, grid_in_degrees: bool) -> None:
        self.raw, self.register, self.count = raw, raw.register, len(raw.numbers)
        self.outcomes = RowOutcomes(raw)
        self.filter_out, self.skip = self.outcomes.filter_out, self.outcomes.skip
        self._decimal = None if decimal is None else named_mark(decimal)
        self._keys = {*raw.places, *self.register.fixed}
        self._texts: dict[str, Texts] = {}
        self._numbers: dict[str, Numbers] = {}
        for key, (_, _, field, _) in raw.places.items():
            if key in ("x", "y") and grid_in_degrees:
                field = field._replace(quantity="longitude" if key == "x" else "latitude")
            if field.quantity in _NUMERIC:
                self._numbers[key] = Numbers(raw.column(key), field)
        if self.register.mend:
            self.register.mend(self)

    def __contains__(self, key: str) -> bool:
        return key in self._keys

    def put(self, key: str, texts: Objects) -> None:
        """Replace the text of a field in all rows."""
        self._texts[key] = Texts.of(np.asarray(texts, object))
        self._keys.add(key)

    def texts(self, key: str) -> Texts:
        """A column of text."""
        if key not in self._texts:
            found, fixed = Texts.of(self.raw.column(key)), self.register.fixed.get(key, "")
            self._texts[key] = found.mapped(lambda text: text or fixed)
        return self._texts[key]

    def _mark(self, key: str) -> str:
        """The decimal mark under which to read the ambiguous cells of a column."""
        column, stated = self._numbers[key], self.register.decimal
        if self._decimal or not column.open:
            return self._decimal or POINT
        delimiter = self.raw.sheets[0].delimiter
        evidence = {name: each.evidence for name, each in self._numbers.items()}
        votes = sum((each.votes for each in evidence.values()), Counter[str]())
        default = stated or (POINT if delimiter == COMMA else None)
        usual = default or POINT
        if delimiter == ";":
            # A spreadsheet that writes semicolons may have changed the register's own mark. And
            # coordinates pasted from a map keep their points among decimal commas.
            usual, default = COMMA, stated if stated == COMMA else None
            for name in {"latitude", "longitude"} & evidence.keys() - {key}:
                if evidence[name].votes[POINT]:
                    del evidence[name]
        if mark := decimal_mark(column.evidence, evidence.values(), usual, default):
            if not (votes or stated):
                commas = [index for index in column.open if COMMA in column.found[index]]
                self.outcomes.note(doubts.COMMA_AS_THOUSANDS, np.isin(column.codes, commas), key)
            elif mark != usual and not any(each.by_form[mark] for each in evidence.values()):
                doubtful = np.isin(column.codes, list(column.open))
                word = "point" if mark == POINT else "comma"
                self.outcomes.note(doubts.MARK_FROM_SIZE, doubtful, key, mark=word)
            return mark
        if stated and 2 * votes[stated] > votes.total() > 1:
            return stated
        index, found = next(iter(column.open.items()))
        row = self.raw.row(int(np.argmax(column.codes == index)))
        question = ask_for_mark(column.found[index], found)
        problem = f"{row}, column {self.raw.places[key].title!r}: {question}"
        raise TableError(self.raw.origin, [problem])

    def numbers(self, key: str) -> Floats:
        """A column of numbers as they stand: NaN if empty, and infinite if not a number."""
        if key in self._in_one_column:
            return self.points[:, self._in_one_column.index(key)].copy()
        if key not in self._numbers:
            return np.full(self.count, np.nan)
        column = self._numbers[key]
        values = column.values(self._mark(key))
        taken = np.isin(column.codes, column.free_text) & np.isfinite(values)
        self.outcomes.note(doubts.LEVEL_FROM_TEXT, taken, key)
        if unit := column.field.unit:
            bare = ~np.isin(column.codes, list(column.units)) & np.isfinite(values)
            if any(factor(each, unit) != 1 for each in set(column.units.values())):
                self.outcomes.note(doubts.NO_UNIT_AMONG_UNITS, bare, key, unit=unit)
            if self.register.is_own and (stated := self._other_unit(key, unit)):
                self.outcomes.note(doubts.OTHER_UNIT_STATED, bare, key, unit=unit, stated=stated)
        return values

    def _other_unit(self, key: str, unit: str) -> str | None:
        """The unit in a column's heading or in the cell under it, if it is not the mapped one."""
        below = (known_unit(text_of(cell)) for cell in self.raw.cells(key, slice(1)))
        stated = unit_in_heading(self.raw.places[key].title, unit) or next(below, None)
        return stated if stated and factor(stated, unit) not in (1, None) else None

    @cached_property
    def _in_one_column(self) -> tuple[str, ...]:
        """The two coordinates, east first, if a mapping gives one column for both."""
        places = self.raw.places
        pairs = (pair for pair in _PAIRS if all(key in places for key in pair))
        return next(((x, y) for x, y in pairs if places[x].at == places[y].at), ())

    @cached_property
    def points(self) -> Floats:
        """East and north of each row's shape or pair of coordinates: infinite if it is neither."""
        key = next(iter(self._in_one_column), "geometry")
        codes, found = self.raw.column(key)
        points, assumed = np.full((len(found), 2), np.nan), np.zeros(len(found), bool)
        heading = self.raw.places[key].title if key in self else ""
        for index, cell in enumerate(found.tolist()):
            if given := cell if isinstance(cell, Position) else text_of(cell):
                point, assumed[index] = read_position(given, heading)
                points[index] = np.inf if point is NOWHERE else point
        self.outcomes.note(doubts.ORDER_ASSUMED, assumed[codes], key)
        return points[codes]

    def plausible(self, key: str) -> Floats:
        """A column of numbers without those that cannot be true, which are warned of."""
        values, allowed = self.numbers(key), ranges()[key]
        values[(values >= 0) & (values <= _ZERO_IS_UNKNOWN.get(key, -1))] = np.nan
        wrong = (values < allowed.least) | (values > allowed.most)
        if key == "turbines":
            wrong |= np.isfinite(values) & (values != np.round(values))
        kind = "whole number" if key == "turbines" else "number"
        self.outcomes.dropped(wrong, key, f"it is no {kind} from {allowed}")
        return np.where(wrong, np.nan, values)

    def years(self, key: str) -> Floats:
        """The years of a column of dates."""
        codes, found = self.raw.column(key)
        years = np.array(list(map(year_of, found)))
        dates = enumerate(map(_SHORT_DATE.fullmatch, map(str, found)))
        if short := {index: match for index, match in dates if match}:
            # A number that is no day shows at which end the year stands, for the whole column.
            first, last = (np.array([int(x[end]) for x in short.values()]) for end in (1, 3))
            leads, ends = (((each > 31) | (each == 0)).any() for each in (first, last))
            if leads and not ends:
                years[list(short)] = [year_of(f"{each:02}年") for each in first]
            elif leads == ends:
                open_ = [index for index, x in short.items() if leads or x[2] == "-"]
                self.outcomes.note(doubts.YEAR_LAST, np.isin(codes, open_), key)
        years = years[codes]
        self.outcomes.dropped(np.isinf(years), key, "it is no date or year")
        return np.where(np.isinf(years), np.nan, years)

    def meant(self, key: str) -> Floats | Objects:
        """Any column by what it means, so that "80" and "80.0" are equal."""
        if key in self._numbers:
            return self._numbers[key].values(self._mark(key))
        if key in ("start", "end"):
            return self.start if key == "start" else self.end
        return self.texts(key).rows()

    @cached_property
    def start(self) -> Floats:
        """The year in which each row went, or goes, into service."""
        return self.years("start")

    @cached_property
    def end(self) -> Floats:
        """The year in which each row left, or leaves, service."""
        return self.years("end")

    @cached_property
    def status(self) -> Texts:
        """Each row's status, from the register's word for it, or else from its dates."""
        own, year = self.register.words, date.today().year
        if "status" in self:
            return self.texts("status").mapped(lambda text: words.status_of(text, own))
        planned, retired = self.start > year, self.end <= year
        if title := self.register.retired_sheet:
            retired |= np.array([x.title.startswith(title) for x in self.raw.sheets])[
                self.raw.sheet_of
            ]
        operating = Texts(np.zeros(self.count, np.intp), [words.OPERATING])
        return operating.put(planned, words.PLANNED).put(retired, words.RETIRED)

    @cached_property
    def site(self) -> LandOrSea:
        """Land or sea, and the foundation, which tells land from sea where nothing else does."""
        own, flags, texts = self.register.words, self.texts("offshore"), self.texts("foundation")
        at_sea = flags.each(lambda text: words.at_sea(text, own), float)
        named = {text: words.foundations_in(text, own) for text in texts.values}
        kinds = texts.mapped(lambda text: min(named[text]) if len(named[text]) == 1 else "")
        implied = texts.each(lambda x: words.LAND not in named[x] if named[x] else np.nan, float)
        if self.register.is_own:
            unknown = np.isnan(at_sea) & flags.filled
            self.outcomes.note(doubts.NEITHER_LAND_NOR_SEA, unknown, "offshore")
            unknown = ~kinds.filled & texts.filled & (at_sea != 0)
            self.outcomes.note(doubts.FOUNDATION_NOT_UNDERSTOOD, unknown, "foundation")
        clash = (at_sea + implied == 1) & ~kinds.being("gravity")  # a slab on land is one too
        self.outcomes.dropped(clash, "foundation", "it does not fit the row's land or sea")
        at_sea = np.where(np.isnan(at_sea), implied, at_sea)
        return LandOrSea(
            at_sea, kinds.put(kinds.being("fixed") | clash, "").put(at_sea == 0, words.LAND)
        )

    @cached_property
    def approximate(self) -> Mask:
        """The rows whose position is said not to be their own."""
        own = self.register.words
        return self.texts("accuracy").where(lambda text: words.is_approximate(text, own))

    @cached_property
    def names(self) -> Texts:
        """The name of each row's farm, with its phase. It is empty without a letter or digit."""
        names = self.texts("name").mapped(lambda text: text if fold(text) else "")
        if "phase" not in self:
            return names
        pairs = zip(names.rows(), self.texts("phase").rows(), strict=True)
        joined = [f"{name}, phase {phase}" if name and phase else name for name, phase in pairs]
        return Texts.of(np.array(joined, object))

    @cached_property
    def country_codes(self) -> Objects:
        """Each row's country as three letters, or None."""
        texts = self.texts("country")
        codes = {text: country_code(text) for text in texts.values if text}
        # A column of states has some that pass for countries, such as CA and Georgia.
        short = all(len(text) == 2 for text in codes)
        if sum(map(bool, codes.values())) < len(codes) * (0.8 if short else 0.3):
            codes = {}
        unknown = texts.where(lambda text: text and not codes.get(text))
        self.outcomes.note(doubts.COUNTRY_NOT_UNDERSTOOD, unknown, "country")
        return texts.each(codes.get)

    @cached_property
    def labels(self) -> Objects:
        """What to call each row: its farm's name, or else where and when it was built."""
        labels = self.names.rows()
        if (unnamed := np.flatnonzero(labels == "")).size:
            where = np.full(len(unnamed), "unnamed", object)
            for key in ("country", "area", "town", "label"):
                known = self.texts(key).rows(unnamed)
                where = np.where(known == "", where, known)
            years = self.start[unnamed].tolist()
            labels[unnamed] = [
                f"{place} {year:.0f}" if year == year else place
                for place, year in zip(where, years, strict=True)
            ]
        return labels
