"""The grids of p, theta and kappa, and the likelihood of a series of catches on them."""

from functools import cached_property, lru_cache

import numpy as np
from scipy.special import erf, expit, gammaln

from dplete.stats.numerics.arrays import Floats, Ints, rows_by_code

STEP = 0.1
LOGITS = np.arange(-6, 5 + STEP / 2, STEP)  # of the first pass's catchability
THETA_SCALE, STEADY_CHANCE = 0.4, 1 / 3  # the prior: 0, or else half-normal
_THETAS = np.array([0, 0.06, 0.13, 0.2, 0.28, 0.37, 0.47, 0.6, 0.75, 0.95, 1.2])
_KAPPAS = np.array([5, 15, 40, 120, 400, np.inf])
# A real fall need not have the model's form, and the steeper it is the more that matters. This is
# the added spread of the logit of the share caught, for a decline of 1.
_FORM_DOUBT = 0.6
_LARGEST_KEPT = 100  # catches up to this recur so often that their terms are kept
_TINY = 1e-150  # a floor whose square is still a normal number; subnormals are very slow


def exp_scaled(logs: Floats, axis: int | tuple[int, ...] = -1) -> Floats:
    """exp, scaled so that the largest value along the axis is 1."""
    return np.exp(np.maximum(logs - logs.max(axis=axis, keepdims=True), np.log(_TINY)))


def normal_rows(means: Floats, spreads: Floats | float, grid: Floats = LOGITS) -> Floats:
    """A normal distribution on the grid for each mean."""
    rows = exp_scaled(-0.5 * ((grid - means[:, None]) / np.reshape(spreads, (-1, 1))) ** 2)
    return rows / rows.sum(axis=1, keepdims=True)


class Form:
    """The values that theta and kappa may take. A `case` is one pair of them."""

    def __init__(self, thetas: Floats, theta_prior: Floats, kappas: Floats, borrows: bool) -> None:
        self.thetas, self.theta_prior, self.kappas, self.borrows = (
            thetas,
            theta_prior,
            kappas,
            borrows,
        )
        self.theta_of, self.kappa_of = np.indices((len(thetas), len(kappas))).reshape(2, -1)
        self._terms: dict[tuple[int, int, float], Floats] = {}
        self._shares: dict[int, tuple[Floats, Floats]] = {}

    @cached_property
    def cases(self) -> Ints:
        return np.arange(len(self.theta_of))

    def shares(self, passes: int) -> tuple[Floats, Floats]:
        """Each pass's share of the catch (passes x thetas x p), and the share caught in all."""
        if passes not in self._shares:
            chances = expit(LOGITS) / (1 + self.thetas[:, None] * np.arange(passes)[:, None, None])
            left = np.exp(np.log1p(-chances).cumsum(axis=0))
            captures = np.maximum(chances * left / (1 - chances), _TINY)
            self._shares[passes] = captures / captures.sum(axis=0), captures.sum(axis=0)
        return self._shares[passes]

    def share_caught(self, passes: int, cases: Ints) -> tuple[Floats, Floats]:
        """The mean and spread of the logit of the share really caught (cases x p)."""
        share = np.minimum(self.shares(passes)[1][self.theta_of[cases]], 1 - 1e-9)
        kappa = self.kappas[self.kappa_of[cases], None]
        spread = np.minimum(0.5, 1 / np.sqrt((kappa + 1) * share * (1 - share)))
        theta = self.thetas[self.theta_of[cases], None]
        return np.log(share / (1 - share)), np.hypot(spread, _FORM_DOUBT * theta / (1 + theta))

    def _term(self, passes: int, at: int, count: float, cases: Ints) -> Floats:
        """One pass's part of the Dirichlet-multinomial (cases x p).

        Its weights are kappa x the shares of the *catch*: with the chances themselves, the scatter
        would inform p.
        """
        share = self.shares(passes)[0][at, self.theta_of[cases]]
        kappa = self.kappas[self.kappa_of[cases]]
        term, scattered = count * np.log(share), np.isfinite(kappa)
        weights = kappa[scattered, None] * share[scattered]
        term[scattered] = gammaln(weights + count) - gammaln(weights)
        return term

    def _kept_term(self, passes: int, at: int, count: float, cases: Ints) -> Floats:
        if count > _LARGEST_KEPT or passes > 6:
            return self._term(passes, at, count, cases)
        if (passes, at, count) not in self._terms:
            self._terms[passes, at, count] = self._term(passes, at, count, self.cases)
        return self._terms[passes, at, count][cases]

    def likelihoods(self, catches: Ints, passes: Ints, cases: Ints) -> Floats:
        """Of the catches given their sum (series x cases x p), each series' largest being 1."""
        logs = np.zeros((len(catches), len(cases), len(LOGITS)))
        kappa = self.kappas[self.kappa_of[cases]]
        finite = np.where(np.isfinite(kappa), kappa, 1)
        for rows in rows_by_code(passes):
            if (count := int(passes[rows[0]])) < 2:
                continue
            caught = catches[rows].sum(axis=1)[:, None]
            part = -((gammaln(finite + caught) - gammaln(finite)) * np.isfinite(kappa))[:, :, None]
            for at in range(count):
                counts, place = np.unique(catches[rows, at], return_inverse=True)
                terms = [self._kept_term(count, at, float(one), cases) for one in counts]
                part = part + np.array(terms)[place]
            logs[rows] = part
        return exp_scaled(logs, axis=(1, 2))


@lru_cache(maxsize=2)
def survey_form(decline: float | None = None) -> Form:
    """`decline` fixes the share of catchability lost from pass 1 to pass 2."""
    if decline is not None:
        return Form(np.array([decline / (1 - decline)]), np.ones(1), _KAPPAS, borrows=True)
    edges = np.r_[0, (_THETAS[1:-1] + _THETAS[2:]) / 2, np.inf]
    falling = (1 - STEADY_CHANCE) * np.diff(erf(edges / THETA_SCALE / np.sqrt(2)))
    return Form(_THETAS, np.r_[STEADY_CHANCE, falling], _KAPPAS, borrows=True)


@lru_cache(maxsize=1)
def steady_form() -> Form:
    """The model of --pool: no fall, binomial catches, and each pool by itself."""
    return Form(np.zeros(1), np.ones(1), np.array([np.inf]), borrows=False)
