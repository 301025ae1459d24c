"""Writes dplete/api.pyi from the declared options: python -m tools.write_stubs

The functions build their signatures as they load, which an editor or mypy cannot follow.
"""

import inspect
import textwrap
from pathlib import Path

import dplete

STUBS = Path(dplete.__file__).with_name("api.pyi")
OPENING = """# Written by tools/write_stubs.py from dplete/core/options. Do not edit.
from collections.abc import Iterable, Mapping
from typing import Any

from pandas import DataFrame

from dplete.core.inputs import FilePath, Pairs, Source
from dplete.jobs.pictures import plot as plot
"""


def stub(function):
    lines = [f"def {function.__name__}("]
    for one in inspect.signature(function).parameters.values():
        if one.kind is one.KEYWORD_ONLY and "    *," not in lines:
            lines.append("    *,")
        default = "" if one.default is one.empty else f" = {one.default!r}".replace("'", '"')
        lines.append(f"    {one.name}: {one.annotation}{default},")
    text = textwrap.indent(f'"""{function.__doc__}\n"""', "    ")
    return "\n".join([*lines, ") -> DataFrame:", text, ""])


def stubs():
    functions = [getattr(dplete, name) for name in dplete.__all__]
    return "\n".join([OPENING, *(stub(one) for one in functions if hasattr(one, "__signature__"))])


if __name__ == "__main__":
    STUBS.write_text(stubs(), encoding="utf-8", newline="\n")
