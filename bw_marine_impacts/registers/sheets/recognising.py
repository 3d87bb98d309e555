"""Telling a register from a farm table, and from the other registers, by its header."""

import os
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from ..._controls import controls
from ..._text import fold
from ...files.open import opened
from ...files.sheets import Line
from ..known import KNOWN
from ..known.descriptions import Description

# Beside "name", any of these makes a header that of a farm table.
_FARM_COLUMNS = ("capacitymw", "fullloadhours", "pilingdays", "sel750mdb", "hammerkj")


def mapping_advice() -> str:
    """The end of a sentence on a list that is not built in."""
    return (
        f"name its columns with {controls.mapping}. `bw-marine import-register FILE --suggest "
        "mapping.csv`, or suggest_mapping(path) in Python, proposes such a mapping."
    )


def headings(cells: Iterable[object]) -> list[str]:
    """A row as it is compared with a description. A column that begins with # is left out."""
    return [
        fold(cell[:200]) if isinstance(cell, str) and not (i and cell.startswith("#")) else ""
        for i, cell in enumerate(cells)
    ]


@cache
def _signature(register: Description) -> list[set[str]]:
    return [set(map(fold, group)) for group in register.signature]


@cache
def _telling() -> set[str]:
    groups = [group for each in KNOWN for group in _signature(each)]
    return {"name", *_FARM_COLUMNS}.union(*groups)


def score(cells: Sequence[object]) -> int:
    """How many cells of a row are headings that tell what the file is."""
    return len(_telling().intersection(headings(cells)))


def is_farm_table(start: Sequence[Line]) -> bool:
    """Whether the first rows hold the header of a farm table."""
    for line in start:
        row = headings(line[1])
        if "name" in row and (telling := {x for x in row if x.startswith(_FARM_COLUMNS)}):
            register = recognise([line])  # which may have these very headings
            if register is None or telling - set().union(*_signature(register)):
                return True
    return False


def recognise(start: Sequence[Line]) -> Description | None:
    """The register whose header is among the first rows."""
    for _, cells in start:
        found = set(headings(cells))
        for register in KNOWN:
            if all(group & found for group in _signature(register)):
                return register
    return None


def nearly(start: Sequence[Line]) -> str | None:
    """Which register the first rows would be with one more column, in words."""
    for _, cells in start:
        found = set(headings(cells))
        for register in KNOWN:
            pairs = zip(register.signature, _signature(register), strict=True)
            lacking = [titles[0] for titles, group in pairs if not group & found]
            if len(lacking) == 1 and len(register.signature) > 2:
                return f"looks like the {register.name}, but has no column {lacking[0]!r}"
    return None


def is_register(path: object, sheet: str | None = None, encoding: str | None = None) -> bool:
    """Whether a file is one of the known registers, judged by its first rows.

    It is False for a farm table, for a workbook that also holds one, and for anything that
    cannot be read. A pipe is left unread.
    """
    try:
        if not isinstance(path, str | os.PathLike) or not Path(path).expanduser().is_file():
            return False
        with opened(Path(path), encoding) as file:
            starts = file.glance(score, sheet)
        return not any(map(is_farm_table, starts)) and any(map(recognise, starts))
    except Exception:  # whoever reads the file next says what is wrong with it
        return False
