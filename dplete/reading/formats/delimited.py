"""Splits text into cells: finds the separator, and keeps every cell exactly as typed."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence

import numpy as np
import pandas as pd

from dplete.core.errors import DataError
from dplete.core.limits import MAX_CELLS
from dplete.reading.cells import Column, Grid
from dplete.stats.numerics.arrays import Ints

HeaderScore = Callable[[Sequence[str]], int]

_SEPARATORS = "\t;|,"
_MAX_COLUMNS = 100_000
_LARGE, _FEW_COLUMNS, _TRIAL_ROWS = 1_000_000, 60, 10_000  # bytes, columns, rows
_DECLARED = re.compile(r'\A"?sep=([\t;,|:^~ ])"?[,; \t]*$', re.IGNORECASE | re.MULTILINE)
_COMMENT_WITH_QUOTE = r'^#(?![0-9,;|\t])[^"\n]*".*$'
_LONG_GAP = 200  # characters of nothing but line ends and separators
_WIDE_GAP = re.compile(r"[ \t]{2,}|\t")
_QUOTED_OR_GAP = re.compile(r'("[^"\n]*")|[ \t]+')
_COMMENT = re.compile(r"(?:^|(?<=[ \t]))#(?![0-9]).*$", re.MULTILINE)
_COMMENTED_HEADER = re.compile(r"(?:#.*\n){0,100}#(.*)\n([^#\n].*)")


def _sample(text: str) -> list[str]:
    lines = (
        line.strip(" ")
        for line in re.split("\n+", text.lstrip("\n")[:2_000_000], maxsplit=300)[:300]
    )
    return [line[:100_000] for line in lines if line.strip() and not line.startswith("# ")]


def _merit(rows: list[list[str]], score: HeaderScore) -> tuple[int, float]:
    """How many headers a way of splitting reveals, and how evenly it cuts the lines."""
    split = [row for row in rows if len(row) > 1]
    if not split:
        return 0, 0.0
    usual = Counter(map(len, split)).most_common(1)[0][1]
    return max(map(score, split[:40])), usual / len(rows)


def _separator(text: str, score: HeaderScore) -> str:
    lines = _sample(text)
    merits = {
        separator: _merit(
            [
                next(csv.reader([line], delimiter=separator, skipinitialspace=True))
                for line in lines
            ],
            score,
        )
        for separator in _SEPARATORS
    }
    if any(known and even > 0.9 for known, even in merits.values()):  # "Site | Lieu" is one header
        merits = {
            one: its for one, its in merits.items() if round(its[1] * len(lines)) > 1
        } or merits
    best = max(merits, key=lambda separator: merits[separator])
    if merits[best][0]:
        return best
    blanks = _merit([_WIDE_GAP.split(line) for line in lines], score)
    blanks = max(blanks, _merit([line.split() for line in lines], score))
    has_one_word_each = not any(" " in line for line in lines[1:])
    if lines and score(lines[:1]) and (blanks[0] < 2 or has_one_word_each):
        return "\t"  # a single column
    if merits[best][1] > max(blanks[1], 0.9) and len(lines) > 1:
        return best  # the known words are parts of names: "Reef piscivores"
    if blanks[0] > 1 or (merits[best][1] < 0.5 and blanks[1] > 0.5):
        return " "
    return best


def _with_header_out_of_comment(text: str, score: HeaderScore) -> str:
    """The last of the opening comments may name the columns."""
    found = _COMMENTED_HEADER.match(text)
    if found is None:
        return text
    titles, cells = found[1].split(), found[2].split()
    if len(titles) != len(cells) or score(titles) <= max(score(cells), 1):
        return text
    return text[: found.start(1) - 1] + " " + text[found.start(1) :]


def _aligned_to_tabs(text: str, name: str, score: HeaderScore) -> str:
    """Blanks as separators. An empty cell leaves no trace, so uneven rows are read by position."""
    text = _with_header_out_of_comment(text, score)
    lines = pd.Series(_COMMENT.sub("", text.rstrip()).expandtabs().split("\n"), dtype=object)
    by_words = lines.head(100).map(lambda line: score(line.split()))
    by_gaps = lines.head(100).map(lambda line: score(_WIDE_GAP.split(line.strip())))
    header = int(np.maximum(by_words, by_gaps).argmax())
    body = lines[header:].str.strip()
    is_row = body != ""
    at_gaps = body.str.replace(_WIDE_GAP, "\t", regex=True)
    at_words = body.str.replace(_QUOTED_OR_GAP, lambda found: found[1] or "\t", regex=True)
    is_by_words = by_words[header] > by_gaps[header] or not re.search(r"[^\W\d]", body[header])
    titles = at_words if is_by_words or "\t" not in at_gaps[header] else at_gaps
    wanted = titles[header].count("\t")
    has_row_names = (body.str.startswith('"') & (at_words.str.count("\t") == wanted + 1))[is_row]
    if len(has_row_names) > 1 and has_row_names.iloc[1:].all():  # as R's write.table leaves them
        return "\n".join([*lines[:header], '""\t' + at_words[header], *at_words.iloc[1:]])
    is_aligned = (at_gaps != body).any()  # single blanks line up only by chance
    for tabbed in (at_gaps, _by_position(lines[header:]) if is_aligned else None, at_words):
        if tabbed is not None and not (uneven := is_row & (tabbed.str.count("\t") != wanted)).any():
            return "\n".join([*lines[:header], *tabbed])
    raise DataError(
        "the values here do not line up with the headers.",
        "Save the file as CSV; or write NA in empty cells and put quotes round names with spaces.",
        file=name,
        line=header + int(uneven.argmax()) + 1,
    )


def _by_position(lines: pd.Series) -> pd.Series | None:
    """Cuts at the columns that are blank on every line; None unless each piece has a header."""
    if not 0 < len(lines) * lines.str.len().max() <= MAX_CELLS:
        return None
    characters = np.array(lines.tolist()).view(np.uint32).reshape(len(lines), -1).copy()
    inked = characters > ord(" ")
    used = np.any(inked, axis=0)
    starts = np.flatnonzero(used & ~np.r_[False, used[:-1]])
    if len(starts) < 2:
        return None
    headed = np.add.reduceat(inked[0], starts) > 0
    # A piece with no header, one blank on from the last, is the rest of a name with a space in it.
    if not headed[0] or not used[starts[~headed] - 2].all():
        return None
    characters[:, starts[headed][1:] - 1] = ord("\t")
    characters[characters == 0] = ord(" ")
    return pd.Series(characters.view(f"U{characters.shape[1]}").ravel(), lines.index, dtype=object)


def _count_per_line(data: bytes, character: str) -> Ints:
    others = bytes(set(range(256)) - {ord(character), ord("\n")})
    ends = np.flatnonzero(np.frombuffer(data.translate(None, others), np.uint8) == ord("\n"))
    return np.diff(ends, prepend=-1) - 1


def _without_long_gaps(text: str, separator: str) -> tuple[str, list[tuple[int, int]]]:
    """Each long run of empty lines as one; and for each, its line and the lines taken out."""
    if "\n\n" not in text and f"\n{separator}" not in text and "\n " not in text:
        return text, []
    pieces, gaps, start, line = [], [], 0, 0
    for run in re.finditer(rf"\n[\n {re.escape(separator)}]{{{_LONG_GAP},}}", text):
        end = text.rfind("\n", run.start(), run.end())
        if (taken := text.count("\n", run.start() + 1, end)) > 0:
            pieces.append(text[start : run.start() + 1])
            line += pieces[-1].count("\n")
            gaps.append((line + 1, taken))
            start = end
    return "".join([*pieces, text[start:]]), gaps


def _without_plain_quotes(data: bytes, separator: str) -> bytes | None:
    """With quoted cells emptied; None unless every opening quote starts a cell or is doubled."""
    values = np.frombuffer(data, np.uint8)
    is_quote = values == ord('"')
    quotes = np.flatnonzero(is_quote)
    before = values[quotes[::2] - 1]  # for the first byte, the last: a line end
    if len(quotes) % 2 or not np.isin(before, list(f'{separator}\n"'.encode())).all():
        return None
    return values[~np.logical_xor.accumulate(is_quote)].tobytes()


def _parsed(data: bytes, separator: str, width: int, is_even: bool) -> list[Column]:
    # A full-width first line stops pandas from guessing at the shape.
    data = b"x" + separator.encode() * (width - 1) + b"\n" + data

    def read(kinds: dict[Hashable, str] | str, rows: int | None = None) -> pd.DataFrame:
        return pd.read_csv(
            io.BytesIO(data),
            sep=separator,
            header=None,
            names=range(width),
            index_col=False,
            dtype=kinds,
            nrows=rows,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            low_memory=is_even,
        )

    if len(data) < _LARGE or width > _FEW_COLUMNS:
        return [Column.of(cells.to_numpy()[1:]) for _, cells in read("object").items()]
    # The parser makes categories fast where values repeat, and slowly where they do not.
    repeats = read("object", _TRIAL_ROWS).nunique() < _TRIAL_ROWS / 25
    columns = []
    for _, cells in read(
        {at: "category" if does else "object" for at, does in repeats.items()}
    ).items():
        if isinstance(cells.array, pd.Categorical):
            codes, used = pd.factorize(cells.array.codes[1:])
            columns.append(Column(codes, cells.array.categories.to_numpy(object)[used]))
        else:
            columns.append(Column.of(cells.to_numpy()[1:]))
    return columns


def split_cells(text: str, name: str, separator: str) -> Grid:
    text, gaps = _without_long_gaps(text, separator)

    def in_the_file(lines: Ints) -> Ints:
        places, taken = np.array([(0, 0), *gaps]).T
        return lines + taken.cumsum()[np.searchsorted(places, lines) - 1]

    data = (text if text.endswith("\n") else text + "\n").encode()
    bare = _without_plain_quotes(data, separator) if b'"' in data else data
    if bare is None:
        cell_start = rb"(?<![^%s\n]) *" % re.escape(separator.encode())
        bare = re.sub(cell_start + rb'"[^"]*+(?:""[^"]*+)*+"', b"q", data)
        if b'"' in bare and (unclosed := re.search(cell_start + b'"', bare)):
            raise DataError(
                "a quotation mark opens a cell and is never closed.",
                "Close it or take it out.",
                file=name,
                line=int(
                    in_the_file(
                        np.array(data.count(b"\n") - bare.count(b"\n", unclosed.start()) + 1)
                    )
                ),
            )
    widths = _count_per_line(bare, separator) + 1
    width = int(widths.max())
    if width > _MAX_COLUMNS or width * len(widths) > len(data) + MAX_CELLS:
        raise DataError(
            f"this line has {width:,} cells, far more than a table can have.",
            "Check that the file is a table with one row to a line.",
            file=name,
            line=int(in_the_file(np.array(widths.argmax() + 1))),
        )
    columns = _parsed(data, separator, width, is_even=bool((widths == width).all()))
    lines = np.arange(1, len(widths) + 1)
    if len(widths) < data.count(b"\n"):  # some quoted cells run over several lines
        for column in columns:
            breaks = np.array([cell.count("\n") for cell in column.texts])[column.codes]
            lines[1:] += breaks.cumsum()[:-1]
    return Grid(
        name,
        [column.tidied() for column in columns],
        in_the_file(lines) if gaps else lines,
        widths,
        separator,
    )


def _without_quotes_in_comments(text: str, separator: str) -> str:
    """A "#" that starts a line within a quoted cell starts no comment."""
    cell = rf'(?<![^{re.escape(separator)}\n]) *"[^"]*+(?:""[^"]*+)*+"'
    either = re.compile(f"({cell})|{_COMMENT_WITH_QUOTE}", re.MULTILINE)
    return either.sub(lambda found: found[1] or found[0].replace('"', ""), text)


def text_grid(text: str, name: str, score: HeaderScore) -> Grid:
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text, score)
    if separator == " ":
        separator, text = "\t", _aligned_to_tabs(text, name, score)
    elif '"' in text and re.search(_COMMENT_WITH_QUOTE, text, re.MULTILINE):
        text = _without_quotes_in_comments(text, separator)
    return split_cells(text, name, separator)
