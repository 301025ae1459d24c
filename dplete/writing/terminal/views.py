"""Chooses how a result is shown in the terminal."""

from collections.abc import Iterator

from dplete.core.result import Kind, Result
from dplete.writing.layout.display import plain_display, sectioned_display
from dplete.writing.layout.populations import population_display
from dplete.writing.terminal.advice import advice_in_words, field_grids
from dplete.writing.terminal.curve import text_curves
from dplete.writing.terminal.screen import Screen
from dplete.writing.terminal.series import text_series
from dplete.writing.terminal.tables import footer, table


def view(result: Result, screen: Screen) -> Iterator[str]:
    result = result.in_full()
    match result.about.kind:
        case Kind.ADVICE:
            yield from advice_in_words(result, screen)
            return
        case Kind.ESTIMATES:
            yield from table(population_display(result), screen)
        case Kind.FIELD_TABLE:
            yield from field_grids(result, screen)
        case Kind.COLUMNS:
            yield from table(sectioned_display(result, "file"), screen)
        case _:
            yield from table(plain_display(result), screen)
    if result.about.kind is Kind.CURVES:
        yield from text_curves(result, screen)
    if result.about.kind is Kind.TREND:
        yield from text_series(result, screen)
    yield from footer(result, screen)
