"""What `status` finds in a Brightway project, and what `install` took away from it."""

from .records import Kind, Severity

_INSTALL = "Run {controls.install}."

# Our flows and methods

NOT_INSTALLED = Kind(
    code="not-installed",
    severity=Severity.ERROR,
    summary="Marine Impacts is not installed.",
    remedy=_INSTALL,
)
FLOWS_MISSING = Kind(
    code="flows-missing",
    severity=Severity.ERROR,
    summary="Missing: {count} of ours ({flows}).",
    remedy=_INSTALL,
)
INSTALL_UNFINISHED = Kind(
    code="install-unfinished",
    severity=Severity.ERROR,
    summary="An install was interrupted, or our database lost its files.",
    remedy=_INSTALL,
)
FLOWS_EDITED = Kind(
    code="flows-edited",
    severity=Severity.WRONG_SCORE,
    summary="Flows of ours were edited: {flows}.",
    remedy=_INSTALL,
)
FLOWS_UNDEFINED = Kind(
    code="flows-undefined",
    severity=Severity.WRONG_SCORE,
    summary="Flows that have no definition, and so no factor, are used by {activities}.",
    remedy="Install the regions or sites that they belong to, or relink those exchanges.",
)
FLOWS_WITHOUT_FACTORS = Kind(
    code="flows-without-factors",
    severity=Severity.WRONG_SCORE,
    summary="Added or rewritten since the install, {count} would score 0: {flows}.",
    remedy=_INSTALL,
)
FLOWS_UNRECOGNISED = Kind(
    code="flows-unrecognised",
    severity=Severity.WRONG_SCORE,
    summary="Flows that are in use look like ours, but score 0: {flows}.",
    remedy="If they should count, correct their name, categories or unit, and install again.",
)
METHODS_FAULTY = Kind(
    code="methods-faulty",
    severity=Severity.WRONG_SCORE,
    summary="{fault} methods: {methods}.",
    remedy=_INSTALL,
)
METHODS_HALF_IMPORTED = Kind(
    code="methods-half-imported",
    severity=Severity.WRONG_SCORE,
    summary="Impact categories were imported without their factors on {flows}: {methods}.",
    detail="{affected} score 0 or too low.",
    remedy="Run {controls.install}, which writes ours with all their factors. Use those, and "
    "delete any that were imported under other names.",
)
FACTORS_TAKEN = Kind(
    code="factors-taken",
    severity=Severity.WRONG_SCORE,
    summary="This install took factors from {flows}, which now score 0 in {activities}.",
    remedy="If they should count, give them back their name, unit or definition, and install "
    "again. Keep factors of your own in a copy of the method.",
)
METHODS_REMOVED = Kind(
    code="methods-removed",
    severity=Severity.ERROR,
    summary="This install removed methods that have no definition any more, also from "
    "calculation set-ups: {methods}.",
    remedy="To get them back, install the regions that have those species.",
)

# Exchanges with our flows

NOT_EMISSIONS = Kind(
    code="not-emissions",
    severity=Severity.WRONG_SCORE,
    summary="Our flows stand in exchanges that are not emissions, in {activities}.",
    remedy="Set the type of those exchanges to 'biosphere'.",
)
UNCERTAINTY_LEFT_BEHIND = Kind(
    code="uncertainty-left-behind",
    severity=Severity.WRONG_SCORE,
    summary="Amounts were changed without their uncertainty, in {activities}, so Monte Carlo "
    "draws around the old ones.",
    remedy="Correct their uncertainty too. Or save the farms again: that keeps the amounts of "
    "formulas, and resets the others.",
)
EXCHANGE_UNITS = Kind(
    code="exchange-units",
    severity=Severity.WRONG_SCORE,
    summary="Exchanges state another unit than their flow has, in {activities}.",
    remedy="Brightway does not convert. Give the amounts in the flow's unit.",
)
GAS_TWICE = Kind(
    code="double-count-gas",
    severity=Severity.WRONG_SCORE,
    summary="Possible double count: {activities} has a gas both as an ordinary flow and as "
    "{flows}.",
    remedy="Keep the ordinary flow, and delete the 'to ocean' exchange.",
)
SOUND_TWICE = Kind(
    code="double-count-sound",
    severity=Severity.WRONG_SCORE,
    summary="Possible double count: {activities} has the same sound flow from two databases.",
    remedy="Delete one of the two exchanges.",
)
MARKET_WITH_SOUND = Kind(
    code="double-count-market",
    severity=Severity.WRONG_SCORE,
    summary="Possible double count: {activities} has sound, and so has its supplier.",
    remedy="Delete the market's sound; {controls.remove_sound} and then {controls.add_sound} "
    "does so for ours.",
)
SAVED_FARM_TWICE = Kind(
    code="double-count-saved-farm",
    severity=Severity.WRONG_SCORE,
    summary="Double count: {farms} has the sound of its {source}, and so has its activity, "
    "{activities}.",
    remedy="Delete that sound from the activity, or from a copy that the farms then name; or "
    "give the farms a {switch} of 0, and save them again.",
)

# The rest of the project

BACKEND_UNUSABLE = Kind(
    code="backend-unusable",
    severity=Severity.ERROR,
    summary="Database {database!r} has the backend {backend!r}, which cannot be loaded ({why}).",
    remedy="Run `pip install {package}`, or work where the database was made.",
)
BACKEND_UNKNOWN = Kind(
    code="backend-unknown",
    severity=Severity.ERROR,
    summary="Database {database!r} has the backend {backend!r}, which cannot be loaded.",
    remedy="In Python, import the package that provides it before you call ours.",
)
ARRAYS_OUTDATED = Kind(
    code="arrays-outdated",
    severity=Severity.WRONG_SCORE,
    summary="Database {database!r} was processed before its flows got new ids, or its suppliers "
    "did.",
    detail="It may score 0, or fail.",
    remedy="Run {controls.install}. If Brightway keeps no exchanges for that database, as for "
    "an input-output table, write them again.",
)
METHODS_OUTDATED = Kind(
    code="methods-outdated",
    severity=Severity.WRONG_SCORE,
    summary=ARRAYS_OUTDATED.summary,
    detail="These methods have the old ids too, and score 0 once it is processed: {methods}.",
    remedy="Import or write those methods again, and then run {controls.install}.",
)
PROCESSING_FAILED = Kind(
    code="processing-failed",
    severity=Severity.ERROR,
    summary="{error}",
    remedy="Then install again.",
)
BROKEN_LINKS = Kind(
    code="broken-links",
    severity=Severity.WRONG_SCORE,
    summary="Database {database!r} has exchanges with nodes that no longer exist in {suppliers}: "
    "see {activities}.",
    detail="Its scores may be incomplete. Once it is edited, it can stop every LCA in the project.",
    remedy="Put those nodes back, relink or delete the exchanges, or delete {database!r}.",
)
ARRAYS_UNREADABLE = Kind(
    code="arrays-unreadable",
    severity=Severity.ERROR,
    summary="Database {database!r} has no readable arrays, so its LCAs fail.",
    remedy="Run bw2data.Database({database!r}).process().",
)
SUPPLIER_GONE = Kind(
    code="supplier-gone",
    severity=Severity.ERROR,
    summary="Database {database!r} depends on {supplier!r}, which is gone.",
    remedy=ARRAYS_UNREADABLE.remedy,
)
AMOUNTS_NOT_NUMBERS = Kind(
    code="amounts-not-numbers",
    severity=Severity.ERROR,
    summary="Amounts that are not numbers, in {activities}, stop every LCA in the project.",
    remedy="Correct or delete those exchanges.",
)
FORMULAS_ASTRAY = Kind(
    code="formulas-astray",
    severity=Severity.WRONG_SCORE,
    summary="Formulas ({formulas}) set the amounts of exchanges that do not have them, in "
    "{activities}.",
    detail="They were left behind when exchanges were edited, deleted or written again.",
    remedy="Add the exchanges to their parameter group again. Delete and enter again those that "
    "should have no formula; for saved farms, saving them again does that.",
)

# Notes: what may be as intended

NO_SOUND = Kind(
    code="no-sound",
    severity=Severity.ASSUMPTION,
    summary="No activity has flows of human noise, so that scores 0.",
    remedy="Add sound with {controls.add_sound}, or bw_marine_impacts.sources.",
)
NO_PILING = Kind(
    code="no-piling",
    severity=Severity.ASSUMPTION,
    summary="No activity has flows of underwater noise, so that scores 0.",
    remedy="{controls.add_sound} adds piling to wind electricity at sea. For other activities, "
    "use bw_marine_impacts.sources.piling.",
)
NO_GASES = Kind(
    code="no-gases",
    severity=Severity.ASSUMPTION,
    summary="The project has no gas flows of its own, so only 'to ocean' flows acidify.",
    remedy="Install again after importing a database.",
)
FLOWS_WITHOUT_UNIT = Kind(
    code="flows-without-unit",
    severity=Severity.DOUBT,
    summary="Taken to be in our unit (kg for gases), having none: {flows}.",
    remedy="If that is wrong, give them their unit and install again.",
)
FORMULAS_ON_FARMS = Kind(
    code="formulas-on-farms",
    severity=Severity.DOUBT,
    summary="Formulas of yours, and not the farm table, set amounts in {activities}.",
    remedy="To follow the table, remove the formulas and save the farms again.",
)
FORMULAS_ORPHANED = Kind(
    code="formulas-orphaned",
    severity=Severity.DOUBT,
    summary="Parameter groups have formulas for deleted exchanges, and cannot be recalculated: "
    "{groups}.",
    remedy="Delete those rows of bw2data.parameters.ParameterizedExchange.",
)
SETUPS_BROKEN = Kind(
    code="setups-broken",
    severity=Severity.DOUBT,
    summary="Calculation set-ups name activities that no longer exist: {setups}.",
    remedy="Take those activities out of them.",
)

# The calculation set-up that Activity Browser's menu makes for saved farms

SETUP_CUT = Kind(
    code="setup-cut",
    severity=Severity.DOUBT,
    summary="The set-up has the first {most} of {count}.",
    remedy="Drag in others from {database!r}, and see in the report whether they have data.",
)
SETUP_UNTICKED = Kind(
    code="setup-unticked",
    severity=Severity.NO_DATA,
    summary="Some farms have no data for these impact categories, where a calculation would show "
    "0, so they are unticked in the set-up: {methods}.",
)
SETUP_WITHOUT_DATA = Kind(
    code="setup-without-data",
    severity=Severity.NO_DATA,
    summary="No farm has data for these, so they are not calculated: {methods}.",
)
