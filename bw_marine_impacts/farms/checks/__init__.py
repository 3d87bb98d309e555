"""What to know of a plain run before publishing it. Calculations never warn: these functions do."""

from .input_checks import check_farms, check_piling, piling_refusals
from .sound_checks import check_sound, check_species, percentages, sound_refusals

__all__ = [
    "check_farms",
    "check_piling",
    "check_sound",
    "check_species",
    "percentages",
    "piling_refusals",
    "sound_refusals",
]
