"""Rules that give sound to activities by their names."""

import fnmatch
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, ClassVar, NamedTuple

from ... import data
from ..._types import TableSource
from ...catalogue import Catalogue
from ...catalogue.activity_names import gross_weight_t, measure, plain_name, readings
from ...catalogue.flows import Flow
from ...diagnostics import Diagnostic
from ...diagnostics import adding_sound as kinds
from ...farms.emissions import sound_flows
from ...models import sound_sources
from ...models._arrays import Array
from ...models.acoustics import sound_energy_j
from ...models.human_noise import ANY_TIME, TIMES
from ...tables.options import ReadOptions
from ...tables.reader import read_table
from ...tables.rows import Conflict, Row, column

UNITS_OF = {
    "lorry": ("tkm", "km"),
    "car": ("km", "pkm"),
    "freight train": ("tkm",),
    "excavation": ("m3",),
    "turbines": ("kWh",),
}
_CELLS_OF = {
    "lorry": ("vehicle", "speed_kmh", "load_t"),
    "car": ("vehicle", "speed_kmh", "passengers"),
    "freight train": ("brakes", "load_t"),
    "excavation": (),
    "turbines": ("sound_power_dba", "capacity_mw"),
}
# The cell that turns a road vehicle's kilometre into such a unit.
_CARRIED = {("lorry", "tkm"): "load_t", ("car", "pkm"): "passengers"}
_ANYWHERE = "unspecified"
# The longer words that a built-in pattern's word also stands for, beside its plural.
_COMPOUNDS = {"wind": "power|farm|park|mill|turbine|energy", "rail": "way|road"}
_LETTER = r"[^\W\d_]"
_OFFSHORE = re.compile(r"(?<![^\W_])off[ -]?shore", re.I)
_MOST_LOAD_T = {"light": 2, "medium": 16, "heavy": 60}
_SPEEDS = (25, 125, "Is it in m/s?", "Is it the top speed, and not the usual one?")
_LOADS = (0.05, 120, "Is it a share of the capacity?", "Is it in kg, or for a whole train?")
_PEOPLE = (1, 80, "Is it a share of the seats?", "Is it a percentage of the seats?")
_LEVELS = (70, 125, "Is it the level that a neighbour hears?", "Is it for a whole farm?")
_SIZES = (0.001, 30, "Is it in GW?", "Is it in kW, or for a whole farm?")


class AddedSound(NamedTuple):
    """Amounts by flow, what was assumed for them, and the spread of each source that has one."""

    amounts: list[tuple[Flow, float]]
    basis: str
    spreads: Mapping[str, float] = {}


def is_at_sea(name: str) -> bool:
    """Whether the name of a wind activity says so."""
    return bool(_OFFSHORE.search(name))


class SoundRule(Row):
    """The sound of the activities whose names fit a pattern."""

    is_own: ClassVar[bool] = True

    activity: str = column("pattern for the name; * is any text", "", ..., max_length=300)
    source: str = column("what makes the sound", "", ...)
    vehicle: str | None = column("default heavy for a lorry, light for a car")
    speed_kmh: float | None = column(
        "default 80 for a lorry, 70 for a car", "km/h", plausible=_SPEEDS, ge=20, le=130
    )
    load_t: float | None = column(
        "mean load of a lorry or a wagon", "t", plausible=_LOADS, gt=0, le=500
    )
    passengers: float | None = column(
        "mean number of people in a car", "", plausible=_PEOPLE, gt=0, le=100
    )
    brakes: str | None = column("of a wagon; default composite")
    sound_power_dba: float | None = column(
        "of one turbine", "dB(A)", plausible=_LEVELS, ge=0, le=200
    )
    capacity_mw: float | None = column("of one turbine", "MW", plausible=_SIZES, gt=0, le=100)
    place: str | None = column("default unspecified")
    time: str | None = column("default unspecified time")

    @classmethod
    def conflicts(cls, values: Mapping[str, object]) -> Iterator[Conflict]:
        """A turbine needs its level and size."""
        if values.get("source") == "turbines":
            for name in ("sound_power_dba", "capacity_mw"):
                if name not in values:
                    yield name, "is empty, but a rule for turbines needs it. Fill it in."

    def for_name(self, name: str) -> "SoundRule":
        """The rule as it holds for an activity of this name."""
        return self

    def pattern(self) -> str:
        """The regular expression for a plain name. Only * is special, since [ and ? are common."""
        return fnmatch.translate(re.sub(r"([\[?])", r"[\1]", plain_name(self.activity)))

    def _joules(self, unit: str, carried: float) -> tuple[Array, str]:
        """The sound of one unit of the product, by octave, and what was assumed for it."""
        if self.source == "turbines":
            level_dba, capacity_mw = self.sound_power_dba or 0, self.capacity_mw or 1
            level_db = sound_sources.turbine_spectrum_db(level_dba)
            basis = f"{level_dba:g} dB(A) for {capacity_mw:g} MW, {self.place or _ANYWHERE}"
            return sound_energy_j(level_db, seconds=3.6 / capacity_mw), basis
        if self.source == "excavation":
            return sound_sources.excavation_j(1), "hydraulic digger"
        if self.source == "freight train":
            load_t = self.load_t or data.constant("wagon_load_t")
            brakes = self.brakes or "composite"
            basis = f"{brakes} brakes, {load_t:g} t a wagon"
            return sound_sources.rail_j_per_tkm(brakes, load_t), basis
        vehicle = self.vehicle or ("heavy" if self.source == "lorry" else "light")
        speed_kmh = self.speed_kmh or data.constant(f"{self.source}_speed_kmh")
        load = {"km": "", "tkm": f", load of {carried:g} t", "pkm": f", {carried:g} people"}[unit]
        joules = sound_sources.road_j_per_km(vehicle, speed_kmh) / carried
        return joules, f"{vehicle} vehicle, {speed_kmh:g} km/h{load}"

    def sound(self, amount: float, unit: str) -> AddedSound | str:
        """The sound of an amount of the activity's product, or the reason why there is none."""
        name, multiple = measure(unit)
        if name not in UNITS_OF[self.source]:
            return f"its unit is {unit!r}, and not {' or '.join(UNITS_OF[self.source])}"
        needed = _CARRIED.get((self.source, name))
        if not (carried := getattr(self, needed) if needed else 1):
            return f"its unit is {unit!r}, which needs a rule of your own with {needed}"
        joules, basis = self._joules(name, carried)
        time, place = self.time or ANY_TIME, self.place or _ANYWHERE
        return AddedSound(sound_flows(joules * amount * multiple, time, place), basis)


class _BuiltInRule(SoundRule):
    """A rule that reads a lorry's size, and whether a turbine is at sea, from the name."""

    is_own: ClassVar[bool] = False

    gross_weight_t: float | None = column("of a lorry whose name states none", "t", gt=0)

    def pattern(self) -> str:
        """Its words are whole words: "winding" is not wind, nor "vanadium" a van."""

        def whole(word: re.Match[str]) -> str:
            return f"(?<!{_LETTER}){word[0]}(?:{_COMPOUNDS.get(word[0], '')})?s?(?!{_LETTER})"

        parts = map(re.escape, plain_name(self.activity).split("*"))
        return ".*".join(re.sub(f"{_LETTER}+", whole, part) for part in parts) + r"\Z"

    def for_name(self, name: str) -> SoundRule:
        if self.source == "turbines" and is_at_sea(name):
            return self.model_copy(update={"place": "offshore"})
        if self.gross_weight_t is None:
            return self
        weight_t = gross_weight_t(name) or self.gross_weight_t
        size = next(row for row in data.rows("lorry-classes") if weight_t <= float(row["up_to_t"]))
        return self.model_copy(update={"vehicle": size["vehicle"], "load_t": float(size["load_t"])})


class Rules:
    """Rules in order of precedence, the user's first, and doubts about the user's table."""

    def __init__(self, rules: list[SoundRule], diagnostics: list[Diagnostic]) -> None:
        self.diagnostics = diagnostics
        self._patterns = [(re.compile(rule.pattern()), rule) for rule in rules]
        self._found: dict[str, SoundRule | None] = {}

    def find(self, name: str) -> SoundRule | None:
        """The first rule that fits an activity, or the product of a market."""
        if name not in self._found:
            names = readings(name)
            fits = (rule for pattern, rule in self._patterns if any(map(pattern.match, names)))
            self._found[name] = next((rule.for_name(name) for rule in fits), None)
        return self._found[name]

    def idle(self, names: Iterable[str]) -> list[Diagnostic]:
        """The user's rules that apply to none of these activities."""
        used = {id(self.find(name)) for name in names}  # of two equal rules, the second is idle
        idle = (rule for _, rule in self._patterns if rule.is_own and id(rule) not in used)
        return [kinds.RULE_IDLE(pattern=rule.activity) for rule in idle]


def _doubts(origin: str, cells: Mapping[int, Mapping[str, Any]]) -> Iterator[Diagnostic]:
    """Cells that do not suit their row's source or vehicle."""
    optional = {name for names in _CELLS_OF.values() for name in names}
    for number, row in cells.items():
        source, vehicle = row["source"], row.get("vehicle", "heavy")
        where: dict[str, Any] = {"origin": origin, "row": number, "rows": [number]}
        for name in row:
            if name in optional and name not in _CELLS_OF[source]:
                yield kinds.RULE_CELL_UNUSED(**where, column=name, source=source)
        if source == "lorry" and _MOST_LOAD_T[vehicle] < row.get("load_t", 0) <= _LOADS[1]:
            yield kinds.RULE_OVERLOADED(**where, load_t=row["load_t"], vehicle=vehicle)


def read_rules(own: TableSource | None, catalogue: Catalogue, options: ReadOptions) -> Rules:
    """The user's rules, if any, and then the built-in ones."""
    choices = {
        "source": list(UNITS_OF),
        "vehicle": sound_sources.VEHICLES,
        "brakes": sound_sources.BRAKES,
        "place": catalogue.places,
        "time": TIMES,
    }
    theirs, doubts = [], []
    if own is not None:
        table = read_table(own, SoundRule, options, choices)
        theirs, doubts = table.rows, [*table.diagnostics, *_doubts(table.origin, table.cells)]
    rules = [*theirs, *read_table(data.rows("sound-rules"), _BuiltInRule, None, choices).rows]
    return Rules(rules, doubts)
