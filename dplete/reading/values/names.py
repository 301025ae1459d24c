"""Tells names of animals from names of places, by how they look; and finds near matches."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache

from dplete.core.phrases import quote
from dplete.reading.cells import fold
from dplete.reading.roles.words import REMEMBERED, UNKNOWN, concepts_of, words
from dplete.stats.numerics.arrays import Texts

A_FIGURE = re.compile("[0-9]")
SPECIES_CODE = re.compile("[A-Z]{3,8}")
NAME_AND_LAST_WORD = re.compile(r"(.+?)[ _.,-]*[ _.(\[-]([^\W\d_]+)\.?[)\]]?")
GROUND_COVER = re.compile(
    r"(?i)bare(?:[ _.]?(?:ground|rock|soil|sand|mud|substrat\w+))?|(?:leaf[ _.]?)?litter"
    r"|thatch|rubble|open[ _.]?water|stones|rocks|boulders|pebbles|gravel|bedrock"
    r"|dead[ _.]?wood|woody[ _.]?debris"
)
_MOST_NAMES = 300
_HIGHER_TAXON = re.compile(
    r".{2,}(?:idae|inae|ptera|oidea|formes|aceae|[a-z]{4}ales|poda|chaetae?|morpha|acea|fish|fly|flies"
    r"|zoa|toda|coda|valvia|dinea|oida|mertea|helminthes|embola|cera|fera|idea|pods?|worms?)"
    r"|(?:sp|spp|species|taxon|otu|asv|morph)[0-9]*|spec[0-9]+"
)
_LATIN = r"(?:us|a|is|um|i|ae|ns|es|x|o|on|er|or|e|as|ys)"
_BINOMIAL = re.compile(
    rf"[A-Z][a-z]{{2,}}{_LATIN}[ ._][a-z]{{2,}}{_LATIN}(?![a-z0-9])|[A-Z]\.[ _]?[a-z]{{4,}}"
)
_GENUS = re.compile(r"[A-Z][a-z]{3,}(?:(?<!o)us|is|ia|ella|um|ops|ura|yx|odes|ema|oma)\Z")
_LATIN_WORD = re.compile("(?i)[a-z]{3,}(?:a|ae|us|is|um|es|on|x)")
_OPEN_NAME = re.compile(r"[A-Z][a-z]{2,}[ ._](?:spec|indet|agg)\.?")
_NUMBERED = re.compile(r"[A-Za-z]{0,4}[-_ .]?[0-9][-0-9_./: ]*[A-Za-z]?\Z")
_TWO_STEMS = re.compile(r"[A-Z][a-z]{2,3}[A-Z][a-z]{2,4}|[A-Za-z]{3,4}[._][A-Za-z]{3,4}")
_CUT_NAME, _FEWEST_CODES = re.compile(f"[A-Z]{{6,8}}|[A-Z]?[a-z]{{5,8}}|{_TWO_STEMS.pattern}"), 3
_MANY_NAMES = 10
_NO_EPITHETS = {"days", "duration", "tackle", "time", "date", "type", "code", "name", "person"}
_PLACES = {"place", "region", "sample", "habitat"}


def _is_a_place(word: str) -> bool:
    return bool(concepts_of(word.rstrip("0123456789")) & _PLACES)


def names_a_place(name: str) -> bool:
    return any(map(_is_a_place, words(name[:80])))


@lru_cache(maxsize=REMEMBERED)
def likeness(name: str) -> float:
    """From 1, surely an animal, to -1, surely a place or a sample."""
    parts = words(name[:80])
    is_animal = [
        "creature" in concepts_of(word) | concepts_of(word.removesuffix("s"))
        or bool(_HIGHER_TAXON.fullmatch(word))
        for word in parts
    ]
    is_place = list(map(_is_a_place, parts))
    if parts[:1] == ["sp"] and "environment" in concepts_of("".join(parts[1:2])):
        return 0  # the specific conductance
    if any(is_animal):  # a brook trout is a fish, and Trout Brook a place
        return -1 if is_place[-1] else 1
    if _OPEN_NAME.fullmatch(name) and UNKNOWN in concepts_of(parts[0]):
        return 1
    if any(is_place) or _NUMBERED.match(name):
        return -1
    if all(UNKNOWN not in concepts_of(word) for word in parts):  # "Date.number" only ends as Latin
        return 0
    if concepts_of(parts[-1]) & _NO_EPITHETS:  # and so does "Hunter days"
        return 0
    return 1 if _BINOMIAL.match(name) else 0.6 if _GENUS.match(name) else 0


def mean_likeness(names: Sequence[str] | Texts) -> float:
    some = [name for name in names[:: len(names) // _MOST_NAMES + 1] if name]
    return sum(map(likeness, some)) / max(len(some), 1)


def share_abbreviated(names: Sequence[str] | Texts) -> float:
    """Cut from a genus and an epithet, as BaeRho is, or Baetrhod among others just as long."""
    some = list(names[:_MOST_NAMES])
    shares = [sum(bool(_TWO_STEMS.fullmatch(name)) for name in some)]
    if len(some) >= _MANY_NAMES:
        shares += [sum(name.isalpha() and len(name) == size for name in some) for size in (6, 7, 8)]
    return max(shares) / max(len(some), 1)


def looks_latin(name: str) -> bool:
    """One word that ends as a genus may. So do too many others for `likeness` to count on it."""
    return bool(_LATIN_WORD.fullmatch(name))


def spelling_form(name: str) -> str:
    """ "Aa_a" for Re_hi, and "A" for TRU."""
    for kind, sign in (("[A-Z]+", "A"), ("[a-z]+", "a"), ("[0-9]+", "0")):
        name = re.sub(kind, sign, name)
    return name


def cut_names(names: Sequence[str]) -> set[str]:
    """Codes such as SALTRU, if most of the names are: of one length and form, and no one word."""
    forms = {one: (len(one), spelling_form(one)) for one in names if _CUT_NAME.fullmatch(one)}
    usual, times = Counter(forms.values()).most_common(1)[0] if forms else (None, 0)
    if times < max(_FEWEST_CODES, 0.8 * len(names)):
        return set()
    return {one for one in forms if forms[one] == usual and UNKNOWN in concepts_of(one.lower())}


def near_pairs(names: Iterable[tuple[str, str]]) -> list[str]:
    """Of names, each with its bare form: those that share it, and differ by more than case."""
    first: dict[str, str] = {}
    return [
        f"{quote(other)} and {quote(name)}"
        for name, bare in names
        if fold(other := first.setdefault(bare, name)) != fold(name)
    ]
