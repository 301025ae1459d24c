"""Layouts with one series to a row: a column for each pass, and dplete's own results."""

import numpy as np

from dplete.core import notes
from dplete.core.limits import MAX_PASSES
from dplete.core.phrases import quoted
from dplete.core.roles import all_headers
from dplete.reading.layouts.measures import animal_measures, declared_passes, site_measures
from dplete.reading.layouts.records import Records, carried, last_pass
from dplete.reading.roles.catch_columns import effort_columns
from dplete.reading.roles.catch_plan import Plan, Wants
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.families import family_role
from dplete.reading.sheets.rows import drop_total_columns, fill_down
from dplete.reading.values.numbers import read_amounts, read_count, read_measure
from dplete.stats.numerics.arrays import Floats


def _settle_species(roles: Roles, counts: Floats) -> None:
    sheet, labels = roles.sheet, roles.labels
    if labels["species"] and labels["group"]:  # a species merged over its life stages
        blank, staged = (
            sheet.columns[one].equals("") for one in (labels["species"][-1], labels["group"][0])
        )
        fill_down(sheet, labels["species"][-1], blank & ~staged)
    blanks = [sheet.columns[header].equals("") for header in labels["species"]]
    if blanks and (unnamed := np.all(blanks, axis=0) & np.any(counts > 0, axis=1)).any():
        notes.warn(
            f"{sheet.place(unnamed)}: catches with no species count as a species of their own."
        )


def read_wide(roles: Roles, plan: Plan, wants: Wants, values: dict[str, Floats]) -> Records:
    sheet, families = roles.sheet, plan.families
    headers = all_headers(families)
    roles.use("catches", *headers)
    drop_total_columns(sheet, headers, roles.needed)
    counts = read_amounts(sheet, headers, wants.weights)
    _settle_species(roles, counts)
    passes = max(map(len, families.values()))
    catches = counts[:, None, :]
    if "" not in families:
        catches = np.full((len(sheet), len(families), passes), np.nan)
        for at, own in enumerate(families.values()):
            catches[:, at, : len(own)] = counts[:, [headers.index(header) for header in own]]
    values |= site_measures(roles)
    if efforts := effort_columns(roles, passes, wants.effort):
        roles.use("effort", *efforts)
        values["efforts"] = np.column_stack([read_measure(sheet, header) for header in efforts])
    if roles.candidates("passes"):
        values |= declared_passes(roles, last_pass(np.any(catches > 0, axis=1)), passes)
    if sheet.vacant.any():
        usual = np.median(last_pass(~np.all(np.isnan(catches[~sheet.vacant]), axis=1)))
        made = np.nan_to_num(values.get("passes", np.full(len(sheet), np.nan)), nan=usual)
        catches[sheet.vacant] = np.where(
            np.arange(passes) < made[sheet.vacant, None, None], 0, np.nan
        )
    shown = carried(sheet, roles.labels)
    if "" not in families:
        others = {name: cells for name, cells in shown.items() if name not in headers}
        return Records.of(sheet, others, roles.labels, values).unstacked(
            family_role(roles, families), list(families), catches
        )
    if roles.candidates("weight"):
        values |= animal_measures(roles, np.nansum(counts, axis=1), lengths=False)
    numbered = {header: at for at, header in enumerate(headers)}
    return Records.of(sheet, {**shown, **numbered}, roles.labels, values | {"catches": counts})


def read_results(roles: Roles, plan: Plan, values: dict[str, Floats]) -> Records:
    """Estimates made earlier, to be used as they are."""
    sheet, results, headers = roles.sheet, plan.results, plan.families.get("", [])
    if "method" in results and len(methods := sheet.columns[results["method"]].texts) > 1:
        raise sheet.unclear(
            f"these results hold several methods, {quoted(methods)}, which must not be summed.",
            f"Keep one, as in --where method={methods[0]}.",
        )
    roles.use("estimate", results["estimate"])
    values |= site_measures(roles)
    for name in {"estimate", "se", "p", "biomass"} & set(results):
        values[name] = read_measure(sheet, results[name])
    values["estimated"] = np.ones(len(sheet))
    values["catches"] = np.full((len(sheet), 1), np.nan)
    if headers or "caught" in results:
        values["catches"] = read_amounts(sheet, headers or [results["caught"]], fractions=True)
    if "passes" in results and headers:  # fewer than the columns after --first
        values["first"] = read_count(sheet, results["passes"], MAX_PASSES)
    if "flags" in results:
        flags = sheet.columns[results["flags"]]
        values["no-depletion"] = flags.where(lambda text: "no-depletion" in text) * 1.0
    shown = {header: sheet.columns[header] for header in all_headers(roles.labels)}
    return Records.of(sheet, shown, roles.labels, values)
