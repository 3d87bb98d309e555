"""``bw-marine piling``."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from .. import _api
from ..registers.options import RegisterOptions
from ..tables.options import ReadOptions
from .app import AnyProject, Decimal, Encoding, Farms, Format, Output, Report, Sheet, app
from .farm_input import Estimate, IgnoreUnknown, farms_or_register
from .register_command import Country, Crs, MappingFile, Name, Status
from .results import (
    Everything,
    Response,
    SampleCount,
    Seed,
    check_report,
    tell_beside_data,
    write_report,
)
from .terminal import progress, records, show, show_csv, show_json, warn


def _number(text: str, *names: str) -> Any:
    return typer.Option(*names, metavar="X", help=text)


def _table(text: str) -> Any:
    return typer.Option(metavar="FILE", help=f"A table of {text}.")


@app.command()
def piling(
    farms: Farms,
    project: AnyProject = None,
    propagation: Annotated[
        str | None,
        typer.Option(metavar="LAW", help="'normal modes', spherical or 'damped cylindrical'."),
    ] = None,
    alpha: Annotated[float | None, _number("Damping in dB/km; default 1.2.")] = None,
    measurements: Annotated[Path | None, _table("distance_m and sel_db, to fit alpha")] = None,
    threshold: Annotated[float | None, _number("For porpoises, in dB; default 140.")] = None,
    seal_threshold: Annotated[float | None, _number("For seals, in dB; default 145.")] = None,
    dose_response: Annotated[Path | None, _table("sel_db, response_percent, animals")] = None,
    seal_density: Annotated[
        float | None, _number("Seals per km2, which Europe's regions lack.")
    ] = None,
    hours: Annotated[int, typer.Option(metavar="8|24|48", help="Disturbance per piling day.")] = 24,
    vulnerable: Annotated[float | None, _number("Porpoises at risk; default 30000.")] = None,
    strikes: Annotated[Path | None, _table("strikes, energy_percent and interval_s")] = None,
    frequency_khz: Annotated[float | None, _number("Weight at this one frequency.")] = None,
    spectrum: Annotated[Path | None, _table("frequency_hz and level_db, at the pile")] = None,
    limit: Annotated[float | None, _number("Limit at 750 m in dB; default 160.")] = None,
    wind: Annotated[float | None, _number("In m/s; default both a calm and 6.5.")] = None,
    receiver_depth: Annotated[
        float | None, _number("In m below the surface; default near the bed.")
    ] = None,
    seabed: Annotated[
        str | None, typer.Option(metavar="KIND", help="'medium sand', 'fine sand', silt or gravel.")
    ] = None,
    response: Response = None,
    samples: SampleCount = None,
    seed: Seed = None,
    estimate: Estimate = None,
    everything: Everything = False,
    output: Format = Output.table,
    report: Report = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
    encoding: Encoding = None,
    ignore_unknown: IgnoreUnknown = False,
    status: Status = None,
    country: Country = None,
    name: Name = None,
    mapping: MappingFile = None,
    crs: Crs = None,
) -> None:
    """Assess piling by the six stages of Heinis & de Jong."""
    from ..assessment.result import PilingAssessment
    from ..report.records import TOTAL

    check_report(report)
    asked = RegisterOptions(status, country, name, mapping, crs)
    with progress() as step:
        step("Assessing", 0, 1)
        result = _api.piling(
            farms_or_register(farms, ReadOptions(sheet, decimal, encoding=encoding), asked),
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
            wind_m_s=wind,
            receiver_depth_m=receiver_depth,
            seabed=seabed,
            estimate=estimate,
            ignore_unknown=ignore_unknown,
            progress=step,
            response=response,
            samples=samples if output is Output.table or report else samples or 0,
            seed=seed,
            encoding=encoding,
        )
        write_report(result, report, step)
    if output is Output.table:
        text, warnings = result._text_and_warnings(everything)
        show(text)
        warn(warnings)
        return
    if samples is None:  # any samples were for the page alone
        result = PilingAssessment(replace(result._stages, intervals=None))
    tell_beside_data(result, result.register, bool(samples) and seed is None)
    if output is Output.json:
        total = {key: value if value == value else None for key, value in result.total.items()}
        about = {"settings": result.settings, "warnings": result.warnings}
        show_json({"farms": records(result.table), "total": total, **about})
    else:
        table = result.table.astype({"meets_limit": object})
        table.loc[len(table)] = {"name": TOTAL, "kind": "total", **result.total}
        show_csv(table)
