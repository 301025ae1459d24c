"""How many, from marks and recaptures?"""

import numpy as np
import pandas as pd

from dplete.analyses.results import (
    Columns,
    constant,
    flag_column,
    interleaved,
    per_cent,
    result,
    stacked,
    taken,
)
from dplete.core import notes
from dplete.core.errors import UsageError
from dplete.core.options.commands import RecaptureOptions
from dplete.core.result import About, Result
from dplete.core.tables import MarkTable, sums_before
from dplete.stats.numerics.arrays import Floats, divide
from dplete.stats.numerics.intervals import normal_limits
from dplete.stats.numerics.proportions import binomial_test, fisher_test
from dplete.stats.numerics.special import critical_value
from dplete.stats.recapture import jolly_seber
from dplete.stats.recapture.closed import ESTIMATORS, FEW_RECAPTURES, Occasions, marks_at_large
from dplete.stats.registry import RECAPTURE

_KEYS = ("by", "station", "gear", "species", "group")
_LIMITS = ("estimate", "se", "lower", "upper")
_LONGEST_CLOSED = 300  # days; a year's cycle brings births and deaths, wherever it starts


def _padded(table: MarkTable, values: Floats) -> Floats:
    grid = np.zeros((table.series.max() + 1, table.occasion.max() + 1))
    grid[table.series, table.occasion] = values
    return grid


def _live_marks(table: MarkTable, mortality: float, days: float | None) -> Floats:
    """The marks at large on each occasion, less those that have died."""
    marked = table.values["marked"]
    if not mortality:
        return marked
    is_first = table.occasion == 0
    pause = (
        np.diff(table.values["day"], prepend=np.nan) if days is None else np.full(len(table), days)
    )
    pause[is_first] = 0
    if (unknown := ~(pause >= 0)).any():
        raise table.origins.error(
            unknown,
            "--mortality needs the days since the occasion before.",
            "Give a day or date column, in order (for a single census, a days column), or give"
            " --days.",
        )
    added = np.where(is_first, marked, np.diff(marked, prepend=0))
    alive = marks_at_large(_padded(table, added), _padded(table, pause), mortality)
    alive = alive[table.series, table.occasion]
    if (over := table.values["recaptured"] > alive).any():
        raise table.origins.error(
            over,
            "more were recaptured than --mortality leaves alive.",
            "Check the rate: it is per day.",
        )
    return alive


def _removed_before(table: MarkTable) -> Floats:
    removed = np.nan_to_num(table.values.get("removed", np.zeros(len(table))))
    return sums_before(removed, table.series)


def _warn_if_long_open(table: MarkTable) -> None:
    days = pd.Series(table.values["day"]).groupby(table.series)
    longest = (days.max() - days.min()).max()
    if longest > _LONGEST_CLOSED or table.occasions_are_years:
        span = f"{longest:,.0f} days" if longest > _LONGEST_CLOSED else "years"
        or_open = " or --column occasion=FIRST:LAST, or give --method jolly-seber"
        or_open *= table.layout == "histories"
        notes.warn(
            f"The occasions span {span}, but this estimate assumes that no animal came or went."
            f" Take one season at a time with --where{or_open}."
        )


def _closed(occasions: Occasions, name: str, interval: str | None, level: float) -> Columns:
    method, telling = RECAPTURE[name], occasions.telling.sum(axis=1)
    applies = telling < (method.most_passes or np.inf)
    rows = applies & (telling > 0)
    numbers = np.full((len(_LIMITS), len(rows)), np.nan)
    if rows.any():
        numbers[:, rows] = ESTIMATORS[name](
            Occasions(
                *(
                    getattr(occasions, part)[rows]
                    for part in ("marked", "caught", "recaptured", "removed")
                )
            ),
            level,
        )
    estimate, se, *limits = numbers
    seen, recaptures = occasions.seen, occasions.recaptured.sum(axis=1)
    if interval == "normal":
        limits = list(normal_limits(estimate, se, seen, critical_value(level)))
    none = applies & (recaptures == 0) & (seen > 0)
    lower = np.where(none, np.fmax(limits[0], seen), np.maximum(limits[0], seen))
    upper = np.where(none, np.inf, np.maximum(limits[1], seen))
    # With even the upper limit below the animals seen, the model has failed and gives no limits.
    lower, upper = np.where(~none & (limits[1] < seen * (1 - 1e-9)), np.nan, [lower, upper])
    flags = {
        "no-catch": seen == 0,
        "not-applicable": ~applies,
        "no-recaptures": none,
        "few-recaptures": applies & (recaptures > 0) & (recaptures < FEW_RECAPTURES),
        "no-variance": (estimate > 0) & np.isnan(se),
        "below-catch": estimate < seen * (1 - 1e-9),
        "unbounded": np.isinf(upper),
    }
    return {
        **dict(zip(_LIMITS, (np.where(seen == 0, 0, estimate), se, lower, upper), strict=True)),
        "method": constant(name, len(rows)),
        "interval": constant(interval or method.interval, len(rows)),
        "flags": flag_column(flags),
    }


def _open(table: MarkTable, interval: str | None, level: float) -> Columns:
    if table.layout != "histories":
        raise table.error(
            "jolly-seber needs capture histories.",
            "Give one row per animal, with a 0/1 column for each occasion; or one row per capture"
            " of a tag, with --layout tags.",
        )
    values, method = table.values, RECAPTURE["jolly-seber"]
    last = np.diff(table.series, append=-1) != 0
    found = jolly_seber.fit(
        values["caught"],
        values["recaptured"],
        values["released"],
        values["seen later"],
        values["missed"],
        last,
        level,
    )
    if interval == "normal":
        found["lower"], found["upper"] = normal_limits(
            found["estimate"], found["se"], values["caught"], critical_value(level)
        )
    estimated = ~np.isnan(found["estimate"])
    none = estimated & (values["recaptured"] == 0)
    found["upper"] = np.where(none, np.inf, found["upper"])
    flags = {
        "no-catch": values["caught"] == 0,
        "not-applicable": np.bincount(table.series)[table.series] < method.least_passes,
        "no-recaptures": none,
        "few-recaptures": (
            estimated
            & ~none
            & (np.minimum(values["recaptured"], values["seen later"]) < FEW_RECAPTURES)
        ),
        "survival-above-1": found["survival"] > 1 + 1e-12,
        "no-variance": estimated & np.isnan(found["se"]),
        "unbounded": none,
    }
    words = {
        "method": constant("jolly-seber", len(table)),
        "interval": constant(interval or method.interval, len(table)),
    }
    main = {name: found.pop(name) for name in _LIMITS}
    return {"occasion": table.occasion + 1.0, **main, **words, "flags": flag_column(flags), **found}


def recapture(table: MarkTable, options: RecaptureOptions) -> Result:
    interval, level, mortality = options.interval, options.level, options.mortality
    counts = (
        _live_marks(table, mortality, options.days),
        table.values["caught"],
        table.values["recaptured"],
        _removed_before(table),
    )
    occasions = Occasions(*(_padded(table, values) for values in counts))
    methods = options.method or [
        "chapman" if occasions.telling.sum(axis=1).max() < 2 else "schnabel"
    ]
    closed = [name for name in methods if name != "jolly-seber"]
    if occasions.removed.any() and set(closed) - {"ml"}:
        notes.warn("Animals were removed between occasions, which only --method ml allows for.")
    if closed and not mortality:
        _warn_if_long_open(table)
    starts = np.flatnonzero(table.occasion == 0)
    parts, owners = [], []
    if closed:
        parts.append(interleaved([_closed(occasions, name, interval, level) for name in closed]))
        owners.append(np.repeat(starts, len(closed)))
    remarks = [
        (
            f"Method: {', '.join(f'{name} ({RECAPTURE[name].source})' for name in methods)}."
            f" Limits: {per_cent(level)}."
        ),
        (
            "These estimates assume that marks are kept, and that marked and unmarked animals are"
            " equally catchable."
        ),
    ]
    if "jolly-seber" in methods:
        if mortality:
            raise UsageError("jolly-seber estimates survival itself.", "Leave out --mortality.")
        parts.insert(0, _open(table, interval, level))
        owners.insert(0, np.arange(len(table)))
        remarks.append(
            "Survival and recruits run from the occasion to the next. The first and last occasions"
            " have no estimate."
        )
    rows = np.concatenate(owners)
    order = np.argsort(table.series[rows], kind="stable")
    columns = taken(stacked(parts), order)
    return result(
        table.labels_of(rows[order], *_KEYS),
        columns,
        table,
        About("Mark-recapture estimates", remarks=remarks),
        rows[order] if table.layout == "census" else None,
    )


def avoidance(table: MarkTable, population: int) -> Result:
    """With N known: how catchability changes, among marked and unmarked animals (Mohn 1974)."""
    marked, caught, recaptured = (table.values[name] for name in ("marked", "caught", "recaptured"))
    present = population - _removed_before(table)
    if (over := marked + caught - recaptured > present).any():
        raise table.origins.error(
            over,
            f"more animals were seen than the {population:,} given by --population.",
            "Check the population and the counts.",
        )
    occasion = table.occasion
    first = np.arange(len(table)) - occasion
    if (marked[first] > 0).any():
        notes.warn(
            "Animals were already marked on the first occasion listed, so its catchability may not"
            " be that of naive animals."
        )
    p_marked, p_unmarked = divide(recaptured, marked), divide(caught - recaptured, present - marked)
    tested = (marked > 0) & (caught > 0)
    p_value = np.full(len(table), np.nan)
    p_value[tested] = binomial_test(
        recaptured[tested], caught[tested], (marked / np.maximum(present, 1))[tested]
    )
    later, learnt = (occasion > 0) & (present > marked), np.full(len(table), np.nan)
    unmarked = np.array([caught - recaptured, present - marked])
    learnt[later] = fisher_test(*unmarked[:, later], *unmarked[:, first[later]])
    columns = {
        "occasion": occasion + 1,
        **{
            name: table.values[name].astype(np.int64) for name in ("marked", "caught", "recaptured")
        },
        "p_marked": p_marked,
        "p_unmarked": p_unmarked,
        "avoidance": (caught / population)[first] - p_unmarked,
        "marked_excess": p_marked - p_unmarked,
        "p_value": p_value,
        "avoidance_p": learnt,
    }
    labels = table.labels_of(np.arange(len(table)), *_KEYS, "occasion")
    labels = {name: cells for name, cells in labels.items() if name.lower() != "occasion"}
    remarks = [
        (
            "Avoidance: the first occasion's catchability less that of unmarked animals now. Marked"
            " excess: the catchability of marked less unmarked animals. P value: exact binomial"
            " test of their share of the catch. Avoidance p: Fisher's exact test that unmarked"
            " animals are as catchable as at first."
        ),
    ]
    rows = np.arange(len(table)) if table.layout == "occasions" else None
    return result(labels, columns, table, About("Gear avoidance", remarks=remarks), rows)
