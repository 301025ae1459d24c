"""Warns where files with the same headers were not read alike. Each is judged on its own rows."""

from collections import defaultdict
from collections.abc import Sequence

from dplete.core import notes
from dplete.core.phrases import listed, quote
from dplete.reading.roles.decision import Roles, suggestion

_TELLING = ("count", "pass", "species", "occasion", "tag", "recaptured", "marked", "caught")


def _headers(roles: Roles, role: str) -> list[str]:
    found = [*roles.used.get(role, ()), *roles.labels.get(role, ())]
    found += roles.used.get("parts", []) if role == "count" else []
    return [header for header in found if header in roles.columns]


def _holds_something(roles: Roles, header: str) -> bool:
    return bool(set(roles.columns[header].texts) - {"", "0", "NA"})


def _warn_of_a_role(alike: list[Roles], role: str) -> bool:
    """The longest file has the most evidence, so its reading is the one to suggest."""
    longest_first = sorted(alike, key=lambda roles: -len(roles.sheet))
    model = next((roles for roles in longest_first if _headers(roles, role)), None)
    if model is None:
        return False
    header = _headers(model, role)[-1 if role == "species" else 0]
    others = [
        roles.sheet.name
        for roles in alike
        if header not in _headers(roles, role) and _holds_something(roles, header)
    ]
    if others:
        notes.warn(
            f"{quote(header)} is the {role} in {model.sheet.name}, but not in {listed(others, 3)},"
            f" with the same headers. To read them alike, give {suggestion(role, [header])} or"
            f" another column, or {suggestion(role, [])} for none."
        )
    return bool(others)


def warn_of_unlike_readings(found: Sequence[Roles]) -> None:
    by_headers = defaultdict(list)
    for roles in found:
        by_headers[frozenset(roles.columns)].append(roles)
    for alike in by_headers.values():
        for role in _TELLING if len(alike) > 1 else ():
            if _warn_of_a_role(alike, role):
                break
