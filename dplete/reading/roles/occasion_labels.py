"""In a table with a row to each occasion, finds the labels that would cut a study apart."""

from dplete.reading.roles.decision import Roles
from dplete.reading.roles.runs import time_column


def set_aside_labels_of_occasions(roles: Roles, columns: dict[str, str], run: str | None) -> None:
    """A first row with no marks at large is no census, so the rows are occasions."""
    evidence = roles.evidence
    are_occasions = "marked" not in columns or evidence.values(columns["marked"])[0] == 0
    if run is not None or are_occasions:
        times = [one for one in roles.free() if evidence[one].is_time_of_day]
        times = [one for one in times if 2 * evidence[one].size > len(roles.sheet)]
        roles.set_aside(times, "it is the time of each occasion")
    when = run or time_column(roles)
    if when is not None and are_occasions and not evidence.repeat([when]):
        unknown = [one for one in filter(roles.is_unknown, roles.free()) if evidence[one].size > 1]
        idle = [one for one in unknown if evidence[one].whole < 1 or roles.said(one).has("id code")]
        idle = [one for one in idle if one != when and evidence.comes_and_goes(one)]
        roles.set_aside(idle, "the occasions run on from one into the next")
