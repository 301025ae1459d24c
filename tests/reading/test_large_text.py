import csv
import io

import pytest

from dplete.reading.formats.delimited import split_cells

CELLS = ["", "007", "NA", "a,b", 'say "hi"', "two\nlines", "1.50", "é"]


@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_a_large_file_is_split_as_the_csv_module_wrote_it(quoting):
    table = [[str(at), CELLS[at % 8], CELLS[at // 9000]] for at in range(70_000)]
    text = io.StringIO()
    csv.writer(text, quoting=quoting, lineterminator="\n").writerows(table)
    assert len(text.getvalue()) > 1_000_000
    grid = split_cells(text.getvalue(), "large.csv", ",")
    found = [list(column.texts[column.codes]) for column in grid.columns]
    assert found == [list(cells) for cells in zip(*table, strict=True)]
    assert set(grid.widths) == {3}
