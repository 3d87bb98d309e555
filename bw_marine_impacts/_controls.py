"""What messages call the commands and options that a user also meets in Activity Browser."""

from dataclasses import dataclass


@dataclass
class Controls:
    """Their names on the command line. The plugin puts those of its menu and forms in their place.

    A message takes a name as it is made, so never keep one in a constant. In the wording of a
    `Kind`, write ``{controls.decimal}``.
    """

    install: str = "`bw-marine install`"
    add_sound: str = "`bw-marine add-sound`"
    remove_sound: str = "`bw-marine add-sound --undo`"
    save_farms: str = "`compare --save`"
    country: str = "--country"
    crs: str = "--crs"
    decimal: str = "--decimal"
    encoding: str = "--encoding"
    estimate: str = "--estimate"
    fleet: str = "--fleet"
    generic: str = "--generic"
    ignore_unknown: str = "--ignore-unknown"
    mapping: str = "--mapping"
    materials: str = "--materials"
    rules: str = "--rules"
    sheet: str = "--sheet"
    status: str = "--status"


controls = Controls()
