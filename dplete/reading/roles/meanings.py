"""What a header says: the concepts of its words, and its unit."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property, lru_cache

from dplete.reading.roles.words import (
    DIGITS,
    REMEMBERED,
    UNKNOWN,
    around_a_known_word,
    concepts_of,
    squashed,
    taken_apart,
    words,
)
from dplete.reading.values.units import UNIT_WORDS, UNITS

# Why a column with one of these words takes no part in the catches.
ASIDES = {
    "note": "a note",
    "person": "who did the work",
    **dict.fromkeys(("bookkeeping", "struck", "approved"), "bookkeeping"),
    "statistic": "a statistic",
    "result": "a result worked out earlier",
    "coordinate": "a coordinate",
    "setting": "a setting of the gear",
    "row": "a row number",
    "tag": "a tag",
    "trait": "a trait of the animal",
    "rank": "a higher taxon",
    **dict.fromkeys(
        ("environment", "velocity", "cobble", "wood", "turbidity", "cross"), "a habitat measure"
    ),
}
REPEATED = re.compile(r" \(column [0-9]+\)$")  # added to a header that another column has
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_PRIME = re.compile(r"""[(\[](['\u2032]{2}|['"\u2032\u2033])[)\]]""")  # feet, or inches
_AN_AREA = re.compile("acres|hectares|sq(?:uare)?(?:m|met(?:er|re)s|ft|feet)")
_SAYS_COUNTED = re.compile(r"(?i)(?<=\w) ?[(\[](?:#|n|nos?\.?|count|number|ind\.?)[)\]]$")
_WITH_NO_MARK = re.compile(
    r"(?i)(?<![a-z])(?:not|non|without|w/o)[-_. ]?"
    r"(?:mark(?:ed|s)?|tag(?:ged|s)?|clip(?:ped|s)?|re-?cap(?:s|ture[ds]?)?)"
)
LATIN_PAIR = re.compile(r"[A-Z][a-z]{2,}(?:a|us|um|is|es|on|x|o)[ ._][a-z]{4,}")
_SPAN = re.compile(
    r"(?:[<>≤≥]=? ?[0-9]+\+*|[0-9]+\++|[0-9]+ ?- ?[0-9]{2,3}(?= ?[cm]m))(?: ?[cm]m)?"
)
# As Access, pandas and the pivot tables of several languages head what they work out.
SUM_OF = re.compile(r"^(?:SumOf|(?:Sum of|Summe von|Somme de|S[uo]ma de|Som van|Summa av) )(?=\w)")
_ROWS_WITH = re.compile(
    r"(?:count ?of ?|(?:anzahl von|(?:nombre|cuenta|contagem) de|aantal van|antall? av) )(.+)"
    r"|(.+) count|n (length|weight|fl|tl)s?"
)
_RUN_IN = re.compile(  # short words, which spell too much by chance to be looked for anywhere
    r"(?i)(?<=marks|arked|agged)at(?=large)|(?<=effort)(?:h|hr|min)$"
    r"|(?:(?<=^catch)|(?<=^catches))by|^(?:ef|electrofishing)(?=run|set)"
)
_GRAND_TOTALS = (
    *("totalresult", "gesamtergebnis", "totalgeneral", "totalgeral", "totalecomplessivo"),
    *("eindtotaal", "hovedtotal"),
)
_LANGUAGES = ("english", "francais", "deutscher", "nederlandse", "svenskt", "norsk", "dansk")
_IDIOMS = {
    "capture": ["captured"],
    **{name: ["section", "length"] for name in ("seclen", "seclength")},  # and no seconds
    **{name: ["new", "captured"] for name in ("firstcaptures", "erstfang", "neufang")},
    **{name: ["unmarked"] for name in ("noclip", "nomark")},
    "fiske": ["pass"],  # but "fiskeart" is a species
    "pintaala": ["area"],
    **{f"{word}grp": ["group"] for word in ("age", "size", "length")},  # GRP alone is a pickerel
    "finalid": ["taxon"],
    "catchabilitygroup": ["group"],
    "removalseries": ["catches"],
    **{name: ["row"] for name in ("globalid", "objectid", "uniquerowid")},
    **{f"{word}hist": ["history"] for word in ("cap", "capt", "capture", "enc", "encounter")},
    "rowlabels": [UNKNOWN, "label"],  # of a pivot table
    **{name: ["total"] for name in _GRAND_TOTALS},
    **{name: ["tag"] for name in ("ltag", "rtag", "tagl", "tagr")},
    **{name: ["count"] for name in ("howmany", "maxn", "maxnum", "maxnumber")},
    **{f"activity{word}": ["event", "id"] for word in ("id", "identifier")},
    **{f"{word}s": [word] for word in ("station", "site", "plot", "location", "sample")},
    **{f"var{at}": [UNKNOWN] for at in (1, 2, 3)},  # as R heads the labels of a table
}
# Adult, larva, pupa, nymph and juvenile; the sexes; small, medium and large.
_STAGE_LETTERS = (frozenset("alpnj"), frozenset("mfuj"), frozenset("sml"))
_BARE_UNITS = {"mm": "length", "inches": "length", "grams": "weight"}
_INITIALS = {  # which say little with no unit after them
    **{(word, unit): "length" for word in ("l", "lf", "lt", "ls", "ct") for unit in ("mm", "cm")},
    **{(word, unit): "weight" for word in ("w", "bw", "ww", "pds") for unit in ("g", "kg")},
    ("l", "(m)"): "length",
    **{(word, "(m)"): "width" for word in ("w", "b")},  # Breite, bredd, breedte
}
_OF_A_DATE = {"mo": "month", "dy": "day"}  # in capitals, they may be species
_KINDS = ("taxa", "species", "families", "genera", "orders")
_NAMED = ("species", "taxon", "common", "scientific", "place")
_IN_DATABASES = {"nm": "name", "cd": "code"}  # after those, no nanometres or cadmium
NAMING = "id code name number"
MEASURES = {"area", "length", "bodylength", "width", "weight"}


@dataclass(frozen=True)
class Meaning:
    parts: tuple[frozenset[str], ...]  # what each word means
    unit: str = ""
    is_guess: bool = False  # a known word was cut out of an unknown one

    @cached_property
    def concepts(self) -> frozenset[str]:
        return frozenset().union(*self.parts)

    def has(self, concepts: str) -> bool:
        return not self.concepts.isdisjoint(concepts.split())

    def only(self, concepts: str) -> bool:
        return all(not part.isdisjoint([*concepts.split(), "filler"]) for part in self.parts)

    def _place_of(self, concepts: str) -> int:
        wanted = concepts.split()
        return max(at for at, part in enumerate(self.parts) if not part.isdisjoint(wanted))

    def precedes(self, first: str, second: str) -> bool:
        return (
            self.has(first) and self.has(second) and self._place_of(first) < self._place_of(second)
        )

    def says(self, core: str, beside: str = "") -> float:
        """How strongly the header says `core`, where the words of `beside` do not alter it."""
        if not self.has(core):
            return 0
        if self.only(f"{core} {beside}"):
            return 1
        after = Meaning(self.parts[self._place_of(core) + 1 :])
        return 0.7 if after.only(beside) else 0.4

    @property
    def is_per_area(self) -> bool:
        """Or per length of stream, if it is a count that has this unit: "ind/m2", "per 100 m"."""
        unit = re.sub(r"^(?:.*per)?[0-9]*", "", self.unit)
        return unit in UNITS["area"][1] or unit in ("m", "km")

    @cached_property
    def aside(self) -> str:
        return next((reason for concept, reason in ASIDES.items() if self.has(concept)), "")


def _split_unit(parts: list[str]) -> tuple[list[str], str]:
    """The unit that ends a header, be it a word of its own or run into the last: areaM2."""
    for cut in range(max(len(parts) - 4, 1), len(parts)):
        ending = "".join(parts[cut:])
        if ending in UNIT_WORDS or re.fullmatch(r"[0-9]+(?:sq)?(?:m|m2|ft2?)", ending):
            return parts[:cut], ending
    last = parts[-1] if parts else ""
    for cut in range(2, len(last) if UNKNOWN in concepts_of(last) else 0):
        if last[cut:] in UNIT_WORDS and MEASURES & concepts_of(taken_apart(last[:cut])[-1]):
            return [*parts[:-1], last[:cut]], last[cut:]
    return parts, ""


def _as_a_tally(header: str) -> str:
    """A "count of length" is no length, and a "count of fish ID" names no fish."""
    if not (found := _ROWS_WITH.fullmatch(" ".join(words(header)))):
        return header
    said, measures = meaning(found[1] or found[2] or found[3]), "length bodylength weight"
    if said.has(measures) and said.only(f"{measures} body total animal"):
        return "number measured"
    is_any_cell = (
        found[1]
        and found[1] != "tags"
        and said.has("id date tag")
        and said.only("id date tag animal")
    )
    return "number of fish" if is_any_cell else header


@lru_cache(maxsize=REMEMBERED)
def meaning(header: str) -> Meaning:
    header = re.sub(f"_input$|{REPEATED.pattern}", "", header[:200]).replace("%", " pct ")
    header = header.replace("\uff08", "(").replace("\uff09", ")")  # full-width brackets
    header = re.sub(r"^X(?=[0-9]+[^\W\d])", "", header)  # as R writes a header such as 1T
    header = re.sub(r"(?i)^X\.(?=(?:session|site|station|sample)$)", "", header)  # and #Session
    header = re.sub(r"(?i)^sect(?=[._ ]*(?:id|no\.?)?$)", "section", header)
    header = _as_a_tally(SUM_OF.sub("", header))
    header = re.sub(r"(?i)\bre[-_. ](?=cap|catch|caught|trap)", "re", header)
    header = _RUN_IN.sub(r" \g<0> ", _WITH_NO_MARK.sub("unmarked", header))
    header = re.sub(r"(?i)(?<![a-z])(?:not|non|un)[-_. ]?(?=measured|processed)", "un", header)
    header = _SAYS_COUNTED.sub("", header) or header
    header = _PRIME.sub(lambda sign: " (ft)" if sign[1] in ("'", "\u2032") else " (in)", header)
    header = header.replace("/", " per ").replace("#", " no ")
    asides = list(dict.fromkeys(map(squashed, _BRACKETED.findall(header))))
    unit = "".join([one for one in asides if one in UNIT_WORDS] or asides)
    parts = words(_BRACKETED.sub(" ", header))
    if not unit:
        parts, unit = _split_unit(parts)
    if parts[1:] and parts[-1] == "per" and unit in ("m", "km"):  # no length, and no "marked"
        parts, unit = parts[:-1], f"per{unit}"
    if header in _OF_A_DATE:
        parts = [_OF_A_DATE[header]]
    if header in _BARE_UNITS:
        parts, unit = [_BARE_UNITS[header]], header
    if _AN_AREA.fullmatch(squashed(header)):
        parts, unit = ["area"], squashed(header)
    if parts[1:] == ["netted"] and not concepts_of(parts[0]).isdisjoint(("number", "animal")):
        parts[1] = "caught"
    if parts[:2] == ["life", "history"]:  # no history of captures
        parts = ["stage" if "stage" in parts else "origin"]
    if parts == ["size"] and unit in UNITS["area"][1]:
        parts = ["area"]
    if len(parts) == 1 and "fished" in concepts_of(parts[0]) and unit in UNITS["area"][1]:
        parts.append("area")
    if spelt_out := _INITIALS.get(("".join(parts), "(m)" if asides == ["m"] else unit)):
        parts = [spelt_out]
    if parts[-1:] == ["by"] and parts[0] not in ("multiply", "divide"):  # "Collected by"
        parts = ["observer"]
    if parts in (["fork"], ["fork", "l"], ["total", "l"], ["standard", "l"]):
        parts = [parts[0], "length"]
    if len(parts) > 2 and parts[-1] == "data":  # "pooled data"; a Portuguese date comes first
        parts = parts[:-1]
    if len(parts) > 1 and parts[-1] == "value" and MEASURES & concepts_of(parts[-2]):
        parts = parts[:-1]
    if len(parts) > 1 and not concepts_of(parts[-2]).isdisjoint(_NAMED):
        parts[-1] = _IN_DATABASES.get(parts[-1], parts[-1])
    if any("name" in concepts_of(part) for part in parts):
        parts = ["common" if part in _LANGUAGES else part for part in parts]
    parts = _IDIOMS.get("".join(parts), parts)
    if parts[-1:] == ["min"] and meaning(" ".join(parts[:-1])).has("effort time duration"):
        parts[-1] = "minutes"
    for at in range(len(parts) - 1, 0, -1):  # "Water body", "OpCode"
        joined = concepts_of("".join(parts[at - 1 : at + 1]))
        if "place" in joined or ("event" in joined and UNKNOWN in concepts_of(parts[at - 1])):
            parts[at - 1 : at + 1] = ["".join(parts[at - 1 : at + 1])]
    if (
        LATIN_PAIR.fullmatch(header)
        and all(UNKNOWN in concepts_of(part) for part in parts)
        and len(taken_apart(parts[0])) == 1
    ):
        return Meaning(tuple(map(concepts_of, parts)))  # in Latin, words are spelt by chance
    pieces = [piece for part in parts for piece in re.findall(r"[0-9]+|[^0-9]+", part)]
    found = [word for piece in pieces for word in taken_apart(piece)]
    plain = Meaning(tuple(map(concepts_of, found)), unit)
    if not plain.has(UNKNOWN) or not plain.only(f"{UNKNOWN} {DIGITS} {NAMING}"):
        return plain
    found = [part for word in found for part in around_a_known_word(word)]
    guess = Meaning(tuple(map(concepts_of, found)), unit, is_guess=True)
    return guess if guess.parts != plain.parts else plain


def is_total(text: str) -> bool:
    said = meaning(re.sub(r"(?i)\b(?:grand|sub|row)[-_ ]?", "", text[:60]))
    return said.has("total") and said.only("total count number animal animals")


def counts_kinds(text: str) -> bool:
    """Whether it says how many kinds of some sort there were: "n_EPT_taxa"."""
    parts = words(text[:200].replace("#", " no "))
    is_how_many = len(parts) > 2 and not concepts_of(parts[0]).isdisjoint(("number", "total"))
    return is_how_many and parts[-1] in _KINDS and parts[-2] not in ("of", "other")


def is_portion(text: str) -> bool:
    """Whether it names a part of a catch: "dead", "number measured"."""
    said = meaning(text)
    return said.has("portion") and said.only("portion count number animal animals")


def is_stage(text: str) -> bool:
    """Whether it names an age, a size or a sex: "fry", "age 1", "2+", "<100 mm", "adult count"."""
    if _SPAN.fullmatch(text):
        return True
    said = meaning(text)
    is_worded = said.has("stage") or (said.has("group") and said.has(DIGITS))
    return is_worded and said.only(f"stage group {DIGITS} count number animal animals")


def are_stage_letters(letters: set[str]) -> bool:
    return len(letters) > 1 and any(letters <= known for known in _STAGE_LETTERS)


def are_stages(names: Collection[str]) -> bool:
    """Together, "juv" and "ad" are, and so are M and F."""
    are_lettered = are_stage_letters({name.lower() for name in names})
    return are_lettered or all(is_stage(name) or name.lower() == "ad" for name in names)
