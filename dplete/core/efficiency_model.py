"""A gear's efficiency as a logit-linear model, and the file format in which it is saved."""

import json
from dataclasses import dataclass, field
from typing import NamedTuple

FORMAT = "dplete efficiency model"
VERSION = 1  # raise it with any change of meaning, and go on reading the earlier ones
INTERCEPT = "intercept"


class Term(NamedTuple):
    term: str  # a covariate, or the intercept
    group: str  # empty for all fish
    coefficient: float


@dataclass(frozen=True)
class EfficiencyModel:
    terms: list[Term]
    rmse: dict[str, float | None]  # of p, for every group that the model knows; "" if it has none
    ranges: dict[str, tuple[float, float]]
    species: dict[str, str]  # lower-case name -> group
    source: str
    # Of the fish of each group behind a published model. A fitted one has length among its ranges.
    lengths: dict[str, tuple[float, float]] = field(default_factory=dict)

    @property
    def covariates(self) -> list[str]:
        return list(dict.fromkeys(term.term for term in self.terms if term.term != INTERCEPT))

    def to_json(self) -> str:
        saved = {"format": FORMAT, "version": VERSION, **vars(self)}
        del saved["lengths"]
        saved["terms"] = [term._asdict() for term in self.terms]
        return json.dumps(saved, indent=2, ensure_ascii=False, allow_nan=False) + "\n"
