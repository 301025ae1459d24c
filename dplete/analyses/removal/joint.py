"""Every series' population, drawn jointly, for the analyses that give a sum its limits."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from dplete.analyses.removal.abundance import say_what_stands_as_caught
from dplete.analyses.removal.populations import check_assumptions
from dplete.core.options.estimating import EstimateOptions
from dplete.core.tables import CatchTable
from dplete.stats.numerics.arrays import Bools, Floats

if TYPE_CHECKING:
    from dplete.analyses.removal.survey import SurveyModel


@dataclass(frozen=True)
class Joint:
    draws: Floats  # series x draws
    as_caught: Bools  # something was caught, but there is no estimate


def pooled_unless_chosen(table: CatchTable, options: EstimateOptions) -> EstimateOptions:
    """Estimates made one by one run low where catches are small, and a sum keeps all of that."""
    if options.names_a_method or (table.values.get("estimated", np.zeros(1)) == 1).any():
        return options
    return options.but(pool=True)


def joint_draws(
    table: CatchTable, options: EstimateOptions, model: "SurveyModel | None" = None
) -> Joint:
    from dplete.analyses.removal.survey import fit_model

    draws, is_drawn = (model or fit_model(table, options)).draws()
    return Joint(draws, ~is_drawn & table.catches.any(axis=1))


def checked_draws(table: CatchTable, options: EstimateOptions) -> Joint:
    """With the notes and warnings that estimating gives."""
    check_assumptions(table, options)
    joint = joint_draws(table, options)
    say_what_stands_as_caught(table, joint.as_caught)
    return joint


def rise(table: CatchTable) -> Floats:
    """T(k - 1)/2 - X. Summed over series, it is negative where their catches fall."""
    middle = (np.maximum(table.passes, 1) - 1) / 2
    later = np.arange(table.catches.shape[1]) - middle[:, None]
    return np.where(table.passes > 1, (table.catches * later).sum(axis=1), 0.0)
