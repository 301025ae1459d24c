"""The stated limits. Input past one is refused at once."""

MAX_PASSES = 500
MAX_CATCH = 10**9
MAX_INPUT_BYTES = 2**30
MAX_CELLS = 50_000_000  # of a workbook sheet, or of empty padding in a text file
MAX_ORDERINGS = 10**6
MAX_CURVE_POINTS = 200_000_000  # orderings x stations, all kept for the percentiles
MAX_DECK_STATIONS = 10**6
MAX_TERMS = 100  # categories of one covariate of the survey model
MAX_COVARIATES = 8  # every subset is fitted
