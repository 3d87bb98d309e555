"""A register's farms, and its skipped rows, as files."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import pandas as pd

from .._files import check_target, is_workbook, table_bytes, write_files
from ..errors import InputError
from .register import Register
from .suggesting.suggestion import SuggestedMapping


def check_targets(targets: Sequence[Path], sources: Sequence[Path], force: bool) -> None:
    """Refuse names that cannot be written, before the work is done."""
    taken = list(sources)
    for path in targets:
        is_workbook(path)  # refuses an ending that we do not write
        for other in taken:
            linked = path.exists() and other.exists() and path.samefile(other)
            if linked or path.resolve() == other.resolve():
                raise InputError(f"{path} would replace {other}. Give each file its own name.")
        check_target(path, force)
        taken.append(path)


def _rows(table: pd.DataFrame) -> Iterator[Sequence[object]]:
    yield list(table.columns)
    for row in zip(*(table[name].tolist() for name in table.columns), strict=True):
        yield [
            None if x != x else int(x) if isinstance(x, float) and x.is_integer() else x
            for x in row
        ]


def write_register(register: Register, out: Path, skipped: Path | None, force: bool) -> None:
    """Write the farm table, and the skipped rows if asked: both whole, or neither."""
    about = [*register.summary.splitlines(), *register.warnings, *register.assumptions]
    sheets = {"farms": _rows(register.farms), "source": ([line] for line in about)}
    files = {out: table_bytes(out, sheets)}
    if skipped is not None:
        files[skipped] = table_bytes(skipped, {"skipped": _rows(register.skipped)})
    write_files(files, force)


def write_mapping(mapping: SuggestedMapping, path: Path, force: bool) -> None:
    """Write a suggested mapping, with its notes."""
    write_files({path: table_bytes(path, {"mapping": mapping.rows})}, force)
