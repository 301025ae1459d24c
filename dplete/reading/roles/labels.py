"""Decides which columns tell one series from another: species, station, group and gear."""

import re

from dplete.core.roles import Labels, all_headers
from dplete.reading.roles.decision import MOST_LABELS, Roles
from dplete.reading.roles.evidence import Evidence
from dplete.reading.roles.meanings import is_stage
from dplete.reading.roles.proposals import FAINT, PLAIN
from dplete.reading.roles.species import species_columns, upper_ranks
from dplete.reading.roles.stations import Station, find_station, given_station
from dplete.reading.roles.words import squashed
from dplete.reading.values.dates import are_full_dates

_EIGHT_FIGURES = re.compile(r"(?:19|20)[0-9]{6}\Z")


def _could_be_dates(roles: Roles, header: str) -> bool:
    """A "date of year" proposes only a year, but its values may say otherwise."""
    said = roles.said(header)
    is_worded = roles.strength(header, "date") > 0 or (said.has("date") and said.has("year"))
    is_worded |= said.has("fished") and said.only("fished")  # "Sampled on"
    return roles.is_unknown(header) or (is_worded and not said.aside)


def _days_of_the_month(roles: Roles, periods: list[str]) -> list[str]:
    """Just beside the month, a "Tag" of 1 to 31 is German."""
    order = list(roles.sheet.columns)
    months = [order.index(one) for one in periods if roles.said(one).has("month")]
    return [
        roles.by_values(header, "they are days, beside the month")
        for header in roles.free()
        if roles.said(header).has("day") and roles.said(header).has("tag")
        if any(abs(order.index(header) - at) == 1 for at in months)
        if roles.evidence[header].whole == 1 and roles.evidence[header].numbers[-1] <= 31
    ]


def _parts_of_a_date(roles: Roles) -> list[str]:
    """A day, a month and a year that --column gives as the date; the day first."""
    evidence, given = roles.evidence, roles.given.get("date", [])
    if all(evidence.settle(given[:1], one) for one in given[1:]):
        return []
    if any(evidence[one].timed or are_full_dates(roles.sheet.columns[one]) for one in given):
        return []
    return sorted(
        given,
        key=lambda one: (evidence[one].holds_years, evidence[one].is_text, -evidence[one].size),
    )


def time_columns(roles: Roles) -> Labels:
    evidence = roles.evidence
    dates = roles.candidates("date")
    if "date" not in roles.given:
        dates = [
            one for one in dates if roles.strength(one, "date") >= PLAIN or evidence[one].dated
        ]
        if dated := [one for one in dates if evidence[one].dated > 0.5]:  # a map has a "datum" too
            fewest = evidence[dated[0]].size
            texts = [one for one in dates if evidence[one].is_text and not evidence[one].dated]
            dates = [one for one in dates if one not in texts or evidence[one].size >= fewest]
        dates = (
            dates
            or [
                roles.by_values(header, "they are dates")
                for header in roles.free()
                if _could_be_dates(roles, header)
                and (evidence[header].is_text or evidence[header].share(_EIGHT_FIGURES.match) == 1)
                and evidence[header].dated > 0.9
            ][:1]
        )
    periods = roles.candidates("period", FAINT)
    if "period" not in roles.given:
        periods = [one for one in periods if one not in dates[:1]]
    if parts := _parts_of_a_date(roles):
        dates, periods = parts[:1], list(dict.fromkeys([*periods, *parts[1:]]))
    if not (dates or "date" in roles.given):
        dates = _days_of_the_month(roles, periods)
    if not (periods or dates or "period" in roles.given):
        years = [
            header
            for header in roles.free()
            if (roles.is_unknown(header) or roles.strength(header, "period"))
            and evidence[header].holds_years
        ]
        periods = [roles.by_values(header, "they are years") for header in years[:1]]
    return {"date": dates[:1], "period": periods}


def is_bare_group(header: str, evidence: Evidence) -> bool:
    """A "group" that holds no ages or sizes is as often a team or a treatment."""
    return squashed(header) == "group" and not evidence[header].share(is_stage)


def _stages_by_values(roles: Roles, species: list[str]) -> list[str]:
    """Whatever the header says, "larva" and "adult" are stages."""
    found = [
        header
        for header in roles.free()[:MOST_LABELS]
        if roles.evidence[header].is_text and header not in species
        if roles.is_unknown(header) or roles.strength(header, "group")
        if roles.evidence[header].share(is_stage) > 0.9 and roles.evidence[header].size > 1
    ]
    return [roles.by_values(header, "they are stages") for header in found[:1]]


def decide_labels(
    roles: Roles, pass_header: str | None = None, per_animal: bool = False, has_passes: bool = False
) -> Labels:
    """`per_animal` says that a row is one animal; `has_passes`, that rows or columns are passes."""
    labels: Labels = {"station": [], "species": species_columns(roles)}
    for role in ("gear", "stratum", "family"):
        header = roles.one(role)
        labels[role] = [] if header is None or header in labels["species"] else [header]
    if "family" not in roles.given:  # a failed look-up there need not stop the reading
        labels["family"] = [one for one in labels["family"] if not roles.evidence[one].has_errors]
    labels["species names"] = [
        header
        for header in roles.free()
        if labels["species"]
        and header not in labels["species"]
        and roles.strength(header, "species") >= PLAIN
        and not roles.evidence[header].has_errors
        and roles.evidence.settle(labels["species"], header)
    ]
    groups = set(roles.candidates("group", PLAIN))
    if groups and "group" not in roles.given:
        groups -= set(upper_ranks(roles))
    if not groups and "group" not in roles.given and has_passes and not per_animal:
        groups = set(_stages_by_values(roles, labels["species"]))
    labels["group"] = [one for one in roles.sheet.columns if one in groups]
    roles.reserve(all_headers(labels))
    times = time_columns(roles)
    roles.reserve(times["date"])
    station = Station(roles, labels, pass_header, per_animal)
    if "station" in roles.given:
        labels |= given_station(roles)
        station.headers = labels["station"]
        roles.other_dates = [one for one in times["date"] if roles.evidence[one].filled == 1]
        times = {role: labels[role] for role in times}
    else:
        labels |= find_station(roles, station, times, has_passes)
        # Unit 1 among the pools is not unit 1 among the riffles.
        labels["station"] += labels["stratum"] if labels["station"] else []
    for role, headers in times.items():
        labels[role] = [header for header in headers if header in labels["station"]]
    roles.reserve(labels["station"])
    for header in roles.candidates("group", FAINT) if has_passes and not per_animal else ():
        if header not in labels["group"] and station.resolves_repeats(header):
            labels["group"].append(roles.by_values(header, "it tells apart rows that would repeat"))
    roles.reserve(labels["group"])
    order = ("station", "species", "group", "gear", "stratum", "family", "species names")
    roles.labels = {role: labels[role] for role in order} | labels
    return roles.labels
