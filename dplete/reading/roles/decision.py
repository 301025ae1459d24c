"""Decides which columns of a sheet take which role: first --column, then the headers."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence

import numpy as np

from dplete.core import notes
from dplete.core.options.kinds import split_at_commas
from dplete.core.options.reading import ROW_NUMBER, ReadOptions
from dplete.core.phrases import quote, quoted
from dplete.core.roles import Labels, all_headers
from dplete.reading.cells import Column
from dplete.reading.roles.headers import meaning
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.numbers import is_numeric
from dplete.stats.numerics.arrays import distinct_rows

LABEL_ROLES = ("station", "gear", "species", "group", "stratum", "family", "by")
_COMBINED = ("station", "period", "group")  # roles that all their columns take together


def is_one_with(sheet: Sheet, first: Sequence[str], second: Sequence[str]) -> bool:
    """Whether the first columns settle the second."""

    def groups(headers: Sequence[str]) -> int:
        codes = [sheet.columns[header].codes for header in headers]
        return len(distinct_rows([np.zeros(len(sheet), int), *codes])[0])

    return groups(first) == groups([*first, *second])


class Roles:
    """The columns of one sheet, by role."""

    def __init__(self, sheet: Sheet, options: ReadOptions, lenient: bool = False) -> None:
        """`lenient` lets --column name headers that only the other files have."""
        self.sheet = sheet
        self.given: dict[str, list[str]] = {}
        self.absent: set[str] = set()
        self.lists_passes = False  # it names no species, beside files that do
        self.deferred: set[str] = set()  # headers whose --where waits until series are formed
        for role, text in options.column:
            for wanted in (
                [text] if sheet.look_up(text) is not None and text else split_at_commas(text)
            ):
                self._give(role, wanted, lenient)
            if not text:
                self.given[role] = []
        self._taken = set(all_headers(self.given))
        self._suggested: dict[str, list[str]] = defaultdict(list)
        for header, column in sheet.columns.items():
            role = meaning(header).role or ""
            if role == "area" and not is_numeric(column, 0.5):
                role = "station"  # "North", "South"
            if role and header not in self._taken:
                self._suggested[role].append(header)

    def _give(self, role: str, wanted: str, lenient: bool) -> None:
        sheet = self.sheet
        header = sheet.look_up(wanted)
        if wanted == ROW_NUMBER and header is None:
            header = "row" if "row" not in sheet.columns else "row number"
            numbers = Column.of_numbers(np.arange(1, len(sheet) + 1))
            sheet.columns = {header: numbers, **sheet.columns}
        if header is not None:
            self.given.setdefault(role, []).append(header)
        elif lenient:
            self.absent.add(wanted)
        else:
            raise no_such_column(sheet, wanted, "--column")

    def candidates(self, role: str) -> list[str]:
        """Every column that could take the role, the likeliest first."""
        if role in self.given:
            return list(self.given[role])
        found = [header for header in self._suggested.get(role, ()) if header not in self._taken]
        return (
            found if role in _COMBINED else sorted(found, key=lambda header: meaning(header).rank)
        )

    def one(self, role: str) -> str | None:
        """The one column for a role. Two equally likely columns that differ are an error."""
        found = self.candidates(role)
        if len(found) > 1 and role not in self.given:
            found = [header for header in found if not self.sheet.columns[header].equals("").all()]
            found = [header for header in found if meaning(header).rank == meaning(found[0]).rank]
        if len(found) > 1 and not self._agree(role, found):
            raise self.sheet.unclear(
                f"{quoted(found)} could each be the {role}.",
                f"Choose one, as in --column {quote(f'{role}={found[0]}')}.",
            )
        return found[0] if found else None

    def _agree(self, role: str, headers: list[str]) -> bool:
        if role in (*LABEL_ROLES, "date"):
            return is_one_with(self.sheet, headers[:1], headers[1:])
        units = {meaning(header).unit for header in headers}
        if len(units) == len(headers) and not any(re.match("column|$", unit) for unit in units):
            return True  # one measure, in several units
        first, *others = (self.sheet.columns[header] for header in headers)
        return all((first.texts[first.codes] == other.texts[other.codes]).all() for other in others)

    def need(self, role: str) -> str:
        header = self.one(role)
        if header is None:
            raise self.sheet.unclear(
                f"no column gives the {role}.", f"Name it with --column {role}=HEADER."
            )
        return header

    def reserve(self, headers: Collection[str]) -> None:
        """Keeps these columns from every role that is not yet settled."""
        self._taken.update(headers)

    def move(self, header: str, role: str) -> None:
        self.given[role] = [*self.candidates(role), header]
        self._taken.add(header)

    def labels(self) -> dict[str, list[str]]:
        """The columns that tell one series from another."""
        found = {
            "station": self._station(),
            "species": self._species(),
            "group": self.candidates("group"),
        }
        for role in ("gear", "stratum", "family"):
            header = self.one(role)
            found[role] = [] if header is None else [header]
        found["species names"] = [
            header
            for header in self._suggested.get("species", ())
            if found["species"]
            and header not in {*found["species"], *self._taken}
            and is_one_with(self.sheet, found["species"], [header])
        ]
        if "station" not in self.given:
            found["station"] = [
                name for name in found["station"] if not self._numbers_the_rows(name, found)
            ]
            # Unit 1 among the pools is not unit 1 among the riffles
            found["station"] += found["stratum"] if found["station"] else []
        return found

    def _numbers_the_rows(self, header: str, found: Labels) -> bool:
        """A sample number that is new for every species of a station does not name the station."""
        sheet = self.sheet
        others = [name for name in found["station"] if name != header]
        if meaning(header)[:2] != ("station", 1) or len(sheet.columns[header].texts) < len(sheet):
            return False
        series = [*others, *found["species"], *found["group"], *found["gear"]]
        if (
            not others
            or is_one_with(sheet, others, [header])
            or not is_one_with(sheet, series, [header])
        ):
            return False
        notes.note(
            f"{sheet.name}: {quote(header)} is new on every row, so it is not part of the station."
        )
        return True

    def _species(self) -> list[str]:
        if "species" in self.given:
            return list(self.given["species"])
        species, genus = self.one("species"), self.one("genus")
        if species is None:
            return [] if genus is None else [genus]
        shares_epithet = genus is not None and not is_one_with(self.sheet, [species], [genus])
        return [genus, species] if genus is not None and shares_epithet else [species]

    def _station(self) -> list[str]:
        if "station" in self.given:
            return list(self.given["station"])
        found = {*self.candidates("station"), *self.candidates("period"), *self.dates()}
        return [header for header in self.sheet.columns if header in found]

    def dates(self) -> list[str]:
        return self.candidates("date")[:1]


def no_such_column(sheet: Sheet, wanted: str, option: str) -> Exception:
    return sheet.unclear(
        f"there is no column {quote(wanted)}, which {option} names.", "Check its spelling."
    )
