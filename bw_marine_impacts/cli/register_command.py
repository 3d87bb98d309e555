"""The command that turns a register into a farm table, and the options for reading one."""

from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError
from ..registers.options import RegisterOptions
from ..tables.options import ReadOptions
from .app import Decimal, Encoding, Force, Sheet, app
from .terminal import progress, show, warn

Status = Annotated[
    list[str] | None,
    typer.Option(
        "--status",
        metavar="STATUS",
        help="Of a register: keep operating (the default), construction, planned, paused, "
        "retired, cancelled, unknown, dated or all; repeatable.",
    ),
]
Country = Annotated[
    list[str] | None,
    typer.Option(
        "--country", metavar="NAME", help="Of a register: keep this country or state; repeatable."
    ),
]
Name = Annotated[
    list[str] | None,
    typer.Option(
        "--name",
        metavar="TEXT",
        help="Of a register: keep farms with this in the name; repeatable.",
    ),
]
MappingFile = Annotated[
    Path | None,
    typer.Option(
        "--mapping", metavar="FILE", help="For any other list: a table of field and value."
    ),
]
Crs = Annotated[
    str | None,
    typer.Option("--crs", metavar="CODE", help="The list's coordinate system, as EPSG:25832."),
]


def _finish(assumptions: list[str], last_line: str) -> None:
    show("\n".join([*(f"Assumed: {each}" for each in assumptions), last_line]))


def _suggest(file: Path, target: Path, options: ReadOptions, crs: str | None, force: bool) -> None:
    from ..registers.suggesting.guessing import suggest_mapping
    from ..registers.writing import check_targets, write_mapping

    check_targets([target], [file], force)
    mapping = suggest_mapping(file, options, crs)
    write_mapping(mapping, target, force)
    warn(mapping.warnings)
    points = ", ".join(mapping.open_points)
    step = f"Settle the open points in it ({points})" if points else "Check its guesses"
    show(f"{mapping}\n")
    _finish(mapping.assumptions, f"Wrote {target}. {step}, and then give it with --mapping.")


@app.command("import-register")
def import_register(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="The register: CSV, XLSX, GeoJSON or a ZIP.")
    ],
    out: Annotated[
        Path | None,
        typer.Option(metavar="FARMS", help="The farm table to write. Ends in .csv or .xlsx."),
    ] = None,
    suggest: Annotated[
        Path | None,
        typer.Option(
            metavar="MAPPING",
            help="In place of --out: write a proposed mapping for a list that is not built in.",
        ),
    ] = None,
    status: Status = None,
    country: Country = None,
    name: Name = None,
    mapping: MappingFile = None,
    crs: Crs = None,
    skipped: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write the skipped rows and why.")
    ] = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
    encoding: Encoding = None,
    force: Force = False,
) -> None:
    """Turn a public register of wind power into a farm table, or propose a mapping for a list."""
    options = ReadOptions(sheet, decimal, encoding=encoding)
    asked = RegisterOptions(status, country, name, mapping, crs)
    if suggest is not None:
        if out or mapping or skipped or status or country or name:
            raise InputError(
                "--suggest only writes a mapping. Check that, and then give it with --mapping, "
                "--out and any filters."
            )
        _suggest(file, suggest, options, crs, force)
        return
    if out is None:
        raise InputError("Name the farm table to write with --out, or a mapping with --suggest.")
    from ..registers.reading import read_register
    from ..registers.writing import check_targets, write_register

    targets = [each for each in (out, skipped) if each]
    check_targets(targets, [each for each in (file, mapping) if each], force)
    with progress() as step:
        step("Reading the register", 0, 1)
        register = read_register(file, options, asked)
        step("Writing the farms", 0, 1)
        write_register(register, out, skipped, force)
    warn(register.warnings)
    show(register.summary)
    _finish(register.assumptions, f"Wrote {' and '.join(map(str, targets))}.")
