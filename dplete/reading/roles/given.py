"""Turns the lists and runs that --column gives into headers."""

from collections import Counter
from collections.abc import Collection, Sequence

from dplete.core.options.kinds import split_at_commas
from dplete.core.options.reading import CATCH_ROLES
from dplete.core.phrases import quoted
from dplete.core.roles import Labels
from dplete.reading.sheets.sheet import Sheet

Span = tuple[str, list[str]]  # a role, with one header or a run of them

_OF_A_STATION = {"station", "site", "period", "date", "time", "stratum"}  # these may share columns
_BY = "by"


def _holds_its_commas(sheet: Sheet, wanted: str) -> bool:
    header, run = sheet.look_up(wanted), sheet.run_of(wanted)
    ends = [header] if header is not None else [*run[:1], *run[-1:]]
    return "".join(ends).count(",") == wanted.count(",")


def listed_headers(sheet: Sheet, text: str) -> list[str]:
    """Commas part the headers and runs of a list, but for those that a header holds."""
    pieces, found = split_at_commas(text), []
    most = 1 + 2 * max((header.count(",") for header in sheet.columns), default=0)
    while pieces:
        joined = (", ".join(pieces[:size]) for size in range(min(most, len(pieces)), 1, -1))
        wanted = next((one for one in joined if _holds_its_commas(sheet, one)), pieces[0])
        found.append(wanted)
        del pieces[: wanted.count(",") + 1]
    return found


def _less_narrower_spans(role: str, run: list[str], spans: Sequence[Span]) -> list[str]:
    """A run passes by the columns within it that are named for something else."""
    named = {
        header
        for other, headers in (spans if len(run) > 1 else ())
        if other != role and len(headers) < len(run) and not {role, other} <= {*_OF_A_STATION, _BY}
        for header in headers
    }
    return [header for header in run if header not in named]


def _refuse_catches_named_twice(sheet: Sheet, found: Labels) -> None:
    catches, parts = Counter(found.get("catches", ())), set(found.get("count", ()))
    counts = {*catches, *(parts if len(parts) > 1 else ())}
    others = {*CATCH_ROLES, _BY} - {"catches", "count"}
    shared = counts & {header for role in others for header in found.get(role, ())}
    if twice := [header for header in sheet.columns if catches[header] > 1 or header in shared]:
        raise sheet.unclear(
            f"the options name {quoted(twice, 4)} as catches, and then again.",
            "Name each column of catches once. Where two runs overlap, list their columns instead.",
        )


def by_role(sheet: Sheet, spans: Sequence[Span], by: Collection[str]) -> Labels:
    """`by` are the columns of --by. A span with no header takes back those before it."""
    found: Labels = {}
    every = [*spans, *((_BY, [header]) for header in by)]
    for role, headers in spans:
        earlier = found.setdefault(role, [])
        if not headers:
            earlier.clear()
        earlier += _less_narrower_spans(role, headers, every)
    _refuse_catches_named_twice(sheet, found | {_BY: list(by)})
    return {  # one effort may hold for several passes
        role: headers if role == "effort" else list(dict.fromkeys(headers))
        for role, headers in found.items()
    }
