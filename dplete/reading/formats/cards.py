"""The 1976 card deck: `passes stations`, then `station species c1 c2 c3`, then a card of -1s."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.limits import MAX_DECK_STATIONS, MAX_PASSES
from dplete.core.origins import Origins
from dplete.core.phrases import counted, listed
from dplete.reading.cells import Column
from dplete.reading.formats.delimited import split_cells
from dplete.reading.sheets.sheet import Sheet, empty_input
from dplete.reading.values.numbers import read_counts

_COMMENT = re.compile(r"#.*")
_GAP = re.compile(r"[ \t]*[,;][ \t]*|[ \t]+")
_EDGES = re.compile(r"^\t|\t+$", re.MULTILINE)
_FIRST_CARD = re.compile(r"\n*(-?[0-9]{1,12})(?:\.0*)?\t(-?[0-9]{1,12})(?:\.0*)?$", re.MULTILINE)
_END_CARD = re.compile(r"^-1(?:\.0*)?(?:\t-1(?:\.0*)?)*$", re.MULTILINE)
_PUNCHED_FIELDS = 3  # the 1976 card always had room for three catches


@dataclass
class Deck(Sheet):
    """A deck as a wide sheet. Its station numbers mean nothing outside it."""


def _tabbed(text: str) -> str:
    return _EDGES.sub("", _GAP.sub("\t", _COMMENT.sub("", text).replace('"', "")))


def looks_like_deck(text: str) -> bool:
    return bool(_FIRST_CARD.match(_tabbed(text[:20_000])))


def _first_card(text: str, name: str) -> tuple[int, int, int]:
    """Passes, stations, and where the card ends."""
    card = _FIRST_CARD.match(text)
    line = len(text) - len(text.lstrip("\n")) + 1
    passes, stations = (int(card[1]), int(card[2])) if card else (0, 0)
    if not (card and 1 <= passes <= MAX_PASSES and 1 <= stations <= MAX_DECK_STATIONS):
        raise DataError(
            f"a deck's first card gives the passes (1 to {MAX_PASSES}) "
            f"and the stations (1 to {MAX_DECK_STATIONS:,}).",
            'Write it as in "3 4". If this is a table and not a deck, give it a header line.',
            file=name,
            line=line,
        )
    return passes, stations, card.end()


def _cards(text: str, name: str, passes: int) -> Deck:
    grid = split_cells(text, name, "\t")
    headers = ["station", "species", *(f"c{number + 1}" for number in range(passes))]
    columns = grid.columns + [Column.filled("", len(grid.lines))] * len(headers)
    assert grid.widths is not None
    rows = ~columns[0].equals("") | (grid.widths > 1)
    if not rows.any():
        raise empty_input(name)
    widths = grid.widths[rows]
    fields = {header: column.take(rows) for header, column in zip(headers, columns, strict=False)}
    deck = Deck(fields, Origins.of(name, grid.lines[rows]), separator=" ")
    deck.reject(
        (widths < len(headers)) | (widths > 2 + max(passes, _PUNCHED_FIELDS)),
        None,
        lambda row: f"this card has {counted(widths[row], 'value')}, not {len(headers)}.",
        f"Write a station, a species and {counted(passes, 'catch', 'catches')} on each card, and "
        "check that the deck is not cut short. If this is a table, give it a header line.",
    )
    return deck


def deck_sheet(text: str, name: str) -> Deck:
    text = _tabbed(text)
    passes, stations, start = _first_card(text, name)
    end = _END_CARD.search(text, start)
    deck = _cards(
        "\n" * text.count("\n", 0, start) + text[start : end and end.start()], name, passes
    )
    numbers = read_counts(deck, list(deck.columns))
    for header, column in deck.columns.items():
        blank = column.where(lambda cell: not re.search("[0-9]", cell))
        if not deck.problems:
            deck.reject_cells(blank, header, "is not a number", "Every field of a card needs one.")
    station, species = numbers[:, 0], numbers[:, 1]
    deck.reject(
        (station < 1) | (station > stations),
        "station",
        lambda row: (
            f"station {station[row]:.0f} is not among the {stations} that the first card declares."
        ),
        "Correct the station number, or the number of stations on the first card.",
    )
    deck.check()
    if not end:
        notes.warn(
            f"{name}: no end card of -1s after line {deck.origins.lines[-1]}. Is the deck complete?"
        )
    elif text[end.end() :].strip():
        line = text.count("\n", 0, end.start()) + 1
        notes.warn(f"{name}: whatever follows the end card on line {line} was not read.")
    deck.columns |= {"station": Column.of_numbers(station), "species": Column.of_numbers(species)}
    kept = _without_repeats(deck)
    return _with_empty_stations(kept, np.setdiff1d(np.arange(1, stations + 1), station))


def _without_repeats(deck: Deck) -> Sheet:
    key = pd.Series(deck.columns["station"].codes * len(deck) + deck.columns["species"].codes)
    replaced = key.duplicated(keep="last").to_numpy()
    if replaced.any():
        last = pd.Series(deck.origins.lines).groupby(key).transform("last").to_numpy()
        pairs = [
            f"line {new} replaces line {old}"
            for old, new in zip(deck.origins.lines[replaced], last[replaced], strict=True)
        ]
        notes.warn(f"{deck.name}: a station and species has several cards; {listed(pairs)}.")
    return deck.take(~replaced)


def _with_empty_stations(deck: Sheet, empty: np.ndarray) -> Deck:
    """A declared station with no cards is a sample in which nothing was caught."""
    columns, count = deck.columns, len(empty)
    if count:
        notes.note(f"{deck.name}: no cards for station {listed(empty)}; taken as nothing caught.")
        added = {"station": Column.of_numbers(empty), "species": Column.filled("", count)}
        columns = {
            header: Column.joined([column, added.get(header) or Column.filled("0", count)])
            for header, column in columns.items()
        }
    return Deck(
        columns,
        Origins.of(deck.name, np.r_[deck.origins.lines, np.ones(count, int)]),
        separator=" ",
    )
