"""The old place of `mean_wind_m_s`."""

from .grids import mean_wind_m_s

__all__ = ["mean_wind_m_s"]
