"""In a list of fish: which were given a mark, where a column says so."""

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.mark_columns import MarkPlan
from dplete.reading.roles.proposals import PLAIN
from dplete.reading.values.numbers import read_yes_no
from dplete.stats.numerics.arrays import Bools


def given_a_mark(roles: Roles, plan: MarkPlan, at_marking: Bools) -> Bools:
    """A crew marks most of its first catch. An "ad clip" or a "hook mark" came with the fish."""
    sheet, header = roles.sheet, plan.columns["marked"]
    is_given = read_yes_no(sheet, header) == 1
    if "tag" in plan.columns:
        is_given |= ~sheet.columns[plan.columns["tag"]].equals("")
    is_sure = "marked" in roles.given or roles.strength(header, "marked") >= PLAIN
    if is_sure or is_given[at_marking].all():
        return is_given
    own, none = suggestion("marked", [header]), suggestion("marked", [])
    if "tag" in plan.columns or is_given[at_marking].mean() >= 0.5:
        notes.warn(
            f"{sheet.name}: {quote(header)} was taken to say which fish were given a mark. Confirm"
            f" it with {own}; if they came with it, give {none}."
        )
        return is_given
    notes.warn(
        f"{sheet.name}: few fish of the first run have {quote(header)}, so it was not used, and all"
        f" were taken as marked. Confirm it with {none}; if only those were, give {own}."
    )
    del plan.columns["marked"], roles.used["marked"]
    roles.reasons[header] = "few fish of the first run have it, so it is no mark of this study"
    return np.ones(len(sheet), bool)
