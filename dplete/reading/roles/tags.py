"""Finds the column that names each tagged animal."""

from dplete.reading.roles.decision import Roles
from dplete.reading.roles.proposals import FAINT


def tag_column(roles: Roles) -> str | None:
    """Names of animals, some of which come again."""
    if "tag" in roles.given:
        return roles.one("tag")
    named = [
        one
        for one in roles.free()
        if roles.said(one).only("animal creature id number code")
        and not roles.said(one).only("number")
    ]
    named += [
        one
        for one in roles.candidates("marked")
        if roles.evidence[one].is_text and roles.evidence[one].size > max(len(roles.sheet) / 5, 3)
    ]
    for header in [*roles.candidates("tag", FAINT), *named]:
        shape = roles.evidence[header]
        if not shape.is_yes_no and shape.size > 1 and not shape.names_rows and shape.filled:
            return header
    return next((one for one in roles.candidates("tag") if not roles.evidence[one].is_yes_no), None)
