"""Opening a user's file: CSV, XLSX or GeoJSON, also inside a ZIP archive."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import islice
from pathlib import Path, PurePosixPath
from typing import IO, Any, Literal

from .._text import some
from ..diagnostics import Diagnostic
from ..diagnostics.reading import ENCODING_LIKELY
from ..errors import InputError, TableError
from . import formats, limits
from .csv import csv_rows, first_rows, long_cells
from .encodings import Decoder
from .geojson import feature_rows, keys_in, parse_json
from .sheets import HeaderScore, Line, Sheet, Take, unpacking
from .xlsx import Workbook

_START_BYTES = 250_000
_BLOCK_BYTES = 2_000_000
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_TABLE_ENDINGS = (".csv", ".tsv", ".geojson", ".json", ".xlsx")
_JSON = re.compile(r'\s*(\[\s*)?\{\s*"')


class OpenFile:
    """A file whose format is known, and whose tables can be read.

    Attributes:
        origin: Its path, for messages.
        kind: Its format.
    """

    def __init__(self, file: IO[bytes], size: int, origin: str, encoding: str | None) -> None:
        self.origin, self._file, self._size = origin, file, size
        self._found: list[Diagnostic] = []
        self._start = next(self._blocks(_START_BYTES))
        if problem := formats.unread_format(self._start):
            raise TableError(origin, [problem])
        self._decoder = Decoder(origin, self._start, encoding)
        self.kind: Literal["CSV", "XLSX", "GeoJSON"] = "XLSX"
        if not self._start.startswith(_ZIP):
            text = self._start.replace(b"\0", b"").decode("ascii", "ignore")  # in any encoding
            self.kind = "GeoJSON" if _JSON.match(text) else "CSV"
            if self.kind == "GeoJSON" and (problem := formats.unread_json(text)):
                raise TableError(origin, [problem])

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """What is in doubt about the part of the file that has been read."""
        return [*filter(None, [self._decoder.doubt()]), *self._found]

    def _blocks(self, size: int) -> Iterator[bytes]:
        """The file from its start. The last block is empty."""
        with unpacking(self.origin):
            self._file.seek(0)
            yield from iter(lambda: self._file.read(size), b"")
            yield b""

    def _text(self) -> Iterator[str]:
        return self._decoder.text(self._blocks(_BLOCK_BYTES))

    def json(self) -> Any:
        """The document in a JSON file."""
        return parse_json("".join(self._text()), self.origin)

    def refuse_above(self, most_mb: int, remedy: str) -> None:
        """Refuse a file that is too large."""
        if self._size > most_mb * 1_000_000:
            raise TableError(self.origin, [f"larger than the limit of {most_mb:,} MB. {remedy}"])

    def _csv_rows(self, delimiter: str, width: int | None, take: Take | None) -> Iterable[Line]:
        self.refuse_above(limits.MOST_REGISTER_CSV_MB, "Export fewer rows.")
        count, most = 0, limits.MOST_REGISTER_LINES
        for block in self._blocks(_BLOCK_BYTES) if self._size > most else ():
            count += block.count(b"\n") or block.count(b"\r")
            if count > most:
                problem = f"more than the limit of {most:,} lines. Export wind power alone."
                raise TableError(self.origin, [problem])
        return csv_rows(self._text(), delimiter, width, take)

    def _delimited(self, score: HeaderScore) -> Sheet:
        delimiter, start = first_rows(next(self._decoder.text([self._start])), score)
        return Sheet("", start, partial(self._csv_rows, delimiter), delimiter)

    def _workbook(self) -> Workbook:
        self.refuse_above(limits.MOST_FILE_MB, "Export fewer rows, or use CSV.")
        return Workbook(b"".join(self._blocks(_BLOCK_BYTES)), self.origin)

    def sheets(self, score: HeaderScore, wanted: str | None) -> list[Sheet]:
        """The tables in the file: one, unless it is a workbook.

        Args:
            score: Tells the header, by which the delimiter of a CSV file is chosen.
            wanted: The one sheet of a workbook to give. By default all visible ones are given.
        """
        if self.kind == "XLSX":
            return self._workbook().sheets(wanted)
        if self.kind == "GeoJSON":
            self.refuse_above(limits.MOST_REGISTER_JSON_MB, "Export fewer rows, or use CSV.")
            lines, crs, self._found = feature_rows("".join(self._text()), self.origin)
            return [Sheet("", lines[:1], lambda *_: lines, crs=crs)]
        return [self._delimited(score)]

    def glance(self, score: HeaderScore, wanted: str | None) -> list[list[Line]]:
        """The first rows of each table, at the least cost."""
        if self.kind != "GeoJSON":
            return [each.start for each in self.sheets(score, wanted)]
        return [[(0, keys_in("".join(islice(self._text(), 3))))]]  # one outline can be long

    def raw_sheets(self, score: HeaderScore) -> dict[str, list[list[Any]]]:
        """Every row of every sheet, blank ones too, for layouts with many tables on a sheet."""
        if self.kind == "XLSX":
            return self._workbook().raw_sheets()
        return {"": [cells for _, cells in self._delimited(score).rows(None, None)]}


def _table_in(archive: zipfile.ZipFile, origin: str) -> zipfile.ZipInfo | None:
    """The one table in an archive. None if the archive is itself a workbook."""
    names = archive.namelist()
    tables = [
        name
        for name in names
        if name.lower().endswith(_TABLE_ENDINGS) and not PurePosixPath(name).name.startswith(".")
    ]
    only_metadata = all(name.lower().endswith(".json") for name in tables)
    if only_metadata and (problem := formats.unread_archive(names)):
        raise TableError(origin, [problem])
    if "[Content_Types].xml" in names or any(name.startswith("xl/") for name in names):
        return None
    if len(tables) != 1:
        held = some(tables or names, 5) or "nothing"
        remedy = "Unpack it, and give one table as CSV, XLSX or GeoJSON."
        raise TableError(origin, [f"the archive holds {held}. {remedy}"])
    if archive.getinfo(tables[0]).flag_bits & 1:
        raise TableError(origin, ["the archive has a password. Unpack it first."])
    return archive.getinfo(tables[0])


def _seekable(path: Path, stack: ExitStack) -> IO[bytes]:
    try:
        file = stack.enter_context(path.expanduser().open("rb"))
        if file.seekable():
            return file
        content = file.read(limits.MOST_FILE_MB * 1_000_000 + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path.") from error
    if len(content) > limits.MOST_FILE_MB * 1_000_000:
        problem = f"a pipe is read up to {limits.MOST_FILE_MB} MB. Give a file."
        raise TableError(str(path), [problem])
    return io.BytesIO(content)


@contextmanager
def opened(path: Path, encoding: str | None = None) -> Iterator[OpenFile]:
    """Open a file, or the one table in its archive.

    A `TableError` that is raised while it is open also tells if its text came out garbled.

    Args:
        path: The file, or a pipe.
        encoding: The encoding of its text, if that is not UTF-8 or UTF-16.

    Raises:
        InputError: It cannot be opened, is damaged, or is of a kind that we do not read.
    """
    origin = str(path)
    with ExitStack() as stack, long_cells():
        stream = _seekable(path, stack)
        with unpacking(origin):
            is_zip, size = stream.read(4) in _ZIP, stream.seek(0, io.SEEK_END)
            if is_zip and (table := _table_in(archive := zipfile.ZipFile(stream), origin)):
                stream, size = stack.enter_context(archive.open(table)), table.file_size
        file = OpenFile(stream, size, origin, encoding)
        try:
            yield file
        except TableError as error:
            garbled = [str(each) for each in file.diagnostics if each.code == ENCODING_LIKELY.code]
            if not garbled or error.origin != origin:
                raise
            raise TableError(origin, [*error.mistakes, *garbled]) from None
