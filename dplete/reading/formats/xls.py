"""Asks xlrd for what calamine leaves out of an .xls file."""

import io

from dplete.reading.formats.shown_cells import ERROR, ShownCells, is_per_cent_format, refuse_vast


class Inspector:
    def __init__(self, data: bytes) -> None:
        import xlrd

        try:
            self._book = xlrd.open_workbook(
                file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
            )
        except (xlrd.XLRDError, xlrd.compdoc.CompDocError, AssertionError) as error:
            raise ValueError(error) from None
        self._error_kind = xlrd.XL_CELL_ERROR
        codes = self._book.format_map
        self._per_cent_styles = [
            at
            for at, style in enumerate(self._book.xf_list)
            if style.format_key in codes
            and is_per_cent_format(codes[style.format_key].format_str or "")
        ]

    def __call__(self, title: str, name: str) -> ShownCells:
        shown = ShownCells()
        if title not in self._book.sheet_names():
            return shown
        sheet = self._book.sheet_by_name(title)
        kinds = [sheet.row_types(row) for row in range(sheet.nrows)]
        filled = [
            [at for at, kind in enumerate(row) if 0 < kind <= self._error_kind] for row in kinds
        ]
        used = [row for row, cells in enumerate(filled) if cells]
        width = max((filled[row][-1] + 1 for row in used), default=0)
        refuse_vast(max(used, default=-1) + 1, width, sum(map(len, filled)), name)
        for place in ((row, column) for row in used for column in filled[row]):
            if kinds[place[0]][place[1]] == self._error_kind:
                shown.errors[place] = ERROR
            elif sheet.cell_xf_index(*place) in self._per_cent_styles:
                shown.per_cents.append(place)
        shown.hidden_lines = [row + 1 for row, facts in sheet.rowinfo_map.items() if facts.hidden]
        return shown
