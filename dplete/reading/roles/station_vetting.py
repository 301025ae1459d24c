"""Tells whether a column could be part of a station, or only labels a pass, an animal or a row."""

from collections.abc import Sequence

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote
from dplete.core.roles import Labels
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.evidence import Evidence
from dplete.reading.roles.pages import names_a_paper
from dplete.reading.roles.proposals import PLAIN
from dplete.reading.roles.words import words
from dplete.reading.values.numbers import is_missing

MANY_ANIMALS = 10
_FEW_ROWS = 0.25  # of them all


class Vetting:
    """Tries a column against those that the station has already."""

    def __init__(
        self, roles: Roles, labels: Labels, pass_header: str | None, per_animal: bool
    ) -> None:
        self.roles, self.pass_header, self.per_animal = roles, pass_header, per_animal
        self.species = list(labels["species"])
        self.kinds = [*self.species, *labels["group"], *labels["gear"]]

    @property
    def evidence(self) -> Evidence:
        return self.roles.evidence

    def keys_with(self, station: Sequence[str]) -> list[str]:
        """All that tells one catch from another."""
        return [*station, *self.kinds, *filter(None, [self.pass_header])]

    def _refuse(self, header: str, why: str) -> bool:
        self.roles.reasons[header] = f"{why}, so it names no station"
        if (
            self.roles.strength(header, "sample") >= PLAIN
            or self.roles.strength(header, "station") >= PLAIN
        ):
            notes.note(
                f"{self.roles.sheet.name}: {quote(header)} is not part of the station: {why}."
            )
        return False

    def singles_out(self, header: str, others: Sequence[str]) -> bool:
        """The time of a capture, or its frame in a video, would make a station of each animal."""
        evidence, rows = self.evidence, len(self.roles.sheet)
        if not (self.per_animal and others) or rows < MANY_ANIMALS:
            return False
        parts, wholes = evidence.count([*others, header]), evidence.count(others)
        is_clock = evidence[header].timed > 0.5 and parts >= 3 * wholes  # as when nets are checked
        return parts >= (0.25 if is_clock else 0.9) * rows and 0.9 * rows >= 1.5 * wholes

    def _labels_a_few_animals(self, header: str, others: Sequence[str]) -> bool:
        """Merged cells leave a label as patchy, but on the first row of every station."""
        evidence = self.evidence
        if not (self.per_animal and others) or not 0 < evidence[header].filled < 0.5:
            return False
        if evidence[header].size < 0.5 * evidence[header].filled * evidence[header].rows:
            return False
        firsts = evidence.sheet.columns[header].take(evidence.groups(others)[0])
        return bool(firsts.where(is_missing).mean() > 0.1)

    def _remarks_on_a_few_rows(self, header: str, others: Sequence[str]) -> bool:
        """A second sample would list some species of the first again. These rows list none."""
        evidence, shape = self.evidence, self.evidence[header]
        if self.per_animal or not (others and self.species and 0 < shape.filled < _FEW_ROWS):
            return False
        is_blank = evidence.sheet.columns[header].where(is_missing)
        first, station = evidence.groups(others)
        among_blanks = ~is_blank & (np.bincount(station, is_blank) > 0)[station]
        keys = self.keys_with(others)
        return bool(
            among_blanks.sum() >= MANY_ANIMALS
            and is_blank[first].mean() > 0.5  # else they are merged cells
            and evidence.count([*keys, header]) == evidence.count(keys)
        )

    def _tells_of_the_species(self, header: str, others: Sequence[str]) -> bool:
        """The year in which it was described, or where it nests."""
        evidence, kinds = self.evidence, self.evidence.count(self.species)
        return (
            kinds > 2
            and evidence[header].size > 1
            and evidence.count([*others, *self.species]) >= 1.5 * kinds
            and evidence.count([*self.species, header]) <= 1.1 * kinds  # the same, but for slips
        )

    def _holds_one_kind(self, header: str, others: Sequence[str]) -> bool:
        evidence, apart = self.evidence, [*others, header]
        if not (others and self.species) or evidence[header].size < MANY_ANIMALS:
            return False
        finer = min(evidence.count(apart), evidence.count([*others, *self.species]))
        if finer < 3 * evidence.count(others):
            return False
        filled = evidence.where_filled(header)
        return filled.count([*apart, *self.species]) < 1.1 * filled.count(apart)

    def _cuts_a_list(self, header: str, others: Sequence[str]) -> bool:
        """A new sheet of paper begins wherever the last was full, even in the third pass."""
        evidence = self.evidence
        assert self.pass_header is not None
        if evidence.settle(others, header) or not evidence.stands_in_blocks(header, others):
            return False
        if evidence.count(others) > 1 and not evidence.stands_in_blocks(others[0], others[1:]):
            return False
        passes = evidence.values(self.pass_header)
        goes_on = np.diff(evidence.groups(others)[1]) == 0
        starts_late = self._lack_a_first_pass([*others, header]) >= 0.25
        return bool(starts_late and goes_on.any() and (np.diff(passes)[goes_on] >= 0).all())

    def _goes_with_the_pass(self, header: str, others: Sequence[str], is_plain: bool) -> bool:
        """Each of its values has one pass; or, as with up, down, up, each pass has one value."""
        evidence, passes = self.evidence, self.pass_header
        assert passes is not None
        if is_plain and (not others or evidence[header].size < 3):
            return False
        if not evidence.settle(others, passes) and evidence.settle([*others, header], passes):
            return True
        if is_plain or evidence.settle(others, header):
            return False
        are_few = evidence.count([*others, passes]) < 2 * evidence.count([*others, header])
        return are_few and evidence.settle([*others, passes], header)

    def _lack_a_first_pass(self, headers: Sequence[str]) -> float:
        assert self.pass_header is not None
        is_first = self.evidence.passes(self.pass_header) == 1
        return float(np.mean(np.bincount(self.evidence.groups(headers)[1], is_first) == 0))

    def _loses_first_passes(self, header: str, others: Sequence[str]) -> bool:
        return self._lack_a_first_pass([*others, header]) > 0.2 + self._lack_a_first_pass(others)

    def _places_each_animal(self, header: str, others: Sequence[str]) -> bool:
        """The metre of the reach at which it was caught: scattered, and often in no first pass."""
        evidence = self.evidence
        assert self.pass_header is not None
        changes, fewest = evidence.changes([*others, header])
        if fewest < max(MANY_ANIMALS, 3 * evidence.count(others)):
            return False
        if changes < 2 * fewest:  # among many spots and few animals, few come again
            in_order = np.diff(evidence.values(header)) >= 0
            runs_on = evidence.stands_in_blocks(self.pass_header, others)
            if not runs_on or 2 * changes < len(in_order) or in_order.mean() > 0.8:
                return False
        return self._loses_first_passes(header, others)

    def _times_each_entry(self, header: str, others: Sequence[str]) -> bool:
        """A visit would have a first pass, or several of the species that each stand once."""
        evidence = self.evidence
        if not evidence[header].is_time_of_day:
            return False
        if self.pass_header is not None:
            return self._loses_first_passes(header, others)
        is_needless = bool(self.kinds) and not evidence.repeat([*others, *self.kinds])
        parts, wholes = evidence.count([*others, header]), evidence.count(others)
        return is_needless and parts >= max(0.8 * len(evidence.sheet), 1.5 * wholes)

    def _keys_a_date(self, header: str, others: Sequence[str]) -> bool:
        """A "date ID" beside the date is its row in a database, which may hold a day twice."""
        said = self.roles.said(header)
        is_key = said.has("date") and said.only("date id") and "data" not in words(header)
        return is_key and said.has("id") and any(self.evidence[one].dated > 0.5 for one in others)

    def can_take(self, header: str, others: Sequence[str]) -> bool:
        """Passes start again at every station, and a station holds more than one row."""
        evidence, passes = self.evidence, self.pass_header
        is_plain_place = self.roles.strength(header, "station") >= PLAIN
        if passes is not None and self._goes_with_the_pass(header, others, is_plain_place):
            return self._refuse(header, "it changes with the pass")
        if passes is not None and self.per_animal and others and self._cuts_a_list(header, others):
            return self._refuse(header, "the passes run on from one into the next")
        if passes and self.per_animal and others and self._places_each_animal(header, others):
            option = suggestion("station", [*others, header])
            notes.warn(
                f"{self.roles.sheet.name}: {quote(header)} was taken for the spot where each animal"
                f" was caught. If it names stations, give {option}."
            )
            self.roles.reasons[header] = "it changes from animal to animal, so it names no station"
            return False
        if not is_plain_place and self._times_each_entry(header, others):
            return self._refuse(header, "it is the time of each entry")
        if self._keys_a_date(header, others):
            notes.warn(
                f"{self.roles.sheet.name}: {quote(header)} differs within some visits, and was not"
                f" used. If it tells samples apart, give"
                f" {suggestion('station', [*others, header])}; if not,"
                f" {suggestion(UNUSED, [header])}."
            )
            self.roles.reasons[header] = "it is a key to the date, so it names no station"
            return False
        is_sure = is_plain_place or self.roles.strength(header, "sample") >= PLAIN
        if not is_plain_place and self._labels_a_few_animals(header, others):
            return self._refuse(header, "only some animals have one, as of a scale or a fin clip")
        if not is_plain_place and self._remarks_on_a_few_rows(header, others):
            return self._refuse(header, "it is mostly empty, and tells no rows apart")
        if not is_sure and self._tells_of_the_species(header, others):
            return self._refuse(header, "it is the same on every row of a species")
        if not is_sure and self._holds_one_kind(header, others):
            return self._refuse(header, "each holds one kind of animal, as a vial does")
        if not is_plain_place and self.singles_out(header, others):
            return self._refuse(header, "it is new with nearly every animal")
        if (is_plain_place and not names_a_paper(header)) or not evidence[header].names_rows:
            return True
        if self.per_animal and (others or evidence[header].numeric or evidence[header].rows > 9):
            return self._refuse(header, "it is new on every row")
        series = [*others, *self.kinds]
        is_needless = bool(self.kinds) and evidence.repeat(others) and not evidence.repeat(series)
        if is_needless and (others or evidence[header].numbers_rows):
            return self._refuse(header, "it is new on every row")
        return True
