"""A header of several rows, in which one title stands over a run of columns."""

from collections import Counter
from collections.abc import Sequence

from dplete.core.limits import MAX_PASSES
from dplete.reading.cells import Grid
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.proposals import plain_role, proposals
from dplete.reading.sheets.header_row import NUMERIC, are_units, is_form_row
from dplete.reading.values.names import A_FIGURE, mean_likeness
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


def _as_figures(cells: Sequence[str], is_keyed: bool) -> list[str]:
    """With 1 for "P1" and "1st". Only in a row of passes is an "I" one too, and no age."""

    def as_figure(cell: str) -> str:
        if not (is_keyed or A_FIGURE.search(cell)) or are_units([cell]):
            return cell
        number = pass_number(cell)
        return f"{number:.0f}" if 1 <= number <= MAX_PASSES and number % 1 == 0 else cell

    return list(map(as_figure, cells))


def _numbers_each_run(titles: Sequence[str], figures: Sequence[str]) -> bool:
    """1, 2, 3 under each title, whether it is merged over them or typed out over each."""
    runs: list[list[str]] = []
    spanning = ""
    for title, cell in zip(titles, figures, strict=True):
        if NUMERIC.match(cell):
            if not runs or (title and title != spanning):
                runs.append([])
            runs[-1].append(cell)
        spanning = title or spanning
    is_numbered = all(run == [str(at + 1) for at in range(len(run))] for run in runs)
    return is_numbered and max(map(len, runs), default=0) > 1


def _over_numbers(grid: Grid, top: int) -> tuple[range, list[str]] | None:
    """The first cell of the numbers is empty, or a header; or it says that they are passes.

    Then a third row may name the columns of labels, as pandas writes it.
    """
    (first, *titles), (corner, *under) = grid.row(top), grid.row(top + 1)
    is_keyed = plain_role(corner) == "pass"
    is_a_header = not corner or corner == first or (not first and bool(proposals(corner)))
    if not (is_keyed or is_a_header):
        return None
    figures = _as_figures(under, is_keyed)
    if not _numbers_each_run(titles, figures):
        return None
    under = figures if is_keyed else under
    names = _over_their_runs(titles, under)
    if not is_keyed:
        return range(top, top + 2), [first or corner, *names]
    third, *rest = grid.row(top + 2)
    is_counted = any(cell for cell, over in zip(rest, under, strict=True) if NUMERIC.match(over))
    if proposals(third) and not is_counted and top + 3 < len(grid):
        labels = [cell or name for cell, name in zip(rest, names, strict=True)]
        return range(top, top + 3), [third, *labels]
    heads_its_row = "species" in proposals(first) and mean_likeness([*filter(None, titles)]) > 0
    return range(top, top + 2), ["" if heads_its_row else first, *names]


def _is_a_lower_tier(grid: Grid, row: int) -> bool:
    """Its passes start again, and its first cell says "pass" or repeats the one above."""
    if not 0 < row < len(grid) - 1 or not (corner := grid.columns[0][row]):
        return False
    is_keyed = plain_role(corner) == "pass"
    is_under = is_keyed or corner == grid.columns[0][row - 1]
    return is_under and _as_figures(grid.row(row), is_keyed).count("1") > 1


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
        if found := _over_numbers(grid, header):
            return found
    if _is_a_lower_tier(grid, header) and (found := _over_numbers(grid, header - 1)):
        return found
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
