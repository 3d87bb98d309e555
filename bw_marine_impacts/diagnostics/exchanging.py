"""What an export cannot carry to another tool, and what an import or `link` could not match."""

from .records import Kind, Severity

EXPORT_FLOW_LEFT_OUT = Kind(
    code="export-flow-left-out",
    severity=Severity.WRONG_SCORE,
    summary="{flow!r} in {unit} is left out: the format cannot tell it from that in {kept}.",
    remedy="Give one of the two another name, or export in another format.",
)
EXPORT_TWO_DATABASES = Kind(
    code="export-two-databases",
    severity=Severity.DOUBT,
    summary="Activity Browser's own importer links to one database, and would drop factors of "
    "{methods}: linked to the biosphere, saved farms score 0.",
    remedy="Import the workbook with our plugin's menu, Marine Impacts > Import a workbook.",
)
EXPORT_REWRITES_FLOWS = Kind(
    code="export-rewrites-flows",
    severity=Severity.DOUBT,
    summary="Import this only into a project that has no {database!r}.",
    detail="Importing it over that database turns the scores of inventories that use it to zero, "
    "and on legacy Brightway may leave it empty.",
    remedy="If that has happened, run {controls.install}.",
)
EXPORT_FLEETS = Kind(
    code="export-fleets",
    severity=Severity.NO_DATA,
    summary="Some countries' piling lies in seas without data on animals, where PDFpop counts 0.",
    remedy="The sheet 'fleets' gives that share for each country.",
)
UNLINKED = Kind(
    code="unlinked",
    severity=Severity.ERROR,
    summary="{name!r} is not linked: {reason}.",
    remedy="The nearest of ours is {nearest!r}. Correct it, and import again.",
)
NO_EXCHANGES = Kind(
    code="import-without-exchanges",
    severity=Severity.DOUBT,
    summary="These activities have no exchanges, and score 0: {activities}.",
    remedy="If the workbook gives some, put a row 'Exchanges' above their header, and import it "
    "again.",
)
DATABASE_STOOD_IN = Kind(
    code="import-other-database",
    severity=Severity.DOUBT,
    summary="The project has no database {database!r}, so those exchanges were linked to {others}.",
    remedy="If that is wrong, import that database first.",
)
FACTORS_KEPT = Kind(
    code="import-factors-kept",
    severity=Severity.DOUBT,
    summary="The workbook's factors for {methods} differ from the installed ones, which were kept.",
    remedy="To import the workbook's, give those categories other names in it.",
)
FACTOR_UNITS = Kind(
    code="import-factor-units",
    severity=Severity.DOUBT,
    summary="The workbook names no units, and these flows are not in kilograms: {flows}.",
    remedy="Check that their factors are for their unit.",
)
FLOWS_ABSENT = Kind(
    code="import-flows-absent",
    severity=Severity.NO_DATA,
    summary="The project lacks {count} of the workbook's, so those have no factor: {flows}.",
)
