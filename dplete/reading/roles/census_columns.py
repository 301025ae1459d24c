"""Finds the three counts of a single census by their values, where the headers do not say."""

import re

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.reading.roles.added_columns import add_up
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.words import squashed

_FEW = 10
_CENSUS = ("marked", "caught", "recaptured")
_NO_WHOLE_SAMPLE = "unmarked new removed length weight"
_NO_COUNT = "id code place occasion area effort duration tackle environment"
_CELLS = (
    re.compile("[a-z]?10|only(?:in)?first.*|first.*only"),
    re.compile("[a-z]?01|only(?:in)?second.*|second.*only"),
    re.compile("[a-z]?11|(?:in)?both.*"),
)


def _could_count(roles: Roles, header: str) -> bool:
    shape = roles.evidence[header]
    is_whole = shape.whole == shape.filled == 1 and not (shape.holds_years or shape.numbers_rows)
    return is_whole and not roles.said(header).has(_NO_COUNT)


def _is_a_day(roles: Roles, header: str) -> bool:
    return roles.said(header).has("day") and pass_header(header) is not None


def _least_last(roles: Roles, columns: list[str]) -> list[str]:
    """The two samples as they stand, and then the recaptures; empty if these are no census."""
    values = roles.evidence.values
    least = min(columns, key=lambda one: values(one).sum())
    samples = [one for one in columns if one != least]
    is_census = values(least)[0] > 0 and all((values(least) < values(one)).all() for one in samples)
    return [*samples, least] if is_census else []


def _options(guess: dict[str, str]) -> str:
    return " ".join(suggestion(role, [header]) for role, header in guess.items())


def _warn_of_the_guess(roles: Roles, guess: dict[str, str]) -> None:
    notes.warn(
        f"{roles.sheet.name}: {quoted(guess.values())} were taken for the marked, the caught and"
        f" the recaptured, by their values. Confirm it with {_options(guess)}."
    )


def census_of_two_lists(roles: Roles) -> dict[str, str]:
    """Those caught only the first time, only the second, and both: n10, n01 and n11."""
    headers = [one for one in roles.free() if _could_count(roles, one)]
    cells = [[one for one in headers if cell.fullmatch(squashed(one))] for cell in _CELLS]
    if len(headers) != len(_CELLS) or any(len(same) != 1 for same in cells):
        return {}
    (first,), (second,), (both,) = cells
    notes.note(
        f"{roles.sheet.name}: {quoted([both])} was added to each of {quoted([first, second])}."
    )
    marked, caught = (add_up(roles, [one, both], f"{one} + {both}") for one in (first, second))
    return {"marked": marked, "caught": caught, "recaptured": both}


def census_of_rival_headers(roles: Roles) -> dict[str, str]:
    """Three counts, whose words tell of marks but do not say which is which."""
    headers = [one for one in roles.free() if _could_count(roles, one)]
    said = [roles.said(header) for header in headers]
    if len(headers) != len(_CENSUS) or any(one.has(_NO_WHOLE_SAMPLE) or one.unit for one in said):
        return {}
    if any(re.match("(?i)no[ _]tag", header) for header in headers):
        return {}
    counts = ("marked", "recaptured", "caught", "count")
    marked, again, *caught = (len({*roles.candidates(role)} & {*headers}) for role in counts)
    is_worded = sum(one.has("marked recaptured tag") for one in said) > 1
    if (marked == again == 1 and any(caught)) or not is_worded:
        return {}
    if not (columns := _least_last(roles, headers)):
        return {}
    guess = dict(zip(_CENSUS, columns, strict=True))
    _warn_of_the_guess(roles, guess)
    return guess


def census_by_values(roles: Roles, found: dict[str, str]) -> dict[str, str]:
    """The recaptures are the least of the three. The estimate is the same if the others swap."""
    spare = [
        header
        for header in roles.free()
        if header not in found.values()
        and _could_count(roles, header)
        and (
            roles.is_unknown(header)
            or roles.said(header).has("number marked row")
            or _is_a_day(roles, header)
        )
        and not roles.said(header).has("sample tag")
    ]
    columns = [one for one in roles.sheet.columns if one in (*found.values(), *spare)]
    if not spare or len(columns) != len(_CENSUS) or found.keys() - set(_CENSUS):
        return {}
    if not (columns := _least_last(roles, columns)):
        return {}
    *samples, least = columns
    samples.sort(key=lambda one: (one == found.get("caught"), one != found.get("marked")))
    guess = dict(zip(_CENSUS, [*samples, least], strict=True))
    if any(guess[role] != header for role, header in found.items()):
        return {}
    if not found and any(_FEW * roles.evidence[one].size < len(roles.sheet) for one in samples):
        return {}  # the numbers of tags or of traps come again and again; catches do not
    if not found:  # three removal passes look just the same
        raise roles.sheet.unclear(
            "no marks and recaptures were found.",
            f"If {quoted(guess.values())} are the marked, the caught and the recaptured, give"
            f" {_options(guess)}.",
        )
    for header in spare:
        roles.by_values(header, "three counts, of which the recaptures are the least")
    _warn_of_the_guess(roles, guess)
    return guess
