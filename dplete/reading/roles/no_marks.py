"""Says what to try where a table shows no marks and recaptures."""

from dplete.core.errors import DataError
from dplete.core.phrases import quote
from dplete.reading.roles.captures_by_values import could_be_recaptures
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.mark_count_columns import could_be_new_and_old, no_runs
from dplete.reading.roles.proposals import PLAIN
from dplete.reading.roles.runs import run_column, time_column
from dplete.reading.roles.tags import could_be_tags


def no_marks(roles: Roles) -> DataError:
    when = run_column(roles) or time_column(roles)
    if when is None and any(roles.evidence.repeat([tag]) for tag in roles.candidates("tag", PLAIN)):
        return no_runs(roles)
    remedy = (
        "Give columns named marked, caught and recaptured; a 0/1 column for each occasion; or a"
        " row for each fish, with its run and its tag or whether it was a recapture."
    )
    whens = filter(None, [when, time_column(roles)])
    if tags := [one for each in whens for one in could_be_tags(roles, each)][:1]:
        remedy += f" If {quote(tags[0])} names the animals, give {suggestion('tag', tags)}."
    elif when is not None and (flags := could_be_recaptures(roles, when, roles.free())):
        flag = next(iter(flags))
        remedy += (
            f" If {quote(flag)} tells the recaptures, give {suggestion('recaptured', [flag])}."
        )
    elif counts := could_be_new_and_old(roles):
        new, again = counts
        remedy += (
            f" If {quote(new)} counts the unmarked and {quote(again)} the recaptures, give"
            f" {suggestion('unmarked', [new])} {suggestion('recaptured', [again])}."
        )
        if not (roles.evidence.values(again) > roles.evidence.values(new)).any():
            remedy += f" If it is the whole catch, give {suggestion('caught', [new])} instead."
    else:
        remedy += (
            " Or name them, as in --column recaptured=HEADER, --column tag=HEADER, --column"
            " history=HEADER or, for the 0/1 columns, --column occasion=FIRST:LAST."
        )
    return roles.sheet.unclear("no marks and recaptures were found.", remedy)
