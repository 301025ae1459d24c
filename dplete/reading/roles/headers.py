"""What a header says: its words, its unit, and the role that they suggest."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from dplete.reading.values.units import UNIT_WORDS

ORDINALS = (
    *("first", "second", "third", "fourth", "fifth", "sixth"),
    *("seventh", "eighth", "ninth", "tenth"),
)
PASS_WORD = "(?:pass|run|sweep|set|scan|removal|haul|round|shock|passage|durchgang|omgang)"
_NUMBER = "(?:no|nr|num|number)"
_ID = f"(?:id|code|name|label|index|{_NUMBER})?"
_COUNT = f"(?:n|{_NUMBER}|count)(?:of)?"
_SAMPLED = "(?:sample|sampling|survey|study|fish|named|monitoring)?"
_PLACE = (
    "(?:site|station|stn|sta|reach|location|locality|place|section|segment|stretch|stream|river|creek"
    "|brook|tributary|waterbody|lake|pond|plot|quadrat|transect|replicate|rep|row"
    "|(?:habitat|channel)?unit|stelle|probestelle|messstelle|standort|gewasser|lokalitet|lokal"
    "|stasjon|estacion|sitio)"
)
_WHEN = "(?:sample|sampling|survey|event|collection|collect|capture|catch|visit|fishing|pass)?"
_ANIMAL = "(?:fish|individuals?|animals?|specimens?|ind)"

# For each role, patterns for the header's words run together; an earlier pattern is preferred.
_VOCABULARY = {
    "station": [f"{_SAMPLED}{_PLACE}{_ID}", f"(?:sample|survey|visit){_ID}"],
    "period": [f"{_WHEN}(?:date)?(?:year|yr|season|month|week|period|jahr|annee)"],
    "date": [
        f"{_WHEN}(?:start)?(?:date|datum|fecha)(?:time|sampled|fished|collected)?",
        f"{_WHEN}starttime|timestamp",
        "day",
    ],
    "species": [
        "(?:fish)?(?:species|spp?|art|espece|especie|soort)",
        "(?:species|spp?|common|fish|taxon)name|speciescommonname",
        "taxon|taxa",
        "(?:species|spp?|taxon|fish)code|taxonid",
        "(?:scientific|latin|sci)(?:name)?",
        f"(?:species|spp?|taxon){_ID}",
    ],
    "genus": ["genus"],
    "family": ["family(?:name)?"],
    "group": [
        "(?:catchability|species)?group|(?:fish)?(?:life)?stage|cohort|yoy|age0"
        "|(?:age|size|length|year)?class|(?:age|size|length)group|age"
    ],
    "gear": ["(?:gear|sampler)(?:type|name|code)?", "(?:survey|sampling|fishing|capture)?method"],
    "stratum": [f"(?:stratum|strata){_ID}"],
    "pass": [f"(?:ef|electrofishing|depletion)?{PASS_WORD}{_ID}"],
    "passes": [
        f"(?:total|{_COUNT})?(?:passes|runs|sweeps|sets|removals)(?:made|done)?|n(?:pass|run)"
    ],
    "count": [
        f"(?:bulk|batch)?{_ANIMAL}?(?:counts?|catch|caught)|(?:{_COUNT})?{_ANIMAL}(?:caught)?(?<!^fish)"
        f"|{_COUNT}(?:caught|captured)|abundance|quantity|qty|anzahl|antall?|effectif|tally",
        "n|number|num|freq|frequency",
        "total(?:catch|count|caught|number)?",
    ],
    "catches": [f"catches|(?:catch|catches)(?:per|by){PASS_WORD}|removalseries"],
    "effort": ["(?:fishing|sampling|pass)?effort(?:s|sec|seconds|min|minutes|h|hr|hours)?"],
    "area": [
        "(?:fish)?(?:fished|wetted|sampled)area|area(?:fished|sampled)",
        f"{_SAMPLED}(?:site|reach|station|section|unit|surface|sampler|quadrat)?area|flache",
    ],
    "reach-length": [
        "(?:fished|sampled)length|length(?:fished|sampled)",
        "(?:fish|sample)?(?:site|reach|station|section|unit|survey|stream|transect)(?:length|len)",
    ],
    "width": [
        "(?:fished|sampled)width",
        "(?:mean|avg|average)?(?:wetted|wet)width",
        "(?:mean|avg|average)?(?:site|reach|station|section|unit|survey|stream|channel)?width",
    ],
    "length": [
        "(?:fish|body|mean|avg|average)?(?:length|len|lange|longueur)1?",
        "(?:fish|mean)?(?:(?:fork|total|standard)(?:length|len)|fl|tl|sl)",
    ],
    "weight": [
        "(?:fish|body|wet|individual|mean|avg|average)?(?:weight|wt|mass|gewicht|poids)",
        "(?:total|bulk|batch)(?:fish)?(?:weight|wt|mass)",
    ],
    "marked": [f"(?:{_COUNT})?(?:marked|marks|tagged)(?:atlarge)?"],
    "recaptured": [f"(?:{_COUNT})?(?:recaptured|recaptures?|recaps?|recaught)"],
    "released": [f"(?:{_COUNT})?(?:released|returned)"],
    "newly-marked": ["new(?:ly)?(?:marked|marks|tagged|tags)"],
    "removed": [f"(?:{_COUNT})?(?:removed|dead|deaths|died|morts|mortalities|killed)"],
    "caught": [f"(?:{_COUNT})?(?:captured|captures|examined)"],
    "occasion": [f"(?:sampling|capture)?occasion{_ID}"],
    "days": ["days(?:between|atlarge|elapsed)?|elapsed(?:days)?"],
    "history": ["ch|(?:capture|encounter)?histor(?:y|ies)"],
    "population": ["(?:known|true)?population(?:size)?"],
    "block-nets": ["block(?:ed|nets?|netted)|nets?|netted"],
    "cross_section": ["(?:mean)?crosssection(?:al)?(?:area)?"],
    "velocity": ["(?:mean)?(?:water|current)?velocity"],
    "cobble": ["(?:percent|pct)?cobble"],
    "wood": ["wood(?:density)?"],
    "high_turbidity": ["highturbidity"],
    "turbidity": ["turbidity(?:ntu)?"],
}
_PATTERNS = [
    (role, rank, re.compile(pattern))
    for role, patterns in _VOCABULARY.items()
    for rank, pattern in enumerate(patterns)
]
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_TOTAL = re.compile(
    f"(?:grand|sub|row)?(?:totals?|tot|sum|summe|gesamt)(?:catch|caught|count|number|{_ANIMAL})?"
    "|catchtotal"
)


def words(text: str) -> list[str]:
    """Lower-case words, with accents and punctuation gone and camelCase taken apart."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", plain.replace("^", ""))
    return re.findall(r"[^\W_]+", spaced.casefold())


def squashed(text: str) -> str:
    """A header as compared with another: no case, spacing or punctuation."""
    return "".join(words(text))


class Meaning(NamedTuple):
    role: str | None
    rank: int
    unit: str


def _role(name: str) -> tuple[str | None, int]:
    found = (entry[:2] for entry in _PATTERNS if entry[2].fullmatch(name))
    return next(found, (None, 0))


@lru_cache(maxsize=4096)
def meaning(header: str) -> Meaning:
    header = header[:200].removesuffix("_input").replace("%", " pct ")
    unit = "".join(squashed(inside.replace("/", " per ")) for inside in _BRACKETED.findall(header))
    parts = words(_BRACKETED.sub(" ", header).replace("/", " per "))
    name = "".join(parts)
    if header.rstrip().endswith("#"):
        name = name if _role(name)[0] else name + "no"
    elif header.startswith("#") and _role("no" + name)[0]:
        name = "no" + name
    role, rank = _role(name)
    if role or unit:
        return Meaning(role, rank, unit)
    for cut in range(max(len(name) - 16, 1), len(name)):
        # A unit run into the name (areaM2), or one that is not known (area_100m2).
        stem, suffix = name[:cut], name[cut:]
        if suffix in UNIT_WORDS or re.fullmatch(r"[0-9]+(?:sq)?(?:m|m2|ft2?)", suffix):
            role, rank = _role(stem.removesuffix("in"))
            role, rank = (role, rank) if role else _role(stem)
            if role in _MEASURED:
                return Meaning(role, rank, suffix)
    return Meaning(None, 0, parts[-1] if len(parts) > 1 and parts[-1] in UNIT_WORDS else "")


_MEASURED = (
    "area",
    "reach-length",
    "width",
    "length",
    "weight",
    "cross_section",
    "velocity",
    "cobble",
    "wood",
)


def is_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(squashed(_BRACKETED.sub("", text[:60]))))


_FILLER = rf"(?:{PASS_WORD}|catch|caught|count|{_NUMBER}|{_ANIMAL}|fishing|ef|c|p|n)"
_CATCH_NAME = re.compile(f"{_FILLER}{{0,4}}")


class PassHeader(NamedTuple):
    """A header with a pass number in it. `family` is what is left: empty for `Pass 2`."""

    family: str
    number: int
    prefix: str  # the pass or catch words used


@lru_cache(maxsize=4096)
def pass_header(header: str) -> PassHeader | None:
    text = re.sub(r"(?i)(?<=[0-9])(?:st|nd|rd|th)(?![a-z])", "", _BRACKETED.sub(" ", header[:200]))
    if not re.search("[0-9]", text) and (inside := re.search(r"[(\[]([0-9]+)[)\]]", header)):
        text += inside[1]
    pieces = re.findall(r"[0-9]+|[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text))
    names = [squashed(piece) for piece in pieces]
    for at, name in enumerate(names):  # "firstpass"
        ordinal = next((word for word in ORDINALS if name.startswith(word)), None)
        if ordinal and _CATCH_NAME.fullmatch(name[len(ordinal) :]):
            names[at] = f"+{ORDINALS.index(ordinal) + 1}"
    numbered = [at for at, name in enumerate(names) if re.fullmatch(r"\+?[0-9]{1,6}", name)]
    if not numbered:
        return None
    after_word = [at for at in numbered if at and re.fullmatch(PASS_WORD, names[at - 1])]
    at = (after_word or numbered)[-1]
    others = [place for place in range(len(names)) if place != at]
    filler = [place for place in others if _CATCH_NAME.fullmatch(names[place])]
    family = " ".join(pieces[place] for place in others if place not in filler)
    is_ordinal = names[at].startswith("+") or re.search(r"(?i)[0-9](?:st|nd|rd|th)\b", header)
    prefix = "".join(names[place] for place in filler) or ("ordinal" if is_ordinal else "")
    return PassHeader(family, int(names[at]), prefix)


def header_score(cells: Sequence[str], named: Sequence[str] = ()) -> int:
    """How many of a row's cells are headers that dplete knows, or that the options name."""
    found, wanted = 0, {squashed(name) for name in named} - {""}
    for cell in set(cells[:300]):
        if wanted and squashed(cell[:200]) in wanted:
            found += 1
        elif 0 < len(cell) < 60 and not cell.strip().isdigit():
            numbered = pass_header(cell)
            found += bool(
                meaning(cell).role or (numbered and numbered.prefix and not numbered.family)
            )
    return found
