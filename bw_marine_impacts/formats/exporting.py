"""Choosing methods and a format, and writing the files."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from .._files import write_files
from .._text import Readable, counted, fold, some, suggest
from ..catalogue import Catalogue
from ..catalogue.linking import Link
from ..catalogue.methods import Method
from ..diagnostics import Diagnosed, Diagnostic
from ..errors import InputError
from . import FORMATS
from .contents import Contents
from .targets import links_for

_WITHOUT_METHODS = ("bw2package-flows", "national-fleets")


@dataclass(frozen=True, repr=False)
class ExportReport(Diagnosed, Readable):
    """The files that were written, and the methods in them.

    Attributes:
        files: The paths of the files.
        methods: The names of the methods; none for a format that holds no methods.
        diagnostics: What the format could not carry, and what to mind when you import it.
    """

    files: list[Path]
    methods: list[tuple[str, str, str]]
    diagnostics: list[Diagnostic]

    def __str__(self) -> str:
        what = counted(len(self.methods), "method") if self.methods else "the flows"
        return f"Wrote {what} to {some([str(path) for path in self.files], 3)}."


def _select(methods: Sequence[Method], wanted: Sequence[str | Sequence[str]]) -> list[Method]:
    """The methods that are named by category, indicator or in full; all if none is named."""
    chosen = set()
    for name in wanted:
        text = name if isinstance(name, str) else "::".join(name)
        fits = {
            method.name
            for method in methods
            for parts in (method.name, method.name[1:], method.name[1:2], method.name[2:])
            if fold(text) == fold("".join(parts))
        }
        if not fits:
            names = [part for method in methods for part in method.name[1:]]
            raise InputError(
                f"There is no category or indicator {text!r}. {suggest(text, names, 2)}"
            )
        chosen |= fits
    return [method for method in methods if method.name in chosen or not wanted]


def write_export(
    file_format: str,
    path: Path,
    catalogue: Catalogue,
    links: list[Link] | None,
    wanted: Sequence[str | Sequence[str]],
    force: bool,
) -> ExportReport:
    """Make all files in memory, and then write them.

    Args:
        file_format: A key of `FORMATS`.
        path: The file or folder to write.
        catalogue: The methods and flows, with any own definitions.
        links: The flows of a project that the factors go on; None for the target tool's own.
        wanted: Categories or indicators to export; all if it is empty.
        force: Whether to replace existing files.

    Returns:
        The files and methods that were written.
    """
    links = links_for(catalogue, file_format, links)
    contents = Contents(path, catalogue, _select(catalogue.methods, wanted), links)
    module, function = FORMATS[file_format].split(".")
    files = getattr(import_module(f"{__package__}.{module}"), function)(contents)
    write_files(files, force)
    names = [] if file_format in _WITHOUT_METHODS else [m.name for m in contents.methods]
    return ExportReport(list(files), names, contents.diagnostics)
