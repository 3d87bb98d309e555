"""Which rows were asked for: operating wind, unless the filters say otherwise."""

from datetime import date

import numpy as np

from ..._text import choose, fold, hint, some, suggest
from ...diagnostics import registers as doubts
from ...errors import InputError
from ...files.distinct import Objects
from ...files.numbers import known_unit
from ...files.sheets import TOTALS
from ...sites.countries import country_code
from .. import words
from ..sheets.headers import FIRST, UNMAPPED
from ..sheets.listing import Listing
from ..sheets.row_outcomes import FILTERED, SKIPPED
from ..sheets.values import Floats, Mask, Texts

_PARTS_OF_BRITAIN = ("england", "scotland", "wales", "northernireland")
_CAPACITIES = ("turbine", "capacity", "project")
_ALL, _DATED = "all", "dated"


def _says_total(text: str) -> bool:
    return fold(text) in TOTALS or text.lower().startswith(("sum af ", "sum of ", "total of "))


def _subtotals(sizes: Floats, labelled: Mask) -> Mask:
    """The labelled rows that add up all other rows, or those up to the next one on either side."""
    marks = np.flatnonzero(labelled)
    blocks = np.bincount(np.cumsum(labelled), sizes * ~labelled, len(marks) + 1)
    found = np.zeros(len(sizes), bool)
    for sums in (blocks[:-1], blocks[1:], blocks.sum()):
        found[marks] |= np.isclose(sizes[marks], sums, rtol=1e-3)
    return found


def _drop_repeated_headers(listing: Listing, key: str, sizes: Floats) -> None:
    """In the column of capacity such a row has its heading, or a unit."""
    title, rows = fold(listing.raw.places[key].title), np.flatnonzero(~np.isfinite(sizes))
    cells = Texts.of(listing.raw.cells(key, rows))
    repeated = cells.where(lambda text: fold(text) == title or known_unit(text))
    listing.outcomes.filter_out(rows[repeated], "a repeat of the header")


def _drop_totals(listing: Listing, sizes: Floats) -> None:
    """A total has no position or is the sum of all others, and says so or has no name."""
    suspect = ~np.isfinite(listing.numbers("x" if "x" in listing else "latitude"))
    if "geometry" in listing:
        suspect &= ~listing.raw.cells("geometry").astype(bool)
    is_sum = np.isclose(2 * sizes, sizes.sum())
    unplaced_sum = is_sum & suspect & (np.count_nonzero(sizes) > 2)
    suspect |= is_sum  # a sum of all columns has coordinates
    totals, labelled = np.zeros((2, listing.count), bool)
    for key in (FIRST, "name"):
        labels = Texts.of(listing.raw.cells(key, np.flatnonzero(suspect)))
        totals[suspect] |= labels.where(_says_total)
        labelled[suspect] |= labels.where(lambda text: any(map(_says_total, text.split())))
    totals |= _subtotals(sizes, labelled | totals)  # "Total Galicia", but not "Total Eren"
    if unplaced_sum.any():
        named = listing.names.filled
        totals |= unplaced_sum & ~named & named[(sizes != 0) & ~unplaced_sum].all()
    listing.outcomes.filter_out(totals, "a row of totals")
    listing.outcomes.note(doubts.MAYBE_A_TOTAL, unplaced_sum)


def _has_size(listing: Listing) -> Mask:
    """The rows with something in a column of capacity, which a footnote lacks."""
    sizes = [listing.numbers(key) for key in _CAPACITIES]
    return np.asarray(~np.isnan(sizes).all(axis=0))


def _by_fuel(listing: Listing) -> None:
    """The rows of fuels that we know to be no wind are gone already."""
    own, outcomes, texts = listing.register.words, listing.outcomes, listing.texts("fuel")
    if "fuel" in listing:
        fuels = texts.mapped(lambda text: words.fuel_of(text, own))
        unknown = fuels.being(words.UNKNOWN) & outcomes.used
        if (empty := unknown & ~texts.filled).any():
            outcomes.filter_out(empty & ~_has_size(listing), "a note, without fuel or capacity")
            outcomes.skip(empty, "no fuel or technology")
            outcomes.note(doubts.FUEL_EMPTY, empty, outcome=SKIPPED)
        outcomes.note(doubts.FUEL_NOT_UNDERSTOOD, unknown & ~empty, "fuel", FILTERED)
        other, cells = unknown | fuels.being(words.OTHER), texts.rows()
        outcomes.filter_out(other, lambda row: f"not wind: {cells[row][:60]}")
        outcomes.note(doubts.FUEL_MIXED, fuels.being(words.MIXED), "fuel")
    key = UNMAPPED + "fuel"
    other = listing.texts(key).where(lambda text: words.fuel_of(text, {}) == words.OTHER)
    outcomes.note(doubts.FUELS_UNMAPPED, other, key)


def _doubt_statuses(listing: Listing, operating: Mask, undated: Mask) -> None:
    """Tell of the rows that count as operating on a guess, or against another cell."""
    outcomes, year = listing.outcomes, date.today().year
    if (key := UNMAPPED + "status") in listing:
        other = listing.texts(key).where(lambda x: words.status_of(x, {}) != words.OPERATING)
        outcomes.note(doubts.STATUSES_UNMAPPED, operating & other, key)
    elif "start" in listing or not listing.register.is_own:
        outcomes.note(doubts.UNDATED, undated)
    else:
        outcomes.note(doubts.ALL_OPERATING, undated)
    against = (listing.start > year) | (listing.end < year)
    outcomes.note(doubts.STATUS_AGAINST_DATES, operating & against)


def _by_status(listing: Listing, wanted: list[str]) -> None:
    found, stated, outcomes = listing.status, listing.texts("status"), listing.outcomes
    own = {fold(each): each for each in stated.values if each}
    operating = found.being(words.OPERATING)
    guessed = "status" not in listing and not listing.register.built_only
    undated = operating & np.isnan(listing.start) & guessed
    keep, asked = np.zeros(listing.count, bool), set()
    for word in wanted:
        if fold(word) in own and fold(word) not in map(fold, (*words.STATUSES, _ALL)):
            keep |= stated.mapped(fold).being(fold(word))
            continue
        status = words.status_of(word, {})
        if status == words.UNKNOWN:
            known = dict.fromkeys([_ALL, _DATED, *words.STATUSES, *own.values()])
            status = choose(word, known, "status")
        asked.add(status)
        keep |= operating & ~undated if status == _DATED else found.being(status)
    if _ALL in asked:
        return
    if words.UNKNOWN in asked:
        keep |= undated
    _doubt_statuses(listing, operating, undated & (words.UNKNOWN not in asked))
    lost, filled = found.being(words.UNKNOWN) & ~keep & outcomes.used, stated.filled
    outcomes.note(doubts.STATUS_NOT_UNDERSTOOD, lost & filled, "status", FILTERED)
    if (lost & ~filled).any():
        outcomes.note(doubts.STATUS_EMPTY, lost & ~filled & _has_size(listing), outcome=FILTERED)
    texts = stated.rows() if "status" in listing else np.where(undated, "", found.rows())
    outcomes.filter_out(~keep, lambda row: f"status: {texts[row][:60] or 'not stated'}")


def _by_country(listing: Listing, wanted: list[str]) -> None:
    keep: Mask = np.zeros(listing.count, bool)
    columns = [listing.texts(key) for key in ("country", "area", "town")]
    for word in wanted:
        stated, area, town = (x.mapped(words.squashed).being(words.squashed(word)) for x in columns)
        code = None if fold(word) in _PARTS_OF_BRITAIN else country_code(word)
        fits = stated | (listing.country_codes == (code or ""))
        if not fits.any():
            fits = area | town
        if not fits.any():
            known = sorted({each for texts in columns for each in texts.values} - {""})
            offer = f"{hint(word, known)}It has {some(known)}." if known else "It names none."
            raise InputError(f"{listing.raw.origin} has no wind in {word!r}. {offer}")
        keep |= fits
    listing.outcomes.filter_out(~keep, "another country")


def select(listing: Listing, wanted: list[str], countries: list[str]) -> Mask:
    """Filter out rows by all but their name. Returns those that were in before their status."""
    key = next(key for key in _CAPACITIES if key in listing)
    sizes = listing.numbers(key)
    _drop_repeated_headers(listing, key, sizes)
    with np.errstate(over="ignore", invalid="ignore"):
        _drop_totals(listing, np.nan_to_num(sizes, posinf=0, neginf=0))
    if countries:
        _by_country(listing, countries)
    _by_fuel(listing)
    candidates = listing.outcomes.used
    _by_status(listing, wanted or [words.OPERATING])
    return candidates


def select_names(
    listing: Listing, wanted: list[str], candidates: Mask, labels: Objects, names: Objects
) -> None:
    """Filter out whole farms, once they are formed: a turbine's own label may not be its farm's.

    ``labels`` has each row's farm, and ``names`` the same with what tells it from its namesakes.
    """
    short, full = Texts.of(labels), Texts.of(names).mapped(fold)
    folded = short.mapped(fold)
    keep: Mask = np.zeros(listing.count, bool)
    for word in wanted:
        text = fold(word)
        fits = np.array([text in each for each in folded.values])[folded.codes] | full.being(text)
        if not fits.any():
            offer = suggest(word, filter(None, short.values[:20_000]), 3)
            raise InputError(f"{listing.raw.origin} has no wind farm named {word!r}. {offer}")
        keep |= fits
    listing.outcomes.reopen(candidates & ~keep)
    listing.outcomes.filter_out(~keep, "another name")
