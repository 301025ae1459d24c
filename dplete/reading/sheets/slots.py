"""A row with room for several species, `species1, count1, species2, count2`: a row for each."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.reading.cells import Column, fold
from dplete.reading.roles.meanings import REPEATED, is_portion, is_stage, meaning
from dplete.reading.roles.numbered import place_in_order
from dplete.reading.roles.proposals import FAINT, PLAIN, plain_role, proposals
from dplete.reading.roles.words import concepts_of, words
from dplete.reading.sheets.name_pairs import MOST_COLUMNS, OTHER, names_and_counts, names_animals
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.numbers import cell_numbers, is_missing, is_numeric
from dplete.stats.numerics.arrays import Bools, count_distinct

Slots = dict[str, str]  # what numbers a slot, which may be nothing in the first -> its header

_SLOT = re.compile("0?[1-9]|[1-9][0-9]|[a-f]|main|other")
_RANKS = {
    **dict.fromkeys(("primary", "main", "target", "dominant"), "main"),
    **dict.fromkeys(("secondary", "subdominant"), "2"),
    **dict.fromkeys(OTHER, "other"),
    "tertiary": "3",
}
_AN_ORDINAL = re.compile("(?i)(?<=[0-9])(?:st|nd|rd|th)(?![a-z])")
_OF_A_SITE = "width area environment person effort duration setting coordinate place"


def _readings(header: str) -> Iterator[tuple[str, str]]:
    """Each way to take it for a name and a slot: "n" and "2"."""
    spelt = re.sub("#(?! ?[0-9])", " no ", _AN_ORDINAL.sub("", header))
    parts = re.findall("[0-9]+|[^0-9 ]+", " ".join(words(spelt)))
    yield " ".join(parts), ""
    for at, part in enumerate(parts):
        slot = _RANKS.get(part) or str(place_in_order(part) or part)
        if _SLOT.fullmatch(slot):
            yield " ".join(parts[:at] + parts[at + 1 :]), slot


def _families(headers: Iterable[str]) -> dict[str, Slots]:
    found: dict[str, Slots] = defaultdict(dict)
    for header in list(headers)[:MOST_COLUMNS]:
        for name, slot in () if REPEATED.search(header) else _readings(header):
            found[name].setdefault(slot, header)
    return {name: slots for name, slots in found.items() if name and len(slots) > 1}


def _repeated_families(headers: list[str]) -> dict[str, Slots]:
    """The same headers again, as they are or as readr numbers them; but not a whole table's."""
    found: dict[str, list[str]] = defaultdict(list)
    for at, header in enumerate(headers[:MOST_COLUMNS]):
        found[REPEATED.sub("", header).removesuffix(f"...{at + 1}")].append(header)
    again = {name: own for name, own in found.items() if len(own) > 1}
    if len(again) == len(found) or len(set(map(len, again.values()))) > 1:
        return {}
    figures = [name for name in again if plain_role(name) != "species"]
    if len(figures) == len(again) or not all(map(_counts_or_measures, figures)):
        return {}
    return {
        name: {str(at): header for at, header in enumerate(own, 1)} for name, own in again.items()
    }


def _without(name: str, concept: str) -> str:
    return " ".join(word for word in name.split() if concept not in concepts_of(word))


def _names_species(sheet: Sheet, name: str, slots: Slots) -> bool:
    first, *others = (sheet.columns[header] for header in slots.values())
    if proposals(_without(name, "pass")).get("species", 0) < PLAIN and not (
        meaning(name).only("animal name common scientific pass")
        and all(map(names_animals, (first, others[0])))
    ):
        return False
    return not is_numeric(first, 0.5) and any(not is_numeric(one, 0.5) for one in others)


def further_species(sheet: Sheet, header: str) -> list[str]:
    """The other slots, where this column of species is one, if they name other animals."""
    for name, slots in _families(sheet.columns).items():
        if header in slots.values() and _names_species(sheet, name, slots):
            others = [one for one in slots.values() if one != header]
            return [one for one in others if _differing(sheet, header, one).any()]
    pairs = names_and_counts(sheet)
    others = [one for one in pairs if one != header] if header in pairs else []
    return [one for one in others if _is_another_list(sheet, header, one)]


def _is_another_list(sheet: Sheet, first: str, other: str) -> bool:
    """The same animals under their Latin names, or their families, are none."""
    if not _differing(sheet, first, other).any():
        return False
    own, its = (sheet.columns[one].map(fold) for one in (first, other))
    is_filled = ~its.where(is_missing)
    shares_a_name = not set(own.texts).isdisjoint(its.take(is_filled).texts)
    return shares_a_name or count_distinct(own.codes, its.codes) > len(own.texts)


def _differing(sheet: Sheet, first: str, other: str) -> Bools:
    """Of the rows that have something in the other column."""
    both = Column.joined([sheet.columns[first], sheet.columns[other]]).map(fold)
    own, its = both.codes.reshape(2, -1)
    return np.asarray(own != its)[~sheet.columns[other].where(is_missing)]


def _counts_or_measures(name: str) -> bool:
    """As a "score" beside each name that was proposed for one animal does not."""
    roles = ("count", "amount", "length", "weight")
    is_part = is_stage(name) or is_portion(name)
    return is_part or any(proposals(name).get(role, 0) >= FAINT for role in roles)


def _members(families: dict[str, Slots], species: str) -> dict[str, Slots]:
    """What each slot holds, under its name for all slots: "sp1_n" is an "n"."""
    are_passes = meaning(species).has("pass")
    found = {_without(species, "pass"): families[species]}
    for name, slots in families.items():
        bare = _without(_without(name, "pass"), "species") or ("count" if are_passes else "")
        is_of_the_site = not are_passes and meaning(name).has(_OF_A_SITE)
        if name != species and slots.keys() == families[species].keys() and not is_of_the_site:
            is_a_name = proposals(_without(name, "pass")).get("species", 0) >= PLAIN
            is_a_name &= not meaning(name).has("number")
            found[_without(name, "pass") if is_a_name else bare] = slots
    return {slots.get("", name): slots for name, slots in found.items()}


def _stacked(sheet: Sheet, members: dict[str, Slots], order: list[str], old: list[str]) -> Sheet:
    """Each new column stands where its first slot did, and the slots of one row stay together."""
    names = {slots[order[0]]: name for name, slots in members.items()}
    stacked = sheet.repeated(len(order), without=old)
    columns = stacked.columns | {
        name: Column.joined([sheet.columns[slots[one]] for one in order])
        for name, slots in members.items()
    }
    kept = [names.get(one, one) for one in sheet.columns if one in names or one not in old]
    by_row = np.arange(len(stacked)).reshape(len(order), -1).T.ravel()
    return replace(stacked, columns={header: columns[header] for header in kept}).take(by_row)


def _is_used(sheet: Sheet, species: str, figures: list[str], is_a_pass: bool) -> Bools:
    """A 0 with no species shows that a pass was made. In any other slot it only fills the cell."""
    values = np.array([cell_numbers(sheet.columns[name]) for name in figures])
    is_filled = ~np.isnan(values) & (is_a_pass | (values != 0))
    return ~sheet.columns[species].where(is_missing) | np.asarray(is_filled.any(axis=0))


def with_a_row_for_each_slot(sheet: Sheet, named: Iterable[str]) -> Sheet:
    """Unless the slots hold the same species, or one of them is `named` by an option."""
    asked = {sheet.look_up(one) for text in named for one in text.split(":")}
    repeated = _repeated_families(list(sheet.columns))
    if any(asked.intersection(slots.values()) for slots in repeated.values()):
        return sheet
    families = repeated or _families(sheet.columns)
    found = next((one for one in families if _names_species(sheet, one, families[one])), None)
    if found is None:
        return sheet
    members, are_passes = _members(families, found), meaning(found).has("pass")
    species, order = next(iter(members)), list(families[found])
    old = [header for slots in members.values() for header in slots.values()]
    first, *others = families[found].values()
    differ = np.concatenate([_differing(sheet, first, one) for one in others])
    figures = list(filter(_counts_or_measures, list(members)[1:]))
    new = [*members, *["pass"] * are_passes]
    is_clear = len(set(old)) == len(old) and not (are_passes and "" in order)
    is_clear &= all(name and sheet.look_up(name) in (None, *old) for name in new)
    is_clear &= not {"", "main"} <= set(order)  # the "dominant species" only tells of a list
    are_others = differ.any() if are_passes else differ.mean() > 0.5
    if repeated:
        are_others &= any(_is_another_list(sheet, first, one) for one in others)
    if not (figures and are_others and is_clear) or asked & (set(old) - set(new)):
        return sheet
    slot = np.tile(np.arange(len(order)), len(sheet))
    said = f"{sheet.name}: each of {quoted([first, *others], 4)} was read as a row of its own."
    if repeated:
        notes.warn(f"{said} If they are different passes or stations, give each its own rows.")
    else:
        notes.note(said)
    sheet = _stacked(sheet, members, order, old)
    if are_passes:
        sheet.columns["pass"] = Column.of(order).take(slot)
    return sheet.take((slot == 0) | _is_used(sheet, species, figures, are_passes))
