"""Piling: its source, the way of its sound, and the animals that it reaches."""

from .records import Kind, Severity

PILING_NOT_COUNTED = Kind(
    code="piling-not-counted",
    severity=Severity.WRONG_SCORE,
    summary="A piling level or a pile is given, but the foundation has no driven piles, so the "
    "farm scores 0 under water.",
    remedy="Give piling_days, or foundation monopile or jacket.",
    column="foundation",
)
DAYS_WITHOUT_PILES = Kind(
    code="days-without-piles",
    severity=Severity.DOUBT,
    summary="This foundation has no driven piles, but piling days are given, and are counted.",
    remedy="Remove them unless they are for anchors or a substation.",
    column="foundation",
)
NO_PILING_DAYS = Kind(
    code="no-piling-days",
    severity=Severity.NO_DATA,
    summary="A piling level or mitigation is given, but no piling days, so nothing is counted per "
    "day.",
    remedy="Give piling_days.",
    column="piling_days",
)
NORTH_SEA_ASSUMED = Kind(
    code="north-sea-assumed",
    severity=Severity.ASSUMPTION,
    summary="Piling without coordinates or a region is taken to be in the North Sea.",
    remedy="Give either, if it is elsewhere.",
    column="region",
)
UNMITIGATED = Kind(
    code="unmitigated",
    severity=Severity.ASSUMPTION,
    summary="Piling is estimated without mitigation.",
    detail="{notes} Many recent farms use some, such as a bubble curtain, and disturb far less.",
    remedy="Give mitigation_db, or 0 if there was none.",
    column="mitigation_db",
)
MITIGATION_BY_RULE = Kind(
    code="mitigation-by-rule",
    severity=Severity.ASSUMPTION,
    summary="Mitigation follows {rules}.",
    detail="The level is then the rule's, and no prediction. {notes}",
    remedy="Give mitigation_db or sel_750m_db if you know better, and the year of an older farm.",
    column="mitigation_db",
)
NOT_WEIGHTED = Kind(
    code="not-weighted",
    severity=Severity.WRONG_SCORE,
    summary="The weighted response needs normal modes, so these farms keep the unweighted one.",
    remedy="Give latitude and longitude, or depth_m, and leave propagation empty.",
    column="response",
)
SMALL_HAMMER = Kind(
    code="small-hammer",
    severity=Severity.DOUBT,
    summary="The hammer is taken as {energy_kj} kJ, which is little for a monopile.",
    remedy="Give sel_750m_db, hammer_kj or pile_diameter_m; or capacity_mw, with estimates on.",
    column="hammer_kj",
)
QUIET_AT_750M = Kind(
    code="quiet-at-750m",
    severity=Severity.DOUBT,
    summary="In this depth and seabed the model makes the hammer over {gap_db} dB quieter at 750 m "
    "than where it was measured.",
    detail="It takes the pile as a point, and a real one may be much louder. Do not take this to "
    "show that a limit is met.",
    remedy="Give a measured sel_750m_db.",
    column="sel_750m_db",
)
VERY_SHALLOW = Kind(
    code="very-shallow",
    severity=Severity.DOUBT,
    summary="The water at the pile is under {depth_m} m deep, which cuts off most of a strike's "
    "sound.",
    detail="The area then hangs on the depth and the tide, and may be far too small. So may the "
    "level at 750 m: do not take it to show that a limit is met.",
    remedy="Type depth_m as it is during the piling.",
    column="depth_m",
)
TOO_DEEP_FOR_MODES = Kind(
    code="too-deep-for-modes",
    severity=Severity.DOUBT,
    summary="The water is deeper than {depth_m} m, which is beyond the range of normal modes.",
    detail="Spherical spreading is used, and knows nothing of how deep water bends sound.",
    remedy="Take the area as rough.",
    column="depth_m",
)
RADIUS_NOT_MEASURED = Kind(
    code="radius-not-measured",
    severity=Severity.DOUBT,
    summary="The radius is {radii}, outside the {range_km} km in which the spreading law was "
    "measured.",
    remedy="Down to {depth_m} m, normal modes do better: give latitude and longitude, or depth_m, "
    "and leave propagation empty.",
    column="propagation",
)
AREA_CUT_OFF = Kind(
    code="area-cut-off",
    severity=Severity.WRONG_SCORE,
    summary="The sound is still above a threshold at {range_km} km, where the routes end, so the "
    "area is cut off there.",
    remedy="Check the level.",
)
FAR_REACH = Kind(
    code="far-reach",
    severity=Severity.ASSUMPTION,
    summary="Normal modes carry the disturbance up to {reach_km} km, though such models were "
    "checked only to about {measured_km} km.",
    detail="They agree with other models, but rest on one spectrum and a uniform seabed.",
)
AREA_IN_DEEP_WATER = Kind(
    code="area-in-deep-water",
    severity=Severity.ASSUMPTION,
    summary="Of the largest disturbed area, {share} lies in water deeper than {depth_m} m, where "
    "normal modes are rough.",
)
SURVEYED_DENSITIES = Kind(
    code="surveyed-densities",
    severity=Severity.ASSUMPTION,
    summary="The densities of animals are those of {regions}.",
    detail="{note}",
    column="region",
)
NO_DATA_ON_ANIMALS = Kind(
    code="no-data-on-animals",
    severity=Severity.NO_DATA,
    summary="There are no data on {animals} at the pile, nor in most of the disturbed area.",
    detail="The area is counted, but these animals are not.",
    remedy="Add densities with `bw-marine install --regions`, or type the region.",
    column="region",
)
NO_DATA_ON_SEALS = Kind(
    code="no-data-on-seals",
    severity=Severity.NO_DATA,
    summary="There are no data on seals at the pile, nor in most of the disturbed area.",
    detail="The area is counted, but the seals are not.",
    remedy="Give a density with --seal-density.",
)
PARTLY_WITHOUT_DATA = Kind(
    code="partly-without-data",
    severity=Severity.NO_DATA,
    summary="Part of the disturbed area lies in {regions}, with no data on some animals: {shares}.",
    detail="Scores of animals leave that part out, and PDFpop there is the mean over the other "
    "species, if there are any.",
    remedy="Type the region, or add densities with `bw-marine install --regions`.",
    column="region",
)
WITHOUT_PILING = Kind(
    code="without-piling",
    severity=Severity.NO_DATA,
    summary="Rows without piling are left out.",
    remedy="Give their piling_days, or their coordinates and capacity_mw.",
)
WITHOUT_PILES = Kind(
    code="without-piles",
    severity=Severity.ASSUMPTION,
    summary="Farms on land, or on a foundation without driven piles, are left out.",
)
VARIANTS_LEFT_OUT = Kind(
    code="variants-left-out",
    severity=Severity.ASSUMPTION,
    summary="The totals leave out variants.",
    column="variant_of",
)
SURVEY_AS_FIXED_SOURCE = Kind(
    code="survey-as-fixed-source",
    severity=Severity.ASSUMPTION,
    summary="A seismic survey is taken as a fixed source that disturbs for 24 hours a day.",
    detail="It gets no hearing distances, since those follow the strikes on one pile.",
    column="kind",
)
SURVEY_WITH_PILE_SPECTRUM = Kind(
    code="survey-with-pile-spectrum",
    severity=Severity.DOUBT,
    summary="Normal modes give a survey the spectrum and the depth of a pile's sound.",
    detail="Airguns are lower in pitch and near the surface.",
    remedy="Give their spectrum with --spectrum.",
    column="kind",
)
HEARING_NOT_MEASURED = Kind(
    code="hearing-not-measured",
    severity=Severity.DOUBT,
    summary="A TTS distance lies beyond the {range_km} km to which the spreading law was measured.",
    detail="Spherical spreading in particular overstates such distances.",
    remedy="Give latitude and longitude, or depth_m, for normal modes.",
)
CORNERED = Kind(
    code="cornered",
    severity=Severity.DOUBT,
    summary="A hearing distance is that of an animal that flees to the coast and stays there, "
    "still in loud water.",
    detail="One that follows the shore gets less, so it may be several times too long.",
    remedy="For the open sea's distance, empty the coordinates and type depth_m.",
    column="depth_m",
)
NOT_NORTH_SEA = Kind(
    code="not-north-sea",
    severity=Severity.NO_DATA,
    summary="The population formula holds for North Sea porpoises, so other seas and own regions "
    "are left out.",
)
REDUCTION_CAPPED = Kind(
    code="reduction-capped",
    severity=Severity.DOUBT,
    summary="The population reduction is held down by the {vulnerable} vulnerable porpoises.",
    detail="The report takes 30,000 for Dutch waters, and 129,329 for its international scenarios.",
    remedy="Set yours with --vulnerable.",
)
SPECTRUM_IN_DOUBT = Kind(
    code="spectrum-in-doubt",
    severity=Severity.DOUBT,
    summary="{origin}, column level_db: implausible, {what}.",
    detail="The levels are used as they stand.",
    remedy="{slip}",
    column="level_db",
)
