"""What has to be decided before Brightway is imported, since that creates its data folder."""

import io
import logging
import os
import sys
import tempfile
import uuid
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout

from ..catalogue import Catalogue, built_in

logger = logging.getLogger(__name__)


class _Chatter(io.TextIOBase):
    """Takes the place of the terminal, and passes Brightway's messages to the log."""

    def write(self, text: str) -> int:
        if text.strip():
            logger.debug(text.strip())
        return len(text)


@contextmanager
def quiet() -> Iterator[None]:
    """Keep Brightway from printing."""
    with redirect_stdout(_Chatter()), redirect_stderr(_Chatter()):
        yield


@contextmanager
def quiet_import() -> Iterator[None]:
    """As `quiet`, and without the advice on solvers that importing bw2calc gives."""
    with quiet(), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield


def catalogue_in_use() -> Catalogue:
    """With the current project's own definitions, if this process uses Brightway at all."""
    if "bw2data" not in sys.modules:
        return built_in()
    from .own_definitions import load_catalogue

    return load_catalogue()


@contextmanager
def temporary_project() -> Iterator[None]:
    """Work in a new project that is gone afterwards. This is for a process that then ends."""
    with tempfile.TemporaryDirectory(prefix="bw-marine-", ignore_cleanup_errors=True) as folder:
        if "bw2data" not in sys.modules:
            os.environ["BRIGHTWAY2_DIR"] = folder
        from .project import delete_project, opened

        name = f"bw-marine demo {uuid.uuid4().hex}"
        try:
            with opened(name, create=True):
                yield
        finally:
            delete_project(name)
