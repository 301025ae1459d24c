"""Takes a life stage out of a species' name, so that `trout 0+` and `trout 1+` are one species."""

import re
from collections import Counter, defaultdict
from itertools import pairwise

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.reading.cells import fold
from dplete.reading.layouts.records import Records, free_name
from dplete.reading.roles.meanings import are_stage_letters
from dplete.reading.roles.words import concepts_of, squashed
from dplete.reading.values.names import NAME_AND_LAST_WORD, likeness, mean_likeness

_FIGURE, _UNIT = r"[0-9]+(?:[.,][0-9]+)?", "[ _]?[cmuµ]m"
_CLASS = (
    rf"(?:age|size)[ _.]?[0-9]\+*|{_FIGURE}(?:{_UNIT})?\++(?:{_UNIT})?"
    rf"|(?:[<>≤≥]=? ?|(?<![a-z])(?:[lg]t|over|under)[ _]?){_FIGURE}\+*(?:{_UNIT})?"
    rf"|{_FIGURE}[ _]?(?:[-_]|to)[ _]?{_FIGURE}{_UNIT}"
)
_NUMBERED = re.compile(rf"(?i)(.+?)[ _.,-]*[(\[]?(?<![0-9])({_CLASS})[)\]]?")
_BARE_RANGE = re.compile(
    r"(?i)(?!(?:m?spp?|species|morph|otu|asv|taxon)(?![a-z]))"
    rf"(.*?[^\W\d_]\.?)[ _,]*[(\[]?(({_FIGURE}) ?- ?({_FIGURE}))[)\]]?"
)
_UNNAMED = re.compile(r"(?i)(?<![a-z])(?:spp?|species|morph)[ ._]+[a-z]$")  # "Baetis sp. B"
_BEGINNING = re.compile(r"([^\W\d_]+)[ _.]+(.+)")
_SHORT_SIZES = frozenset(("sm", "sml", "md", "med", "lg", "lrg", "lge"))
_SIZES = ("small", "medium", "large")  # the large white is not the small white
_MOST_NAMES = 20_000
_MOSTLY, _FEW = 0.8, 4


def _is_a_stage(word: str) -> bool:
    return "stage" in concepts_of(squashed(word)) or word.lower() == "stocked"


def _ending(name: str) -> re.Match[str] | None:
    return None if _UNNAMED.search(name) else NAME_AND_LAST_WORD.fullmatch(name)


def _shared_endings(ended: list[re.Match[str]], names: int) -> set[str]:
    """Words that end the names of most animals alike, as gears and sizes do and epithets do not."""
    endings: dict[str, set[str]] = defaultdict(set)
    for found in ended:
        is_epithet = found[2].islower() and likeness(found[0]) == 1 > likeness(found[1])
        if len(found[2]) > 1 and not (is_epithet or likeness(found[2]) > 0):
            endings[found[2].lower()].add(fold(found[1]))
    stems = set().union(*endings.values())
    shared = {end for end, its in endings.items() if len(its) > max(1, len(stems) / 4)}
    is_most = sum(len(endings[end]) for end in shared) >= _MOSTLY * names
    are_kinds = mean_likeness(sorted(stems)) > (-0.5 if len(stems) > _FEW else 0.3)  # no "red oak"
    return shared if len(shared) > 1 and is_most and are_kinds else set()


def _stage_letters(ended: list[re.Match[str]]) -> set[str]:
    """None, where A and B only tell two unnamed species apart."""
    endings = {found[2].lower() for found in ended}
    letters = {ending for ending in endings if len(ending) == 1}
    sizes = endings & _SHORT_SIZES
    return (letters if are_stage_letters(letters) else set()) | (sizes if len(sizes) > 1 else set())


def _ranges_of_size(names: list[str]) -> dict[str, tuple[str, str]]:
    """With no unit, they must rise and not overlap: "ant 1-2" and "ant 1-3" are codes."""
    by_stem = defaultdict(list)
    for found in filter(None, map(_BARE_RANGE.fullmatch, names)):
        ends = tuple(float(end.replace(",", ".")) for end in found.groups()[2:])
        by_stem[fold(found[1])].append((ends, found))
    parts: dict[str, tuple[str, str]] = {}
    for its in by_stem.values():
        spans = sorted({ends for ends, _ in its})
        are_apart = all(below[1] <= above[0] for below, above in pairwise(spans))
        if are_apart and all(low < high for low, high in spans):
            parts |= {found[0]: (found[1], found[2]) for _, found in its}
    return parts


def _parted(name: str, endings: set[str]) -> tuple[str, str]:
    if numbered := _NUMBERED.fullmatch(name):
        return numbered[1], numbered[2]
    ended = _ending(name)
    if ended and (_is_a_stage(ended[2]) or ended[2].lower() in endings):
        return ended[1], ended[2]
    begun = _BEGINNING.fullmatch(name)
    if begun and _is_a_stage(begun[1]) and begun[1].lower() not in (*_SIZES, "wild"):
        return begun[2], begun[1]
    return name, ""


def part_stages_from_species(records: Records) -> None:
    """Only from names that then meet another."""
    if not (species := records.headers("species")):
        return
    column = records.column(species[-1])
    if len(names := column.texts.tolist()) > _MOST_NAMES:
        return
    ended = list(filter(None, map(_ending, names)))
    endings = _stage_letters(ended) | _shared_endings(ended, len(names))
    parts = {name: _parted(name, endings) for name in names} | _ranges_of_size(names)
    times = Counter(fold(stem) for stem, _ in parts.values())
    met = {name: its for name, its in parts.items() if times[fold(its[0])] > 1}
    if not met:
        return
    stems, stages = zip(*(met.get(name, (name, "")) for name in names), strict=True)
    group = free_name("stage", records.shown)
    records.shown[species[-1]] = column.renamed(stems).as_label()
    records.shown[group] = column.renamed(stages).as_label()
    records.roles["group"] = [*records.roles["group"], group]
    notes.warn(
        f"{records.name}: names that differ only by a stage, size, sex or gear count as one"
        f" species: {quoted(sorted(met, key=fold), 4)}. To keep them apart, give --column group=."
    )
