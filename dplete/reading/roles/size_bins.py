"""Headers that are classes of length: `0-49, 50-99, 100+`, or `50mm, 60mm, 70mm`."""

import re
from collections.abc import Sequence
from itertools import pairwise

_SPAN = re.compile(r"X?([0-9]{1,3}) ?[-_.] ?([0-9]{1,3})")
_OPEN_SPAN = re.compile(r"\D{0,12}([0-9]{1,3})\D{0,12}")
_SIZE = re.compile(r"(?i)(x|[tfs]?l|len|size)?[ _.]?([0-9]{1,3}) ?(mm|cm|in|inch)?")
_FEWEST = 3
_LEAST_STEP = 5  # or the numbers are more likely those of passes or of samples


def _spans(headers: Sequence[str]) -> list[str]:
    """Each begins where the last one ended. Those at the ends may be open: "under 5", "20plus"."""
    spans = [found for one in headers if (found := _SPAN.fullmatch(one))]
    spans.sort(key=lambda one: int(one[1]))
    joins = [int(after[1]) - int(before[2]) in (0, 1) for before, after in pairwise(spans)]
    if not (spans and all(joins) and all(int(one[1]) < int(one[2]) for one in spans)):
        return []
    least, most = int(spans[0][1]), int(spans[-1][2])
    ends = [
        header
        for header in headers
        if (found := _OPEN_SPAN.fullmatch(header))
        and int(found[1]) in (least - 1, least, most, most + 1)
        and abs(headers.index(header) - headers.index(spans[0][0])) <= len(spans)
    ]
    return [*(found[0] for found in spans), *ends]


def _steps(headers: Sequence[str]) -> list[str]:
    sizes = [found for one in headers if (found := _SIZE.fullmatch(one))]
    sizes.sort(key=lambda one: int(one[2]))
    steps = {int(after[2]) - int(before[2]) for before, after in pairwise(sizes)}
    if len(steps) != 1 or len({(one[1], one[3]) for one in sizes}) != 1:
        return []
    least = 1 if sizes[0][3] else _LEAST_STEP
    return [found[0] for found in sizes] if min(steps) >= least else []


def size_bins(headers: Sequence[str]) -> list[str]:
    found = max(_spans(headers), _steps(headers), key=len)
    return found if len(found) >= _FEWEST else []
