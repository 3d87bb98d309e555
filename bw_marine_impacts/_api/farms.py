"""The public functions for scoring farms. Each imports what it needs when called."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .._types import (
    Activities,
    MethodNames,
    Progress,
    TableSource,
    method_list,
    no_progress,
)
from ..project.current import catalogue_in_use, in_project
from ..tables.options import ReadOptions

if TYPE_CHECKING:
    from ..assessment.result import PilingAssessment
    from ..comparison.result import Comparison
    from ..registers.register import Register


def compare(
    farms: TableSource | Register | Activities,
    *,
    project: str | None = None,
    methods: MethodNames = (),
    save: str | None = None,
    samples: int = 0,
    seed: int | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    progress: Progress | None = None,
    estimate: bool | None = None,
    materials: TableSource | None = None,
    ignore_unknown: bool = False,
    response: str | None = None,
    encoding: str | None = None,
) -> Comparison:
    """Score farms per kWh, or Brightway activities per unit, in all our methods.

    Args:
        farms: A farm table as a path, a DataFrame, or a list of `Farm` or dicts; a public
            register, or what `read_register` gave; or a list of activities or of their keys.
        project: The project for activities, other methods, own definitions and saving. By default
            the current one. A plain table needs none.
        methods: Other methods of the project, as tuples or as "part::part::part".
        save: A database in which to write the farms as activities. This also runs `install`.
        samples: How many Monte Carlo samples to draw.
        seed: Makes the samples repeatable.
        sheet: The sheet to read, if a workbook has several that fit.
        decimal: ``point`` or ``comma``, if a table's numbers are ambiguous.
        progress: Called with the name of a step, the work done in it, and its total.
        estimate: Whether to estimate what a row leaves empty. By default, rows with coordinates.
        materials: A table of your own gas factors for materials and fuels, or of activities of
            the project to buy them from.
        ignore_unknown: Leave out columns that a farm table does not have, with a warning.
        response: What porpoises respond to in rows that type none: ``unweighted`` or ``weighted``
            sound. By default the scores are unweighted, as published, and samples take either.
        encoding: That of a text file which is not UTF-8, such as ``gbk`` or ``cp1251``.

    Returns:
        The scores, with their contributions, intervals, diagnostics and views.

    Raises:
        InputError: An argument or the table cannot be used. Nothing was written.
        ProjectError: The project does not allow what was asked.

    References:
        Cucurachi et al. (2012), Middel & Verones (2017) and Bach et al. (2016), for the three
        categories. The manual's pages on the methods give each in full.
    """
    from ..comparison import steps
    from ..comparison.request import Request
    from ..comparison.result import Comparison
    from ..farms.inputs import PilingChoices
    from ..farms.table.reading import Reading
    from ..uncertainty import SampleRequest

    request = Request(
        project=project,
        methods=method_list(methods),
        save=save,
        choices=PilingChoices(response=response),
        sampling=SampleRequest(samples or 0, seed),
        reading=Reading(ReadOptions(sheet, decimal, ignore_unknown, encoding=encoding), estimate),
        materials=materials,
        progress=progress or no_progress,
    )
    return Comparison(steps.compare(farms, request))


def piling(
    farms: TableSource | Register,
    *,
    project: str | None = None,
    propagation: str | None = None,
    alpha_db_per_km: float | None = None,
    measurements: TableSource | None = None,
    threshold_db: float | None = None,
    seal_threshold_db: float | None = None,
    dose_response: TableSource | None = None,
    seal_density: float | None = None,
    disturbance_hours: int = 24,
    vulnerable: float | None = None,
    strikes: TableSource | None = None,
    frequency_khz: float | None = None,
    spectrum: TableSource | None = None,
    limit_db: float | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    wind_m_s: float | None = None,
    receiver_depth_m: float | None = None,
    seabed: str | None = None,
    estimate: bool | None = None,
    ignore_unknown: bool = False,
    progress: Progress | None = None,
    response: str | None = None,
    samples: int | None = 0,
    seed: int | None = None,
    encoding: str | None = None,
) -> PilingAssessment:
    """Take piling through the six stages of Heinis & de Jong (2015), for porpoises and seals.

    Args:
        farms: A farm table or a register, as for `compare`. Only ``name`` and the columns of the
            site and the piling matter.
        project: The project that has your own regions; by default the current one, if any.
        propagation: The law for rows that name none. By default damped cylindrical if
            ``alpha_db_per_km`` or ``measurements`` is given; else normal modes for a row with
            coordinates or a depth; else spherical.
        alpha_db_per_km: Damping for rows that give none; 1.2 by default. [dB/km]
        measurements: A table of ``distance_m`` and ``sel_db``, to which alpha is fitted.
        threshold_db: Disturbance threshold of porpoises; 140 by default. [dB re 1 µPa²·s]
        seal_threshold_db: That of seals, M-weighted; 145 by default. [dB re 1 µPa²·s]
        dose_response: A table of ``sel_db``, ``response_percent`` and optionally ``animals``.
        seal_density: The density of seals. It is built in for the US east coast only. [per km²]
        disturbance_hours: How long a day of piling disturbs: 8, 24 or 48. [h]
        vulnerable: Porpoises that can be exposed; 30,000 by default.
        strikes: A table of ``strikes``, ``energy_percent`` and ``interval_s`` for one pile.
        frequency_khz: The one frequency at which to weight. By default 2 under a spreading law;
            normal modes weight the spectrum that reaches the animal. [kHz]
        spectrum: Instead, a table of ``frequency_hz`` and ``level_db``: the bands at the pile.
        limit_db: The limit at 750 m; 160 by default. [dB re 1 µPa²·s]
        sheet: The sheet to read, if a workbook has several that fit.
        decimal: ``point`` or ``comma``, if a table's numbers are ambiguous.
        wind_m_s: For normal modes, the wind at 10 m during piling. By default areas are the mean
            of those in a calm and in 6.5 m/s, and hearing is judged in 6.5 m/s. [m/s]
        receiver_depth_m: For normal modes, how far below the surface disturbance is judged. By
            default 1 m above the bed. [m]
        seabed: For normal modes, that of rows that name none; medium sand by default.
        estimate: Whether to estimate what a row leaves empty. By default, rows with coordinates.
        ignore_unknown: Leave out columns that a farm table does not have, with a warning.
        progress: Called with the name of a step, the work done in it, and its total.
        response: What porpoises respond to in rows that type none: ``unweighted`` or ``weighted``
            sound. By default the results are unweighted, as published, and samples take either.
        samples: How many Monte Carlo samples to draw. They are those of `compare`. None draws 500
            for up to 50 farms, with a fixed seed.
        seed: Makes the samples repeatable.
        encoding: That of a text file which is not UTF-8, such as ``gbk`` or ``cp1251``.

    Returns:
        The levels, areas, animals and hearing distances of each row, and their total.

    Raises:
        InputError: An argument or a table cannot be used, or no row has piling.

    References:
        Heinis & de Jong (2015), TNO report R10335, chapters 2 and 3.
    """
    from ..assessment.result import PilingAssessment
    from ..assessment.settings import settings_of
    from ..assessment.steps import assess
    from ..farms.table.reading import Reading
    from ..uncertainty import SampleRequest

    settings = settings_of(
        ReadOptions(None, decimal, encoding=encoding),
        propagation=propagation,
        alpha_db_per_km=alpha_db_per_km,
        measurements=measurements,
        threshold_db=threshold_db,
        seal_threshold_db=seal_threshold_db,
        dose_response=dose_response,
        seal_density=seal_density,
        disturbance_hours=disturbance_hours,
        vulnerable=vulnerable,
        strikes=strikes,
        frequency_khz=frequency_khz,
        spectrum=spectrum,
        limit_db=limit_db,
        wind_m_s=wind_m_s,
        receiver_depth_m=receiver_depth_m,
        seabed=seabed,
        response=response,
    )
    with in_project(project, needed=False):
        catalogue = catalogue_in_use()
    reading = Reading(ReadOptions(sheet, decimal, ignore_unknown, encoding=encoding), estimate)
    return PilingAssessment(
        assess(
            farms,
            catalogue,
            settings,
            reading,
            SampleRequest(samples, seed),
            progress or no_progress,
        )
    )
