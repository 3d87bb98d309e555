"""``bw-marine compare``."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from .._text import counted
from ..errors import InputError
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
from .terminal import progress, records, show, show_csv, show_json, tell, warn

_MOST_IN_JSON = 1000


def _contests(result: Any) -> dict[str, Any]:
    wins, ties = [], []
    for category, indicator, _ in result.table.index:
        about = {"category": category, "indicator": indicator}
        shares, equal = (f(f"{category}::{indicator}") for f in (result.wins, result.ties))
        rivals = list(shares.columns)
        for name, row, tied in zip(shares.index, shares.to_numpy(), equal.to_numpy(), strict=True):
            if beats := {k: x for k, x in zip(rivals, row.tolist(), strict=True) if x == x}:
                wins.append({"name": name, **about, "beats": beats})
            if tied.any():
                ties.append({"name": name, **about, "with": list(shares.columns[tied])})
    return {"wins": wins, "ties": ties}


def _comparison_json(result: Any, by: list[str], everything: bool) -> dict[str, Any]:
    document = {
        "scores": records(result.scores),
        "contributions": {each: records(result.contributions(each)) for each in by},
        "propagation": records(result.propagation),
        "defaults": records(result.defaults),
        "warnings": result.warnings,
        "fleet": records(result.fleet),
    }
    if everything or len(result.table.columns) <= _MOST_IN_JSON:
        document["estimates"] = records(result.estimates)
    if result.seed is not None:
        document.update(seed=result.seed, **_contests(result))
        document.update(sampled=records(result.sampled), not_sampled=result.not_sampled)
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
        typer.Option(
            metavar="SPLIT", help="Contributions by stage, source, part, band, species or gas."
        ),
    ] = None,
    samples: SampleCount = None,
    seed: Seed = None,
    response: Response = None,
    estimate: Estimate = None,
    materials: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Your own gas factors, or activities, for materials."),
    ] = None,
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
    """Compare the farms of a table or a public register, per kWh."""
    from ..comparison import steps
    from ..comparison.contributions import kind_of_split
    from ..comparison.request import Request
    from ..comparison.result import Comparison
    from ..farms.inputs import PilingChoices
    from ..farms.table.reading import Reading
    from ..report.tables.comparison_tables import contribution_section
    from ..uncertainty import SampleRequest

    check_report(report)
    splits = [kind_of_split(each) for each in by or ()]
    if output is Output.csv and len(splits) > 1:
        raise InputError("CSV holds one table. Give --by once, or use --format json.")
    for_people = output is Output.table
    with progress() as step:
        request = Request(
            project=project,
            may_use_project=project is not None,
            methods=method or [],
            save=save,
            sampling=SampleRequest(samples if for_people or report else samples or 0, seed),
            reading=Reading(
                ReadOptions(sheet, decimal, ignore_unknown, encoding=encoding), estimate
            ),
            choices=PilingChoices(response=response),
            materials=materials,
            progress=step,
        )
        asked = RegisterOptions(status, country, name, mapping, crs)
        source = farms_or_register(farms, request.reading.options, asked)
        findings = steps.compare(source, request)
        result = Comparison(findings)
        write_report(result, report, step)
        if samples is None and not for_people:  # any samples were for the page alone
            result = Comparison(replace(findings, samples=None))
        step("Writing the results", 0, 1)
        text, warnings = result._text_and_warnings(everything) if for_people else ("", [])
    if for_people:
        tables = (contribution_section(result._record, split).text() for split in splits)
        show("\n\n".join([text, *tables]))
        warn(warnings)
    else:
        new_seed = bool(samples) and seed is None and output is Output.csv
        register = findings.inputs.table.register
        tell_beside_data(result, register.summary if register else None, new_seed)
    if save:
        tell(f"Saved {counted(len(result.saved), 'farm')} in database {save!r}.")
    if output is Output.json:
        show_json(_comparison_json(result, splits, everything))
    elif output is Output.csv:
        show_csv(result.contributions(splits[0]) if splits else result.scores)
