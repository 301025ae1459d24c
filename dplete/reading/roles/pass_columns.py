"""Finds the catch columns of a wide sheet: `c1, c2`, `first, second`, `coho1, coho2, cutt1`."""

import re
from collections import defaultdict

import numpy as np

from dplete.core import notes
from dplete.core.limits import MAX_PASSES
from dplete.core.phrases import listed, quote, quoted
from dplete.core.roles import all_headers
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.headers import PASS_WORD, is_total, meaning, pass_header, squashed
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.numbers import is_missing, is_numeric

Family = dict[int, list[str]]  # pass number -> headers

# Numbered columns that are not catches.
_OTHER_MEASURES = re.compile(
    r".*(?:time|sec|secs|seconds|minutes|duration|temp|temperature|depth|volts?|voltage|amps?|biomass"
    r"|frequency|cycle|changed|notes?|comments?|crew|length|weight|width|column|pooled|unnamed)|[qsvxy]|otu"
)
_SEPARATOR_IN_CELL = re.compile(
    r"\s*[,;/|]\s*|(?<=[^\s,;/|-])\s*[-\u2013]\s+|(?<=[^\s,;/|-])[-\u2013]|\s+"
)


def _families(sheet: Sheet) -> dict[tuple[str, str], Family]:
    """Numbered columns, by what their headers say besides the number."""
    families: dict[tuple[str, str], Family] = defaultdict(lambda: defaultdict(list))
    spelling: dict[str, str] = {}
    for header in sheet.columns:
        repeated = re.sub(r" \(column [0-9]+\)$", "", header)
        if (numbered := pass_header(repeated)) and meaning(header).role != "group":
            name = spelling.setdefault(squashed(numbered.family), numbered.family)
            families[name, numbered.prefix][numbered.number].append(header)
    return families


def _in_order(sheet: Sheet, family: Family) -> list[str]:
    headers = [header for number in sorted(family) for header in family[number]]
    remedy = "Mend the headers, or list the passes in order with --column catches=HEADER,HEADER."
    if len(headers) > len(family):
        twice = next(same for same in family.values() if len(same) > 1)
        raise sheet.unclear(f"{quoted(twice)} name the same pass.", remedy)
    if sorted(family) != list(range(1, len(family) + 1)):
        raise sheet.unclear(
            f"the passes are numbered {listed(sorted(family))}, not 1, 2, 3 ...", remedy
        )
    return headers


def _refuse_too_many(sheet: Sheet, passes: int) -> None:
    if passes > MAX_PASSES:
        raise sheet.unclear(
            f"{passes:,} passes are over the limit of {MAX_PASSES}.", "Check the file."
        )


def _plain_passes(sheet: Sheet, families: dict[tuple[str, str], Family]) -> list[str]:
    """The columns whose headers say only "pass" or "catch", and a number."""
    plain = {prefix: family for (name, prefix), family in families.items() if prefix and not name}
    # In Pass1.M, Pass2.C, Pass3.R the tails differ, so they are remarks and not species.
    for (name, prefix), family in families.items():
        if name and len(family) == 1 and re.match(PASS_WORD, prefix) and _is_countable(name):
            plain[f"{prefix} {name}"] = family
    merged: Family = defaultdict(list)
    for family in plain.values():
        for number, headers in family.items():
            merged[number] += headers
    if any(len(headers) > 1 for headers in merged.values()):
        whole = [
            family for prefix, family in plain.items() if len(family) > 1 and " " not in prefix
        ]
        counts = [family for family in whole if not _has_decimals(sheet, family)]
        merged = (counts or whole)[0] if len(counts or whole) == 1 else merged
    if len(merged) == 1 and 1 not in merged:
        return []
    return _in_order(sheet, merged)


def _has_decimals(sheet: Sheet, family: Family) -> bool:
    texts = (text for same in family.values() for text in sheet.columns[same[0]].texts[:200])
    return any(re.match(r"0[.,]0*[1-9]", text) for text in texts)


def _is_countable(name: str) -> bool:
    is_unnamed_species = name.lower().endswith((" sp", " spp"))  # "Baetis sp. 1"
    return (
        not is_unnamed_species
        and not meaning(name).role
        and not _OTHER_MEASURES.fullmatch(squashed(name))
    )


def _split_cells(sheet: Sheet, header: str) -> list[str]:
    """Spreads "34, 13, 9" over columns c1, c2, c3, which take the cell's place."""
    column = sheet.columns[header]
    pieces = [
        (
            []
            if is_missing(text)
            else _SEPARATOR_IN_CELL.split(text.strip("()[]").strip(), MAX_PASSES + 1)
        )
        for text in column.texts
    ]
    is_date = column.where(re.compile(r"(?:19|20)[0-9]{2}-[01][0-9]-[0-3][0-9]\b").match)
    remedy = 'A spreadsheet may have changed it. Format the column as text, and write "34, 13, 9".'
    sheet.reject_cells(is_date, header, "looks like a date, not catches", remedy)
    passes = max(1, *map(len, pieces))
    _refuse_too_many(sheet, passes)
    names = [f"c{number + 1}" for number in range(passes)]
    names = [f"{header} {name}" if name in sheet.columns else name for name in names]
    padded = np.array([row + [""] * (passes - len(row)) for row in pieces], dtype=object)
    spread: dict[str, Column] = {}
    for title, cells in sheet.columns.items():
        parts = zip(names, map(column.renamed, padded.T), strict=True)
        spread.update(parts if title == header else {title: cells})
    sheet.columns = spread
    return names


def _holds_series(column: Column) -> bool:
    series = re.compile(r"[(\[]?[0-9]+(?:\s*[-\u2013;/| ]\s*[0-9]+|, [0-9]+|,[0-9]+,)")
    return not is_numeric(column) and any(map(series.match, column.texts[:2000]))


def catch_columns(roles: Roles, forced: bool, may_be_matrix: bool) -> dict[str, list[str]]:
    """Catch columns in pass order, by species; the species is "" where a column names it."""
    sheet = roles.sheet
    named = roles.given.get("catches", [])
    if len(named) > 1 or (named and not _holds_series(sheet.columns[named[0]])):
        _refuse_too_many(sheet, len(named))
        return {"": named}
    families = _families(sheet)
    found = {"": [] if named else _plain_passes(sheet, families)}
    if not found[""]:
        in_one_cell = [
            *roles.candidates("catches"),
            *roles.candidates("count"),
            *roles.candidates("passes"),
        ]
        for header in in_one_cell if roles.one("pass") is None else named:
            if _holds_series(sheet.columns[header]) or header in roles.candidates("catches"):
                return {"": _split_cells(sheet, header)}
        found = _other_families(roles, families, forced)
        if may_be_matrix and not forced and found and "" not in found:
            _refuse_doubtful_matrix(sheet, found)
    for headers in found.values():
        _refuse_too_many(sheet, len(headers))
    tails = [squashed(header)[-1:] for header in found.get("", [])[:3]]
    if tails == ["m", "c", "r"]:
        notes.warn(
            f"{sheet.name}: {quoted(found[''][:3])} may be marked, caught and recaptured, not"
            ' removal passes. Keep the removal rows with --where, and give the others to "dplete'
            ' recapture".'
        )
    return found


def _refuse_doubtful_matrix(sheet: Sheet, found: dict[str, list[str]]) -> None:
    """Numbered columns beside other columns of counts may just be numbered species."""
    numbered = all_headers(found)
    others = [
        header
        for header, column in sheet.columns.items()
        if header
        and header not in numbered
        and not is_total(header)
        and _is_countable(header.rstrip("0123456789 _"))
        and "".join(column.texts).isdigit()
    ]
    if others:
        raise sheet.unclear(
            f"{quoted(numbered, 3)} may be passes, or species in a matrix along with"
            f" {quoted(others, 3)}.",
            "Say which with --layout wide or --layout matrix.",
        )


def _other_families(
    roles: Roles, families: dict[tuple[str, str], Family], forced: bool
) -> dict[str, list[str]]:
    sheet = roles.sheet
    labels = roles.labels()
    runs = {
        name: family
        for (name, _), family in families.items()
        if len(family) > 1 and 1 in family and _is_countable(name)
    }
    if not runs or roles.one("pass") is not None:
        return {}
    if labels["species"] or "" in runs:
        # With only one kind of label, numbered columns may just as well be the other kind.
        if len(runs) == 1 and (forced or bool(labels["species"]) == bool(labels["station"])):
            return {"": _in_order(sheet, *runs.values())}
        return {}
    if len(runs) == 1 and not forced:
        name = next(iter(runs))
        notes.note(
            f"{sheet.name}: the columns {quote(name)} 1, 2 ... were read as passes. If not, use"
            " --layout matrix."
        )
    return {name: _in_order(sheet, family) for name, family in runs.items()}


def effort_columns(roles: Roles, passes: int) -> list[str]:
    """One effort column for each pass, where the sheet has them."""
    sheet, named = roles.sheet, roles.given.get("effort")
    if named is None:
        families = [
            family
            for (name, _), family in _families(sheet).items()
            if meaning(name).role == "effort"
        ]
        named = _in_order(sheet, families[0]) if families else []
        if not named and (one := roles.one("effort")) and _holds_series(sheet.columns[one]):
            raise sheet.unclear(
                f"{quote(one)} holds several efforts in a cell.", "Use columns effort1, effort2 ..."
            )
    if len(named) > 1 and len(named) != passes:
        raise sheet.unclear(
            f"there are {len(named)} effort columns for {passes} passes.",
            "Give one for each pass, or leave them unused with --column effort=",
        )
    return named if len(named) > 1 else []
