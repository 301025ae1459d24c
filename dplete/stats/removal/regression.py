"""Leslie's and DeLury's regressions, which allow the effort to differ between passes."""

import numpy as np

from dplete.stats.numerics.arrays import ROUNDING, Floats, divide
from dplete.stats.removal.series import Fit, Series, Settings


class _Line:
    """The least-squares line of each row of y on that row of x."""

    def __init__(self, x: Floats, y: Floats) -> None:
        self.points = x.shape[1]
        self.x_mean, y_mean = x.mean(axis=1), y.mean(axis=1)
        across, up = x - self.x_mean[:, None], y - y_mean[:, None]
        self.spread = (across**2).sum(axis=1)
        products = (across * up).sum(axis=1)
        self.falls = products < -ROUNDING * np.abs(across * y).sum(axis=1)
        self.decline = np.where(self.falls, -divide(products, self.spread), np.nan)
        self.intercept = y_mean + self.decline * self.x_mean
        residuals = up + self.decline[:, None] * across
        self.scatter = np.sqrt(divide((residuals**2).sum(axis=1), self.points - 2))

    def error_at(self, x: Floats) -> Floats:
        return self.scatter * np.sqrt(1 / self.points + divide((x - self.x_mean) ** 2, self.spread))


def _before(values: Floats, ricker: bool) -> Floats:
    return values.cumsum(axis=1) - values * (0.5 if ricker else 1)


def _effort(series: Series) -> Floats:
    return np.ones(series.catches.shape) if series.effort is None else series.effort


def _result(series: Series, line: _Line, estimate: Floats, se: Floats, per_pass: Floats) -> Fit:
    # A zero catch has no logarithm: no line, though the catches may well fall.
    falls = np.where(
        np.isnan(line.intercept) & (series.catches == 0).any(1), series.falls, line.falls
    )
    return Fit(
        estimate,
        line.decline,
        se,
        fit_p=np.full(len(se), np.nan),
        degrees=np.full(len(se), series.passes - 2.0),
        falls=falls,
        p_per_pass=per_pass,
    )


def fit_leslie(series: Series, settings: Settings) -> Fit:
    """Catch per effort = p (N - earlier catch) (Leslie and Davis 1939)."""
    effort = _effort(series)
    line = _Line(_before(series.catches, settings.ricker), series.catches / effort)
    estimate = line.intercept / line.decline
    se = line.error_at(estimate) / line.decline
    return _result(series, line, estimate, se, line.decline * effort.mean(axis=1))


def fit_delury(series: Series, settings: Settings) -> Fit:
    """ln catch per effort = ln pN - p x earlier effort (DeLury 1947)."""
    effort = _effort(series)
    rates = np.where(series.catches > 0, series.catches / effort, np.nan)
    line = _Line(_before(effort, settings.ricker), np.log(rates))
    estimate = np.exp(line.intercept) / line.decline
    se = estimate * line.error_at(1 / line.decline)  # the delta method on ln N
    return _result(series, line, estimate, se, -np.expm1(-line.decline * effort.mean(axis=1)))
