"""The kinds of value that options take, each with its check."""

import datetime
import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import TypeVar

from dplete.core.errors import UsageError
from dplete.core.options.declaring import Kind
from dplete.core.phrases import listed, quote
from dplete.stats.registry import ALIASES

Value = TypeVar("Value")


def as_typed(value: object) -> str:
    """A Python value as it would be typed, or stand in a file."""
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return f"{value:.15g}" if isinstance(value, float) else str(value).strip()


def each(value: object) -> list[object]:
    """The items of a collection; a text or any other single value is one item."""
    if (
        isinstance(value, Iterable)
        and not isinstance(value, str)
        and getattr(value, "shape", None) != ()
    ):
        return sorted(value, key=str) if isinstance(value, set | frozenset) else list(value)
    return [] if value is None else [value]


def several(value: object) -> list[object]:
    """Like `each`, with "a,b" as two items."""
    return [*split_at_commas(value)] if isinstance(value, str) else each(value)


def split_at_commas(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]


def as_number(value: object) -> float | None:
    try:
        return None if "_" in str(value) else float(str(value))
    except ValueError:
        return None


def number(
    low: float, high: float = math.inf, metavar: str = "N", *, closed: str = ""
) -> Kind[float]:
    """A finite number between the bounds; `closed` names those allowed: "low", "high" or both."""

    def check(flag: str, value: object) -> float:
        parsed = as_number(value)
        if (
            parsed is not None
            and (parsed >= low if "low" in closed else parsed > low)
            and (parsed <= high if "high" in closed else parsed < high)
        ):
            return parsed
        wanted = f"{'at least' if 'low' in closed else 'above'} {low:,.10g}"
        if high < math.inf:
            wanted += f" and {'at most' if 'high' in closed else 'below'} {high:,.10g}"
        unit = " (in per cent)" if metavar.startswith("PERCENT") else ""
        raise UsageError(f"{flag}{unit} must be a number {wanted}, not {quote(value)}.")

    return Kind(check, "float", metavar)


def whole(low: int, high: int, metavar: str = "N") -> Kind[int]:
    def check(flag: str, value: object) -> int:
        parsed = number(low, high, closed="low high").check(flag, value)
        if parsed % 1:
            raise UsageError(f"{flag} must be a whole number, not {quote(value)}.")
        return int(parsed)

    return Kind(check, "int", metavar)


def one_of(allowed: Collection[str]) -> Kind[str]:
    def check(flag: str, value: object) -> str:
        if not isinstance(value, str) or value not in allowed:
            raise UsageError(f"{flag} cannot be {quote(value)}.", f"Use {listed(allowed, 40)}.")
        return value

    return Kind(check, "str", "|".join(allowed), tuple(allowed))


def text(metavar: str) -> Kind[str]:
    return Kind(lambda flag, value: as_typed(value), "str", metavar)


def list_of(item: Kind[Value], metavar: str) -> Kind[list[Value]]:
    """Parted by commas on the command line; a list will do in Python."""
    accepts = " | ".join(dict.fromkeys([item.accepts, "str", f"Iterable[{item.accepts}]"]))
    return Kind(
        lambda flag, value: [item.check(flag, one) for one in several(value)], accepts, metavar
    )


def repeated(metavar: str, item: str = "str") -> Kind[list[str]]:
    """Given once for each value, since a value may hold a comma."""
    return Kind(
        lambda flag, value: list(map(as_typed, each(value))),
        f"{item} | Iterable[{item}]",
        metavar,
        repeats=True,
    )


def methods(registry: Collection[str], metavar: str) -> Kind[list[str]]:
    def check(flag: str, value: object) -> list[str]:
        names = [str(item).lower() for item in several(value)]
        checked = (one_of(registry).check(flag, ALIASES.get(name, name)) for name in names)
        return list(dict.fromkeys(checked))

    return Kind(check, "str | Iterable[str]", metavar)


def pairs(flag: str, form: str, value: object) -> list[tuple[str, str]]:
    """From "a=b", a list of such texts or of tuples, or a dict."""
    if isinstance(value, Mapping):
        return [(as_typed(key), as_typed(one)) for key in value for one in each(value[key])]
    found = []
    for item in each(value):
        parts = item.split("=", 1) if isinstance(item, str) else each(item)
        if len(parts) != 2:
            raise UsageError(f"{flag} takes {form}, not {quote(item)}.")
        found.append((as_typed(parts[0]), as_typed(parts[1])))
    return found


SWITCH = Kind(lambda flag, value: bool(value), "bool")
# What the reader is to open. It is checked there, where the sorts of input are known.
INPUT: Kind[object] = Kind(lambda flag, value: value, "Source", "FILE", names_a_file=True)
LOOK_UP = replace(INPUT, accepts="Source | Mapping[Any, object]")
LEVEL = number(0, 0.9999, "SHARE", closed="high")
TARGET_CV = number(0.01, 100, "PERCENT", closed="low high")
