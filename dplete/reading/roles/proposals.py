"""What a header proposes: the roles that its words suggest, how strongly, and its unit."""

import re
from collections.abc import Iterator
from functools import lru_cache

from dplete.reading.roles.meanings import MEASURES, NAMING, Meaning, counts_kinds, meaning
from dplete.reading.roles.words import (
    DIGITS,
    REMEMBERED,
    UNKNOWN,
    squashed,
    words,
)
from dplete.reading.values.units import UNITS

# The strength of a proposal. Between PLAIN and 1 it only orders headers that all say so plainly.
PLAIN = 0.85  # every word fits the role: "Site code"
LIKELY = 0.6  # the word that it ends on does: "EFSite", "lop_effectif"
FAINT = 0.3  # some word does: "Stream crossing"

PLACES_AND_TIMES = ("station", "sample", "date", "period")  # the roles that may part stations

_OTHER_COUNTS = frozenset(("amount", "multiplier", "collected", "landed"))
_HOW_MANY_THERE = re.compile(
    r"((?:(?:number|no|num|count) of|(?:nombre|nb|numero) de?|anzahl|aantal|antall?) \w+(?: \w+)?)"
    r" (?:in|on|at|per|par|dans|por|en|pro|im|i) (\D+)"
)
_ASKS_HOW_MANY = re.compile(r"how many (?:of (?:these|this|them)|did you|were|are)\b")
_GEAR_BY_TIME = re.compile(
    "(total)?(trap|net|pot|hook|rod|angler|man|person|boat|diver)s?(nights|days|hours|hrs|minutes)"
)
TRANSFORMS = frozenset(("log", "log10", "log2", "ln", "sqrt"))
_NOT_THE_WHOLE = TRANSFORMS | {"gonad", "ovary", "liver", "stomach", "gut", "otolith", "tare"}
_SHARE = "(pct|perc|percent|percentage|prop|proportion|relative)"
_WHEN = "sample event count pass"
_SITE = "place sample event habitat fished"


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
        yield "station", said.says("area", f"{NAMING} sample")
    elif said.has("width"):
        yield "width", preferred * said.says("width", f"{_SITE} wetted mean")
    elif said.has("weight"):
        first = 0.9 if said.has("total bulk count") else 1
        yield "weight", first * said.says("weight", "animal body wetted mean total bulk count")
    elif said.has(_SITE) and not said.has("body bodylength"):
        yield "reach-length", preferred * said.says("length", f"{_SITE} animal total")
    else:
        first = 0.95 if said.has("body total bodylength") else 1
        is_partial = any({"body", "bodylength"} <= part for part in said.parts)  # snout to vent
        first *= 0.95 if said.has(DIGITS) or is_partial else 1
        yield "length", first * said.says("length bodylength", f"animal body total mean {DIGITS}")


def _passes(said: Meaning) -> Iterator[tuple[str, float]]:
    yield "passes", said.says("passes", "number count total")
    if said.has("pass") and said.unit != "pct":  # "Run %", beside "Pool %"
        # "No. of pass" is the number made in English, and the pass's own number in French.
        if said.has("count total") or said.precedes("number", "pass"):
            yield "passes", 0.9 * said.says("pass", "number count total")
        if not said.has("count total type"):
            yield "pass", said.says("pass", NAMING)
    elif said.has("effort") and said.has("number id"):
        yield "pass", LIKELY
    if said.has("effort"):
        yield "effort", said.says("effort", "pass duration") * (0.5 if said.has(NAMING) else 1)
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
    beside = f"animal {NAMING} common scientific species taxon"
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
    yield "stratum", said.says("stratum", NAMING)
    yield "gear", said.says("gear", "type name code method")
    yield "gear", 0.9 * (said.says("method", "sample count") == 1)
    if said.precedes("count", "region") and said.only(f"count region {DIGITS}"):
        yield "station", 0.5  # "Fanggebiet"
    if said.has("species taxon count animals gear method group total passes stratum"):
        return
    if said.has("type"):
        yield "habitat", 0.5 * said.says("habitat place sample", "type")
        return
    yield "station", said.says("place", f"{NAMING} sample animal habitat")
    yield "station", 0.5 * (said.says("population", "id code name") == 1)  # if it holds names
    if said.has("place") and said.unit:
        yield "reach-length", LIKELY * (said.only("place fished") and said.unit == "m")
    is_how_many = said.is_guess and "number" in said.parts[0]  # "n_visits"
    if not (said.has("place pass animal size") or is_how_many or said.unit in UNITS["weight"][1]):
        yield "sample", said.says("sample", NAMING)
        yield "sample", 0.7 * said.says("event", f"{NAMING} sample")
        yield "station", 0.7 * said.says("region", NAMING)
        yield "habitat", 0.5 * said.says("habitat", NAMING)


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
    yield "occasion", said.says("occasion", NAMING)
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
    yield "tag", said.says("tag", f"{NAMING} animal")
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
    elif re.fullmatch("sampling(id|code|name|no|nr|num|number)", squashed(header)):
        found = [("sample", LIKELY)]  # though "sampling" says nothing in "sampling date"
    elif re.fullmatch("(pool|riffle)(id|code|no|nr|num|number)?", squashed(header)):
        found = [("station", LIKELY)]  # though "pool area" is no place
    elif re.fullmatch("(net|trap){1,2}type", squashed(header)):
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
    elif said.has("weight") and "standard" in words(header):  # worked out from the length
        found = []
    elif squashed(header) == "fork":  # of a tail, or of a river
        found = [("length", LIKELY), ("station", FAINT)]
    elif squashed(header) in _OTHER_COUNTS:  # beside a "count", they are rather a part of it
        found = [("count", 0.9)]
    elif said.unit and words(header)[:1] == ["stage"]:  # of the river
        found = []
    elif squashed(header) == "timestamp":  # beside a date, it tells when the row was entered
        found = [("date", PLAIN)]
    elif not said.aside and (how_many := _how_many_at_a_place(header)):
        found = [("count", how_many)]
    elif said.has("size") and said.only("size animal body"):
        found = [("length", LIKELY), ("group", FAINT)]
    elif said.has("size") and said.has("place") and said.only("size place"):  # "Quadrat size"
        found = [("area", 0.5), ("habitat", 0.5)]
    elif said.has("distance") and said.has("fished") and said.only("distance fished"):
        found = [("reach-length", LIKELY), ("effort", FAINT)]
    elif said.aside:
        found = list(_despite_an_aside(said))
    elif said.has("date day year month period time") and not said.has("group"):
        found = [*_times(said), *(_passes(said) if said.has("effort duration") else ())]
    elif said.has(" ".join(MEASURES)) and not said.has("group"):
        found = list(_measures(said)) if _NOT_THE_WHOLE.isdisjoint(words(header)) else []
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
