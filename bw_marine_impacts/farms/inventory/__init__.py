"""What farms emit and buy for each kWh."""

from .building import Inventory, build_inventory
from .life_cycle import Supplies

__all__ = ["Inventory", "Supplies", "build_inventory"]
