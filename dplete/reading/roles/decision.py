"""The columns of one sheet by role: those that --column gives, then those that words and values
agree on. Every choice leaves its reason, so that each column can be accounted for."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from itertools import dropwhile, groupby

import numpy as np

from dplete.core import notes
from dplete.core.errors import DataError
from dplete.core.options.reading import FILE_NAME, ROW_NUMBER, UNUSED, ReadOptions
from dplete.core.phrases import quote, quoted
from dplete.core.roles import Labels, all_headers
from dplete.reading.cells import Column
from dplete.reading.roles.bare_headers import bare_headers
from dplete.reading.roles.evidence import Evidence, Shape
from dplete.reading.roles.given import Span, by_role, listed_headers
from dplete.reading.roles.meanings import Meaning, meaning
from dplete.reading.roles.proposals import LIKELY, PLACES_AND_TIMES, PLAIN, proposals
from dplete.reading.roles.unit_columns import unit_columns
from dplete.reading.roles.words import DIGITS, UNKNOWN, squashed
from dplete.reading.sheets.filters import by_header
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.names import SPECIES_CODE, likeness
from dplete.reading.values.units import BODY_UNITS, UNITS

_LABELS = ("station", "sample", "habitat", "period", "group", "stratum", "gear", "family", "genus")
_OF_A_SITE = (
    *("station", "sample", "period", "date", "stratum", "gear", "passes", "area", "reach-length"),
    *("width", "effort", "population", "days", "block-nets", "cross_section", "velocity", "cobble"),
    *("wood", "high_turbidity", "turbidity"),
)
_A_ROUGH_COUNT = re.compile(r"(?:[<>≤≥~]=?|ca?\.?|about)? ?[0-9]+(?: ?- ?[0-9]+|\+|\?|'?s)?")
_A_WORDED_FIGURE = re.compile(r"[0-9]{1,3}(?: ?\([0-9]+\)| [^\W\d]{3,}\.?)")  # "20 (2)", "5 nets"
_A_FIGURE_OR_A_NAME = re.compile("x ?[0-9]{1,3}|[0-9]{1,3} ?(?:x|/ ?[0-9]+)")  # "x12", "9/10"
OF_A_NAME = f"{UNKNOWN} id code name"  # words by which a "number" may count nothing
_SOME = 0.2  # of the cells
_MOST_CODES = 2  # for yes, no and unknown
_A_NAMED_ROW = re.compile(
    "(?:sampl(?:e|ing)|survey|study|fish|named|monitoring)row(?:id|code|name|label|index|n[oru].*)?"
    "|row(?:code|name|label)"
)
A_LINE = re.compile(r"(?i)(?:line|row|ligne)[ ._]?(?:id|code|index|no|nr|num|number)?")
_LONGEST_ANIMAL = 10  # metres
_MOST_SPARE = 30  # columns
MOST_LABELS = 30  # columns tried
_ADDED_UP = ("count", "marked", "caught", "recaptured", "removed")
_YES_OR_NO = ("marked", "recaptured", "block-nets", "high_turbidity", "history", "tag", "occasion")


def exceeds_any_animal(shape: Shape, said: Meaning) -> bool:
    """A length of 80 m is that of the reach or the transect."""
    if said.unit in BODY_UNITS or shape.numeric <= 0.8:
        return False
    return bool(shape.numbers[0] * UNITS["reach-length"][1].get(said.unit, 0) >= _LONGEST_ANIMAL)


def _could_measure(shape: Shape) -> bool:
    return (
        shape.numeric > 0.8 and shape.size > 1 and shape.numbers[0] > 0 and not shape.is_numbering
    )


def holds_names(shape: Shape) -> bool:
    are_codes = shape.size > 2 and shape.share(SPECIES_CODE.fullmatch) == 1
    return are_codes or shape.likeness > 0.5


def may_stand_for_a_count(text: str) -> bool:
    """As a code such as "A12" does not."""
    return bool(_A_ROUGH_COUNT.fullmatch(text)) or not any(map(str.isdigit, text))


def _holds_worded_figures(shape: Shape, said: Meaning) -> bool:
    is_open = not (said.has(OF_A_NAME) or shape.is_mostly_new or shape.dated)
    among_numbers = (
        shape.numeric + shape.share(_A_FIGURE_OR_A_NAME.fullmatch) if shape.numeric else 0
    )
    return is_open and among_numbers + shape.share(_A_WORDED_FIGURE.fullmatch) > 0.8


def _fits(role: str, strength: float, shape: Shape, said: Meaning) -> bool:
    """Whether values of this shape can play the role.

    A header that says so plainly is believed, so that its bad cells are reported and not passed by.
    """
    is_plain, is_named = strength >= PLAIN, said.has("id code number name")
    if not shape.filled:
        is_label = role in ("station", "species") and not shape.is_blank  # one called NA
        return is_plain and (is_label or role in ("group", "gear", "stratum", "family"))
    if role == "station" and said.has("area"):  # "North", "South"
        return shape.is_text or is_named
    if role in ("genus", "family") and not (is_plain or shape.is_text):  # "Other genera"
        return False
    if role == "group" and said.has("stage") and len(said.parts) == 1 and shape.numeric == 1:
        return bool(shape.numbers[-1] <= _MOST_CODES)  # else "YOY" counts them
    if role == "group" and said.has(DIGITS) and shape.numeric == 1 and shape.numbers[-1] > 1:
        return shape.is_numbering and not shape.names_rows  # else "age 1" counts them
    if role in _LABELS:
        if is_plain or (shape.is_text and shape.is_yes_no):
            return is_plain
        if shape.is_text or shape.filled < 0.05:
            return shape.filled > 0.5 or role == "group"
        if role == "station" and strength >= LIKELY and len(said.parts) <= 2 and not said.unit:
            is_tenths = shape.numeric == shape.filled == 1 and shape.size <= shape.rows / 2
            if is_tenths and not said.is_guess and not shape.precise:  # pools 18.1 and 18.2
                return True
        return ((strength >= LIKELY and not said.is_guess) or is_named) and (
            not shape.has_fractions or role == "group"  # "12A" may stand among the numbers
        )
    match role:
        case "species":
            return (is_plain or shape.is_text or is_named) and (is_plain or not shape.is_yes_no)
        case "date":
            return shape.dated > 0.5 or (not said.has("time") and strength >= LIKELY)
        case "time":
            return shape.timed > 0.5
        case "pass":
            return shape.pass_like > 0 if is_plain else shape.counts_passes
        case "passes":
            return is_plain or (shape.whole == 1 and shape.numbers[-1] <= 30)
        case "length" if exceeds_any_animal(shape, said):
            return False
        case "area":
            return not shape.is_text and not is_named
        case "count" if shape.is_text and (shape.is_yes_no or holds_names(shape)):
            return False  # "Fish caught?"
        case "count" if shape.numeric > _SOME and shape.share(may_stand_for_a_count) > 0.8:
            return True  # ">100" or "many" is then reported
        case "count" | "effort" if strength >= LIKELY and _holds_worded_figures(shape, said):
            return True
        case _:
            return is_plain or shape.numeric > 0.8 or role in _YES_OR_NO


class Roles:
    def __init__(self, sheet: Sheet, options: ReadOptions, lenient: bool = False) -> None:
        """`lenient` lets --column name headers that only the other tables have."""
        self.sheet = sheet
        self.used: Labels = {}  # the columns that gave numbers
        self.labels: Labels = {}  # and those that tell series apart
        self.reasons: dict[str, str] = {}  # for what the header alone does not explain
        self.absent: set[str] = set()
        self.lists_passes = False  # it names no species, beside tables that do
        self.file_is_a_station = False
        self.row_index: dict[str, Column] = {}  # while it is out of the sheet
        self.other_dates: list[str] = []  # outside a station that was given
        self.by = [one for one in map(sheet.look_up, options.by) if one is not None]
        tests = by_header(options.where, sheet)
        self.choosers = {*tests, *self.by}
        # No analysis joins rows that differ in these, whatever role they get.
        self.apart = {
            *self.by,
            *(one for one in tests if [its.test for its in tests[one]] == ["="]),
        }
        self.species_head_columns = False  # so no column of labels names them
        self.given = by_role(sheet, list(self._spans(options, lenient)), self.by)
        self.columns = dict(sheet.columns)  # as they came, whatever a layout makes of them
        self._bare = bare_headers(list(self.columns), lambda one: Shape(self.columns[one]).is_text)
        self._taken = set(all_headers(self.given))
        self.units = unit_columns(sheet, self._taken)
        self.set_aside(self.units, "it holds units")
        self._evidence = Evidence(sheet)
        self._recast: dict[str, dict[str, float]] = {}

    def _spans(self, options: ReadOptions, lenient: bool) -> Iterator[Span]:
        for role, text in options.column:
            for wanted in listed_headers(self.sheet, text):
                if headers := self._look_up(role, wanted, lenient):
                    yield role, headers
            if not text:
                yield role, []

    def _look_up(self, role: str, wanted: str, lenient: bool) -> list[str]:
        sheet = self.sheet
        header = sheet.look_up(wanted)
        if wanted == ROW_NUMBER and header is None:
            header = self.number_the_rows()
        if wanted == FILE_NAME and header is None and role in ("station", UNUSED):
            self.file_is_a_station |= role == "station"
        elif wanted not in sheet.columns and (run := sheet.run_of(wanted)):
            return run
        elif header is not None:
            return [header]
        elif lenient:
            self.absent.add(wanted)
        else:
            raise no_such_column(sheet, wanted, "--column")
        return []

    def number_the_rows(self) -> str:
        sheet = self.sheet
        header = "row" if "row" not in sheet.columns else "row number"
        sheet.columns = {header: Column.of_numbers(np.arange(1, len(sheet) + 1)), **sheet.columns}
        sheet.row_numbers = header
        return header

    def draft(self) -> "Roles":
        """A copy on which to try a decision."""
        other = copy(self)
        for name in ("given", "used", "labels", "reasons", "_taken", "_recast"):
            setattr(other, name, copy(getattr(self, name)))
        return other

    def rewrite(self, columns: Mapping[str, Column]) -> None:
        """Puts these in the sheet, and gathers the evidence anew."""
        self.sheet = replace(self.sheet, columns={**self.sheet.columns, **columns})

    @property
    def evidence(self) -> Evidence:
        if self._evidence.sheet is not self.sheet:
            self._evidence = Evidence(self.sheet)
        return self._evidence

    @property
    def is_guided(self) -> bool:
        """Whether any role has been given. To leave a column unused says nothing of the rest."""
        return bool(self.given.keys() - {UNUSED})

    @property
    def needed(self) -> set[str]:
        """The columns that have a role so far, and have yet to be read."""
        given = {role: self.given[role] for role in self.given.keys() - {UNUSED}}
        used = {role: self.used[role] for role in self.used.keys() - {"filter"}}
        return set(all_headers(given, used, self.labels))

    @property
    def dates(self) -> list[str]:
        """Those that put the occasions or the days of a station in order."""
        return self.labels["date"] or self.other_dates

    def bare(self, header: str) -> str:
        return self._bare.get(header, header)

    def said(self, header: str) -> Meaning:
        return meaning(self.bare(header))

    def strength(self, header: str, role: str) -> float:
        """How strongly the header proposes the role."""
        found = self._recast.get(header) or proposals(self.bare(header))
        if role == "station" and not found and self._names_a_row_of_plots(header):
            return PLAIN
        if header in self.sheet.of_the_site:
            own = header.removeprefix("site ")
            if role == "station" and own != header and own in self.sheet.columns:
                return 0  # so named only because the catches have such a column too
            if (
                role == "reach-length"
                and "length" in found
                and not self.said(header).has("animal body")
            ):
                return found["length"]
            return found.get(role, 0) if role in _OF_A_SITE else 0
        return found.get(role, 0)

    def free(self) -> list[str]:
        return [header for header in self.sheet.columns if header not in self._taken]

    def from_the_corner(self) -> list[str]:
        """The headers, less any first ones that say the same on every row."""
        headers = list(self.sheet.columns)
        return list(dropwhile(lambda one: self.evidence[one].size == 1, headers)) or headers

    def _holds_for_runs_of_rows(self, header: str) -> bool:
        shape = self.evidence[header]
        return shape.size > 1 and 2 * self.evidence.changes([header])[0] < shape.rows

    def names_a_line(self, header: str) -> bool:
        """A "line" or "row" that holds for runs of rows is one of traps, or of plants."""
        return bool(A_LINE.fullmatch(self.bare(header))) and self._holds_for_runs_of_rows(header)

    def _names_a_row_of_plots(self, header: str) -> bool:
        is_worded = _A_NAMED_ROW.fullmatch(squashed(self.bare(header)))
        return bool(is_worded) and self._holds_for_runs_of_rows(header)

    def is_unknown(self, header: str) -> bool:
        """No word of the header says much, so only its values can tell what it is."""
        if self.names_a_line(header):
            return True
        said = self.said(header)
        if (said.aside and not said.is_guess) or header in self.sheet.of_the_site:
            return False
        if said.has("id") and self.evidence[header].holds_row_keys:
            return False
        if self.strength(header, "length") and said.has("size"):
            return False
        if said.only(f"{UNKNOWN} id code name digits creature stage") or said.is_guess:
            return True
        if said.has("id") and said.only("id number"):
            return True
        if said.has("stage") and said.only("stage number creature"):  # "n_fry"
            return True
        return said.has(UNKNOWN) and not proposals(self.bare(header))

    def headed_as(self, role: str) -> list[str]:
        """The columns that would have the role, if their values fitted it."""
        if role in self.given:
            return list(self.given[role])
        return [header for header in self.free() if self.strength(header, role) >= LIKELY]

    def candidates(self, role: str, least: float = LIKELY) -> list[str]:
        """The free columns whose header proposes the role and whose values fit, the best first."""
        if role in self.given:
            return list(self.given[role])
        found = {}
        for header in self.free():
            strength = self.strength(header, role)
            if not strength or strength < least:
                continue
            if role == "count" and header in self.by and strength < PLAIN:  # "N" may be nitrogen
                continue
            shape = self.evidence[header]
            counts_an_animal = strength < PLAIN and not shape.is_text and likeness(header) == 1
            if role in ("station", "species", "group", "sample") and counts_an_animal:
                continue
            if _fits(role, strength, shape, self.said(header)):
                found[header] = strength
            elif shape.filled:
                self.reasons.setdefault(
                    header, f"its header suggests the {role}, but {shape.describe()}"
                )
        return sorted(found, key=lambda header: -found[header])

    def places_and_times(self) -> list[str]:
        """The candidates for any part of the station."""
        return [header for role in PLACES_AND_TIMES for header in self.candidates(role)]

    def one(self, role: str, least: float = LIKELY) -> str | None:
        return self.best(role, self.candidates(role, least))

    def best(self, role: str, found: list[str]) -> str | None:
        """The first of these. A runner-up that is as likely, and differs, is a reason to ask."""
        if len(found) > 1 and role not in self.given:
            found = [header for header in found if self.evidence[header].filled] or found
            top = self.strength(found[0], role)
            found = [header for header in found if self.strength(header, role) == top]
            if role == "count":
                found = [header for header in found if self.evidence[header].whole == 1] or found
        if len(found) > 1 and not self._agree(role, found):
            remedy = f"Choose one, as in {suggestion(role, found[:1])}."
            has_extra = any(self.said(one).has("extra") for one in found)
            are_parts = has_extra or all(self._may_be_a_part(one, role) for one in found)
            if role in _ADDED_UP and are_parts:
                remedy += f" To add them up, give {suggestion(role, found)}."
            if role == "count" and not self.candidates("pass") and "pass" not in self.used:
                remedy += f" If they are the passes, give {suggestion('catches', found)}."
            raise self.sheet.unclear(f"{quoted(found)} could each be the {role}.", remedy)
        return found[0] if found else None

    def _may_be_a_part(self, header: str, role: str) -> bool:
        """A "fyke catch" may; a bare "catch" is the whole, and a "frequency" may be in hertz."""
        is_other = self.strength(header, role) >= PLAIN or self.said(header).has("frequency total")
        return not is_other and self.evidence[header].whole == 1

    def _agree(self, role: str, headers: list[str]) -> bool:
        if role in (*_LABELS, "species", "date", "pass"):
            return all(self.evidence.settle(headers[:1], header) for header in headers[1:])
        units = {self.said(header).unit for header in headers}
        if len(units) == len(headers) and "" not in units:
            return True  # one measure, in several units
        return self.evidence.same_cells(headers)

    def need(self, role: str) -> str:
        header = self.one(role)
        if header is None:
            raise self.sheet.unclear(f"no column gives the {role}.", self.how_to_name(role))
        return header

    def spare(self, role: str) -> list[str]:
        """The free columns whose values could play the role, the likeliest first."""
        evidence, is_label = self.evidence, role in (*_LABELS, "species", "block-nets")
        if role in ("length", "weight"):  # no header that says so fitted, so any numbers may
            unknown = filter(self.is_unknown, self.free()[:_MOST_SPARE])
            return [one for one in unknown if _could_measure(evidence[one])]
        found = [
            header
            for header in self.free()[: _MOST_SPARE if is_label else None]
            if (self.is_unknown(header) or (is_label and self.strength(header, "habitat")))
            and (evidence[header].whole == 1 or (is_label and evidence[header].is_text))
        ]
        if not is_label:
            return found
        sign = 1 if role == "species" else -1
        return sorted(
            found,
            key=lambda one: (
                evidence[one].names_rows,
                not evidence[one].is_text,
                -sign * evidence[one].likeness,
            ),
        )

    def how_to_name(self, role: str, last_resort: Sequence[str] = ()) -> str:
        if found := self.spare(role)[:1] or last_resort:
            return f"If {quote(found[0] or 'column 1')} does, give {suggestion(role, found)}."
        return f"Add a column headed {quote(role)}, or name one with --column {role}=HEADER."

    def reserve(self, headers: Iterable[str]) -> None:
        """Keeps these columns from every role that is not yet settled."""
        self._taken.update(headers)

    def set_aside(self, headers: Collection[str], why: str) -> None:
        self.reasons |= dict.fromkeys(headers, why)
        self.reserve(headers)

    def release(self, headers: Iterable[str]) -> None:
        self._taken.difference_update(headers)

    def use(self, role: str, *headers: str) -> None:
        self.used[role] = list(headers)
        self.reserve(headers)

    def by_values(self, header: str, why: str) -> str:
        self.reasons[header] = f"by its values: {why}"
        return header

    def guessed(self, header: str, what: str, why: str, confirming: str) -> str:
        """As `by_values`, with a warning, where no word of the header bears the choice out."""
        notes.warn(
            f"{self.sheet.name}: {quote(header)} was taken for the {what}, by its values alone."
            f" Confirm it with {confirming}"
        )
        return self.by_values(header, why)

    def assign(self, header: str, role: str, why: str) -> None:
        """Gives a column its role as surely as --column would."""
        self.given[role] = [self.by_values(header, why)]
        self.reserve([header])

    def recast(self, header: str, role: str, why: str) -> None:
        """Makes a column propose this role alone, whatever its header says."""
        self._recast[self.by_values(header, why)] = {role: 1}


def suggestion(role: str, headers: Iterable[str]) -> str:
    """An option that works when pasted into a shell."""
    text = f"{role}={','.join(header or 'column 1' for header in headers)}"
    if re.fullmatch(r"[\w=,.:-]*", text):
        return f"--column {text}"
    return f"--column '{text}'" if re.search('["$`!]', text) else f'--column "{text}"'


def as_runs(sheet: Sheet, headers: Iterable[str]) -> list[str]:
    """These headers in the sheet's order, with neighbours shortened to FIRST:LAST."""
    found = []
    for is_wanted, group in groupby(sheet.columns, set(headers).__contains__):
        run = list(group) if is_wanted else []
        found += [f"{run[0]}:{run[-1]}"] if len(run) > 2 else run
    return found


def no_such_column(sheet: Sheet, wanted: str, option: str) -> DataError:
    return sheet.unclear(
        f"there is no column {quote(wanted)}, which {option} names.", "Check its spelling."
    )


def find_column(sheet: Sheet, wanted: str, option: str) -> str:
    header = sheet.look_up(wanted)
    if header is None:
        raise no_such_column(sheet, wanted, option)
    return header
