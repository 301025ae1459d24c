"""Decides on a table of catches as a whole: its layout, and the columns of passes and counts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from dplete.core.errors import DataError
from dplete.core.options.reading import ROW_NUMBER, ReadOptions
from dplete.core.phrases import quote
from dplete.core.roles import all_headers
from dplete.reading.roles.added_columns import add_up_parts_of_passes
from dplete.reading.roles.catch_columns import catch_columns
from dplete.reading.roles.coded_cells import claim_codes_among_codes
from dplete.reading.roles.counts import count_column, count_like, guess_count, single_lengths
from dplete.reading.roles.counts_by_shape import claim_samples, refuse_counts_side_by_side
from dplete.reading.roles.decision import Roles, find_column, suggestion
from dplete.reading.roles.efforts import unpack_durations, work_out_effort
from dplete.reading.roles.false_stations import (
    doubt_labels_of_days,
    doubt_needless_labels,
    doubt_scattered_labels,
)
from dplete.reading.roles.families import numbered_runs
from dplete.reading.roles.hosts import set_aside_hosts
from dplete.reading.roles.joined_labels import (
    number_keyed_passes,
    part_station_from_pass,
    part_stations_from_passes,
)
from dplete.reading.roles.labels import decide_labels
from dplete.reading.roles.mark_columns import holds_marks
from dplete.reading.roles.matrix import find_matrix, heads_a_station
from dplete.reading.roles.matrix_cells import long_run
from dplete.reading.roles.misnamed_cells import (
    claim_dates_of_capture,
    claim_points_of_the_compass,
    claim_species_under_the_corner,
    claim_taxa_named_as_targets,
)
from dplete.reading.roles.packed_cells import refuse_figures_in_text, unpack_lengths
from dplete.reading.roles.pages import set_aside_pages
from dplete.reading.roles.paired_columns import (
    set_aside_paired_measures,
    set_aside_parts_of_totals,
    set_aside_recoded_labels,
)
from dplete.reading.roles.pass_columns import (
    falling_blocks,
    guess_pass,
    likeliest_pass,
    numbers_replicates,
    numbers_samples,
    pass_column,
)
from dplete.reading.roles.proposals import FAINT, PLAIN
from dplete.reading.roles.replicates import falls
from dplete.reading.roles.row_index import (
    is_bare_matrix,
    name_rows_by_index,
    put_back_row_index,
    take_out_row_index,
)
from dplete.reading.roles.runs_of_days import keep_days_together, set_aside_conditions
from dplete.reading.roles.sample_labels import (
    add_blocks,
    claim_numbered_sections,
    claim_sec_for_section,
    complete_station,
)
from dplete.reading.roles.single_animals import lists_animals, set_aside_false_counts
from dplete.reading.roles.species import guess_species, species_columns
from dplete.reading.roles.split_counts import find_split_counts
from dplete.reading.roles.tallies import add_tallies, find_tallies, named_tallies
from dplete.reading.roles.ticks import count_presences, refuse_grades
from dplete.reading.roles.worded_measures import convert_worded_measures, drop_per_cent_signs
from dplete.reading.roles.workings import read_workings
from dplete.reading.values.names import A_FIGURE

_LAST_CODE = 9
_RESULT_NAMES = (
    "estimate",
    "se",
    "caught",
    "passes",
    "p",
    "biomass",
    "flags",
    "method",
    "interval",
)


@dataclass(frozen=True)
class Wants:
    """What the command in hand needs of the catches."""

    passes: bool = False  # else counts, matrices and earlier estimates will do
    species: bool = False
    effort: bool = False  # the method allows for it
    weights: bool = False  # and takes catches by weight
    densities: bool = False
    areas: bool = True  # else a faulty column of them is no reason to stop
    numbers: Mapping[str, str] = field(default_factory=dict)  # more headers -> the option naming it
    covariates: Sequence[str] = ()  # headers of numbers or of categories
    reviewing: bool = False  # go on past a fault where that can be done, to find the others


@dataclass
class Plan:
    layout: str  # wide, long, counts, matrix or results
    families: dict[str, list[str]] = field(default_factory=dict)  # species, or "" -> pass columns
    results: dict[str, str] = field(default_factory=dict)
    pass_header: str | None = None
    rows_are_passes: bool = False
    count: str | None = None
    across: str = ""  # what the cells differ in: species, station, group; or count, to add them up
    cells: list[str] = field(default_factory=list)

    @property
    def catch_headers(self) -> list[str]:
        return all_headers(self.families) or self.cells or [*filter(None, [self.count])]


def _flags_estimates(roles: Roles, header: str) -> bool:
    """Beside counts or lengths, an "estimate" of Y and N, or of 1 and 0, says which are rough.

    So does one of other small codes that are mostly below the counts, as no estimate is.
    """
    evidence, shape = roles.evidence, roles.evidence[header]
    if shape.has_fractions or shape.share(A_FIGURE.search) > shape.numeric:
        return False
    counts = [one for one in roles.candidates("count") if (evidence[one].numbers > 1).any()]
    if (shape.numbers > 1).any():
        codes = evidence.values(header)
        below = [np.sum(codes < evidence.values(one)) for one in counts]
        are_below = 2 * max(below, default=0) > np.sum(codes >= 0)
        return bool(shape.numbers[-1] <= _LAST_CODE and are_below)
    return bool(counts or single_lengths(roles) or long_run(roles))


def _result_columns(roles: Roles) -> dict[str, str]:
    """The columns that `estimate` wrote, if this is its output; else nothing."""
    found = {name: one for name in _RESULT_NAMES if (one := roles.sheet.look_up(name)) is not None}
    if "estimate" not in found:
        return {}
    if found.keys().isdisjoint(("se", "flags")) and _flags_estimates(roles, found["estimate"]):
        roles.set_aside([found["estimate"]], "it holds no estimates, beside the catches")
        return {}
    return found


def _as_catch_and_effort(roles: Roles, headers: list[str]) -> str:
    """Of two unknown columns, the catch mostly varies more."""
    values = {header: roles.evidence.values(header) for header in headers}
    effort, catch = sorted(
        headers, key=lambda one: np.nanstd(values[one]) / (np.nanmean(values[one]) or 1)
    )
    return (
        f"If {quote(catch)} is the catch and {quote(effort)} the effort, give"
        f" {suggestion('count', [catch])} {suggestion('effort', [effort])}."
    )


def _no_passes(roles: Roles, plan: Plan, needs_effort: bool = False) -> DataError:
    numbered = likeliest_pass(roles, plan.count)
    worded = [
        one
        for one in roles.free()
        if roles.said(one).has("pass") and not roles.evidence[one].is_text
    ]
    counts = worded if len(worded) > 1 else [*count_like(roles), *plan.cells]
    ways = [f"If {quote(one)} numbers them, give {suggestion('pass', [one])}." for one in numbered]
    are_two = len(counts) == 2 and all(roles.evidence[one].numeric for one in counts)
    if needs_effort and are_two and not roles.candidates("effort", FAINT):
        ways.append(_as_catch_and_effort(roles, counts))
    headed_alike = numbered_runs(roles)
    runs = headed_alike or ([counts] if 1 < len(counts) < 10 else [])
    if runs:
        way = f"If each has a column, list them, as in {suggestion('catches', runs[0])}."
        way += " Read each such run by itself." * (len(runs) > 1)
        ways.insert(0 if headed_alike and falls(roles, runs[0]) else len(ways), way)
    if not ways:
        ways.append('Head their columns c1, c2, ..., or add a column "pass" that numbers them.')
    if not numbered and (plan.count is not None or plan.cells):
        ways.append(f"If each row is a pass, give {suggestion('pass', [ROW_NUMBER])}.")
    ways.append("If there was only one pass, give --passes 1.")
    if holds_marks(Roles(roles.sheet, ReadOptions())):  # with no column yet taken
        ways.append('If the animals were marked and let go, use "dplete recapture".')
    return roles.sheet.unclear("no passes were found.", " ".join(ways))


def _unreadable_pass_column(roles: Roles) -> str | None:
    """So that its cells are reported, which is more to the point than that there is none."""
    header = roles.sheet.look_up("pass")
    if header is None or header not in roles.free() or "pass" in roles.given:
        return None
    roles.use("pass", header)
    return header


def _take_weeks_for_days(roles: Roles) -> None:
    """With one catch and effort for each week or trip, those are the passes, and no stations."""
    labels, evidence = roles.labels, roles.evidence
    periods = [
        header
        for header in labels["station"]
        if header not in labels["site"] and not roles.said(header).has("year")
        if evidence[header].size > 1
    ]
    is_dated = any(evidence[one].size > 1 for one in labels["date"])
    if is_dated or len(periods) != 1 or not roles.candidates("effort", FAINT):
        return
    series = [*labels["station"], *labels["species"], *labels["group"]]
    if not evidence.repeat(series) and evidence.repeat(set(series) - set(periods)):
        labels["date"] = periods
        labels["period"] = [one for one in labels["period"] if one not in periods]


def _rows_are_passes(roles: Roles, plan: Plan, wants: Wants) -> bool:
    """A bare list of catches is one series, a pass to each row; so are days with their effort."""
    labels, evidence = roles.labels, roles.evidence
    if plan.count is None and not plan.cells:
        return False
    places = [header for header in labels["station"] if header not in labels["date"]]
    if not places and not labels["species"] and not plan.cells:
        return (wants.passes or not wants.species) and not roles.candidates("history", PLAIN)
    apart = roles.apart.difference(labels["date"], plan.catch_headers)
    series = [*places, *labels["species"], *labels["group"], *apart]
    has_effort = roles.candidates("effort", FAINT if wants.effort else PLAIN)
    if not ((wants.passes or wants.effort) and has_effort and evidence.repeat(series)):
        return False
    return not labels["date"] or not evidence.repeat([*series, *labels["date"]])


def _wide(roles: Roles, families: dict[str, list[str]], options: ReadOptions) -> Plan:
    both = [one for one in roles.candidates("pass") if one.lower() == "pass"]
    if both and "catches" not in roles.given and not options.layout:
        raise roles.sheet.unclear(
            "there is a pass column as well as a column for each pass.",
            "Say which to use with --layout wide or --layout long.",
        )
    put_back_row_index(roles)
    set_aside_pages(roles, is_wide=True)
    decide_labels(roles, has_passes=True)
    doubt_needless_labels(roles, None)
    add_blocks(roles, None)
    if roles.labels["station"] and roles.labels["species"]:
        complete_station(roles, None, is_sure=False)
    return Plan("wide", families)


def _by_rows(roles: Roles, options: ReadOptions, wants: Wants) -> Plan:
    """A row is a pass, an animal, a count, or a line of a matrix."""
    plan = Plan("counts", rows_are_passes=("pass", ROW_NUMBER) in options.column)
    if not plan.rows_are_passes and (header := pass_column(roles)) is not None:
        if heads_a_station(roles, header):
            roles.recast(header, "station", "they are counts, as are those beside them")
        elif not wants.passes and numbers_samples(roles, header):
            roles.recast(header, "sample", "they do not start again at each visit, as passes do")
        elif options.passes == 1 and roles.said(header).has("repeat") and "pass" not in roles.given:
            roles.recast(header, "sample", "there was only one pass")
        elif wants.species and not wants.passes and numbers_replicates(roles, header):
            roles.recast(header, "sample", "the catch does not fall, as it does over passes")
        else:
            plan.pass_header = header
            roles.use("pass", header)
    elif wants.passes and not (plan.rows_are_passes or options.passes or options.layout):
        plan.pass_header = falling_blocks(roles)
        if plan.pass_header is not None:
            part_station_from_pass(roles, plan.pass_header)
    is_a_series = plan.pass_header is not None or (wants.passes and options.passes != 1)
    if roles.row_index and not is_a_series:
        lacks_species = wants.species and not species_columns(roles)
        if not (lacks_species and roles.candidates("count", PLAIN)):
            name_rows_by_index(roles)
    claim_points_of_the_compass(roles)
    claim_samples(roles, plan.pass_header, options.layout == "matrix")
    tallies = named_tallies(roles)
    matrix = None if roles.lists_passes else find_split_counts(roles, plan.pass_header)
    matrix = matrix or find_matrix(roles, plan.pass_header, options.layout)
    if matrix is not None:
        plan.across, plan.cells = matrix
    else:
        tallies = tallies or find_tallies(roles)
        if not roles.lists_passes and (plan.pass_header or not wants.passes or options.passes == 1):
            refuse_counts_side_by_side(roles, plan.pass_header)
        per_animal = lists_animals(roles)
        decide_labels(roles, plan.pass_header, per_animal, plan.pass_header is not None)
        if per_animal:
            doubt_scattered_labels(roles, plan.pass_header)
        else:
            doubt_needless_labels(roles, plan.pass_header)
        # With no effort beside them, only a method that was asked for takes weights for the catch.
        weights = wants.weights and (not wants.reviewing or bool(roles.candidates("effort", FAINT)))
        plan.count = count_column(roles, plan.pass_header, wants.densities, weights)
    if plan.pass_header is None and not plan.rows_are_passes:
        if wants.passes and options.passes != 1 and not plan.cells:
            plan.pass_header = guess_pass(roles, plan.count) or _unreadable_pass_column(roles)
        if plan.pass_header is None and wants.effort and wants.passes and options.passes != 1:
            if roles.candidates("effort"):
                doubt_labels_of_days(roles)
            _take_weeks_for_days(roles)
        plan.rows_are_passes = plan.pass_header is None and _rows_are_passes(roles, plan, wants)
    if not plan.cells and not roles.lists_passes:
        keys = [*roles.labels["station"], *filter(None, [plan.pass_header])]
        if not roles.labels["species"] and (wants.species or plan.pass_header is not None):
            guess_species(roles, keys, wants.species)
        if not plan.rows_are_passes and (plan.pass_header is not None or not wants.passes):
            add_blocks(roles, plan.pass_header)
        if plan.count is None and not (
            wants.passes and plan.pass_header is None and options.passes != 1
        ):
            plan.count = guess_count(roles, plan.pass_header, wants.densities)
        if plan.count is not None and not plan.rows_are_passes and not roles.candidates("length"):
            complete_station(roles, plan.pass_header, is_sure=False)
    if plan.pass_header is not None:
        number_keyed_passes(roles, plan.pass_header)
    if plan.pass_header is not None or plan.rows_are_passes:
        plan.layout = "long"
    elif wants.passes and not options.layout and options.passes != 1:
        raise _no_passes(roles, plan, wants.effort)
    elif plan.across in ("species", "station"):
        plan.layout = "matrix"
    if not plan.cells:
        plan.count = add_tallies(roles, tallies, plan.count, plan.pass_header)
    return plan


def _covariate_column(roles: Roles, name: str) -> str:
    """By its header; or by its role, as "width" finds "Mean width (m)"."""
    by_role = roles.candidates(name.lower())[:1]
    return (
        roles.sheet.look_up(name)
        or next(iter(by_role), None)
        or find_column(roles.sheet, name, "--covariates")
    )


def plan_reading(roles: Roles, options: ReadOptions, wants: Wants) -> Plan:
    for wanted, option in wants.numbers.items():
        roles.used.setdefault(option, []).append(find_column(roles.sheet, wanted, option))
    if wants.covariates:
        roles.used["--covariates"] = [_covariate_column(roles, name) for name in wants.covariates]
    take_out_row_index(roles)
    if roles.row_index and is_bare_matrix(roles):
        put_back_row_index(roles)
    convert_worded_measures(roles)
    if wants.densities:
        drop_per_cent_signs(roles)
    claim_dates_of_capture(roles)
    claim_sec_for_section(roles)
    claim_taxa_named_as_targets(roles)
    set_aside_hosts(roles)
    claim_species_under_the_corner(roles)
    set_aside_paired_measures(roles)
    set_aside_recoded_labels(roles)
    part_stations_from_passes(roles)
    if wants.effort or "effort" in roles.given:
        unpack_durations(roles)
    results = _result_columns(roles)
    is_own = "flags" in results and "method" in results
    if is_own:
        roles.reserve(results.values())
    families = {}
    if (
        options.layout not in ("long", "matrix")
        and "pass" not in roles.given
        and not roles.given.get("count")
    ):
        add_up_parts_of_passes(roles)
        families = catch_columns(roles, options.layout == "wide", wants.passes, wants.species)
        roles.reserve(all_headers(families))
    has_catches = families or roles.candidates("pass") or "count" in roles.given
    if results and not (
        wants.passes or options.first or options.layout or (has_catches and not is_own)
    ):
        put_back_row_index(roles)
        decide_labels(roles, has_passes=bool(families))
        return Plan("results", families, results)
    if families:
        return _wide(roles, families, options)
    if options.layout in ("wide", "cards"):
        raise _no_passes(roles, Plan("wide"))
    set_aside_pages(roles)
    if options.layout != "long":
        claim_codes_among_codes(roles)
    if wants.effort and wants.passes:
        read_workings(roles)
        work_out_effort(roles)
    if wants.passes and roles.candidates("effort", FAINT) and not roles.candidates("pass"):
        keep_days_together(roles)
    if wants.passes and roles.candidates("effort") and not roles.candidates("station"):
        set_aside_conditions(roles)
    set_aside_parts_of_totals(roles)
    if wants.species:
        refuse_grades(roles)
        refuse_figures_in_text(roles)
    count_presences(roles)
    unpack_lengths(roles)
    claim_numbered_sections(roles)
    set_aside_false_counts(roles)
    return _by_rows(roles, options, wants)
