"""Finds one animal on several rows, as a join to its scales or its stomach leaves it."""

import re

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import counted, quote
from dplete.reading.checks.unused_labels import series_keys
from dplete.reading.roles.catch_plan import Plan
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.evidence import Evidence
from dplete.reading.roles.proposals import LIKELY

_MOST_ROWS = 4  # to an animal, on average; more, and the mark is a batch's
_MOSTLY = 0.8
_FIGURE = re.compile("[1-9]")  # which no "NT" or "0" has


def _warn_of_second_rows(roles: Roles, named: Evidence, header: str, keys: list[str]) -> bool:
    """A fish's number may start again with each bucket, but then its length differs."""
    again = named.comes_again([*keys, header])
    alike = named.comes_again([*keys, header, *roles.used.get("length", ())])
    if not alike.any() or alike.sum() < _MOSTLY * again.sum():
        return False
    notes.warn(
        f"{named.sheet.place(alike)}: {counted(int(alike.sum()), 'row')} with the {quote(header)}"
        " of an earlier one in the same catch counted as further animals. Keep one row for each"
        f" animal; or, if they are different ones, give {suggestion(UNUSED, [header])}."
    )
    return True


def _warn_of_second_captures(roles: Roles, named: Evidence, header: str, keys: list[str]) -> None:
    again = named.comes_again([*keys[:-1], header]) & ~named.comes_again([*keys, header])
    if again.any() and named.count([*keys[:-1], header]) > 0.5 * len(again):
        notes.warn(
            f"{named.sheet.place(again)}: {quote(header)} was caught in another pass too, so that"
            " animal was not kept out, and is counted twice. If the fish were put back, use"
            f' "dplete recapture"; if that is no tag, give {suggestion(UNUSED, [header])}.'
        )


def warn_of_repeated_animals(roles: Roles, plan: Plan, evidence: Evidence) -> None:
    keys = series_keys(roles, plan)
    for header in roles.free():
        said, is_tag = roles.said(header), roles.strength(header, "tag") >= LIKELY
        is_name = said.has("animal") and said.has("id number") and said.only("animal id number")
        if not (is_tag or is_name) or header in keys or header == plan.count:
            continue
        if evidence[header].is_yes_no or evidence[header].names_rows:
            continue
        has_figure = evidence.sheet.columns[header].where(_FIGURE.search)
        named = Evidence(evidence.sheet.take(has_figure))
        if not has_figure.any() or _MOST_ROWS * named.count([*keys, header]) < len(named.sheet):
            continue
        if _warn_of_second_rows(roles, named, header, keys):
            return
        if is_tag and plan.pass_header is not None:
            _warn_of_second_captures(roles, named, header, keys)
