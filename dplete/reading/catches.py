"""Reads catch files in any layout into one checked catch table."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from dplete.core.options.filters import Condition
from dplete.core.options.reading import ROW_NUMBER, ReadOptions
from dplete.core.phrases import counted, span
from dplete.core.roles import all_headers
from dplete.core.tables import CatchTable
from dplete.reading.checks.copies import warn_of_equal_totals
from dplete.reading.checks.doubtful_labels import warn_if_no_community, warn_of_doubtful_labels
from dplete.reading.checks.durations import check_durations
from dplete.reading.checks.given_roles import (
    refuse_catches_named_as_passes,
    refuse_catches_under_by,
    tell_of_idle_roles,
    warn_of_a_count_named_as_catches,
    warn_of_counts_named_as_labels,
)
from dplete.reading.checks.no_catches import (
    warn_if_cells_are_lengths,
    warn_if_columns_are_no_passes,
    warn_if_rows_are_no_passes,
    warn_of_level_cells,
)
from dplete.reading.checks.not_counts import warn_if_not_counts
from dplete.reading.checks.odd_catches import warn_of_odd_catches
from dplete.reading.checks.put_back import warn_if_put_back
from dplete.reading.checks.remarks import warn_of_struck_rows
from dplete.reading.checks.summary_rows import check_summary_rows
from dplete.reading.checks.unlike_readings import warn_of_unlike_readings
from dplete.reading.checks.unused import warn_of_unused_columns
from dplete.reading.checks.worded_passes import warn_of_padded_runs
from dplete.reading.formats.cards import Deck
from dplete.reading.layouts.catch_table import LATE_FILTERS, to_table
from dplete.reading.layouts.chosen_stations import choose_stations, on_unheaded_stations
from dplete.reading.layouts.long import read_long
from dplete.reading.layouts.long_series import to_series
from dplete.reading.layouts.matrix import melt, read_matrix
from dplete.reading.layouts.measures import covariate_values
from dplete.reading.layouts.one_measure import keep_one_measure
from dplete.reading.layouts.records import Records, merge
from dplete.reading.layouts.size_classes import no_lengths
from dplete.reading.layouts.wide import read_results, read_wide
from dplete.reading.opening import (
    describe_reading,
    filter_rows,
    open_tables,
    refuse_if_none_left,
    say_how_read,
    tidy_rows,
)
from dplete.reading.roles.catch_plan import Plan, Wants, plan_reading
from dplete.reading.roles.decision import Roles, as_runs, find_column, suggestion
from dplete.reading.roles.joined_labels import look_up_keyed_passes
from dplete.reading.roles.measures import set_aside_coordinates, set_aside_faulty_areas
from dplete.reading.roles.species import crossed_labels
from dplete.reading.sheets.filters import by_header, note_surprises
from dplete.reading.values.numbers import read_measure

_SOMETIMES_NEEDED = ("species", "gear", "stratum", "period", "weight")


def _fall_back_on_text(roles: Roles) -> None:
    """Where nothing says what a row is, its text columns at least name it in the output."""
    if not roles.labels["station"] or not roles.labels["species"]:
        unknown = [
            one for one in roles.free() if roles.is_unknown(one) or roles.strength(one, "habitat")
        ]
        roles.labels["other labels"] = [one for one in unknown if roles.evidence[one].is_text][:3]


def _filtered(roles: Roles, plan: Plan, options: ReadOptions, tally: Counter[Condition]) -> bool:
    """Whether any row is left. A condition on the animals leaves their stations and passes."""
    passes = [] if plan.pass_header is None else [plan.pass_header]
    refuse_catches_under_by(roles, plan)
    tidy_rows(roles, options, passes)
    labels = roles.labels
    kept = [header for role in LATE_FILTERS for header in labels[role]]
    if plan.layout == "long" and not plan.rows_are_passes:
        fixed = {*labels["station"], *labels["gear"], *labels["stratum"], *passes}
        kept = [one for one in roles.sheet.columns if one not in fixed | roles.sheet.of_the_site]
    if options.names is not None:  # a condition on the species is about names that come later
        named = by_header(options.where, roles.sheet)
        later = [one for header in labels["species"] for one in named.get(header, ())]
        options = options.but(where=[str(one) for one in options.where if one not in later])
    return filter_rows(roles, options, tally, kept)


def _records(roles: Roles, plan: Plan, options: ReadOptions, wants: Wants) -> Records:
    if options.size_classes is not None and (plan.cells or plan.layout not in ("long", "counts")):
        raise no_lengths(roles, lists_animals=False)
    warn_of_counts_named_as_labels(roles, plan)
    warn_of_a_count_named_as_catches(roles, plan)
    check_summary_rows(roles, plan)
    if not wants.areas:
        set_aside_faulty_areas(roles, plan.layout in ("long", "counts"))
    if plan.across == "species" and plan.pass_header is not None and not options.layout:
        warn_if_cells_are_lengths(roles, plan.cells, plan.pass_header)
        warn_of_level_cells(roles, plan.cells, plan.pass_header)
    if plan.layout in ("wide", "long"):
        check_durations(roles, plan, wants)
        warn_if_put_back(roles, plan)
        warn_of_padded_runs(roles, plan)
    if plan.layout != "results":
        role = "catches" if plan.count is None else "count"
        warn_if_not_counts(roles, role, plan.catch_headers, wants.passes and not wants.weights)
    if plan.layout != "matrix" and plan.cells:
        melt(roles, plan, options, wants)
    sheet = roles.sheet
    extra = {
        f"#{wanted}": read_measure(
            sheet,
            find_column(sheet, wanted, option),
            "share" if option == "--catchability" else "",
            True,
        )
        for wanted, option in wants.numbers.items()
    }
    extra |= covariate_values(roles, wants.covariates)
    if plan.layout == "results":
        return read_results(roles, plan, extra)
    if plan.layout == "wide":
        _fall_back_on_text(roles)
        if not options.layout:
            warn_if_columns_are_no_passes(roles, list(plan.families.values()))
        return read_wide(roles, plan, wants, extra)
    if plan.layout == "matrix":
        return read_matrix(roles, plan, options, wants, extra)
    return read_long(roles, plan, options, wants, extra)


def _layout_name(roles: Roles, plan: Plan) -> str:
    if isinstance(roles.sheet, Deck):
        return "cards"
    layout = "matrix" if plan.across in ("species", "station") else plan.layout
    is_per_animal = layout in ("long", "counts") and plan.count is None
    return f"{layout}, one row per animal" if is_per_animal else layout


def _tell_files_apart(parts: list[Records], has_decks: bool) -> None:
    """Station numbers belong to their deck, and a file with no stations is one."""
    if len(parts) > 1 and (has_decks or not all(part.roles["station"] for part in parts)):
        for part in parts:
            part.make_files_stations()


def _remedies(roles: Roles, plan: Plan) -> dict[str, str]:
    """For the columns that only some analyses need."""
    found = {role: roles.how_to_name(role) for role in _SOMETIMES_NEEDED}
    if not roles.labels["species"]:
        found["species"] = roles.how_to_name("species", crossed_labels(roles)[-1:])
    if plan.catch_headers:  # a bare weight could then be that of one animal or of them all
        found["weight"] = 'Head their column "mean weight" or "total weight".'
    if len(counts := roles.spare("count")) > 1:
        option = suggestion("catches", as_runs(roles.sheet, counts))
        found["species"] += f" If each species has a column, give --layout matrix {option}."
    found["species"] += roles.sheet.or_another_tab
    return found


def catch_table(found: Sequence[Roles], options: ReadOptions, wants: Wants) -> CatchTable:
    for roles in found:
        set_aside_coordinates(roles)
        keep_one_measure(roles, options)
    look_up_keyed_passes(found)
    for roles in found:
        refuse_catches_named_as_passes(roles)
    plans = {roles: plan_reading(roles, options, wants) for roles in found}
    if options.passes and all(plan.layout == "counts" for plan in plans.values()):
        options = options.but(passes=1)  # however many were made, their catches are not apart
    tally: Counter[Condition] = Counter()
    stations = on_unheaded_stations(found, options.where)
    left = [roles for roles in found if _filtered(roles, plans[roles], options, tally)]
    if stations and left:
        left = choose_stations({roles: plans[roles] for roles in left}, stations, tally)
    late = [
        condition
        for condition in options.where
        if condition not in stations
        and all(
            header in all_headers({role: roles.labels[role] for role in LATE_FILTERS})
            for roles in found
            for header in by_header([condition], roles.sheet)
        )
    ]
    if not left or len(late) + len(stations) < len(options.where):
        refuse_if_none_left(found, left, options)
    long: list[Records] = []
    wide: list[Records] = []
    readings, parts = [], []
    for roles in left:
        records = _records(roles, plans[roles], options, wants)
        roles.sheet.check()
        warn_of_struck_rows(roles)
        warn_of_unused_columns(roles, plans[roles], wants)
        tell_of_idle_roles(roles, options)
        if plans[roles].rows_are_passes and ("pass", ROW_NUMBER) not in options.column:
            warn_if_rows_are_no_passes(roles)
        warn_of_doubtful_labels(roles, plans[roles], wants)
        layout = _layout_name(roles, plans[roles])
        described = layout if isinstance(roles.sheet, Deck) else describe_reading(roles, layout)
        readings.append((roles.sheet.name, described))
        (long if "pass" in records.values else wide).append(records)
        parts.append((layout, records))
    remedies = _remedies(left[0], plans[left[0]])
    if options.size_classes is not None and not any("length" in one.values for _, one in parts):
        raise no_lengths(left[0], lists_animals=True)
    if options.names is not None and not any(one.roles["species"] for _, one in parts):
        raise left[0].sheet.unclear(
            "--names needs a column that gives the species.", remedies["species"]
        )
    warn_of_equal_totals(parts)
    warn_of_unlike_readings(left)
    if any(roles.file_is_a_station for roles in left):
        for _, part in parts:
            part.make_files_stations()
    else:
        _tell_files_apart(wide, any(isinstance(roles.sheet, Deck) for roles in left))
    animals = None
    if long:
        folded, animals = to_series(long, options, wants.reviewing)
        wide.insert(0, folded)
    late_tally: Counter[Condition] = Counter()
    in_file = {header for roles in left for header in roles.columns}
    table = to_table(merge(wide), animals, options, late, late_tally, in_file, wants)
    note_surprises(options.where, tally | late_tally)  # the larger: a row may be counted in both
    table.remedies = remedies
    if (plan := plans[left[0]]).layout in ("wide", "long"):
        warn_of_odd_catches(table, plan.catch_headers)
    if wants.species and not (options.column or options.where or options.by):
        warn_if_no_community(table)
    say_how_read(readings, _sizes(table))
    return table


def read_catches(source: object, options: ReadOptions, wants: Wants) -> CatchTable:
    found = open_tables(source, options, catches=True, named=[*wants.numbers, *wants.covariates])
    return catch_table(found, options, wants)


def _sizes(table: CatchTable) -> str:
    sizes = [counted(len(table.groups("station", natural=False)[0]), "station")]
    if table.headers("species"):
        species = table.groups("species", natural=False)[1][table.names_a_species]
        sizes.append(f"{np.count_nonzero(np.bincount(species)):,} species")
    if len(made := table.passes[table.passes > 0]):
        sizes.append(span(int(made.min()), int(made.max()), "pass", "passes"))
    return ", ".join(sizes)
