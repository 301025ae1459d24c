"""Where a command's result goes, in which form, and what is said about it on standard error."""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from dplete import __version__
from dplete.cli.progress import ProgressBar
from dplete.core import notes
from dplete.core.errors import DataError, UsageError
from dplete.core.phrases import listed, printable

if TYPE_CHECKING:
    from dplete.core.result import Result
    from dplete.writing.terminal.screen import Screen

FORMATS = ("table", "csv", "tsv", "json")
PLOT_KINDS = ("png", "svg", "pdf")
_ENDINGS = {"txt": "table", "htm": "html"}
_INPUT_OPTIONS = ("names", "strata", "model", "remaining")

Shower = Callable[["Result", "Screen"], Iterable[str]]


def say(text: str) -> None:
    click.echo(printable(text), err=True)


def _ending(path: str) -> str:
    ending = Path(path).suffix.lower().lstrip(".")
    return _ENDINGS.get(ending, ending)


def plain_table(result: "Result", screen: "Screen") -> Iterator[str]:
    from dplete.writing.layout.display import plain_display
    from dplete.writing.terminal.tables import table

    return table(plain_display(result), screen)


class Output:
    def __init__(
        self,
        formats: Sequence[str],
        files: Sequence[str],
        given: Mapping[str, Any],
        *,
        format: str | None,
        output: str | None,
        plot: str | None,
        strict: bool,
        quiet: bool,
    ) -> None:
        self.path, self.plot_path = None if output == "-" else output, plot
        self.format = self._format(format, formats, files)
        self.format_was_chosen = format is not None or self.format != formats[0]
        self._given, self._quiet, self._bar = given, quiet, ProgressBar()
        self._log = notes.Log(strict, on_progress=self._bar.update)
        self._said: set[str] = set()
        self._exits = ExitStack()
        if plot is not None and _ending(plot) not in PLOT_KINDS:
            raise UsageError(f"--plot writes .png, .svg or .pdf, not {plot}.")
        if self.path is None and sys.stdout is None:
            raise UsageError("Standard output is closed.", "Write to a file with -o.")
        self._check_targets()

    def _format(self, asked: str | None, formats: Sequence[str], files: Sequence[str]) -> str:
        if self.path is None:
            return asked or formats[0]
        implied, known = _ending(self.path), [*formats, *files]
        if implied in known and asked not in (None, implied) and implied != "table":
            raise UsageError(f"--format {asked} does not go with a file named {self.path}.")
        if asked is None and implied not in known:
            endings = listed(
                [".txt" if kind == "table" else f".{kind}" for kind in known if kind != "dplete"]
            )
            raise UsageError(
                f"The format of {self.path} cannot be told from its name.",
                f"End it in {endings}{', or give --format' * (len(formats) > 1)}.",
            )
        return asked or implied

    def _check_targets(self) -> None:
        targets = [
            path
            for path in (self.path, self.plot_path, self._given.get("save"))
            if path is not None
        ]
        if not targets:
            return
        from dplete.writing.files.destination import refuse_overwriting

        if len({Path(path).resolve() for path in targets}) < len(targets):
            raise UsageError("Two outputs have the same name.")
        inputs = [
            *self._given.get("files", ()),
            *(self._given.get(name) for name in _INPUT_OPTIONS),
            0,
        ]
        for path in targets:
            refuse_overwriting(path, inputs)
            if not Path(path).absolute().parent.is_dir():
                raise DataError("cannot be written, because its folder does not exist.", file=path)

    def __enter__(self) -> "Output":
        self._exits.enter_context(notes.gathering(self._log))
        self._bar.start()
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        self._bar.stop()
        self._exits.close()
        if kind is None:
            self._tell()

    def sources(self, files: Sequence[str]) -> list[str]:
        if not files and sys.stdin and sys.stdin.isatty():
            raise UsageError(
                "There is no input: no file is named, and standard input is the terminal.",
                'Name a file, or pipe one in: "dplete sample jackson-river | dplete estimate".',
            )
        return list(files) or ["-"]

    def _tell(self) -> None:
        self._bar.stop()
        lines = (
            []
            if self._quiet
            else [text if text.startswith("Read ") else f"Note: {text}" for text in self._log.notes]
        )
        for line in [*lines, *(f"Warning: {text}" for text in self._log.warnings)]:
            if line not in self._said:
                self._said.add(line)
                say(line)

    def _provenance(self) -> list[tuple[str, str]]:
        def text(value: Any) -> str:
            return printable(", ".join(value) if isinstance(value, tuple) else str(value))

        context = click.get_current_context()
        on_by_default = {option.name for option in context.command.params if option.default is True}
        settings = [
            (f"--{name.replace('_', '-')}", text(value))
            for name, value in self._given.items()
            if name in on_by_default or (name != "files" and value not in (None, False, ()))
        ]
        return [
            ("dplete version", __version__),
            ("command", context.command_path),
            *(
                [("input", text(self._given["files"]) or "standard input or options")]
                if "files" in self._given
                else []
            ),
            *sorted(settings),
            *(("note", note) for note in self._log.notes),
            *(("warning", warning) for warning in self._log.warnings),
        ]

    def write(self, table: Any, show: Shower = plain_table, draw: str | None = None) -> None:
        """`show` lays the result out for the terminal; `draw` names its plot: module.function."""
        from dplete.core.result import Result
        from dplete.writing.files import text as data

        result = Result.of(table)
        self._bar.update("Writing", 0, 0)
        self.draw(result, draw)
        if self.format == "xlsx":
            from dplete.writing.files.workbook import workbook

            self._emit([workbook(result, self._provenance())])
        elif self.format == "json":
            self.write_text(data.json_rows(result))
        elif self.format in ("csv", "tsv"):
            self.write_text(data.delimited(result, "," if self.format == "csv" else "\t"))
        else:
            self._show(result, show)

    def draw(self, result: "Result", plot: str | None) -> None:
        if self.plot_path is not None and plot is not None:
            from importlib import import_module

            from dplete.writing.files.destination import write_file
            from dplete.writing.plots.canvas import render

            module, name = plot.split(".")
            function = getattr(import_module(f"dplete.writing.plots.{module}"), name)
            write_file(self.plot_path, [render(function, result, _ending(self.plot_path))])

    def _show(self, result: "Result", show: Shower) -> None:
        from dplete.writing.terminal.screen import Screen
        from dplete.writing.terminal.tables import footer

        screen = Screen() if self.path else Screen.of(sys.stdout)
        self.write_text(
            (text for part in (show, footer) for text in part(result, screen)), for_console=True
        )

    def write_text(self, pieces: Iterable[str], for_console: bool = False) -> None:
        """Data is always UTF-8; what is meant for the eye follows the console's encoding."""
        encoding = sys.stdout.encoding if for_console and self.path is None else "utf-8"
        self._emit(piece.encode(encoding, "replace") for piece in pieces)

    def _emit(self, pieces: Iterable[bytes]) -> None:
        if self.path is not None:
            from dplete.writing.files.destination import write_file

            write_file(self.path, pieces)
            return
        self._tell()
        try:
            for piece in pieces:
                left = memoryview(piece)
                while left:  # an unbuffered stream may take only a part
                    left = left[sys.stdout.buffer.write(left) :]
            sys.stdout.buffer.flush()
        except BrokenPipeError:
            raise
        except OSError as error:
            raise DataError(
                f"cannot be written ({error.strerror}).", file="standard output"
            ) from None
