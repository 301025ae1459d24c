"""Sets the survey model up for a catch table, and shows what it learnt."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from dplete.analyses.removal.covariates import Terms, terms_of
from dplete.analyses.results import Columns, flag_column, per_cent, result, stacked
from dplete.core import notes
from dplete.core.options.estimating import EstimateOptions
from dplete.core.phrases import listed
from dplete.core.result import About, Result
from dplete.core.tables import CatchTable
from dplete.stats.numerics.arrays import Bools, Floats, Ints, rows_by_code
from dplete.stats.numerics.draws import frozen_generator
from dplete.stats.numerics.special import critical_value
from dplete.stats.survey import draws, quantiles
from dplete.stats.survey.fitting import Covariates, SurveyFit, fit_survey
from dplete.stats.survey.form import steady_form, survey_form

POOL = ("by", "species", "group")
_MOST_CELLS = 40_000_000  # series x draws held at once


@dataclass(frozen=True)
class SurveyModel:
    """One fit for each --by value, with the rows of the table that it is of, in a fixed order."""

    table: CatchTable
    options: EstimateOptions
    terms: Terms
    fits: list[tuple[Ints, SurveyFit]]

    def summaries(self) -> Floats:
        """Rows of estimate, se, lower, upper, p and decline."""
        found = np.full((6, len(self.table)), np.nan)
        for rows, fit in self.fits:
            track = partial(notes.track, "Estimating")
            found[:, rows] = quantiles.series_summaries(fit, len(rows), self.options.level, track)
        return found

    def draws(self) -> tuple[Floats, Bools]:
        """Series x draws, and which series those are drawn for. The others stand as caught."""
        caught, random = self.table.catches.sum(axis=1), frozen_generator(self.options.seed)
        count = draws.draw_count(max(len(rows) for rows, _ in self.fits))
        count = min(count, max(_MOST_CELLS // len(caught) // draws.PER_STATE, 15) * draws.PER_STATE)
        found = np.repeat(caught[:, None].astype(np.float32), count, axis=1)
        is_drawn = np.zeros(len(caught), bool)
        for rows, fit in self.fits:
            draws.draw_populations(fit, found, rows, random, partial(notes.track, "Adding up"))
            for one in fit.pools:
                is_drawn[rows[one.rows]] = True
        return found, is_drawn


def fit_model(table: CatchTable, options: EstimateOptions) -> SurveyModel:
    form = steady_form() if options.pool else survey_form(options.decline)
    terms, pools = terms_of(table, options.covariates), table.groups(*POOL)[1]
    # Sorted by what they are, so that the order of the input changes no draw.
    order = np.lexsort(
        (*table.catches.T, table.groups("station", "gear", "other labels")[1], pools)
    )
    fits = []
    for members in rows_by_code(table.groups("by")[1][order]):
        rows = order[members]
        covariates = Covariates(terms.design[rows], terms.missing[rows])
        track = partial(notes.track, "Learning catchability")
        fits.append(
            (
                rows,
                fit_survey(
                    form, table.catches[rows], table.passes[rows], pools[rows], covariates, track
                ),
            )
        )
    model = SurveyModel(table, options, terms, fits)
    if not options.pool and options.decline is None and table.passes.max() == 2:
        notes.note(
            "Two passes cannot tell how catchability falls, so the prior did. If you know, give"
            " --decline."
        )
    return model


def _effect_columns(model: SurveyModel, fit: SurveyFit) -> Columns:
    columns: Columns = {}
    for name, contrast in model.terms.contrasts.items() if fit.effects is not None else ():
        assert fit.effects is not None
        value = contrast @ fit.effects.values
        margin = critical_value(model.options.level) * np.sqrt(
            contrast @ fit.effects.covariance @ contrast
        )
        for suffix, number in (("", value), ("_lower", value - margin), ("_upper", value + margin)):
            columns[f"{name}_effect{suffix}"] = np.full(len(fit.pools), number)
    return columns


def per_pool(model: SurveyModel) -> Result:
    table, options = model.table, model.options
    is_learnt = not options.pool and options.decline is None
    owners, parts = [], []
    for rows, fit in (pair for pair in model.fits if pair[1].pools):
        members = [rows[one.rows] for one in fit.pools]
        most = np.array([table.passes[own].max() for own in members])
        numbers = np.array([quantiles.pool_summary(one, options.level) for one in fit.pools]).T
        names = [f"{name}{end}" for name in ("p", "decline") for end in ("", "_lower", "_upper")]
        flags = {"one-pass": most == 1, "assumed-decline": (most < 3) & is_learnt}
        parts.append(
            {
                "series": np.array([len(own) for own in members]),
                "caught": np.array([table.catches[own].sum() for own in members]),
                **dict(zip(names, numbers, strict=True)),
                **_effect_columns(model, fit),
                "flags": flag_column(flags),
            }
        )
        owners += [own[0] for own in members]
    if not parts:
        raise table.error(
            "no series has two passes with a catch.",
            "Check which columns were read as the catches.",
        )
    remarks = [
        "p: the first pass's catchability at a typical station. Decline: the share of it lost by"
        f" the second pass. Limits: {per_cent(options.level)}."
    ]
    if model.terms.contrasts:
        remarks.append(
            f"Effects are on logit p, and shared by all pools: {listed(model.terms.scales, 20)}."
        )
    about = About("The fitted model", remarks=remarks, level=options.level)
    return result(table.labels_of(np.array(owners), *POOL), stacked(parts), table, about)
