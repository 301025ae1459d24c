"""Finds counts that a row spreads over several columns: by age, by sample, or in portions."""

import re

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quoted
from dplete.reading.roles.counts import count_like
from dplete.reading.roles.counts_by_shape import counts_by_shape
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.labels import decide_labels
from dplete.reading.roles.matrix_cells import A_DISTANCE, CELLS, LONG_RUN, is_sparse, possible_cells
from dplete.reading.roles.meanings import is_portion, is_stage, is_total, meaning
from dplete.reading.roles.misnamed_cells import is_their_sum
from dplete.reading.roles.numbered import SUBPLOT
from dplete.reading.roles.proposals import PLAIN, plain_role
from dplete.reading.roles.sample_labels import add_blocks, complete_station
from dplete.reading.roles.size_bins import size_bins
from dplete.reading.roles.species import species_columns
from dplete.reading.roles.words import DIGITS, squashed
from dplete.reading.values.calendar_names import with_times_as
from dplete.reading.values.dates import is_full_date

_OWN_COUNT = 0.65  # a "total" will do, and so will "number"
_REPLICATE = re.compile(r"Q ?[0-9]{1,2}|(?i:rep|replicate|quadrat|sample|core|trap)[ ._-]*[A-Z]")
_OTHERS = re.compile(r"(?i)(?:n[ ._]*)?(?:u|un[kd]\w*|uns\w*|unid\w*|indet\w*|other|j)\W*(?:sex)?")
_A_SEASON = re.compile(r"\*(?:\W?_?'?(?:19|20)?[0-9]{2})?|x?(?:19|20)[0-9]{2}[ _./-]?\*")  # Jun-19
_WITHOUT = ("no", "not", "non", "un")
_YEAR = re.compile(r"X?(?:19|20)[0-9]{2}")


def names_a_time(header: str) -> bool:
    is_season = _A_SEASON.fullmatch(with_times_as("*", header))
    return bool(is_season or _YEAR.fullmatch(header) or is_full_date(header))


def _what_it_holds(roles: Roles, header: str) -> str:
    """The role in which such columns differ; "count" where they are parts of one catch."""
    said = roles.said(header)
    if SUBPLOT.search(header) and not is_stage(header):
        said = meaning(header[:-1])
    is_spelt = _REPLICATE.fullmatch(header) or A_DISTANCE.fullmatch(header)
    if is_spelt or roles.strength(header, CELLS):
        return "station"
    if is_stage(roles.bare(header)):
        return "group"
    if is_portion(roles.bare(header)):
        return "count"
    is_sample = said.has(DIGITS) and said.only(f"place region sample setting number count {DIGITS}")
    is_sample &= said.has("place region sample setting")
    return "station" if is_sample or names_a_time(header) else ""


def _lettered_sexes(roles: Roles) -> list[str]:
    """M and F, unless they are two of the plots A to M."""
    letters = {one for one in roles.free() if len(one) == 1}
    return ["M", "F"] if {"M", "F"} <= letters <= set("MFUJ") else []


def _with_and_without(roles: Roles) -> list[str]:
    """The "gravid" and the "not gravid" make up the catch."""
    counts = {squashed(one): one for one in roles.free() if roles.evidence[one].whole > 0.5}
    return [
        header
        for name in counts
        for without in _WITHOUT
        if len(name) > 2 and without + name in counts and not plain_role(counts[name])
        for header in (counts[name], counts[without + name])
    ]


def _are_beside_a_matrix(roles: Roles, cells: list[str], species: list[str]) -> bool:
    """The adults and the young of each species, summed over a long run of samples."""
    others = [one for one in possible_cells(roles, "station") if one not in cells]
    is_long = sum(is_sparse(roles, one) for one in others) >= LONG_RUN * len(cells)
    return is_long and roles.evidence.count(species) > 0.9 * len(roles.sheet)


def _find(roles: Roles, pass_header: str | None) -> tuple[str, list[str]]:
    evidence, species = roles.evidence, species_columns(roles)
    kinds: dict[str, list[str]] = {}
    bins = size_bins(roles.free())
    if not (roles.candidates("station") or roles.candidates("sample") or pass_header):
        bins = [] if all(map(str.isdecimal, bins)) else bins  # they may be the stations
    groups = [*bins, *_lettered_sexes(roles)]
    parts = _with_and_without(roles) if species else []
    for header in roles.free() if species else ():
        kind = "group" if header in groups else _what_it_holds(roles, header)
        kind = kind or "count" * (header in parts)
        if kind and not (evidence[header].is_text or header in roles.sheet.of_the_site):
            kinds.setdefault(kind, []).append(header)
    across, cells = max(kinds.items(), key=lambda pair: len(pair[1]), default=("", []))
    if across == "group":  # beside males and females, those of unknown sex
        others = [
            one for one in roles.free() if _OTHERS.fullmatch(one) and evidence[one].whole == 1
        ]
        cells = [one for one in roles.free() if one in (*cells, *others)]
    places = [one for one in roles.places_and_times() if one not in cells]
    counts = [one for one in roles.candidates("count", _OWN_COUNT) if one not in cells]
    if any(roles.strength(one, CELLS) for one in cells):  # they are known to be samples
        counts = [one for one in counts if not is_their_sum(roles, one, cells)]
    is_counted = any(evidence[one].filled and evidence[one].numbers[-1] > 1 for one in cells)
    if len(cells) < 2 or counts or not is_counted or (across == "station" and not places):
        return "", []
    if across == "group" and _are_beside_a_matrix(roles, cells, species):
        roles.set_aside(cells, "it counts a class of each species, over all the stations")
        return "", []
    keys = [*places, *species, *roles.candidates("group", PLAIN), *filter(None, [pass_header])]
    lists_animals = roles.candidates("length") and evidence.repeat(set(keys) - set(cells))
    return ("", []) if lists_animals else (across, cells)


def _may_count_too(roles: Roles, cells: list[str], alike: list[str]) -> list[str]:
    """Unknown small numbers; and whole ones among or just after the counts, unless of the site."""
    evidence, order, station = roles.evidence, list(roles.sheet.columns), roles.labels["station"]
    near, unknown = order[order.index(cells[0]) : order.index(cells[-1]) + 2], count_like(roles)

    def may_count(header: str) -> bool:
        if header in unknown:
            is_of_site = evidence.repeat(station) and evidence.settle(station, header)
            return evidence[header].numbers[0] <= 1 or (header in near and not is_of_site)
        is_explained = bool(is_total(header) or roles.said(header).aside)
        is_explained |= plain_role(header) not in ("", "station")  # "kick"
        is_like = header in near and evidence[header].whole == 1 and is_sparse(roles, header)
        return is_like and not is_explained

    found = [one for one in roles.free() if one in alike or may_count(one)]
    total = evidence.row_totals(cells) if found else 0
    return [one for one in found if not (evidence.values(one) == total).all()]


def find_split_counts(roles: Roles, pass_header: str | None) -> tuple[str, list[str]] | None:
    """What the columns differ in, and which they are. If there are such, settles the labels too."""
    named = roles.given.get("count")
    if named is None and "catches" not in roles.given:
        across, cells = _find(roles, pass_header)
    else:
        across, cells = "count", named or []
    if len(cells) < 2:
        return None
    alike = [one for one in counts_by_shape(roles, pass_header) if one not in cells]
    roles.use(f"{across} columns", *cells)
    roles.reserve(alike)  # or they might pass for labels
    decide_labels(roles, pass_header, has_passes=pass_header is not None)
    if named is not None:
        return across, cells
    if across != "station":
        add_blocks(roles, pass_header)
        complete_station(roles, pass_header, is_sure=False)
    roles.release(alike)
    if beside := _may_count_too(roles, cells, alike):
        option = suggestion("count", [*cells, *beside])
        if across == "station":
            option = f"--layout matrix {suggestion('catches', [*cells, *beside])}"
        notes.warn(
            f"{roles.sheet.name}: {quoted(beside)} were not added to {quoted(cells, 3)}. If they"
            f" hold counts too, give {option}; if not, {suggestion(UNUSED, beside)}."
        )
    if across == "count":
        notes.note(f"{roles.sheet.name}: {quoted(cells)} were added up for the catch.")
    return across, cells
