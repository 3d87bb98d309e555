"""Warnings that stand for several diagnostics, which all call for the same step.

Whatever a clean table of coordinates and sizes can raise belongs to one of the two, so such a
table gives two warnings at most. What says that a score is wrong always stands alone, and would be
a third; a clean table gets that only from a sound that outlasts the routes (``area-cut-off``).
"""

from . import comparison, farms, piling, siting
from .records import Kind, Severity

SITES_IN_DOUBT = Kind(
    code="sites-in-doubt",
    severity=Severity.DOUBT,
    summary="Check these sites: {parts}.",
    detail="{in_full}",
    remedy="Type what you know of them: {columns}.",
)
ANIMALS_IN_PART = Kind(
    code="animals-in-part",
    severity=Severity.NO_DATA,
    summary="We lack data on some animals: {parts}.",
    detail="{in_full}",
    remedy="Give your own figures, or compare the disturbed areas, which need none.",
)

TOPICS = {
    SITES_IN_DOUBT: {
        siting.MAYBE_SWAPPED: "coordinates perhaps swapped",
        siting.SWAPPED_ONTO_LAND: "perhaps swapped onto land",
        siting.UNLIKELY_SITE: "an unlikely place",
        siting.NEAR_SHORE: "land or sea is a guess",
        siting.JUST_ASHORE: "just ashore by the chart",
        siting.IN_A_LAKE: "in a lake",
        siting.DEPTH_NOT_CHARTED: "depth not charted",
        farms.TAKEN_AS_FLOATING: "taken to float",
        farms.BEYOND_THE_GRID: "no data on the wind",
        piling.VERY_SHALLOW: "so shallow that the area may be far too small",
        piling.QUIET_AT_750M: "perhaps louder than modelled",
        piling.CORNERED: "a coast may make the hearing distances too long",
    },
    ANIMALS_IN_PART: {
        piling.NO_DATA_ON_ANIMALS: "no densities",
        piling.NO_DATA_ON_SEALS: "no density of seals",
        piling.PARTLY_WITHOUT_DATA: "densities for part of the area only",
        piling.NOT_NORTH_SEA: "no population model outside the North Sea",
        piling.REDUCTION_CAPPED: "the population's reduction hangs on how many are vulnerable",
        comparison.DIFFERENT_SPECIES: "PDFpop averages different species in different seas",
    },
}
"""For each such warning, the kinds that it stands for, with a few words for each."""
