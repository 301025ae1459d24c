"""Reads counts, measures and pass numbers from text, and refuses whatever could be misread."""

import re
from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from dplete.core import notes
from dplete.core.limits import MAX_CATCH, MAX_PASSES
from dplete.core.options.filters import offer_to_leave_out, only_rows
from dplete.core.phrases import quote, quoted
from dplete.reading.cells import Column
from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.numbered import CARDINALS, LETTERS, pass_header
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.added_cells import add_up_cells
from dplete.reading.values.no_record import MOST_OFFERED, empty_codes, offer_missing, zero_the_words
from dplete.reading.values.units import UNITS
from dplete.stats.numerics.arrays import Bools, Floats

_DASHES = ("-", "--", "\u2013", "\u2014")
_MISSING = frozenset(("", "na", "n/a", "n.a.", "#n/a", "<na>", "null", ".", *_DASHES))
_PLAIN = re.compile(r"[-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+][0-9]{1,3})?\Z")
PER_CENT = re.compile(r"(?<=[0-9]) ?%\Z")
_EITHER = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}\Z")  # 1,200: decimals or thousands?
_GROUPED = re.compile(
    r"[-+]?[1-9][0-9]{0,2}([ .,'\u2019])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]*)?\Z"
)
_TRAILING_COMMENT = re.compile(r"\s+#.*", re.DOTALL)
_ROUNDED = re.compile(r"[1-9](?:[.,][0-9]{1,7})?[Ee]\+?(?:1[1-9]|2[0-9])|[1-9][0-9]{5}0{7,}")
_ERROR_CELL = re.compile(r"#(?:N/A|NV|[A-Z/0]{3,}[!?])")
ONE_OF = re.compile(r"(?i)(?<![0-9/])([0-9]{1,3})(?: of | ?/ ?)([0-9]{1,3})\Z")
_TWO_PASSES = re.compile(r"(?i)([a-z]*) ?[0-9]+ ?(?:[-+&/]|and) ?\1? ?[0-9]+")
_MOST_PASSES_LISTED = 5
_MANY_ROWS = 5
_NINES, _FAR_ABOVE = (999, 9999, 99_999, 999_999), 3
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x")
_UNREADABLE = -np.inf  # marks a cell that is no number at all
_FRACTIONS = (
    " Catches by weight need --method leslie or delury; densities suit diversity and compare."
)
_LARGE_UNITS = ("ha", "hectare", "hectares", "km", "km2", "ac", "acre", "acres", "mi", "100m2")
SEXES = frozenset(("m", "f", "male", "female"))
YES = frozenset(
    [
        "1",
        "yes",
        "y",
        "true",
        "t",
        "with",
        "present",
        "blocked",
        "closed",
        "netted",
        "high",
        "x",
        "oui",
        "ja",
        "si",
        "sim",
    ]
)
NO = frozenset(
    [
        "0",
        "no",
        "n",
        "false",
        "f",
        "without",
        "absent",
        "none",
        "unblocked",
        "open",
        "low",
        "non",
        "não",
        "nao",
        "nein",
        "nej",
        "nei",
    ]
)


def is_error(text: str) -> bool:
    """What a spreadsheet shows for a formula that failed."""
    return bool(_ERROR_CELL.fullmatch(text))


def is_rounded_name(text: str) -> bool:
    """A long number, such as a PIT tag, of which a spreadsheet has kept only the first digits."""
    return bool(_ROUNDED.fullmatch(text))


def is_missing(text: str) -> bool:
    return text.lower() in _MISSING


def _value(text: str) -> float:
    """The number as written, with a lone point or comma as the decimal mark."""
    if is_missing(text):
        return np.nan
    text = _TRAILING_COMMENT.sub("", text).replace("\u2212", "-")
    if not _PLAIN.match(text):
        grouped = _GROUPED.match(text)
        if not grouped:
            return _UNREADABLE
        text = text.replace(grouped[1], "")
    value = float(text.replace(",", "."))
    return value + 0.0 if abs(value) < 1e100 else _UNREADABLE


def distinct_numbers(column: Column) -> Floats:
    """One for each distinct text: NaN where it is missing, and -inf where it is no number."""
    if re.fullmatch(r"(?:(?:[0-9]{1,30}+(?:\.[0-9]*+)?+)?+\0)*+", "\0".join(column.texts) + "\0"):
        return np.where(column.texts == "", "nan", column.texts).astype(float)
    return np.array([_value(text) for text in column.texts], float)


def cell_numbers(column: Column) -> Floats:
    """As `distinct_numbers`, for each row."""
    return distinct_numbers(column)[column.codes]


def is_numeric(column: Column, share: float = 1.0) -> bool:
    """Whether at least this share of the filled cells are numbers, judged on the first texts."""
    sample = column if len(column.texts) < 2000 else column.take(np.arange(2000))
    values = cell_numbers(sample)
    return bool(np.isfinite(values).sum() >= share * (~np.isnan(values)).sum())


def _marks_used(columns: Sequence[Column]) -> dict[str, str]:
    """What the unmistakable cells say that a point and a comma are: "decimal" or "thousands"."""
    together = "\0" + "\0".join(text for column in columns for text in column.texts) + "\0"
    used = {}
    for mark, other in (".,", ",."):
        sign = re.escape(mark)
        decimal = rf"{sign}(?:[0-9]{{1,2}}|[0-9]{{4,}})\0|\0(?:0|[0-9]{{4,}}){sign}[0-9]+\0"
        if re.search(decimal, together):
            used[mark] = "decimal"
            used.setdefault(other, "thousands")
        elif re.search(rf"{sign}[0-9]{{3}}[.,][0-9]", together):
            used[mark] = "thousands"
    return used


def _doubtful(column: Column, mark: str) -> Bools:
    """The distinct texts in which this mark could be decimal or could set off thousands."""
    if mark not in "".join(column.texts):
        return np.zeros(len(column.texts), bool)
    return np.array([mark in text and bool(_EITHER.match(text)) for text in column.texts], bool)


def _reject_doubtful(sheet: Sheet, header: str, doubtful: Bools) -> None:
    sheet.reject_cells(
        doubtful[sheet.columns[header].codes],
        header,
        "could have decimals or a thousands separator",
        "Write thousands with no separator, and decimals with more or fewer than three places.",
    )


def _warn_of_nines(sheet: Sheet, headers: Sequence[str], values: Floats) -> None:
    """999 far above all else is an old code for no value. `values` has a column to a header."""
    top = np.fmax.reduce(values, axis=None, initial=0)
    if top in _NINES and 0 < _FAR_ABOVE * values[values < top].max(initial=0) < top:
        found = (values == top) & ~sheet.unwanted[:, None]
        if found.any():
            notes.warn(
                f"{sheet.place(found.any(axis=1))}: {top:.0f} under"
                f" {quoted(np.array(headers)[found.any(axis=0)], 3)} was read as a number. If it"
                f" stands for none on record, give --missing {top:.0f}."
            )


def _offer_for(columns: Sequence[Column]) -> Callable[[], str]:
    """The offer of --missing, worked out only once a cell is bad."""
    bad = (text for one in columns for text in one.texts[distinct_numbers(one) < 0])
    return cache(lambda: offer_missing(bad))


def read_counts(sheet: Sheet, headers: Sequence[str], most: float = MAX_CATCH) -> Floats:
    """Whole numbers, one column a header; NaN where the cell is empty."""
    columns = [sheet.columns[header] for header in headers]
    counts = np.empty((len(sheet), len(headers)), order="F")
    used, offer = None, _offer_for(columns)
    for at, (header, column) in enumerate(zip(headers, columns, strict=True)):
        values = distinct_numbers(column)
        for mark in ".," if sheet.separator else ",":
            if not (doubtful := _doubtful(column, mark)).any():
                continue
            used = _marks_used(columns) if used is None else used
            whole_either_way = doubtful & (np.floor(values) == values)
            if used.get(mark) == "decimal":
                continue
            if mark not in used and (doubtful == whole_either_way).all():
                _reject_doubtful(sheet, header, doubtful)
                continue
            values[doubtful] = np.round(values[doubtful] * 1000)
            say = notes.warn if (mark, sheet.separator) == (".", ",") else notes.note
            say(
                f"{sheet.name}, column {quote(header)}: {quote(mark)} was read as a thousands "
                f"separator in {quoted(column.texts[doubtful], 3)}."
            )
        faults = {
            "is not a count": values == _UNREADABLE,
            "is negative": (values < 0) & (values != _UNREADABLE),
            "is not a whole number": (values > 0) & (values != np.floor(values)),
        }
        remedy = "Write a whole number, 0 or more, or leave the cell empty if there was no count."
        for fault, bad in faults.items():
            if bad.any():
                more = _FRACTIONS if fault.endswith("whole number") else offer()
                is_a_list = len(headers) == 1  # whose sample has other rows than that of "bulk"
                if is_a_list and values[bad][0] == _UNREADABLE and bad.sum() <= MOST_OFFERED:
                    more += offer_to_leave_out(header, column.texts[bad])
                sheet.reject_cells(bad[column.codes], header, fault, remedy + more)
        if (values > most).any():
            over = (values > most)[column.codes]
            sheet.reject_cells(over, header, f"is over the limit of {most:,.0f}", "Check the cell.")
        if any(dash in column.texts for dash in _DASHES):
            notes.note(f"{sheet.name}: a dash was read as an empty cell, not as a zero.")
        counts[:, at] = np.where(values < 0, np.nan, values)[column.codes]
    _warn_of_nines(sheet, headers, counts)
    return counts


def read_count(sheet: Sheet, header: str, most: float = MAX_CATCH) -> Floats:
    return read_counts(sheet, [header], most)[:, 0]


def read_amounts(sheet: Sheet, headers: Sequence[str], fractions: bool) -> Floats:
    """Counts; or densities or weights, where `fractions` make sense and a cell plainly is one."""

    def is_fraction(text: str) -> bool:
        is_decimal = not _EITHER.match(text) or (sheet.separator in ("", ",") and "," not in text)
        return is_decimal and _value(text) > 0 and _value(text) % 1 > 0

    empty_codes(sheet, headers, "count")
    zero_the_words(sheet, headers)
    add_up_cells(sheet, headers)
    columns = [sheet.columns[header] for header in headers] if fractions else []
    if not any(is_fraction(text) for column in columns for text in column.texts):
        return read_counts(sheet, headers)
    marks, offer = _marks_used(columns), _offer_for(columns)
    amounts = np.column_stack(
        [read_measure(sheet, one, marks=marks, offer=offer) for one in headers]
    )
    for header, column in zip(headers, amounts.T, strict=True):
        over = f"is over the limit of {MAX_CATCH:,}"
        sheet.reject_cells(column > MAX_CATCH, header, over, "Check the cell.")
    return np.where(amounts < 0, np.nan, amounts)


def as_answer(text: str) -> str:
    """The form in which a cell is compared with YES and NO."""
    return text.lower().removesuffix(".0")


def read_yes_no(
    sheet: Sheet, header: str, yes: frozenset[str] = YES, no: frozenset[str] = NO
) -> Floats:
    column = sheet.columns[header].map(as_answer)
    is_yes, is_no, blank = (
        column.where(test) for test in (yes.__contains__, no.__contains__, is_missing)
    )
    remedy = "Write yes or no, 1 or 0."
    bad = ~(is_yes | is_no | blank)
    if 0 < len(strays := sheet.columns[header].take(bad).texts) < 3 and not bad.all():
        remedy += offer_to_leave_out(header, strays)
    sheet.reject_cells(bad, header, "is neither yes nor no", remedy)
    return np.where(blank, np.nan, is_yes)


def unit_size(sheet: Sheet, header: str, role: str, stated: str = "") -> float:
    """The header's unit, or that `stated` by part of it, in the unit that dplete works in."""
    unit = stated or meaning(header).unit
    if role not in UNITS or not unit:
        return 1.0
    usual, allowed = UNITS[role]
    if unit not in allowed:
        raise sheet.unclear(
            f"the unit in {quote(header)} is not one that dplete knows for {role}.",
            f"Convert the column to {usual} and say so in its header, "
            f"or leave it unused with --column {role}=",
        )
    return allowed[unit]


def _is_large(sheet: Sheet, header: str, role: str) -> bool:
    """No one fishes 1.200 square metres of stream, or measures them so finely."""
    is_of_site = role in ("area", "reach-length") and meaning(header).unit not in _LARGE_UNITS
    return is_of_site and _marks_used(list(sheet.columns.values())).get(",") != "decimal"


def read_measure(
    sheet: Sheet,
    header: str,
    role: str = "",
    signed: bool = False,
    marks: dict[str, str] | None = None,
    offer: Callable[[], str] | None = None,
) -> Floats:
    """Real numbers, in dplete's unit for the role; NaN where the cell is empty.

    40% is 40, or 0.4 in the role "share". `marks`, and the `offer` of --missing, are those of the
    columns read along with it.
    """
    column = sheet.columns[header]
    values = distinct_numbers(column)
    if "%" in "".join(column.texts):
        for at, text in enumerate(column.texts):
            if PER_CENT.search(text):
                values[at] = _value(PER_CENT.sub("", text)) / (100 if role == "share" else 1)
    usual_decimal = "," if sheet.separator == ";" else "."
    for mark in ".,":
        # A point among commas or typed cells is surely decimal; so is a comma among semicolons.
        if mark == "." and sheet.separator in ("", ","):
            continue
        if (doubtful := _doubtful(column, mark)).any():
            use = _marks_used([column]).get(mark, "decimal" if mark == usual_decimal else None)
            is_settled = marks is not None and marks.get(mark) == "thousands"
            if use is None and mark == "," and (is_settled or _is_large(sheet, header, role)):
                use = "thousands"
                notes.note(
                    f'{sheet.name}, column {quote(header)}: "," was read as a thousands separator'
                    f" in {quoted(column.texts[doubtful], 3)}."
                )
            if use is None:
                _reject_doubtful(sheet, header, doubtful)
            elif use == "thousands":
                values[doubtful] = np.round(values[doubtful] * 1000)
    unreadable = values == _UNREADABLE
    remedy = "Write a plain number, with any unit in the header, or leave the cell empty."
    if role in ("length", "weight"):
        remedy += f" To do without the column, give --column {role}=."
    if len(bad := column.texts[unreadable if signed else values < 0]):
        remedy += offer_missing(bad) if offer is None else offer()
    sheet.reject_cells(unreadable[column.codes], header, "is not a number", remedy)
    if not signed:
        sheet.reject_cells(
            ((values < 0) & ~unreadable)[column.codes], header, "is negative", remedy
        )
    if (
        not unreadable.any()
        and not sheet.problems
        and ("," in "".join(column.texts) or usual_decimal == ",")
    ):
        # The column may be written out again, and must then read the same among commas.
        sheet.columns[header] = column.renamed(
            [f"{value:.15g}".replace("nan", "") for value in values]
        )
    measures = np.where(unreadable, np.nan, values)[column.codes]
    if role in UNITS:
        _warn_of_nines(sheet, [header], measures[:, None])
    return measures * unit_size(sheet, header, role)


def pass_number(text: str) -> float:
    """1, P1, Depletion Pass 2, 2 of 3, 2nd, second, two or II; or a marking and a recapture run."""
    value = _value(text)
    if value != _UNREADABLE or not text.split():
        return value
    if (part := ONE_OF.search(text)) and int(part[1]) <= int(part[2]):
        text = text[: part.end(1)]
    if _TWO_PASSES.fullmatch(text):
        return _UNREADABLE
    for spelt in (_ROMAN, CARDINALS):
        if (last := text.lower().split()[-1]) in spelt:
            return spelt.index(last) + 1
    if (numbered := pass_header(text)) is not None:
        is_pass = numbered.says_pass or not numbered.family or len(numbered.family) == 1
        return numbered.number if is_pass and not re.match(r"[-\u2212]", text) else _UNREADABLE
    said = meaning(text[:40])
    if said.only("marked recaptured pass event sample") and said.has("marked") != said.has(
        "recaptured"
    ):
        return 1 if said.has("marked") else 2
    return _UNREADABLE


def _numbers_after_one_word(column: Column, values: Floats) -> Floats:
    """Whatever word stands beside 1, 2, 3 in every cell, as in "Lap 2", it only says pass."""
    unread = np.flatnonzero(values == _UNREADABLE)[: MAX_PASSES + 1]
    found = [pass_header(text) for text in column.texts[unread]]
    words, numbers = {one and one.family for one in found}, [one.number for one in found if one]
    if len(words) == 1 and sorted(numbers) == list(range(1, max(len(unread), 2) + 1)):
        values[unread] = numbers
    return values


def read_pass_numbers(sheet: Sheet, header: str) -> Floats:
    """NaN where the cell is empty, and 0 where it names no pass of the series."""
    column = sheet.columns[header]
    values = np.array([pass_number(text) for text in column.texts], float)
    letters = ["" if is_missing(text) else text.upper() for text in column.texts]
    if len(used := tuple(sorted(set(letters) - {""}))) > 1 and used == LETTERS[: len(used)]:
        notes.note(f"{sheet.name}, column {quote(header)}: A was read as pass 1, and B as pass 2.")
        values = np.array([used.index(one) + 1 if one in used else np.nan for one in letters])
    if not (values > 0).any():
        values = _numbers_after_one_word(column, values)
    # Beside "Depletion Pass 1", a "Spot Shock" is another kind of fishing; beside "1", a slip.
    is_worded = np.array([not _PLAIN.match(text) and len(text) > 4 for text in column.texts], bool)
    if is_worded[values > 0].all() and (values > 0).any():
        values[(values == _UNREADABLE) & is_worded] = 0
    # Nor is a word that stands on many rows a slip: "extra".
    is_usual = np.bincount(column.codes, minlength=len(values)) >= _MANY_ROWS
    is_word = np.array([len(text) > 3 and text[:4].isalpha() for text in column.texts], bool)
    if (values[column.codes] > 0).mean() > 0.5:
        values[(values == _UNREADABLE) & is_word & is_usual] = 0
    bad = (values < 0) | (np.floor(values) < values)
    remedy = "Number the passes 1, 2, 3 and so on."
    if 0 < bad.sum() < 3 and (values > 0).any():
        remedy += offer_to_leave_out(header, column.texts[bad])
    elif bad.any() and 0 < len(good := column.texts[(values > 0) & ~bad]) <= _MOST_PASSES_LISTED:
        remedy += f" Or keep only the others, with {only_rows(header, good)}."
    sheet.reject_cells(bad[column.codes], header, "is not a pass number", remedy)
    over = (values > MAX_PASSES)[column.codes]
    sheet.reject_cells(over, header, f"is over the limit of {MAX_PASSES} passes", remedy)
    return np.where(bad | (values > MAX_PASSES), np.nan, values)[column.codes]
