"""What `add_sound` doubts in a user's rules, and what it assumed for wind electricity."""

from .records import Kind, Severity

RULE_IDLE = Kind(
    code="rule-idle",
    severity=Severity.DOUBT,
    summary="Your rule {pattern!r} applies to no activity.",
    remedy="A pattern must fit the whole name, with * for any text, and the first rule that fits "
    "is used.",
    column="activity",
)
RULE_OVERLOADED = Kind(
    code="rule-overloaded",
    severity=Severity.DOUBT,
    summary="{origin}: row {row}, column load_t: {load_t:g} t is implausible for a {vehicle} "
    "vehicle.",
    remedy="Is it the gross weight, or the wrong vehicle?",
    column="load_t",
)
RULE_CELL_UNUSED = Kind(
    code="rule-cell-unused",
    severity=Severity.DOUBT,
    summary="{origin}: row {row}, column {column}: the sound of the source {source!r} does not "
    "depend on this, so it is not used.",
    remedy="Empty the cell, or correct the source.",
)
FORMULAS_UNDONE = Kind(
    code="formulas-undone",
    severity=Severity.DOUBT,
    summary="Your formulas on these exchanges were removed with them: {formulas}.",
)

# Wind electricity

OLDER_SOUND = Kind(
    code="older-sound",
    severity=Severity.DOUBT,
    summary="An older release added the sound of wind power to {activities}: one turbine for every "
    "country, and no piling.",
    remedy="For each country's own sound and piling, run {controls.remove_sound} on that "
    "database and then {controls.add_sound}, with your rules if you had any.",
)
LOCATION_UNKNOWN = Kind(
    code="location-unknown",
    severity=Severity.DOUBT,
    summary="Wind power at these locations got the mean of all countries, since they name no "
    "known country or region: {places}.",
    remedy="Undo, give those activities a country's code as their location, and add sound again.",
)
PILING_WITHOUT_DATA = Kind(
    code="fleet-piling-without-data",
    severity=Severity.NO_DATA,
    summary="Part of the area that piling disturbs lies in seas without data on animals: {places}.",
    detail="PDFpop and the other scores of animals leave that part out, and a plain LCA shows it "
    "as 0. The disturbed sea area has all of it.",
    remedy="Compare by the disturbed sea area, or install your own regions and give the farms "
    "with {controls.fleet}.",
)
FLEET_WITHOUT_PILES = Kind(
    code="fleet-without-piles",
    severity=Severity.DOUBT,
    summary="Wind power scores 0 under water where its fleet floats, or has no driven piles for "
    "another reason: {places}.",
    remedy="If your activity stands for farms on piles, give such farms with {controls.fleet}.",
)
PILING_BORROWED = Kind(
    code="fleet-piling-borrowed",
    severity=Severity.DOUBT,
    summary="We hold no farms at sea for {places}, so wind power there got the mean of all "
    "countries, whose piling disturbs the animals of other seas.",
    remedy="If it matters to your result, give that country's farms with {controls.fleet}.",
)
FLEET_BORROWED = Kind(
    code="fleet-borrowed",
    severity=Severity.ASSUMPTION,
    summary="We hold no farms on land for {places}, so wind power there got the mean of all "
    "countries.",
    remedy=PILING_BORROWED.remedy,
)
FLEET_THIN = Kind(
    code="fleet-thin",
    severity=Severity.ASSUMPTION,
    summary="A few farms stand for the whole country in {places}.",
    remedy=PILING_BORROWED.remedy,
)
FLEET_SPREAD = Kind(
    code="fleet-spread",
    severity=Severity.ASSUMPTION,
    summary="Each exchange of wind power has its fleet's spread, but Brightway draws them one by "
    "one, so its Monte Carlo intervals are too narrow.",
)
FLEET_IDLE = Kind(
    code="fleet-idle",
    severity=Severity.DOUBT,
    summary="Your farms were used for no activity in {places}.",
    remedy="They need a wind activity located in that country, whose name says 'offshore' if they "
    "are at sea. If it has sound already, undo that first.",
)
FARMS_WITHOUT_COUNTRY = Kind(
    code="fleet-without-country",
    severity=Severity.DOUBT,
    summary="The fleet leaves out {count} ({capacity_mw:,.0f} MW) whose country is not known.",
    remedy="Give them a country, or coordinates.",
    column="country",
)
FARMS_WITHOUT_SOURCE = Kind(
    code="fleet-without-source",
    severity=Severity.NO_DATA,
    summary="The fleet has no data on the {source} of {count} ({capacity_mw:,.0f} MW).",
    detail="They take the mean of your other farms in their country, or else the built-in figures.",
    remedy="Give them coordinates, or type their {needs}.",
)
