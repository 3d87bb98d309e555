"""A user's own description of a list: which column holds what, in which unit."""

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from .._text import choose, fold
from .._types import FilePath
from ..errors import InputError
from ..tables.options import ReadOptions
from ..tables.reader import Numbered, Problem, read_table, repeats
from ..tables.rows import Row, column
from .fields import FIELDS
from .headings import OF_WORDS, share_understood
from .known.descriptions import OWN, Description
from .options import OPEN, ColumnMapping
from .words import APPROXIMATE, FOUNDATIONS_AT_SEA, SEA, STATUSES, UNKNOWN, WIND

_WORDS = {  # the field whose words each of these settings lists
    **{each: "status" for each in STATUSES if each != UNKNOWN},
    **dict.fromkeys(FOUNDATIONS_AT_SEA, "foundation"),
    **{WIND: "fuel", SEA: "offshore", APPROXIMATE: "accuracy"},
}
_MOST_BYTES = 1_000_000
_ALL_ROWS = re.compile(r"\s*all\s*:\s*(.+)", re.IGNORECASE)
_KEYS = (*FIELDS, "rows", "crs", "credit", "licence", *_WORDS)
_TOGETHER = (("latitude", "longitude"), ("x", "y"))


class _Entry(Row):
    field: str = column("a field or a setting", "", ...)
    value: str = column("its column in the list, or its value", "", ...)


def _key(text: str) -> str:
    if text.strip().lower() == "coordinates":
        return "geometry"
    if text.endswith(OPEN):
        units = [name for name in FIELDS if name.startswith(text.removesuffix(OPEN))]
        raise InputError(
            f"The unit of {text} is still open. In its place, write one of {', '.join(units)}."
        )
    return choose(text, _KEYS, "field of a mapping")


def _check_fields(rows: Numbered) -> Iterator[Problem]:
    keys = {}
    for number, cells in rows.items():
        try:
            keys[number] = {"field": _key(cells["field"])} if "field" in cells else {}
        except InputError as error:
            yield number, "field", str(error)
    yield from repeats(keys, "field")


def _read(path: FilePath, encoding: str | None) -> dict[str, str]:
    """A mapping's file. It shares the list's encoding, unless it is in UTF-8, as we write it."""
    file = Path(path).expanduser()
    with suppress(OSError, UnicodeError):
        if file.is_file() and file.stat().st_size < _MOST_BYTES and file.read_bytes().decode():
            encoding = None
    table = read_table(path, _Entry, ReadOptions(encoding=encoding), check=_check_fields)
    return {row.field: row.value for row in table.rows}


def _entries(mapping: ColumnMapping, encoding: str | None) -> dict[str, tuple[str, ...]]:
    if isinstance(mapping, str | os.PathLike):
        mapping = _read(mapping, encoding)
    if not isinstance(mapping, Mapping):
        raise InputError("Give the mapping as a dict of field and column, or as a table's path.")
    known = set(map(fold, _KEYS))
    if not all(fold(str(key)) in known for key in mapping) and all(
        isinstance(value, str) and value in FIELDS for value in mapping.values()
    ):
        mapping = {str(value): key for key, value in mapping.items()}  # as pandas renames
    entries = {}
    for key, value in mapping.items():
        key = _key(str(key))
        if key == "offshore" and isinstance(value, bool):
            value = f"all: {value}"
        if key in _WORDS and isinstance(value, str):
            value = value.split("|")
        entries[key] = tuple(map(str, value if isinstance(value, list | tuple) else [value]))
        if key != "crs" and entries[key] == (OPEN,):
            raise InputError(f"The mapping's {key} is still open. Fill it in, or leave it out.")
        if not entries[key] or not all(each.strip() for each in entries[key]):
            raise InputError(f"The mapping gives nothing for {key}. Fill it in, or leave it out.")
    return entries


def _check(columns: Mapping[str, tuple[str, ...]]) -> None:
    seen: dict[str, str] = {}
    for name, titles in columns.items():
        if len(titles) > 1:
            raise InputError(
                f"The mapping gives {name} several values. Give one column; its unit is the end "
                "of the field's name, as in capacity_kw."
            )
        if (other := seen.setdefault(FIELDS[name].quantity, name)) != name:
            raise InputError(f"The mapping has both {other} and {name}. Keep one.")
    if not seen.keys() & {"capacity", "turbine", "project"}:
        raise InputError(
            "The mapping names no capacity. Give the column of capacity_mw or capacity_kw, or, "
            "for one turbine's, of turbine_mw or turbine_kw."
        )
    for first, second in _TOGETHER:
        if (first in seen) != (second in seen):
            raise InputError(f"The mapping has only one of {first} and {second}. Give both.")
    if "latitude" in seen and "x" in seen:
        raise InputError("The mapping has both latitude and x. Keep one pair of coordinates.")


def _fixed(name: str, title: str) -> str | None:
    """The value that a mapping gives a field in all rows, as in "all: monopile"."""
    found = _ALL_ROWS.fullmatch(title)
    if not found:
        return None
    if name not in (*OF_WORDS, "name", "area", "town"):
        raise InputError(f"The mapping cannot give all rows one {name}. Name its column.")
    if name in OF_WORDS and not share_understood(name, [found[1]]) and found[1] != "land":
        raise InputError(f"The mapping gives all rows the {name} {found[1]!r}, which is unknown.")
    return found[1].strip()


def describe(mapping: ColumnMapping, encoding: str | None = None) -> Description:
    """The description that a mapping gives."""
    entries = _entries(mapping, encoding)
    columns = {key: value for key, value in entries.items() if key in FIELDS}
    _check(columns)
    for key, needed in _WORDS.items():
        if key in entries and needed not in columns:
            raise InputError(f"The mapping has words for {key}, but no column for {needed}.")
    fixed = {key: text for key, titles in columns.items() if (text := _fixed(key, titles[0]))}
    columns = {key: titles for key, titles in columns.items() if key not in fixed}
    settings = {key: value[0] for key, value in entries.items()}
    rows: Any = settings.get("rows")
    if rows is not None:
        word = rows.strip().lower().removesuffix("s") + "s"
        rows = choose(word, ("turbines", "farms"), "kind of row")
    if rows == "farms" and not any(key.startswith(("capacity_", "turbine_")) for key in columns):
        raise InputError("The mapping's rows are farms, so give their capacity as capacity_mw.")
    return Description(
        name=OWN,
        rows=rows,
        columns=columns,
        needs=tuple(columns),
        fixed=fixed,
        credit=settings.get("credit", ""),
        licence=settings.get("licence", ""),
        crs=settings.get("crs"),
        decimal=None,
        words={key: value for key, value in entries.items() if key in _WORDS},
    )
