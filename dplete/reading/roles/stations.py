"""Decides which columns make a station: one place at one time."""

import re
from collections.abc import Sequence

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quote
from dplete.core.roles import Labels
from dplete.reading.roles.decision import MOST_LABELS, Roles, suggestion
from dplete.reading.roles.evidence import Evidence
from dplete.reading.roles.outer_places import outer_places
from dplete.reading.roles.proposals import FAINT, LIKELY, PLAIN
from dplete.reading.roles.species import CLEAR_LIKENESS, is_a_fact_of_a_taxon
from dplete.reading.roles.station_vetting import MANY_ANIMALS, Vetting
from dplete.reading.roles.words import DIGITS, concepts_of, words
from dplete.reading.values.dates import without_time
from dplete.reading.values.names import SPECIES_CODE

_A_RECORDING = re.compile(r"(?i)\.(?:mp4|avi|mov|mts|wav|jpe?g|png|tiff?)$")


class Station(Vetting):
    """Puts a station together: one place at one time."""

    def __init__(
        self, roles: Roles, labels: Labels, pass_header: str | None, per_animal: bool
    ) -> None:
        super().__init__(roles, labels, pass_header, per_animal)
        self.headers: list[str] = []

    def drop_clock_times(self, dates: Sequence[str]) -> None:
        """Where most animals have a time to themselves, it is that of the capture."""
        roles = self.roles
        for header in dates if self.per_animal and self.pass_header is None else ():
            column = roles.sheet.columns[header]
            if len(column) < MANY_ANIMALS or 2 * len(column.texts) < len(column):
                continue
            days = without_time(column)
            if len(days.texts) < 0.6 * len(column.texts):
                roles.rewrite({header: days})
                notes.note(
                    f"{roles.sheet.name}: the times of day in {quote(header)} were not used."
                )

    def names_the_animal(self, header: str) -> bool:
        """A "local name" may be the stream's, or the fish's, which changes with the species."""
        evidence = self.evidence
        if not self.kinds or not self.roles.said(header).has("name") or evidence[header].size < 3:
            return False
        changes, its = (np.diff(evidence.groups([one])[1]) != 0 for one in (header, self.kinds[0]))
        is_scattered = changes.sum() > 2 * evidence[header].size
        is_alias = evidence.count([header, self.kinds[0]]) <= 1.5 * evidence[self.kinds[0]].size
        if is_scattered and is_alias and np.mean(changes == its) > 0.9:
            self.roles.reasons[header] = "it changes with the species, so it names no station"
            return True
        return False

    def names_files(self, header: str) -> bool:
        return self.evidence[header].share(_A_RECORDING.search) > 0.9

    def splits(self, header: str, others: Sequence[str]) -> bool:
        if self.evidence.settle(others, header, blanks_aside=True):
            self.roles.reasons[header] = "it tells no stations apart that the others do not"
            return False
        return True

    def add_plain(self, headers: Sequence[str], role: str) -> list[str]:
        """Takes those whose header says so plainly, and returns the others."""
        plain = [
            one
            for one in headers
            if self.roles.strength(one, role) >= PLAIN or role in self.roles.given
        ]
        self.headers += plain
        return [header for header in headers if header not in plain]

    def _is_scattered_guess(self, header: str) -> bool:
        """A "parasite" is no site: the rows of a site stand together."""
        if not self.roles.said(header).is_guess:
            return False
        changes, fewest = self.evidence.changes([*self.headers, header])
        return changes > 2 * fewest

    def add_telling(self, headers: Sequence[str], first_anyway: bool = False) -> None:
        for header in headers:
            wanted = first_anyway or self.splits(header, self.headers)
            if wanted and not first_anyway and self._is_scattered_guess(header):
                self.roles.reasons[header] = "it changes from row to row, so it names no station"
            elif wanted and self.can_take(header, self.headers):
                self.headers.append(header)
                first_anyway = False

    def is_type(self, header: str) -> bool:
        """Plot 1 of one "plot type" is not plot 1 of another."""
        rest = [word for word in words(header) if "type" not in concepts_of(word)]
        return rest != words(header) and any(rest[0] in words(one) for one in self.headers)

    def numbered_places(self) -> list[str]:
        """A lone "locality 2" is a second draft of that column, if its rows stand together."""
        roles = self.roles
        found = [one for one in roles.free() if roles.said(one).says("place", DIGITS) == 1]
        is_lone = len(found) == 1 and 1 < self.evidence[found[0]].size < len(roles.sheet) / 3
        return found if is_lone and self.evidence.changes(found)[0] < len(roles.sheet) / 3 else []

    def add_treatments(self) -> list[str]:
        """Rows of a treatment or a habitat that stand together were a sample of their own."""
        evidence, found = self.evidence, []
        for header in self.roles.candidates("habitat", FAINT):
            if (
                evidence[header].filled == 1
                and not evidence.settle([*self.headers, *self.kinds], header)
                and evidence.stands_in_blocks(header, self.headers)
            ):
                found.append(self.roles.by_values(header, "each has a block of rows"))
                self.headers.append(header)
        return found

    def _holds_codes_of_species(self, header: str) -> bool:
        """Where nothing names the animals, HATR and DAAR that change from row to row do."""
        shape = self.evidence[header]
        if self.species or self.per_animal or not MANY_ANIMALS <= shape.size <= shape.rows / 2:
            return False
        is_coded = shape.share(SPECIES_CODE.fullmatch) > 0.8 and self.roles.candidates("count")
        return bool(is_coded) and self.evidence.changes([header])[0] > 0.8 * shape.rows

    def _keys_the_records(self, header: str) -> bool:
        """Mostly new, in a table whose rows need no station to tell them apart."""
        shape = self.evidence[header]
        is_mostly_new = 2 * shape.size > shape.rows >= MANY_ANIMALS
        return is_mostly_new and bool(self.kinds) and not self.evidence.repeat(self.kinds)

    def add_unknown(self) -> None:
        """With no word to go by: the column of labels that stands first, or is an id."""
        roles, evidence = self.roles, self.evidence
        unknown = [one for one in roles.free() if roles.is_unknown(one) and one not in self.headers]
        unknown.sort(key=lambda one: not roles.said(one).only("id code name"))
        unknown.sort(key=lambda one: bool(self.kinds) and evidence[one].names_rows)
        for header in unknown:
            shape, is_id = evidence[header], roles.said(header).has("id code") or not header
            is_label = (shape.is_label and shape.likeness < CLEAR_LIKENESS) or (
                is_id and shape.whole == 1 and not self._keys_the_records(header)
            )
            if self.pass_header is not None and shape.numeric == shape.filled == 1:
                is_label |= evidence.holds_series(header, self.headers, self.pass_header)
            is_alias = (
                self.kinds
                and shape.size > 1
                and evidence.settle(self.kinds, header)
                and evidence.settle([header], self.kinds[0])
            )
            if (
                is_label
                and not (is_alias or self._holds_codes_of_species(header))
                and shape.dated < 0.5
                and self.can_take(header, self.headers)
            ):
                self.headers.append(roles.by_values(header, "they label groups of rows"))
                return

    def add_owner_of_samples(self, others: Sequence[str]) -> None:
        """Sample T1 of one "easement ID" is not that of another, nor is a country one place."""
        roles, evidence, others = self.roles, self.evidence, [*self.headers, *others]
        for header in roles.free()[:MOST_LABELS]:
            if (
                roles.is_unknown(header)
                and roles.said(header).has("id code name number")
                and evidence[header].filled > 0.9
                and not evidence.settle(others, header, blanks_aside=True)
                and evidence.count([*others, header]) <= len(roles.sheet) / 3
                and (roles.said(header).has("id") or evidence.stands_in_blocks(header, others))
                and not (self.kinds and evidence.settle([header], self.kinds[-1]))
                and not is_a_fact_of_a_taxon(roles, evidence, header)
                and self.can_take(header, others)
            ):
                self.headers.append(roles.by_values(header, "they name the places of the samples"))
                if header not in roles.apart and not evidence.stands_in_blocks(header, others):
                    notes.warn(
                        f"{roles.sheet.name}: {quote(header)} was taken for a place. Confirm it"
                        f" with {suggestion('station', [*others, header])}."
                    )
                return

    def add_position(self, dates: Sequence[str]) -> None:
        """Where nothing names the place, its coordinates do, unless each animal has its own."""
        roles, evidence = self.roles, self.evidence
        pair = [one for one in roles.free() if roles.said(one).only("coordinate")][:2]
        if len(pair) < 2 or self.per_animal or self.pass_header is not None:
            return
        if evidence.count([*dates, *pair]) > evidence.count(dates) and (
            not self.kinds or evidence.count([*dates, *pair]) < 0.8 * len(roles.sheet)
        ):
            self.headers += [roles.by_values(one, "nothing else names the place") for one in pair]

    def add_where_passes_restart(self) -> list[str]:
        """A river kilometre or a session is no label, until the passes begin anew with each."""
        roles, evidence, passes, found = self.roles, self.evidence, self.pass_header, []
        if passes is None:
            return []
        for header in roles.free()[:MOST_LABELS]:
            is_place = roles.said(header).has("coordinate environment habitat occasion")
            is_place |= not self.headers and roles.said(header).has("row type description")
            if not is_place or header == passes or evidence[header].filled < 1:
                continue
            if evidence.parts_series(header, self.headers, self.kinds, passes):
                found.append(roles.by_values(header, "the passes start again with each"))
                self.headers.append(header)
        for header in [one for one in found if one not in roles.apart][:1]:
            notes.warn(
                f"{roles.sheet.name}: the passes start again with each {quote(header)}, so it was"
                " taken as part of the station. Confirm it with"
                f" {suggestion('station', self.headers)}."
            )
        return found

    def could_part_repeats(self) -> list[str]:
        """A habitat, a row of plots; or a bare "No", since the passes have the counts."""
        roles = self.roles
        numbers = [
            header
            for header in (roles.free() if self.pass_header is None and self.headers else ())
            if roles.said(header).has("number") and roles.said(header).only("number")
            if self.evidence[header].is_numbering and not self.evidence[header].names_rows
        ]
        return [
            *roles.candidates("habitat", FAINT),
            *filter(roles.names_a_line, roles.free()),
            *numbers,
        ]

    def tells_nothing(self, header: str) -> bool:
        """No pass comes under two of its values; or it is scattered, and no row repeats."""
        evidence, passes = self.evidence, self.pass_header
        if passes is not None and evidence.settle([*self.headers, passes], header):
            return True
        keys = self.keys_with(self.headers)
        return evidence.is_scattered(header, self.headers) and not evidence.repeat(keys)

    def resolves_repeats(self, header: str) -> bool:
        keys = [*self.keys_with(self.headers), *self.roles.apart - {header}]
        return self.evidence.repeat(keys) and not self.evidence.repeat([*keys, header])


def _is_a_row_index(evidence: Evidence) -> bool:
    """Rows picked from a longer table keep their numbers, with gaps between."""
    is_rising = evidence[""].rows > MANY_ANIMALS and (np.diff(evidence.values("")) > 0).all()
    return bool(is_rising) or evidence.counts_up("")


def find_station(roles: Roles, station: Station, times: Labels, has_passes: bool) -> Labels:
    """The station's columns, and which of them name the site."""
    if "site" in roles.given:
        station.headers += roles.given["site"]
        samples = []
    else:
        places = roles.candidates("station", FAINT) or station.numbered_places()
        places = [header for header in places if not station.names_the_animal(header)]
        places = [one for one in places if not roles.said(one).has("released")] or places
        if roles.candidates("sample"):  # a long recording is cut into several files
            places = [one for one in places if not station.names_files(one)]
        station.add_telling(station.add_plain(places, "station"), not station.headers)
        samples = roles.candidates("sample", FAINT)
        if not station.headers and not any(
            roles.strength(one, "sample") >= LIKELY for one in samples
        ):
            station.add_unknown()
        elif not any(roles.said(one).has("place") for one in station.headers):
            station.add_owner_of_samples([*samples, *times["date"]])
        station.add_telling(
            [one for one in roles.candidates("habitat", FAINT) if station.is_type(one)]
        )
        if not station.headers and not samples:
            station.add_telling(roles.candidates("habitat", FAINT)[:1])
        if not station.headers and not samples:
            station.add_position(times["date"])
    site = list(station.headers)
    station.drop_clock_times(times["date"])
    unsure = station.add_plain(times["period"], "period")
    station.headers += times["date"]
    is_index = site == [""] and _is_a_row_index(roles.evidence)
    if is_index and station.headers[1:] and station.species and not has_passes:
        station.headers.remove(site.pop())
        roles.reasons[""] = "it numbers the rows, as R and pandas do"
    finest_first = sorted(site, key=lambda one: -roles.evidence[one].size)
    for header in finest_first if "site" not in roles.given and len(site) > 1 else ():
        if not station.can_take(header, [one for one in station.headers if one != header]):
            station.headers.remove(header)
            site.remove(header)
    for header in samples:
        is_wanted = roles.strength(header, "sample") >= PLAIN or station.splits(
            header, station.headers
        )
        if is_wanted and station.can_take(header, station.headers):
            station.headers.append(header)
    station.add_telling(unsure)
    for header in station.could_part_repeats() if has_passes and not station.per_animal else ():
        if header not in station.headers and station.resolves_repeats(header):
            site.append(roles.by_values(header, "it tells apart rows that would repeat"))
            station.headers.append(header)
    if station.headers and station.species and not has_passes and "site" not in roles.given:
        site += station.add_treatments()
    if "site" not in roles.given and (
        station.species or station.per_animal or has_passes or roles.candidates("count")
    ):
        outer = outer_places(roles, station.headers, station.species, station.tells_nothing)
        site, station.headers = [*outer, *site], [*outer, *station.headers]
    site += station.add_where_passes_restart()
    in_order = [header for header in roles.sheet.columns if header in station.headers]
    return {"station": in_order, "site": site}


def given_station(roles: Roles) -> Labels:
    given = roles.given
    station = list(
        dict.fromkeys(one for role in ("station", "site", "period") for one in given.get(role, ()))
    )

    def among(role: str) -> list[str]:
        return given.get(role, [header for header in station if roles.strength(header, role)])

    others = {*among("date"), *among("period"), *among("sample")}
    site = given.get("site", [header for header in station if header not in others])
    return {"station": station, "site": site, "date": among("date")[:1], "period": among("period")}
