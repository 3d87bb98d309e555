"""Farms together with a project: their background, other methods and saving; and rankings."""

from .records import Kind, Severity

DOUBLE_COUNT = Kind(
    code="double-count",
    severity=Severity.WRONG_SCORE,
    summary="Double count: {what} is added to that of an activity which has it already.",
    remedy="Name an activity without it, or give a {column} of 0.",
)
GASES_BESIDE_ACTIVITY = Kind(
    code="gases-beside-activity",
    severity=Severity.DOUBT,
    summary="The direct gases are added to those of the activity.",
    remedy="Make sure that it lacks them.",
    column="activity",
)
ACTIVITY_NOT_IN_KWH = Kind(
    code="activity-not-in-kwh",
    severity=Severity.WRONG_SCORE,
    summary="The activity is not in kWh, yet one unit of it is taken for each kWh.",
    remedy="Name an activity that gives electricity in kWh.",
    column="activity",
)
UNITS_DIFFER = Kind(
    code="units-differ",
    severity=Severity.DOUBT,
    summary="The activities have different units: {units}.",
    remedy="Compare those of one unit.",
)
GASES_UNSEEN = Kind(
    code="gases-unseen",
    severity=Severity.WRONG_SCORE,
    summary="{gases} count in ocean acidification only, so another method does not see them.",
    remedy="{remedy}",
)
METHOD_LOST_FACTORS = Kind(
    code="method-lost-factors",
    severity=Severity.WRONG_SCORE,
    summary="Method {method} has {factors} for flows that were deleted or written again, so it "
    "may score too low.",
    remedy="Import it again.",
)
SCORED_AS_WASTE = Kind(
    code="scored-as-waste",
    severity=Severity.DOUBT,
    summary="The production amount of {activities} is negative, as for a waste.",
    detail="As in a plain LCA, the score is for +1 unit.",
    remedy="For treating a unit, change the sign.",
)
SUPPLY_CHAIN_WITHOUT_DATA = Kind(
    code="supply-chain-without-data",
    severity=Severity.NO_DATA,
    summary="The supply chain of {activities} disturbs an area in {region}, which has no data on "
    "animals.",
    detail="Scores of animals leave it out, and may be far too low.",
    remedy="Use the disturbed sea area, which has it.",
)
BACKGROUND_WITHOUT_DEFINITIONS = Kind(
    code="background-without-definitions",
    severity=Severity.WRONG_SCORE,
    summary="Flows of own regions or sites have lost their definition.",
    remedy="See `status`.",
)
BACKGROUND_BEING_SAVED = Kind(
    code="background-being-saved",
    severity=Severity.WRONG_SCORE,
    summary="The background draws on {database}, which is being saved.",
    detail="These scores take that database as it was, so the saved farms may score otherwise.",
    remedy="Save under a new name.",
)
PLAIN_LCA_DIFFERS = Kind(
    code="plain-lca-differs",
    severity=Severity.DOUBT,
    summary="The project's {family} methods are missing or stale.",
    detail="These scores use fresh factors.",
    remedy="Run {controls.install} for a plain LCA to do the same.",
)
SAVED_WITHOUT_DATA = Kind(
    code="saved-without-data",
    severity=Severity.WRONG_SCORE,
    summary="The region of the piling has no data for {methods}. Brightway cannot say so, and "
    "gives the saved farm 0 or far too little in those methods.",
    remedy="Use the disturbed sea area.",
)
FORMULAS_OVERRULE = Kind(
    code="formulas-overrule",
    severity=Severity.WRONG_SCORE,
    summary="Formulas of yours keep setting amounts in {activities}, so the saved farms score "
    "otherwise than these.",
    remedy="Remove them to follow the table.",
)
REMOVED_ON_SAVING = Kind(
    code="removed-on-saving",
    severity=Severity.DOUBT,
    summary="These {what} of yours were removed with the exchanges or activities that they were "
    "on: {items}.",
)
TAKEN_OUT_OF_SETUPS = Kind(
    code="taken-out-of-setups",
    severity=Severity.DOUBT,
    summary="Activities that the table no longer has were taken out of the calculation set-ups "
    "{setups}.",
)
NO_INTERVALS = Kind(
    code="no-intervals",
    severity=Severity.ERROR,
    summary="There are no intervals, since the project's data could not be sampled. {reason}",
)
DIFFERENT_SPECIES = Kind(
    code="different-species",
    severity=Severity.DOUBT,
    summary="PDFpop averages different species for {seas}.",
    detail="It is a mean over the populations of each sea, so it is not like for like.",
    remedy="Rank on 'disturbed sea area, porpoises' and 'PDFpop, harbour porpoise' too.",
)
DIFFERENT_PROPAGATION = Kind(
    code="different-propagation",
    severity=Severity.DOUBT,
    summary="The rows differ in their propagation model, so their piling is not like for like.",
    detail="The models' areas differ manyfold for the same pile.",
    remedy="Give all rows one propagation, or coordinates.",
    column="propagation",
)
