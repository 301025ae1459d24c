"""Takes a header apart into words, and looks them up in the vocabulary."""

import re
import tomllib
import unicodedata
from collections import defaultdict
from functools import cache, lru_cache
from pathlib import Path

UNKNOWN, DIGITS = "unknown", "digits"
REMEMBERED = 2**17  # headers; a table with more would have each worked out again and again
_LONGEST_WORD = 40
_LINKS = ("", "s", "n", "en", "e")  # between the parts of a compound: Strecke-n-länge
_LETTERS = str.maketrans({"ø": "o", "Ø": "O", "æ": "ae", "Æ": "Ae", "^": "", "º": "o", "°": "o"})
_CASE_CHANGE = re.compile(
    r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Za-z])(?=[A-Z][a-z]{2}|Of[A-Z])|(?<=[a-z])(?=ID\b)"
)  # not pH


def _plurals(word: str, language: str) -> list[str]:
    """Left unknown, "Forellen" would end as a length does, and "laxar" as a year."""
    if language == "nordic":
        return [word.rstrip("ae") + ending for ending in ("ar", "er", "or")]
    if language in ("de", "nl"):
        return [word + "n"] if word.endswith("e") else [word + "e", word + "en"]
    return [word + ("es" if word.endswith(("sh", "ch")) else "s")] * (language != "latin")


@cache
def _vocabulary() -> dict[str, frozenset[str]]:
    sections = tomllib.loads(Path(__file__).with_name("vocabulary.toml").read_text("utf-8"))
    meanings = defaultdict(set)
    for concept, languages in sections.items():
        for word in " ".join(languages.values()).split():
            meanings[word].add(concept)
    for language, names in sections["creature"].items():
        for plural in (one for name in names.split() for one in _plurals(name, language)):
            meanings.setdefault(plural, {"creature"})
    return {word: frozenset(concepts) for word, concepts in meanings.items()}


def concepts_of(word: str) -> frozenset[str]:
    return _vocabulary().get(word, frozenset([DIGITS if word.isdigit() else UNKNOWN]))


def words(text: str) -> list[str]:
    """Lower-case words, with accents and punctuation gone and camelCase taken apart."""
    plain = unicodedata.normalize("NFKD", text.translate(_LETTERS))
    if not plain.isascii():
        plain = "".join(letter for letter in plain if not unicodedata.combining(letter))
    return re.findall(r"[^\W_]+", _CASE_CHANGE.sub(" ", plain).casefold())


@lru_cache(maxsize=REMEMBERED)
def squashed(text: str) -> str:
    """A header as compared with another: no case, spacing or punctuation."""
    return "".join(words(text))


@lru_cache(maxsize=REMEMBERED)
def _compound(word: str, most: int = 4) -> tuple[str, ...]:
    """The fewest known words that spell this one, as in SAMPLEDATE; nothing if none do."""
    known = _vocabulary()
    if word in known:
        return (word,)
    spellings = [
        (word[:cut], *rest)
        for cut in range(1, len(word) - 1 if most > 1 else 0)
        if word[:cut] in known and (cut > 1 or word[0] == "n")
        for link in (_LINKS if cut > 3 else ("",))
        if word.startswith(link, cut) and len(word) - cut - len(link) > 1
        if (rest := _compound(word[cut + len(link) :], most - 1))
    ]
    return min(spellings, key=lambda parts: (len(parts), -len(parts[0])), default=())


def _is_numbered(parts: tuple[str, ...]) -> bool:
    """A number of animals or passes, as in NIND; or that of a species, as in SPNO."""
    said = [concepts_of(part) for part in parts if part != "of"]
    return len(said) == 2 and bool(
        ("number" in said[0] and said[1] & {"animal", "pass"})
        or ("species" in said[0] and said[1] & {"number", "id"})
    )


def taken_apart(word: str) -> tuple[str, ...]:
    """A run of known words as those words; any other word as it is."""
    parts = _compound(word) if len(word) <= _LONGEST_WORD else ()
    # Short words spell too much by chance: Tallaperla is a stonefly, not "talla per la".
    is_padded = any(
        len(part) < 4 and part not in ("of", "per") and "filler" in concepts_of(part)
        for part in parts
    )
    is_padded |= sum(len(part) < 3 and part != "of" for part in parts) > 1  # "long no se"
    is_padded |= "an" in parts or parts[:1] == ("ar",)  # years; but ANGANG is an eel
    is_telling = (
        parts
        and not is_padded
        and (
            max(map(len, parts)) > 3
            or (len(parts) == 2 and (len(parts[0]) == 3 or parts[0] == "id"))
        )
    )
    return parts if is_telling or _is_numbered(parts) else (word,)


def around_a_known_word(word: str) -> tuple[str, ...]:
    """An unknown word cut where a known one ends or begins it, as in BEGDATE."""
    if word in _vocabulary():  # "nombre" is no grayling, an "ombre"
        return (word,)
    for cut in range(1, len(word) - 3 if len(word) <= _LONGEST_WORD else 0):
        ending = _compound(word[cut:], 2)
        if ending and max(map(len, ending)) > 3 and len(ending[0]) > 2:  # not "m id stream"
            return word[:cut] + "?", *ending
    for cut in range(min(len(word), _LONGEST_WORD) - 1, 4, -1):
        if word[:cut] in _vocabulary():
            return word[:cut], word[cut:] + "?"
    return (word,)
