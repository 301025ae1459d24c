"""Tells what each of several tables is for, and what the titles of stacked ones stand for."""

import re
from collections.abc import Sequence
from enum import IntEnum
from pathlib import PurePath

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.options.reading import ReadOptions
from dplete.core.roles import all_headers
from dplete.reading.cells import Column
from dplete.reading.roles.catch_columns import catch_columns
from dplete.reading.roles.counts import catch_keys, count_like
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.evidence import Shape
from dplete.reading.roles.labels import decide_labels
from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.numbered import header_score, pass_header
from dplete.reading.roles.pass_columns import pass_column
from dplete.reading.roles.proposals import FAINT, PLAIN
from dplete.reading.roles.species import species_columns
from dplete.reading.roles.split_counts import names_a_time
from dplete.reading.roles.words import squashed, words
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.names import mean_likeness
from dplete.stats.numerics.arrays import count_distinct

SITE_MEASURES = ("area", "reach-length", "width", "stratum", "passes")
_MOST_NAMES = 2000
_MANY_DECIMALS = re.compile("[.,][0-9]{6}")
_ABOUT = re.compile(
    r"\b(?:meta ?data|read ?me|look ?up|legend|key|dictionary|traits?|taxonomy|codes|pivot|summary"
    r"|notes|remarks|comments|template|info|information|calcs?|calculations?|workings?)\b"
)


class Purpose(IntEnum):
    """Of the tables in one workbook, those highest in this order are read."""

    NOTHING = 0
    SITES = 1
    PASSES_MADE = 2  # a list of them, with no animals
    COUNTS = 3
    CATCHES = 4  # by pass, or with marks


def trial_of(sheet: Sheet, options: ReadOptions) -> Roles:
    """Roles on a copy, so that nothing tried here stays."""
    return Roles(sheet.copy(), options, lenient=True)


def _is_measured(roles: Roles) -> bool:
    return any(roles.candidates(role) for role in SITE_MEASURES)


def _are_worked_out(roles: Roles, headers: list[str]) -> bool:
    """Nothing is counted or weighed to many decimals."""
    shapes = [roles.evidence[one] for one in headers if one in roles.sheet.columns]
    return 2 * sum(shape.share(_MANY_DECIMALS.search) > 0.5 for shape in shapes) > len(headers)


def _purpose(roles: Roles) -> Purpose:
    try:
        passes = all_headers(catch_columns(roles, False, False, False))
        has_columns = bool(passes) and not _are_worked_out(roles, passes)
        has_pass, has_species = pass_column(roles) is not None, bool(species_columns(roles))
    except DataError:  # passes that cannot be made out are passes still, if they are called so
        numbered = filter(None, map(pass_header, roles.sheet.columns))
        if roles.candidates("pass") or sum(bool(one.prefix) for one in numbered) > 1:
            return Purpose.CATCHES
        has_columns, has_pass, has_species = False, False, bool(roles.candidates("species"))
    unknown = count_like(roles)
    is_matrix = bool(unknown) and mean_likeness(unknown) > 0.3
    is_measured = _is_measured(roles)
    is_matrix |= mean_likeness([one for one in roles.free() if roles.evidence[one].numeric]) > 0.5
    is_matrix |= not is_measured and sum(roles.evidence[one].numbers[0] == 0 for one in unknown) > 2
    is_tuned = any(roles.said(one).has("setting") for one in roles.sheet.columns)
    counts = [
        one
        for one in roles.candidates("count")
        if not (is_tuned and roles.said(one).has("frequency"))
    ]
    has_animals = has_species or is_matrix or bool(counts)
    is_labelled = has_species or bool(roles.candidates("station", FAINT))
    if has_columns and not is_labelled and is_called_notes(roles.sheet):
        return Purpose.COUNTS  # a sum worked out on the side outranks no list of records
    if has_columns or any(roles.candidates(role) for role in ("recaptured", "history", "tag")):
        return Purpose.CATCHES
    if has_pass:
        return Purpose.CATCHES if has_animals else Purpose.PASSES_MADE
    if has_animals:
        return Purpose.COUNTS
    is_placed = (
        any(roles.candidates(role, FAINT) for role in ("station", "sample"))
        or "station" in roles.given
    )
    return (
        Purpose.SITES
        if is_placed
        else Purpose.COUNTS
        if header_score(list(roles.sheet.columns)) > 1
        else Purpose.NOTHING
    )


def purposes(sheets: Sequence[Sheet], options: ReadOptions) -> list[Purpose]:
    with notes.gathering(notes.Log()):
        trials = [trial_of(sheet, options) for sheet in sheets]
        found = list(map(_purpose, trials))
        if max(found) is Purpose.SITES:  # a matrix of codes, say: the sites are those with measures
            measured = list(map(_is_measured, trials))
            return [
                Purpose.COUNTS if kind is Purpose.SITES and (all(measured) or not its) else kind
                for kind, its in zip(found, measured, strict=True)
            ]
    return found


def run_named(sheet: Sheet) -> str:
    """1 for the marking and 2 for the recapture, by the name of its tab or its file."""
    said = meaning(sheet.tab or PurePath(sheet.name).stem)
    if said.has("marked") == said.has("recaptured"):
        return ""
    return "1" if said.has("marked") else "2"


def lists_records(sheet: Sheet, options: ReadOptions) -> bool:
    """Whether its rows say both where and what, as those of a pivot or a key to species do not."""
    with notes.gathering(notes.Log()):
        roles = trial_of(sheet, options)
        kinds = ("species", "genus", "family")
        is_placed = any(roles.candidates(role) for role in ("station", "sample", "date"))
        named = [header for role in kinds for header in roles.candidates(role)]
        return is_placed and bool(named) and roles.evidence.repeat(named)


def is_called_notes(sheet: Sheet) -> bool:
    return bool(_ABOUT.search(" ".join(words(sheet.tab))))


def tells_of_another(sheet: Sheet, sheets: Sequence[Sheet]) -> bool:
    """By the name of its tab; or as it has a row for each column of a matrix on another."""
    if is_called_notes(sheet):
        return True
    names = [
        set(map(squashed, cells.texts[:_MOST_NAMES]))
        for cells in sheet.columns.values()
        if Shape(cells).is_label
    ]
    return any(
        len(texts.intersection(map(squashed, other.columns))) > max(0.6 * len(other.columns), 2)
        for texts in names
        for other in sheets
        if other is not sheet
    )


def patchy_columns(sheet: Sheet) -> int:
    """How many are mostly zeros or blanks, as those of a matrix are and those of measures not."""
    shapes = [shape for shape in map(Shape, sheet.columns.values()) if shape.numeric == 1]
    return sum(shape.numbers[0] >= 0 and shape.is_mostly_absent for shape in shapes)


def has_site_measures(sheet: Sheet, options: ReadOptions) -> bool:
    return _is_measured(trial_of(sheet, options))


def title_role(sheet: Sheet, titles: Column, options: ReadOptions) -> str:
    """What the names of stacked sheets say that their rows do not: nothing, if it is empty."""
    with notes.gathering(notes.Log()):
        roles, shape = trial_of(sheet, options), Shape(titles)
        try:
            has_columns = bool(catch_columns(roles, False, False, False))
            passes = None if has_columns else pass_column(roles)
            counts = count_like(roles)  # a species met once in each pass looks like a site's number
            labels = decide_labels(roles, passes)
        except DataError:  # which the real reading will report
            return "station"
    numbered = [pass_header(text) for text in shape.texts]
    if all(one and one.says_pass for one in numbered):
        return "" if passes is not None or has_columns else "pass"
    if shape.likeness > 0.5 and sum(not names_a_time(one) for one in count_like(roles)) < 2:
        return "" if labels["species"] else "species"
    places = [
        one
        for one in labels["station"]
        if max(roles.strength(one, "station"), roles.strength(one, "sample")) >= PLAIN
    ]
    first, series = roles.evidence.groups(catch_keys(roles, passes))
    meet = count_distinct(series, titles.codes) > len(first)
    places += [one for one in labels["site"] if one not in counts]
    if places and not meet:
        return ""
    is_timed = bool(labels["date"] or labels["period"])
    if all(text.isdecimal() and 1900 < int(text) < 2100 for text in shape.texts):
        return "" if is_timed and not meet else "year"
    if shape.dated == 1:
        return "" if is_timed and not meet else "date"
    return "station"
