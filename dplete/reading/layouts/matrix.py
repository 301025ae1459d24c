"""A matrix of stations by species, either way round; perhaps with a row for each pass."""

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import counted, quoted
from dplete.reading.cells import Column
from dplete.reading.layouts.measures import site_measures
from dplete.reading.layouts.records import Records, carried, free_name
from dplete.reading.roles.catch_plan import Plan, Wants
from dplete.reading.roles.decision import Roles
from dplete.reading.sheets.rows import drop_total_columns
from dplete.reading.values.numbers import read_amounts
from dplete.stats.numerics.arrays import Bools, Floats


def _amounts(roles: Roles, plan: Plan, options: ReadOptions, wants: Wants) -> Floats:
    """A blank is an absence, but a sample with nothing written in it at all was lost."""
    sheet = roles.sheet
    drop_total_columns(sheet, plan.cells, roles.needed)
    amounts = read_amounts(
        sheet, plan.cells, wants.weights or (wants.densities and plan.layout != "long")
    )
    blank, is_sample = np.isnan(amounts), plan.across == "station"

    def in_its_sample(cells: Bools) -> Bools:
        """Whether any cell of the same sample is so."""
        if not is_sample:
            return np.broadcast_to(cells.any(axis=1, keepdims=True), cells.shape)
        station = roles.evidence.groups(roles.labels["station"])[1]
        return np.asarray(pd.DataFrame(cells).groupby(station).any())[station]

    lost = ~in_its_sample(~blank) & ~sheet.vacant[:, None] & (options.blank != "zero")
    if lost.any() and not (amounts == 0).any():  # where zeros are never written, only NA tells
        lost &= in_its_sample(
            np.column_stack([~sheet.columns[one].equals("") for one in plan.cells])
        )
    if blanks := int((blank & ~lost & ~sheet.vacant[:, None]).sum()):
        notes.note(f"{sheet.name}: {counted(blanks, 'blank cell')} in the matrix read as absence.")
    if lost.any() and plan.layout == "matrix":
        which = (
            sheet.place(lost[:, 0])
            if not is_sample
            else f"{sheet.name}, {quoted(np.array(plan.cells)[lost.any(axis=0)])}"
        )
        notes.warn(
            f"{which}: no count at all, so the sample was taken as lost, not as empty. If nothing"
            " was found, give --blank zero."
        )
    return np.where(lost, np.nan, np.nan_to_num(amounts))


def melt(roles: Roles, plan: Plan, options: ReadOptions, wants: Wants) -> None:
    """Makes a long sheet of a matrix whose rows are passes, or of counts in several columns."""
    amounts = _amounts(roles, plan, options, wants)
    sheet = roles.sheet
    sheet.check()
    sheet.columns = {name: cells for name, cells in sheet.columns.items() if name not in plan.cells}
    roles.sheet = sheet = sheet.take(np.repeat(np.arange(len(sheet)), len(plan.cells)))
    plan.count = free_name("count", sheet.columns)
    names = free_name(plan.across, [*sheet.columns, plan.count])
    sheet.columns[names] = Column.of(plan.cells).take(
        np.tile(np.arange(len(plan.cells)), len(amounts))
    )
    values, codes = np.unique(amounts.ravel(), return_inverse=True)
    texts = [
        f"{value:.15f}".rstrip("0").rstrip(".").replace("nan", "") if value % 1 else f"{value:.0f}"
        for value in values
    ]
    sheet.columns[plan.count] = Column.of(texts).take(codes)
    sheet.separator = ""
    roles.reserve([names, plan.count])
    for role in {"station": ("station", "site"), "count": ()}.get(plan.across, (plan.across,)):
        roles.labels[role] = [*roles.labels[role], names]


def read_matrix(
    roles: Roles, plan: Plan, options: ReadOptions, wants: Wants, values: dict[str, Floats]
) -> Records:
    amounts, sheet = _amounts(roles, plan, options, wants), roles.sheet
    values["warned if empty"] = np.ones(len(sheet))
    if plan.across == "species":
        values |= site_measures(roles)
    shown = {
        name: cells
        for name, cells in carried(sheet, roles.labels).items()
        if name not in plan.cells
    }
    records = Records.of(sheet, shown, roles.labels, values)
    if "" in shown:  # the blank corner
        records = records.renamed(
            {"": free_name("station" if plan.across == "species" else "species", shown)}
        )
    return records.unstacked(plan.across, plan.cells, amounts[:, :, None])
