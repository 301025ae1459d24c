"""What share does this gear catch?"""

from typing import TYPE_CHECKING

from dplete.core.errors import DataError
from dplete.core.options import kinds
from dplete.core.options.commands import AvoidanceOptions, FitOptions, LevelOptions, PredictOptions
from dplete.core.options.reading import MarkReadOptions, TableReadOptions, TrialReadOptions

if TYPE_CHECKING:
    from dplete.core.inputs import Source
    from dplete.core.result import Result


def efficiency_predict(
    source: "Source", own: PredictOptions, reading: TableReadOptions
) -> "Result":
    """Abundances from one-pass counts, by a model of the gear's efficiency."""
    from dplete.analyses.efficiency.prediction import predict
    from dplete.reading.formats import models
    from dplete.reading.layouts.side_tables import read_habitat, read_remaining

    shares = None if own.block_nets else models.published_remaining()
    if kinds.as_number(own.remaining) is not None:
        shares = {"": (kinds.number(0, 1, closed="high").check("--remaining", own.remaining), 0.0)}
    elif own.remaining is not None:
        shares = read_remaining(own.remaining)
    model = models.saved_model(own.model) if own.gear is None else models.published_model(own.gear)
    return predict(read_habitat(source, reading, model.covariates), model, shares, own.level)


def efficiency_fit(source: "Source", own: FitOptions, reading: TrialReadOptions) -> "Result":
    """Fits an efficiency model to two-sample capture counts."""
    from dplete.analyses.efficiency.calibration import calibrate
    from dplete.reading.formats.inputs import each_source
    from dplete.reading.marks import read_trials
    from dplete.writing.files.destination import refuse_overwriting, write_file

    if own.save is not None:
        refuse_overwriting(own.save, each_source(source))
    names = list(dict.fromkeys(own.covariates))
    found = calibrate(read_trials(source, reading, names), names, own.level, own.seed)
    if own.save is not None:
        if found.model is None:
            raise DataError(
                "the model was not saved, because the fit cannot be trusted.",
                "Run without --save to see the flagged terms.",
                file=own.save,
            )
        write_file(own.save, [found.model.to_json().encode()])
    return found.ranking if own.ranking else found.coefficients


def efficiency_escape(source: "Source", own: LevelOptions, reading: TableReadOptions) -> "Result":
    """The share of fish that stay in a unit with no block nets."""
    from dplete.analyses.efficiency.escape import escape
    from dplete.reading.layouts.side_tables import read_escapes

    return escape(read_escapes(source, reading), own.level)


def efficiency_selectivity(
    source: "Source", own: LevelOptions, reading: TableReadOptions
) -> "Result":
    """Size selectivity against a known population."""
    from dplete.analyses.efficiency.selectivity import selectivity
    from dplete.reading.layouts.side_tables import read_size_classes

    return selectivity(read_size_classes(source, reading), own.level)


def efficiency_avoidance(
    source: "Source", own: AvoidanceOptions, reading: MarkReadOptions
) -> "Result":
    """The catchability of marked and unmarked fish on each occasion, in a known population."""
    from dplete.analyses.recapture import avoidance
    from dplete.reading.marks import read_marks

    return avoidance(read_marks(source, reading), own.population)
