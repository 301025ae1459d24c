"""The columns of capture histories: one for each occasion, or one of strings such as 0110."""

import re

from dplete.reading.roles.decision import Roles
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.proposals import is_total, plain_role

_OCCASION = re.compile(r"(?i)[0-9]|jan|feb|mar\b|march|apr|may|jun|jul|aug|sep|oct|nov|dec")


def names_an_occasion(header: str) -> bool:
    return bool(pass_header(header) or _OCCASION.search(header))


def occasion_columns(roles: Roles) -> list[str]:
    """Those of a capture history, one 0 or 1 for each occasion."""
    if len(roles.given.get("occasion", ())) > 1:
        return roles.given["occasion"]
    free = [
        name
        for name in roles.free()
        if name
        and not plain_role(name)
        and not is_total(name)
        and not roles.evidence[name].is_text
        and not roles.said(name).has("trait")
    ]
    binary = [
        name
        for name in free
        if roles.sheet.columns[name].where(("0", "1", "0.0", "1.0", "").__contains__).mean() > 0.5
    ]
    named = [name for name in binary if names_an_occasion(name)]
    if len(named) < 2:
        return [name for name in binary if set(roles.sheet.columns[name].texts) <= {"0", "1", ""}]
    numbers = [pass_header(name) for name in named]
    if all(numbers) and len({number.family for number in numbers if number}) == 1:
        in_order = sorted(zip((number.number for number in numbers if number), named, strict=True))
        return [name for _, name in in_order] if len(dict(in_order)) == len(named) else named
    return named


def history_strings(roles: Roles) -> list[str]:
    return roles.candidates("history") or [
        name
        for name in roles.free()
        if roles.evidence[name].filled == 1
        and not plain_role(name)
        and len(roles.sheet) > 1
        and roles.evidence[name].share(re.compile("[01]{2,}").fullmatch) == 1
    ]
