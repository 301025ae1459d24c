"""Tells whether a table is a matrix of stations by species, and which way round."""

from collections import Counter
from statistics import fmean

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import ROW_NUMBER
from dplete.core.phrases import quoted
from dplete.core.roles import all_headers
from dplete.reading.roles.beside_counts import beside_the_counts
from dplete.reading.roles.counts_by_shape import claim_stations_beside_passes
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.labels import decide_labels, is_bare_group
from dplete.reading.roles.matrix_cells import (
    LONG_RUN,
    is_sparse,
    long_run,
    possible_cells,
)
from dplete.reading.roles.matrix_doubts import (
    say_what_is_left_out,
    warn_of_measures,
    warn_of_totals,
)
from dplete.reading.roles.matrix_totals import A_SUM
from dplete.reading.roles.meanings import REPEATED, is_total
from dplete.reading.roles.misnamed_cells import (
    claim_counts_named_as_places,
    claim_patchy_columns,
    claim_sites_named_as_keys,
    is_their_sum,
)
from dplete.reading.roles.proposals import FAINT, LIKELY, PLAIN
from dplete.reading.roles.sample_labels import complete_station
from dplete.reading.roles.species import species_columns
from dplete.reading.roles.ticks import ticked_columns, ticks_to_ones
from dplete.reading.roles.words import squashed, words
from dplete.reading.values.names import (
    A_FIGURE,
    likeness,
    mean_likeness,
    names_a_place,
    share_abbreviated,
)

_CLEAR = 0.3  # how much more the one set of names must look like animals than the other
_SURE = 0.5  # and how much more, against the word in the corner
_NEARLY_ALL = 0.85
_FEW_CELLS, _MANY_CELLS = 4, 30  # columns


def _species_beside(roles: Roles) -> list[str]:
    """The column that names the species, where it is not just one of many that count them."""
    run = long_run(roles)
    found = [one for one in species_columns(roles) if one not in run]
    if not found or "species" in roles.given:
        return found
    stems = Counter(words(one)[0] for one in run if words(one))
    if max(stems.values(), default=0) > len(run) / 2:  # "bee weight", "bee nest": its traits
        return found
    are_codes = len(run) >= _MANY_CELLS and mean_likeness(run) > -_CLEAR
    if mean_likeness(run) <= _SURE and not (
        are_codes and 2 * roles.evidence[found[-1]].size < len(roles.sheet)
    ):
        return found
    if roles.candidates("length") or _has_own_counts(roles, []):
        return found
    roles.species_head_columns = True
    for header in found:  # a host, or a plant that the animals were found on
        roles.recast(header, "habitat", "the species that were counted head the other columns")
    return []


def _is_below_one_of(roles: Roles, header: str, cells: list[str]) -> bool:
    """On most rows; so it is no total of theirs. Many patchy columns are species all the same."""
    if not cells or sum(is_sparse(roles, one) for one in cells) > 2 * LONG_RUN:
        return False
    total = roles.evidence.values(header)
    is_below = [total < roles.evidence.values(one) for one in cells[:_MANY_CELLS]]
    return bool(np.mean(np.any(is_below, axis=0)) > 0.5)


def _numbers_visits(roles: Roles, header: str) -> bool:
    """A first and a second "count" at each point: 1, 2 and so on, each about as often."""
    shape = roles.evidence[header]
    times = np.bincount(roles.sheet.columns[header].codes)
    is_even = times.min() >= max(0.8 * times.max(), _FEW_CELLS)
    return shape.is_numbering and shape.filled == 1 and shape.size > 1 and bool(is_even)


def _is_no_count(roles: Roles, header: str) -> bool:
    shape = roles.evidence[header]
    return roles.said(header).only("number") and (shape.numbers_rows or shape.whole < 0.5)


def _has_own_counts(roles: Roles, cells: list[str]) -> bool:
    counts = [
        one
        for one in roles.candidates("count", FAINT)
        if not is_total(one) or _is_below_one_of(roles, one, cells)
    ]
    if "count" in roles.given:  # as none, it leaves columns that are plainly species to a matrix
        is_plain = len(cells) > 1 and mean_likeness(cells) > _SURE and not species_columns(roles)
        return bool(roles.given["count"]) or not is_plain
    if sum(is_sparse(roles, one) for one in cells) >= _MANY_CELLS and not species_columns(roles):
        return False
    if len(cells) > LONG_RUN:  # "No" may number the rows, and "N" be nitrogen
        counts = [one for one in counts if not _is_no_count(roles, one)]
    others = [one for one in counts if one not in cells and not is_their_sum(roles, one, cells)]
    animals = [one for one in cells if likeness(one) > 0.5]
    if len(animals) > 1:
        return False
    has_amounts = bool(roles.candidates("amount")) and len(cells) < _FEW_CELLS
    return (
        has_amounts
        or any(roles.strength(one, "count") >= LIKELY for one in others)
        or (len(cells) == 1 and bool(counts))
    )


def _orientation(roles: Roles, corner: str, cells: list[str]) -> str:
    """With no word in the corner, by what the names look like."""
    lean = mean_likeness(cells) - roles.evidence[corner].likeness
    if abs(lean) < _CLEAR:  # samples are numbered far more often than species are
        numbered = roles.evidence[corner].share(A_FIGURE.search)
        difference = numbered - np.mean([bool(A_FIGURE.search(one)) for one in cells])
        lean = float(difference) if abs(difference) > _NEARLY_ALL else lean
    is_doubtful = abs(lean) < _CLEAR
    if is_doubtful:
        difference = share_abbreviated(cells) - share_abbreviated(roles.evidence[corner].texts)
        lean = difference if abs(difference) > _SURE else lean
    if abs(lean) < _CLEAR:  # "Plot1" says more than a number alone does
        difference = roles.evidence[corner].share(names_a_place) - fmean(map(names_a_place, cells))
        lean = difference if abs(difference) > _NEARLY_ALL else lean
    if abs(lean) < _CLEAR and roles.candidates("habitat", FAINT):  # more often said of a site
        lean = _SURE
    if abs(lean) < _CLEAR:
        raise roles.sheet.unclear(
            "this looks like a matrix, but its names do not say which way round it is.",
            f"Say what its rows are: {suggestion('species', [corner])} or"
            f" {suggestion('station', [corner])}.",
        )
    are_animals = max(mean_likeness(cells), roles.evidence[corner].likeness) > 0
    is_doubtful |= abs(lean) <= _SURE and not are_animals
    role, across = ("station", "species") if lean > 0 else ("species", "station")
    if is_doubtful:
        notes.warn(
            f"{roles.sheet.name}: each row was taken for a {role}, by the look of the names alone."
            f" Confirm it with {suggestion(role, [corner])}; if not, give"
            f" {suggestion(across, [corner])}."
        )
    roles.assign(corner, role, f"the columns look like {across} names, more than its rows do")
    return across


def _corner(roles: Roles, cells: list[str]) -> str:
    """The first column; or the names that it numbers, where the others are headed as places."""
    first, *others = roles.from_the_corner()
    is_index = roles.evidence[first].numbers_rows and roles.said(first).only("number row")
    is_turned = is_index and mean_likeness(cells) < -_SURE
    return others[0] if is_turned and roles.evidence[others[0]].is_text else first


def _begins_the_headers(roles: Roles, corner: str, cells: list[str]) -> bool:
    """As "Dive name" does "Dive18" and "Dive19", and none of the names under it."""
    if max(roles.strength(corner, role) for role in ("station", "sample", "pass")) < LIKELY:
        return False

    def has_stem(name: str) -> bool:
        return squashed(name).startswith(words(corner)[0])

    return all(map(has_stem, cells)) and not roles.evidence[corner].share(has_stem)


def _corner_names_the_columns(roles: Roles) -> str:
    """ "Species" may stand over a column of sites, to say what the other headers are."""
    corner, *others = roles.from_the_corner()
    shape = roles.evidence[corner]
    if roles.is_guided or not (shape.is_text and shape.names_rows):
        return ""
    others = [one for one in others if not roles.said(one).has("note person bookkeeping")]
    cells = [one for one in roles.free() if one in others and roles.evidence[one].numeric > 0.9]
    if len(cells) < max(3, len(others)):
        return ""
    lean = mean_likeness(cells) - shape.likeness
    if lean <= 0 and _begins_the_headers(roles, corner, cells):
        roles.assign(corner, "species", "its header begins the names of the other columns")
        return "station"
    is_species = roles.strength(corner, "species") >= PLAIN and mean_likeness(cells) > _SURE
    is_station = roles.strength(corner, "station") >= PLAIN and shape.likeness > _SURE
    is_turned = (is_species and lean > _SURE) or (is_station and lean < -_SURE)
    return _orientation(roles, corner, cells) if is_turned else ""


def _lists_each_species_once(roles: Roles) -> bool:
    kinds = [*species_columns(roles), *roles.candidates("group")]
    return bool(kinds) and len(roles.sheet) > 2 and not roles.evidence.repeat(kinds)


def _labels_of_the_whole(roles: Roles) -> list[str]:
    """One river or one date, beside a row for each species, leaves the columns to be its sites."""
    if not _lists_each_species_once(roles):
        return []
    return [one for one in roles.places_and_times() if roles.evidence[one].size == 1]


def _is_a_checklist(roles: Roles, species: list[str], cells: list[str]) -> bool:
    """Where nearly every row is another species, a length is the species' own."""
    rows = len(roles.sheet)
    patchy = [one for one in cells if roles.evidence[one].zeros]
    are_places = len(cells) > 1 and mean_likeness(cells) < -_SURE
    is_telling = (rows > 2 * LONG_RUN and len(patchy) > 2) or (rows > 2 and are_places and patchy)
    return bool(is_telling) and roles.evidence.count(species) > 0.9 * rows


def heads_a_station(roles: Roles, header: str) -> bool:
    """A "Run" or a "River" of counts, among the other stations of a list of species."""
    shape = roles.evidence[header]
    if header in all_headers(roles.given) or shape.is_text or shape.size < 3:
        return False
    others = [one for one in possible_cells(roles, "station") if one != header]
    if shape.counts_passes and mean_likeness(others) > -_SURE:
        return False
    return len(others) > 1 and _lists_each_species_once(roles) and "pass" not in squashed(header)


def _belies_its_header(roles: Roles, header: str) -> bool:
    """Names under "Haul", which are no passes; or names of animals, under any word."""
    shape = roles.evidence[header]
    return shape.is_label and (roles.strength(header, "pass") > 0 or shape.likeness > _CLEAR)


def _across(roles: Roles, pass_header: str | None, forced: bool) -> str:
    """What the columns would be; empty if this is no matrix."""
    if turned := _corner_names_the_columns(roles):
        return turned
    evidence, species = roles.evidence, _species_beside(roles)
    if not species and pass_header and claim_stations_beside_passes(roles, pass_header):
        return "station"
    if not species:
        claim_counts_named_as_places(roles)
        for header in roles.candidates("count") if "count" not in roles.given else ():
            if _numbers_visits(roles, header) and long_run(roles):
                roles.recast(header, "sample", "they number the visits, beside a matrix")
    if species and _lists_each_species_once(roles):
        claim_sites_named_as_keys(roles)
    if species and pass_header is None and not forced and claim_patchy_columns(roles):
        return "station"
    places = [*roles.candidates("station", PLAIN), *roles.candidates("sample", PLAIN)]
    named = roles.given.get("catches")
    if species:
        places = [one for one in places if not heads_a_station(roles, one)]
        kinds = [*species, *roles.candidates("group"), *filter(None, [pass_header])]
        cells = named or [one for one in possible_cells(roles, "station") if one not in kinds]
        fixed = set(_labels_of_the_whole(roles) if len(cells) > 1 else ())
        places = [one for one in places if one not in fixed]
        has_station = len(places) == 1 or any(
            evidence[one].is_text or one in all_headers(roles.given)
            for one in {*roles.candidates("station"), *places} - fixed
        )
        has_station |= any(evidence[one].is_text for one in {*roles.candidates("date")} - fixed)
        coded = [one for one in cells if A_FIGURE.search(one) and is_sparse(roles, one)]
        if forced or (not has_station and len(coded) >= max(_MANY_CELLS, 0.9 * len(cells))):
            return "station"
        is_measured = roles.candidates("length") and not _is_a_checklist(roles, species, cells)
        is_list = has_station or is_measured or _has_own_counts(roles, cells)
        if is_list or (
            len(cells) < 2 and (pass_header is not None or not cells or evidence.repeat(kinds))
        ):
            return ""
        return "" if evidence.count([*kinds, *roles.apart]) < 0.8 * len(roles.sheet) else "station"
    cells = named or possible_cells(roles, "species")
    least = 1 if forced or mean_likeness(cells) > 0.5 or (pass_header is None and places) else 2
    if len(cells) < least or (not forced and _has_own_counts(roles, cells)):
        return ""
    if not forced and mean_likeness(cells) < _CLEAR:
        keys = [one for one in roles.free() if evidence[one].is_text or one in places]
        keys += [
            *roles.given.get("station", ()),
            *filter(None, [pass_header]),
            *roles.candidates("period"),
        ]
        lists_animals = set(roles.candidates("length")) - set(cells) and evidence.repeat(keys)
        lists_animals = lists_animals or any(
            evidence[one].is_text for one in roles.candidates("recaptured")
        )
        labels = [one for one in roles.free() if roles.is_unknown(one) and evidence[one].is_label]
        is_long = len(cells) < _FEW_CELLS and any(
            evidence[one].size > 2 and 2 * evidence.count(set(keys) - {one}) < evidence.count(keys)
            for one in labels
        )
        is_long = is_long and bool(places or any(_numbers_visits(roles, one) for one in cells))
        if lists_animals or (labels and (len(cells) == 1 or is_long)):
            return ""
    if pass_header is not None and not places and mean_likeness(cells) < -_SURE:
        return "station"
    corner = _corner(roles, cells)
    is_named = roles.given.keys() & {"station", "site"} or any(
        evidence[one].size > (len(roles.sheet) > 1)
        for one in set(roles.places_and_times()) - set(cells)
    )
    is_corner = corner in roles.free() and corner not in cells
    is_corner &= roles.is_unknown(corner) or _belies_its_header(roles, corner)
    if (
        is_corner
        and not is_named
        and pass_header is None
        and evidence[corner].names_rows | (len(roles.sheet) == 1)
    ):
        return _orientation(roles, corner, cells)
    return "species"


def _presences(roles: Roles) -> list[str]:
    """Columns of ticks that are named as animals are, or that make up most of the table."""
    found = [one for one in ticked_columns(roles) if roles.is_unknown(one) or likeness(one)]
    if not found or roles.candidates("length"):
        return []
    if len(found) > max(len(roles.sheet.columns) / 2, 1):
        return found
    run = long_run(roles)
    found = [one for one in found if len(roles.evidence[one].texts) == 1]  # "no" is said of a site
    has_counts = any(likeness(one) > _SURE for one in possible_cells(roles, "species"))
    return [one for one in found if one in run or (has_counts and likeness(one) > _SURE)]


def _groups_to_station(roles: Roles, across: str) -> None:
    """A bare "group" is a team or a treatment, if a row is a sample or each lists the species."""
    labels, evidence = roles.labels, roles.evidence
    for header in [one for one in labels["group"] if is_bare_group(one, evidence)]:
        if across == "station" and not (
            2 * evidence.repeats(labels["species"]) >= len(roles.sheet)
            and evidence.stands_in_blocks(header, labels["station"])
        ):
            continue
        labels["group"].remove(header)
        labels["station"].append(roles.by_values(header, "they are no ages or sizes"))
        labels["site"].append(header)


def _warn_if_rows_may_be_species(roles: Roles, cells: list[str]) -> None:
    """With no label on any row, and only numbers for headers, it could lie either way round."""
    if mean_likeness(cells) < -_SURE:
        notes.warn(
            f"{roles.sheet.name}: nothing says which way round this matrix is, and each row was"
            f" taken for a station. Confirm it with {suggestion('station', [ROW_NUMBER])}; if each"
            f" is a species, give {suggestion('species', [ROW_NUMBER])}."
        )


def _warn_if_stations_are_animals(roles: Roles, cells: list[str]) -> None:
    """They may be hosts, and the columns what was found in them; or it lies the other way round."""
    corner = next(iter(roles.sheet.columns))
    shape = roles.evidence[corner]
    is_bare = roles.labels["station"] == [corner] and "station" not in roles.given
    if is_bare and shape.names_rows and shape.likeness - max(mean_likeness(cells), 0) > _SURE:
        notes.warn(
            f"{roles.sheet.name}: each row was taken for a station, though {quoted(shape.texts, 3)}"
            f" look like species. If they are, give {suggestion('species', [corner])}; if not,"
            f" {suggestion('station', [corner])}."
        )


def find_matrix(
    roles: Roles, pass_header: str | None, layout: str | None
) -> tuple[str, list[str]] | None:
    """What the columns are, and which hold the counts. For a matrix, settles the labels too."""
    named = roles.given.get("catches")
    if layout == "long" or roles.lists_passes:
        return None
    as_written, ticked = roles.sheet, _presences(roles) if pass_header is None else []
    ticks_to_ones(roles, ticked)
    across = _across(roles, pass_header, forced=layout == "matrix" or bool(named))
    if not across:
        roles.sheet = as_written
        return None
    species = _species_beside(roles)
    cells = named or [header for header in possible_cells(roles, across) if header not in species]
    cells = cells or (roles.candidates("count")[:1] if layout == "matrix" and species else [])
    roles.reserve(cells)
    if across == "station" and _lists_each_species_once(roles):
        for header in roles.free():
            is_trait = roles.is_unknown(header) or roles.strength(header, "habitat")
            if is_trait and header not in species and not roles.said(header).unit:
                roles.set_aside([header], "it tells of the species, each of which has one row")
    labels = decide_labels(roles, pass_header, has_passes=pass_header is not None)
    beside = [] if named or not cells else beside_the_counts(roles, cells, across)
    cells = [header for header in cells if header not in beside]
    is_measure = (
        len(cells) == 1 and roles.evidence[cells[0]].whole < 0.9 and likeness(cells[0]) == 0
    )
    is_measure |= not any(roles.evidence[header].filled for header in cells)
    if not cells or (is_measure and layout is None and not named):
        example = f"Name one, as in {suggestion('count', [*cells, *beside][:1])}."
        remedy = example if cells or beside else roles.how_to_name("count")
        raise roles.sheet.unclear("no column holds counts.", remedy)
    sums = {one for one in beside if roles.reasons.get(one) == A_SUM}
    roles.release(set(beside) - sums)  # the others may yet label the rows
    if not roles.given.keys() & {"group", "station"}:
        _groups_to_station(roles, across)
    complete_station(roles, pass_header, is_sure=across == "species")
    roles.release(sums)
    if not named:
        say_what_is_left_out(roles, cells, beside, across)
    if not named and not layout:
        warn_of_measures(roles, cells, across)
        warn_of_totals(roles, cells)
    if (
        across == "species"
        and not labels["station"]
        and pass_header is None
        and not roles.candidates("effort", FAINT)
    ):
        if not named and not layout:
            _warn_if_rows_may_be_species(roles, cells)
        labels["station"] = [roles.number_the_rows()]
    if across == "species":
        _warn_if_stations_are_animals(roles, cells)
    if ticked := [header for header in ticked if header in cells]:
        notes.warn(
            f"{roles.sheet.name}: each tick in {quoted(ticked, 4)} was counted as one animal. From"
            " presences, only the numbers of species mean much."
        )
    if across == "species" and (again := [one for one in cells if REPEATED.search(one)]):
        notes.warn(
            f"{roles.sheet.name}: {quoted(again, 4)} repeat the header of another column, and count"
            " as species of their own. If they are the same species, add the columns together."
        )
    roles.use(f"{across} columns", *cells)
    return across, cells
