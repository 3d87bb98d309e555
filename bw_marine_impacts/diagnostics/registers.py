"""What is in doubt when a register is read.

Each text may name ``{file}``. Those about rows may name ``{where}``, which counts the rows and
shows the first few, or ``{amount}``, which also gives their MW.
"""

from .records import Kind, Severity


def _kind(
    code: str, summary: str, remedy: str = "", severity: Severity = Severity.DOUBT, detail: str = ""
) -> Kind:
    return Kind(
        code=code, severity=severity, summary=f"{{file}}: {summary}", remedy=remedy, detail=detail
    )


# The header.

COLUMNS_ABSENT = _kind(
    "register-columns-absent",
    "the file has no column {titles}, so the farms go without.",
    "Export the register with all its columns, or name them with {controls.mapping}.",
)
NO_METERED_YEAR = _kind(
    "register-no-metered-year",
    "no column is headed by a whole year, so the output is estimated.",
    "Keep the row above the header, and the columns of output.",
)
NO_UNIT_AMONG_UNITS = _kind(
    "register-no-unit-among-units",
    "column {column!r} mixes units, and a number without one was read as {unit}, in {amount}.",
    "If that is wrong, write the unit into those cells, or map the column to a field in theirs.",
)
OTHER_UNIT_STATED = _kind(
    "register-other-unit-stated",
    "column {column!r} says that it is in {stated}, but is mapped as {unit}, in {amount}.",
    "In the mapping, give it to the field whose name ends in its unit.",
    Severity.WRONG_SCORE,
)
COMMA_AS_THOUSANDS = _kind(
    "register-thousands-assumed",
    "no cell shows the decimal mark, so a comma in column {column!r} parts thousands, in {amount}.",
    "Give {controls.decimal} point to confirm that, or else {controls.decimal} comma.",
)
MARK_FROM_SIZE = _kind(
    "register-mark-from-size",
    "no cell shows the decimal mark, so column {column!r} was read with a decimal {mark}, which "
    "gives likelier numbers, in {amount}.",
    "Give {controls.decimal} {mark} to confirm that, or else check the column's unit.",
)
YEAR_LAST = _kind(
    "register-year-last",
    "the dates in column {column!r} were taken to end in their year, in {amount}.",
    "If they begin with it, write the years with four digits.",
)
ORDER_ASSUMED = _kind(
    "register-order-assumed",
    "column {column!r} does not say which coordinate comes first, so we took degrees as latitude "
    "first, and metres or a list in square brackets as east first, in {where}.",
    "To say which, head the column 'lat, lon' or 'lon, lat'.",
)

# What a row is, and whether it counts.

ROWS_SKIPPED = _kind(
    "register-rows-skipped",
    "skipped {amount}.",
    "Mend them in the file. `bw-marine import-register --skipped FILE` lists them all.",
    Severity.ERROR,
)
ROWS_ARE_TURBINES = _kind(
    "register-rows-are-turbines",
    "each row was taken to be a turbine with a capacity of its own, in {amount}.",
    "In the mapping, set rows to turbines to confirm that, or else to farms. If the capacity is "
    "a whole project's, map it as project_mw or project_kw.",
)
ROWS_ARE_FARMS = _kind(
    "register-rows-are-farms",
    "each row was taken to be a farm, in {amount}.",
    "In the mapping, set rows to farms to confirm that, or else to turbines.",
)
TOTALS_SHARED = _kind(
    "register-totals-shared",
    "each row was taken to be a turbine that repeats its project's size, which counts once, "
    "in {amount}.",
    "In the mapping, set rows to turbines and map any total as project_mw or project_kw to "
    "confirm that, or else set rows to farms.",
)
TOTALS_REPEATED = _kind(
    "register-totals-repeated",
    "rows that repeat one project's size each count as a whole farm, in {amount}.",
    "If they are turbines that repeat their project's total, set rows to turbines in the mapping, "
    "and map the total as project_mw or project_kw. Otherwise set rows to farms.",
)
TURBINES_UNLISTED = _kind(
    "register-turbines-unlisted",
    "each row counts as one turbine, though column {column!r} gives far more turbines than the "
    "farm has rows, in {amount}.",
    "If a row stands for that many turbines, set rows to farms in the mapping.",
)
FUEL_NOT_UNDERSTOOD = _kind(
    "register-fuel-not-understood",
    "the fuel in column {column!r} is not understood, so we left out {amount}.",
    "Give the list's words for wind as wind in the mapping.",
)
FUEL_EMPTY = _kind(
    "register-fuel-empty",
    "the fuel is empty in {amount}.",
    "If they are wind, fill it in, or add (empty) to the words for wind in the mapping.",
)
FUEL_MIXED = _kind(
    "register-fuel-mixed",
    "a plant of wind and another fuel counts whole as wind, in {amount}.",
    "Correct its capacity, or give only the words to keep as wind in a mapping.",
)
FUELS_UNMAPPED = _kind(
    "register-fuels-unmapped",
    "other fuels are scored as wind, since column {column!r} is not mapped, in {amount}.",
    "Give that column as fuel in the mapping, or set fuel to 'all: wind'.",
    Severity.WRONG_SCORE,
)
STATUS_NOT_UNDERSTOOD = _kind(
    "register-status-not-understood",
    "the status is not understood, so we left out {amount}.",
    "To keep them, name their word with {controls.status}, or as operating in the mapping.",
)
STATUS_EMPTY = _kind(
    "register-status-empty",
    "the status is empty, so we left out {amount}.",
    "To keep them, give {controls.status} operating {controls.status} unknown, or add (empty) "
    "to the words for operating in the mapping.",
)
STATUSES_UNMAPPED = _kind(
    "register-statuses-unmapped",
    "rows count as operating whatever column {column!r} says, since it is not mapped, in {amount}.",
    "Give that column as status in the mapping, or set status to 'all: operating'.",
)
STATUS_AGAINST_DATES = _kind(
    "register-status-against-dates",
    "the status is operating, but the dates say otherwise, in {amount}.",
    "Correct the rows, or leave status out of a mapping so that the dates decide.",
)
UNDATED = _kind(
    "register-undated",
    "there is no status and no date of start, so operation was assumed in {amount}.",
    "{controls.status} dated leaves them out, and {controls.status} operating "
    "{controls.status} unknown keeps them.",
)
ALL_OPERATING = _kind(
    "register-all-operating",
    "the mapping has no status and no date of start, so operation was assumed in {amount}.",
    "Map status or start if some are planned or retired, or set status to 'all: operating'.",
)
MAYBE_A_TOTAL = _kind(
    "register-maybe-a-total",
    "a capacity is the sum of all others, in {amount}.",
    "Delete the row if it is a total.",
)
SAME_IDENTIFIER = _kind(
    "register-same-identifier",
    "rows that share an identifier but differ are all kept, and may count twice, in {amount}.",
    "Delete those that are out of date.",
)
MAYBE_ONE = _kind(
    "register-maybe-one",
    "{what} with the same name, capacity and position are all kept, but may be one, in {amount}.",
    "Delete any that stand twice.",
)

# Cells.

CELL_DROPPED = _kind(
    "register-cell-dropped",
    "column {column!r}: dropped, as {why}, in {where}.",
    "Correct the cells, or accept the estimate.",
)
NEITHER_LAND_NOR_SEA = _kind(
    "register-neither-land-nor-sea",
    "column {column!r} says neither land nor sea, and was not used, in {amount}.",
    "Give the list's words for the sea as sea in the mapping.",
)
FOUNDATION_NOT_UNDERSTOOD = _kind(
    "register-foundation-not-understood",
    "column {column!r} names no single known foundation, so one is estimated, in {amount}.",
    "Give the list's word as monopile, jacket, gravity or another foundation in the mapping.",
)
COUNTRY_NOT_UNDERSTOOD = _kind(
    "register-country-not-understood",
    "column {column!r} has no country's code or English name, so the position decides, in {where}.",
    severity=Severity.ASSUMPTION,
)
LEVEL_FROM_TEXT = _kind(
    "register-level-from-text",
    "column {column!r}: the total, or else the highest level, was taken from text, in {where}.",
    "Check these levels in the imported table.",
)
TURBINE_FROM_PROJECT = _kind(
    "register-turbine-from-project",
    "a turbine has no capacity, so the project's mean was taken, in {amount}.",
    "Fill in their capacities if a project's turbines differ.",
)
CAPACITY_FROM_TURBINES = _kind(
    "register-capacity-from-turbines",
    "a farm has no capacity, so that of its turbines was added up, in {amount}.",
    severity=Severity.ASSUMPTION,
)
TURBINES_FROM_CAPACITY = _kind(
    "register-turbines-from-capacity",
    "the turbines were counted from the capacity of one, in {where}.",
    severity=Severity.ASSUMPTION,
)
OUTPUT_DROPPED = _kind(
    "register-output-dropped",
    "a year's output was dropped, as it gives full-load hours outside {allowed}, in {where}.",
    "Check the output and its unit.",
)
NOT_METERED = _kind(
    "register-not-metered",
    "there is no whole year of metered output, so the farm's other turbines or an estimate count, "
    "in {amount}.",
    severity=Severity.ASSUMPTION,
)

# Positions.

NO_COORDINATES = _kind(
    "register-no-coordinates",
    "there are no coordinates in {amount}.",
    "Add them, since a farm without a position is scored without its site.",
)
COORDINATES_DROPPED = _kind(
    "register-coordinates-dropped",
    "the coordinates were dropped, as they are unreadable or outside the register's area, "
    "in {amount}.",
    "Correct them, or name their system with {controls.crs}.",
)
NORTH_FIRST = _kind(
    "register-north-first",
    "the coordinates only fit with north first, and were read so.",
    "Check one farm on the map.",
)
X_AS_EAST = _kind(
    "register-x-as-east",
    "column {column!r} was read as the easting, though X is the northing in {system}, and the "
    "points fit either way, in {amount}.",
    "Check one farm on the map. If it is misplaced, swap x and y in the mapping.",
)
EASTWARD_TO_360 = _kind(
    "register-eastward-to-360",
    "longitudes above 180 were read as counted eastward to 360, in {amount}.",
    "Check one farm on the map.",
)
MIRRORED = _kind(
    "register-mirrored",
    "the coordinates were dropped, as they lie in the row's country only {how}, in {amount}.",
    "Correct the coordinates or their fields in the mapping, or else the country.",
)
BEYOND_AREA = _kind(
    "register-beyond-area",
    "{system} was used beyond its stated area, as countries do, in {amount}.",
    severity=Severity.ASSUMPTION,
)
MOSTLY_BEYOND_AREA = _kind(
    "register-mostly-beyond-area",
    "most points lie beyond the stated area of {system}, in {amount}.",
    "Check one farm on the map, and name another system with {controls.crs} if it is misplaced.",
)
OTHER_ZONE = _kind(
    "register-other-zone",
    "the coordinates were read in another zone than that of {system}, in {amount}.",
    severity=Severity.ASSUMPTION,
)
ZONES_UNMAPPED = _kind(
    "register-zones-unmapped",
    "column {column!r} names another zone, but the point was read in {system}, in {amount}.",
    "Give that column as zone in the mapping.",
    Severity.WRONG_SCORE,
)
ZONE_APART = _kind(
    "register-zone-apart",
    "a point lies one UTM zone from the others of its town or name, in {amount}.",
    "If the list mixes zones, add a column with each row's zone, and give it as zone in a mapping.",
)
_WHY_POSITION = "Such a point is often a town's centre, where far more people would hear a farm."
APPROXIMATE = _kind(
    "register-approximate",
    "the position is only approximate, in {amount}.",
    "Import the register, correct their latitude and longitude, and empty their place.",
    detail=f"{_WHY_POSITION} So a farm on land counts as rural. Its point still gives the wind and "
    "the depth, and land or sea where the list does not.",
)
POINT_SHARED = _kind(
    "register-point-shared",
    "many farms share one point, which is probably approximate, in {amount}.",
    "Import the register, and correct their latitude and longitude or type their place.",
    detail=_WHY_POSITION,
)
NAME_PARTED = _kind(
    "register-name-parted",
    "turbines of one name lie far apart, and form separate farms, in {where}.",
    "Check their names and coordinates.",
)
STRAY_TURBINE = _kind(
    "register-stray-turbine",
    "a turbine far from the others of its farm was left out of the farm's centre, in {where}.",
    "Check its coordinates.",
)

# Suggesting a mapping.

NEEDS_NO_MAPPING = _kind(
    "mapping-not-needed", "this is the {register}, which is built in.", "Read it without a mapping."
)
OTHER_SHEETS = _kind(
    "mapping-other-sheets",
    "the sheet {sheet!r} was looked at, and others have the same header: {others}.",
    "Pick one with {controls.sheet} when you read the list.",
)
NO_CAPACITY_FOUND = _kind(
    "mapping-no-capacity",
    "no column was found that holds the capacity.",
    "Give its heading as capacity_mw or capacity_kw, in place of capacity_?.",
    Severity.ERROR,
)
NO_POSITION_FOUND = _kind(
    "mapping-no-position",
    "no columns were found that hold the position.",
    "If there are any, add them as latitude and longitude, or as x and y with crs.",
)
NO_FUEL_FOUND = _kind(
    "mapping-no-fuel",
    "no column of fuels was found, so every row will count as wind.",
    severity=Severity.ASSUMPTION,
)
MAYBE_FUELS = _kind(
    "mapping-maybe-fuels",
    "every row will count as wind, but column {column!r} may hold fuels: {words}.",
    "If it does, add it as fuel, and its words for wind as wind.",
)
OTHER_CAPACITIES = _kind(
    "mapping-other-capacities",
    "column {column!r} was taken as the capacity, but others hold one too: {others}.",
    "Check that it is the installed capacity of the row.",
)
UNIT_OPEN = _kind(
    "mapping-unit-open",
    "column {column!r} states no unit that we know.",
    "In place of {quantity}_?, write one of {fields}.",
    Severity.ERROR,
)
UNIT_GUESSED = _kind(
    "mapping-unit-guessed",
    "column {column!r} states no unit, and metres are a guess from values of about {typical}.",
    "If they are feet, write {quantity}_ft in place of {quantity}_m.",
)
SYSTEM_OPEN = _kind(
    "mapping-system-open",
    "the coordinate system of column {column!r} is not stated by its code.",
    "Look it up where the list is published, and give it as crs. The numbers fit {candidates}.",
    Severity.ERROR,
)
WGS84_ASSUMED = _kind(
    "mapping-wgs84-assumed",
    "the degrees in column {column!r} are taken as WGS84.",
    "Add crs if they have another datum.",
    Severity.ASSUMPTION,
)
WORDS_UNKNOWN = _kind(
    "mapping-words-unknown",
    "column {column!r} has words that are not understood: {words}.",
    "If any means {setting}, give all the words for that as {setting}, with | between them.",
)
