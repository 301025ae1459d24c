"""Notes, warnings and progress, gathered while a job runs for whoever started it to show."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import TypeVar

from dplete.core.errors import DataError

Item = TypeVar("Item")


@dataclass
class Log:
    strict: bool = False
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    on_progress: Callable[[str, int, int], None] = lambda task, done, total: None


_current: ContextVar[Log] = ContextVar("log")


def current() -> Log:
    return _current.get(None) or Log()


@contextmanager
def gathering(log: Log) -> Iterator[Log]:
    token = _current.set(log)
    try:
        yield log
    finally:
        _current.reset(token)


def note(text: str) -> None:
    if text not in current().notes:
        current().notes.append(text)


def warn(text: str) -> None:
    log = current()
    if log.strict:
        raise DataError(text, "Mend this, or leave out --strict to go on in spite of it.")
    if text not in log.warnings:
        log.warnings.append(text)


def track(task: str, items: Sequence[Item]) -> Iterator[Item]:
    report = current().on_progress
    for done, item in enumerate(items):
        report(task, done, len(items))
        yield item
