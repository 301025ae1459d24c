"""Joins a table of sites to the catches, on the station columns that both have."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import counted, listed, quote, quoted
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.proposals import FAINT, plain_role
from dplete.reading.roles.purpose import SITE_MEASURES
from dplete.reading.roles.words import squashed
from dplete.reading.sheets.filters import plain_label
from dplete.reading.sheets.rows import drop_totals, fill_merged_stations, refuse_error_cells
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.sheets.stacking import stacked
from dplete.reading.values.dates import are_full_dates, day_numbers, years
from dplete.reading.values.numbers import YES, cell_numbers, is_missing, pass_number
from dplete.stats.numerics.arrays import Bools, Ints, distinct_rows

_PLACES, _TIMES = ("station", "site", "sample"), ("date", "period", "pass")
_MANY_EMPTY, _OFTEN_EMPTY = 10, 0.1  # samples; and their share of those listed


def _with_role(roles: Roles, kinds: Sequence[str]) -> list[str]:
    found = [header for role in kinds for header in roles.candidates(role, FAINT)]
    return list(dict.fromkeys(found))


def _overlap(first: Column, second: Column) -> int:
    return len((set(map(plain_label, first.texts)) & set(map(plain_label, second.texts))) - {""})


def _keys(own: Roles, sites: Roles) -> dict[str, str]:
    """Headers of the catches -> those of the sites: by name, or else by the labels they share."""
    here, there = own.sheet, sites.sheet
    unknown = [one for one in own.free() if own.is_unknown(one) and own.evidence[one].is_label]
    places = [*_with_role(own, _PLACES), *unknown]
    keys = {one: other for one in places if (other := there.look_up(one)) is not None}
    keys = {one: other for one, other in keys.items() if own.evidence[one].filled}
    if not keys:
        theirs = _with_role(sites, _PLACES) or list(there.columns)[:1]
        pairs = {
            (a, b): _overlap(here.columns[a], there.columns[b]) for a in places for b in theirs
        }
        best = max(pairs, key=pairs.__getitem__, default=None)
        keys = dict([best]) if best is not None and pairs[best] else {}
    if not keys:
        raise there.unclear(
            f"this table of sites shares no station column with {here.name}.",
            "Give both the same header for the site. Those of the catches:"
            f" {quoted(here.columns, 30)}.",
        )
    for role in _TIMES:
        mine, others = own.candidates(role), sites.candidates(role)
        same = {one: other for one in mine for other in others if squashed(one) == squashed(other)}
        keys |= same or (
            dict(zip(mine, others, strict=True)) if len(mine) == len(others) == 1 else {}
        )
    yearly = [one for one in sites.candidates("period") if sites.said(one).only("year")]
    if yearly and yearly[0] not in keys.values() and (dates := own.candidates("date")):
        keys.setdefault(dates[0], yearly[0])
    both = [one for one in own.candidates("stratum") if there.look_up(one) is not None]
    return keys | {one: there.look_up(one) or one for one in both}


def _comparable(first: Column, second: Column, header: str) -> Ints:
    """Codes for the cells of both, one under the other, that are equal where the labels are."""
    both = Column.joined([first, second])
    is_dated = [
        are_full_dates(one.take(~one.equals(""))) and any(one.texts) for one in (first, second)
    ]
    if all(is_dated):
        return np.nan_to_num(np.r_[day_numbers(first), day_numbers(second)]).astype(np.int64)
    if any(is_dated):
        return np.nan_to_num(years(both)).astype(np.int64)
    if plain_role(header) == "pass":
        return both.map(lambda text: str(pass_number(text))).codes
    return both.map(plain_label).codes


def _names(sheet: Sheet, headers: Sequence[str], rows: Ints) -> str:
    shown = [" / ".join(sheet.columns[one][row] for one in headers) for row in rows[:8]]
    return listed(shown) + (f" and {len(rows) - 8:,} more" if len(rows) > 8 else "")


def _matches(sheet: Sheet, sites: Sheet, keys: dict[str, str]) -> Ints:
    """For each row of the catches its row among the sites; -1 where it has none."""
    codes = [
        _comparable(sheet.columns[one], sites.columns[other], one) for one, other in keys.items()
    ]
    first, place = distinct_rows(codes)
    own, theirs = place[: len(sheet)], place[len(sheet) :]
    kept = distinct_rows([column.codes for column in sites.columns.values()])[
        0
    ]  # twice the same is once
    twice = np.flatnonzero(
        np.isin(theirs, own) & (np.bincount(theirs[kept], minlength=len(first))[theirs] > 1)
    )
    if len(twice):
        rows = np.flatnonzero(theirs == theirs[twice[0]])
        raise sites.origins.error(
            rows,
            f"{_names(sites, list(keys.values()), rows[:1])} is listed more than once"
            f" ({sites.place(rows).removeprefix(f'{sites.name}, ')}), so its catches have no single"
            " match.",
            f"Keep one row for each {listed(keys)}, or give both tables the column that tells them"
            " apart.",
        )
    row_of = np.full(len(first), -1)
    row_of[theirs] = np.arange(len(sites))
    if len(lost := np.sort(first[np.setdiff1d(own, theirs)])):
        notes.warn(
            f"{sites.name} has no row for {counted(len(lost), 'station')} of the catches:"
            f" {_names(sheet, list(keys), lost)}."
        )
    return row_of[own]


def _attached(sheet: Sheet, sites: Sheet, keys: dict[str, str], match: Ints) -> Sheet:
    columns, added = dict(sheet.columns), set()
    for header, column in sites.columns.items():
        if header in keys.values():
            continue
        cells = Column.joined([column, Column.filled("", 1)]).take(match)
        own = sheet.look_up(header)
        if own is not None and plain_role(header) in ("length", "weight", ""):
            header, own = f"site {header}", None
        if own is None:
            columns[header] = cells
            added.add(header)
            continue
        blank, both = columns[own].where(is_missing), Column.joined([columns[own], cells])
        same = both.map(plain_label).codes.reshape(2, -1)
        if (differ := ~blank & ~cells.where(is_missing) & (same[0] != same[1])).any():
            notes.warn(
                f"{sheet.place(differ)}: {quote(own)} differs from that in {sites.name}, and was"
                " kept."
            )
        columns[own] = both.take(np.arange(len(sheet)) + len(sheet) * blank)
    return replace(sheet, columns=columns, of_the_site=sheet.of_the_site | added)


def _were_fished(sites: Roles, options: ReadOptions) -> Bools:
    """A list of sites may hold some that no one went to. Passes, a date or an effort tell."""
    sheet, fished = sites.sheet, np.full(len(sites.sheet), options.passes is not None)
    for header in sheet.columns:
        if meaning(header).only("fished") and sites.evidence[header].is_yes_no:
            return sheet.columns[header].where(lambda text: text.lower() in YES)
    for role in ("passes", "pass", "date", "effort", "period"):
        for header in sites.candidates(role)[:1]:
            column = sheet.columns[header]
            return ~column.where(is_missing) & (cell_numbers(column) != 0)
    return fished


def _tells_of_fishing(sites: Roles) -> bool:
    """A sheet of water readings has dates too, and some on which no one fished."""
    roles = (*SITE_MEASURES, "pass", "effort", "gear")
    is_worded = any(meaning(header).has("fished") for header in sites.sheet.columns)
    return is_worded or any(map(sites.candidates, roles))


def _with_empty_samples(sheet: Sheet, sites: Sheet, keys: dict[str, str], rows: Ints) -> Sheet:
    listing = sites.take(rows)
    labels = {one: listing.columns[other] for one, other in keys.items()}
    blank = {
        name: Column.filled("", len(rows))
        for name in sheet.columns
        if name not in sheet.of_the_site
    }
    empty = replace(
        listing, columns=blank | labels, vacant=np.ones(len(rows), bool), fields=sheet.fields
    )
    return stacked([sheet, _attached(empty, sites, keys, rows)])


def join_sites(
    sheets: Sequence[Sheet], sites: Sheet, options: ReadOptions, add_empty: bool
) -> list[Sheet]:
    """Each sheet with the columns of its sites. No row is ever multiplied."""
    listing = Roles(sites, options, lenient=True)
    joined, unseen = [], np.ones(0, bool)
    all_keys: list[dict[str, str]] = []
    for sheet in sheets:
        keys = _keys(Roles(sheet.copy(), options, lenient=True), listing)
        if not all_keys:
            listing.sheet = sites = drop_totals(sites, list(keys.values()))
            refuse_error_cells(sites, list(keys.values()))
            sites.check()
            unseen = ~sites.columns[next(iter(keys.values()))].equals("")
        sheet = drop_totals(sheet, list(keys))
        fill_merged_stations(
            sheet, [name for name in sheet.columns if name in keys and plain_role(name) != "pass"]
        )
        match = _matches(sheet, sites, keys)
        unseen[match[match >= 0]] = False
        # A sheet that lacks most of the catches lists other work: sediment samples, say.
        add_empty &= bool(options.sites is not None or np.mean(match >= 0) >= 0.5)
        joined.append(_attached(sheet, sites, keys, match))
        all_keys.append(keys)
    keys = all_keys[0]
    notes.note(f"{sites.name} was joined to the catches on {listed(keys.values())}.")
    first, place = distinct_rows(
        [sites.columns[one].map(plain_label).codes for one in keys.values()]
    )
    unseen &= (np.bincount(place, ~unseen) == 0)[place] & np.isin(np.arange(len(sites)), first)
    fished = _were_fished(listing, options)
    if add_empty and len(rows := np.flatnonzero(unseen & fished)):
        said = f"Fished with no catch, by {sites.name}: {_names(sites, list(keys.values()), rows)}."
        is_unasked = options.sites is None and not options.sheet and sites.tab and sheets[0].tab
        are_many = len(rows) >= max(_MANY_EMPTY, _OFTEN_EMPTY * len(first))
        if is_unasked and (are_many or not _tells_of_fishing(listing)):
            own = " ".join(f"--sheet {quote(tab)}" for tab in dict.fromkeys(s.tab for s in sheets))
            notes.warn(
                f"{said} Confirm it with {own} --sheet {quote(sites.tab)}; or, if no one fished"
                f" then or their catches were never entered, give {own}."
            )
        else:
            notes.note(said)
        joined[0] = _with_empty_samples(joined[0], sites, keys, rows)
    if add_empty and len(rows := np.flatnonzero(unseen & ~fished)):
        say = notes.note if fished.any() else notes.warn
        say(
            f"{sites.name} lists {counted(len(rows), 'site')} with no catch and no sign of having"
            " been"
            f" fished, left out: {_names(sites, list(keys.values()), rows)}. To count one as an"
            " empty"
            ' sample, give its passes in a column "passes".'
        )
    return joined
