"""What share does this gear catch?"""

from typing import Any

import pandas as pd

from dplete.core.errors import DataError, UsageError
from dplete.core.limits import MAX_CATCH, MAX_COVARIATES
from dplete.core.options import (
    DEFAULT_SEED,
    MODEL_GEARS,
    ReadOptions,
    choice,
    confidence,
    is_number,
    number,
    seed_number,
    several,
    split,
    whole,
)
from dplete.reading.formats import models
from dplete.reading.formats.detect import each_source
from dplete.reading.layouts import marks
from dplete.reading.layouts import side_tables as plain
from dplete.writing.files.destination import refuse_overwriting, write_file


def efficiency_predict(
    source: Any,
    *,
    gear: str | None = None,
    model: Any = None,
    block_nets: bool = True,
    remaining: Any = None,
    level: float = 0.95,
    **options: Any,
) -> pd.DataFrame:
    """Abundances from one-pass counts. `remaining` is a share, or efficiency_escape's result."""
    from dplete.analyses.efficiency.prediction import predict

    (reading,) = split(options, ReadOptions)
    level = confidence(level)
    if (gear is None) == (model is None):
        raise UsageError("Give either --gear, for Price's models, or --model, for your own.")
    shares = None if block_nets else models.published_remaining()
    if is_number(remaining):
        shares = {"": (number("--remaining", remaining, 0, 1, closed="high"), 0.0)}
    elif remaining is not None:
        shares = plain.read_remaining(remaining)
    chosen = (
        models.saved_model(model)
        if gear is None
        else models.published_model(choice("--gear", gear, MODEL_GEARS))
    )
    return predict(plain.read_habitat(source, reading, chosen.covariates), chosen, shares, level)


def efficiency_fit(
    source: Any,
    *,
    covariates: Any = (),
    ranking: bool = False,
    save: Any = None,
    level: float = 0.95,
    seed: int = DEFAULT_SEED,
    **options: Any,
) -> pd.DataFrame:
    """Fits an efficiency model to two-sample capture counts; `save` is a path for the model."""
    from dplete.analyses.efficiency.calibration import calibrate

    (reading,) = split(options, ReadOptions)
    names, level, seed = (
        list(dict.fromkeys(several(covariates))),
        confidence(level),
        seed_number(seed),
    )
    if len(names) > MAX_COVARIATES:
        raise UsageError(
            f"--covariates takes at most {MAX_COVARIATES}, since every subset is fitted."
        )
    if reading.by:
        raise UsageError(
            "A fit makes one model, so it takes no --by.", "Choose its rows with --where."
        )
    if save is not None:
        refuse_overwriting(save, each_source(source))
    found = calibrate(marks.read_trials(source, reading, names), names, level, seed)
    if save is not None:
        if found.model is None:
            raise DataError(
                "the model was not saved, because the fit cannot be trusted.",
                "Run without --save to see the flagged terms.",
                file=str(save),
            )
        write_file(save, [found.model.to_json().encode()])
    return found.ranking if ranking else found.coefficients


def efficiency_escape(source: Any, *, level: float = 0.95, **options: Any) -> pd.DataFrame:
    """The share of fish that stay in a unit with no block nets."""
    from dplete.analyses.efficiency.escape import escape

    level = confidence(level)
    return escape(plain.read_escapes(source, *split(options, ReadOptions)), level)


def efficiency_selectivity(source: Any, *, level: float = 0.95, **options: Any) -> pd.DataFrame:
    """Size selectivity against a known population."""
    from dplete.analyses.efficiency.selectivity import selectivity

    level = confidence(level)
    return selectivity(plain.read_size_classes(source, *split(options, ReadOptions)), level)


def efficiency_avoidance(source: Any, *, population: int, **options: Any) -> pd.DataFrame:
    """The catchability of marked and unmarked fish on each occasion, in a known population."""
    from dplete.analyses.recapture import avoidance

    population = whole("--population", population, 1, MAX_CATCH)
    return avoidance(marks.read_marks(source, *split(options, ReadOptions)), population)
