"""The commands that read or write a farm table."""

from pathlib import Path
from typing import Annotated, Any

import typer

from .. import _api
from .._files import check_target
from .._text import choose, counted
from ..errors import InputError
from ..tables.options import ReadOptions
from .app import AnyProject, Decimal, Farms, Force, Format, Output, Report, Sheet, app
from .terminal import progress, records, show, show_csv, show_json, tell, warn


def _check_report(report: Path | None) -> None:
    """Before the work, so that a slip cannot cost a long run or replace the user's table."""
    if report is not None:
        if report.suffix.lower() not in (".html", ".htm"):
            raise InputError(f"The report is a web page. End the name {report} in .html.")
        check_target(report, force=True)


def _finish(result: Any, report: Path | None, step: Any) -> None:
    if report:
        step("Writing the report", 0, 1)
        result.report(report)


def _comparison_json(result: Any, by: list[str]) -> dict[str, Any]:
    document = {
        "scores": records(result.scores),
        "contributions": {each: records(result.contributions(each)) for each in by},
        "propagation": records(result.propagation),
        "defaults": records(result.defaults),
        "warnings": result.warnings,
    }
    if result.seed is not None:
        wins = []
        for category, indicator, _ in result.table.index:
            for name, row in result.wins(f"{category}::{indicator}").iterrows():
                shares = row.dropna().to_dict()
                wins.append(
                    {"name": name, "category": category, "indicator": indicator, "beats": shares}
                )
        document.update(seed=result.seed, wins=[each for each in wins if each["beats"]])
    return document


@app.command()
def compare(
    farms: Farms,
    project: AnyProject = None,
    method: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Another method, as 'part::part::part'; repeatable."),
    ] = None,
    save: Annotated[
        str | None, typer.Option(metavar="DATABASE", help="Write the farms as activities.")
    ] = None,
    by: Annotated[
        list[str] | None,
        typer.Option(metavar="SPLIT", help="Contributions by stage, source, band, species or gas."),
    ] = None,
    samples: Annotated[int, typer.Option(metavar="N", help="Monte Carlo samples.")] = 0,
    seed: Annotated[int | None, typer.Option(metavar="S", help="Makes them repeatable.")] = None,
    output: Format = Output.table,
    report: Report = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
) -> None:
    """Compare the farms of a table, per kWh."""
    from ..comparison import run
    from ..comparison.result import DIMENSIONS
    from ..comparison.views import contribution_section

    _check_report(report)
    splits = [choose(each, DIMENSIONS, "kind of contribution") for each in by or ()]
    if output is Output.csv and len(splits) > 1:
        raise InputError("CSV holds one table. Give --by once, or use --format json.")
    with progress() as step:
        options = ReadOptions(sheet, decimal)
        request = run.Request(
            project, project is not None, method or [], save, samples, seed, options, step
        )
        result = run.compare(farms, request)
        _finish(result, report, step)
    warn(result.warnings)
    if save:
        tell(f"Saved {counted(len(result.saved), 'farm')} in database {save!r}.")
    if output is Output.json:
        show_json(_comparison_json(result, splits))
    elif output is Output.csv:
        if samples and seed is None:
            tell(f"To repeat these samples, add --seed {result.seed}.")
        show_csv(result.contributions(splits[0]) if splits else result.scores)
    else:
        show("\n\n".join([str(result), *(contribution_section(result, s).text() for s in splits)]))


def _number(text: str, *names: str) -> Any:
    return typer.Option(*names, metavar="X", help=text)


def _table(text: str) -> Any:
    return typer.Option(metavar="FILE", help=f"A table of {text}.")


@app.command()
def piling(
    farms: Farms,
    project: AnyProject = None,
    propagation: Annotated[
        str | None, typer.Option(metavar="LAW", help="spherical or 'damped cylindrical'.")
    ] = None,
    alpha: Annotated[float | None, _number("Damping in dB/km; default 1.2.")] = None,
    measurements: Annotated[Path | None, _table("distance_m and sel_db, to fit alpha")] = None,
    threshold: Annotated[float | None, _number("For porpoises, in dB; default 140.")] = None,
    seal_threshold: Annotated[float | None, _number("For seals, in dB; default 145.")] = None,
    dose_response: Annotated[Path | None, _table("sel_db, response_percent, animals")] = None,
    seal_density: Annotated[float | None, _number("Seals per km2; none is built in.")] = None,
    hours: Annotated[int, typer.Option(metavar="8|24|48", help="Disturbance per piling day.")] = 24,
    vulnerable: Annotated[float | None, _number("Porpoises at risk; default 30000.")] = None,
    strikes: Annotated[Path | None, _table("strikes, energy_percent and interval_s")] = None,
    frequency_khz: Annotated[float | None, _number("Weight at this frequency; default 2.")] = None,
    spectrum: Annotated[Path | None, _table("frequency_hz and level_db, to weight by")] = None,
    limit: Annotated[float | None, _number("Limit at 750 m in dB; default 160.")] = None,
    output: Format = Output.table,
    report: Report = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
) -> None:
    """Assess piling by the six stages of Heinis & de Jong."""
    from ..staged.result import TOTAL

    _check_report(report)
    with progress() as step:
        step("Assessing", 0, 1)
        result = _api.piling(
            farms,
            project=project,
            propagation=propagation,
            alpha_db_per_km=alpha,
            measurements=measurements,
            threshold_db=threshold,
            seal_threshold_db=seal_threshold,
            dose_response=dose_response,
            seal_density=seal_density,
            disturbance_hours=hours,
            vulnerable=vulnerable,
            strikes=strikes,
            frequency_khz=frequency_khz,
            spectrum=spectrum,
            limit_db=limit,
            sheet=sheet,
            decimal=decimal,
        )
        _finish(result, report, step)
    warn(result.warnings)
    if output is Output.json:
        total = {name: value if value == value else None for name, value in result.total.items()}
        about = {"settings": result.settings, "warnings": result.warnings}
        show_json({"farms": records(result.table), "total": total, **about})
    elif output is Output.csv:
        table = result.table.astype({"meets_limit": object})
        table.loc[len(table)] = {"name": TOTAL, "kind": "total", **result.total}
        show_csv(table)
    else:
        show(result)


@app.command()
def template(
    out: Annotated[Path, typer.Argument(metavar="FILE", help="Ends in .xlsx or .csv.")],
    example: Annotated[bool, typer.Option("--example", help="Fill in three farms.")] = False,
    project: AnyProject = None,
    force: Force = False,
) -> None:
    """Write a blank farm table, with units and allowed values."""
    from ..brightway.loading import catalogue_in_use
    from ..farms.template import write_template

    with _api.in_project(project, needed=False):
        write_template(out, catalogue_in_use(), example, force)
    show(f"Wrote {out}.")
