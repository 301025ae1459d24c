"""Adds to the station the labels without which rows of counts would repeat."""

import re
from itertools import combinations, pairwise, takewhile

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quoted
from dplete.reading.roles.counts import catch_keys
from dplete.reading.roles.decision import MOST_LABELS, Roles, suggestion
from dplete.reading.roles.meanings import is_stage
from dplete.reading.roles.proposals import PLAIN, proposals
from dplete.reading.roles.species import species_columns
from dplete.reading.roles.words import UNKNOWN

_MANY_LABELS, _MANY_REPEATS = 4, 10
_MOST_SECTIONS = 100
_SEC = re.compile(r"(?i)sec\.?[ _]?(?:no\.?|nr|num|id|#)?")


def _is_a_position(roles: Roles, header: str) -> bool:
    """A depth, a substrate, or a distance that is no measure of the site itself."""
    said = roles.said(header)
    return said.only("environment") or (said.unit in ("m", "km", "ft") and not proposals(header))


def _leads_each_row(roles: Roles, header: str) -> bool:
    """Whatever its header spells, a first column that counts up names the rows."""
    shape, is_first = roles.evidence[header], header == next(iter(roles.sheet.columns))
    is_new = is_first and shape.names_rows and shape.rows > _MANY_REPEATS
    return is_new and roles.evidence.counts_up(header)


def _could_name_a_sample(roles: Roles, header: str, by_number: bool) -> bool:
    said, shape = roles.said(header), roles.evidence[header]
    is_open = roles.is_unknown(header) or roles.strength(header, "habitat") or said.only("tag row")
    is_open = is_open or (bool(said.parts) and said.only("number"))
    is_open = is_open or (said.has(UNKNOWN) and said.has("person") and not roles.labels["station"])
    is_open = is_open or (said.has("coordinate") and said.has("place id code name"))  # a waypoint
    is_open = is_open or (by_number and _leads_each_row(roles, header))
    is_layer = _is_a_position(roles, header) and shape.filled == 1
    is_layer &= shape.size <= shape.rows / 2 or (by_number and shape.numbers[:1].tolist() == [0])
    if is_layer and shape.whole == shape.numeric:
        return True
    is_numbered = by_number and shape.whole == 1 and shape.filled == 1 and not said.unit
    is_numbered = is_numbered and not said.has("total count")
    is_sign = by_number and shape.texts.tolist() == ["+"]  # its "-" is no blank
    return bool(is_open) and (shape.is_label or is_numbered or is_sign)


def _is_a_factor(roles: Roles, header: str) -> bool:
    shape = roles.evidence[header]
    is_named = shape.is_text and not roles.said(header).has("environment")  # as the weather
    return is_named or 2 * roles.evidence.changes([header])[0] < shape.rows


def _holds_replicates(roles: Roles, header: str) -> bool:
    """Its rows stand together, and in each of its blocks the quadrats are numbered anew."""
    evidence, station = roles.evidence, roles.labels["station"]
    numbered = [one for one in roles.labels["site"] if evidence[one].counts_passes]
    changes, fewest = evidence.changes([*station, header])
    return bool(numbered) and changes <= 1.1 * fewest


def _could_part_a_list(roles: Roles, header: str) -> bool:
    shape, station = roles.evidence[header], roles.labels["station"]
    is_like_samples = shape.size >= _MANY_LABELS or shape.counts_passes or not station
    is_like_samples |= _is_a_position(roles, header)
    return (
        (is_like_samples or _holds_replicates(roles, header))
        and not shape.share(is_stage)
        and roles.evidence.count([*station, header]) <= 0.9 * len(roles.sheet)
    )


def _is_a_code(roles: Roles, header: str, is_counted: bool, has_passes: bool) -> bool:
    """Single animals may be sorted by any trait, so among them fewer kinds of value will do."""
    evidence, said, shape = roles.evidence, roles.said(header), roles.evidence[header]
    is_open = roles.is_unknown(header) or said.only("occasion net id code number")
    is_open |= shape.is_text and said.only("duration")  # "Sec" is then a section
    if is_open and has_passes and shape.numeric == shape.filled == 1 and shape.whole < 1:
        return True  # a river mile
    is_numbered = shape.numeric == 1 and not (shape.numbers % 1).any()  # a level may be below 0
    if not (header and is_open and shape.filled > 0.99 and (is_numbered or shape.is_label)):
        return False
    if shape.is_label:
        is_plain = shape.size >= _MANY_LABELS or max(map(len, shape.texts)) < 3
    else:
        is_plain = shape.counts_passes or not roles.labels["station"]
    sample = [*roles.labels["station"], header]
    return not shape.share(is_stage) and (
        is_plain
        or (
            is_counted
            and evidence.count([*sample, *roles.labels["species"]]) >= 2 * evidence.count(sample)
        )
    )


def _heads_blocks(roles: Roles, header: str, pass_header: str | None) -> bool:
    """Each value has a run of rows to itself, and the same species come again in the next."""
    evidence, station = roles.evidence, roles.labels["station"]
    series = [*station, *roles.labels["species"]]
    has_counts = not roles.used.keys().isdisjoint(("count", "count columns", "group columns"))
    is_counted = has_counts and pass_header is None  # such a list may return to a sample
    if not _is_a_code(roles, header, is_counted, pass_header is not None):
        return False
    is_telling = (
        is_counted and evidence[header].is_label and evidence.repeats(series) >= _MANY_REPEATS
    )
    is_telling = is_telling and 4 * evidence.repeats([*series, header]) < evidence.repeats(series)
    if not is_telling and evidence.count([*series, header]) < 1.3 * evidence.count(series):
        return False
    if pass_header is None:
        is_whole = is_counted or evidence.stands_in_blocks(header, station)
        return is_whole and evidence.clumps(header, station)
    return any(  # the rows may be sorted by species first
        evidence.holds_series(header, within, pass_header) and evidence.clumps(header, within)
        for within in (station, series)
    )


def claim_sec_for_section(roles: Roles) -> None:
    """No pass takes 1, 2 or 3 seconds."""
    evidence = roles.evidence
    for header in roles.free() if "station" not in roles.given else ():
        if not _SEC.fullmatch(roles.bare(header)) or (shape := evidence[header]).has_fractions:
            continue
        is_in_the_run = evidence.values(header) <= min(1.5 * len(shape.numbers), _MOST_SECTIONS)
        is_run = is_in_the_run.mean() > 0.8 * shape.filled and not shape.is_text
        if is_run and not evidence.settle(roles.places_and_times(), header):
            roles.recast(header, "station", "it runs 1, 2, 3, as sections do and seconds do not")


def claim_numbered_sections(roles: Roles) -> None:
    """A "No" just after the stream, in blocks of whole catches, counts nothing."""
    if roles.is_guided:
        return
    evidence, places = roles.evidence, roles.candidates("station", PLAIN)
    ends = species_columns(roles)[:1] or roles.candidates("pass")[:1]
    before = takewhile(lambda header: header not in ends, roles.sheet.columns if ends else ())
    for place, header in pairwise(before):
        if (
            place in places
            and header in roles.free()
            and roles.said(header).only("number")
            and evidence[header].is_numbering
            and evidence[header].filled == 1
            and any(evidence.holds_series(header, places, one) for one in roles.candidates("pass"))
        ):
            roles.recast(header, "station", "the passes start again with each")


def add_blocks(roles: Roles, pass_header: str | None) -> None:
    """Whatever it is called, a column that cuts a list into blocks of rows labels its samples."""
    labels, found = roles.labels, []
    if roles.given.keys() & {"station", "site"} or not labels["species"]:
        return
    for header in roles.free()[:MOST_LABELS]:
        if not roles.evidence.repeat(catch_keys(roles, pass_header)):
            break
        if _heads_blocks(roles, header, pass_header):
            found.append(roles.by_values(header, "each has a block of rows"))
            labels["station"].append(header)
            labels["site"].append(header)
    roles.reserve(found)
    if not roles.apart.issuperset(found):
        notes.warn(
            f"{roles.sheet.name}: the rows stand in blocks by {quoted(found)}, so each was taken"
            f" for a station. Confirm it with {suggestion('station', labels['station'])}; or, to"
            f" sum them, give {suggestion(UNUSED, found)}."
        )


def complete_station(roles: Roles, pass_header: str | None, is_sure: bool) -> None:
    """A row of counts is one sample, so the labels without which rows repeat name it.

    That `is_sure` in a matrix. In a list they may as well be kinds of animal, or numbers of vials.
    """
    labels, evidence, rows = roles.labels, roles.evidence, len(roles.sheet)
    keys = catch_keys(roles, pass_header)
    if roles.given.keys() & {"station", "site"} or not evidence.repeat(keys):
        return
    found = [
        header
        for header in roles.free()[:MOST_LABELS]
        if _could_name_a_sample(
            roles, header, (is_sure or evidence[header].counts_passes) and pass_header is None
        )
        and (is_sure or _could_part_a_list(roles, header))
    ]
    if 2 * evidence.count(keys) > rows > _MANY_REPEATS:  # the labels already name most samples
        found = [
            one for one in found if not (roles.said(one).has("row") and evidence[one].names_rows)
        ]
    found.sort(key=lambda one: (not evidence[one].is_text, evidence[one].size))
    choices = [[one] for one in found]
    for size in (2, 3, 4) if is_sure else (2,):
        choices += map(list, combinations(found[:6], size))
    headers: list[str] = []
    fewest = rows
    for choice in choices:
        if fewest and (left := evidence.repeats([*keys, *choice])) < fewest:
            headers, fewest = choice, left
    if not evidence.ends_repeats(keys, headers):  # some samples have the same labels
        headers = [one for one in headers if is_sure and _is_a_factor(roles, one)]
        headers = [one for one in headers if not evidence.settle(keys, one)]
    could_be_sizes = [
        one
        for one in headers
        if roles.is_unknown(one) and evidence[one].numeric and not evidence[one].is_numbering
    ]
    is_doubtful = not is_sure or (could_be_sizes and labels["station"])
    if is_doubtful and not roles.apart.issuperset(headers):
        names = [header or "column 1" for header in headers]
        notes.warn(
            f"{roles.sheet.name}: rows would repeat but for {quoted(names)}, so that was"
            " taken as part of the station. Confirm it with"
            f" {suggestion('station', [*labels['station'], *headers])}; or, to sum them, give"
            f" {suggestion(UNUSED, could_be_sizes or headers)}."
        )
    for header in headers:
        labels["station"].append(roles.by_values(header, "it tells apart rows that would repeat"))
        labels["site"].append(header)
    roles.reserve(headers)


def finer_station(roles: Roles, pass_header: str | None, role: str) -> str:
    """The option that gives each station one area or the like; empty if no column would."""
    evidence, station = roles.evidence, roles.labels["station"]
    keys = [*station, *filter(None, [pass_header if role == "effort" else None])]
    guessed = filter(roles.is_unknown, roles.labels["species"])
    for measure in roles.used.get(role, [])[:1]:
        for header in sorted(
            [*guessed, *roles.free()[:MOST_LABELS]], key=lambda one: evidence[one].size
        ):
            is_shared = 2 * evidence.count([*station, header]) <= len(roles.sheet)
            if is_shared and evidence.settle([*keys, header], measure, blanks_aside=True):
                return suggestion("station", [*station, header])
    return ""
