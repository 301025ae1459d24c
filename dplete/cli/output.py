"""Where a command's result goes, in which form, and what is said about it on standard error."""

import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from typing import TYPE_CHECKING

import click

from dplete.cli.options import MessageOptions
from dplete.cli.progress import ProgressBar
from dplete.core import notes
from dplete.core.errors import DataError, UsageError
from dplete.core.phrases import listed, printable

if TYPE_CHECKING:
    from dplete.core.result import Result

FORMATS = ("table", "csv", "tsv", "json")
PLOT_KINDS = ("png", "svg", "pdf")


def say(text: str) -> None:
    click.echo(printable(text), err=True)


def unwritten(error: OSError) -> DataError:
    return DataError(f"cannot be written ({error.strerror}).", file="standard output")


def _format_of(path: str, asked: str | None, formats: Sequence[str], files: Sequence[str]) -> str:
    from dplete.writing.files.destination import ending, is_stream

    implied, known = ending(path), [*formats, *files]
    if implied in known and asked not in (None, implied) and implied != "table":
        raise UsageError(f"--format {asked} does not go with a file named {path}.")
    if asked is not None or implied in known:
        return asked or implied
    if is_stream(path):
        return formats[0]
    endings = listed([".txt" if one == "table" else f".{one}" for one in known if one != "dplete"])
    raise UsageError(
        f"The format of {path} cannot be told from its name.",
        f"End it in {endings}, or give --format." if len(formats) > 1 else f"End it in {endings}.",
    )


class Output:
    def __init__(
        self,
        formats: Sequence[str],
        files: Sequence[str],
        *,
        asked: str | None,
        path: str | None,
        plot_path: str | None,
        messages: MessageOptions,
        provenance: Sequence[tuple[str, str]],
    ) -> None:
        self.path, self.plot_path = None if path == "-" else path, plot_path
        if self.path is None and sys.stdout is None:
            raise UsageError("Standard output is closed.", "Write to a file with -o.")
        if self.path is None:
            self.format = asked or formats[0]
        else:
            self.format = _format_of(self.path, asked, formats, files)
        self.format_was_chosen = asked is not None or self.format != formats[0]
        self._provenance, self._quiet, self._bar = provenance, messages.quiet, ProgressBar()
        self._log = notes.Log(messages.strict, on_progress=self._bar.update)
        self._said: set[str] = set()
        self._exits = ExitStack()

    def check_targets(self, inputs: Sequence[object], model_path: str | None) -> None:
        """Before any work is done, so that none is wasted."""
        targets = [path for path in (self.path, self.plot_path, model_path) if path is not None]
        if not targets:
            return
        from dplete.writing.files.destination import ending, refuse_overwriting, refuse_unwritable

        if self.plot_path is not None and ending(self.plot_path) not in PLOT_KINDS:
            raise UsageError(f"--plot writes .png, .svg or .pdf, not {self.plot_path}.")
        if len(set(map(os.path.realpath, targets))) < len(targets):
            raise UsageError("Two outputs have the same name.")
        for path in targets:
            refuse_overwriting(path, inputs)
            refuse_unwritable(path)

    def __enter__(self) -> "Output":
        self._exits.enter_context(notes.gathering(self._log))
        self._bar.start()
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        self._bar.stop()
        self._exits.close()
        if kind is None:
            self.tell()

    def tell(self) -> None:
        """Says what has not been said yet."""
        self._bar.stop()
        for kind in [notes.Kind.WARNING] if self._quiet else notes.Kind:
            for text in self._log.texts(kind):
                if text not in self._said:
                    self._said.add(text)
                    say(kind.prefix + text)

    def write(self, result: "Result") -> None:
        from dplete.writing.files import text

        self._bar.update("Writing", 0, 0)
        self.draw(result)
        if self.format == "xlsx":
            from dplete.writing.files.workbook import workbook

            remarks = [("note", note) for note in self._log.notes]
            warnings = [("warning", warning) for warning in self._log.warnings]
            self._emit([workbook(result, [*self._provenance, *remarks, *warnings])])
        elif self.format == "json":
            self.write_text(text.json_rows(result))
        elif self.format in ("csv", "tsv"):
            self.write_text(text.delimited(result, "," if self.format == "csv" else "\t"))
        else:
            from dplete.writing.terminal.screen import Screen
            from dplete.writing.terminal.views import view

            screen = Screen() if self.path else Screen.of(sys.stdout)
            self.write_text(view(result, screen), for_console=True)

    def draw(self, result: "Result") -> None:
        if self.plot_path is not None:
            from dplete.writing.files.destination import ending, write_file
            from dplete.writing.plots.figures import render

            write_file(self.plot_path, [render(result, ending(self.plot_path))])

    def write_text(self, pieces: Iterable[str], for_console: bool = False) -> None:
        """Data is always UTF-8; what is meant for the eye follows the console's encoding."""
        encoding = sys.stdout.encoding if for_console and self.path is None else "utf-8"
        self._emit(piece.encode(encoding, "replace") for piece in pieces)

    def _emit(self, pieces: Iterable[bytes]) -> None:
        if self.path is not None:
            from dplete.writing.files.destination import write_file

            write_file(self.path, pieces)
            return
        self.tell()
        try:
            for piece in pieces:
                left = memoryview(piece)
                while left:  # an unbuffered stream may take only a part
                    left = left[sys.stdout.buffer.write(left) :]
            sys.stdout.buffer.flush()
        except BrokenPipeError:
            raise
        except OSError as error:
            raise unwritten(error) from None
