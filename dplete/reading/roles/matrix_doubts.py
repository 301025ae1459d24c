"""Says which columns of a matrix were left out, and which of those read may be no counts."""

import re

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote, quoted
from dplete.reading.roles.beside_counts import (
    BY_CHANCE,
    ENOUGH_ROWS,
    measures_the_habitat,
)
from dplete.reading.roles.coded_cells import could_be_one_more_code
from dplete.reading.roles.commonest_species import (
    AFTER_ALL,
    falls_over_the_passes,
    is_surely_a_species,
)
from dplete.reading.roles.counts import single_lengths
from dplete.reading.roles.decision import Roles, as_runs, suggestion
from dplete.reading.roles.matrix_cells import LONG_RUN, could_be_a_code, has_a_remark, is_sparse
from dplete.reading.roles.matrix_ends import like_the_rest, odd_ends, words_beside_codes
from dplete.reading.roles.matrix_totals import A_SUM, MOST_TWINS, some_rows
from dplete.reading.roles.meanings import are_stages, is_total
from dplete.reading.roles.proposals import plain_role
from dplete.reading.roles.species import CLEAR_LIKENESS
from dplete.reading.roles.split_counts import names_a_time
from dplete.reading.roles.sums import SAYS_ALL, likely_sums
from dplete.reading.roles.words import UNKNOWN, words
from dplete.reading.values.names import likeness, mean_likeness

_FEW_CELLS = 3  # columns
_A_NUMBERED_TIME = re.compile(
    r"(?i)(?:y|yr|year)[ _.]?(?:19|20)[0-9]{2}|(?:year|month|week|wk|day|night|visit)[ _.]?[0-9]+"
)
_TOP_SCORE = 10
_MOSTLY = 0.7
_SWAMPS = 5  # times all the species
_USED_LATER = ("area", "reach-length", "length", "width", "effort", "passes")


def say_what_is_left_out(roles: Roles, cells: list[str], beside: list[str], across: str) -> None:
    evidence, name = roles.evidence, roles.sheet.name
    left_out = [one for one in roles.free() if one and evidence[one].filled and not is_total(one)]
    if sums := [header for header in left_out if roles.reasons.get(header) == A_SUM]:
        notes.note(f"{name}: left out {quoted(sums)}, which the other columns add up to.")
    left_out = [header for header in left_out if header not in (*sums, *roles.apart)]
    order = list(roles.sheet.columns)
    within = set(order[order.index(cells[0]) : order.index(cells[-1])])
    doubtful = [
        header
        for header in left_out
        if header in beside
        or (header in within and evidence[header].numeric == 1 and is_sparse(roles, header))
        or (header in within and across == "station" and evidence[header].whole == 1)
        or (across == "species" and likeness(header) == 1 and roles.is_unknown(header))
        or (across == "station" and evidence[header].whole == 1 and is_sparse(roles, header))
        or could_be_one_more_code(roles, header, cells)
        or (could_be_a_code(roles, header) and not roles.said(header).unit)
        or (
            header not in roles.sheet.of_the_site
            and roles.said(header).has(UNKNOWN)
            and (
                not roles.said(header).unit
                or (has_a_remark(roles, header) and roles.is_unknown(header))
            )
            and not roles.said(header).has("id code coordinate row note")
            and evidence[header].numeric > 0.2
            and not measures_the_habitat(roles, header, cells)
        )
    ]
    efforts = [one for one in roles.candidates("effort") if not evidence[one].zeros]
    numbering = [one for one in doubtful if evidence[one].is_numbering and evidence.counts_up(one)]
    idle = [*efforts, *(one for one in numbering if len(roles.sheet) > LONG_RUN)]
    if doubtful := [header for header in doubtful if header not in idle]:
        every = as_runs(roles.sheet, [*cells, *doubtful])
        notes.warn(
            f"{name}: not read as {across} columns: {quoted(doubtful)}. If they are, give"
            f" --layout matrix {suggestion('catches', every)}; if not,"
            f" {suggestion(UNUSED, as_runs(roles.sheet, doubtful))}."
        )
    if measures := [
        one
        for one in left_out
        if not (
            evidence[one].is_text or plain_role(roles.bare(one)) in _USED_LATER or one in doubtful
        )
    ]:
        notes.note(f"{name}: taken for measures, not {across} columns: {quoted(measures)}.")


def _may_be_a_total(roles: Roles, header: str) -> bool:
    return roles.said(header).has("total") or bool(SAYS_ALL.match(" ".join(words(header))))


def warn_of_totals(roles: Roles, cells: list[str]) -> None:
    """A "total gadids" that is never below the "cod" beside it, and often the same."""
    evidence, is_short = roles.evidence, len(roles.sheet) < ENOUGH_ROWS
    if is_short and (sums := [cells[at] for at in likely_sums(some_rows(roles, cells))]):
        notes.warn(
            f"{roles.sheet.name}: the columns beside them add up to {quoted(sums)}, so animals may"
            f" count twice. If so, give {suggestion(UNUSED, sums)}."
        )
        return
    for total in [one for one in cells[:MOST_TWINS] if _may_be_a_total(roles, one)]:
        own = evidence.values(total)
        for part in [one for one in cells[:MOST_TWINS] if one != total]:
            its = evidence.values(part)
            is_same = (its == own) & (own > 1)
            if np.mean(its > own) < BY_CHANCE and is_same.sum() >= max(2, 0.1 * (own > 1).sum()):
                notes.warn(
                    f"{roles.sheet.name}: {quote(total)} seems to take in {quote(part)}, whose"
                    f" animals would then count twice. If so, give {suggestion(UNUSED, [total])} or"
                    f" {suggestion(UNUSED, [part])}."
                )
                return


def _swamping(roles: Roles, cells: list[str]) -> list[str]:
    """Columns that each far outweigh all those that are plainly species."""
    evidence = roles.evidence
    named = dict.fromkeys(one for one in cells if likeness(one) > 0.5)
    if len(named) >= max(LONG_RUN, len(cells) / 2):  # then the zeros do not matter
        most = _SWAMPS * sum(map(evidence.total, named))
        if found := [one for one in cells if one not in named and evidence.total(one) > most]:
            return found
    zeroed = {one for one in cells if 0 in evidence[one].numbers}
    is_short = len(roles.sheet) <= 2 * ENOUGH_ROWS  # so it has few zeros, and the names must do
    species = [one for one in cells if (likeness(one) > 0 if is_short else one in zeroed)]
    species += like_the_rest(cells, species) if is_short else []
    others = [one for one in cells if one not in zeroed and one not in species]
    if not others or 2 * len(species) <= len(cells):
        return []
    total = sum(map(evidence.total, species))
    return [
        one
        for one in others
        if evidence.total(one) > total * (_SWAMPS if likeness(one) <= 0 else 100)
    ]


def _scores_of_the_species(roles: Roles, cells: list[str]) -> list[str]:
    """Small numbers under a word, where all the other columns are numbered samples."""
    worded = [one for one in cells if not any(map(str.isdigit, one))]
    if len(cells) - len(worded) < max(_FEW_CELLS, 2 * len(worded)):
        return []
    return [
        header
        for header in worded
        if likeness(header) >= 0 and (roles.evidence[header].numbers <= _TOP_SCORE).all()
    ]


def _doubtful_ends(roles: Roles, cells: list[str], across: str) -> list[str]:
    ends = odd_ends(roles, cells, across)
    ends += [one for one in words_beside_codes(cells) if across == "species" and one not in ends]
    ends += [one for one in cells if roles.reasons.get(one) == AFTER_ALL and one not in ends]
    return [
        one for one in ends if across != "species" or not is_surely_a_species(roles, one, cells)
    ]


def _warn_of_times_or_stages(roles: Roles, cells: list[str]) -> bool:
    """The counts of one species, month by month or by sex, are no community."""
    times = [one for one in cells if names_a_time(one) or _A_NUMBERED_TIME.fullmatch(one)]
    are_times = len(times) >= min(len(cells), max(_FEW_CELLS, _MOSTLY * len(cells)))
    if not (are_times or ("pass" not in roles.used and len(cells) > 1 and are_stages(cells))):
        return False
    kind = "times" if are_times else "stages"
    notes.warn(
        f"{roles.sheet.name}: {quoted(cells, 4)} were taken for species, though they look like"
        f' {kind}. If they are, add a column "species"; if not, give --layout matrix.'
    )
    return True


def _warn_of_measured_rows(roles: Roles, cells: list[str]) -> bool:
    """Beside the length of a fish, unknown words may be its parasites; or scores of its organs."""
    lengths = [
        header
        for header in single_lengths(roles)
        if roles.said(header).has("body bodylength total") or roles.said(header).unit == "mm"
        if roles.evidence[header].filled > _MOSTLY and roles.evidence[header].size > 1
    ]
    if not lengths or len(cells) > 2 * LONG_RUN or mean_likeness(cells) >= CLEAR_LIKENESS:
        return False
    notes.warn(
        f"{roles.sheet.name}: {quoted(cells, 4)} were taken for species, though each row has a"
        f" {quote(lengths[0])}. If a row is one animal, give --column count=; if they are species,"
        " --layout matrix."
    )
    return True


def _lists_one_sample(roles: Roles, cells: list[str]) -> bool:
    """Where the sample is named already, the columns may be its count and its biomass."""
    station = roles.labels["station"]
    is_named = any(roles.strength(one, role) for one in station for role in ("station", "sample"))
    is_weighed = any(roles.evidence[one].has_fractions for one in cells)
    return is_named and is_weighed and roles.evidence.count(station) == 1


def warn_of_measures(roles: Roles, cells: list[str], across: str) -> None:
    """Densities have their zeros, and their names; a table of water chemistry has neither."""
    if across == "species" and (
        _warn_of_times_or_stages(roles, cells) or _warn_of_measured_rows(roles, cells)
    ):
        return
    sign = 1 if across == "species" else -1
    nameless = [one for one in cells if sign * likeness(one) <= 0]
    dense = [one for one in nameless if not is_sparse(roles, one)]
    measures = [one for one in dense if roles.evidence[one].whole < 0.5]
    is_doubtful = 2 * len(dense) >= len(cells) or (across == "species" and len(cells) < _FEW_CELLS)
    is_doubtful &= nameless == cells and len(roles.sheet) > ENOUGH_ROWS * 2
    if is_doubtful and not all(falls_over_the_passes(roles, one) for one in cells):
        measures = cells
    if across == "station" and nameless == cells[:_FEW_CELLS] and _lists_one_sample(roles, cells):
        measures = cells
    if 2 * len(measures) <= len(cells):
        measures = (_swamping if across == "species" else _scores_of_the_species)(roles, cells)
    if measures := measures or _doubtful_ends(roles, cells, across):
        kind = "species" if across == "species" else "stations"
        option = suggestion(UNUSED, as_runs(roles.sheet, measures))
        if measures == cells and not single_lengths(roles):  # or each row would be one animal
            option = f"the column of counts, as in {suggestion('count', cells[:1])}"
        notes.warn(
            f"{roles.sheet.name}: columns that look like measures were taken for {kind}:"
            f" {quoted(measures, 4)}. If so, give {option}; if they are {kind}, --layout matrix."
        )
