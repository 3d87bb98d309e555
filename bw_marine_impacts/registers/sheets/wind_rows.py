"""The cells of a register's wind rows, column by column. Other fuels are only counted."""

from array import array
from collections import Counter, defaultdict
from itertools import islice
from operator import itemgetter
from pathlib import Path

import numpy as np

from ...diagnostics.reading import ENCODING_GUESSED
from ...errors import TableError
from ...files import limits
from ...files.csv import Broken
from ...files.distinct import Distinct, Integers, Objects, read_regular
from ...files.open import opened
from ...files.sheets import Sheet, trim
from ...tables.options import ReadOptions
from ..known.descriptions import Description
from .headers import FIRST, Header, read_header
from .recognising import known_sheets, mapped_sheet

_CELLS_AT_ONCE = 20_000  # few enough to stay in the processor's cache
_MOST_FUELS = 200
_VARIED = (FIRST, "id", "latitude", "longitude", "x", "y", "geometry")


def _widths(sheet: Sheet, header: Header) -> tuple[set[int], bool]:
    """How many cells a sound row of a CSV file has, and whether it drops empty ones at its end."""
    sample = [cells for number, cells in sheet.start if number > header.number and len(cells) > 1]
    widths = {header.width}
    titled = max(place.at for place in header.places.values()) + 1
    for width, count in Counter(map(len, sample)).items():
        beyond = (any(cells[header.width :]) for cells in sample if len(cells) == width)
        if count > len(sample) / 2 and width >= titled and not any(beyond):
            widths.add(width)
    short = sum(len(cells) < header.width for cells in sample)
    ragged = short >= max(2, len(sample) / 10) and all(cells[-1] for cells in sample)
    return widths, ragged


class _SheetRows:
    """Reads one sheet of what may be millions of rows. ``room`` is how many it may keep.

    Attributes:
        numbers: The numbers of the rows that are, or may be, wind.
        columns: Their cells, by the header's keys.
        faults: What is wrong with the shape of a row, by its position in ``numbers``.
        others: The numbers of the rows that are left out at once, by the reason.
    """

    def __init__(
        self, sheet: Sheet, header: Header, register: Description, origin: str, room: int
    ) -> None:
        self.numbers = array("q")
        self.faults: dict[int, str] = {}
        self.others: dict[str, array[int]] = defaultdict(lambda: array("q"))
        self._sheet, self._header, self._register = sheet, header, register
        self._origin, self._room = origin, room
        places = header.places
        self._wanted = sorted({place.at for place in places.values()})
        varied = (*_VARIED, "name") if register.rows == "farms" else _VARIED
        self._varied = set(self._wanted) - {places[key].at for key in places if key not in varied}
        self._fuel = places["fuel"].at if "fuel" in places else None
        self._widths, self._ragged = _widths(sheet, header)
        self._reasons: dict[object, str] = {}
        self._cells: list[object] = []
        self._pieces: list[list[Distinct]] = []
        self._read()
        columns = {
            at: Distinct.joined(pieces, merge=at not in self._varied)
            for at, pieces in zip(self._wanted, zip(*self._pieces, strict=True), strict=True)
        }
        self.columns = {key: columns[place.at] for key, place in places.items()}

    def _other_fuel(self, cell: object) -> str:
        """Why a row with this fuel is left out; empty if it is not."""
        if cell in self._reasons:
            return self._reasons[cell]
        text = str(trim(cell) or "")
        if not text or self._register.may_be_wind(text):
            reason = ""
        elif text == self._header.places["fuel"].title:
            reason = "a repeat of the header"
        elif len(self._reasons) > _MOST_FUELS:
            return "not wind"
        else:
            reason = f"not wind: {text[:60]}"
        self._reasons[cell] = reason
        return reason

    def _shrink(self) -> None:
        """Turn the cells that `_read` has piled up into a piece of each column."""
        if self._cells or not self._pieces:
            table = np.fromiter(self._cells, object, len(self._cells))
            self._pieces.append(list(map(Distinct.of, table.reshape(-1, len(self._wanted)).T)))
            self._cells.clear()
        if len(self.numbers) > self._room:
            most = f"{limits.MOST_REGISTER_WIND_ROWS:,}"
            problem = f"more than the limit of {most} wind rows. Split the file."
            raise TableError(self._origin, [problem])

    def _take(self, text: str, first: int) -> int:
        """The quick way, for a run of lines that are all sound. Gives how many it took."""
        delimiter = self._sheet.delimiter or ","
        columns = read_regular(text, delimiter, max(self._widths), self._wanted, self._varied)
        if columns is None:
            return 0
        numbers = np.arange(first, first + len(columns[0].codes), dtype=np.int64)
        keep = numbers > self._header.number
        if self._fuel is not None:
            codes, fuels = columns[self._wanted.index(self._fuel)]
            reasons = Distinct.of(np.array(list(map(self._other_fuel, fuels)), object))
            for code, reason in enumerate(reasons.found):
                if reason and (other := keep & (reasons.codes == code)[codes]).any():
                    self.others[reason].frombytes(numbers[other].tobytes())
                    keep &= ~other
        self.numbers.frombytes(numbers[keep].tobytes())
        self._shrink()
        self._pieces.append(columns if keep.all() else [each.only(keep) for each in columns])
        return len(numbers)

    def _fault(self, cells: list[object]) -> str | None:
        count, headings = len(cells), self._header.width
        if isinstance(cells, Broken):
            return "a quotation mark is not closed"
        short = count <= (headings if self._ragged else 1)
        if self._sheet.delimiter is None or count in self._widths or short:
            return None
        return f"{count} cells under {headings} headings: a separator is stray or missing"

    def _read(self) -> None:
        """The careful way, row by row, for all that `_take` leaves."""
        wanted, header_row = self._wanted, self._header.number
        reach, name = wanted[-1] + 1, self._header.places.get("name")
        pick = itemgetter(*wanted) if len(wanted) > 1 else itemgetter(slice(reach - 1, reach))
        sound = {width for width in self._widths if width >= reach}
        for number, cells in self._sheet.rows(max(self._widths), self._take):
            if number <= header_row or not any(cells):
                continue
            if len(cells) not in sound or type(cells) is Broken:
                if all(trim(cell) in (None, "\x1a") for cell in cells):
                    continue
                if fault := self._fault(cells):  # its cells may stand under the wrong headings
                    self.faults[len(self.numbers)] = fault
                    cells = [c if name and at == name.at else None for at, c in enumerate(cells)]
                cells = cells + [None] * (reach - len(cells))
            if self._fuel is not None and (reason := self._other_fuel(cells[self._fuel])):
                self.others[reason].append(number)
                continue
            self.numbers.append(number)
            self._cells += pick(cells)
            if len(self._cells) > _CELLS_AT_ONCE:
                self._shrink()
        self._shrink()


class WindRows:
    """The wind rows of all sheets of a file, one after the other, with their cells as they stand.

    Attributes:
        register: The built-in register that the file is, or else the user's own description.
        numbers: The number of each row in its sheet.
        sheet_of: The position of each row's sheet in ``sheets``.
        places: The heading and the field of each column, by its key.
        faults: What is wrong with the shape of a row, by the row's position.
        others: The rows that were left out at once: their sheet, their numbers and the reason.
        diagnostics: What is in doubt about the file and its headers.
    """

    def __init__(self, path: Path, own: Description | None, options: ReadOptions) -> None:
        with opened(path, options.encoding) as file:
            self.origin = origin = file.origin
            if own is None:
                self.register, self.sheets = known_sheets(file, options.sheet)
            else:
                self.register, self.sheets = own, [mapped_sheet(file, own, options.sheet)]
            headers, self._parts, count = [], [], 0
            self.faults: dict[int, str] = {}
            self.others: list[tuple[int, array[int], str]] = []
            for index, sheet in enumerate(self.sheets):
                start = sheet.start
                if file.kind == "GeoJSON":  # whose start is only its header
                    start = list(islice(sheet.rows(None, None), limits.MOST_TITLE_ROWS))
                headers.append(header := read_header(start, self.register, origin))
                limits.check_columns(header.width, origin, limits.MOST_REGISTER_COLUMNS)
                room = limits.MOST_REGISTER_WIND_ROWS - count
                self._parts.append(part := _SheetRows(sheet, header, self.register, origin, room))
                self.faults |= {count + at: fault for at, fault in part.faults.items()}
                self.others += [(index, rows, reason) for reason, rows in part.others.items()]
                count += len(part.numbers)
        numbers = [np.asarray(part.numbers, np.intp) for part in self._parts]
        self.numbers: Integers = np.concatenate(numbers)
        self.sheet_of = np.repeat(np.arange(len(numbers)), list(map(len, numbers)))
        self.places = {key: place for header in headers for key, place in header.places.items()}
        expected = ENCODING_GUESSED.code if self.register.windows_1252 else None
        self.diagnostics = [each for each in file.diagnostics if each.code != expected]
        self.diagnostics += [each for header in headers for each in header.diagnostics]

    def column(self, key: str) -> Distinct:
        """The cells of a column, with None on the sheets that lack it."""
        pieces = [x.columns.get(key) or Distinct.empty(len(x.numbers)) for x in self._parts]
        return Distinct.joined(pieces)

    def cells(self, key: str, rows: Integers | slice = slice(None)) -> Objects:
        """The cells of a column, in some rows or in all."""
        codes, found = self.column(key)
        return found[codes[rows]]

    def row(self, position: int) -> str:
        """A row as its user finds it."""
        sheet = f" of {self.sheets[self.sheet_of[position]].title!r}"
        return f"row {self.numbers[position]}{sheet if len(self.sheets) > 1 else ''}"
