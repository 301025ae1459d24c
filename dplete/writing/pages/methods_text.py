"""A methods paragraph, with its references, that says what was done with the options used."""

from collections.abc import Mapping

from dplete import __version__
from dplete.core.options.commands import DiversityOptions
from dplete.core.options.estimating import EstimateOptions
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import listed, span
from dplete.core.result import Result
from dplete.stats.registry import REMOVAL

REFERENCES = {
    "Carle 1976": (
        "Carle, F. L. 1976. An evaluation of the removal method for estimating benthic populations"
        " and diversity. Thesis, Virginia Polytechnic Institute and State University."
    ),
    "Carle and Strub 1978": (
        "Carle, F. L., and M. R. Strub. 1978. A new method for estimating population size from"
        " removal data. Biometrics 34:621-630."
    ),
    "Chao 1987": (
        "Chao, A. 1987. Estimating the population size for capture-recapture data with unequal"
        " catchability. Biometrics 43:783-791."
    ),
    "DeLury 1947": (
        "DeLury, D. B. 1947. On the estimation of biological populations. Biometrics 3:145-167."
    ),
    "Leslie and Davis 1939": (
        "Leslie, P. H., and D. H. S. Davis. 1939. An attempt to determine the absolute number of"
        " rats on a given area. Journal of Animal Ecology 8:94-113."
    ),
    "Meador et al. 2003": (
        "Meador, M. R., J. P. McIntyre, and K. H. Pollock. 2003. Assessing the efficacy of"
        " single-pass backpack electrofishing to characterize fish community structure."
        " Transactions of the American Fisheries Society 132:39-46."
    ),
    "Moran 1951": (
        "Moran, P. A. P. 1951. A mathematical theory of animal trapping. Biometrika 38:307-311."
    ),
    "Otis et al. 1978": (
        "Otis, D. L., K. P. Burnham, G. C. White, and D. R. Anderson. 1978. Statistical inference"
        " from capture data on closed animal populations. Wildlife Monographs 62."
    ),
    "Robson and Regier 1968": (
        "Robson, D. S., and H. A. Regier. 1968. Estimation of population number and mortality"
        " rates. In W. E. Ricker, editor. Methods for assessment of fish production in fresh"
        " waters. IBP Handbook 3."
    ),
    "Schnute 1983": (
        "Schnute, J. 1983. A new approach to estimating populations by the removal method. Canadian"
        " Journal of Fisheries and Aquatic Sciences 40:2153-2169."
    ),
    "Van Deventer and Platts 1983": (
        "Van Deventer, J. S., and W. S. Platts. 1983. Sampling and estimating fish populations from"
        " streams. Transactions of the North American Wildlife and Natural Resources Conference"
        " 48:349-354."
    ),
    "Zippin 1956": (
        "Zippin, C. 1956. An evaluation of the removal method of estimating animal populations."
        " Biometrics 12:163-189."
    ),
}
_INTERVALS = {
    "weighted": "quantiles of the weighted likelihood (Carle and Strub 1978) times 1/N",
    "normal": "the normal approximation",
    "t": "Student's t",
    "lognormal": "a log-normal distribution for the animals not caught",
    "profile": "the profile likelihood",
    "posterior": "quantiles of the posterior distribution",
    "negative-binomial": "the negative binomial distribution of the animals not caught",
}


def _spelt(method: str) -> str:
    return REMOVAL[method].spelling or method.title()


def _survey_model(options: EstimateOptions) -> str:
    fall = (
        "estimated from all series" if options.decline is None else f"fixed at {options.decline:g}"
    )
    covariates = f" and depended on {listed(options.covariates)}" if options.covariates else ""
    return (
        "a hierarchical removal model (after Moran 1951), in which the logit of first-pass"
        " catchability was normally distributed among the stations of each species and"
        f" group{covariates},"
        f" catchability fell from pass to pass by a share {fall}, catches were"
        " Dirichlet-multinomial, and species shared information; each estimate is the posterior"
        " median"
    )


def _how(options: EstimateOptions) -> str:
    if options.pool:
        return (
            "with a hierarchical removal model (after Moran 1951), in which the logit of"
            " catchability was normally distributed among the stations of each species and group;"
            " its mean (logistic prior) and standard deviation (half-normal prior, scale 0.75) were"
            " integrated out, and each estimate is the posterior mode"
        )
    if options.catchability is not None:
        given = (
            "the values recorded for each series"
            if isinstance(options.catchability, str)
            else options.catchability
        )
        return (
            "as the catch divided by the share expected to be caught, with the catchability per"
            f" pass fixed at {given}"
        )
    names = (
        _survey_model(options)
        if name == "survey"
        else f"the {_spelt(name)} method ({REMOVAL[name].source})"
        for name in options.methods
    )
    return (
        "by "
        + " and ".join(names)
        + (", with Ricker's half-pass correction" if options.ricker else "")
    )


def _estimation(estimates: Result, reading: ReadOptions, options: EstimateOptions) -> list[str]:
    passes = {int(count) for count in set(estimates.numbers("passes").tolist()) if count > 0} or {0}
    made = span(min(passes), max(passes), "pass", "passes")
    intervals = list(dict.fromkeys(estimates.texts("interval").tolist()))
    limits = (
        "quantiles of the posterior distribution"
        if options.pool
        else " or ".join(_INTERVALS[name] for name in intervals)
    )
    uses_formula = set(options.methods) & set(REMOVAL) - {
        "leslie",
        "delury",
        "robson-regier",
        "survey",
    }
    said = [
        (
            True,
            (
                f"Abundance was estimated from removal catches ({made}) {_how(options)}, using"
                f" dplete {__version__}."
            ),
        ),
        (reading.first, f"Only the first {reading.first} passes were used."),
        (
            reading.blank == "zero",
            "Empty cells in passes that were made were taken as zero catches.",
        ),
        (reading.size_classes, "Length classes were estimated separately."),
        (
            options.prior != (1, 1),
            "The prior for catchability was Beta({:g}, {:g}).".format(*options.prior),
        ),
        (
            True,
            (
                f"Limits ({100 * options.level:g}%) were from {limits}, and were not allowed below"
                " the number caught."
            ),
        ),
        (uses_formula, f"Standard errors are from the {options.variance} variance (Zippin 1956)."),
        (
            (estimates.numbers("fit_p") >= 0).any(),
            (
                "Equal catchability among passes was tested by chi-square where there were three or"
                " more."
            ),
        ),
        (
            1 in passes and options.methods[0] in REMOVAL and not options.is_joint,
            "Series with a single pass were not estimated.",
        ),
        (
            {"per_100m2", "per_100m"} & set(estimates.columns),
            "Densities are the estimates divided by the area or length sampled.",
        ),
        (
            "biomass" in estimates.columns,
            (
                "Biomass is the estimate times the mean weight of the animals caught; where lengths"
                " allowed, missing weights were predicted from a log-log regression of weight on"
                " length."
            ),
        ),
        (
            options.methods == ["survey"],
            "The estimates assume that each station was closed during sampling, and leave out any"
            " animals that the gear could not catch.",
        ),
        (
            options.methods != ["survey"],
            (
                "The estimates assume that each station was closed during sampling and that the"
                " animals of a series were equally catchable; avoidance of the gear would bias them"
                " low."
            ),
        ),
    ]
    return [sentence for applies, sentence in said if applies]


def methods_paragraph(
    results: Mapping[str, Result], reading: ReadOptions, options: EstimateOptions, has_trends: bool
) -> tuple[str, list[str]]:
    sentences = _estimation(results["estimates"], reading, options)
    if has_trends:
        sentences.append(
            "Means over time are from a quasi-Poisson model with an effect for each site and each"
            " period; a trend is the regression of the period effects on time."
        )
    if "indices" in results:
        sentences.append(
            "Evenness is one minus the redundancy of Brillouin's index (Carle 1976), computed from"
            f" the {_spelt(options.methods[0]) + ' ' if len(options.methods) > 1 else ''}estimates,"
            " or from the catch where there was none."
        )
    if "curves" in results:
        curve = DiversityOptions()
        sentences.append(
            f"Pooling curves are means over {curve.iterations * curve.draws} random orderings of"
            " the stations."
        )
    if "richness" in results:
        sentences.append(
            "Species richness was estimated by removal from the new species in each pass (Meador et"
            " al. 2003), and from the species caught once and twice (Chao 1987)."
        )
    text = " ".join(sentences)
    return text, [reference for short, reference in REFERENCES.items() if short in text]
