"""The options that say how to read the input."""

from collections.abc import Iterable, Mapping
from typing import ClassVar, TypeAlias

from dplete.core.errors import UsageError
from dplete.core.limits import MAX_PASSES
from dplete.core.options import kinds
from dplete.core.options.declaring import Kind, Options, option, optional
from dplete.core.options.filters import CONDITIONS
from dplete.core.phrases import quote

CATCH_LAYOUTS = ("cards", "wide", "long", "matrix")
MARK_LAYOUTS = ("census", "occasions", "histories", "fish", "tags")
ROW_NUMBER = "#"
FILE_NAME = "file"  # in --column, where no column has that header
UNUSED = "unused"
Classes: TypeAlias = float | list[float]  # a width, or the edges

CATCH_ROLES = (
    *("station", "species", "group", "catches", "pass", "passes", "count", "effort", "area"),
    *("reach-length", "width", "length", "weight", "stratum", "gear", "family", "date"),
    *("site", "period", "time", UNUSED),
)
OTHER_ROLES = (
    *("marked", "caught", "recaptured", "released", "newly-marked", "removed", "occasion", "days"),
    *("unmarked", "history", "tag", "population", "block-nets"),
    *("cross_section", "velocity", "cobble", "wood", "high_turbidity", "turbidity"),
)


def _roles(flag: str, value: object) -> list[tuple[str, str]]:
    known = kinds.one_of(CATCH_ROLES + OTHER_ROLES)
    return [
        (known.check(f"The role in {flag}", role.lower()), headers)
        for role, headers in kinds.pairs(flag, "ROLE=HEADER", value)
    ]


def _header(flag: str, value: object) -> list[str]:
    names = value.split(",") if isinstance(value, str) else kinds.each(value)
    if not any(map(kinds.as_typed, names)):
        raise UsageError(f"{flag} takes the names of the columns, as in site,species,pass,count.")
    return list(map(kinds.as_typed, names))


def _encoding(flag: str, value: object) -> str:
    try:
        "a".encode(str(value))
    except (LookupError, ValueError):
        raise UsageError(
            f"{flag} {quote(value)} is not a known encoding.",
            "Common ones are utf-8, utf-16, cp1252, cp1250 and mac-roman.",
        ) from None
    return str(value)


def _classes(flag: str, value: object) -> Classes:
    sizes = kinds.list_of(kinds.number(0, 1e9, closed="low"), "").check(flag, value)
    is_width = "," not in value if isinstance(value, str) else not isinstance(value, Iterable)
    if is_width or not sizes:
        return kinds.number(1e-6, 1e9, closed="low").check(flag, value)
    if sorted(set(sizes)) != sizes:
        raise UsageError(f"The edges in {flag} must rise, as in 80,150.")
    return sizes


def _size_classes(flag: str, value: object) -> dict[str, Classes] | None:
    """By species; those under "" are for all the others."""
    if isinstance(value, Mapping):
        return {str(name): _classes(flag, own) for name, own in value.items()}
    texts = kinds.each(value)
    if isinstance(value, tuple) and len(texts) < 2 and all(isinstance(one, str) for one in texts):
        return _size_classes(flag, texts[0]) if texts else None  # as the command line gives it
    if not any("=" in str(one) for one in texts):
        return {"": _classes(flag, value)}
    parts = (str(one).rpartition("=") for one in texts)
    return {name.strip(): _classes(flag, own) for name, _, own in parts}


class ReadOptions(Options):
    by = option(kinds.repeated("HEADER"), (), "Repeat the analysis for each value of this column.")
    column = option(
        Kind(_roles, "Pairs", "ROLE=HEADER", repeats=True),
        (),
        "Give a role to a column, to several (A,B) or to a run (A:Z); with no header, to none."
        " Repeatable. The roles are in dplete(1).",
    )
    where = option(
        CONDITIONS,
        (),
        "Keep only the matching rows. Numbers and dates also take <, <=, > and >=, and anything"
        " takes !=. Repeatable.",
    )
    sites = optional(
        kinds.INPUT, "A table of the sites, with their area, width, stratum or passes, to join on."
    )
    sheet = option(
        kinds.repeated("NAME", "str | int"),
        (),
        "Read only this sheet of a workbook, by name or number. Repeatable.",
    )
    header = optional(
        Kind(_header, "str | Iterable[str]", "NAME,NAME,..."),
        "Name the columns, in order, of a file that has no header.",
    )
    encoding = optional(
        Kind(_encoding, "str", "NAME"), "The text encoding, if not UTF-8, UTF-16 or cp1252."
    )
    missing = option(
        kinds.repeated("TEXT", "str | int"),
        (),
        "Read every cell that holds just this as NA, with nothing on record. Repeatable.",
    )
    layout = optional(kinds.one_of(CATCH_LAYOUTS), "The layout, if it is not detected.")
    passes = optional(
        kinds.whole(1, MAX_PASSES, "K"), "How many passes were made at every station."
    )
    first = optional(kinds.whole(1, MAX_PASSES, "K"), "Use only the first K passes.")
    blank = option(
        kinds.one_of(("missing", "zero")),
        "missing",
        "What a blank catch means: a pass not made, or nothing caught.",
    )
    names = optional(kinds.LOOK_UP, "A file of code,species that names the species.")
    size_classes = optional(
        Kind(
            _size_classes,
            "float | str | Iterable[float | str] | Mapping[str, object]",
            "[SPECIES=]WIDTH|EDGE,...",
            repeats=True,
        ),
        "Estimate length classes apart; in the unit of the length column. Repeatable, by species.",
    )


class MarkReadOptions(ReadOptions):
    idle = ("passes", "first", "blank", "names")
    layout = optional(kinds.one_of(MARK_LAYOUTS), "The layout, if it is not detected.")


class TableReadOptions(ReadOptions):
    idle: ClassVar[tuple[str, ...]] = (
        "passes",
        "first",
        "blank",
        "names",
        "size_classes",
        "layout",
    )
    layout = optional(kinds.text("NAME"), "")


class TrialReadOptions(TableReadOptions):
    idle = (*TableReadOptions.idle, "by")

    def check_together(self) -> None:
        if self.by:
            raise UsageError(
                "A fit makes one model, so it takes no --by.", "Choose its rows with --where."
            )


class AnyReadOptions(ReadOptions):
    layout = optional(
        kinds.one_of(CATCH_LAYOUTS + MARK_LAYOUTS), "The layout, if it is not detected."
    )
