"""The public functions for a Brightway project. Each imports what it needs when called."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from .._text import choose
from .._types import Database, FilePath, Importer, MethodNames, TableSource, method_list
from ..formats import FORMATS
from ..project.current import catalogue_in_use, in_project
from ..tables.options import ReadOptions

if TYPE_CHECKING:
    from ..formats.exporting import ExportReport
    from ..project.adding_sound.sound_report import SoundReport
    from ..project.importing.importers import LinkReport
    from ..project.outcomes import InstallReport, Status, UninstallReport
    from ..registers.register import Register


def install(
    *,
    regions: TableSource | None = None,
    sites: TableSource | None = None,
    noise_factors: TableSource | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> InstallReport:
    """Add the flows and methods to the current project, or bring them up to date.

    Run it again after importing a database. It changes no id, and edits none of your databases.

    Args:
        regions: A table of your own seas and species. A table is a path to a CSV or XLSX file, a
            DataFrame, or a list of dicts. Regions with outlines may also be GeoJSON: a path, a
            dict or a GeoDataFrame. The project keeps these definitions.
        sites: A table of your own places where sound is heard.
        noise_factors: A table of factors that replace the built-in ones.
        sheet: The sheet to read, if a workbook has several that fit.
        decimal: ``point`` or ``comma``, if a table's numbers are ambiguous.
        encoding: That of a text file which is not UTF-8, such as ``gbk`` or ``cp1251``.

    Returns:
        What was added, which of the project's flows got factors, and the diagnostics: doubts about
        your tables, and all that `status` would now find.

    Raises:
        TableError: If a table has mistakes. Nothing is changed.
        ProjectError: If new definitions would change or drop flows that are in use.
    """
    from ..project.installing import steps as installing

    options = ReadOptions(sheet, decimal, encoding=encoding)
    with in_project(None):
        return installing.install(regions, sites, noise_factors, options)


def status() -> Status:
    """Check the current project for anything that would give a zero or a double count.

    It looks at our flows and methods, the exchanges that use them, and the databases, formulas and
    calculation set-ups that an LCA depends on. It changes nothing.

    Returns:
        What is installed, and the problems and notes, each with its remedy.
    """
    from ..project.installing import checking

    with in_project(None):
        return checking.status()


def uninstall() -> UninstallReport:
    """Remove our flows and methods from the current project, and your own definitions.

    The methods are also taken out of calculation set-ups.

    Returns:
        How many flows and methods were removed.

    Raises:
        ProjectError: While an activity, a method or a normalisation uses our flows.
    """
    from ..project.installing import steps as installing

    with in_project(None):
        return installing.uninstall()


def export(
    format: str,
    out: FilePath,
    *,
    project: str | None = None,
    methods: MethodNames = (),
    force: bool = False,
) -> ExportReport:
    """Write the methods for another tool.

    Args:
        format: ``csv``, ``xlsx``, ``json``, ``bw2io``, ``bw2package``, ``bw2package-flows``,
            ``activity-browser``, ``simapro`` or ``openlca``. Or ``national-fleets``, which
            holds no methods: a workbook with the sound and piling of each country's wind power.
        out: A file; a folder for ``bw2io``, and for ``csv`` unless it ends in .csv.
        project: Export the factors as linked in this project, with its own definitions. Without
            one, gases get the target tool's names.
        methods: Categories or indicators to export; all by default.
        force: Replace existing files.

    Returns:
        The files and the methods in them, and what the format could not carry.
    """
    from ..catalogue import built_in
    from ..formats.exporting import write_export

    file_format = choose(format, FORMATS, "format")
    if project is None:
        catalogue, links = built_in(), None
    else:
        from ..project.project_flows import inspect

        with in_project(project):
            catalogue = catalogue_in_use()
            links = inspect(catalogue).links
    return write_export(
        file_format, Path(out).expanduser(), catalogue, links, method_list(methods), force
    )


def link(importer: Importer) -> LinkReport:
    """Link the exchanges of a bw2io Excel or CSV importer to our flows, by their names.

    Call it before ``write_database``. Case and punctuation do not matter. An exchange with
    another unit or type than its flow has is not linked.

    Args:
        importer: A bw2io importer of an inventory or of factors. Its ``data`` is changed in place.

    Returns:
        How many exchanges were linked, and the nearest of our flows for each that looks misspelt.
        Print it, or read its ``warnings``.

    Raises:
        ProjectError: If the project lacks our flows. Run `install` first.
    """
    from ..project.importing import importers

    with in_project(None):
        return importers.link(importer)


def add_sound(
    database: str | Database,
    *,
    rules: TableSource | None = None,
    dry_run: bool = False,
    undo: bool = False,
    generic: bool = False,
    fleet: TableSource | Register | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> SoundReport:
    """Add sound to the lorries, cars, trains, diggers and wind turbines of a database.

    Activities are found by their names. Wind electricity gets the turbines' sound of its own
    country's fleet and, if its name says "offshore", that fleet's piling. A subdivision takes its
    country's fleet. A larger region takes the mean of its countries by output, and any other
    location the mean of all. Transport and gases are not added, since the database has its own.

    Markets, mixes, saved farms and activities that have sound already are skipped, so nothing
    counts twice. An interrupted run leaves all of the new exchanges or none.

    Args:
        database: Its name in the current project. This also runs `install`.
        rules: A table of your own rules, which come before the built-in ones. A rule for
            turbines gives its one turbine, and no piling.
        dry_run: Only report what would change.
        undo: Remove what earlier runs added.
        generic: Give all wind electricity the sound of one turbine and no piling, as 0.2.0 did.
        fleet: Your own farm table or register, as `compare` takes it. Its farms replace the
            built-in fleet of their country, on land and at sea apart.
        sheet: See `install`.
        decimal: See `install`.
        encoding: See `install`.

    Returns:
        The activities that were changed and skipped, and the diagnostics.
    """
    from ..project.adding_sound import steps as adding_sound

    options = ReadOptions(sheet, decimal, encoding=encoding)
    with in_project(None):
        name = getattr(database, "name", str(database))
        if undo:
            return adding_sound.remove_sound(name, dry_run)
        return adding_sound.add_sound(name, rules, fleet, options, generic=generic, dry_run=dry_run)
