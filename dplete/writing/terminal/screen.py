"""What the place that text goes to can show."""

import os
import textwrap
from dataclasses import dataclass
from typing import TextIO

_READING_WIDTH = 100


@dataclass(frozen=True)
class Screen:
    width: int | None = None  # None where lines may be any length, as in a file
    unicode: bool = True
    colour: bool = False

    @classmethod
    def of(cls, stream: TextIO) -> "Screen":
        unicode = (stream.encoding or "").lower().startswith("utf")
        if not stream.isatty():
            columns = os.environ.get("COLUMNS", "")
            return cls(int(columns) or None if columns.isdecimal() else None, unicode)
        from rich.console import Console

        console = Console(file=stream)
        colour = bool(console.color_system) and not console.no_color and not console.legacy_windows
        return cls(console.width, unicode, colour)

    def rule(self, width: int) -> str:
        return ("\u2500" if self.unicode else "-") * width

    def codes(self, style: str) -> tuple[str, str]:
        """What turns a rich style on and off."""
        if not self.colour:
            return "", ""
        from rich.style import Style

        before, after = Style.parse(style).render("\0").split("\0")
        return before, after

    def styled(self, text: str, style: str) -> str:
        return text.join(self.codes(style))

    def paragraph(self, text: str, indent: str = "") -> str:
        width = max(min(self.width or _READING_WIDTH, _READING_WIDTH), 20)
        lines = textwrap.wrap(
            text, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
        )
        return "\n".join(lines) + "\n"
