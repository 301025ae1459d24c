"""Warns of each unused column that could change the numbers."""

import re
from collections import defaultdict

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote, quoted
from dplete.core.roles import all_headers
from dplete.reading.checks.subsamples import warn_of_subsamples
from dplete.reading.roles.catch_columns import column_after
from dplete.reading.roles.catch_plan import Plan, Wants
from dplete.reading.roles.counts import count_like
from dplete.reading.roles.decision import (
    OF_A_NAME,
    Roles,
    as_runs,
    holds_names,
    may_stand_for_a_count,
    suggestion,
)
from dplete.reading.roles.matrix_cells import LONG_RUN, long_run
from dplete.reading.roles.meanings import REPEATED, is_portion, is_stage
from dplete.reading.roles.named_runs import unused_passes
from dplete.reading.roles.proposals import LIKELY, PLAIN
from dplete.reading.roles.species import CLEAR_LIKENESS
from dplete.reading.roles.tallies import warn_of_unused_tallies
from dplete.reading.roles.words import UNKNOWN, squashed, words
from dplete.reading.sheets.slots import further_species
from dplete.reading.values.names import likeness, mean_likeness
from dplete.reading.values.units import UNITS

_LETTERED_WIDTH = re.compile(r"(?i)(?:ww?|wd|wid)[ _.]?[0-9]*")
_A_WORD_AND_A_FIGURE = re.compile(  # "env. 40", "une 40aine", "15 env"
    r"[^\W\d]{2,}(?:\. ?| )[0-9]{1,4}[^\W\d]*|[0-9]{1,4} [^\W\d]{2,}\.?"
)
_A_SPECIES_CODE = re.compile("[A-Z]{3,6}")
_FEW_ROWS, _BOTH_WAYS = 0.1, 0.25


def _tells_of_the_station(roles: Roles, header: str, count: str) -> bool:
    """A "number of pools" holds for all its rows, while the count differs."""
    evidence, station = roles.evidence, roles.labels["station"]
    return evidence.settle(station, header) and not evidence.settle(station, count)


def _could_change_numbers(roles: Roles, header: str, plan: Plan, wants: Wants) -> str:
    """The role in which it could; empty if there is none."""
    evidence, used, labels = roles.evidence, roles.used, roles.labels
    shape, said = evidence[header], roles.said(header)
    is_long = plan.layout in ("long", "counts") and not plan.cells and not roles.lists_passes
    if not shape.filled or (said.aside and not (wants.effort and said.only("distance"))):
        return ""
    if shape.numeric > 0.5 and not said.has("id code number region"):
        if "area" not in used and "width" not in used and roles.strength(header, "area"):
            return "area"
        if (
            "reach-length" not in used
            and roles.strength(header, "reach-length")
            and "area" not in used
        ):
            return "reach-length"
    if wants.effort and "effort" not in used and plan.layout == "long" and shape.numeric == 1:
        is_of_pass = plan.rows_are_passes or evidence.settle(
            [*labels["station"], *used["pass"]], header
        )
        if (
            (
                said.has(f"{UNKNOWN} environment")
                or roles.is_unknown(header)
                or roles.strength(header, "effort")
            )
            and shape.size > 1
            and is_of_pass
        ):
            return "effort"
    if not is_long:
        return ""
    if (
        "passes" not in used
        and plan.layout == "long"
        and roles.strength(header, "passes")
        and shape.whole == 1
    ):
        return "passes" if evidence.settle(labels["station"], header) else ""
    if plan.layout == "counts" and roles.strength(header, "pass") >= LIKELY and shape.size > 1:
        is_numbered = shape.pass_like and not said.has("duration")  # "hours set"
        return "pass" if is_numbered or "pass" in squashed(header) else ""
    is_count = (
        roles.strength(header, "count") >= 0.4 and shape.whole > 0.9 and shape.numbers[-1] > 0
    )
    if plan.count is not None and shape.numeric == 1:  # it lost only by its fractions
        is_count |= roles.strength(header, "count") >= roles.strength(plan.count, "count") > 0
    if plan.count is not None and is_count and said.has("kept removed released"):
        is_count = bool((evidence.values(header) > evidence.values(plan.count)).any())
    if plan.count is not None and is_count and roles.strength(header, "count") < PLAIN:
        is_count = not _tells_of_the_station(roles, header, plan.count)
    if is_count and header not in roles.reasons and not said.has("total"):
        return (
            "count" if plan.count is None or not evidence.same_cells([plan.count, header]) else ""
        )
    return ""


def _warn_of_possible_roles(roles: Roles, plan: Plan, wants: Wants, unused: list[str]) -> None:
    found = defaultdict(list)
    for header in unused:
        if (role := _could_change_numbers(roles, header, plan, wants)) and role not in roles.given:
            found[role].append(header)
            roles.reasons[header] = f"it could be the {role}, but that is not sure"
    for role, headers in found.items():
        unit = f", in {UNITS[role][0]} or a unit that its header names" if role in UNITS else ""
        option = suggestion(role, headers[:1])
        said = (
            f"were not used. If one is the {role}{unit}, name it, as in"
            if headers[1:]
            else f"was not used. If it is the {role}{unit}, give"
        )
        notes.warn(f"{roles.sheet.name}: {quoted(headers, 4)} {said} {option}.")


def _warn_of_words_for_counts(roles: Roles) -> None:
    """Classes such as "10-99" and words such as "few" fit no role, but may be all there is."""
    for header in roles.headed_as("count") if "count" not in (*roles.given, *roles.used) else ():
        shape = roles.evidence[header]
        if roles.said(header).has(OF_A_NAME) or shape.numeric > 0.8:
            continue
        are_worded = shape.share(_A_WORD_AND_A_FIGURE.fullmatch) * (not shape.is_mostly_new)
        if shape.share(may_stand_for_a_count) + are_worded > 0.8 and not (
            shape.is_yes_no or holds_names(shape)
        ):
            found = [one for one in shape.texts if not one.isdigit()]
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} holds {quoted(found, 3)} and was not used, so"
                " each row is one animal. If it is the count, write numbers in it; if not, give"
                f" {suggestion(UNUSED, [header])}."
            )


def _counts_of_animals(roles: Roles, headers: list[str]) -> list[str]:
    return [
        header
        for header in headers
        if likeness(header) == 1 and roles.said(header).only("creature count number unknown")
        if roles.evidence[header].whole == 1 and roles.evidence[header].numbers[-1] > 0
    ]


def _counts_under_codes(roles: Roles, headers: list[str]) -> list[str]:
    """BKT and RBT, where each sample has one row. In a true list they would tell of the site."""
    evidence = roles.evidence
    found = [
        header
        for header in headers
        if _A_SPECIES_CODE.fullmatch(header) and roles.said(header).only(UNKNOWN)
        if evidence[header].whole == 1 and evidence[header].size > 1
    ]
    are_counts = len(found) > 1 and any(evidence[one].zeros for one in found)
    samples = [*roles.labels["station"], *roles.used.get("pass", ())]
    return (
        found if are_counts and not evidence.repeat(set(samples) & set(roles.sheet.columns)) else []
    )


def _warn_of_animals_beside_a_list(roles: Roles, unused: list[str]) -> None:
    if found := _counts_of_animals(roles, unused) or _counts_under_codes(roles, unused):
        notes.warn(
            f"{roles.sheet.name}: {quoted(found, 4)} was not used, so no result holds those"
            " animals. Give them rows of their own; or, to let that stand, give"
            f" {suggestion(UNUSED, found)}."
        )


def _warn_of_a_matrix_beside(roles: Roles, taken: set[str]) -> None:
    """Each row may be an animal; or a host or a stomach, with what was found in it."""
    run = [one for one in long_run(roles) if one not in taken]
    if len(run) < LONG_RUN or mean_likeness(run) < CLEAR_LIKENESS:
        _warn_of_animals_beside_a_list(roles, [one for one in roles.free() if one not in taken])
        return
    notes.warn(
        f"{roles.sheet.name}: {quoted(run, 3)} were not used. If they are the species counted, give"
        f" --layout matrix --column species= {suggestion('catches', as_runs(roles.sheet, run))};"
        f" if not, {suggestion(UNUSED, as_runs(roles.sheet, run))}."
    )


def _warn_of_effort_among_species(roles: Roles, cells: list[str]) -> None:
    if len(cells) > 1 and likeness(cells[-1]) <= 0:
        notes.warn(
            f"{roles.sheet.name}: {quote(cells[-1])} was taken for a species, and the effort for"
            f" equal. If it is the effort, give {suggestion('effort', cells[-1:])}; if not,"
            " --column effort=."
        )


def _warn_of_a_second_list(roles: Roles, unused: list[str]) -> None:
    """A field sheet may list its fish in several columns, under the same headers."""
    own = [
        one
        for role in ("species", "length", "count")
        for one in (roles.labels | roles.used).get(role, ())
    ]
    again = [
        header
        for header in unused
        if (first := REPEATED.sub("", header)) in own
        and roles.evidence[header].filled
        and not roles.evidence.same_cells([first, header])
    ]
    for header in roles.labels["species"] if "species" not in roles.given else ():
        left = {*unused} - {*again}
        further = [one for one in further_species(roles.sheet, header) if one in left]
        again += [one for one in further if not roles.said(one).aside]  # a "target species"
    if again:
        notes.warn(
            f"{roles.sheet.name}: not used: {quoted(again, 4)}. If they list more animals, move"
            f" them under the others; if not, give {suggestion(UNUSED, again)}."
        )


def _warn_of_more_lengths(roles: Roles, plan: Plan, unused: list[str]) -> None:
    """Two lengths of one fish go together. Those of the next fish on the row do not."""
    evidence = roles.evidence
    lengths = roles.used.get("length") or roles.candidates("length")
    if plan.count is not None or not lengths or "length" in roles.given:
        return
    own = lengths[0]
    stem = words(re.sub("[0-9]", "", own))
    for header in (one for one in unused if words(re.sub("[0-9]", "", one)) == stem):
        steps = evidence.values(header) - evidence.values(own)
        if min((steps > 0).sum(), (steps < 0).sum()) > _BOTH_WAYS * np.isfinite(steps).sum():
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} was not used. If it measures more animals,"
                f" give each a row; if not, give {suggestion('length', [own])}."
            )
            return


def _warn_of_lettered_widths(roles: Roles, unused: list[str]) -> None:
    """Beside the length of a reach, W1 and W2 may be widths; or the weights of two passes."""
    if "reach-length" not in roles.used or {*roles.used, *roles.given} & {"area", "width"}:
        return
    if found := [one for one in unused if _LETTERED_WIDTH.fullmatch(one)]:
        notes.warn(
            f"{roles.sheet.name}: {quoted(found, 3)} was not used. If that is the width, in m,"
            f" give {suggestion('width', found)}; if not, --column width=."
        )


def _warn_of_square_metres(roles: Roles, unused: list[str]) -> None:
    """Under an unknown word, they may be those of the reach; or of its weed, or its pools."""
    evidence, station = roles.evidence, roles.labels["station"]
    if {*roles.used, *roles.given} & {"area", "width"}:
        return
    for header in filter(roles.is_unknown, unused):
        unit = roles.said(header).unit or header.replace("²", "2")
        if (
            unit in UNITS["area"][1]
            and "per" not in words(header.replace("/", " per "))
            and evidence[header].numeric == 1
            and evidence[header].numbers[0] > 0
            and evidence.settle(station, header, blanks_aside=True)
        ):
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} was not used. If it is the area fished, give"
                f" {suggestion('area', [header])}; if not, --column area=."
            )
            return


def _warn_of_large_and_rare(roles: Roles, plan: Plan, unused: list[str]) -> None:
    """A laboratory counts a subsample, and then picks the large and rare from the rest."""
    for header in unused if plan.count is not None else ():
        if "rare" in words(header) and (roles.evidence.values(header) > 0).any():
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} was not used. If it counts more animals, add"
                f" them in the file; if not, give {suggestion(UNUSED, [header])}."
            )


def _warn_of_a_further_pass(roles: Roles, plan: Plan) -> None:
    """An unknown column just after the passes, whose numbers go on falling: a "mop-up"."""
    headers, evidence = plan.families.get("", []), roles.evidence
    if any(one not in roles.sheet.columns for one in headers):
        return
    after = column_after(roles, headers)
    if not after or not (after in count_like(roles) or roles.said(after).only("extra pass count")):
        return
    first, last, own = (evidence.values(one) for one in (headers[0], headers[-1], after))
    falls = np.mean(own > first) < _FEW_ROWS and np.nansum(own) <= np.nansum(last)
    if falls and evidence[after].numbers[-1] > 1 and after not in all_headers(roles.used):
        notes.warn(
            f"{roles.sheet.name}: {quote(after)} was not used. If it is a further pass, give"
            f" {suggestion('catches', [*headers, after])}; if not, {suggestion(UNUSED, [after])}."
        )


def _warn_of_species_with_no_passes(roles: Roles, unused: list[str]) -> None:
    """A crew may tally its lesser species over all passes together."""
    if found := _counts_of_animals(roles, unused):
        notes.warn(
            f"{roles.sheet.name}: {quoted(found, 4)} has no column for each pass, so no result"
            f" holds those animals. To let that stand, give {suggestion(UNUSED, found)}."
        )


def _warn_of_portions(roles: Roles, count: str | None, unused: list[str]) -> None:
    """If more were "released" than were counted, the count leaves them out."""
    evidence = roles.evidence
    if count is None or "count" in roles.given or "length" in roles.used:
        return
    parts = [one for one in unused if is_portion(roles.bare(one)) or is_stage(roles.bare(one))]
    for header in parts:
        if evidence[header].whole == 1 and (evidence.values(header) > evidence.values(count)).any():
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} is more than {quote(count)} on some rows, and"
                f" was not used. To add them up, give {suggestion('count', [count, header])}; if"
                f" not, {suggestion('count', [count])}."
            )


def warn_of_unused_columns(roles: Roles, plan: Plan, wants: Wants) -> None:
    if plan.layout == "results":
        return
    taken = set(all_headers(roles.used, roles.labels))
    if plan.layout == "wide" and "catches" not in roles.given:
        for headers in unused_passes(roles, taken, plan.catch_headers):
            notes.warn(
                f"{roles.sheet.name}: {quoted(headers, 3)} were not used. If they are catches too,"
                f" read them in a run of their own, with {suggestion('catches', headers)}."
            )
        _warn_of_a_further_pass(roles, plan)
    if plan.layout in ("counts", "long") and not plan.cells and "species" not in roles.given:
        _warn_of_a_matrix_beside(roles, taken)
    if plan.layout in ("long", "counts") and not (plan.cells or roles.lists_passes):
        warn_of_unused_tallies(roles)
    is_unmeasured = wants.effort and not roles.given.keys() & {"effort", "catches"}
    if is_unmeasured and plan.across == "species" and "effort" not in roles.used:
        _warn_of_effort_among_species(roles, plan.cells)
    unused = [
        header
        for header in roles.free()
        if header in roles.columns and header not in taken and header not in plan.cells
    ]
    warn_of_subsamples(roles, unused)
    _warn_of_lettered_widths(roles, unused)
    if plan.layout in ("wide", "long"):
        _warn_of_square_metres(roles, unused)
    if plan.layout == "wide" and "catches" not in roles.given:
        _warn_of_species_with_no_passes(roles, unused)
    _warn_of_large_and_rare(roles, plan, unused)
    if not plan.cells:
        _warn_of_a_second_list(roles, unused)
    if plan.layout in ("long", "counts") and not plan.cells:
        _warn_of_more_lengths(roles, plan, unused)
        _warn_of_portions(roles, plan.count, unused)
        if not roles.lists_passes:
            _warn_of_words_for_counts(roles)
    _warn_of_possible_roles(roles, plan, wants, unused)
