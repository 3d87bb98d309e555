"""From a turbine to its pile, from a pile to its hammer, and from a hammer to its sound."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from ...data import constant
from ...errors import InputError
from .._arrays import Array, floats, positive, to_db
from ..spreading import REFERENCE_KM, hammer_sel_750m_db
from .pile import pile_at
from .seabed import MEDIUM_SAND, Seabed, as_seabed
from .strike_spectrum import Spectrum, assumed_spectrum
from .waveguide import COLUMN


def monopile_diameter_m(turbine_mw: ArrayLike, depth_m: ArrayLike) -> Array:
    """Estimate a monopile's diameter from its turbine and the depth.

    D = 1.43 m × MW^0.364 × depth^0.293. It is our fit to the monopiles of eight farms, with a
    leave-one-out error of 11 %.

    Args:
        turbine_mw: Rated power of one turbine, above 0. [MW]
        depth_m: Depth of the water, above 0. [m]

    Returns:
        Outer diameter. [m]
    """
    power = positive(turbine_mw, "turbine_mw") ** constant("monopile_power_exponent")
    depth = positive(depth_m, "depth_m") ** constant("monopile_depth_exponent")
    return floats(constant("monopile_scale_m") * power * depth)


def hammer_energy_kj(pile_diameter_m: ArrayLike) -> Array:
    """Estimate the energy of one hammer strike from the pile's diameter.

    E = 800 kJ × (D / 4 m)^1.32. The power law is ours, through two cases of [1]: 800 kJ at 4 m, and
    2,000 kJ at 8 m. It ignores the soil.

    Args:
        pile_diameter_m: Outer diameter, above 0. [m]

    Returns:
        Energy of a strike, in the shape of the input. [kJ]

    References:
        [1] Heinis & de Jong (2015), section 3.1.2.
    """
    size = positive(pile_diameter_m, "pile_diameter_m") / constant("anchor_pile_m")
    return floats(constant("anchor_hammer_kj") * size ** constant("hammer_exponent"))


def _column_loss_db(depth_m: float, seabed: Seabed, range_m: float, spectrum: Spectrum) -> float:
    """Source level less the mean level over the water column, over a flat bed in a calm."""
    pile, shares = pile_at(depth_m, seabed, spectrum.frequency_hz), np.array(spectrum.share)
    heard = pile.over_flat_bed(np.array([range_m]), (0.0,), COLUMN, shares[:, None])
    return -float(to_db(heard.sum()))


@lru_cache(maxsize=4096)
def source_loss_750m_db(
    depth_m: float, seabed: str | Seabed = MEDIUM_SAND, spectrum: Spectrum | None = None
) -> float:
    """Find the broadband loss at 750 m, where limits apply, over a flat bed in calm weather.

    Args:
        depth_m: Depth of the water, above 0. [m]
        seabed: The sediment.
        spectrum: Bands at the source; `assumed_spectrum` by default.

    Returns:
        Source level less the mean level over the water column at 750 m. [dB re 1 m²]
    """
    spectrum = spectrum or assumed_spectrum()
    return _column_loss_db(depth_m, as_seabed(seabed), 1000 * REFERENCE_KM, spectrum)


@lru_cache(maxsize=16)
def hammer_offset_db(spectrum: Spectrum) -> float:
    """Find the source level that gives the measured level at 1 km in 21 m of water.

    Args:
        spectrum: Bands at the source.

    Returns:
        Source level of any hammer, less its `spreading.hammer_sel_750m_db`. [dB re 1 m²]

    References:
        [1] Heinis & de Jong (2015), section 2.2.2.
    """
    depth_m, range_m = constant("anchor_depth_m"), constant("anchor_range_m")
    loss_db = _column_loss_db(depth_m, as_seabed(MEDIUM_SAND), range_m, spectrum)
    if loss_db > 70:
        raise InputError(
            "Almost none of this spectrum travels in shallow water, so it cannot be that of a "
            "pile. Are its frequencies in Hz?"
        )
    return constant("anchor_sel_db") + loss_db - float(hammer_sel_750m_db())


def hammer_source_db(hammer_kj: ArrayLike, spectrum: Spectrum | None = None) -> Array:
    """Estimate the energy source level of a strike.

    For 800 kJ it is the level that gives the 172 dB measured at 1 km, in 21 m of water over medium
    sand. It grows as 10 lg of the energy (Heinis & de Jong 2015, section 2.2.2).

    Args:
        hammer_kj: Energy of a strike, above 0. [kJ]
        spectrum: Bands at the source; `assumed_spectrum` by default.

    Returns:
        The source level. [dB re 1 µPa²m²s]
    """
    return hammer_sel_750m_db(hammer_kj) + hammer_offset_db(spectrum or assumed_spectrum())
