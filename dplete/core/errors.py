"""The errors that dplete raises on purpose. Anything else that escapes is a bug."""

from collections.abc import Sequence


class DpleteError(Exception):
    """Says where the trouble is, what it is, and what to do."""

    def __init__(
        self,
        cause: str,
        remedy: str = "",
        *,
        file: str | None = None,
        line: int | None = None,
        column: str | None = None,
    ) -> None:
        super().__init__(cause)
        self.cause, self.remedy = cause, remedy
        self.file, self.line, self.column = file, line, column

    @property
    def finding(self) -> str:
        parts = (
            self.file,
            self.line and f"line {self.line}",
            self.column and f'column "{self.column}"',
        )
        place = ", ".join(str(part) for part in parts if part)
        return f"{place}: {self.cause}" if place else self.cause

    def __str__(self) -> str:
        return f"{self.finding}\n{self.remedy}".rstrip()


class DataError(DpleteError):
    """The input cannot be used as it is, or the result cannot be written."""


class UsageError(DpleteError, ValueError):
    """An option is out of range, or does not go with another."""


class BadCellsError(DataError):
    """Every fault among the cells of a file, so that all can be mended in one go."""

    def __init__(self, problems: Sequence[DataError], total: int) -> None:
        first = problems[0]
        super().__init__(
            first.cause, first.remedy, file=first.file, line=first.line, column=first.column
        )
        self.problems, self.total = list(problems), total

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return type(self), (self.problems, self.total)

    def __str__(self) -> str:
        lines = [problem.finding for problem in self.problems]
        if self.total > len(lines):
            lines.append(f"... and {self.total - len(lines):,} more.")
        return "\n".join([*lines, *dict.fromkeys(problem.remedy for problem in self.problems)])


class DpleteWarning(UserWarning):
    """Something in the input was doubtful, and the work went on."""
