"""Capture histories: a 0 or 1 for each animal and occasion, or a row for each capture of a tag."""

from dataclasses import replace

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.limits import MAX_PASSES
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote
from dplete.core.tables import sums_before
from dplete.reading.cells import Column
from dplete.reading.layouts.history_cells import days_in_headers, from_columns, from_strings
from dplete.reading.layouts.history_counts import read_frequencies, stack_group_counts
from dplete.reading.layouts.mark_counts import KEYS
from dplete.reading.layouts.records import Records
from dplete.reading.layouts.studies import too_many_occasions
from dplete.reading.layouts.tag_cells import note_second_captures
from dplete.reading.roles.decision import MOST_LABELS, Roles, suggestion
from dplete.reading.roles.false_stations import take_out_of_station, unsure_labels
from dplete.reading.roles.history_columns import (
    has_occasions_given,
    history_strings,
    occasion_columns,
    put_ones_for_ticks,
    warn_of_doubtful_occasions,
)
from dplete.reading.roles.labels import decide_labels
from dplete.reading.roles.no_marks import no_marks
from dplete.reading.roles.proposals import PLAIN
from dplete.reading.roles.runs import take_sessions_for_studies
from dplete.reading.roles.species import holds_a_few_names, species_columns
from dplete.reading.roles.tags import set_aside_traps
from dplete.reading.roles.ticks import is_ticked, ticks_to_ones
from dplete.reading.values.numbers import SEXES
from dplete.stats.numerics.arrays import Floats, Ints, distinct_rows, positions_within

_FEW_UNSEEN, _CROWD = 3, 3  # rows


def _warn_of_pooled_labels(roles: Roles, headers: list[str]) -> None:
    """A label whose rows stand together may well be the pond."""
    evidence, labels = roles.evidence, roles.labels
    keys = [*labels["station"], *labels["species"], *labels["group"], *roles.apart]
    for header in headers[:MOST_LABELS] if "station" not in roles.given else ():
        shape = evidence[header]
        if not shape.is_label or shape.share_answering(SEXES) or _CROWD * shape.size > shape.rows:
            continue
        if not evidence.settle(keys, header) and evidence.stands_in_blocks(header, keys):
            notes.warn(
                f"{roles.sheet.name}: animals that differ in {quote(header)} were pooled. To keep"
                f" them apart, give {suggestion('station', [*labels['station'], header])}; if not,"
                f" {suggestion(UNUSED, [header])}."
            )
            return


def _warn_of_lone_animals(roles: Roles) -> None:
    station = [] if "station" in roles.given else roles.labels["station"]
    if station and len(roles.sheet) > _CROWD and not roles.evidence.repeat(station):
        notes.warn(
            f"{roles.sheet.name}: each history has a station to itself. If they are of one"
            f" population, give {suggestion(UNUSED, station)}."
        )


def settle_histories(roles: Roles) -> None:
    """Finds the columns of the histories, and then the labels."""
    put_ones_for_ticks(roles)
    if not roles.candidates("history") and len(headers := occasion_columns(roles)) > 1:
        ticks_to_ones(roles, [one for one in headers if is_ticked(roles, one)])
        roles.use("occasions", *headers)
        warn_of_doubtful_occasions(roles)
    elif len(strings := history_strings(roles)) == 1:
        roles.use("history", *strings)
    else:
        raise no_marks(roles)
    take_sessions_for_studies(roles, PLAIN)  # not the session of an animal's first capture
    stack_group_counts(roles)
    set_aside_traps(roles)
    unknown = list(filter(roles.is_unknown, roles.free()))
    named = [*unknown, *(one for one in roles.free() if roles.said(one).has("animal"))]
    named += [one for one in roles.free() if roles.evidence[one].is_time_of_day]
    # An animal has one history, so a name that comes again is not its own.
    kinds = [one for one in species_columns(roles) if holds_a_few_names(roles, one, rows_to_each=2)]
    roles.reserve(one for one in named if one not in kinds)
    labels = decide_labels(roles, per_animal=True)
    labels["station"] = [header for header in labels["station"] if header not in labels["date"]]
    for header in unsure_labels(roles):
        if roles.evidence[header].names_rows and len(roles.sheet) > _CROWD:
            take_out_of_station(roles, header, "is new on every row")
    _warn_of_lone_animals(roles)
    _warn_of_pooled_labels(roles, [one for one in unknown if one not in kinds])


def read_histories(roles: Roles) -> dict[str, Floats]:
    used = roles.used
    histories = (
        from_strings(roles, used["history"][0])
        if "history" in used
        else from_columns(roles, used["occasions"])
    )
    times = histories.sum(axis=1)
    values = {"histories": histories, **read_frequencies(roles, times)}
    if (days := days_in_headers(used.get("occasions", []))) is not None:
        values["days"] = np.broadcast_to(days, histories.shape)
    never = (times == 0) & (values["animals"] > 0)
    if never.sum() >= max(_FEW_UNSEEN, len(times) / 10) and not has_occasions_given(roles):
        notes.warn(
            f"{roles.sheet.place(never)}: no capture at all, so left out. If the rows are sites"
            " and not animals, this is no mark-recapture study."
        )
    return values


def _by_occasion(
    records: Records, first: Ints, sizes: Ints, cell: Ints, animal: Ints, weights: dict[str, Floats]
) -> tuple[Records, Ints]:
    """From captures, each with its `cell` among all series' occasions, and its `animal`.

    `weights` has "animals" for each capture, "marked" if they left with a mark, and "lost".
    """
    cells = int(sizes.sum())
    by_animal = pd.Series(cell).groupby(animal)
    is_first, is_last = (cell == by_animal.transform(end).to_numpy() for end in ("min", "max"))
    series = np.repeat(np.arange(len(first)), sizes)

    def total(which: Floats) -> Floats:
        return np.bincount(cell, which, cells)

    marked, removed = weights["marked"], weights["lost"] * is_last
    lost = total(np.minimum(removed, marked))
    recaptured, seen_later = total(marked * ~is_first), total(marked * ~is_last)
    values = {
        "caught": total(weights["animals"]),
        "recaptured": recaptured,
        "marked": sums_before(total(marked * is_first) - lost, series),
        "released": total(marked) - lost,
        "removed": total(removed),
        "seen later": seen_later,
        "missed": sums_before(seen_later - recaptured, series) - recaptured,
        "day": np.full(cells, np.nan),
    }
    records = replace(replace(records, values={}).take(first[series]), values=values)
    records.shown["occasion"] = Column.of_numbers(positions_within(sizes) + 1)
    records.roles = records.roles | {"occasion": ["occasion"], "gear": []}
    return records, series


def from_histories(records: Records) -> tuple[Records, Ints]:
    histories, animals = records.values["histories"], records.values["animals"]
    if np.isnan(histories).any():
        raise DataError("These files have different numbers of occasions.", "Run each by itself.")
    first, series = records.groups(records.headers(*KEYS))
    row, occasion = np.nonzero(histories)
    weights = {"animals": animals[row], "marked": animals[row], "lost": records.values["lost"][row]}
    sizes = np.full(len(first), histories.shape[1])
    found, of_series = _by_occasion(
        records, first, sizes, series[row] * histories.shape[1] + occasion, row, weights
    )
    if "days" in records.values:
        found.values["day"] = records.values["days"][first].ravel()
    return found, of_series


def from_tags(records: Records) -> tuple[Records, Ints]:
    """An animal keeps the species and the class of its first capture."""
    tags, order = records.column(records.roles.pop("tag")[0]), records.values["order"]
    is_tagged = ~tags.equals("")
    station = records.groups(records.headers("by", "station"))[1]
    animal = distinct_rows(
        [station, np.where(is_tagged, tags.codes, len(tags.texts) + np.arange(len(tags)))]
    )[1]
    earliest = np.lexsort((order, animal))
    earliest = earliest[np.diff(animal[earliest], prepend=-1) != 0][animal]
    for header in records.headers("species", "species names", "group"):
        records.shown[header] = records.column(header).take(earliest)
    occasion_rows, occasion = distinct_rows([station, order])
    counts = np.bincount(station[occasion_rows])
    if counts.max() > MAX_PASSES:
        raise too_many_occasions(records.name)
    first, series = records.groups(records.headers(*KEYS))
    sizes = counts[station[first]]
    cell = (np.cumsum(sizes) - sizes)[series] + positions_within(counts)[occasion]
    once, capture = distinct_rows([animal, occasion])
    note_second_captures(len(records) - len(once), len(records))
    if not is_tagged.all():
        notes.note(
            f"{records.place(~is_tagged)}: no tag, so taken as caught and let go with no mark."
        )
    animals = records.values["animals"][once]
    weights = {
        "animals": animals,
        "marked": is_tagged[once] * 1.0,
        "lost": np.minimum(np.bincount(capture, records.values["lost"]), animals),
    }
    days = np.full(len(occasion_rows), np.inf)
    np.fmin.at(days, occasion, records.values["day"])
    found, of_series = _by_occasion(records, first, sizes, cell[once], animal[once], weights)
    own = (np.cumsum(counts) - counts)[station[first]][of_series] + positions_within(sizes)
    found.values["day"] = np.where(np.isinf(days), np.nan, days)[own]
    return found, of_series
