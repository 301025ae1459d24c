"""A row for each tagged animal, with the dates of its recaptures beside that of its tagging."""

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote, quoted
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.tags import tag_column
from dplete.reading.values.numbers import is_missing

_MOST_COLUMNS = 200


def stack_recapture_dates(roles: Roles) -> None:
    """Gives each capture a row, as in any other list of tags."""
    free = roles.free()[:_MOST_COLUMNS]
    worded = [one for one in free if roles.said(one).has("recaptured")]
    again = [one for one in worded if roles.evidence[one].dated > 0.5]
    if not again or roles.given.keys() & {"occasion", "date", "recaptured"}:
        return
    first = [one for one in free if one not in worded and roles.evidence[one].dated > 0.9]
    first = [one for one in first if not roles.said(one).has("bookkeeping")]
    if len(first) != 1 or tag_column(roles) is None:
        return
    sheet = roles.sheet
    dates = Column.joined([sheet.columns[one] for one in (*first, *again)])
    is_capture = ~dates.where(is_missing) | (np.arange(len(dates)) < len(sheet))
    roles.sheet = sheet.take(np.flatnonzero(is_capture) % len(sheet))
    roles.rewrite({first[0]: dates.take(is_capture)})
    roles.recast(first[0], "date", "they are the dates of the captures")
    roles.reserve(worded)
    roles.use("recapture dates", *again)
    notes.note(
        f"{sheet.name}: each date in {quoted(again, 3)} is a capture, as are those in"
        f" {quote(first[0])}."
    )
