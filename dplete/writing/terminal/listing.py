"""The printout of the 1976 program."""

from collections.abc import Iterator

import numpy as np

from dplete.core.result import Result
from dplete.stats.numerics.arrays import rows_by_code
from dplete.writing.layout.labels import groups_in_order, joined_labels, method_label


def station_listing(result: Result) -> Iterator[str]:
    rows = np.arange(len(result))
    stations = result.headers("by", "station", "gear")
    first, station = groups_in_order(result, stations)
    names = joined_labels(
        result, [*result.headers("species", "group", "other labels"), *method_label(result)], rows
    )
    estimates = result.numbers("estimate")
    width = max(max(map(len, names)), len("SPECIES")) + 2
    figures = np.where(np.isnan(estimates), "-", np.char.mod("%.1f", estimates))
    lines = np.char.add(
        np.char.rjust(names.astype(str), width), np.char.rjust(np.char.add(" ", figures), 12)
    )
    is_empty_sample = (names == "") & (estimates == 0)
    for title, members in zip(
        joined_labels(result, stations, first), rows_by_code(station), strict=True
    ):
        yield f"STATION {title or 1}\n{'SPECIES':>{width}}{'ESTIMATE':>12}\n"
        yield (
            "".join(line + "\n" for line in lines[members[~is_empty_sample[members]]].tolist())
            + "\n"
        )


def evenness_listing(trace: Result) -> Iterator[str]:
    first, group = groups_in_order(trace, trace.headers("by"))
    means = np.column_stack(
        [trace.numbers(name) for name in trace.columns if name.startswith("pooled_")]
    )
    for title, rows in zip(
        joined_labels(trace, trace.headers("by"), first, named=True),
        rows_by_code(group),
        strict=True,
    ):
        yield f"EVENNESS DIVERSITY(1-REDUNDANCY)  {title}".rstrip() + "\n"
        yield f"{'':8}  NUMBER OF SAMPLES POOLED\n"
        yield f"{'ITRS':>8}" + "".join(f"{step + 1:8}" for step in range(means.shape[1])) + "\n"
        for draws, line in zip(trace.numbers("draws")[rows], means[rows], strict=True):
            yield (
                f"{draws:8.0f}"
                + "".join(f"{mean:8.3f}" for mean in line).replace("nan", "  -")
                + "\n"
            )
