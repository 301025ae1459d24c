"""Every flag that a result row can carry: what it means, and what to do about it."""

from typing import NamedTuple


class Flag(NamedTuple):
    meaning: str
    remedy: str


FLAGS = {
    "no-catch": Flag(
        "nothing was caught",
        "Report it as not found; a zero catch does not prove absence.",
    ),
    "one-pass": Flag(
        "only one pass, which cannot tell its own catchability",
        "Report the catch as a minimum, or borrow a catchability with --pool or --catchability.",
    ),
    "missing-pass": Flag(
        "a gap among the passes, or none recorded",
        "Check the field sheet. If the blanks mean nothing caught, use --blank zero.",
    ),
    "no-depletion": Flag(
        "the catches do not fall, so any estimate rests on the prior, not on the data",
        "Report the catch as a minimum, or try --pool.",
    ),
    "low-p": Flag(
        "catchability is under 0.2, so the estimate is unstable",
        "Report the interval, not the estimate alone; next time, make more passes.",
    ),
    "poor-fit": Flag(
        "the catches do not fit one catchability (fit test under 0.05)",
        "Treat the estimate as probably too low; use --method survey.",
    ),
    "not-applicable": Flag(
        "the method needs another number of passes or occasions",
        "Use the default method for these rows.",
    ),
    "no-solution": Flag(
        "the method's equations have no answer for these catches",
        "Use the default method for these rows.",
    ),
    "no-variance": Flag(
        "no standard error can be worked out",
        "Do not report the estimate as if it were exact.",
    ),
    "below-catch": Flag(
        "the estimate is under the number of animals seen",
        "The model does not suit these catches; use another method.",
    ),
    "unbounded": Flag(
        "the data set no upper limit",
        "Report the lower limit, and say that there is no upper one.",
    ),
    "incomplete": Flag(
        "some rows lack an estimate, weight or area, so this sum is too low",
        "Report it as a minimum, or try --pool.",
    ),
    "unsampled-stratum": Flag(
        "a stratum was not sampled, and is not in the total",
        "Report the total as covering the sampled strata only.",
    ),
    "single-unit": Flag(
        "a stratum has one sampled unit, so its variance is unknown",
        "Sample a second unit, or merge the stratum with a similar one.",
    ),
    "assumed-decline": Flag(
        "with under three passes, the fall in catchability comes from other species or the prior",
        "Fish three passes at some stations, or give --decline.",
    ),
    "no-overlap": Flag(
        "no shared site ties a period to the others, so it is left out of any trend",
        "Do not compare its mean with the others. If the sites did recur, give --column site=.",
    ),
    "single-site": Flag(
        "only one site was fished",
        "Do not take it for the whole stream.",
    ),
    "few-periods": Flag(
        "too few comparable periods for limits: a trend takes three, a step two on each side",
        "Report the periods themselves.",
    ),
    "empty-period": Flag(
        "a period with no catch counts as a very small catch",
        "Trust the direction of the change more than its size.",
    ),
    "no-recaptures": Flag(
        "no marked animal was caught again",
        "Report the lower limit only.",
    ),
    "few-recaptures": Flag(
        "fewer than seven recaptures, so the estimate is biased and unstable",
        "Report the interval, not the estimate alone.",
    ),
    "survival-above-1": Flag(
        "estimated survival is over 1, which only sampling error can give",
        "Read it as high survival, poorly measured.",
    ),
    "outside-range": Flag(
        "the habitat lies outside the range that the model was fitted on",
        "Treat the estimate as an extrapolation.",
    ),
    "unknown-species": Flag(
        "the model has no group for this species",
        "Name its group in a group column.",
    ),
    "missing-measure": Flag(
        "a measure that the model needs is empty",
        "Fill it in from the field sheet.",
    ),
    "separation": Flag(
        "the data do not bound this coefficient",
        "Drop the covariate, merge rare groups, or add units.",
    ),
    "not-converged": Flag(
        "the fit did not settle",
        "Do not use these numbers; try fewer covariates.",
    ),
}
