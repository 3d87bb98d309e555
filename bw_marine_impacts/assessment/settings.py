"""The planner's choices for `piling`: checked, and put into words."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from .._text import choose
from .._types import TableSource
from ..data import constant
from ..diagnostics import Diagnostic
from ..errors import InputError
from ..farms.inputs import PilingChoices
from ..models._arrays import Array
from ..models.animals.weighted_response import UNWEIGHTED, WEIGHTED
from ..models.hearing import Phase, soft_start
from ..models.spreading import DAMPED, LAWS, SPHERICAL, fit_alpha
from ..models.water.seabed import MEDIUM_SAND, SEABEDS
from ..models.water.strike_spectrum import in_third_octaves
from ..models.water.waveguide import Receiver
from ..tables.options import ReadOptions
from ..tables.reader import check_arguments, read_table, repeats
from ..underwater import Conditions
from . import option_tables
from .option_tables import ANIMALS, Band, CurvePoint, Measurement, OptionNumbers, Strikes

HOURS = (8, 24, 48)
_PHASES_SHOWN = 8

Curve = tuple[list[float], list[float]]
"""Rising levels in dB, and the share of the animals that responds to each."""


@dataclass(frozen=True)
class Settings:
    """The keyword arguments of `piling`, checked.

    Attributes:
        numbers: Those that are numbers.
        choices: Those that fill the empty cells of rows.
        hours: How long a day of piling disturbs.
        curves: The planner's dose-response curves, by animals.
        bands: The planner's spectrum, if there is one.
        strikes: The planner's phases of driving a pile, if there are any.
        fit: What `fit_alpha` made of the planner's measurements, if there are any.
        for_modes_only: The names of the choices made that no spreading law can follow.
        diagnostics: The doubts about all these.
    """

    numbers: OptionNumbers
    choices: PilingChoices
    hours: int
    curves: dict[str, Curve]
    bands: list[Band]
    strikes: list[Strikes]
    fit: tuple[float, float, float] | None
    for_modes_only: list[str]
    diagnostics: Sequence[Diagnostic]

    @cached_property
    def phases(self) -> tuple[Phase, ...]:
        """The strikes on one pile."""
        own = (Phase(row.strikes, row.energy_percent, row.interval_s) for row in self.strikes)
        return tuple(own) or soft_start()

    @cached_property
    def conditions(self) -> Conditions:
        """Those of normal modes."""
        found, numbers = Conditions(), self.numbers
        if numbers.wind_m_s is not None:
            found = replace(found, winds_m_s=(numbers.wind_m_s,))
        if numbers.receiver_depth_m is not None:
            found = replace(found, receiver=Receiver(below_surface_m=numbers.receiver_depth_m))
        if self.bands:
            bands = [x.frequency_hz for x in self.bands], [x.level_db for x in self.bands]
            found = replace(found, spectrum=in_third_octaves(*bands))
        return found

    @property
    def weighted_at(self) -> tuple[list[float], list[float]]:
        """The frequencies in kHz at which a spreading law is weighted, and their levels."""
        if self.bands:
            return [x.frequency_hz / 1000 for x in self.bands], [x.level_db for x in self.bands]
        return [self.numbers.frequency_khz or constant("weighting_frequency_khz")], [0.0]

    def in_words(self, by_modes: Array) -> dict[str, str]:
        """List them for the report, given the rows whose sound travels by normal modes."""
        words = {}
        if self.fit:
            alpha, level_db, residual_db = self.fit
            words["fit to the measurements"] = (
                f"alpha {alpha:.3g} dB/km, residual {residual_db:.2g} dB; their level at 750 m is "
                f"{level_db:.1f} dB, but each row keeps its own"
            )
        weighting = "your spectrum" if self.bands else f"at {self.weighted_at[0][0]:g} kHz"
        if by_modes.any() and not self.numbers.frequency_khz:
            by_law = "" if by_modes.all() else f"; under a spreading law, {weighting}"
            weighting = f"of the spectrum that reaches the animal{by_law}"
        ramp = [f"{each.strikes} at {each.energy_percent:g} %" for each in self.phases]
        ramp[_PHASES_SHOWN:] = ["..."] if ramp[_PHASES_SHOWN:] else []
        return {
            **words,
            **{f"response of {animals}": "your dose-response curve" for animals in self.curves},
            "disturbance per piling day": f"{self.hours:g} hours",
            "vulnerable porpoises": f"{self.numbers.vulnerable:,.0f}",
            "limit at 750 m": f"{self.numbers.limit_db:g} dB",
            "weighting": weighting,
            "strikes": ", ".join(ramp) + ("" if self.strikes else " (assumed)"),
            **(self._modes_in_words() if by_modes.any() else {}),
        }

    def _modes_in_words(self) -> dict[str, str]:
        *calm, wind_m_s = self.conditions.winds_m_s
        both = " for hearing, which a calm would lengthen; areas are the mean of both"
        assumed = (
            f"highest at {constant('spectrum_peak_hz'):g} Hz, and "
            f"{constant('spectrum_slope_db_per_octave'):g} dB an octave less to each side (assumed)"
        )
        judged = f"{constant('receiver_clearance_m'):g} m above the bed"
        if depth_m := self.numbers.receiver_depth_m:
            judged = f"{depth_m:g} m below the surface, or near the bed where that is shallower"
        response = self.choices.response or UNWEIGHTED
        return {
            "spectrum at the pile": "your spectrum" if self.bands else assumed,
            "wind": f"{wind_m_s:g} m/s{both if calm else ''}",
            "criterion for porpoises": f"{response}, unless a row types its response",
            "disturbance is judged": judged,
        }


def _law(propagation: str | None, alpha: float | None) -> str | None:
    """The law for rows that name none."""
    if not propagation:
        return DAMPED if alpha else None
    law = choose(propagation, LAWS, "spreading law")
    if alpha and law != DAMPED:
        which = "Spherical spreading has" if law == SPHERICAL else "Normal modes have"
        raise InputError(f"{which} no alpha. Leave out one of the two.")
    return law


def _curves(points: list[CurvePoint]) -> dict[str, Curve]:
    curves: dict[str, Curve] = {}
    for point in sorted(points, key=lambda point: point.sel_db):
        levels_db, shares = curves.setdefault(point.animals, ([], []))
        levels_db.append(point.sel_db)
        shares.append(point.response_percent / 100)
    return curves


def _unweighted(choices: PilingChoices) -> PilingChoices:
    """For a planner's own threshold or curve of porpoises, whose levels are unweighted."""
    if choices.response == WEIGHTED:
        raise InputError(
            "The weighted response has its own threshold. Leave it out, or leave out "
            "threshold_db and the porpoises' dose_response."
        )
    return replace(choices, response=UNWEIGHTED)


def settings_of(
    reading: ReadOptions,
    *,
    propagation: str | None = None,
    seabed: str | None = None,
    response: str | None = None,
    disturbance_hours: int = 24,
    measurements: TableSource | None = None,
    dose_response: TableSource | None = None,
    spectrum: TableSource | None = None,
    strikes: TableSource | None = None,
    **given_numbers: float | None,
) -> Settings:
    """Check the keyword arguments of `piling`, and read the tables among them."""
    checked = check_arguments("piling", OptionNumbers, given_numbers)
    numbers, found = checked.rows[0], list(checked.diagnostics)
    if numbers.alpha_db_per_km and measurements is not None:
        raise InputError("Give alpha_db_per_km or measurements, not both.")
    if numbers.frequency_khz and spectrum is not None:
        raise InputError("Give frequency_khz or spectrum, not both.")
    if disturbance_hours not in HOURS:
        raise InputError("disturbance_hours must be 8, 24 or 48, the cases that the report has.")

    def read(source: TableSource | None, model: Any, check: Any = None) -> list[Any]:
        if source is None:
            return []
        table = read_table(source, model, reading, {"animals": ANIMALS}, check)
        found.extend(table.diagnostics)
        if model is Band:
            found.extend(option_tables.doubt_spectrum(table))
        return table.rows

    alpha, fit = numbers.alpha_db_per_km, None
    if points := read(measurements, Measurement):
        fit = fit_alpha([x.distance_m / 1000 for x in points], [x.sel_db for x in points])
        alpha = fit[0]
    curves = _curves(read(dose_response, CurvePoint, option_tables.check_curves))
    bands = read(spectrum, Band, lambda rows: repeats(rows, "frequency_hz"))
    phases = read(strikes, Strikes, option_tables.check_strikes)

    bed = choose(seabed or MEDIUM_SAND, SEABEDS, "seabed")
    choices = PilingChoices(_law(propagation, alpha), alpha, bed, response)
    if numbers.threshold_db or "porpoises" in curves:
        choices = _unweighted(choices)
    given = {**numbers.filled(), "seabed": seabed}
    for_modes = [x for x in ("wind_m_s", "receiver_depth_m", "seabed") if given.get(x) is not None]
    return Settings(
        numbers, choices, disturbance_hours, curves, bands, phases, fit, for_modes, found
    )
