"""What we warn of while reading a file or a table, or checking arguments."""

from .records import Kind, Severity

IMPLAUSIBLE = Kind(
    code="implausible",
    severity=Severity.DOUBT,
    summary="{origin}, {term} {column}: {what} in {places}.",
    remedy="{slip} It is used as it stands.",
)
"""A number is possible, but more likely a slip of unit."""
IMPLAUSIBLE_ARGUMENT = Kind(
    code="implausible-argument",
    severity=Severity.DOUBT,
    summary="{column}: {what} at {value:,.6g}.",
    remedy="{slip} It is used as it stands.",
)
"""The same for the argument of a function, or the option of a command."""
READ_AS_EMPTY = Kind(
    code="read-as-empty",
    severity=Severity.DOUBT,
    summary="{origin}: a dash or 'n/a' was read as empty in {places}.",
    remedy="Type 0 where it means none.",
)
DECIMAL_MARK_ASSUMED = Kind(
    code="decimal-mark-assumed",
    severity=Severity.DOUBT,
    summary="{origin}: its cells leave the decimal mark in doubt. It was assumed in {places}.",
    remedy="Confirm or correct that with {controls.decimal} point or {controls.decimal} comma.",
)
MAYBE_TOTALS = Kind(
    code="maybe-totals",
    severity=Severity.DOUBT,
    summary="{origin}: the last row, {label!r}, holds a sum of the others, but counts as one more.",
    remedy="Delete it if it is a row of totals.",
)
COLUMNS_IGNORED = Kind(
    code="columns-ignored",
    severity=Severity.DOUBT,
    summary="{origin}: unknown columns are ignored: {headings}.",
)
ENCODING_GUESSED = Kind(
    code="encoding-guessed",
    severity=Severity.DOUBT,
    summary="{origin} is not UTF-8, so it was read as Windows-1252.",
    remedy="If a name looks wrong, give {controls.encoding}, or save the file as CSV UTF-8.",
)
ENCODING_LIKELY = Kind(
    code="encoding-likely",
    severity=Severity.DOUBT,
    summary="{origin} is not UTF-8, and its names are probably garbled: it looks like {name}.",
    detail="Without a named encoding, such text is read as Windows-1252.",
    remedy="Give {controls.encoding} {encoding}.",
)
FEATURES_CUT_OFF = Kind(
    code="features-cut-off",
    severity=Severity.WRONG_SCORE,
    summary="{origin} holds only the first {count:,} features: its server says that it has more.",
    remedy="Download the whole layer as a file, or fetch the rest and join the parts.",
)
LATITUDE_FIRST = Kind(
    code="latitude-first",
    severity=Severity.ASSUMPTION,
    summary="{origin}, column {column}: the first of two numbers was taken as the latitude.",
    remedy="If the longitude comes first, head the column 'lon, lat'.",
)
