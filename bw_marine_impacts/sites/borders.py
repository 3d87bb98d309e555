"""The old place of `country_at`."""

from .countries import country_at

__all__ = ["country_at"]
