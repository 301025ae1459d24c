"""--per: the densities of a result again, in the units that reports are written in."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from dplete.core import notes
from dplete.core.phrases import listed
from dplete.core.result import Result
from dplete.core.units import UNITS
from dplete.stats.numerics.arrays import Floats

_BASES = {base for columns in UNITS.values() for base, _ in columns.values()}
_ENDS = ("", "_lower", "_upper")


def _converted(densities: Mapping[str, Floats], units: Sequence[str]) -> dict[str, Floats]:
    return {
        name + end: densities[base + end] * factor
        for unit in units
        for name, (base, factor) in UNITS[unit].items()
        for end in _ENDS
        if base + end in densities
    }


def in_units(
    found: Result, units: Sequence[str], densities: Mapping[str, Floats] | None = None
) -> Result:
    """`densities` are for a result whose own columns have other names."""
    if not units:
        return found
    if densities is None:
        names = [base + end for base in _BASES for end in _ENDS if base + end in found.columns]
        densities = {
            name: found.numbers(name) for name in names if found.columns[name].dtype.kind == "f"
        }
    if lacking := [unit for unit in units if not _converted(densities, [unit])]:
        notes.warn(
            f"There is no density per {listed(lacking)}: that takes the area, or for km and mile"
            " the reach length, of the stations. Name it with --column area= or reach-length=."
        )
    added, totals = _converted(densities, units), found.totals
    kept = {
        name + "_input" if name in added else name: cells for name, cells in found.columns.items()
    }

    def with_units() -> dict[str, Floats]:
        sums = totals() if totals else {}
        return sums | _converted(sums, units)

    return replace(found, columns=kept | added, totals=with_units)
