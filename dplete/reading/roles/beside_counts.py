"""Finds the sums, measures and labels among a matrix's columns."""

import re
from collections import Counter
from itertools import dropwhile, pairwise

import numpy as np

from dplete.core.roles import all_headers
from dplete.reading.roles.commonest_species import commonest_species
from dplete.reading.roles.counts import holds_for_many_rows
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.matrix_cells import LONG_RUN, UNHEADED, is_sparse
from dplete.reading.roles.matrix_ends import (
    among_the_measures,
    apart_from_the_counts,
    coded_labels,
    foreign_ends,
    past_the_measures,
)
from dplete.reading.roles.matrix_totals import (
    A_SUM,
    MOST_TWINS,
    after_a_total,
    not_in_the_total,
    regrouped,
    some_rows,
    subtotals,
)
from dplete.reading.roles.meanings import is_stage
from dplete.reading.roles.paired_columns import says_counted
from dplete.reading.roles.proposals import TRANSFORMS
from dplete.reading.roles.sums import summing_columns
from dplete.reading.roles.words import concepts_of, words
from dplete.reading.values.names import GROUND_COVER, likeness, mean_likeness

_MANY_MEASURES = 4  # columns
_BEYOND_A_RARE_ONE = 4  # animals
_TWO_PAIRS = 4  # columns
ENOUGH_ROWS, _MANY_ROWS = 5, 50
_SORTED_RUN = 8  # columns
BY_CHANCE = 0.03  # of the names
_A_KIND = re.compile("spp?|[0-9]+|[a-z]")  # as in "Baetis sp." or "Elmis A"
_NO_SPECIES = re.compile(r"[Dd]ummy(?:\W?_?[Ss]p\w*)?|DUMMY|[Nn]one|[Nn]othing|[Ee]mpty|<NA>")
_AN_AILMENT = re.compile(r"(?i)injured|injuries|anomal(?:y|ies)|deform(?:ed|ities)|delts?|lesions?")
_A_SIGN = re.compile(
    "(?i)redds?|carcass(?:es)?|nests?|burrows?|scats?|tracks|skeletons?|exuviae?|mou?lts|spraints?"
)
_A_COLUMN = re.compile("(?i)col(?:umn|umna|onne|una)?|spalte|kolom")
_OF_A_MEASURE = "period month year day days duration time environment result statistic"


def _in_order(roles: Roles, header: str) -> bool:
    """1, 1, 2, 2 or 1, 2, 3, 1, 2, 3: the numbers of samples."""
    shape, steps = roles.evidence[header], np.diff(roles.evidence.values(header))
    is_dense = shape.whole == 1 and 1 < len(shape.numbers) == np.ptp(shape.numbers) + 1
    return is_dense and len(steps) >= ENOUGH_ROWS and np.isin(steps, (0, 1)).mean() >= 0.65


def _is_a_reading(roles: Roles, header: str) -> bool:
    """An index or a measure, by its header. "Sand", with its zeros, may be one kind of cover."""
    said, shape = roles.said(header), roles.evidence[header]
    is_measured = said.only("environment") and shape.zeros < 0.05
    return bool(said.parts) and (said.only("result") or is_measured)


def _with_absences(roles: Roles, cells: list[str]) -> list[str]:
    """Where absence is written 0, a blank is a reading that was not taken."""
    evidence, sparse = roles.evidence, [one for one in cells if is_sparse(roles, one)]
    zeroed = [one for one in sparse if 0 in evidence[one].numbers or evidence[one].filled < 0.1]
    return zeroed if 2 * len(zeroed) >= len(cells) else sparse


def _between_readings(roles: Roles, cells: list[str]) -> list[str]:
    order = list(roles.sheet.columns)
    return [
        header
        for before, header, after in zip(order, order[1:], order[2:], strict=False)
        if _is_a_reading(roles, before) and _is_a_reading(roles, after)
        if header in cells and likeness(header) <= 0
    ]


def _outsiders(roles: Roles, cells: list[str], across: str, logs: list[str]) -> list[str]:
    """Columns before or after the body of the matrix, parted from it or unlike it."""
    evidence, order = roles.evidence, [one for one in roles.sheet.columns if one not in logs]
    labels = set(all_headers(roles.labels))
    dividers = labels | {one for one in order if one not in cells and _is_a_reading(roles, one)}
    parted = np.cumsum([evidence[one].is_text or one in dividers for one in order])
    block = dict(zip(order, parted, strict=True))
    sparse = _with_absences(roles, cells)
    is_short = len(roles.sheet) <= ENOUGH_ROWS + 2  # and so a species may be absent from no row
    is_patchy = len(sparse) >= (0.6 if is_short else 0.4) * len(cells)
    sign = 1 if across == "species" else -1
    body = [header for header in cells if sign * likeness(header) > 0.5]
    is_named = len(body) >= 0.3 * len(cells) and len(roles.sheet) >= ENOUGH_ROWS
    if not is_named:
        largest = np.bincount([block[header] for header in cells]).argmax()
        body = [header for header in sparse if block[header] == largest]
    if len(body) < (1 if is_named else 3):
        return []
    before, after = cells[: cells.index(body[0])], cells[cells.index(body[-1]) + 1 :]
    width = len(cells) - len(before) - len(after)
    among_labels = before if width >= max(LONG_RUN, 3 * len(before)) else []
    found = [
        header
        for header in [*before, *after]
        if (
            not block[body[0]] <= block[header] <= block[body[-1]]
            and (is_named or header not in sparse or header in among_labels)
        )
        or (header not in sparse and ((is_named and is_patchy) or _in_order(roles, header)))
    ]
    if across == "species":  # what comes before a measure of the site is one too
        leading = order[: order.index(body[0])]
        measures = [
            one for one in leading if evidence[one].filled and (one in found or one not in cells)
        ]
        measures = [
            one for one in measures if is_named or not (evidence[one].is_text or one in labels)
        ]
        earlier = leading[: leading.index(measures[-1])] if measures else []
        if is_patchy and not is_named and len(measures) >= _MANY_MEASURES:
            earlier = leading  # and so is what follows several, and is nowhere absent
        found += [one for one in earlier if one in cells and (is_named or one not in sparse)]
        trailing = order[order.index(body[-1]) + 1 :] if is_named and width >= _SORTED_RUN else []
        later = dropwhile(lambda one: one in cells or not evidence[one].filled, trailing)
        found += [one for one in later if one in cells]  # and what comes after one
    return found


def _is_scaled_up(roles: Roles, header: str, cells: list[str]) -> bool:
    """A density or a weight beside the count of the same animal: "mites" and "mites_raw"."""
    evidence, own = roles.evidence, set(words(header))
    is_caught = evidence.values(header) > 0
    return any(
        len(own ^ set(words(one))) == 1
        and evidence[one].whole == 1
        and np.array_equal(evidence.values(one) > 0, is_caught)
        for one in cells[:MOST_TWINS]
    )


def _is_often_no_count(roles: Roles, header: str) -> bool:
    """More often than a slip, which should be reported."""
    shape = roles.evidence[header]
    return shape.whole < 0.5 or (shape.whole < 0.9 and shape.rows * shape.filled > _MANY_ROWS)


def _echoes(cells: list[str]) -> list[str]:
    """A second set of columns, each named as one of the first with the same word added: scores."""
    names = {tuple(words(header)) for header in cells}
    added: Counter[str] = Counter()
    for header in cells:
        parts = tuple(words(header))
        for end, rest in ((parts[:1], parts[1:]), (parts[-1:], parts[:-1])):
            if rest in names and not is_stage(end[0]) and not _A_KIND.fullmatch(end[0]):
                added[end[0]] += 1
    least = 2 if len(cells) <= _TWO_PAIRS else max(3, 0.25 * len(cells))
    found = {word for word, times in added.items() if times >= least}
    return [header for header in cells if {*words(header)[:1], *words(header)[-1:]} & found]


def _densities(roles: Roles, cells: list[str]) -> list[str]:
    """Those that say so, or give a per cent or a rate, where as many others do not."""
    evidence = roles.evidence
    found = [one for one in cells if any("amount" in concepts_of(word) for word in words(one))]
    if len(found) <= BY_CHANCE * len(cells):  # GymDens is a plant, among a hundred others
        found = [one for one in found if not evidence[one].is_mostly_absent]
    rates = [one for one in cells if "per" in words(one)[1:-1]]
    if len(rates) <= 2 * BY_CHANCE * len(cells):  # and Ser_per_m the males of a caddisfly
        rates = [one for one in rates if evidence[one].whole < 1 or not is_sparse(roles, one)]
    rates += [one for one in cells if "%" in one]
    found += [one for one in rates if one not in found]
    return found if 2 * len(found) <= len(cells) else []


def _logs(roles: Roles, cells: list[str]) -> list[str]:
    """A "Log perch" comes in whole numbers, and a log of perch does not."""
    found = [
        header
        for header in cells
        if not TRANSFORMS.isdisjoint(words(header)) and roles.evidence[header].has_fractions
    ]
    return found if 2 * len(found) <= len(cells) else []


def _not_said_to_count(cells: list[str]) -> list[str]:
    """Among "eel #" and "dace #", a "top carnivore" is something else."""
    found = [header for header in cells if not says_counted(header)]
    return found if len(cells) > LONG_RUN and len(found) <= 0.2 * len(cells) else []


def _is_fixed(roles: Roles, header: str) -> bool:
    """The same number on many rows is the size of the sample: 100 points, or 300 animals."""
    shape = roles.evidence[header]
    is_long = shape.rows > 2 * ENOUGH_ROWS and shape.filled == 1
    return is_long and len(shape.numbers) == 1 and shape.numbers[0] > 1 and likeness(header) == 0


def _first_in_the_alphabet(roles: Roles, cells: list[str]) -> list[str]:
    """A measure would hardly have its place at the head of a long sorted list of species."""
    names = [header.casefold() for header in cells[:_SORTED_RUN]]
    is_sorted = len(names) == _SORTED_RUN and names == sorted(names)
    order = list(roles.sheet.columns)
    is_joined = is_sorted and order.index(cells[1]) == order.index(cells[0]) + 1
    is_near = is_joined and names[0][0] == names[1][0] and roles.evidence[cells[0]].whole == 1
    return cells[:1] if is_near and not _in_order(roles, cells[0]) else []


def _in_their_place(cells: list[str], ends: list[str]) -> list[str]:
    """Nor would it stand among species just where the alphabet puts it."""
    runs = (cells[at - 2 : at + 2] for at in range(2, len(cells) - 1) if cells[at] in ends)
    return [
        run[2]
        for run in runs
        if run == sorted(run, key=str.casefold) and len(set(run) & set(ends)) == 1
    ]


def _placeholders(cells: list[str]) -> list[str]:
    """What a pivot makes of the rows of empty samples, and the species added for an ordination."""
    are_coded = 2 * sum(len(header) == 2 for header in cells) > len(cells)
    return [one for one in cells if _NO_SPECIES.fullmatch(one) or (one == "NA" and not are_coded)]


def _signs(cells: list[str]) -> list[str]:
    """What animals leave behind or suffer from, or the ground between them, beside the animals."""
    kinds = (_A_SIGN, _AN_AILMENT, GROUND_COVER)
    found = [one for one in cells if any(kind.fullmatch(one) for kind in kinds)]
    return found if len(cells) - len(found) > 1 else []


def _among_presences(roles: Roles, cells: list[str]) -> list[str]:
    """Among columns of 0 and 1, one that is never 0 and runs far higher is no species."""
    shapes = {header: roles.evidence[header] for header in cells}
    others = [one for one, shape in shapes.items() if (shape.numbers > 1).any()]
    if len(cells) < 2 * LONG_RUN or len(others) > 0.1 * len(cells):
        return []
    return [
        one
        for one in others
        if shapes[one].size > 2 * ENOUGH_ROWS and not shapes[one].zeros and likeness(one) <= 0
    ]


def _half_known_measures(roles: Roles, cells: list[str]) -> list[str]:
    """Nowhere absent, and with a word of time or of a measure in it: "Hydroperiod"."""
    found = [
        one
        for one in cells
        if likeness(one) <= 0 and not is_sparse(roles, one) and roles.said(one).has(_OF_A_MEASURE)
    ]
    others = [one for one in cells if one not in found]
    return found if len(others) > len(found) and mean_likeness(others) > 0.3 else []


def _of_the_sample(roles: Roles, cells: list[str]) -> list[str]:
    """Beside "set number", which names the sample, a "set sliders" tells of it too."""
    named = {one for header in roles.labels["station"] for one in words(header)[:1]}
    named = {one for one in named if concepts_of(one) & {"place", "sample", "pass", "event"}}
    found = [one for one in cells if named.intersection(words(one)[:-1][:1]) and likeness(one) <= 0]
    return found if 2 * len(found) < len(cells) else []


def _of_the_grid(roles: Roles, cells: list[str]) -> list[str]:
    """Beside a "row", a "col" is no beetle: the two give the place of the sample."""
    return [
        header
        for pair in pairwise(roles.sheet.columns)
        if any(map(_A_COLUMN.fullmatch, pair))
        and any(roles.said(one).says("row") == 1 for one in pair)
        for header in pair
        if header in cells
    ]


def _of_the_site(roles: Roles, cells: list[str]) -> list[str]:
    """The kinds of coral at a reef stand on each of its transects, where a count would vary."""
    ends = dict.fromkeys([*cells[:_MANY_MEASURES], *cells[-_MANY_MEASURES:]])
    found = [
        header
        for header in ends
        if not roles.evidence[header].zeros and holds_for_many_rows(roles, header)
    ]
    return found if len(ends) - len(found) > 1 else []


def _the_same_in_every_pass(roles: Roles, cells: list[str]) -> list[str]:
    """A rare animal may be caught once in each, but not at station after station."""
    evidence, station = roles.evidence, roles.labels["station"]
    if "pass" not in roles.used or 2 * evidence.count(station) > len(roles.sheet):
        return []
    first = evidence.groups(station)[0]
    return [
        header
        for header in cells[:MOST_TWINS]
        if likeness(header) <= 0.5 and evidence.settle(station, header)
        if np.nansum(evidence.values(header)[first]) >= _BEYOND_A_RARE_ONE
    ]


def measures_the_habitat(roles: Roles, header: str, cells: list[str]) -> bool:
    """It has fractions, where the species have none."""
    evidence = roles.evidence
    is_measured = roles.said(header).has("environment") and evidence[header].has_fractions
    return is_measured and not any(evidence[one].has_fractions for one in cells if one != header)


def _numbers_of_species(roles: Roles, cells: list[str]) -> list[str]:
    """Among named ones, "species" says how many there were. In capitals, it may be a code."""
    found = [
        header
        for header in cells
        if roles.said(header).says("species", "number count") == 1 and not header.isupper()
    ]
    return found if len(cells) - len(found) > 2 else []


def _no_species(roles: Roles, cells: list[str]) -> list[str]:
    fixed = _the_same_in_every_pass(roles, cells)
    nameless = [one for one in cells if likeness(one) <= 0]
    return [
        *(fixed if len(fixed) < len(cells) else ()),
        *_of_the_sample(roles, cells),
        *_of_the_grid(roles, cells),
        *_of_the_site(roles, cells),
        *(one for one in nameless if len(cells) > 1 and measures_the_habitat(roles, one, cells)),
        *_half_known_measures(roles, cells),
        *filter(UNHEADED.fullmatch, cells),
        *_among_presences(roles, cells),
        *_placeholders(cells),
        *_numbers_of_species(roles, cells),
        *_signs(cells),
        *past_the_measures(roles, cells),
        *after_a_total(roles, cells),
        *coded_labels(roles, cells),
        *(one for one in _not_said_to_count(cells) if likeness(one) <= 0.5),
    ]


def beside_the_counts(roles: Roles, cells: list[str], across: str) -> list[str]:
    """Those of the possible cells that their values show to be sums, measures or labels."""
    evidence = roles.evidence
    sums = [cells[at] for at in summing_columns(some_rows(roles, cells), cells)]
    for header in sums:
        roles.reasons[header] = A_SUM
    cells = [header for header in cells if header not in sums]
    odd = [one for one in cells if evidence[one].has_fractions]
    scaled = [one for one in odd[:MOST_TWINS] if _is_scaled_up(roles, one, cells)]
    echoes = _echoes([one for one in cells if one not in scaled]) if across == "species" else []
    echoes += _densities(roles, cells)
    derived = {*echoes, *scaled}
    if 3 * len({*odd} - derived) > len({*cells} - derived):
        odd = [one for one in odd if evidence[one].numbers[0] < 0]
    sign = 1 if across == "species" else -1
    odd = [one for one in odd if sign * likeness(one) <= 0 and _is_often_no_count(roles, one)]
    if len(cells) > LONG_RUN:  # a subsample leaves fractions in some species and not in others
        no_counts = {*odd, *echoes}
        flanked = {
            one
            for before, one, after in zip(cells, cells[1:], cells[2:], strict=False)
            if {before, after}.isdisjoint(no_counts) and is_sparse(roles, one)
        }
        odd = [one for one in odd if one not in flanked]
    logs = _logs(roles, cells)
    derived.update(logs)
    cells = [header for header in cells if header not in derived]
    ends = [*_outsiders(roles, cells, across, logs), *foreign_ends(roles, cells, across)]
    ends += foreign_ends(roles, [one for one in cells if one not in ends], across) if ends else []
    kept = [*_first_in_the_alphabet(roles, cells), *_in_their_place(cells, ends)] if ends else []
    kept += commonest_species(roles, cells, ends) if across == "species" else []
    outside = [
        *echoes,
        *logs,
        *(one for one in cells if _is_fixed(roles, one)),
        *_between_readings(roles, cells),
        *subtotals(roles, cells),
        *(_no_species(roles, cells) if across == "species" else ()),
        *(one for one in ends if one not in kept),
    ]
    found = dict.fromkeys([*sums, *scaled, *odd, *outside])
    found |= dict.fromkeys(regrouped(roles, [one for one in cells if one not in found]))
    left = [one for one in cells if one not in found]
    if across != "species":
        return list(found)
    found |= dict.fromkeys(among_the_measures(roles, left, sums))
    found |= dict.fromkeys(apart_from_the_counts(roles, left))
    return [*found, *not_in_the_total(roles, [one for one in left if one not in found], sums)]
