"""Headers as they read beside the others of their table, which may change what they say."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby, takewhile

from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.proposals import proposals
from dplete.reading.roles.two_languages import in_one_language
from dplete.reading.roles.words import words

_LETTERED = re.compile(r"(.*[a-z]|[A-Z]+(?![A-Z]))(?:[ ._-]+[A-Za-z]|[A-Z])")
_FROM_A_JOIN = re.compile(r"(.{1,200}?)(?:[._][xy]){1,3}")
_LETTERED_YEAR = re.compile(r"(?i)y[ ._]?((?:19|20)[0-9]{2})")
_GROUPED_BY = re.compile(r"Group\.[0-9]")
_A_BOUND = re.compile(r"(?i)(?<![a-z])(?:upper|lower)(?![a-z])")
_NAMELESS = "Var1"  # which says nothing
_PLACES = frozenset(("station", "sample", "habitat"))
_DATE_PARTS = {
    "dd": "day",
    **dict.fromkeys(("mm", "mo", "mon", "mth"), "month"),
    **dict.fromkeys(("yy", "yr", "yyyy"), "year"),
}


def _without_letters(headers: Sequence[str]) -> list[str]:
    """Among "Sp A", "Sp B" and "Sp C", the N of "Sp N" is no number, nor the X a coordinate."""
    found = [_LETTERED.fullmatch(header) for header in headers]
    times = Counter(one[1] for one in found if one)
    return [
        f"{header}qq"  # which makes the letter a word that no language knows
        if one and times[one[1]] > 2 and meaning(one[1]).only("species taxon place sample")
        else header
        for header, one in zip(headers, found, strict=True)
    ]


def _without_join_mark(header: str, holds_text: Callable[[], bool]) -> str:
    """R and pandas write "count.x" where two tables had a count. A "plot.x" may be a coordinate."""
    found = _FROM_A_JOIN.fullmatch(header)
    if not found or not (roles := proposals(found[1])):
        return header
    return found[1] if _PLACES.isdisjoint(roles) or holds_text() else header


def _without_placeholders(headers: Sequence[str]) -> list[str]:
    """A lone "x" or "y" is no coordinate. R's aggregate writes one, beside "Group.1"."""
    lone = [header for header in headers if header.lower() in ("x", "y")]
    if lone not in (["x"], ["y"], ["X"]) or lone[0] == headers[0]:
        return list(headers)
    return [_NAMELESS if one in lone or _GROUPED_BY.fullmatch(one) else one for one in headers]


def _with_date_parts(headers: Sequence[str]) -> list[str]:
    """Side by side, MM is a month, DD a day and YY a year. Apart, they may be anything."""
    parts = [_DATE_PARTS.get(header.lower(), "") for header in headers]
    runs = groupby(zip(headers, parts, strict=True), lambda pair: bool(pair[1]))
    found: list[str] = []
    for _, run in runs:
        own, meant = zip(*run, strict=True)
        found += meant if len(set(meant)) == len(meant) > 1 else own
    return found


def _with_bare_years(headers: Sequence[str]) -> list[str]:
    """In a run of "y.1986", "y.1987" and "y.1988", the y is no coordinate."""
    found = [_LETTERED_YEAR.fullmatch(header) for header in headers]
    is_run = sum(map(bool, found)) > 2
    return [one[1] if one and is_run else own for own, one in zip(headers, found, strict=True)]


def as_a_name(header: str) -> str:
    """With words that no language knows for its "upper" and "lower"."""
    return _A_BOUND.sub(lambda found: f"{found[0][0]}qqq", header)


def _without_bounds(headers: Sequence[str], holds_text: Sequence[Callable[[], bool]]) -> list[str]:
    """Upper and lower are parts of a stream, unless there is a figure that they could limit."""
    at = [at for at, header in enumerate(headers) if _A_BOUND.search(header)]
    if not at:
        return list(headers)
    plain = list(map(as_a_name, headers))
    is_pair = len(at) == 2 and at[1] == at[0] + 1 and "lower" in headers[at[0]].lower()
    follows_a_figure = is_pair and at[0] > 0 and not holds_text[at[0] - 1]()
    is_worded = any(meaning(one).has("statistic result mean") for one in plain)
    return list(headers) if follows_a_figure or is_worded else plain


def _weight(headers: Sequence[str]) -> float:
    return sum(max(proposals(header).values(), default=0) for header in headers)


def _shared_start(texts: Sequence[str]) -> str:
    same = takewhile(lambda letters: len(set(letters)) == 1, zip(*texts, strict=False))
    return "".join(letters[0] for letters in same)


def without_wrapping(headers: Sequence[str]) -> list[str]:
    """The headers less any beginning or end that all share, as a database's tbl_ or _raw."""
    kept = list(headers)
    for step in (1, -1):
        turned = [header[::step] for header in kept]
        shared = _shared_start([header for header in turned if header])
        for size in range(len(shared), 0, -1) if len(set(kept) - {""}) > 1 else ():
            bare = [header[size:][::step] for header in turned]
            is_whole = all(words(after) for before, after in zip(kept, bare, strict=True) if before)
            ends_a_word = not shared[size - 1].isalnum()
            if is_whole and _weight(bare) > _weight(kept) - 0.01 * ends_a_word and _weight(bare):
                kept = bare
                break
    return kept


def bare_headers(headers: Sequence[str], holds_text: Callable[[str], bool]) -> dict[str, str]:
    asks = [partial(holds_text, header) for header in headers]
    bare = list(map(_without_join_mark, without_wrapping(in_one_language(headers)), asks))
    bare = _with_date_parts(_without_letters(_without_placeholders(_without_bounds(bare, asks))))
    return dict(zip(headers, _with_bare_years(bare), strict=True))
