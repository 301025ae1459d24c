"""Roles that --column gives to columns which do not fit them."""

from dplete.core import notes
from dplete.core.options.reading import UNUSED, ReadOptions
from dplete.core.phrases import quote, quoted
from dplete.core.roles import all_headers
from dplete.reading.roles.catch_plan import Plan
from dplete.reading.roles.decision import Roles, as_runs, suggestion
from dplete.reading.roles.meanings import is_total
from dplete.reading.values.series_cells import holds_series

_HEAD_A_MATRIX = ("species", "station", "site", "period", "date")
_PART_A_CATCH = ("group", "gear")


def refuse_catches_named_as_passes(roles: Roles) -> None:
    """The roles "pass" and "passes" sound as if they were for the catch of each."""
    for role, what in (("pass", "which pass a row is of"), ("passes", "how many passes were made")):
        headers = roles.given.get(role, [])
        columns = [roles.sheet.columns[one] for one in headers]
        are_counts = len(headers) > 1 and all(roles.evidence[one].numeric == 1 for one in headers)
        is_series = role == "passes" and any(map(holds_series, columns))
        if is_series or (are_counts and not roles.evidence.same_cells(headers)):
            raise roles.sheet.unclear(
                f"the role {quote(role)} is for one number that says {what}.",
                "For the catch of each pass, in place of that --column give"
                f" {suggestion('catches', headers)}.",
            )


def refuse_catches_under_by(roles: Roles, plan: Plan) -> None:
    catches = all_headers(plan.families) or plan.cells
    if plan.layout != "results" and (both := [one for one in catches if one in roles.by]):
        kept = as_runs(roles.sheet, set(catches) - set(both))
        raise roles.sheet.unclear(
            f"{quoted(both)} holds catches, so --by cannot use it.",
            "Name a column of labels."
            + f" If this is one, give {suggestion('catches', kept)}." * bool(kept),
        )


def _may_hold_counts(roles: Roles, plan: Plan, role: str) -> bool:
    """Labels that are all numbers, where the other labels already tell the rows apart."""
    evidence, headers = roles.evidence, roles.given.get(role, [])
    if len(headers) < 2 or any(evidence[one].numeric < 1 for one in headers):
        return False
    keys = {*all_headers(roles.labels), *filter(None, [plan.pass_header])} - set(headers)
    are_needless = not evidence.repeat(keys)
    if role == "species":
        return are_needless or not keys or any(evidence[one].zeros for one in headers)
    is_counted = plan.cells or (plan.count is not None and not is_total(plan.count))
    return are_needless and not is_counted and any(evidence[one].size > 1 for one in headers)


def warn_of_counts_named_as_labels(roles: Roles, plan: Plan) -> None:
    """ "species=A:Z" is an easy way to say that each species has a column, and does not say so."""
    if plan.layout in ("wide", "results") or "count" in roles.given:
        return
    for role in (*_HEAD_A_MATRIX, *_PART_A_CATCH):
        if _may_hold_counts(roles, plan, role):
            runs = as_runs(roles.sheet, roles.given[role])
            option = (
                f"--layout matrix {suggestion('catches', runs)}"
                if role in _HEAD_A_MATRIX
                else suggestion("count", runs)
            )
            notes.warn(
                f"{roles.sheet.name}: the numbers in {quoted(roles.given[role], 4)} were taken for"
                f" names of the {role}. If they are counts, then in place of that --column give"
                f" {option}."
            )


def warn_of_a_count_named_as_catches(roles: Roles, plan: Plan) -> None:
    named = roles.given.get("catches", [])
    if plan.layout != "wide" or len(named) != 1 or plan.catch_headers != named:
        return
    for header in roles.candidates("pass")[:1]:
        if len(roles.evidence[header].passes) > 1:
            notes.warn(
                f"{roles.sheet.name}: each row was taken for a series of one pass. If"
                f" {quote(header)} numbers the passes, then in place of that --column give"
                f" {suggestion('count', named)}."
            )


def _what_was_meant(roles: Roles, role: str, headers: list[str]) -> str:
    lengths = roles.given.get("length")
    if role in ("length", "width") and lengths and "reach-length" not in roles.used:
        return f" For the length of the reach, give {suggestion('reach-length', lengths)}."
    if role == "width" and "area" not in roles.used:
        return " An area needs the length of the reach too."
    if role == "caught":
        return f" For the catch, give {suggestion('count', headers)}."
    return ""


def tell_of_idle_roles(roles: Roles, options: ReadOptions) -> None:
    """A batch job may give every command the same options, so most are only noted."""
    in_use = set(all_headers(roles.used, roles.labels))
    for role in dict.fromkeys(role for role, _ in options.column if role != UNUSED):
        headers = [one for one in roles.given.get(role, ()) if one in roles.sheet.columns]
        if headers and in_use.isdisjoint(headers):
            is_lost = role == "caught" and not roles.given.keys() & {"count", "catches"}
            (notes.warn if is_lost else notes.note)(
                f"{suggestion(role, as_runs(roles.sheet, headers))} has no use"
                f" here.{_what_was_meant(roles, role, headers)}"
            )
