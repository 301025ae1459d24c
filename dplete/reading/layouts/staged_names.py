"""Takes a life stage out of a species' name, so that `trout 0+` and `trout 1+` are one species."""

import re
from collections import Counter

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.reading.cells import fold
from dplete.reading.layouts.records import Records, free_name
from dplete.reading.roles.words import concepts_of, squashed

_AGE = r"(?:age[ _.]?[0-9]\+*|[<>]=? ?[0-9]\+*|[0-9]\++)"
_ENDINGS = (
    re.compile(rf"(?i)(.+?)[ _.,-]*[(\[]?(?<![0-9])({_AGE})[)\]]?"),
    re.compile(r"(.+?)[ _.,-]*[ _.(\[-]([^\W\d_]+)\.?[)\]]?"),
)
_BEGINNING = re.compile(r"([^\W\d_]+)[ _.]+(.+)")
_LETTER = re.compile(r"(.+?) ?[(\[]([A-Za-z])\.?[)\]]")
_STAGE_LETTERS = frozenset("alpnj")  # adult, larva, pupa, nymph, juvenile
_SIZES = ("small", "medium", "large")  # the large white is not the small white
_MOST_NAMES = 20_000


def _is_a_stage(word: str) -> bool:
    return "stage" in concepts_of(squashed(word)) and word.lower() not in _SIZES


def _parted(name: str, letters_are_stages: bool) -> tuple[str, str]:
    aged, worded = (pattern.fullmatch(name) for pattern in _ENDINGS)
    if aged:
        return aged[1], aged[2]
    if worded and _is_a_stage(worded[2]):
        return worded[1], worded[2]
    if (begun := _BEGINNING.fullmatch(name)) and _is_a_stage(begun[1]):
        return begun[2], begun[1]
    lettered = letters_are_stages and _LETTER.fullmatch(name)
    return (lettered[1], lettered[2]) if lettered else (name, "")


def part_stages_from_species(records: Records) -> None:
    """Only from names that then meet another."""
    for header in records.headers("species")[-1:]:
        column = records.column(header)
        if len(names := column.texts.tolist()) > _MOST_NAMES:
            return
        letters = {found[2].lower() for name in names if (found := _LETTER.fullmatch(name))}
        parts = [_parted(name, letters <= _STAGE_LETTERS) for name in names]
        times = Counter(fold(species) for species, _ in parts)
        met = [name for name, its in zip(names, parts, strict=True) if times[fold(its[0])] > 1]
        if not met:
            return
        parts = [
            its if times[fold(its[0])] > 1 else (name, "")
            for name, its in zip(names, parts, strict=True)
        ]
        group = free_name("stage", records.shown)
        for name, texts in zip((header, group), zip(*parts, strict=True), strict=True):
            records.shown[name] = column.renamed(texts).as_label()
        records.roles["group"] = [*records.roles["group"], group]
        notes.warn(
            f"{records.name}: names that differ only by a life stage count as one species:"
            f" {quoted(sorted(met, key=fold), 4)}. To keep them apart, give --column group=."
        )
