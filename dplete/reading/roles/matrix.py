"""Tells whether a table is a matrix of stations by species, which way round, and which cells."""

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.core.roles import all_headers
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.labels import complete_station, decide_labels, species_columns
from dplete.reading.roles.proposals import FAINT, LIKELY, PLAIN, is_total, plain_role, proposals
from dplete.reading.roles.words import UNKNOWN, concepts_of, words
from dplete.reading.values.names import likeness, mean_likeness

_LONG_RUN = 5  # columns
_CLEAR = 0.3  # how much more the one set of names must look like animals than the other


def _could_be_cells(roles: Roles, header: str, across: str) -> bool:
    shape, said = roles.evidence[header], roles.said(header)
    if not header or shape.is_text or header in roles.sheet.of_the_site or is_total(header):
        return False
    if header in all_headers(roles.used):
        return False
    if across == "station":
        is_place = said.has("place region sample habitat year period month date")
        return (
            not said.aside
            and not said.unit
            and (is_place or not plain_role(header))
            and not said.has("id code")
        )
    if likeness(header) > 0.5:
        return not said.has("length bodylength weight result statistic")
    if shape.numbers_rows and shape.rows > 5 and header == next(iter(roles.sheet.columns)):
        return False
    if (said.aside and not said.is_guess) or said.unit or said.has("id code"):
        return False
    is_counted = (
        said.has("count number") and said.has(UNKNOWN) and not said.precedes(UNKNOWN, "number")
    )
    if said.has("frequency time date duration effort type habitat") and not said.is_guess:
        return False
    strongest = max(proposals(roles.bare(header)).values(), default=0)
    return said.is_guess or is_counted or (strongest < LIKELY and (said.has(f"{UNKNOWN} digits")))


def _is_sparse(roles: Roles, header: str) -> bool:
    """Numbers, and absent somewhere, as a species is and a measure is not."""
    shape = roles.evidence[header]
    return (
        shape.filled < 1
        if not len(shape.numbers)
        else shape.numeric == 1 and (shape.filled < 1 or shape.numbers[0] == 0)
    )


def _long_run(roles: Roles) -> list[str]:
    """Many species side by side. Among them, LOC is a loach and An_de no year."""
    free = roles.free()
    at = [
        at
        for at, one in enumerate(free)
        if _could_be_cells(roles, one, "species") and _is_sparse(roles, one)
    ]
    if len(at) < _LONG_RUN or len(at) < 0.6 * (at[-1] - at[0]):
        return []
    start, end = at[0], at[-1] + 1
    while end < len(free) and _is_sparse(roles, free[end]) and roles.evidence[free[end]].filled:
        end += 1
    return [
        one
        for one in free[start:end]
        if _could_be_cells(roles, one, "species")
        or (
            _is_sparse(roles, one)
            and all(len(word) < 4 or UNKNOWN in concepts_of(word) for word in words(one))
            and not is_total(one)
        )
    ]


def _cells(roles: Roles, across: str) -> list[str]:
    run = set(_long_run(roles)) if across == "species" else set()
    return [one for one in roles.free() if one in run or _could_be_cells(roles, one, across)]


def _species_beside(roles: Roles) -> list[str]:
    """The column that names the species, where it is not just one of many that count them."""
    run = _long_run(roles)
    return [one for one in species_columns(roles) if one not in run]


def _outside_the_species(roles: Roles, cells: list[str]) -> list[str]:
    """Columns before or after the named animals that labels part from them, or that are never 0."""
    named = [header for header in cells if likeness(header) > 0.5]
    if len(named) < 0.3 * len(cells) or len(roles.sheet) < 5:
        return []
    order = list(roles.sheet.columns)
    block = dict(zip(order, np.cumsum([roles.evidence[one].is_text for one in order]), strict=True))
    is_patchy = sum(_is_sparse(roles, header) for header in cells) >= 0.4 * len(cells)
    return [
        header
        for header in [*cells[: cells.index(named[0])], *cells[cells.index(named[-1]) + 1 :]]
        if not block[named[0]] <= block[header] <= block[named[-1]]
        or (is_patchy and not _is_sparse(roles, header))
    ]


def _without_measures(roles: Roles, cells: list[str], across: str) -> list[str]:
    """A few columns of fractions or negative numbers among counts are measures, not counts."""
    evidence = roles.evidence
    odd = [one for one in cells if evidence[one].whole < evidence[one].numeric]
    if 3 * len(odd) > len(cells):
        odd = [one for one in odd if evidence[one].numbers[0] < 0]
    odd = [one for one in odd if likeness(one) <= 0 and evidence[one].whole < 0.5]
    odd = list(
        dict.fromkeys([*odd, *(_outside_the_species(roles, cells) if across == "species" else ())])
    )
    left_out = [
        header
        for header in roles.free()
        if header not in cells and header and evidence[header].filled and not is_total(header)
    ]
    measures = [
        one for one in left_out if not evidence[one].is_text and not plain_role(roles.bare(one))
    ]
    unsure = [
        header
        for header in left_out
        if header not in roles.sheet.of_the_site
        and roles.said(header).has(UNKNOWN)
        and not roles.said(header).unit
        and not roles.said(header).has("id code coordinate row note")
        and evidence[header].numeric > 0.2
    ]
    doubtful = [*odd, *unsure]
    if doubtful:
        notes.warn(
            f"{roles.sheet.name}: not read as {across} columns: {quoted(doubtful)}. To choose them"
            " yourself, give --layout matrix and --column catches=HEADER,HEADER."
        )
    if sure := [header for header in measures if header not in doubtful]:
        notes.note(f"{roles.sheet.name}: {quoted(sure)} are measures, not {across} columns.")
    return [header for header in cells if header not in odd]


def _has_own_counts(roles: Roles, cells: list[str]) -> bool:
    counts = [one for one in roles.candidates("count", FAINT) if not is_total(one)]
    if "count" in roles.given:
        return True
    others = [one for one in counts if one not in cells]
    animals = [one for one in cells if likeness(one) > 0.5]
    if len(animals) > 1:
        return False
    return any(roles.strength(one, "count") >= LIKELY for one in others) or (
        len(cells) == 1 and bool(counts)
    )


def _orientation(roles: Roles, corner: str, cells: list[str]) -> str:
    """With no word in the corner, by what the names look like."""
    lean = mean_likeness(cells) - roles.evidence[corner].likeness
    if abs(lean) < _CLEAR:
        raise roles.sheet.unclear(
            "this looks like a matrix, but its names do not say which way round it is.",
            f"Say what its rows are: {suggestion('species', [corner])} or"
            f" {suggestion('station', [corner])}.",
        )
    role, across = ("station", "species") if lean > 0 else ("species", "station")
    roles.given[role] = [corner]
    roles.by_values(corner, f"the columns look like {across} names, more than its rows do")
    roles.reserve([corner])
    return across


def _across(roles: Roles, pass_header: str | None, forced: bool) -> str:
    """What the columns would be; empty if this is no matrix."""
    evidence, species = roles.evidence, _species_beside(roles)
    places = [*roles.candidates("station", PLAIN), *roles.candidates("sample", PLAIN)]
    named = roles.given.get("catches")
    if species:
        kinds = [*species, *roles.candidates("group"), *filter(None, [pass_header])]
        cells = named or [one for one in _cells(roles, "station") if one not in kinds]
        has_station = len(places) == 1 or any(
            evidence[one].is_text or one in all_headers(roles.given)
            for one in [*roles.candidates("station"), *places]
        )
        has_station |= any(evidence[one].is_text for one in roles.candidates("date"))
        if forced:
            return "station"
        is_list = has_station or roles.candidates("length") or _has_own_counts(roles, cells)
        if is_list or (
            len(cells) < 2 and (pass_header is not None or not cells or evidence.repeat(kinds))
        ):
            return ""
        return "" if evidence.count(kinds) < 0.8 * len(roles.sheet) else "station"
    cells = named or _cells(roles, "species")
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
        lists_animals = roles.candidates("length") and evidence.repeat(keys)
        labels = [one for one in roles.free() if roles.is_unknown(one) and evidence[one].is_label]
        if lists_animals or (len(cells) == 1 and labels):
            return ""
    corner = next(iter(roles.sheet.columns))
    is_named = roles.given.keys() & {"station", "site"} or any(
        set(roles.candidates(role)) - set(cells) for role in ("station", "sample", "date", "period")
    )
    is_corner = corner in roles.free() and corner not in cells and roles.is_unknown(corner)
    if (
        is_corner
        and not is_named
        and pass_header is None
        and evidence[corner].names_rows | (len(roles.sheet) == 1)
    ):
        return _orientation(roles, corner, cells)
    return "species"


def find_matrix(
    roles: Roles, pass_header: str | None, layout: str | None
) -> tuple[str, list[str]] | None:
    """What the columns are, and which hold the counts. For a matrix, settles the labels too."""
    named = roles.given.get("catches")
    if layout == "long" or roles.lists_passes:
        return None
    across = _across(roles, pass_header, forced=layout == "matrix" or bool(named))
    if not across:
        return None
    species = _species_beside(roles)
    cells = named or [header for header in _cells(roles, across) if header not in species]
    if not cells:
        raise roles.sheet.unclear("no column holds counts.", "Name one with --column count=HEADER.")
    roles.reserve(cells)
    labels = decide_labels(roles, pass_header, has_passes=pass_header is not None)
    if across == "species":
        complete_station(roles, pass_header, is_sure=True)
    cells = named or _without_measures(roles, cells, across)
    if (
        across == "species"
        and not labels["station"]
        and pass_header is None
        and not roles.candidates("effort", FAINT)
    ):
        labels["station"] = [roles.number_the_rows()]
    roles.use(f"{across} columns", *cells)
    return across, cells
