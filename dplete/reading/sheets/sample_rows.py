"""A laboratory's matrix: a row for each taxon, under rows that say what each sample is."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dplete.core import notes
from dplete.core.origins import name_lines
from dplete.core.phrases import quoted
from dplete.reading.cells import Column, Grid
from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.numbered import header_score
from dplete.reading.roles.proposals import plain_role
from dplete.reading.roles.words import DIGITS, UNKNOWN
from dplete.reading.sheets.header_row import NUMERIC, are_units
from dplete.reading.values.names import cut_names, likeness, mean_likeness
from dplete.reading.values.numbers import is_missing, is_numeric
from dplete.stats.numerics.arrays import Bools, Ints

_MOST_HEADINGS, _MOST_LABELS, _JUDGED = 25, 10, 60  # rows, columns, rows
_NAMING = ("station", "sample", "date", "period", "gear", "pass")
_FACTORS = frozenset(("site", "station", "rep", "replicate"))
_WORD = re.compile(r"^(?!NA$|[xX]$)[^\W\d_]")
_RANKS = ("species", "genus", "family")


class _Heading(NamedTuple):
    row: int
    labels: list[str]  # over the columns of taxa
    values: list[str]  # over the samples

    @property
    def key(self) -> str:
        return next((cell.rstrip(":") for cell in self.labels[::-1] if cell), "")

    @property
    def is_full(self) -> bool:
        return sum(map(bool, self.values)) > 1

    @property
    def heads_the_taxa(self) -> bool:
        return any(plain_role(cell) in _RANKS for cell in self.labels)

    @property
    def names_samples(self) -> bool:
        return not self.key or self.heads_the_taxa or plain_role(self.key) in _NAMING


def _samples(body: Grid) -> slice | None:
    """The columns of counts, if they follow those of labels and only notes come after."""
    is_text = [not is_numeric(column, 0.8) for column in body.columns]
    while is_text and is_text[-1]:
        is_text.pop()
    start = max((at + 1 for at, holds in enumerate(is_text[:_MOST_LABELS]) if holds), default=0)
    is_run = start and len(is_text) - start > 1 and sum(is_text[start:]) <= 0.1 * len(is_text)
    return slice(start, len(is_text)) if is_run else None


def _describes_samples(heading: _Heading) -> bool:
    if "-" in heading.values and are_units([*heading.labels, *heading.values]):
        return False
    said, filled = meaning(heading.key), [cell for cell in heading.values if not is_missing(cell)]
    if heading.heads_the_taxa or not heading.key:
        return True
    if likeness(heading.key) > 0 or sum(map(bool, heading.labels)) > 2:  # a record has them all
        return False
    is_worded = 2 * sum(1 for cell in filled if NUMERIC.match(cell)) < len(filled)
    is_known = bool(plain_role(heading.key) or said.aside) and not said.has(f"{UNKNOWN} {DIGITS}")
    could_be_a_code = len(heading.key) < (5 if heading.key.isupper() else 3) and heading.key != "pH"
    return is_worded or (is_known and not could_be_a_code)


def _headings(grid: Grid, rows: list[int], samples: slice) -> list[_Heading]:
    found: list[_Heading] = []
    codes = cut_names([grid.columns[samples.start - 1][row] for row in rows[1:]])
    for row in rows[:_MOST_HEADINGS]:
        cells = grid.row(row)
        heading = _Heading(row, cells[: samples.start], cells[samples])
        if not found and not any(heading.values):  # a title
            continue
        if heading.key in codes or not _describes_samples(heading):
            break
        found.append(heading)
    return found


def _heads_a_list(heading: _Heading) -> bool:
    """One count among other headers. In a matrix, each sample would have its own."""
    return sum(plain_role(cell) == "count" for cell in heading.values) == 1


def _are_several(headings: list[_Heading]) -> bool:
    """A plain header of two rows, and a form above a table, are read as such."""
    full = [one for one in headings if one.is_full]
    if len(full) < 2 or any(header_score(one.values) > 1 for one in full if one.heads_the_taxa):
        return False
    if sum(one.heads_the_taxa for one in headings) > 1:
        return False
    if headings[0].heads_the_taxa and _heads_a_list(headings[0]):
        return False
    is_keyed = any(one.key and not one.heads_the_taxa for one in full[1:])
    has_gaps = not all(full[0].values)
    is_animals = any(mean_likeness(one.values) > 0.3 for one in full)
    return not is_animals and (is_keyed or len(full) > 2 or bool(full[0].key) or not has_gaps)


def joined_downwards(rows: Sequence[Sequence[str]]) -> list[str]:
    """One name for each column, from several rows of headers."""
    names, above = [], [""] * len(rows)
    for cells in zip(*rows, strict=True):
        first = next((at for at, cell in enumerate(cells) if cell), len(cells))
        above = [*above[:first], *cells[first:]] if any(cells) else above  # merged cells
        names.append(" ".join(filter(None, above)) if any(cells) else "")
    return names


def with_samples_named(grid: Grid) -> Grid:
    """With one header in place of the rows of sites, dates and replicates, if it has such rows."""
    rows = np.flatnonzero(grid.filled > 0)[: _MOST_HEADINGS + _JUDGED].tolist()
    if grid.starts_with_header or len(rows) < 4:
        return grid
    body = grid.take(np.array(rows[min(len(rows) // 2 + 1, _MOST_HEADINGS) :]))
    if (samples := _samples(body)) is None:
        return grid
    start, headings = samples.start, _headings(grid, rows, samples)
    if not _are_several(headings) or headings[-1].row == rows[-1]:
        return grid
    looks = [mean_likeness(column.texts) for column in body.columns[:start]]
    labels = next((one.labels for one in headings if one.heads_the_taxa), None)
    names = joined_downwards([one.values for one in headings if one.names_samples and one.is_full])
    if not names or (labels is None and max(looks) < 0.3):
        return grid
    # A control has no site, but it has its name in the last of these rows.
    names = [
        name or own * bool(_WORD.match(own))
        for name, own in zip(names, headings[-1].values, strict=True)
    ]
    labels = labels or [*[""] * (start - 1), "taxon"]
    last = headings[-1].row
    after = zip(*(grid.row(one.row)[samples.stop :] for one in headings), strict=True)
    names += [next(filter(None, cells), "") for cells in after]
    notes.note(
        f"{grid.name}, {name_lines(grid.lines[[one.row for one in headings]])}: read as the names"
        " of the samples."
    )
    if idle := [one.key for one in headings if not one.names_samples]:
        notes.note(f"{grid.name}: the rows {quoted(idle)} describe the samples, and were not used.")
    return grid.headed_at(last, [*labels, *names])


def names_a_factor(label: str) -> bool:
    """ "Year", "Site" or "Rep"; but a short code in capitals may spell anything."""
    is_worded = plain_role(label) in ("date", "period") or label.lower() in _FACTORS
    return is_worded and not (label.isupper() and len(label) < len("year"))


def factors_under(columns: Sequence[Column], lines: Ints) -> Bools:
    """PRIMER lists the facts of its samples under the taxa, past an empty row."""
    found = np.zeros(len(lines), bool)
    gaps = np.flatnonzero(np.diff(lines) > 1) + 1
    if len(columns) < 3 or not len(gaps) or not 1 < gaps[-1] >= len(lines) - _MOST_HEADINGS:
        return found
    label, *cells = columns
    above = np.arange(min(gaps[-1], _JUDGED))
    if is_numeric(label.take(above), 0.5) or not all(is_numeric(one.take(above)) for one in cells):
        return found
    under = range(gaps[-1], len(lines))
    if mean_likeness([label[row] for row in under]) <= 0:
        found[gaps[-1] :] = any(
            names_a_factor(label[row]) or all(_WORD.search(one[row]) for one in cells)
            for row in under
        )
    return found


def key_under(columns: Sequence[Column], lines: Ints) -> Bools:
    """Past an empty row and off to the right: only words, and none that its column had before."""
    found = np.zeros(len(lines), bool)
    gaps = np.flatnonzero(np.diff(lines) > 1) + 1
    for start in gaps[gaps >= len(lines) - _JUDGED][::-1]:
        under = np.arange(len(lines)) >= start
        texts = [set(column.take(under).texts) - {""} for column in columns]
        if texts[0] or not all(_WORD.match(text) for its in texts for text in its):
            break
        above = [column.take(~under) for column in columns]
        is_counted = any(is_numeric(column) and any(column.texts[:3]) for column in above)
        if is_counted and all(map(set.isdisjoint, texts, (column.texts for column in above))):
            found = under
    return found
