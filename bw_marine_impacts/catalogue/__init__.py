"""Flows, methods and factors as plain frozen records."""

from dataclasses import dataclass
from functools import cache

from ..models.mammals import Region
from .definitions import Definitions
from .flows import Flow, Key, build_flows
from .methods import Method, build_methods


@dataclass(frozen=True)
class Catalogue:
    """Everything that goes into a project: what is built in, and the user's own definitions."""

    definitions: Definitions
    regions: dict[str, Region]
    places: tuple[str, ...]
    flows: dict[str, Flow]
    methods: tuple[Method, ...]

    @property
    def units(self) -> dict[Key, str]:
        """The unit of each flow, by its key."""
        return {flow.key: flow.unit for flow in self.flows.values()}

    @property
    def elsewhere(self) -> str:
        """The name of the region for all sea outside the outlines: ``unspecified sea``."""
        return next(name for name, region in self.regions.items() if region.elsewhere)

    @property
    def density_places(self) -> tuple[str, ...]:
        """The names of the seven places of even density, which carry the people around a farm."""
        return self.definitions.density_places()


def build(definitions: Definitions) -> Catalogue:
    """The catalogue with a user's own definitions."""
    regions, noise = definitions.all_regions(), definitions.all_noise_factors()
    return Catalogue(
        definitions=definitions,
        regions={region.name: region for region in regions},
        places=tuple(dict.fromkeys(place for _, _, place in noise)),
        flows={flow.name: flow for flow in build_flows(noise, regions)},
        methods=build_methods(noise, regions),
    )


@cache
def built_in() -> Catalogue:
    """The catalogue without any."""
    return build(Definitions())
