"""Opens efficiency models: one saved by `efficiency fit`, or Price's, which ship with dplete."""

import csv
import json
import math
from importlib.resources import files

import pandas as pd

from dplete.core.efficiency_model import FORMAT, VERSION, EfficiencyModel, Term
from dplete.core.errors import DataError, UsageError
from dplete.reading.formats.inputs import as_input, source_name
from dplete.reading.formats.sources import decode, load

_NOT_FOR_PREDICTION = ("marked", "unit_random_effect")


def _shipped(name: str) -> list[dict[str, str]]:
    text = (files("dplete") / "data" / name).read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def published_model(gear: str) -> EfficiencyModel:
    groups = _shipped("price2008_groups.csv")
    species = _shipped("price2008_species.csv")
    return EfficiencyModel(
        terms=[
            Term(row["term"], row["group"], float(row["mean"]))
            for row in _shipped("price2008_coefficients.csv")
            if row["gear"] == gear and row["term"] not in _NOT_FOR_PREDICTION
        ],
        rmse={
            row["group"]: float(row[f"{gear}_rmse"]) if row[f"{gear}_rmse"] else None
            for row in groups
        },
        ranges={
            row["term"]: (float(row["least"]), float(row["most"]))
            for row in _shipped("price2008_ranges.csv")
        },
        species={
            row[name].casefold(): row["group"]
            for row in species
            for name in ("species", "common_name")
        },
        source=f"Price (2008), {gear}, from streams of the Upper Coosa basin, Georgia",
        lengths={
            row["group"]: (float(row["least_length"]), float(row["most_length"])) for row in groups
        },
    )


def published_remaining() -> dict[str, tuple[float, float]]:
    """The share of each group that stays in a unit without block nets, and its error."""
    return {
        row["group"]: (float(row["remaining"]), float(row["se"]))
        for row in _shipped("price2008_remaining.csv")
    }


def _finite(value: float) -> float:
    if isinstance(value, bool | str) or not math.isfinite(value):
        raise ValueError(value)
    return float(value)


def saved_model(given: object) -> EfficiencyModel:
    source = as_input(given)
    if isinstance(source, pd.DataFrame):
        raise UsageError("--model takes the file that efficiency fit saved, not a table.")
    name = source_name(source)
    try:
        saved = json.loads(decode(load(source), name, None))
        if saved["format"] != FORMAT:
            raise ValueError(saved["format"])
        if saved["version"] != VERSION:
            raise DataError(
                f"this model has format version {saved['version']}, and this dplete reads"
                f" {VERSION}.",
                "Upgrade dplete, or fit the model again.",
                file=name,
            )
        return EfficiencyModel(
            terms=[
                Term(str(term["term"]), str(term["group"]), _finite(term["coefficient"]))
                for term in saved["terms"]
            ],
            rmse={
                group: None if rmse is None else _finite(rmse)
                for group, rmse in saved["rmse"].items()
            },
            ranges={
                term: (_finite(least), _finite(most))
                for term, (least, most) in saved["ranges"].items()
            },
            species={label: str(group) for label, group in saved["species"].items()},
            source=str(saved["source"]),
        )
    except (ValueError, KeyError, TypeError, AttributeError, OverflowError, RecursionError):
        raise DataError(
            "this is not an efficiency model, or it is damaged.",
            'Make one with "dplete efficiency fit --save".',
            file=name,
        ) from None
