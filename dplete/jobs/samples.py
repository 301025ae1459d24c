"""The bundled data as tables."""

from typing import TYPE_CHECKING

from dplete.core.options.reading import ReadOptions
from dplete.core.samples import SAMPLES, sample_path

if TYPE_CHECKING:
    from dplete.core.result import Result


def sample(name: "str | None" = None) -> "Result":
    """One of the bundled data sets; with no name, the list of them."""
    import numpy as np

    from dplete.core.result import About, Result

    if name is None:
        rows = np.array([(key, use, about) for key, (_, use, about) in SAMPLES.items()], object)
        return Result(
            dict(zip(("name", "for", "contents"), rows.T, strict=True)),
            About("Sample data", remarks=["Try: dplete sample jackson-river | dplete estimate"]),
        )
    from dplete.reading.gathering import one_table

    sheet = one_table(str(sample_path(name)), ReadOptions(), catches=True)
    return Result({header: column.categorical() for header, column in sheet.columns.items()})
