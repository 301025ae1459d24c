# Written by tools/write_stubs.py from dplete/core/options. Do not edit.
from collections.abc import Iterable, Mapping
from typing import Any

from pandas import DataFrame

from dplete.core.inputs import FilePath, Pairs, Source
from dplete.jobs.pictures import plot as plot

def advise(
    source: Source,
    *,
    cv: float = 12.5,
    level: float = 0.95,
    by: str | Iterable[str] = (),
    column: Pairs = (),
    where: Pairs = (),
    sites: Source | None = None,
    sheet: str | int | Iterable[str | int] = (),
    header: str | Iterable[str] | None = None,
    encoding: str | None = None,
    missing: str | int | Iterable[str | int] = (),
    layout: str | None = None,
    passes: int | None = None,
    first: int | None = None,
    blank: str = "missing",
    names: Source | Mapping[Any, object] | None = None,
    size_classes: float | str | Iterable[float | str] | Mapping[str, object] | None = None,
    strict: bool = False,
) -> DataFrame:
    """Is another pass needed?

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        source: A path, a DataFrame, an open file, or a list of them; or catches as numbers.
        cv: The target coefficient of variation.
        level: The confidence level.
        by: Repeat the analysis for each value of this column.
        column: Give a role to a column, to several (A,B) or to a run (A:Z); with no header, to
            none. The roles are in dplete(1). As "ROLE=HEADER", a list of such, or a dict.
        where: Keep only the matching rows. Numbers and dates also take <, <=, > and >=, and
            anything takes !=. As "HEADER=VALUE", a list of such, or a dict.
        sites: A table of the sites, with their area, width, stratum or passes, to join on.
        sheet: Read only this sheet of a workbook, by name or number.
        header: Name the columns, in order, of a file that has no header.
        encoding: The text encoding, if not UTF-8, UTF-16 or cp1252.
        missing: Read every cell that holds just this as NA, with nothing on record.
        layout: The layout, if it is not detected. One of cards, wide, long, matrix.
        passes: How many passes were made at every station.
        first: Use only the first K passes.
        blank: What a blank catch means: a pass not made, or nothing caught. One of missing, zero.
        names: A file of code,species that names the species.
        size_classes: Estimate length classes apart; in the unit of the length column. Repeatable,
            by species. As "[SPECIES=]WIDTH|EDGE,...", a list of such, or a dict.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def check(
    source: Source,
    *,
    by: str | Iterable[str] = (),
    column: Pairs = (),
    where: Pairs = (),
    sites: Source | None = None,
    sheet: str | int | Iterable[str | int] = (),
    header: str | Iterable[str] | None = None,
    encoding: str | None = None,
    missing: str | int | Iterable[str | int] = (),
    layout: str | None = None,
    passes: int | None = None,
    first: int | None = None,
    blank: str = "missing",
    names: Source | Mapping[Any, object] | None = None,
    size_classes: float | str | Iterable[float | str] | Mapping[str, object] | None = None,
    strict: bool = False,
) -> DataFrame:
    """How would each column be read, and what wants mending? Estimates nothing.

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        source: A path, a DataFrame, an open file, or a list of them; or catches as numbers.
        by: Repeat the analysis for each value of this column.
        column: Give a role to a column, to several (A,B) or to a run (A:Z); with no header, to
            none. The roles are in dplete(1). As "ROLE=HEADER", a list of such, or a dict.
        where: Keep only the matching rows. Numbers and dates also take <, <=, > and >=, and
            anything takes !=. As "HEADER=VALUE", a list of such, or a dict.
        sites: A table of the sites, with their area, width, stratum or passes, to join on.
        sheet: Read only this sheet of a workbook, by name or number.
        header: Name the columns, in order, of a file that has no header.
        encoding: The text encoding, if not UTF-8, UTF-16 or cp1252.
        missing: Read every cell that holds just this as NA, with nothing on record.
        layout: The layout, if it is not detected. One of cards, wide, long, matrix, census,
            occasions, histories, fish, tags.
        passes: How many passes were made at every station.
        first: Use only the first K passes.
        blank: What a blank catch means: a pass not made, or nothing caught. One of missing, zero.
        names: A file of code,species that names the species.
        size_classes: Estimate length classes apart; in the unit of the length column. Repeatable,
            by species. As "[SPECIES=]WIDTH|EDGE,...", a list of such, or a dict.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def compare(
    source: Source,
    *,
    control: str,
    measure: str | None = None,
    value: str | None = None,
    per_species: bool = False,
    seed: int = 13133,
    per: str | Iterable[str] = (),
    method: str | Iterable[str] | None = None,
    level: float = 0.95,
    prior: str | Iterable[float] = (1, 1),
    ricker: bool = False,
    pool: bool = False,
    catchability: float | str | None = None,
    decline: float | None = None,
    covariates: str | Iterable[str] = (),
    by: str | Iterable[str] = (),
    column: Pairs = (),
    where: Pairs = (),
    sites: Source | None = None,
    sheet: str | int | Iterable[str | int] = (),
    header: str | Iterable[str] | None = None,
    encoding: str | None = None,
    missing: str | int | Iterable[str | int] = (),
    layout: str | None = None,
    passes: int | None = None,
    first: int | None = None,
    blank: str = "missing",
    names: Source | Mapping[Any, object] | None = None,
    size_classes: float | str | Iterable[float | str] | Mapping[str, object] | None = None,
    strict: bool = False,
) -> DataFrame:
    """Which gear undercounts, and by how much?

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        source: A path, a DataFrame, an open file, or a list of them; or catches as numbers.
        control: The gear that the others are measured against.
        measure: What to compare. Default: density, per m2. One of density, richness, evenness.
        value: Compare the scores in this column instead.
        per_species: Each species as per cent of the control, and its emigration.
        seed: The seed of the random draws.
        per: Add densities in these units: ha, km, 1000m2, mile, acre.
        method: The estimator. Default: carle-strub. One of carle-strub, survey, zippin, zippin-
            integer, microfish, moran, schnute, generalized, robson-regier, leslie, delury.
        level: The confidence level.
        prior: The Beta prior for catchability, in carle-strub and weighted limits.
        ricker: For leslie and delury: count half of the current pass as earlier.
        pool: Let the stations of a species share what they know of catchability; this also
            estimates one-pass rows.
        catchability: A known catchability per pass, or the column that holds it.
        decline: For survey: the share of catchability lost from pass 1 to pass 2, in place of
            learning it. 0 is steady.
        covariates: For survey: the columns that catchability depends on, such as width or crew.
        by: Repeat the analysis for each value of this column.
        column: Give a role to a column, to several (A,B) or to a run (A:Z); with no header, to
            none. The roles are in dplete(1). As "ROLE=HEADER", a list of such, or a dict.
        where: Keep only the matching rows. Numbers and dates also take <, <=, > and >=, and
            anything takes !=. As "HEADER=VALUE", a list of such, or a dict.
        sites: A table of the sites, with their area, width, stratum or passes, to join on.
        sheet: Read only this sheet of a workbook, by name or number.
        header: Name the columns, in order, of a file that has no header.
        encoding: The text encoding, if not UTF-8, UTF-16 or cp1252.
        missing: Read every cell that holds just this as NA, with nothing on record.
        layout: The layout, if it is not detected. One of cards, wide, long, matrix.
        passes: How many passes were made at every station.
        first: Use only the first K passes.
        blank: What a blank catch means: a pass not made, or nothing caught. One of missing, zero.
        names: A file of code,species that names the species.
        size_classes: Estimate length classes apart; in the unit of the length column. Repeatable,
            by species. As "[SPECIES=]WIDTH|EDGE,...", a list of such, or a dict.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def diversity(
    source: Source,
    *,
    per_station: bool = False,
    trace: bool = False,
    of: str = "estimate",
    iterations: int = 50,
    draws: int = 10,
    seed: int = 13133,
    rng: str | None = None,
    even_form: str = "gamma",
    method: str | Iterable[str] | None = None,
    level: float = 0.95,
    prior: str | Iterable[float] = (1, 1),
    ricker: bool = False,
    pool: bool = False,
    catchability: float | str | None = None,
    decline: float | None = None,
    covariates: str | Iterable[str] = (),
    by: str | Iterable[str] = (),
    column: Pairs = (),
    where: Pairs = (),
    sites: Source | None = None,
    sheet: str | int | Iterable[str | int] = (),
    header: str | Iterable[str] | None = None,
    encoding: str | None = None,
    missing: str | int | Iterable[str | int] = (),
    layout: str | None = None,
    passes: int | None = None,
    first: int | None = None,
    blank: str = "missing",
    names: Source | Mapping[Any, object] | None = None,
    size_classes: float | str | Iterable[float | str] | Mapping[str, object] | None = None,
    strict: bool = False,
) -> DataFrame:
    """How even and how rich is the community as stations are pooled?

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        source: A path, a DataFrame, an open file, or a list of them; or catches as numbers.
        per_station: No pooling: every index for each station.
        trace: The running mean of evenness after each iteration.
        of: What counts as abundance. One of estimate, caught, biomass.
        iterations: Rounds of random orderings.
        draws: Orderings in each round.
        seed: The seed of the random draws.
        rng: The generator. Default: pcg64, or the randu of 1976 with --format dplete. One of pcg64,
            randu.
        even_form: How the most even community is worked out. One of gamma, integer.
        method: The estimator. Default: carle-strub. One of carle-strub, survey, zippin, zippin-
            integer, microfish, moran, schnute, generalized, robson-regier, leslie, delury.
        level: The confidence level.
        prior: The Beta prior for catchability, in carle-strub and weighted limits.
        ricker: For leslie and delury: count half of the current pass as earlier.
        pool: Let the stations of a species share what they know of catchability; this also
            estimates one-pass rows.
        catchability: A known catchability per pass, or the column that holds it.
        decline: For survey: the share of catchability lost from pass 1 to pass 2, in place of
            learning it. 0 is steady.
        covariates: For survey: the columns that catchability depends on, such as width or crew.
        by: Repeat the analysis for each value of this column.
        column: Give a role to a column, to several (A,B) or to a run (A:Z); with no header, to
            none. The roles are in dplete(1). As "ROLE=HEADER", a list of such, or a dict.
        where: Keep only the matching rows. Numbers and dates also take <, <=, > and >=, and
            anything takes !=. As "HEADER=VALUE", a list of such, or a dict.
        sites: A table of the sites, with their area, width, stratum or passes, to join on.
        sheet: Read only this sheet of a workbook, by name or number.
        header: Name the columns, in order, of a file that has no header.
        encoding: The text encoding, if not UTF-8, UTF-16 or cp1252.
        missing: Read every cell that holds just this as NA, with nothing on record.
        layout: The layout, if it is not detected. One of cards, wide, long, matrix.
        passes: How many passes were made at every station.
        first: Use only the first K passes.
        blank: What a blank catch means: a pass not made, or nothing caught. One of missing, zero.
        names: A file of code,species that names the species.
        size_classes: Estimate length classes apart; in the unit of the length column. Repeatable,
            by species. As "[SPECIES=]WIDTH|EDGE,...", a list of such, or a dict.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def efficiency_avoidance(
    source: Source,
    *,
    population: int,
    by: str | Iterable[str] = (),
    column: Pairs = (),
    where: Pairs = (),
    sites: Source | None = None,
    sheet: str | int | Iterable[str | int] = (),
    header: str | Iterable[str] | None = None,
    encoding: str | None = None,
    missing: str | int | Iterable[str | int] = (),
    layout: str | None = None,
    size_classes: float | str | Iterable[float | str] | Mapping[str, object] | None = None,
    strict: bool = False,
) -> DataFrame:
    """The catchability of marked and unmarked fish on each occasion, in a known population.

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        source: A path, a DataFrame, an open file, or a list of them; or catches as numbers.
        population: The known number of animals.
        by: Repeat the analysis for each value of this column.
        column: Give a role to a column, to several (A,B) or to a run (A:Z); with no header, to
            none. The roles are in dplete(1). As "ROLE=HEADER", a list of such, or a dict.
        where: Keep only the matching rows. Numbers and dates also take <, <=, > and >=, and
            anything takes !=. As "HEADER=VALUE", a list of such, or a dict.
        sites: A table of the sites, with their area, width, stratum or passes, to join on.
        sheet: Read only this sheet of a workbook, by name or number.
        header: Name the columns, in order, of a file that has no header.
        encoding: The text encoding, if not UTF-8, UTF-16 or cp1252.
        missing: Read every cell that holds just this as NA, with nothing on record.
        layout: The layout, if it is not detected. One of census, occasions, histories, fish, tags.
        size_classes: Estimate length classes apart; in the unit of the length column. Repeatable,
            by species. As "[SPECIES=]WIDTH|EDGE,...", a list of such, or a dict.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def efficiency_escape(
    source: Source,
    *,
    level: float = 0.95,
    by: str | Iterable[str] = (),
    column: Pairs = (),
    where: Pairs = (),
    sites: Source | None = None,
    sheet: str | int | Iterable[str | int] = (),
    header: str | Iterable[str] | None = None,
    encoding: str | None = None,
    missing: str | int | Iterable[str | int] = (),
    strict: bool = False,
) -> DataFrame:
    """The share of fish that stay in a unit with no block nets.

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        source: A path, a DataFrame, an open file, or a list of them; or catches as numbers.
        level: The confidence level.
        by: Repeat the analysis for each value of this column.
        column: Give a role to a column, to several (A,B) or to a run (A:Z); with no header, to
            none. The roles are in dplete(1). As "ROLE=HEADER", a list of such, or a dict.
        where: Keep only the matching rows. Numbers and dates also take <, <=, > and >=, and
            anything takes !=. As "HEADER=VALUE", a list of such, or a dict.
        sites: A table of the sites, with their area, width, stratum or passes, to join on.
        sheet: Read only this sheet of a workbook, by name or number.
        header: Name the columns, in order, of a file that has no header.
        encoding: The text encoding, if not UTF-8, UTF-16 or cp1252.
        missing: Read every cell that holds just this as NA, with nothing on record.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def efficiency_fit(
    source: Source,
    *,
    covariates: str | Iterable[str] = (),
    ranking: bool = False,
    save: FilePath | None = None,
    level: float = 0.95,
    seed: int = 13133,
    column: Pairs = (),
    where: Pairs = (),
    sites: Source | None = None,
    sheet: str | int | Iterable[str | int] = (),
    header: str | Iterable[str] | None = None,
    encoding: str | None = None,
    missing: str | int | Iterable[str | int] = (),
    strict: bool = False,
) -> DataFrame:
    """Fits an efficiency model to two-sample capture counts.

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        source: A path, a DataFrame, an open file, or a list of them; or catches as numbers.
        covariates: The columns that efficiency may depend on.
        ranking: Every subset of the covariates, ranked by AICc.
        save: Save the model, for predict `model`.
        level: The confidence level.
        seed: The seed of the random draws.
        column: Give a role to a column, to several (A,B) or to a run (A:Z); with no header, to
            none. The roles are in dplete(1). As "ROLE=HEADER", a list of such, or a dict.
        where: Keep only the matching rows. Numbers and dates also take <, <=, > and >=, and
            anything takes !=. As "HEADER=VALUE", a list of such, or a dict.
        sites: A table of the sites, with their area, width, stratum or passes, to join on.
        sheet: Read only this sheet of a workbook, by name or number.
        header: Name the columns, in order, of a file that has no header.
        encoding: The text encoding, if not UTF-8, UTF-16 or cp1252.
        missing: Read every cell that holds just this as NA, with nothing on record.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def efficiency_predict(
    source: Source,
    *,
    gear: str | None = None,
    model: Source | None = None,
    block_nets: bool = True,
    remaining: float | Source | None = None,
    level: float = 0.95,
    by: str | Iterable[str] = (),
    column: Pairs = (),
    where: Pairs = (),
    sites: Source | None = None,
    sheet: str | int | Iterable[str | int] = (),
    header: str | Iterable[str] | None = None,
    encoding: str | None = None,
    missing: str | int | Iterable[str | int] = (),
    strict: bool = False,
) -> DataFrame:
    """Abundances from one-pass counts, by a model of the gear's efficiency.

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        source: A path, a DataFrame, an open file, or a list of them; or catches as numbers.
        gear: Use Price's model for this gear, from streams in Georgia. One of backpack, seine.
        model: Use a model saved by fit.
        block_nets: Without nets, allow for the fish that leave.
        remaining: Your own share that stays without nets: a number, or the CSV from escape.
        level: The confidence level.
        by: Repeat the analysis for each value of this column.
        column: Give a role to a column, to several (A,B) or to a run (A:Z); with no header, to
            none. The roles are in dplete(1). As "ROLE=HEADER", a list of such, or a dict.
        where: Keep only the matching rows. Numbers and dates also take <, <=, > and >=, and
            anything takes !=. As "HEADER=VALUE", a list of such, or a dict.
        sites: A table of the sites, with their area, width, stratum or passes, to join on.
        sheet: Read only this sheet of a workbook, by name or number.
        header: Name the columns, in order, of a file that has no header.
        encoding: The text encoding, if not UTF-8, UTF-16 or cp1252.
        missing: Read every cell that holds just this as NA, with nothing on record.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def efficiency_selectivity(
    source: Source,
    *,
    level: float = 0.95,
    by: str | Iterable[str] = (),
    column: Pairs = (),
    where: Pairs = (),
    sites: Source | None = None,
    sheet: str | int | Iterable[str | int] = (),
    header: str | Iterable[str] | None = None,
    encoding: str | None = None,
    missing: str | int | Iterable[str | int] = (),
    strict: bool = False,
) -> DataFrame:
    """Size selectivity against a known population.

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        source: A path, a DataFrame, an open file, or a list of them; or catches as numbers.
        level: The confidence level.
        by: Repeat the analysis for each value of this column.
        column: Give a role to a column, to several (A,B) or to a run (A:Z); with no header, to
            none. The roles are in dplete(1). As "ROLE=HEADER", a list of such, or a dict.
        where: Keep only the matching rows. Numbers and dates also take <, <=, > and >=, and
            anything takes !=. As "HEADER=VALUE", a list of such, or a dict.
        sites: A table of the sites, with their area, width, stratum or passes, to join on.
        sheet: Read only this sheet of a workbook, by name or number.
        header: Name the columns, in order, of a file that has no header.
        encoding: The text encoding, if not UTF-8, UTF-16 or cp1252.
        missing: Read every cell that holds just this as NA, with nothing on record.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def estimate(
    source: Source,
    *,
    per_pool: bool = False,
    sum: str | None = None,
    per: str | Iterable[str] = (),
    method: str | Iterable[str] | None = None,
    interval: str | None = None,
    level: float = 0.95,
    variance: str = "large-sample",
    prior: str | Iterable[float] = (1, 1),
    ricker: bool = False,
    pool: bool = False,
    catchability: float | str | None = None,
    decline: float | None = None,
    covariates: str | Iterable[str] = (),
    seed: int = 13133,
    by: str | Iterable[str] = (),
    column: Pairs = (),
    where: Pairs = (),
    sites: Source | None = None,
    sheet: str | int | Iterable[str | int] = (),
    header: str | Iterable[str] | None = None,
    encoding: str | None = None,
    missing: str | int | Iterable[str | int] = (),
    layout: str | None = None,
    passes: int | None = None,
    first: int | None = None,
    blank: str = "missing",
    names: Source | Mapping[Any, object] | None = None,
    size_classes: float | str | Iterable[float | str] | Mapping[str, object] | None = None,
    strict: bool = False,
) -> DataFrame:
    """How many of each species were at each station?

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        source: A path, a DataFrame, an open file, or a list of them; or catches as numbers.
        per_pool: The fitted survey model in place of the rows: catchability, decline, effects.
        sum: Add groups into their species, or all species into their station, with limits.
            Estimates are then pooled, unless a method is named. One of group, species.
        per: Add densities in these units: ha, km, 1000m2, mile, acre.
        method: The estimator; several give one row each. Default: carle-strub. One of carle-strub,
            survey, zippin, zippin-integer, microfish, moran, schnute, generalized, robson-regier,
            leslie, delury.
        interval: The kind of limits. Default: the method's own, weighted for carle-strub. One of
            weighted, normal, lognormal, profile.
        level: The confidence level.
        variance: The formula for the standard error. One of large-sample, full.
        prior: The Beta prior for catchability, in carle-strub and weighted limits.
        ricker: For leslie and delury: count half of the current pass as earlier.
        pool: Let the stations of a species share what they know of catchability; this also
            estimates one-pass rows.
        catchability: A known catchability per pass, or the column that holds it.
        decline: For survey: the share of catchability lost from pass 1 to pass 2, in place of
            learning it. 0 is steady.
        covariates: For survey: the columns that catchability depends on, such as width or crew.
        seed: The seed of the random draws.
        by: Repeat the analysis for each value of this column.
        column: Give a role to a column, to several (A,B) or to a run (A:Z); with no header, to
            none. The roles are in dplete(1). As "ROLE=HEADER", a list of such, or a dict.
        where: Keep only the matching rows. Numbers and dates also take <, <=, > and >=, and
            anything takes !=. As "HEADER=VALUE", a list of such, or a dict.
        sites: A table of the sites, with their area, width, stratum or passes, to join on.
        sheet: Read only this sheet of a workbook, by name or number.
        header: Name the columns, in order, of a file that has no header.
        encoding: The text encoding, if not UTF-8, UTF-16 or cp1252.
        missing: Read every cell that holds just this as NA, with nothing on record.
        layout: The layout, if it is not detected. One of cards, wide, long, matrix.
        passes: How many passes were made at every station.
        first: Use only the first K passes.
        blank: What a blank catch means: a pass not made, or nothing caught. One of missing, zero.
        names: A file of code,species that names the species.
        size_classes: Estimate length classes apart; in the unit of the length column. Repeatable,
            by species. As "[SPECIES=]WIDTH|EDGE,...", a list of such, or a dict.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def field_table(
    *,
    passes: int = 2,
    cv: float | str | Iterable[float] = (5, 12.5, 25),
    max_catch: int = 100,
    reduction: float | str | Iterable[float] | None = None,
    strict: bool = False,
) -> DataFrame:
    """The look-up tables that tell a crew when to stop.

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        passes: The table for two passes, or for three.
        cv: The target coefficients of variation.
        max_catch: The largest first catch in the table.
        reduction: Instead, the least first catch at which a fall of this much meets each CV.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def plan(
    *,
    abundance: int,
    catchability: float,
    decline: float = 0,
    between_variance: float | None = None,
    catchability_variance: float | None = None,
    cv: float | None = None,
    simulations: int = 2000,
    seed: int = 13133,
    method: str | Iterable[str] | None = None,
    interval: str | None = None,
    level: float = 0.95,
    variance: str = "large-sample",
    prior: str | Iterable[float] = (1, 1),
    ricker: bool = False,
    strict: bool = False,
) -> DataFrame:
    """How much sampling will the study need? One row for each of 1 to 5 passes.

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        abundance: The animals expected at a station.
        catchability: The share that the first pass should catch.
        decline: How much catchability falls with each pass, as when animals avoid the gear.
        between_variance: The variance of abundance between stations.
        catchability_variance: The variance of catchability.
        cv: The target CV of the mean, for the stations needed.
        simulations: Catches to simulate.
        seed: The seed of the random draws.
        method: The estimator. Default: carle-strub. One of carle-strub, survey, zippin, zippin-
            integer, microfish, moran, schnute, generalized, robson-regier, leslie, delury.
        interval: The kind of limits. Default: the method's own, weighted for carle-strub. One of
            weighted, normal, lognormal, profile.
        level: The confidence level.
        variance: The formula for the standard error. One of large-sample, full.
        prior: The Beta prior for catchability, in carle-strub and weighted limits.
        ricker: For leslie and delury: count half of the current pass as earlier.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def recapture(
    source: Source | None = None,
    *,
    marked: int | None = None,
    caught: int | None = None,
    recaptured: int | None = None,
    method: str | Iterable[str] | None = None,
    interval: str | None = None,
    level: float = 0.95,
    mortality: float = 0,
    days: float | None = None,
    by: str | Iterable[str] = (),
    column: Pairs = (),
    where: Pairs = (),
    sites: Source | None = None,
    sheet: str | int | Iterable[str | int] = (),
    header: str | Iterable[str] | None = None,
    encoding: str | None = None,
    missing: str | int | Iterable[str | int] = (),
    layout: str | None = None,
    size_classes: float | str | Iterable[float | str] | Mapping[str, object] | None = None,
    strict: bool = False,
) -> DataFrame:
    """How many, from marks and recaptures? Give `source`, or the three counts of one census.

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        source: A path, a DataFrame, an open file, or a list of them; or catches as numbers.
        marked: For one census with no file: the animals marked.
        caught: Those caught later, marked ones included.
        recaptured: The marked ones among them.
        method: The estimator; several give one row each. Default: chapman for one census, schnabel
            for several. One of chapman, petersen, schaefer, bailey, schnabel, schumacher, ml,
            jolly-seber.
        interval: Normal limits, in place of the method's own. One of normal.
        level: The confidence level.
        mortality: The daily rate at which marked animals die.
        days: The days between occasions, in place of any in the file.
        by: Repeat the analysis for each value of this column.
        column: Give a role to a column, to several (A,B) or to a run (A:Z); with no header, to
            none. The roles are in dplete(1). As "ROLE=HEADER", a list of such, or a dict.
        where: Keep only the matching rows. Numbers and dates also take <, <=, > and >=, and
            anything takes !=. As "HEADER=VALUE", a list of such, or a dict.
        sites: A table of the sites, with their area, width, stratum or passes, to join on.
        sheet: Read only this sheet of a workbook, by name or number.
        header: Name the columns, in order, of a file that has no header.
        encoding: The text encoding, if not UTF-8, UTF-16 or cp1252.
        missing: Read every cell that holds just this as NA, with nothing on record.
        layout: The layout, if it is not detected. One of census, occasions, histories, fish, tags.
        size_classes: Estimate length classes apart; in the unit of the length column. Repeatable,
            by species. As "[SPECIES=]WIDTH|EDGE,...", a list of such, or a dict.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def report(
    source: Source,
    output: FilePath,
    *,
    per: str | Iterable[str] = (),
    method: str | Iterable[str] | None = None,
    interval: str | None = None,
    level: float = 0.95,
    variance: str = "large-sample",
    prior: str | Iterable[float] = (1, 1),
    ricker: bool = False,
    pool: bool = False,
    catchability: float | str | None = None,
    decline: float | None = None,
    covariates: str | Iterable[str] = (),
    seed: int = 13133,
    by: str | Iterable[str] = (),
    column: Pairs = (),
    where: Pairs = (),
    sites: Source | None = None,
    sheet: str | int | Iterable[str | int] = (),
    header: str | Iterable[str] | None = None,
    encoding: str | None = None,
    missing: str | int | Iterable[str | int] = (),
    layout: str | None = None,
    passes: int | None = None,
    first: int | None = None,
    blank: str = "missing",
    names: Source | Mapping[Any, object] | None = None,
    size_classes: float | str | Iterable[float | str] | Mapping[str, object] | None = None,
    strict: bool = False,
) -> DataFrame:
    """Writes the report, and returns the estimates in it.

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        source: A path, a DataFrame, an open file, or a list of them; or catches as numbers.
        output: The path of the page to write, ending in .html.
        per: Add densities in these units: ha, km, 1000m2, mile, acre.
        method: The estimator; several give one row each. Default: carle-strub. One of carle-strub,
            survey, zippin, zippin-integer, microfish, moran, schnute, generalized, robson-regier,
            leslie, delury.
        interval: The kind of limits. Default: the method's own, weighted for carle-strub. One of
            weighted, normal, lognormal, profile.
        level: The confidence level.
        variance: The formula for the standard error. One of large-sample, full.
        prior: The Beta prior for catchability, in carle-strub and weighted limits.
        ricker: For leslie and delury: count half of the current pass as earlier.
        pool: Let the stations of a species share what they know of catchability; this also
            estimates one-pass rows.
        catchability: A known catchability per pass, or the column that holds it.
        decline: For survey: the share of catchability lost from pass 1 to pass 2, in place of
            learning it. 0 is steady.
        covariates: For survey: the columns that catchability depends on, such as width or crew.
        seed: The seed of the random draws.
        by: Repeat the analysis for each value of this column.
        column: Give a role to a column, to several (A,B) or to a run (A:Z); with no header, to
            none. The roles are in dplete(1). As "ROLE=HEADER", a list of such, or a dict.
        where: Keep only the matching rows. Numbers and dates also take <, <=, > and >=, and
            anything takes !=. As "HEADER=VALUE", a list of such, or a dict.
        sites: A table of the sites, with their area, width, stratum or passes, to join on.
        sheet: Read only this sheet of a workbook, by name or number.
        header: Name the columns, in order, of a file that has no header.
        encoding: The text encoding, if not UTF-8, UTF-16 or cp1252.
        missing: Read every cell that holds just this as NA, with nothing on record.
        layout: The layout, if it is not detected. One of cards, wide, long, matrix.
        passes: How many passes were made at every station.
        first: Use only the first K passes.
        blank: What a blank catch means: a pass not made, or nothing caught. One of missing, zero.
        names: A file of code,species that names the species.
        size_classes: Estimate length classes apart; in the unit of the length column. Repeatable,
            by species. As "[SPECIES=]WIDTH|EDGE,...", a list of such, or a dict.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def richness(
    source: Source,
    *,
    per_species: bool = False,
    summary: bool = False,
    against: str | None = None,
    level: float = 0.95,
    by: str | Iterable[str] = (),
    column: Pairs = (),
    where: Pairs = (),
    sites: Source | None = None,
    sheet: str | int | Iterable[str | int] = (),
    header: str | Iterable[str] | None = None,
    encoding: str | None = None,
    missing: str | int | Iterable[str | int] = (),
    layout: str | None = None,
    passes: int | None = None,
    first: int | None = None,
    blank: str = "missing",
    names: Source | Mapping[Any, object] | None = None,
    size_classes: float | str | Iterable[float | str] | Mapping[str, object] | None = None,
    strict: bool = False,
) -> DataFrame:
    """How many species did the first pass miss?

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        source: A path, a DataFrame, an open file, or a list of them; or catches as numbers.
        per_species: Each species' catchability, and how often the first pass missed it.
        summary: The first pass's share over all stations; with `by`, the ANOVA between groups.
        against: The summary, with the share's rank correlation with this habitat measure.
        level: The confidence level.
        by: Repeat the analysis for each value of this column.
        column: Give a role to a column, to several (A,B) or to a run (A:Z); with no header, to
            none. The roles are in dplete(1). As "ROLE=HEADER", a list of such, or a dict.
        where: Keep only the matching rows. Numbers and dates also take <, <=, > and >=, and
            anything takes !=. As "HEADER=VALUE", a list of such, or a dict.
        sites: A table of the sites, with their area, width, stratum or passes, to join on.
        sheet: Read only this sheet of a workbook, by name or number.
        header: Name the columns, in order, of a file that has no header.
        encoding: The text encoding, if not UTF-8, UTF-16 or cp1252.
        missing: Read every cell that holds just this as NA, with nothing on record.
        layout: The layout, if it is not detected. One of cards, wide, long, matrix.
        passes: How many passes were made at every station.
        first: Use only the first K passes.
        blank: What a blank catch means: a pass not made, or nothing caught. One of missing, zero.
        names: A file of code,species that names the species.
        size_classes: Estimate length classes apart; in the unit of the length column. Repeatable,
            by species. As "[SPECIES=]WIDTH|EDGE,...", a list of such, or a dict.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def sample(
    name: str | None = None,
    *,
    strict: bool = False,
) -> DataFrame:
    """One of the bundled data sets; with no name, the list of them.

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        name: The name of a data set.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def total(
    source: Source,
    strata: Source | Mapping[Any, object] | None = None,
    *,
    per_stratum: bool = False,
    per: str | Iterable[str] = (),
    method: str | Iterable[str] | None = None,
    level: float = 0.95,
    variance: str = "large-sample",
    prior: str | Iterable[float] = (1, 1),
    ricker: bool = False,
    pool: bool = False,
    catchability: float | str | None = None,
    decline: float | None = None,
    covariates: str | Iterable[str] = (),
    seed: int = 13133,
    by: str | Iterable[str] = (),
    column: Pairs = (),
    where: Pairs = (),
    sites: Source | None = None,
    sheet: str | int | Iterable[str | int] = (),
    header: str | Iterable[str] | None = None,
    encoding: str | None = None,
    missing: str | int | Iterable[str | int] = (),
    layout: str | None = None,
    passes: int | None = None,
    first: int | None = None,
    blank: str = "missing",
    names: Source | Mapping[Any, object] | None = None,
    size_classes: float | str | Iterable[float | str] | Mapping[str, object] | None = None,
    strict: bool = False,
) -> DataFrame:
    """How many are in the whole stream?

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        source: A path, a DataFrame, an open file, or a list of them; or catches as numbers.
        strata: The stream's strata: stratum, units, and if known area and length. Without them, the
            sum over the stations fished.
        per_stratum: The parts of each total.
        per: Add densities in these units: ha, km, 1000m2, mile, acre.
        method: The estimator. Default: as `pool`, since sums of single series run low. One of
            carle-strub, survey, zippin, zippin-integer, microfish, moran, schnute, generalized,
            robson-regier, leslie, delury.
        level: The confidence level.
        variance: The formula for the standard error. One of large-sample, full.
        prior: The Beta prior for catchability, in carle-strub and weighted limits.
        ricker: For leslie and delury: count half of the current pass as earlier.
        pool: Let the stations of a species share what they know of catchability; this also
            estimates one-pass rows.
        catchability: A known catchability per pass, or the column that holds it.
        decline: For survey: the share of catchability lost from pass 1 to pass 2, in place of
            learning it. 0 is steady.
        covariates: For survey: the columns that catchability depends on, such as width or crew.
        seed: The seed of the random draws.
        by: Repeat the analysis for each value of this column.
        column: Give a role to a column, to several (A,B) or to a run (A:Z); with no header, to
            none. The roles are in dplete(1). As "ROLE=HEADER", a list of such, or a dict.
        where: Keep only the matching rows. Numbers and dates also take <, <=, > and >=, and
            anything takes !=. As "HEADER=VALUE", a list of such, or a dict.
        sites: A table of the sites, with their area, width, stratum or passes, to join on.
        sheet: Read only this sheet of a workbook, by name or number.
        header: Name the columns, in order, of a file that has no header.
        encoding: The text encoding, if not UTF-8, UTF-16 or cp1252.
        missing: Read every cell that holds just this as NA, with nothing on record.
        layout: The layout, if it is not detected. One of cards, wide, long, matrix.
        passes: How many passes were made at every station.
        first: Use only the first K passes.
        blank: What a blank catch means: a pass not made, or nothing caught. One of missing, zero.
        names: A file of code,species that names the species.
        size_classes: Estimate length classes apart; in the unit of the length column. Repeatable,
            by species. As "[SPECIES=]WIDTH|EDGE,...", a list of such, or a dict.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """

def trend(
    source: Source,
    *,
    of: str = "estimate",
    summary: bool = False,
    before: float | None = None,
    control: Pairs = (),
    per: str | Iterable[str] = (),
    method: str | Iterable[str] | None = None,
    level: float = 0.95,
    variance: str = "large-sample",
    prior: str | Iterable[float] = (1, 1),
    ricker: bool = False,
    pool: bool = False,
    catchability: float | str | None = None,
    decline: float | None = None,
    covariates: str | Iterable[str] = (),
    seed: int = 13133,
    by: str | Iterable[str] = (),
    column: Pairs = (),
    where: Pairs = (),
    sites: Source | None = None,
    sheet: str | int | Iterable[str | int] = (),
    header: str | Iterable[str] | None = None,
    encoding: str | None = None,
    missing: str | int | Iterable[str | int] = (),
    layout: str | None = None,
    passes: int | None = None,
    first: int | None = None,
    blank: str = "missing",
    names: Source | Mapping[Any, object] | None = None,
    size_classes: float | str | Iterable[float | str] | Mapping[str, object] | None = None,
    strict: bool = False,
) -> DataFrame:
    """Is the population going up or down?

    Returns the columns of the CSV. Notes are in the DataFrame's `attrs["notes"]`.

    Args:
        source: A path, a DataFrame, an open file, or a list of them; or catches as numbers.
        of: What counts as abundance. One of estimate, caught, biomass.
        summary: The change of each species, in per cent a year.
        before: The summary, of the change from the years before this to the rest.
        control: With `before`: the control sites, whose change is taken out. As "HEADER=VALUE", a
            list of such, or a dict.
        per: Add densities in these units: ha, km, 1000m2, mile, acre.
        method: The estimator. Default: as `pool`, since sums of single series run low. One of
            carle-strub, survey, zippin, zippin-integer, microfish, moran, schnute, generalized,
            robson-regier, leslie, delury.
        level: The confidence level.
        variance: The formula for the standard error. One of large-sample, full.
        prior: The Beta prior for catchability, in carle-strub and weighted limits.
        ricker: For leslie and delury: count half of the current pass as earlier.
        pool: Let the stations of a species share what they know of catchability; this also
            estimates one-pass rows.
        catchability: A known catchability per pass, or the column that holds it.
        decline: For survey: the share of catchability lost from pass 1 to pass 2, in place of
            learning it. 0 is steady.
        covariates: For survey: the columns that catchability depends on, such as width or crew.
        seed: The seed of the random draws.
        by: Repeat the analysis for each value of this column.
        column: Give a role to a column, to several (A,B) or to a run (A:Z); with no header, to
            none. The roles are in dplete(1). As "ROLE=HEADER", a list of such, or a dict.
        where: Keep only the matching rows. Numbers and dates also take <, <=, > and >=, and
            anything takes !=. As "HEADER=VALUE", a list of such, or a dict.
        sites: A table of the sites, with their area, width, stratum or passes, to join on.
        sheet: Read only this sheet of a workbook, by name or number.
        header: Name the columns, in order, of a file that has no header.
        encoding: The text encoding, if not UTF-8, UTF-16 or cp1252.
        missing: Read every cell that holds just this as NA, with nothing on record.
        layout: The layout, if it is not detected. One of cards, wide, long, matrix.
        passes: How many passes were made at every station.
        first: Use only the first K passes.
        blank: What a blank catch means: a pass not made, or nothing caught. One of missing, zero.
        names: A file of code,species that names the species.
        size_classes: Estimate length classes apart; in the unit of the length column. Repeatable,
            by species. As "[SPECIES=]WIDTH|EDGE,...", a list of such, or a dict.
        strict: Raise a DataError at any warning about the input, in place of a DpleteWarning.
    """
