"""Finds a total that is written on each row that it adds up, and may pass for the count."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.meanings import SUM_OF
from dplete.reading.sheets.rows import total_rows

_MOST_RIVALS = 10  # columns


def _wholes(roles: Roles, pass_header: str | None) -> Iterator[list[str]]:
    """The sets of labels by which a table is usually added up."""
    labels = roles.labels
    for places in (labels["station"], labels["site"], labels["period"], []):
        for within in ([], labels["species"], [*labels["species"], *labels["group"]]):
            yield [*places, *within]
            if pass_header is not None:
                yield [*places, *within, pass_header]


def _adds_up(roles: Roles, total: str, part: str, pass_header: str | None) -> bool:
    """Over some set of rows, as a whole or as it runs. A total may stand on just one of them."""
    evidence = roles.evidence
    totals, parts = evidence.values(total), np.nan_to_num(evidence.values(part))
    if (totals < parts).any() or ((totals > parts) & (parts > 0)).sum() < 2:
        return False
    is_record = ~total_rows(next(iter(roles.sheet.columns.values())))
    is_written, parts = is_record & ~np.isnan(totals), parts * is_record
    for keys in set(map(frozenset, _wholes(roles, pass_header))):
        by_group = pd.Series(parts).groupby(evidence.groups(keys)[1])
        for sums in (by_group.transform("sum"), by_group.cumsum()):
            if np.array_equal(sums[is_written], totals[is_written]):
                return True
    return False


def without_totals(
    roles: Roles, found: list[str], unknown: list[str], pass_header: str | None
) -> list[str]:
    """These counts, each total among them replaced by the column that it adds up."""
    for total in [one for one in found if SUM_OF.match(one) and SUM_OF.sub("", one) in found]:
        roles.set_aside([total], "its header says that it adds up another column")
        found = [one for one in found if one != total]
    rivals = [one for one in dict.fromkeys([*found, *unknown]) if roles.evidence[one].whole == 1]
    for total in [one for one in found if one in rivals][:_MOST_RIVALS]:
        for part in rivals[:_MOST_RIVALS]:
            if part != total and _adds_up(roles, total, part, pass_header):
                roles.set_aside([total], f"it adds up {quote(part)} over several rows")
                if total == found[0]:
                    roles.by_values(part, f"{quote(total)} adds them up")
                    notes.note(
                        f"{roles.sheet.name}: {quote(total)} adds up {quote(part)} over several"
                        " rows, so it is not the count."
                    )
                found = [one for one in dict.fromkeys([*found, part]) if one != total]
                break
    return found
