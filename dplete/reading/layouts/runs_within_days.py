"""Passes or hauls that start again each day of one study, and so are not its occasions."""

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.mark_columns import MarkPlan
from dplete.reading.roles.runs import says_recaptured
from dplete.stats.numerics.arrays import Floats, Ints, count_distinct, distinct_rows

_NO_SLIP = 0.1  # of the recaptures


def _start_again_each_day(station: Ints, order: Floats, days: Floats) -> bool:
    first, day = distinct_rows([station, days])
    runs = pd.Series(order).groupby(day)
    low, high = runs.min().to_numpy(), runs.max().to_numpy()
    goes_back = (low[1:] < high[:-1]) & (low[1:] == order.min())
    is_next = np.diff(station[first]) == 0
    return bool(is_next.any() and goes_back[is_next].mean() >= 0.5)


def _marks_come_again(
    roles: Roles, plan: MarkPlan, station: Ints, order: Floats, days: Floats
) -> tuple[bool, bool]:
    """Whether they do so on later days, and whether in later runs of the same day."""
    if plan.layout == "tags":
        tags = roles.sheet.columns[plan.columns["tag"]]
        rows = ~tags.equals("")
        keys = (tags.codes[rows], station[rows], days[rows], order[rows])
        animals, by_day, by_run = (count_distinct(*keys[:end]) for end in (2, 3, 4))
        least = _NO_SLIP * (by_run - animals)
        return by_day - animals > least, by_run - by_day > least
    again = says_recaptured(roles, plan.columns["recaptured"])
    is_first_day = days == pd.Series(days).groupby(station).transform("min").to_numpy()
    opens = order == order.min()
    return (
        bool((again & opens & ~is_first_day).sum() > _NO_SLIP * again.sum()),
        bool((again & is_first_day & ~opens).any()),
    )


def with_their_days(roles: Roles, plan: MarkPlan, order: Floats, days: Floats) -> Floats:
    """The order of the occasions. Animals that never come again on one day were held."""
    labels, run = roles.labels, plan.run
    assert run is not None
    station = roles.evidence.groups(labels["station"])[1]
    if np.isnan(days).any() or not _start_again_each_day(station, order, days):
        return order
    on_later_days, on_one_day = _marks_come_again(roles, plan, station, order, days)
    if not on_later_days:
        return order
    labels["occasion"] = [labels["date"][0], *[run] * on_one_day]
    occasions = f"each {quote(run)} of a day" if on_one_day else "each day"
    notes.note(
        f"{roles.sheet.name}: {quote(run)} starts again each day, and the marks go on, so"
        f" {occasions} is an occasion."
    )
    return distinct_rows([days, order])[1] * 1.0 if on_one_day else days
