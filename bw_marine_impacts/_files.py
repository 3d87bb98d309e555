"""Writing files whole or not at all, and keeping users' text from becoming formulas."""

import csv
import gc
import io
import shutil
import uuid
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import zip_longest
from pathlib import Path
from typing import Any

from .errors import InputError

Rows = Iterable[Sequence[Any]]
Menus = Mapping[str, Sequence[str]]
"""The choices to offer in the cells under some headings."""
_LONGEST_MENU = 254  # the characters that Excel takes


@contextmanager
def replacing(path: Path, even_if_open: bool = False) -> Iterator[Path]:
    """Give a scratch path beside ``path``, which takes its place if the block succeeds.

    Windows cannot replace a file that a program has open. With ``even_if_open``, the finished
    content is then copied over it.
    """
    scratch = path.with_name(f".{uuid.uuid4().hex[:12]}.part{path.suffix}")
    try:
        yield scratch
        try:
            scratch.replace(path)
        except PermissionError:
            if not even_if_open:
                raise
            shutil.copyfile(scratch, path)
    finally:
        discard(scratch)


def sweep(folder: Path) -> None:
    """Delete the scratch files of a run that was killed."""
    for path in folder.glob(f".{'[0-9a-f]' * 12}.part*"):
        discard(path)


def discard(path: Path) -> None:
    """Delete a file or folder that nothing needs any more. If Windows holds it open, it stays."""

    def delete() -> None:
        if path.is_dir():
            shutil.rmtree(path)
        path.unlink(missing_ok=True)

    try:
        delete()
    except PermissionError:
        gc.collect()  # closes the files of objects that are no longer in use
        with suppress(PermissionError):
            delete()


def check_target(path: Path, force: bool) -> None:
    """Refuse a path that cannot take a file, or holds one that may not be replaced."""
    if path.is_dir():
        raise InputError(f"{path} is a folder. Give the name of a file.")
    if path.exists() and not force:
        raise InputError(f"{path} exists. Choose another name, or replace it with --force.")


def write_files(files: Mapping[Path, bytes], force: bool) -> None:
    """Write every file in full before any of them takes its name."""
    for path in files:
        check_target(path, force)
    try:
        with ExitStack() as stack:
            for path, content in files.items():
                path.parent.mkdir(parents=True, exist_ok=True)
                stack.enter_context(replacing(path)).write_bytes(content)
    except OSError as error:
        raise InputError(
            f"Cannot write {path}: {error.strerror}. Check the folder, its rights and free space, "
            "and close the file if another program has it open."
        ) from error


def _csv_cell(value: Any) -> Any:
    if isinstance(value, str):
        # CSV has no cell types. A leading apostrophe is what keeps a spreadsheet from evaluating.
        return f"'{value}" if value.startswith(("=", "+", "-", "@", "\t", "\r")) else value
    return None if value != value else value


def csv_columns(header: Sequence[str], columns: Iterable[list[Any]]) -> str:
    """As `csv_text`, but quicker for a long table whose texts repeat."""

    def fields(column: list[Any]) -> list[str]:
        texts = {x: csv_text([[x, 0]])[:-3] for x in {x for x in column if type(x) is not float}}
        return [(repr(x) if x == x else "") if type(x) is float else texts[x] for x in column]

    lines = map(",".join, zip(*map(fields, columns), strict=True))
    return csv_text([header]) + "".join(f"{line}\n" for line in lines)


def csv_text(rows: Rows) -> str:
    """Rows as CSV at full precision. NaN becomes an empty cell."""
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(map(_csv_cell, row) for row in rows)
    return buffer.getvalue()


def _add_sheet(book: Any, title: str, rows: list[Sequence[Any]], menus: Menus) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.datavalidation import DataValidation

    sheet, letter = book.create_sheet(title), "A"
    sheet.freeze_panes = "A2"
    for index, column in enumerate(zip_longest(*rows), start=1):
        letter, width = get_column_letter(index), max(len(str(each or "")) for each in column)
        sheet.column_dimensions[letter].width = min(width + 3, 60)
        if 0 < len(listed := ",".join(menus.get(column[0], ()))) <= _LONGEST_MENU:
            menu = DataValidation(type="list", formula1=f'"{listed}"', allow_blank=True)
            menu.add(f"{letter}2:{letter}1000")
            sheet.data_validations.append(menu)
    # A streamed sheet states no extent by itself, and then other programs read ragged rows.
    sheet.calculate_dimension = lambda: f"A1:{letter}{max(len(rows), 1)}"

    def cell(value: Any, is_heading: bool) -> Any:
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", value))
        text.data_type = "s"
        if is_heading:
            text.font = Font(bold=True)
        return text

    for index, row in enumerate(rows):
        sheet.append([cell(value, index == 0) for value in row])


def workbook_bytes(sheets: Mapping[str, Rows], menus: Menus | None = None) -> bytes:
    """An XLSX file with a bold, frozen header on each sheet and no formulas.

    It is written row by row, since the cells of a whole fleet would not fit in memory.
    """
    from openpyxl import Workbook

    book, buffer = Workbook(write_only=True), io.BytesIO()
    for title, rows in sheets.items():
        _add_sheet(book, title, list(rows), menus or {})
    book.save(buffer)
    return buffer.getvalue()


def is_workbook(path: Path) -> bool:
    """Whether a table is to be written as XLSX, and not as CSV. Any other ending is refused."""
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"Cannot tell the format of {path}. End its name in .csv or .xlsx.")
    return path.suffix.lower() == ".xlsx"


def table_bytes(path: Path, sheets: Mapping[str, Rows], menus: Menus | None = None) -> bytes:
    """A workbook or, by the path's ending, the first sheet as CSV that spreadsheets open."""
    if is_workbook(path):
        return workbook_bytes(sheets, menus)
    return csv_text(next(iter(sheets.values()))).encode("utf-8-sig")
