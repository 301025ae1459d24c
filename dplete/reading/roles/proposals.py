"""What a header proposes: the roles that its words suggest, how strongly, and its unit."""

import re
from collections.abc import Collection, Iterator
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

# The strength of a proposal. Between PLAIN and 1 it only orders headers that all say so plainly.
PLAIN = 0.85  # every word fits the role: "Site code"
LIKELY = 0.6  # the word that it ends on does: "EFSite", "lop_effectif"
FAINT = 0.3  # some word does: "Stream crossing"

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
_HOW_MANY_THERE = re.compile(
    r"((?:(?:number|no|num|count) of|(?:nombre|nb|numero) de?|anzahl|aantal|antall?) \w+(?: \w+)?)"
    r" (?:in|on|at|per|par|dans|por|en|pro|im|i) (\D+)"
)
_ASKS_HOW_MANY = re.compile(r"how many (?:of (?:these|this|them)|did you|were|are)\b")
# As Access, pandas and the pivot tables of several languages head what they work out.
SUM_OF = re.compile(r"^(?:SumOf|(?:Sum of|Summe von|Somme de|S[uo]ma de|Som van|Summa av) )(?=\w)")
_ROWS_WITH = re.compile(
    r"(?:count ?of ?|(?:anzahl von|(?:nombre|cuenta|contagem) de|aantal van|antall? av) )(.+)"
    r"|(.+) count|n (length|weight|fl|tl)s?"
)
_GEAR_BY_TIME = re.compile(
    "(total)?(trap|net|pot|hook|rod|angler|man|person|boat|diver)s?(nights|days|hours|hrs|minutes)"
)
_GRAND_TOTALS = (
    *("totalresult", "gesamtergebnis", "totalgeneral", "totalgeral", "totalecomplessivo"),
    *("eindtotaal", "hovedtotal"),
)
_IDIOMS = {
    "capture": ["captured"],
    **{name: ["section", "length"] for name in ("seclen", "seclength")},  # and no seconds
    **{name: ["new", "captured"] for name in ("firstcaptures", "erstfang", "neufang")},
    **{name: ["unmarked"] for name in ("noclip", "nomark")},
    "finalid": ["taxon"],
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
STAGE_LETTERS = (frozenset("alpnj"), frozenset("mfuj"), frozenset("sml"))
TRANSFORMS = frozenset(("log", "log10", "log2", "ln", "sqrt"))
_BARE_UNITS = {"mm": "length", "inches": "length", "grams": "weight"}
_SHARE = "(pct|perc|percent|percentage|prop|proportion|relative)"
_KINDS = ("taxa", "species", "families", "genera", "orders")
_NAMED = ("species", "taxon", "common", "scientific", "place")
_IN_DATABASES = {"nm": "name", "cd": "code"}  # after those, no nanometres or cadmium
_NAMING = "id code name number"
_WHEN = "sample event count pass"
_SITE = "place sample event habitat fished"
_MEASURES = {"area", "length", "bodylength", "width", "weight"}


@dataclass(frozen=True)
class Meaning:
    parts: tuple[frozenset[str], ...]  # what each word means
    unit: str = ""
    is_guess: bool = False  # a known word was cut out of an unknown one

    @cached_property
    def _concepts(self) -> frozenset[str]:
        return frozenset().union(*self.parts)

    def has(self, concepts: str) -> bool:
        return not self._concepts.isdisjoint(concepts.split())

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
        if last[cut:] in UNIT_WORDS and _MEASURES & concepts_of(taken_apart(last[:cut])[-1]):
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
    header = re.sub(r"^X(?=[0-9]+[^\W\d])", "", header)  # as R writes a header such as 1T
    header = re.sub(r"(?i)^X\.(?=(?:session|site|station|sample)$)", "", header)  # and #Session
    header = _as_a_tally(SUM_OF.sub("", header))
    header = re.sub(r"(?i)\bre[-_. ](?=cap|catch|caught|trap)", "re", header)
    header = _WITH_NO_MARK.sub("unmarked", header)
    header = re.sub(r"(?i)(?<![a-z])(?:not|non|un)[-_. ]?(?=measured|processed)", "un", header)
    header = _SAYS_COUNTED.sub("", header) or header
    header = _PRIME.sub(lambda sign: " (ft)" if sign[1] in ("'", "\u2032") else " (in)", header)
    header = header.replace("/", " per ").replace("#", " no ")
    asides = [squashed(one) for one in _BRACKETED.findall(header)]
    unit = "".join([one for one in asides if one in UNIT_WORDS] or asides)
    parts = words(_BRACKETED.sub(" ", header))
    if not unit:
        parts, unit = _split_unit(parts)
    if header in _BARE_UNITS:
        parts, unit = [_BARE_UNITS[header]], header
    if _AN_AREA.fullmatch(squashed(header)):
        parts, unit = ["area"], squashed(header)
    if parts == ["size"] and unit in UNITS["area"][1]:
        parts = ["area"]
    if parts[-1:] == ["by"] and parts[0] not in ("multiply", "divide"):  # "Collected by"
        parts = ["observer"]
    if parts in (["fork"], ["fork", "l"], ["total", "l"], ["standard", "l"]):
        parts = [parts[0], "length"]
    if len(parts) > 2 and parts[-1] == "data":  # "pooled data"; a Portuguese date comes first
        parts = parts[:-1]
    if len(parts) > 1 and not concepts_of(parts[-2]).isdisjoint(_NAMED):
        parts[-1] = _IN_DATABASES.get(parts[-1], parts[-1])
    parts = _IDIOMS.get("".join(parts), parts)
    if parts[-1:] == ["min"] and Meaning(tuple(map(concepts_of, parts))).has(
        "effort time duration"
    ):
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
    if not plain.has(UNKNOWN) or not plain.only(f"{UNKNOWN} {DIGITS} {_NAMING}"):
        return plain
    found = [part for word in found for part in around_a_known_word(word)]
    guess = Meaning(tuple(map(concepts_of, found)), unit, is_guess=True)
    return guess if guess.parts != plain.parts else plain


def _times(said: Meaning) -> Iterator[tuple[str, float]]:
    if said.has("year month period") and not said.has("group"):
        both = said.has("year") and said.has("month")
        yield "period", said.says("year month period", f"date {_WHEN}") * (0.7 if both else 1)
    elif said.has("date"):
        yield "date", said.says("date", f"{_WHEN} time fished")
        yield "sample", LIKELY * ("id" in said.parts[-1])  # a "data ID" is no Portuguese date
    elif said.has("day"):
        yield "date", 0.9 * said.says("day", _WHEN)
    elif said.has("time"):
        yield "date", 0.9 * said.says("time", _WHEN)
        yield "time", said.says("time", f"{_WHEN} place")
        yield "effort", 0.5 * said.says("time", f"{_WHEN} duration total fished")
        if said.only("time"):
            yield "period", FAINT


def _measures(said: Meaning) -> Iterator[tuple[str, float]]:
    preferred = 1 if said.has("fished") else 0.95 if said.has("wetted") else 0.9
    if said.has("area"):
        if not said.has("region"):
            yield "area", preferred * said.says("area", f"{_SITE} animal wetted gear total mean")
        yield "station", said.says("area", f"{_NAMING} sample")
    elif said.has("width"):
        yield "width", preferred * said.says("width", f"{_SITE} wetted mean")
    elif said.has("weight"):
        first = 0.9 if said.has("total bulk") else 1
        yield "weight", first * said.says("weight", "animal body wetted mean total bulk")
    elif said.has(_SITE) and not said.has("body bodylength"):
        yield "reach-length", preferred * said.says("length", f"{_SITE} animal total")
    else:
        first = 0.95 if said.has("body total bodylength") else 1
        is_partial = any({"body", "bodylength"} <= part for part in said.parts)  # snout to vent
        first *= 0.95 if said.has(DIGITS) or is_partial else 1
        yield "length", first * said.says("length bodylength", f"animal body total mean {DIGITS}")


def _passes(said: Meaning) -> Iterator[tuple[str, float]]:
    yield "passes", said.says("passes", "number count total")
    if said.has("pass"):
        # "No. of pass" is the number made in English, and the pass's own number in French.
        if said.has("count total") or said.precedes("number", "pass"):
            yield "passes", 0.9 * said.says("pass", "number count total")
        if not said.has("count total type"):
            yield "pass", said.says("pass", _NAMING)
    elif said.has("effort") and said.has("number id"):
        yield "pass", LIKELY
    if said.has("effort"):
        yield "effort", said.says("effort", "pass duration") * (0.5 if said.has(_NAMING) else 1)
    else:
        yield "effort", LIKELY * said.says("duration tackle", "pass number total fished")
        yield "effort", LIKELY * (said.has("days") and said.has("fished"))


def _counts(said: Meaning) -> Iterator[tuple[str, float]]:
    yield "catches", float(said.says("catches", "pass") == 1)
    if said.has("taken") and said.only("taken number count total animal animals creature"):
        yield "count", 0.55
    if said.has("id code name type passes tackle marked recaptured released removed"):
        return
    if any(said.unit in UNITS[role][1] for role in ("length", "weight")):
        return
    beside = "animal animals number total bulk count extra"
    if said.has("portion") and said.only(f"portion {beside}") and said.has(beside):
        yield "count", 0.55  # "No. measured" is all of them only if nothing else is
    elif said.has("count animals captured") or said.precedes("number", "animal"):
        strength = said.says("count animals captured animal", beside)
        yield "count", strength * (0.7 if said.has("total") else 0.9 if said.has("mean") else 1)
    elif said.has("total"):
        is_sized = said.only(f"{beside} {DIGITS}")  # "Total 300", of a subsample of that many
        yield "count", max(0.7 * said.says("total", beside), 0.45 * is_sized)
    elif said.has("presence") and said.only(f"presence {UNKNOWN}"):
        yield "count", 0.45
    elif said.has("animal"):  # FishNumber more often numbers the fish than counts them
        yield "count", 0.5 * (said.says("animal", beside) == 1)
    elif said.has("number frequency") and said.only("number frequency"):
        yield "count", 0.8
    elif said.only(f"number {UNKNOWN} creature") and "number" in said.parts[0]:
        yield "count", 0.4
    if said.has("amount"):  # what follows is mostly its unit: "Density_IndPerL"
        yield "amount", 0.7 * max(said.says("amount", beside), 0.5)


def _kinds(said: Meaning) -> Iterator[tuple[str, float]]:
    beside = f"animal {_NAMING} common scientific species taxon"
    # Names read better than codes, and codes better than numbers.
    rank = next(
        strength
        for strength, holds in (
            (0.9, said.has("scientific")),
            (0.88, said.has("id number") and not said.has("taxon")),
            (0.92, said.has("id code number")),
            (0.94, said.has("taxon") and not said.has("name")),
            (0.96, said.has("name common")),
            (1, True),
        )
        if holds
    )
    if said.precedes("number", "species taxon") and said.only("number species taxon"):
        yield "count", 0.5  # "N_taxa" is how many, in a row for each
    elif said.precedes("species", "count") and said.only("animal species count"):
        yield "species", LIKELY  # "Species caught", if it holds names
    elif not said.has("count total animals group"):
        yield "species", rank * said.says("species taxon scientific common", beside)
        if said.has("animal") and not said.has("species taxon"):
            named = rank if said.has("name code") else 0.7 if said.has("type") else 0.5
            yield (
                "species",
                named * (said.only("animal name code type id") and not said.only("animal id")),
            )
            yield "species", 0.5 * said.only("animal")
    yield "genus", said.says("genus", "name code")
    yield "family", said.says("family", "name code")
    yield "group", said.says("group", f"species animal length year code name {DIGITS}")


def _places(said: Meaning) -> Iterator[tuple[str, float]]:
    yield "stratum", said.says("stratum", _NAMING)
    yield "gear", said.says("gear", "type name code method")
    yield "gear", 0.9 * (said.says("method", "sample count") == 1)
    if said.precedes("count", "region") and said.only(f"count region {DIGITS}"):
        yield "station", 0.5  # "Fanggebiet"
    if said.has("species taxon count animals gear method group total passes stratum"):
        return
    if said.has("type"):
        yield "habitat", 0.5 * said.says("habitat place sample", "type")
        return
    yield "station", said.says("place", f"{_NAMING} sample animal habitat")
    if said.has("place") and said.unit:
        yield "reach-length", LIKELY * (said.only("place fished") and said.unit == "m")
    is_how_many = said.is_guess and "number" in said.parts[0]  # "n_visits"
    if not (said.has("place pass animal size") or is_how_many or said.unit in UNITS["weight"][1]):
        yield "sample", said.says("sample", _NAMING)
        yield "sample", 0.7 * said.says("event", f"{_NAMING} sample")
        yield "station", 0.7 * said.says("region", _NAMING)
        yield "habitat", 0.5 * said.says("habitat", _NAMING)


def _marks(said: Meaning) -> Iterator[tuple[str, float]]:
    beside = "number count total animal animals"
    if said.has("recaptured"):
        yield "recaptured", said.says("recaptured", f"{beside} marked type")
    elif said.has("released"):
        yield "released", said.says("released", f"{beside} marked")
    elif said.has("new"):
        yield "newly-marked", said.says("marked tag", f"{beside} new")
        yield "unmarked", LIKELY * said.only(f"new captured {beside}")
    elif said.has("marked") and said.has("captured count") and not said.precedes("count", "marked"):
        yield "recaptured", LIKELY
    else:
        yield "marked", said.says("marked", beside)
        yield "caught", said.says("captured", beside)
    yield "unmarked", said.says("unmarked", f"{beside} captured")
    yield "removed", said.says("removed", beside)
    yield "occasion", said.says("occasion", _NAMING)
    yield "days", said.says("days")
    yield "history", said.says("history")
    yield "population", said.says("population")
    yield "block-nets", float(said.only("netted tackle region") and said.has("netted tackle"))


def _despite_an_aside(said: Meaning) -> Iterator[tuple[str, float]]:
    """The roles of the efficiency models and of tags, whose words are asides among catches."""
    for role in ("velocity", "cobble", "wood"):
        yield role, said.says(role, "mean statistic amount")
    is_high = said.has(UNKNOWN) and said.precedes(UNKNOWN, "turbidity")
    yield "high_turbidity" if is_high else "turbidity", said.says("turbidity")
    yield "cross_section", said.says("cross", f"mean place area {UNKNOWN}")
    yield "tag", said.says("tag", f"{_NAMING} animal")
    if said.has("new") and said.has("tag"):
        yield "newly-marked", 1
    if said.only("setting region") and len(said.parts) <= 2:  # "net", "block net"
        yield "block-nets", FAINT
    if said.has("day") and len(said.parts) == 1:  # German "Tag"
        yield "date", FAINT


def _how_many_at_a_place(header: str) -> float:
    """ "Number of mussels in quadrat" names no quadrat."""
    parts = _HOW_MANY_THERE.fullmatch(" ".join(words(header)))
    if not parts or not meaning(parts[2]).has("place region"):
        return 0
    return min(proposals(parts[1]).get("count", 0), LIKELY)


@lru_cache(maxsize=REMEMBERED)
def proposals(header: str) -> dict[str, float]:
    said, spelt = meaning(header), header.replace("%", "pct")
    if header == "row":  # as --column station=# writes it
        found = [("sample", FAINT)]
    elif counts_kinds(header) and said.has(UNKNOWN):
        found = []
    elif re.fullmatch("(gill|fyke|trap|dip)?net(id|code|no|nr|num|number)", squashed(header)):
        found = [("sample", LIKELY)]  # though "net" alone is a setting
    elif re.fullmatch("(pool|riffle)(id|code|no|nr|num|number)?", squashed(header)):
        found = [("station", LIKELY)]  # though "pool area" is no place
    elif squashed(header) in ("nettype", "traptype"):
        found = [("gear", LIKELY)]
    elif re.fullmatch("(school|shoal|flock|herd|cluster|group)size", squashed(header)):
        found = [("count", LIKELY), ("group", FAINT)]
    elif re.fullmatch(f"{_SHARE}(cover|abund(ance)?)|(cover|abundance){_SHARE}", squashed(spelt)):
        found = [("amount", LIKELY)]
    elif _GEAR_BY_TIME.fullmatch(squashed(header)):
        found = [("effort", 0.8)]  # ahead of the traps alone
    elif re.fullmatch("parent(global|row|record|event)?(id|guid|key)", squashed(header)):
        found = [("sample", PLAIN)]  # as the forms of field apps export their repeats
    elif _ASKS_HOW_MANY.match(" ".join(words(header))):
        found = [("count", LIKELY)]
    elif squashed(header) == "timestamp":  # beside a date, it tells when the row was entered
        found = [("date", PLAIN)]
    elif not said.aside and (how_many := _how_many_at_a_place(header)):
        found = [("count", how_many)]
    elif said.has("size") and said.only("size animal body"):
        found = [("length", LIKELY), ("group", FAINT)]
    elif said.has("size") and said.has("place") and said.only("size place"):  # "Quadrat size"
        found = [("area", 0.5), ("habitat", 0.5)]
    elif (
        words(header)[:1] == ["distance"] and said.only("environment fished") and said.has("fished")
    ):
        found = [("reach-length", LIKELY), ("effort", FAINT)]
    elif said.aside:
        found = list(_despite_an_aside(said))
    elif said.has("date day year month period time") and not said.has("group"):
        found = [*_times(said), *(_passes(said) if said.has("effort duration") else ())]
    elif said.has(" ".join(_MEASURES)) and not said.has("group"):
        found = list(_measures(said)) if TRANSFORMS.isdisjoint(words(header)) else []
    else:
        steps = (_passes, _counts, _kinds, _places, _marks)
        found = [proposal for step in steps for proposal in step(said)] if said.parts else []
    if "per" in words(header)[1:]:  # "Fish per site" names no site, nor "count per week" a week
        labels = ("station", "sample", "pass", "species", "period", "date")
        found = [pair for pair in found if pair[0] not in labels]
    return {
        role: strength for role, strength in sorted(found, key=lambda pair: pair[1]) if strength
    }


def plain_role(header: str) -> str:
    """The role that the header alone is nearly enough for; empty if there is none."""
    found = proposals(header)
    role = max(found, key=found.__getitem__, default="")
    is_plain = role and found[role] >= 0.7 and not meaning(header).has(UNKNOWN)
    return role if is_plain else ""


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


def are_stages(names: Collection[str]) -> bool:
    """Together, "juv" and "ad" are, and so are M and F."""
    letters = {name.lower() for name in names}
    are_lettered = len(letters) > 1 and any(letters <= known for known in STAGE_LETTERS)
    return are_lettered or all(is_stage(name) or name.lower() == "ad" for name in names)
