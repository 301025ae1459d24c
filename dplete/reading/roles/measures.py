"""Decides which columns measure the station, the effort and the passes made."""

from itertools import pairwise

import numpy as np

from dplete.core import notes
from dplete.core.options.reading import UNUSED
from dplete.core.phrases import quote
from dplete.reading.roles.decision import Roles, exceeds_any_animal, suggestion
from dplete.reading.roles.meanings import SUM_OF
from dplete.reading.roles.numbered import pass_header
from dplete.reading.roles.proposals import FAINT, LIKELY, PLAIN
from dplete.reading.roles.words import DIGITS, UNKNOWN, words
from dplete.reading.values.units import BODY_UNITS, UNITS
from dplete.stats.numerics.arrays import Floats

_MANY_PASSES = 10
_CATCHMENT_UNITS = ("km2", "mi2", "sqkm", "sqmi")
_LATITUDES = frozenset(("lat", "latitud", "latitude"))
_LONGITUDES = frozenset(("lon", "long", "lng", "longitude"))
_LONGITUDE_OR_LENGTH = ("longitud", "lange", "laenge")


def _is_fixed(roles: Roles, header: str, within: list[str]) -> bool:
    if roles.evidence.settle(within, header, blanks_aside=True):
        return True
    roles.reasons[header] = "it varies within a station, as a measure of the site would not"
    return False


def _longitudes(roles: Roles) -> list[str]:
    """A latitude needs its longitude: the nearest "longitud" that does not vary where it holds."""
    order, evidence = list(roles.sheet.columns), roles.evidence
    idle = [*roles.free(), *roles.given.get(UNUSED, ())]
    first = {header: "".join(words(roles.bare(header))[:1]) for header in idle}
    latitudes = [header for header, word in first.items() if word in _LATITUDES]
    if not latitudes or not _LONGITUDES.isdisjoint(first.values()):
        return []
    found = [
        header
        for header, word in first.items()
        if word in _LONGITUDE_OR_LENGTH and roles.said(header).unit not in UNITS["length"][1]
        if not roles.said(header).has("total body place")
    ]
    at = order.index(latitudes[0])
    return [
        header
        for header in sorted(found, key=lambda one: abs(order.index(one) - at - 0.5))[:1]
        if order.index(header) == at + 1 or evidence.settle(latitudes, header, blanks_aside=True)
    ]


def set_aside_coordinates(roles: Roles) -> None:
    """Breite and Länge are also latitude and longitude, which come in pairs, to many decimals."""

    def is_angle(header: str) -> bool:
        said = roles.said(header)
        is_worded = said.has("coordinate") or (said.has("length width") and not said.unit)
        return is_worded and header in free and roles.evidence[header].precise > 0.8

    free, longitudes = {*roles.free(), *roles.given.get(UNUSED, ())}, _longitudes(roles)
    for pair in pairwise(roles.sheet.columns):
        is_spelt = "latitud" in words(pair[0]) and "longitud" in words(pair[1]) and free >= {*pair}
        has_length = any(roles.said(one).has("length") for one in pair)
        if is_spelt or (has_length and all(map(is_angle, pair))):
            roles.set_aside(pair, "a coordinate")
    roles.set_aside(longitudes, "a coordinate")


def site_column(roles: Roles, role: str) -> str | None:
    """A header that only half says so must also hold one value for each station."""
    sample = [*roles.labels.get("station", ()), *roles.labels.get("gear", ())]
    found = roles.candidates(role)
    if role not in roles.given:
        found = [
            one
            for one in found
            if roles.strength(one, role) >= PLAIN or _is_fixed(roles, one, sample)
        ]
        if len(found) > 1 and roles.strength(found[0], role) < PLAIN:
            return None  # pool area and riffle area, say; the accounting warns of them
        is_vast = [role == "area" and roles.said(one).unit in _CATCHMENT_UNITS for one in found]
        found = [one for one, vast in zip(found, is_vast, strict=True) if not vast] or found
    return roles.best(role, found)


def numbered_widths(roles: Roles) -> list[str]:
    """Those that differ only by their number, where no one column gives the width."""
    if "width" in roles.given or roles.candidates("width", PLAIN):
        return roles.given.get("width", [])
    numbered = {one: its for one in roles.free() if (its := pass_header(roles.bare(one)))}
    widths = [
        header
        for header, its in numbered.items()
        if roles.said(header).says("width", f"wetted place {DIGITS}") == 1
        and not roles.evidence[header].is_text
    ]
    return widths if len({numbered[one].family for one in widths}) == 1 else []


def set_aside_faulty_areas(roles: Roles, has_one_each: bool) -> None:
    """For a command that can do without. `has_one_each` says that a station may have only one."""
    evidence, sample = roles.evidence, [*roles.labels["station"], *roles.labels["gear"]]
    for role in {"area", "reach-length", "width"} - set(roles.given):
        found = roles.candidates(role, PLAIN)
        tied = [one for one in found if roles.strength(one, role) == roles.strength(found[0], role)]
        for header in found:
            shape = evidence[header]
            if shape.filled and (shape.numeric < 1 or shape.numbers[0] < 0):
                fault = "some cells are no measures"
            elif has_one_each and not evidence.settle(sample, header, blanks_aside=True):
                fault = "it differs within a station"
            elif header in tied[1:]:
                fault = f"{quote(tied[0])} may be the {role} too"
            else:
                continue
            notes.warn(f"{roles.sheet.name}: {quote(header)} was not used: {fault}.")
            roles.set_aside([header], fault)


def reach_length_column(roles: Roles, per_animal: bool) -> str | None:
    """A bare "length" is the reach's where its unit, or a width beside it, says so."""
    if (header := site_column(roles, "reach-length")) is not None or "reach-length" in roles.given:
        return header
    long = [
        one
        for one in roles.headed_as("length")
        if exceeds_any_animal(roles.evidence[one], roles.said(one))
    ]
    for header in [*long, *roles.candidates("length")] if "length" not in roles.given else ():
        said = roles.said(header)
        if said.has("animal body bodylength total") or said.unit in BODY_UNITS:
            continue
        station = roles.labels.get("station", [])
        is_by_species = bool(station and roles.labels.get("species"))
        is_fixed = not (per_animal or is_by_species) or roles.evidence.settle(
            station, header, blanks_aside=True
        )
        if is_fixed and (said.unit or roles.candidates("width") or numbered_widths(roles)):
            return roles.by_values(header, "one length for each station")
        if not per_animal:
            notes.note(
                f"{roles.sheet.name}: {quote(header)} was not used. If it is the length of the "
                f"reach, give {suggestion('reach-length', [header])}."
            )
    return None


def _is_of_no_one_animal(roles: Roles, header: str, role: str) -> bool:
    """A "seed mass" is the same for all of a species, and a "weed weight" for all of a haul."""
    evidence = roles.evidence
    if role in roles.given or not roles.said(header).has(UNKNOWN):
        return False
    for owner in ("species", "station"):
        labels = roles.labels.get(owner, [])
        is_crowded = 1 < evidence.count(labels) <= len(roles.sheet) / 3
        if is_crowded and evidence[header].filled > 0.5 and evidence.settle(labels, header):
            roles.reasons[header] = f"it is the same on every row of a {owner}"
            return True
    return False


def animal_column(roles: Roles, role: str, is_needed: bool = True) -> str | None:
    """Of lengths or weights. Where several say so alike, as fork and total do, the fullest."""
    found = [one for one in roles.candidates(role) if not _is_of_no_one_animal(roles, one, role)]
    numbered = {one: its for one in found if (its := pass_header(roles.bare(one)))}
    if role not in roles.given and (
        len(numbered) > 2 or any(its.says_pass for its in numbered.values())
    ):
        roles.reasons |= dict.fromkeys(numbered, "it measures only some of the row's animals")
        found = [header for header in found if header not in numbered]
    if len(found) > 1 and role not in roles.given:
        found = [one for one in found if roles.said(one).unit in ("", *UNITS[role][1])] or found
        top = [one for one in found if roles.strength(one, role) == roles.strength(found[0], role)]
        fullest = max(top, key=lambda header: roles.evidence[header].filled)
        if role == "length" or not is_needed or roles.strength(fullest, role) < PLAIN:
            return fullest
    return roles.best(role, found)


def effort_column(roles: Roles, keys: list[str] | None, wanted: bool) -> str | None:
    """Seconds, nets and the like count only where effort is `wanted`. `keys` tell passes apart."""
    found = roles.candidates("effort", FAINT if wanted else PLAIN)
    if "effort" not in roles.given and keys is not None:
        found = [
            one
            for one in found
            if roles.strength(one, "effort") >= PLAIN or _is_fixed(roles, one, keys)
        ]
    return roles.best("effort", found)


def _says_only_passes(roles: Roles, header: str) -> bool:
    """The "sets" of a net may as well be the effort of each day."""
    return roles.said(header).has("passes") and not roles.said(header).has("tackle")


def _set_aside_totals_of_passes(roles: Roles, most: float) -> None:
    for header in () if "passes" in roles.given else roles.candidates("passes", LIKELY):
        numbers = roles.evidence.values(header)
        is_beyond = 2 * (numbers > most).sum() > (numbers > 0).sum()
        if is_beyond and (roles.said(header).has("total count") or SUM_OF.match(header)):
            roles.set_aside([header], "it is too high for the passes made, so it counts animals")
            notes.note(f"{roles.sheet.name}: {quote(header)} was taken for a total of animals.")


def passes_column(roles: Roles, highest: Floats, room: int | None) -> str | None:
    """The number of passes made. `highest` is the last pass with a catch, on each row; and `room`
    the passes that have columns."""
    _set_aside_totals_of_passes(roles, room or np.fmax.reduce(highest, initial=_MANY_PASSES))
    sample = [*roles.labels["station"], *roles.labels["gear"]]
    found = [
        header
        for header in roles.candidates("passes", LIKELY)
        if "passes" in roles.given
        or (roles.strength(header, "passes") >= PLAIN and _says_only_passes(roles, header))
        or (
            not np.any(roles.evidence.values(header) < highest) and _is_fixed(roles, header, sample)
        )
    ]
    return roles.best("passes", found)
