"""Results go to standard output. Warnings and progress go to standard error."""

import codecs
import io
import json
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from .._files import csv_columns

_STAND_INS = {
    "·": "*",
    "²": "2",
    "³": "3",
    "µ": "u",
    "°": " deg ",
    "α": "alpha",
    "…": "...",
    "–": " to ",
}
_QUIET_S, _SHORT_RUN_S = 2.0, 5.0


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    escaped = character.encode("ascii", "backslashreplace").decode()
    return _STAND_INS.get(character, escaped), error.start + 1


def _unraisable(problem: Any) -> None:
    """After a full disk is reported, the files that were open fail again as they are discarded."""
    if not isinstance(problem.exc_value, OSError):
        sys.__unraisablehook__(problem)


def prepare() -> None:
    """Let any terminal show our units."""
    sys.unraisablehook = _unraisable
    codecs.register_error("bw-marine", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="bw-marine")


def show(result: object) -> None:
    """Print a result for people."""
    sys.stdout.write(f"{result}\n")
    sys.stdout.flush()


def tell(message: str) -> None:
    """Print anything that is not the result."""
    sys.stderr.write(f"{message}\n")


def warn(warnings: Iterable[str]) -> None:
    """Print warnings."""
    for warning in warnings:
        tell(f"Warning: {warning}")


def show_csv(table: Any) -> None:
    """Print a DataFrame. Files and pipes get UTF-8 whatever the locale, so no name is lost."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")
    columns = (table[name].tolist() for name in table.columns)
    show(csv_columns(list(table.columns), columns).removesuffix("\n"))


def records(table: Any) -> list[dict[str, Any]]:
    """A DataFrame for JSON, with null for no data."""
    columns = ([x if x == x else None for x in table[name].tolist()] for name in table)
    names = list(table)
    return [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]


def show_json(document: dict[str, Any]) -> None:
    """Print strict, ASCII-only JSON."""
    show(json.dumps(document, allow_nan=False))


class Lines:
    """Progress for a log. A step is counted once it has lasted, and a short run says nothing."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock, self._step = clock, ""
        self._start = self._told = self._begun = clock()

    def __call__(self, step: str, done: int, total: int) -> None:
        now = self._clock()
        if step != self._step:
            self._step, self._begun = step, now
        if total > 1:
            due = done < total and now - max(self._begun, self._told) > _QUIET_S
        else:
            due = now - self._start > _SHORT_RUN_S and now - self._told > _QUIET_S
        if due:
            self._told = now
            tell(f"{step}: {done:,} of {total:,}" if total > 1 else f"{step} ...")


@contextmanager
def progress() -> Iterator[Callable[[str, int, int], None]]:
    """A bar on a terminal. Elsewhere, a line every few seconds once the work proves long."""
    if not sys.stderr.isatty():
        yield Lines()
        return

    from rich.console import Console
    from rich.progress import Progress

    console = Console(file=sys.stderr)
    with Progress(
        console=console, transient=True, redirect_stdout=False, redirect_stderr=False
    ) as bar:
        tasks: dict[str, Any] = {}

        def advance(step: str, done: int, total: int) -> None:
            if step not in tasks:
                for task in tasks.values():
                    bar.update(task, visible=False)
                tasks[step] = bar.add_task(step, total=total if total > 1 else None)
            bar.update(tasks[step], completed=done)

        yield advance
