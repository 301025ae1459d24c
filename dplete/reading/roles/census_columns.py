"""Finds the three counts of a single census by their values, where the headers do not say."""

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.reading.roles.decision import Roles, suggestion

_FEW = 10
_CENSUS = ("marked", "caught", "recaptured")


def census_by_values(roles: Roles, found: dict[str, str]) -> dict[str, str]:
    """The recaptures are the least of the three. The estimate is the same if the others swap."""
    evidence = roles.evidence
    spare = [
        header
        for header in roles.free()
        if header not in found.values()
        and evidence[header].whole == evidence[header].filled == 1
        and not (evidence[header].holds_years or evidence[header].numbers_rows)
        and (roles.is_unknown(header) or roles.said(header).has("number marked row"))
        and not roles.said(header).has("id code place sample occasion tag")
    ]
    columns = [one for one in roles.sheet.columns if one in (*found.values(), *spare)]
    if not spare or len(columns) != len(_CENSUS) or found.keys() - set(_CENSUS):
        return {}
    *samples, least = sorted(columns, key=lambda one: -evidence.values(one).sum())
    again = evidence.values(least)
    is_census = again[0] > 0 and all((again < evidence.values(one)).all() for one in samples)
    samples.sort(
        key=lambda one: (one == found.get("caught"), one != found.get("marked"), columns.index(one))
    )
    guess = dict(zip(_CENSUS, [*samples, least], strict=True))
    if not is_census or any(guess[role] != header for role, header in found.items()):
        return {}
    options = " ".join(suggestion(role, [header]) for role, header in guess.items())
    if not found and any(_FEW * evidence[one].size < len(roles.sheet) for one in samples):
        return {}  # the numbers of tags or of traps come again and again; catches do not
    if not found:  # three removal passes look just the same
        raise roles.sheet.unclear(
            "no marks and recaptures were found.",
            f"If {quoted(guess.values())} are the marked, the caught and the recaptured, give"
            f" {options}.",
        )
    for header in spare:
        roles.by_values(header, "three counts, of which the recaptures are the least")
    notes.warn(
        f"{roles.sheet.name}: {quoted(guess.values())} were taken for the marked, the caught and"
        f" the recaptured, by their values. Confirm it with {options}."
    )
    return guess
