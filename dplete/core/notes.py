"""Notes, warnings and progress, gathered while a job runs for whoever started it to show."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TypeVar

from dplete.core.errors import DataError

Item = TypeVar("Item")


class Kind(Enum):
    """In the order in which they are shown."""

    READING = auto()  # how an input was read
    FINDING = auto()  # what the catches say against the method
    NOTE = auto()  # something that was assumed or left out
    WARNING = auto()  # a doubt about the input; an error under --strict

    @property
    def prefix(self) -> str:
        return {Kind.READING: "", Kind.WARNING: "Warning: "}.get(self, "Note: ")


@dataclass
class Log:
    strict: bool = False
    said: dict[str, Kind] = field(default_factory=dict)
    on_progress: Callable[[str, int, int], None] = lambda task, done, total: None

    def texts(self, *kinds: Kind) -> list[str]:
        return [text for kind in kinds for text, its in self.said.items() if its is kind]

    @property
    def notes(self) -> list[str]:
        return self.texts(*(kind for kind in Kind if kind is not Kind.WARNING))

    @property
    def warnings(self) -> list[str]:
        return self.texts(Kind.WARNING)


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


def note(text: str, kind: Kind = Kind.NOTE) -> None:
    current().said.setdefault(text, kind)


def warn(text: str) -> None:
    if current().strict:
        raise DataError(text, "Mend this, or leave out --strict to go on in spite of it.")
    note(text, Kind.WARNING)


def pass_on(log: Log) -> None:
    """Says now what was gathered in another log."""
    for text, kind in log.said.items():
        if kind is Kind.WARNING:
            warn(text)
        else:
            note(text, kind)


def track(task: str, items: Sequence[Item]) -> Iterator[Item]:
    report = current().on_progress
    for done, item in enumerate(items):
        report(task, done, len(items))
        yield item


@contextmanager
def aside() -> Iterator[Log]:
    """Keeps what is said within apart from the command's own notes and warnings."""
    token = _current.set(log := Log(on_progress=current().on_progress))
    try:
        yield log
    finally:
        _current.reset(token)
