"""The options that commands share, checked in one place for Python and the command line alike."""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from dplete.core.errors import UsageError
from dplete.core.limits import MAX_ORDERINGS, MAX_PASSES
from dplete.core.phrases import listed, quote
from dplete.stats.registry import ALIASES, INTERVALS, REMOVAL, VARIANCES

DEFAULT_SEED = 13133  # the seed of the 1976 program
CATCH_LAYOUTS = ("cards", "wide", "long", "matrix")
MARK_LAYOUTS = ("census", "occasions", "histories")
BLANKS = ("missing", "zero")
ABUNDANCES = ("estimate", "caught", "biomass")
GENERATORS = ("pcg64", "randu")
EVEN_FORMS = ("gamma", "integer")
MEASURES = ("density", "richness", "evenness")
MODEL_GEARS = ("backpack", "seine")
ROW_NUMBER = "#"

CATCH_ROLES = (
    *("station", "species", "group", "catches", "pass", "passes", "count", "effort", "area"),
    *("reach-length", "width", "length", "weight", "stratum", "gear", "family", "date"),
)
OTHER_ROLES = (
    *("marked", "caught", "recaptured", "released", "newly-marked", "removed", "occasion", "days"),
    *("history", "population", "block-nets"),
    *("cross_section", "velocity", "cobble", "wood", "high_turbidity", "turbidity"),
)


def choice(option: str, value: Any, allowed: Collection[str]) -> str:
    if value not in allowed:
        raise UsageError(f"{option} cannot be {quote(value)}.", f"Use {listed(allowed, 40)}.")
    return str(value)


def number(
    option: str, value: Any, low: float, high: float = math.inf, *, closed: str = ""
) -> float:
    """A finite number between the bounds; `closed` names those allowed: "low", "high" or both."""
    try:
        parsed = math.nan if "_" in str(value) else float(value)
    except (TypeError, ValueError, OverflowError):
        parsed = math.nan
    above = parsed >= low if "low" in closed else parsed > low
    below = parsed <= high if "high" in closed else parsed < high
    if not (above and below):
        wanted = f"{'at least' if 'low' in closed else 'above'} {low:,.10g}"
        if high < math.inf:
            wanted += f" and {'at most' if 'high' in closed else 'below'} {high:,.10g}"
        raise UsageError(f"{option} must be a number {wanted}, not {quote(value)}.")
    return parsed


def whole(option: str, value: Any, low: int, high: int) -> int:
    parsed = number(option, value, low, high, closed="low high")
    if parsed % 1:
        raise UsageError(f"{option} must be a whole number, not {quote(value)}.")
    return int(parsed)


def confidence(level: Any) -> float:
    return number("--level", level, 0, 0.9999, closed="high")


def target_cv(cv: Any) -> float:
    return number("--cv (in per cent)", cv, 0.01, 100, closed="low high")


def seed_number(seed: Any) -> int:
    return whole("--seed", seed, 0, 2**53)


def several(value: Any) -> list[Any]:
    """The items of "a,b", of a list, or of a single value."""
    if isinstance(value, str):
        return [item.strip() for item in value.split(",") if item.strip()]
    return list(value) if isinstance(value, Iterable) else [] if value is None else [value]


def method_names(value: Any, registry: Collection[str]) -> list[str]:
    names = [ALIASES.get(name, name) for name in (str(item).lower() for item in several(value))]
    return list(dict.fromkeys(choice("--method", name, registry) for name in names))


def _pairs(option: str, form: str, value: Any) -> list[tuple[str, str]]:
    if isinstance(value, Mapping):
        return [
            (str(key), str(item))
            for key, items in value.items()
            for item in (items if isinstance(items, list | tuple) else [items])
        ]
    pairs = []
    for item in [value] if isinstance(value, str) else value or ():
        if not isinstance(item, tuple):
            if "=" not in item:
                raise UsageError(f"{option} takes {form}, not {quote(item)}.")
            item = item.split("=", 1)
        pairs.append((item[0].strip(), item[1].strip()))
    return pairs


@dataclass
class ReadOptions:
    layout: str | None = None
    column: Any = ()
    where: Any = ()
    by: Any = ()
    names: Any = None
    passes: int | None = None
    first: int | None = None
    blank: str = "missing"
    sheet: str | None = None
    encoding: str | None = None
    size_classes: Any = None

    def __post_init__(self) -> None:
        self.column = [
            (choice("The role in --column", role.lower(), CATCH_ROLES + OTHER_ROLES), headers)
            for role, headers in _pairs("--column", "ROLE=HEADER", self.column)
        ]
        self.where = _pairs("--where", "HEADER=VALUE", self.where)
        self.by = [self.by] if isinstance(self.by, str) else list(self.by or ())
        choice("--blank", self.blank, BLANKS)
        if self.passes is not None:
            self.passes = whole("--passes", self.passes, 1, MAX_PASSES)
        if self.first is not None:
            self.first = whole("--first", self.first, 1, MAX_PASSES)
        if self.encoding is not None:
            try:
                "a".encode(self.encoding)
            except (LookupError, ValueError):
                raise UsageError(
                    f"--encoding {quote(self.encoding)} is not a known encoding.",
                    "Common ones are utf-8, utf-16, cp1252, cp1250 and mac-roman.",
                ) from None
        if self.size_classes is not None:
            self.size_classes = _size_classes(self.size_classes)


def _size_classes(value: Any) -> float | list[float]:
    """A class width, or a list of edges."""
    sizes = [number("--size-classes", size, 0, 1e9, closed="low") for size in several(value)]
    is_width = "," not in value if isinstance(value, str) else not isinstance(value, Iterable)
    if is_width or not sizes:
        return number("--size-classes", value, 1e-6, 1e9, closed="low")
    if sorted(set(sizes)) != sizes:
        raise UsageError("The edges in --size-classes must rise, as in 80,150.")
    return sizes


@dataclass
class EstimateOptions:
    method: Any = None
    interval: str | None = None
    level: float = 0.95
    variance: str = "large-sample"
    prior: Any = (1.0, 1.0)
    ricker: bool = False
    pool: bool = False
    catchability: float | str | None = None
    methods: list[str] = field(init=False)

    def __post_init__(self) -> None:
        self.methods = method_names(self.method, REMOVAL) or ["carle-strub"]
        if self.interval is not None:
            choice("--interval", self.interval, INTERVALS)
        choice("--variance", self.variance, VARIANCES)
        self.level = confidence(self.level)
        self.prior = tuple(
            number("--prior", part, 0.1, 1e6, closed="low") for part in several(self.prior)
        )
        if len(self.prior) != 2:
            raise UsageError("--prior takes two numbers, as in 1,1.")
        if self.ricker and not any(REMOVAL[name].uses_effort for name in self.methods):
            raise UsageError("--ricker goes with --method leslie or delury.")
        if is_number(self.catchability):
            self.catchability = number("--catchability", self.catchability, 0, 1, closed="high")
        if self.pool or self.catchability is not None:
            self._check_borrowed()
            self.methods = ["pooled" if self.pool else "known-p"]

    def _check_borrowed(self) -> None:
        if self.pool and self.catchability is not None:
            raise UsageError(
                "--pool estimates the catchability and --catchability gives it: use one."
            )
        defaults = (self.methods, self.interval or "weighted", self.prior, self.variance)
        if defaults != (["carle-strub"], "weighted", (1, 1), "large-sample"):
            raise UsageError(
                f"{'--pool' if self.pool else '--catchability'} has its own method and interval.",
                "Leave out --method, --interval, --variance and --prior.",
            )


def is_number(value: Any) -> bool:
    try:
        float(value)
    except (TypeError, ValueError):
        return False
    return True


@dataclass
class CurveOptions:
    iterations: int = 50
    draws: int = 10
    seed: int = DEFAULT_SEED
    rng: str = "pcg64"
    even_form: str = "gamma"

    def __post_init__(self) -> None:
        self.iterations = whole("--iterations", self.iterations, 1, MAX_ORDERINGS)
        self.draws = whole("--draws", self.draws, 1, MAX_ORDERINGS)
        self.seed = seed_number(self.seed)
        choice("--rng", self.rng, GENERATORS)
        choice("--even-form", self.even_form, EVEN_FORMS)
        if self.iterations * self.draws > MAX_ORDERINGS:
            raise UsageError(f"--iterations times --draws is over the limit of {MAX_ORDERINGS:,}.")
        if self.rng == "randu" and self.seed % 2 == 0:
            raise UsageError("The RANDU generator needs an odd --seed.")


def split(options: Mapping[str, Any], *kinds: Any) -> list[Any]:
    """Keyword options dealt out to the option classes that own them."""
    owned = [{item.name for item in fields(kind) if item.init} for kind in kinds]
    if unknown := set(options).difference(*owned):
        raise TypeError(f"unknown option {quote(min(unknown))}")
    return [
        kind(**{name: value for name, value in options.items() if name in names})
        for kind, names in zip(kinds, owned, strict=True)
    ]
