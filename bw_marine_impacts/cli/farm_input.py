"""The argument FARMS, which may be a register, and the options for reading it."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..registers.options import RegisterOptions
from ..tables.options import ReadOptions

if TYPE_CHECKING:
    from ..registers.register import Register

Estimate = Annotated[
    bool | None,
    typer.Option(
        "--estimate/--no-estimate",
        help="Estimate empty cells; by default in rows with coordinates.",
        show_default=False,
    ),
]
IgnoreUnknown = Annotated[
    bool, typer.Option("--ignore-unknown", help="Leave out columns that a farm table lacks.")
]


def farms_or_register(path: Path, options: ReadOptions, asked: RegisterOptions) -> Path | Register:
    """The register, read, if any of a register's options is given; or else the path."""
    if not any(asked):
        return path
    from ..registers.reading import read_register

    return read_register(path, options, asked)
