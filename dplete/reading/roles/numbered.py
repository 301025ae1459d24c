"""Headers and cells with a pass number in them, and how much a row looks like a header."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from dplete.reading.roles.bare_headers import without_wrapping
from dplete.reading.roles.meanings import SUM_OF
from dplete.reading.roles.proposals import plain_role
from dplete.reading.roles.words import REMEMBERED, concepts_of, squashed, taken_apart

_ORDINALS = (
    *("first", "second", "third", "fourth", "fifth", "sixth"),
    *("seventh", "eighth", "ninth", "tenth"),
)
_OTHER_ORDINALS = (
    re.compile("premiere?|erste[rs]?|primei?r[oa]?|eerste|forst[ae]"),
    re.compile("deuxieme|zweite[rs]?|segund[oa]|tweede|andr[ae]"),
    re.compile("troisieme|dritte[rs]?|tercei?r[oa]?|derde|tredje"),
    re.compile("quatrieme|vierte[rs]?|[cq]uart[oa]|vierde|fjarde|fjerde"),
)
CARDINALS = ("one", "two", "three", "four", "five", "six")
LETTERS = tuple("ABCDEFGH")
SUBPLOT = re.compile("[0-9][ ._-]?[A-Za-z]$")  # plot 1A
_ROMAN = ("I", "II", "III", "IV", "V", "VI")
_BRACKETED = re.compile(r"[(\[{][^()\[\]{}]*[)\]}]")
_ORDINAL_ENDING = re.compile(r"(?i)(?<=[0-9])(?:st|nd|rd|th|er|eme|ème|º|ª)(?![a-z])")
_SHORT_ENDING = re.compile(
    r"(?i)(?<=[0-9]):?(?:[eao]|[eè]?re|n?de|ste)(?= ([^\W\d_]+))"
)  # "2e trek"
_PIECE = re.compile(r"(?:[<>≤≥]=? ?)?[0-9]+|[^\W\d_]+")
_NUMBER, _CASE_CHANGE = re.compile("[0-9]+"), re.compile("(?<=[a-z])(?=[A-Z][a-z])")
_MOST_NUMBERS = 3  # tried in one header
_SHORT, _LONG = 3, 30  # letters
_AGE = re.compile(r"[>≥]?(?<![0-9])[0-9]\++(?! ?[0-9+])")  # "0+", but not the passes "1+2"
_CATCH_CONCEPTS = {"pass", "count", "number", "animal", "animals", "captured"}
_CATCH_WORDS = {
    *("c", "p", "ef", "capture", "fishing", "efishing", "electrofishing", "depletion"),
    *("fiske", "peche", "dg", "befischung"),
}


def is_pass_word(word: str) -> bool:
    return any("pass" in concepts_of(part) for part in taken_apart(word))


def place_in_order(word: str) -> int | None:
    """2 for "second", "zweite", "two" or "ii"."""
    for spelt in (_ORDINALS, CARDINALS, [one.lower() for one in _ROMAN]):
        if word in spelt:
            return spelt.index(word) + 1
    return next((at for at, one in enumerate(_OTHER_ORDINALS, 1) if one.fullmatch(word)), None)


def _says_catch(word: str) -> bool:
    parts = taken_apart(word)
    return word in _CATCH_WORDS or all(concepts_of(part) & _CATCH_CONCEPTS for part in parts)


@lru_cache(maxsize=REMEMBERED)
def _is_catch_word(word: str) -> bool:
    """Or two run together, as in CountN or EFrun. Two short ones, as in NP, spell a code."""
    cuts = range(1, len(word) if _SHORT < len(word) < _LONG else 0)
    return _says_catch(word) or any(
        _says_catch(word[:cut]) and _says_catch(word[cut:]) and max(cut, len(word) - cut) >= _SHORT
        for cut in cuts
    )


class PassHeader(NamedTuple):
    """A header with a pass number in it. `family` is what is left: empty for `Pass 2`."""

    family: str
    number: int
    prefix: str  # the pass or catch words used
    says_pass: bool


def _pieces(text: str) -> tuple[list[str], list[str]]:
    """Its words and numbers as written; and as compared, with each ordinal as "+1", "+2" ..."""
    pieces = _PIECE.findall(_CASE_CHANGE.sub(" ", text))
    names = [piece if piece[0] in "<>≤≥" else squashed(piece) for piece in pieces]
    if (age := _AGE.search(text)) and re.search("[0-9]", _AGE.sub("", text, 1)):
        at = len(_PIECE.findall(_CASE_CHANGE.sub(" ", text[: age.start()])))
        pieces[at] = names[at] = age[0]
    for at, name in enumerate(names):  # "firstpass"
        ordinal = next((word for word in _ORDINALS if name.startswith(word)), None)
        if ordinal and (name == ordinal or _is_catch_word(name[len(ordinal) :])):
            names[at] = f"+{_ORDINALS.index(ordinal) + 1}"
    for number, word in enumerate(_OTHER_ORDINALS, 1):
        if names and word.fullmatch(names[0]) and all(map(_is_catch_word, names[1:])):
            names[0] = f"+{number}"
    if len(names) > 1 and is_pass_word(names[-2]) and names[-1] in CARDINALS:
        names[-1] = str(CARDINALS.index(names[-1]) + 1)
    if len(names) == 2 and names[0] == "pass" and pieces[1] in LETTERS:
        names[1] = str(LETTERS.index(pieces[1]) + 1)
    if names and pieces[-1] in _ROMAN and all(map(_is_catch_word, names[:-1])):
        names[-1] = str(_ROMAN.index(pieces[-1]) + 1)
    return pieces, names


def _readings(header: str, text: str) -> list[PassHeader]:
    text = _ORDINAL_ENDING.sub("", text)
    text = _SHORT_ENDING.sub(lambda end: "" if is_pass_word(squashed(end[1])) else end[0], text)
    text = re.sub("(?i) in (?=pass|run)", " ", text)  # which is no inch
    if not re.search("[0-9]", text) and (inside := re.search(r"[(\[]([0-9]+)[)\]]", header)):
        text += inside[1]
    pieces, names = _pieces(text)

    def reading(at: int) -> PassHeader:
        others = [place for place in range(len(names)) if place != at]
        filler = [place for place in others if _is_catch_word(names[place])]
        if filler and at and names[at - 1] == "effort" and not any(map(is_pass_word, names)):
            filler.append(at - 1)  # "Effort 1 catch"
        family = " ".join(pieces[place] for place in others if place not in filler)
        is_ordinal = names[at].startswith("+") or bool(_ORDINAL_ENDING.search(header))
        prefix = "".join(names[place] for place in filler) or ("ordinal" if is_ordinal else "")
        says_pass = any(is_pass_word(names[place]) for place in filler)
        return PassHeader(family, int(names[at]), prefix, says_pass)

    numbered = [at for at, name in enumerate(names) if re.fullmatch(r"\+?[0-9]{1,6}", name)]
    after_word = [at for at in numbered if at and is_pass_word(names[at - 1])]
    return [reading(at) for at in (after_word or numbered)[::-1][:_MOST_NUMBERS]]


@lru_cache(maxsize=REMEMBERED)
def pass_header(header: str) -> PassHeader | None:
    """By the header alone. The pass follows a word for it, or else is the last number."""
    text = _BRACKETED.sub(" ", SUM_OF.sub("", header[:200]))
    return next(iter(_readings(header, text)), None)


@lru_cache(maxsize=REMEMBERED)
def other_readings(header: str) -> list[PassHeader]:
    """With another of its numbers for the pass; and then with what its brackets hold."""
    whole = SUM_OF.sub("", header[:200])
    if len(_NUMBER.findall(whole)) < 2 and not _BRACKETED.search(whole):
        return []
    return [*_readings(header, _BRACKETED.sub(" ", whole))[1:], *_readings(header, whole)]


def header_score(cells: Sequence[str], named: Sequence[str] = ()) -> int:
    """How many of a row's cells are headers that dplete knows, or that the options name."""
    found, wanted = 0, {squashed(name) for name in named} - {""}
    distinct = [cell[:200] for cell in dict.fromkeys(cells[:300])]
    for cell, bare in zip(distinct, without_wrapping(distinct), strict=True):
        if wanted and squashed(cell) in wanted:
            found += 1
        elif 0 < len(bare) < 60 and not bare.strip().isdigit():
            numbered = pass_header(bare)
            found += bool(
                plain_role(bare) or (numbered and numbered.prefix and not numbered.family)
            )
    return found
