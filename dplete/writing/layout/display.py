"""How results look to people, in the terminal and the report alike: headings and rounding."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from dplete.core.result import Cells, Result, distinct
from dplete.stats.numerics.arrays import Bools, Floats, Ints, Texts

_HEADINGS = {
    **{name: name.upper() for name in ("se", "sd", "rmse")},
    **{"p": "p", "cv": "CV %", "aicc": "AICc", "delta_aicc": "Delta AICc", "se_gain": "SE gain"},
    **{
        "per_100m2": "Per 100 m2",
        "per_100m": "Per 100 m",
        "g_per_m2": "g/m2",
        "per_1000m2": "Per 1000 m2",
        "kg_per_ha": "kg/ha",
        "lb_per_acre": "lb/acre",
        "change": "Change %",
        "biomass": "Biomass g",
    },
    **{"evenness_sd": "SD", "richness_sd": "SD", "survival_se": "SE", "p_sd": "SD"},
    **{"p_mean": "Mean p", "p_min": "Min", "p_max": "Max", "h_min": "H min", "h_max": "H max"},
    **{"percent_of_control": "% of control", "anova_f": "ANOVA F", "anova_p": "ANOVA p"},
    **{
        "failed_share": "Share",
        "missed_first_share": "Share",
        "first_pass_share": "First-pass share",
    },
}
_DECIMALS = {
    **dict.fromkeys(("p", "fit_p", "p_lower", "p_upper"), 3),
    **dict.fromkeys(("decline", "decline_lower", "decline_upper"), 2),
    **dict.fromkeys(
        (
            "cv",
            "percent_of_control",
            "change",
            "change_lower",
            "change_upper",
            "aicc",
            "delta_aicc",
            "log_likelihood",
        ),
        1,
    ),
    **dict.fromkeys(
        ("p_value", "avoidance_p", "anova_p", "spearman_p", "brillouin", "h_min", "h_max"), 4
    ),
    **dict.fromkeys(
        (
            "evenness",
            "evenness_sd",
            "evenness_lower",
            "evenness_upper",
            "pooled",
            "evenness_of_catch",
        ),
        4,
    ),
    **dict.fromkeys(("shannon", "simpson", "pielou", "shannon_of_catch"), 4),
    **dict.fromkeys(
        ("survival", "survival_se", "selectivity", "detection", "coverage", "answered"), 3
    ),
}
_POOLED_STEP = re.compile(r"\Apooled_[0-9]+\Z")


def heading(name: str) -> str:
    if name.endswith(("_lower", "_upper")):
        name = name[-5:]
    return _HEADINGS.get(name, name.replace("_", " ").capitalize())


def decimals(name: str, numbers: Floats) -> int:
    """Fixed for probabilities and indices; else none for whole numbers, more as values shrink."""
    if (fixed := _DECIMALS.get(_POOLED_STEP.sub("pooled", name))) is not None:
        return fixed
    sizes = np.abs(numbers[np.isfinite(numbers)])
    if (np.abs(sizes - np.rint(sizes)) < 1e-9).all():
        return 0
    typical = np.median(sizes[sizes > 1e-9])
    return int(np.clip(2 + (name == "mean") - np.floor(np.log10(typical)), 1, 8))


@dataclass
class Shown:
    """One column, rounded for reading."""

    name: str
    heading: str
    codes: Ints
    texts: Texts
    numeric: bool

    @classmethod
    def of(
        cls, name: str, values: Cells, title: str | None = None, places: int | None = None
    ) -> "Shown":
        codes, found = distinct(values)
        if numeric := found.dtype != object:
            places = decimals(name, found) if places is None else places
            rounded, merged = np.unique(np.round(found, places) + 0.0, return_inverse=True)
            codes, found = (
                merged[codes],
                np.array(list(map(f"%.{places}f".__mod__, rounded.tolist())), object),
            )
            found[np.isnan(rounded)] = ""
            if name in ("p_value", "avoidance_p", "anova_p", "spearman_p"):
                found[rounded == 0] = f"<{10**-places:.{places}f}"
        elif not "".join(found).isprintable():
            found = np.array([" ".join(text.split()) for text in found], object)
        return cls(name, heading(name) if title is None else title, codes, found, numeric)


@dataclass
class Display:
    """Columns ready to show, in one section or several."""

    columns: list[Shown]
    titles: Sequence[str] | Texts
    section: Ints  # of each row; rows stand in section order
    is_total: Bools
    flags: list[str] = field(default_factory=list)
    dispensable: Sequence[str] = ()  # columns that give way before a narrow window splits the table


def _limits_beside_their_value(names: Sequence[str]) -> list[str]:
    """In a file new columns come last, but a bare "Lower" must follow what it is of."""
    order: list[str] = []
    for name in names:
        stem = name.removesuffix("_lower").removesuffix("_upper")
        kin = [at for at, one in enumerate(order) if one in (stem, f"{stem}_sd", f"{stem}_lower")]
        order.insert(kin[-1] + 1 if kin else len(order), name)
    return order


def plain_display(result: Result) -> Display:
    """The whole result as one table, without its empty columns."""
    labels = result.labels
    columns = [
        Shown.of(
            name, result.columns[name], name if name in labels and name != name.lower() else None
        )
        for name in _limits_beside_their_value(list(result.columns))
    ]
    columns = [shown for shown in columns if any(shown.texts)] or columns
    rows = len(result)
    return Display(
        columns,
        [result.about.title],
        np.zeros(rows, int),
        np.zeros(rows, bool),
        list(result.flag_counts()),
    )


def sectioned_display(result: Result, name: str) -> Display:
    """A table for each run of one value in this column, under that value."""
    titles = result.texts(name)
    opens = np.r_[True, titles[1:] != titles[:-1]]
    others = {key: cells for key, cells in result.columns.items() if key != name}
    whole = plain_display(replace(result, columns=others))
    return replace(whole, titles=titles[opens], section=np.cumsum(opens) - 1)
