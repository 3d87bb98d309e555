"""The process in which a job runs, so that it shares no thread, stream or cache with the window.

It reads one request from its input, and writes progress and the outcome to its output, as lines
of JSON. Before its first change it waits for an empty line, which the window sends once it has
taken its Cancel button away.
"""

import json
import os
import sys
import time
import traceback
from dataclasses import asdict
from typing import IO, Any

from ..errors import MarineImpactsError
from ..project.current import in_project
from .jobs import CHANGING, JOBS
from .outcome import Outcome, name_the_window_controls

_PAUSE_S = 0.05


class _Pipes:
    """The other end of the pipes."""

    def __init__(self, output: IO[str]) -> None:
        self._output, self._may_change = output, False
        self._step, self._told_at = "", 0.0

    def send(self, **message: Any) -> None:
        """Once changes have begun they are finished, even if the window is gone."""
        try:
            self._output.write(f"{json.dumps(message)}\n")
            self._output.flush()
        except OSError:
            if not self._may_change:
                raise SystemExit(1) from None

    def progress(self, step: str, done: int, total: int) -> None:
        """The job's `Progress`."""
        if step in CHANGING and not self._may_change:
            self.send(changing=True)
            if not sys.stdin.readline():
                raise SystemExit(1)
            self._may_change = True
        if step != self._step or time.monotonic() - self._told_at > _PAUSE_S:
            self._step, self._told_at = step, time.monotonic()
            self.send(progress=[step, int(done), int(total)])


def main() -> None:
    """Run the job that the window asks for."""
    window = _Pipes(os.fdopen(os.dup(1), "w", encoding="ascii"))
    os.dup2(2, 1)  # whatever a library prints stays out of the messages
    name_the_window_controls()
    request = json.loads(sys.stdin.readline())
    try:
        with in_project(request["project"]):
            outcome = JOBS[request["job"]](window.progress, **request["values"])
    except MarineImpactsError as error:
        outcome = Outcome("That did not work.", [str(error)], failed=True)
    except Exception as error:  # a fault of ours, which the window must show all the same
        advice = f"{error!r}\nPlease report it, with the text below."
        outcome = Outcome("An unexpected error.", [advice], traceback.format_exc(), failed=True)
    window.send(outcome=asdict(outcome))


if __name__ == "__main__":
    main()
