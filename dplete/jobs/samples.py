"""The bundled data as tables."""

import pandas as pd

from dplete.core.options import ReadOptions
from dplete.core.samples import SAMPLES, sample_path
from dplete.reading.formats.detect import open_sheet


def sample(name: str | None = None) -> pd.DataFrame:
    """One of the bundled data sets; with no name, the list of them."""
    if name is None:
        rows = [(key, use, about) for key, (_, use, about) in SAMPLES.items()]
        listing = pd.DataFrame(rows, columns=["name", "for", "contents"])
        listing.attrs = {
            "title": "Sample data",
            "remarks": ["Try: dplete sample jackson-river | dplete estimate"],
        }
        return listing
    sheet = open_sheet(sample_path(name), ReadOptions(), decks=True)
    return pd.DataFrame({header: column.categorical() for header, column in sheet.columns.items()})
