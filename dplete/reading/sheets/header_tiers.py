"""A header of several rows, in which one title stands over a run of columns."""

from collections import Counter
from collections.abc import Sequence

from dplete.reading.cells import Grid
from dplete.reading.roles.numbered import pass_header
from dplete.reading.sheets.header_row import NUMERIC, is_form_row
from dplete.reading.values.numbers import pass_number


def _over_their_runs(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """A merged cell holds its text in its first column only."""
    titles, spanning = [], ""
    for top, under in zip(upper, lower, strict=True):
        spanning = top or (spanning if under else "")
        titles.append(f"{spanning} {under}".strip() if under != top else top)
    return titles


def _is_subheading(cell: str) -> bool:
    numbered = pass_header(cell)
    return bool(numbered and not numbered.family) or (bool(cell) and 0 < pass_number(cell) < 20)


def header_rows(grid: Grid, header: int) -> tuple[range, list[str]]:
    """The rows that make the header, and the title that they give each column."""
    titles = grid.row(header)
    if grid.starts_with_header:
        return range(1), titles
    if header + 2 < len(grid):
        under, data = grid.row(header + 1), grid.row(header + 2)
        spanned = [at for at in range(1, len(titles)) if under[at] and not titles[at] and data[at]]
        is_run = bool(spanned) and all(under[at - 1] for at in spanned)
        is_run &= all(_is_subheading(under[at]) or not NUMERIC.match(under[at]) for at in spanned)
        in_runs = {*spanned, *(at - 1 for at in spanned)}
        is_run &= not any(NUMERIC.match(cell) for at, cell in enumerate(under) if at not in in_runs)
        if is_run and (not under[0] or not titles[0]):
            return range(header, header + 2), _over_their_runs(titles, under)
    over, repeats = grid.row(max(header - 1, 0)), Counter(titles)
    has_one_corner = not over[0] or (not titles[0] and sum(map(bool, over)) > 1)
    if header and not is_form_row(over) and has_one_corner:
        needy = [cell if repeats[cell] > 1 or _is_subheading(cell) else "" for cell in titles]
        if any(top and under for top, under in zip(over, needy, strict=True)):
            joined = _over_their_runs(
                [top if under else "" for top, under in zip(over, needy, strict=True)], needy
            )
            return range(header - 1, header + 1), [
                new or old or top for new, old, top in zip(joined, titles, over, strict=True)
            ]
    return range(header, header + 1), titles
