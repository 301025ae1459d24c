"""Tells which columns could hold the counts of a matrix, by their headers and places."""

import re
from collections import Counter

from dplete.core.roles import all_headers
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.meanings import LATIN_PAIR, counts_kinds, is_stage, is_total
from dplete.reading.roles.proposals import LIKELY, PLACES_AND_TIMES, plain_role, proposals
from dplete.reading.roles.words import DIGITS, UNKNOWN, concepts_of, words
from dplete.reading.values.names import likeness
from dplete.reading.values.units import UNIT_WORDS

LONG_RUN = 5  # columns
CELLS = "cells"  # the role of a column of a matrix whose header says something else
_MOST_MARKS = 6  # different texts in a column of presences or grades
UNHEADED = re.compile(r"(?:column |Unnamed: |level_|\.\.\.)[0-9]+")  # also as pandas and R say it
A_DISTANCE = re.compile(r"X?[0-9]+(?:[.,][0-9]+)?[ ._]?(?:k?m|ft)")  # along a shore, or a depth
_SIZE_CLASS = re.compile(r"(?i)(.+?)[ _.]size[ _.]?[0-9]")
_NO_ANIMAL = "frequency time date days duration effort type habitat length width weight"
_ENDS_A_NAME = frozenset(("creek", "brook", "river", "stream", "lake", "pond", "mile", "acre"))
_LEAST_LENGTH = 5
_BEYOND_CHANCE = 20  # animals
_KEYS, _SEVERAL_KEYS = "id code row", 3
_LONGEST_CODE = 4  # letters
_OF_PLACES = "environment cobble wood coordinate"  # and so no facts of a row that is a species


def _counts_a_size_class(roles: Roles, header: str) -> bool:
    """With no small number, "trout size 1" is the length of the first trout."""
    sized, shape = _SIZE_CLASS.fullmatch(header), roles.evidence[header]
    is_named = sized is not None and likeness(sized[1]) > 0.5
    return is_named and shape.whole == 1 and shape.numbers[0] < _LEAST_LENGTH


def _names_a_water(header: str) -> bool:
    """ "Long Pond" is no longitude, "Rich Creek" no richness, and "Ten Mile" no distance."""
    is_a_name = header.istitle() or header.isupper()
    return is_a_name and len(parts := words(header)) > 1 and parts[-1] in _ENDS_A_NAME


def _labels_the_table(roles: Roles, header: str) -> bool:
    """A "year" or a "plot" with one number on every row counts nothing."""
    shape, said = roles.evidence[header], roles.said(header)
    if said.has(DIGITS):
        return False
    if shape.size == 1 and (said.says("month") == 1 or (said.has("year") and shape.could_be_years)):
        return True
    is_label = plain_role(header) in PLACES_AND_TIMES
    return is_label and shape.rows > 1 and (shape.size == 1 or shape.holds_years)


def _is_the_same_for_all_species(roles: Roles, header: str) -> bool:
    """The size of a sample that has its name. A few animals may be the same by chance."""
    shape = roles.evidence[header]
    is_fixed = shape.rows > 2 and shape.size == 1 and shape.filled == 1
    if not is_fixed or len(header) <= _LONGEST_CODE or likeness(header) < 0:
        return False
    return bool((shape.numbers >= _BEYOND_CHANCE).any() and roles.places_and_times())


def _could_be_cells(roles: Roles, header: str, across: str) -> bool:
    shape, said = roles.evidence[header], roles.said(header)
    if roles.strength(header, CELLS):
        return True
    if not header or shape.is_text or header in roles.sheet.of_the_site or is_total(header):
        return False
    if header in all_headers(roles.used) or UNHEADED.fullmatch(header) or counts_kinds(header):
        return False
    may_be_a_reading = shape.is_mostly_rough and (said.has(UNKNOWN) or shape.has_fractions)
    if across == "species" and (shape.holds_years or may_be_a_reading) and likeness(header) <= 0:
        return False
    if not shape.filled and said.only("species taxon"):  # a survey of one species, left unnamed
        return False
    if across == "station":
        if _labels_the_table(roles, header) or _is_the_same_for_all_species(roles, header):
            return False
        if shape.whole == 1 and (said.says("substrate") == 1 or A_DISTANCE.fullmatch(header)):
            return True
        is_place = said.has("place region sample habitat year period month date")
        is_place |= roles.strength(header, "station") > 0
        is_named_so = said.has(_OF_PLACES) and not said.has("statistic result") and shape.whole == 1
        is_named_so &= said.has(UNKNOWN) or is_sparse(roles, header)  # "Mid slope", "Gravel"
        is_water = _names_a_water(header) and shape.whole == 1
        is_named_so |= is_water
        return (
            (not said.aside or said.is_guess or (is_named_so and not said.only("coordinate")))
            and (not said.unit or has_a_remark(roles, header) or (is_water and said.only(UNKNOWN)))
            and (is_place or not plain_role(header))
            and not said.has("id code mean")
            and not (said.has("size") and said.only("size body"))
        )
    if header.lower() in ("upper", "lower"):  # which only a station is called
        return False
    if len(header) > _LONGEST_CODE and header.lower() in UNIT_WORDS:  # "metres"
        return False
    if is_stage(header) or (header[0].isupper() and len(header) < 4 and said.only("filler")):
        return True
    if _counts_a_size_class(roles, header):
        return True
    if likeness(header) > 0.5 or (said.has("stage") and said.has(UNKNOWN) and not said.unit):
        return not said.has("length bodylength size weight result statistic")
    if shape.numbers_rows and shape.rows > 5 and header == next(iter(roles.sheet.columns)):
        return False
    if (said.aside and not said.is_guess) or said.unit or said.has("id code"):
        return False
    is_counted = (
        said.has("count number") and said.has(UNKNOWN) and not said.precedes(UNKNOWN, "number")
    )
    if said.has(_NO_ANIMAL) and not said.is_guess:
        return False
    strongest = max(proposals(roles.bare(header)).values(), default=0)
    return said.is_guess or is_counted or (strongest < LIKELY and (said.has(f"{UNKNOWN} digits")))


def is_sparse(roles: Roles, header: str) -> bool:
    """Numbers, and absent somewhere, as a species is and a measure is not."""
    shape = roles.evidence[header]
    return (
        shape.filled < 1 and shape.size <= _MOST_MARKS
        if not len(shape.numbers)
        else shape.numeric == 1 and (shape.filled < 1 or shape.numbers[0] == 0)
    )


def _could_be_in_a_name(word: str) -> bool:
    return len(word) < 4 or not concepts_of(word).isdisjoint((UNKNOWN, "group", "stage", "animal"))


def could_be_a_code(roles: Roles, header: str) -> bool:
    """Counts under a header that may only happen to spell a known word."""
    is_counted = roles.evidence[header].whole == 1 and is_sparse(roles, header)
    is_short = bool(header) and all(map(_could_be_in_a_name, words(header)))
    return (
        is_counted
        and is_short
        and not roles.said(header).aside
        and header not in roles.sheet.of_the_site
    )


def _ends_as_a_name(roles: Roles, header: str) -> bool:
    """A "Sand seatrout" is no sand."""
    said = roles.said(header)
    is_worded = not said.unit and not said.has("statistic result") and len(said.parts) > 1
    is_counted = roles.evidence[header].whole == 1 or is_sparse(roles, header)
    return is_worded and UNKNOWN in said.parts[-1] and is_counted


def _could_be_named_so(roles: Roles, header: str, is_sorted: bool) -> bool:
    """`is_sorted` says that it has its place in the alphabet, as a measure would not."""
    if not is_sparse(roles, header):
        return is_sorted and _ends_as_a_name(roles, header)
    return all(map(_could_be_in_a_name, words(header))) or _ends_as_a_name(roles, header)


def _named_as_the_others(roles: Roles, free: list[str], at: list[int]) -> set[str]:
    """Animals whose names spell a known word, among those `at`: "Scan", "Sedum maximum".

    A common one, such as KELL_LONG, must have both the form of the others and its place among them.
    """
    usual, times = Counter(_pattern(free[one]) for one in at).most_common(1)[0]
    found = [one for one in free[at[0] : at[-1]] if LATIN_PAIR.fullmatch(one)]
    is_coded = times >= 0.6 * len(at)
    coded = [one for one in free[at[0] : at[-1] + 2] if is_coded and _pattern(one) == usual]
    in_order = [  # as "Egg mass" is, between Echinoderm and Euphausiid
        free[place]
        for place in range(at[0] + 1, at[-1])
        if free[place - 1].lower() < free[place].lower() < free[place + 1].lower()
        if roles.said(free[place]).has(UNKNOWN) and not roles.said(free[place]).unit
        if not roles.said(free[place]).has("total statistic result")
    ]
    evidence = roles.evidence
    found += [*(coded if times >= 0.7 * len(at) else ()), *in_order]
    return {
        one
        for one in found
        if evidence[one].whole == 1
        if evidence[one].is_mostly_absent
        or (one in in_order and (one in coded or evidence[one].zeros))
    }


def long_run(roles: Roles) -> list[str]:
    """Many species side by side. Among them, LOC is a loach and An_de no year."""
    free = roles.free()
    at = [
        at
        for at, one in enumerate(free)
        if _could_be_cells(roles, one, "species") and is_sparse(roles, one)
    ]
    if len(at) < LONG_RUN:
        return []
    start, end = at[0], at[-1] + 1
    while start and could_be_a_code(roles, free[start - 1]) and not plain_role(free[start - 1]):
        start -= 1
    while end < len(free) and is_sparse(roles, free[end]) and roles.evidence[free[end]].filled:
        end += 1
    is_sorted = free[at[0] : at[-1]] == sorted(free[at[0] : at[-1]])
    alike = _named_as_the_others(roles, free, at)
    run = [
        one
        for one in free[start:end]
        if _could_be_cells(roles, one, "species")
        or one in alike
        or (
            _could_be_named_so(roles, one, is_sorted)
            and not (plain_role(one) == "group" or is_total(one) or counts_kinds(one))
        )
    ]
    return run if sum(is_sparse(roles, one) for one in run) >= 0.6 * (at[-1] - start) else []


def _among_the_stations(roles: Roles) -> list[str]:
    """Between two columns of stations, "Sand" and "Reef 2 m" are stations too."""
    free = roles.free()
    at = [at for at, one in enumerate(free) if _could_be_cells(roles, one, "station")]
    return [
        header
        for header in (free[at[0] : at[-1]] if len(at) >= LONG_RUN else ())
        if roles.evidence[header].numeric == 1
        and not (plain_role(header) or roles.said(header).has("total mean statistic result id"))
        and not UNHEADED.fullmatch(header)
    ]


def _pattern(header: str) -> str:
    return re.sub("[0-9]+", "0", re.sub(r"[^\W\d_]", "a", header))


def _coded_as_the_stations(roles: Roles) -> list[str]:
    """Beside "BC.1.2021", an "SD.2.2021" is no standard deviation."""
    coded = [
        one for one in roles.free() if "0" in _pattern(one) and not roles.evidence[one].is_text
    ]
    patterns = {_pattern(one) for one in coded if _could_be_cells(roles, one, "station")}
    return [one for one in coded if _pattern(one) in patterns and not plain_role(one)]


def has_a_remark(roles: Roles, header: str) -> bool:
    """A word in brackets that is no unit that dplete knows, as in "BKT (fyke)"."""
    unit = roles.said(header).unit
    return unit.isalpha() and len(unit) > 3 and unit not in UNIT_WORDS


def _remarked_as_the_species(roles: Roles) -> list[str]:
    """Beside "smelt (fyke)", the brackets of "BKT (fyke)" hold no unit."""
    remarked = [one for one in roles.free() if has_a_remark(roles, one)]
    remarks = {roles.said(one).unit for one in remarked if likeness(one) > 0.5}
    return [
        header
        for header in remarked
        if roles.said(header).unit in remarks and roles.is_unknown(header)
        if roles.evidence[header].whole == 1
    ]


def _numbered_as_keys(roles: Roles) -> list[str]:
    """No record has several keys that may be 0. So "id26" and "id30" head counts."""
    found = [
        header
        for header in roles.free()
        if roles.said(header).says(DIGITS, _KEYS) == 1 and roles.said(header).has(_KEYS)
        if roles.evidence[header].numeric > 0.5
    ]
    patchy = sum(roles.evidence[one].zeros > 0 for one in found)
    return found if patchy >= max(_SEVERAL_KEYS, len(found) / 2) else []


def possible_cells(roles: Roles, across: str) -> list[str]:
    if across == "species":
        run = {*long_run(roles), *_remarked_as_the_species(roles)}
    else:
        run = {*_among_the_stations(roles), *_coded_as_the_stations(roles)}
    run.update(_numbered_as_keys(roles))
    labels = set(roles.by)
    if across == "station" and roles.apart and roles.evidence.repeat(roles.candidates("species")):
        labels = roles.apart  # elsewhere a filter may be on the counts themselves
    free = [one for one in roles.free() if one not in labels]
    return [one for one in free if one in run or _could_be_cells(roles, one, across)]
