"""Warns of records that show only the marked animals, and so give no share of them."""

import re

from dplete.core import notes
from dplete.core.options.filters import without_rows
from dplete.core.phrases import quote, quoted
from dplete.reading.layouts.records import Records
from dplete.reading.roles.decision import Roles

_MOST_KINDS = 20
_SEES_ONLY_TAGS = re.compile(
    r"(?i)\b(?:antenn?as?|pit array|wand|re-?sight(?:ed|ing)?|(?:tag|angler) returns?)\b"
)


def warn_of_detections(roles: Roles) -> None:
    """An antenna or an angler reports the tagged fish, and not the others that came by."""
    sheet = roles.sheet
    for header, column in sheet.columns.items():
        if len(column.texts) > _MOST_KINDS or roles.said(header).has("note"):
            continue
        if (rows := column.where(_SEES_ONLY_TAGS.search)).any() and not rows.all():
            kinds = column.take(rows).texts
            notes.warn(
                f"{sheet.place(rows)}: {quote(header)} is {quoted(kinds, 3)}. If only tagged"
                " animals are seen that way, the estimate is too low; leave those rows out with"
                f" {without_rows(header, kinds)}."
            )
            return


def warn_if_none_is_unmarked(records: Records) -> None:
    values = records.values
    is_later = values["marked"] > 0
    caught, again = (values[name][is_later].sum() for name in ("caught", "recaptured"))
    if caught == again > 1:
        notes.warn(
            f"{records.name}: after the first marking, every animal is a recapture. If the unmarked"
            " ones were not listed, the estimate is only the number marked."
        )
