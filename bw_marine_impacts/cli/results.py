"""What `compare` and `piling` share: the options for their results, and printing those."""

from pathlib import Path
from typing import Annotated, Any

import typer

from .._files import check_target
from ..errors import InputError
from .terminal import tell, warn

Everything = Annotated[bool, typer.Option("--all", help="Print every result.")]
SampleCount = Annotated[
    int | None,
    typer.Option(
        metavar="N",
        help="Monte Carlo samples, for intervals. The text and the page of up to 50 farms get 500 "
        "unasked, or 200 with a project's background; 0 turns that off.",
    ),
]
Seed = Annotated[int | None, typer.Option(metavar="S", help="Makes the samples repeatable.")]
Response = Annotated[
    str | None,
    typer.Option(
        metavar="unweighted|weighted",
        help="The sound that porpoises respond to; by default unweighted, as published.",
    ),
]


def check_report(report: Path | None) -> None:
    """Before the work, so that a slip cannot cost a long run or replace the user's table."""
    if report is not None:
        if report.suffix.lower() not in (".html", ".htm"):
            raise InputError(f"The report is a web page. End the name {report} in .html.")
        check_target(report, force=True)


def write_report(result: Any, report: Path | None, step: Any) -> None:
    """Write the page, if one is asked for."""
    if report:
        step("Writing the report", 0, 1)
        result.report(report)


def tell_beside_data(result: Any, register: str | None, new_seed: bool) -> None:
    """Beside CSV or JSON: the warnings, what a register gave, and how to repeat the samples."""
    warn(result.warnings)
    if register:
        tell(register)
    if new_seed:
        tell(f"To repeat these samples, add --seed {result.seed}.")
