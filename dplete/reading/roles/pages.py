"""A "sheet" that numbers the pages of a field book, and is no tab of a workbook."""

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.words import words

_MOST_PAGES = 1000  # beyond that, they may be years
_OF_A_NUMBER = frozenset(("no", "nr", "num", "number"))


def names_a_paper(header: str) -> bool:
    """Each file or sheet is often a station, but not if each row has its own."""
    return not {"file", "sheet"}.isdisjoint(words(header))


def _are_told_apart(roles: Roles, places: list[str]) -> bool:
    kinds = [one for role in ("species", "group", "gear") for one in roles.candidates(role)]
    return bool(places) and not roles.evidence.repeat([*places, *kinds])


def set_aside_pages(roles: Roles, is_wide: bool = False) -> None:
    """A wide table has a row to each series, so there a sheet that parts like rows is a place."""
    if "station" in roles.given or len(roles.sheet.origins.names) > 1:
        return
    evidence = roles.evidence
    for header in [one for one in roles.free() if {*words(one)} - _OF_A_NUMBER == {"sheet"}]:
        if evidence[header].whole < 1 or evidence[header].numbers[-1] > _MOST_PAGES:
            continue
        places = [one for one in roles.places_and_times() if one != header]
        if is_wide and not _are_told_apart(roles, places):
            continue
        roles.set_aside([header], "it numbers the pages")
        if not (is_wide or evidence.settle(places, header)):
            notes.warn(
                f"{roles.sheet.name}: {quote(header)} was taken for the number of a page. If it"
                f" names stations, give {suggestion('station', [*places, header])}; if not,"
                f" {suggestion(UNUSED, [header])}."
            )
