"""What a job tells the window, in the window's words."""

from dataclasses import dataclass, field

from .._controls import Controls, controls

MENU = "Marine Impacts"
_OF_THE_WINDOW = Controls(
    install=f"{MENU} > Install",
    add_sound=f"{MENU} > Add sound",
    remove_sound=f"{MENU} > Remove added sound",
    save_farms=f"{MENU} > Compare",
    country="“Country”",
    crs="“Coordinate system”",
    decimal="“Decimal mark”",
    encoding="“Encoding”",
    estimate="“Estimates”",
    fleet="“Fleet”",
    generic="“Generic”",
    ignore_unknown="“Leave out unknown columns”",
    mapping="“Mapping”",
    materials="“Materials”",
    rules="“Rules”",
    sheet="“Sheet”",
    status="“Status”",
)


def name_the_window_controls() -> None:
    """Have all later messages of this process name the menu and its forms, not the command."""
    vars(controls).update(vars(_OF_THE_WINDOW))


@dataclass
class Outcome:
    """The end of a job.

    Attributes:
        notes: Things that may be as intended.
        details: Text whose columns are aligned.
        failed: The headline is an error's title, and the warnings are its message.
        changes: How many exchanges a preview would add or remove.
        setup: A calculation set-up to open.
        report: The path of a page to open.
    """

    headline: str
    warnings: list[str] = field(default_factory=list)
    details: str = ""
    failed: bool = False
    notes: list[str] = field(default_factory=list)
    changes: int = 0
    setup: str = ""
    report: str = ""
