"""Applies --where station=... to a matrix, whose stations may stand under no header."""

from collections import Counter
from collections.abc import Sequence
from itertools import compress

from dplete.core.errors import DataError
from dplete.core.options.filters import Condition
from dplete.core.phrases import quoted
from dplete.reading.cells import Column
from dplete.reading.roles.catch_plan import Plan
from dplete.reading.roles.decision import Roles, no_such_column
from dplete.reading.sheets.filters import by_header, nothing_matches, passing
from dplete.reading.sheets.rows import drop_total_columns
from dplete.stats.numerics.arrays import Bools


def on_unheaded_stations(found: Sequence[Roles], where: Sequence[Condition]) -> list[Condition]:
    return [
        condition
        for condition in where
        if condition.header.lower() == "station"
        and not any(by_header([condition], roles.sheet) for roles in found)
    ]


def _station_names(roles: Roles, plan: Plan, wanted: str) -> Column:
    if plan.across == "station":
        return Column.of(plan.cells)
    if "" not in roles.labels["station"]:
        raise no_such_column(roles.sheet, wanted, "--where")
    return roles.sheet.columns[""]


def _keep_columns(roles: Roles, plan: Plan, kept: Bools) -> None:
    drop_total_columns(roles.sheet, plan.cells, roles.needed)  # while they can still be checked
    others = list(compress(plan.cells, ~kept))
    plan.cells = roles.used["station columns"] = list(compress(plan.cells, kept))
    roles.set_aside(others, "a filter leaves it out")
    for header in others:
        del roles.sheet.columns[header]


def choose_stations(
    plans: dict[Roles, Plan], conditions: list[Condition], tally: Counter[Condition]
) -> list[Roles]:
    """The tables that have a station left. The other stations are taken out of them."""
    left, every = [], []
    for roles, plan in plans.items():
        every.append(names := _station_names(roles, plan, conditions[0].header))
        kept, unreadable = passing(names, conditions, tally)
        if unreadable.any():
            raise DataError(
                f"{quoted(names.take(unreadable).texts, 3)} cannot be compared, as --where asks.",
                "Leave it out with another --where.",
                file=roles.sheet.name,
            )
        if not kept.any():
            continue
        left.append(roles)
        if plan.across == "station":
            _keep_columns(roles, plan, kept)
        else:
            roles.sheet = roles.sheet.take(kept)
    if not left:
        name = next(iter(plans)).sheet.name
        raise nothing_matches(name, {"station": conditions}, {"station": Column.joined(every)})
    return left
