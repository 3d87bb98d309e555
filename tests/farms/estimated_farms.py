"""Small farm tables with estimates on, and sums over their items."""

from typing import NamedTuple

import numpy as np

from bw_marine_impacts.catalogue import built_in
from bw_marine_impacts.catalogue.flows import gas_flow
from bw_marine_impacts.farms.checks import check_farms, check_piling
from bw_marine_impacts.farms.emissions import Emission
from bw_marine_impacts.farms.inputs import PilingChoices, complete, farm_rules, piling_rules
from bw_marine_impacts.farms.inventory.life_cycle import Supplies, life_cycle
from bw_marine_impacts.farms.siting import FarmSites, locate
from bw_marine_impacts.farms.table.columns import GAS_COLUMNS
from bw_marine_impacts.farms.table.farm_table import FarmTable
from bw_marine_impacts.farms.table.materials import read_materials
from bw_marine_impacts.uncertainty import NO_DRAWS, RandomDraws

CO2 = "Carbon dioxide"
GASES = {gas_flow(gas).key: gas for gas in GAS_COLUMNS}
NO_GASES = dict.fromkeys(GAS_COLUMNS.values(), 0)


def farm(turbines, mw, foundation, **more):
    return {"turbines": turbines, "capacity_mw": turbines * mw, "foundation": foundation, **more}


LAND = farm(10, 3, "land", full_load_hours=2500)
SEA = farm(80, 4, "monopile", depth_m=20, shore_km=25, full_load_hours=4000, mitigation_db=0)


def filled(*rows, piling_only=False, at_sea=None, estimating=True):
    named = [{"name": f"farm {i}", **row} for i, row in enumerate(rows)]
    table, sites, _ = locate(FarmTable.of_rows(named, estimating), built_in())
    if at_sea is not None:
        sites = FarmSites(np.full(len(rows), at_sea))
    rules = piling_rules if piling_only else farm_rules
    return complete(table, sites, built_in(), rules(PilingChoices()))


def draws_for(inputs, samples=2000):
    return RandomDraws(1, 0, samples, np.arange(len(inputs)))


def sampled(inputs, samples=2000):
    return inputs.sampled(draws_for(inputs, samples))


class Item(NamedTuple):
    kind: str
    name: str
    farms: np.ndarray
    amounts: np.ndarray
    stage: str = ""
    part: str = ""


def items_of(inputs, materials=None, draws=NO_DRAWS):
    """The lifetime totals of gases, purchases and estimated traffic, in one form."""
    drawn = inputs.sampled(draws) if draws.samples else inputs
    own = read_materials(materials)
    products = {each.material: (tuple(each.activity.split("::")), 1) for each in own.activities}
    with_traffic, _, lines = life_cycle(drawn, Supplies(own, products), draws)
    items = []
    for line in lines:
        gas = isinstance(line, Emission)
        kind, name = ("gas", GASES[line.key]) if gas else ("purchase", "::".join(line.key))
        items.append(Item(kind, name, line.farms, line.amounts, line.stage, line.source))
    for name in ("lorry_km", "car_km", "excavation_m3"):
        if (farms := np.flatnonzero(with_traffic.given(name) & ~drawn.given(name))).size:
            items.append(Item("sound", name, farms, with_traffic.numbers(name)[..., farms]))
    return items


def summed(inputs, items, samples=(), **wanted):
    """The total of the items with these fields, for each farm."""
    found = np.zeros((*samples, len(inputs)))
    for item in items:
        if all(getattr(item, field) == value for field, value in wanted.items()):
            found[..., item.farms] += item.amounts
    return found


def total(*rows, materials=None, **wanted):
    inputs = filled(*rows)
    return summed(inputs, items_of(inputs, materials), **wanted)


def g_co2_eq_per_kwh(row):
    kg = total(row, name=CO2) + 28 * total(row, name="Methane")
    return (kg / (row["capacity_mw"] * filled(row).numbers("full_load_hours") * 20)).item()


def diagnosed(inputs):
    return [*check_piling(inputs, PilingChoices()), *check_farms(inputs)]


def warned(inputs, code, words=""):
    """The farms that the one diagnostic with this code and these words names."""
    found = [each for each in diagnosed(inputs) if each.code == code and words in str(each)]
    assert len(found) <= 1
    return list(found[0].names) if found else []
