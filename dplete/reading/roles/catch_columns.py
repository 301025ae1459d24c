"""Finds a column of catches, or of effort, for each pass: `c1, c2` and `coho1, coho2`."""

import re
from collections import defaultdict

import numpy as np

from dplete.core import notes
from dplete.core.limits import MAX_PASSES
from dplete.core.phrases import quote, quoted
from dplete.core.roles import all_headers
from dplete.reading.roles.decision import Roles, suggestion
from dplete.reading.roles.families import (
    MOST_GUESSED,
    Family,
    could_be_passes,
    find_families,
    in_order,
    is_a_time,
    warn_of_several_runs,
)
from dplete.reading.roles.matrix_cells import A_DISTANCE
from dplete.reading.roles.meanings import are_stages, is_total
from dplete.reading.roles.named_runs import is_countable, with_their_kin, without_readings
from dplete.reading.roles.numbered import is_pass_word, pass_header
from dplete.reading.roles.proposals import FAINT, PLACES_AND_TIMES, PLAIN
from dplete.reading.roles.replicates import claim_replicates, falls, warn_of_doubtful_passes
from dplete.reading.roles.species import species_columns
from dplete.reading.roles.words import squashed
from dplete.reading.values.names import likeness
from dplete.reading.values.series_cells import (
    holds_series,
    lists_serial_numbers,
    refuse_ranges,
    spread_series,
)
from dplete.stats.numerics.arrays import Floats

_LETTER_AND_NUMBER = re.compile("[A-Za-z][ _]?[0-9]+|[0-9]+[ _]?[A-Za-z]")
_NAMELESS = ("x", "y", "v")  # as R and its packages head a table of counts
_OCCASIONS = ("day", "night", "occasion", "trip")
_TWO_IN_ONE = re.compile(r"(?i)(?<![0-9])[1-8] ?(?:[-+&]|and|to) ?[2-9]$")  # "pass 2-3"
_LAST = re.compile("(?i)last|final")
_FEW_SPECIES = 5  # columns


def _has_decimals(roles: Roles, family: Family) -> bool:
    return any(roles.evidence[same[0]].has_fractions for same in family.values())


def column_after(roles: Roles, headers: list[str]) -> str:
    """The next one, at the spacing of these, if it holds whole numbers; else empty."""
    order = list(roles.sheet.columns)
    if len(headers) < 2:
        return ""
    before, last = map(order.index, headers[-2:])
    after = "".join(order[last + abs(last - before) :][:1])
    return after if after and after in roles.free() and roles.evidence[after].whole == 1 else ""


def _with_the_last(roles: Roles, headers: list[str]) -> list[str]:
    """A "final pass" comes after the numbered ones. A bare "final" may be their result."""
    after = column_after(roles, headers)
    numbered = pass_header(_LAST.sub("first", after)) if _LAST.search(after) else None
    if numbered is None or numbered.family:
        return headers
    holds_all = not (roles.evidence.values(after) < roles.evidence.row_totals(headers)).any()
    if holds_all and not numbered.says_pass:
        return headers
    if not numbered.says_pass and numbered.prefix != (pass_header(headers[0]) or numbered).prefix:
        notes.warn(
            f"{roles.sheet.name}: {quote(after)} was taken for the last pass. Confirm it with"
            f" {suggestion('catches', [*headers, after])}; or give"
            f" {suggestion('catches', headers)}."
        )
    return [*headers, after]


def _with_the_first(roles: Roles, headers: list[str]) -> list[str]:
    """R and pandas turn one header, written three times, into "n", "n.1" and "n.2"."""
    stem = headers[0].removesuffix(".1") if headers else ""
    if not stem or stem not in roles.free() or stem in headers or roles.evidence[stem].is_text:
        return headers
    own = roles.evidence.values(stem)
    if np.mean(own == roles.evidence.row_totals(headers)) > 0.8:
        return headers  # it is their total
    notes.warn(
        f"{roles.sheet.name}: {quote(stem)} was taken for the first pass. Confirm it with"
        f" {suggestion('catches', [stem, *headers])}."
    )
    return [stem, *headers]


def _is_astray(roles: Roles, prefix: str, family: Family) -> bool:
    is_lone = len(family) == 1 and not any(map(is_pass_word, prefix.split()))
    return is_lone and (not 0 < min(family) <= MOST_GUESSED or _has_decimals(roles, family))


def _plain_passes(roles: Roles, families: dict[tuple[str, str], Family]) -> list[str]:
    """The columns whose headers say only "pass" or "catch", and a number."""
    plain = {prefix: family for (name, prefix), family in families.items() if prefix and not name}
    # In Pass1.M, Pass2.C, Pass3.R the tails differ, so they are remarks and not species.
    worded = {
        f"{prefix} {name}": family
        for (name, prefix), family in families.items()
        if (numbered := pass_header(roles.bare(next(iter(family.values()))[0])))
        if name and numbered.says_pass and is_countable(name)
    }
    numbers = sorted(number for family in worded.values() for number in family)
    are_one_run = len(worded) > 1 and numbers == [*range(1, len(numbers) + 1)] and not plain
    if are_one_run or plain or not any(map(could_be_passes, worded.values())):
        plain |= {key: family for key, family in worded.items() if are_one_run or len(family) == 1}
    if any(map(could_be_passes, plain.values())):  # "N95", "N0" or "NO3" beside them
        plain = {prefix: one for prefix, one in plain.items() if not _is_astray(roles, prefix, one)}
    merged: Family = defaultdict(list)
    for family in plain.values():
        for number, headers in family.items():
            merged[number] += headers
    if any(len(headers) > 1 for headers in merged.values()):
        whole = [
            family for prefix, family in plain.items() if len(family) > 1 and " " not in prefix
        ]
        counts = [family for family in whole if not _has_decimals(roles, family)]
        merged = (counts or whole)[0] if len(counts or whole) == 1 else merged
    if len(merged) == 1 and (1 not in merged or roles.candidates("pass")):
        return []
    if len(merged) == 1 and roles.candidates("count", PLAIN) and not any(map(is_pass_word, plain)):
        return []  # "n-1", beside the count
    others = sum(len(family) for (name, _), family in families.items() if len(name) == 1)
    are_far_apart = max(merged, default=0) > max(MOST_GUESSED, 2 * len(merged))
    if (others > MOST_GUESSED or are_far_apart) and all(len(prefix) == 1 for prefix in plain):
        return []  # C012 and P003 among A028, B110 ... are codes of species or of sites
    if are_far_apart and min(merged) >= MOST_GUESSED and not any(map(is_pass_word, plain)):
        return []  # count10, count20 are the counts up to some stop or size
    if min(merged, default=0) > MOST_GUESSED and len(families) > MOST_GUESSED:
        return []  # and so is dg52, among gs21 and many more
    return _with_the_last(roles, in_order(roles.sheet, merged))


def _refuse_doubtful_matrix(roles: Roles, found: dict[str, list[str]]) -> None:
    """Numbered columns beside other columns of counts may just be numbered species."""
    numbered = all_headers(found)
    others = [
        header
        for header in roles.free()
        if header
        and header not in numbered
        and not is_total(header)
        and roles.is_unknown(header)
        and not roles.said(header).has("id code")
        and roles.evidence[header].whole == 1
    ]
    if others:
        raise roles.sheet.unclear(
            f"{quoted(numbered, 3)} may be passes, or species in a matrix along with"
            f" {quoted(others, 3)}.",
            "Say which with --layout wide or --layout matrix.",
        )


def _are_in_a_matrix(roles: Roles, runs: dict[str, Family]) -> bool:
    """Numbered kinds of animal, or readings of some measure, among many other species."""
    numbered = {header for family in runs.values() for same in family.values() for header in same}
    beside = [one for one in roles.free() if one not in numbered]
    named = sum(likeness(one) == 1 for one in beside)
    has_gaps = any(max(family) != len(family) for family in runs.values())
    shapes = [roles.evidence[one] for one in beside if roles.is_unknown(one)]
    counted = sum(shape.numeric == 1 and shape.numbers[0] == 0 for shape in shapes)
    is_outnumbered = max(named, counted) > max(len(numbered), _FEW_SPECIES)
    is_measure = named > 2 * len(runs) and not any(map(likeness, runs))
    is_ragged = len(runs) > _FEW_SPECIES and len(set(map(len, runs.values()))) > 2
    is_irregular = is_ragged or (has_gaps and len(numbered) > MOST_GUESSED)
    return is_measure or is_outnumbered or is_irregular


def _totals(roles: Roles, family: Family) -> Floats:
    """Of each row."""
    return roles.evidence.row_totals(same[0] for same in family.values())


def _holds_labels(roles: Roles, family: Family) -> bool:
    """Beside a count, one column of words is enough: `level_0`, `level_1`."""
    are_text = [roles.evidence[same[0]].is_text for same in family.values()]
    return all(are_text) or (any(are_text) and bool(roles.candidates("count", PLAIN)))


def _measure_the_counted(roles: Roles, family: Family) -> bool:
    """Beside a count of 12, 40 and 45 are the lengths of some, and 0.25 and 0.5 their widths."""
    return any(
        np.mean(roles.evidence.values(header) < _totals(roles, family)) > 0.8
        or (roles.evidence[header].whole == 1 and _has_decimals(roles, family))
        for header in roles.candidates("count", PLAIN)
    )


def _falling_run(roles: Roles, families: dict[tuple[str, str], Family]) -> dict[str, list[str]]:
    """Where passes are needed and nothing names any: y1, y2, y3, if their sums fall."""
    names = (*_NAMELESS, *_OCCASIONS, *("s" if roles.candidates("station") else ""))
    runs = [
        in_order(roles.sheet, family)
        for (name, _), family in families.items()
        if name.lower() in names and could_be_passes(family)
    ]
    if len(runs) != 1 or any(roles.evidence[header].whole < 1 for header in runs[0]):
        return {}
    if (np.diff([roles.evidence.total(header) for header in runs[0]]) >= 0).any():
        return {}
    notes.warn(
        f"{roles.sheet.name}: {quoted(runs[0], 3)} were taken for the passes, by their values"
        f" alone. Confirm it with {suggestion('catches', runs[0])}."
    )
    return {"": runs[0]}


def _totals_of_passes(
    roles: Roles, families: dict[tuple[str, str], Family]
) -> dict[str, list[str]]:
    """ "Pass 1 total" is the catch, where no other run is."""
    runs = [
        in_order(roles.sheet, family)
        for (name, prefix), family in families.items()
        if is_total(name) and is_pass_word(prefix) and could_be_passes(family)
    ]
    return {"": runs[0]} if len(runs) == 1 else {}


def _are_sites(roles: Roles, runs: dict[str, Family]) -> bool:
    """Beside the species: a few falling passes for each visit, or for each site."""
    are_times = all(map(is_a_time, runs))
    say_pass = all((its := pass_header(one[1][0])) and its.prefix for one in runs.values())
    if roles.candidates("station") and not (are_times or say_pass):
        return False
    if any(max(one) > MOST_GUESSED for one in runs.values()):
        return False
    first, last = (
        sum(roles.evidence.total(one[end(one)][0]) for one in runs.values()) for end in (min, max)
    )
    if last >= first:
        return False
    say = notes.warn if are_times and not say_pass else notes.note  # 2019_1 may be a quarter
    kind = "visits" if are_times else "stations"
    say(f"{roles.sheet.name}: {quoted(runs, 3)} were read as {kind}, with their passes.")
    return True


def _first_passes_alone(
    roles: Roles, runs: dict[str, Family], families: dict[tuple[str, str], Family]
) -> dict[str, Family]:
    """Beside "trout pass 1" and "trout pass 2", an "eel pass 1" has only the one."""
    prefixes = {prefix for name, prefix in families if name and name in runs}
    return {
        name: family
        for (name, prefix), family in families.items()
        if prefix in prefixes and list(family) == [1] and name not in runs
        if likeness(name) == 1 or (name and prefix and roles.is_unknown(name))
        if roles.evidence[family[1][0]].whole == 1
    }


def _other_families(
    roles: Roles,
    families: dict[tuple[str, str], Family],
    forced: bool,
    needs_passes: bool,
    needs_species: bool,
) -> dict[str, list[str]]:
    sheet = roles.sheet
    runs = {
        name: family
        for (name, _), family in families.items()
        if len(family) > 1 and 1 in family and is_countable(name)
        if forced or not (_holds_labels(roles, family) or _measure_the_counted(roles, family))
        if forced or not A_DISTANCE.fullmatch(family[1][0])
    }
    in_runs = {
        one for family in families.values() if len(family) > 1 for one, *_ in family.values()
    }
    if set(roles.candidates("pass")) - in_runs:  # "eel 2nd pass" numbers no passes
        return {}
    if not runs:
        is_open = needs_passes or forced
        return _totals_of_passes(roles, families) or (
            _falling_run(roles, families) if is_open else {}
        )
    runs = without_readings(roles, with_their_kin(roles, runs, families))
    runs |= _first_passes_alone(roles, runs, families)
    if not needs_passes and not forced and _are_in_a_matrix(roles, runs):
        return {}
    has_species = bool(species_columns(roles))
    has_station = bool(roles.places_and_times())
    (name, family), *more = runs.items()
    if has_species and more and (are_stages(runs) or (needs_passes and _are_sites(roles, runs))):
        return {name: in_order(sheet, family) for name, family in runs.items()}
    if has_species or "" in runs:
        # With only one kind of label, numbered columns may just as well be the other kind.
        is_clear = has_species == has_station or (needs_passes and len(family) <= MOST_GUESSED)
        if more or not (forced or is_clear):
            return {}
        headers = in_order(sheet, family)
        if has_species and not forced:
            is_open = needs_species and not needs_passes
            if is_open and claim_replicates(roles, headers):
                return {}
            warn_of_doubtful_passes(roles, headers, is_open)
        return {"": headers}
    found = {name: in_order(sheet, family) for name, family in runs.items()}
    if not needs_passes and not forced:
        _refuse_doubtful_matrix(roles, found)
    is_open = needs_species and not (needs_passes or forced or more)
    if is_open and len(family) > (_FEW_SPECIES if len(name) == 2 else MOST_GUESSED):
        return {}  # MS1 to MS9 are kinds of animal
    if not more and not forced:
        notes.note(
            f"{sheet.name}: the columns {quote(name)} 1, 2 ... were read as passes. If not, use"
            " --layout matrix."
        )
    # A lone letter, or a word such as "removal", is no name of a species.
    is_species = more or likeness(name) > 0 or (len(name) > 2 and roles.is_unknown(name))
    return found if is_species else {"": found[name]}


def _are_samples_too(roles: Roles, headers: list[str]) -> bool:
    """C1, C2 beside T1, T2 may be passes and their times, if they fall or a site is named."""
    has_site = any(roles.candidates(one, FAINT) for one in ("station", "sample"))
    if len(headers) > 1 and (has_site or falls(roles, headers)):
        warn_of_doubtful_passes(roles, headers, may_be_samples=False)
        return False
    return claim_replicates(roles, headers)


def _head_stations(roles: Roles, headers: list[str]) -> bool:
    """With no other station, C1, C2 beside T1, T2 are plots; so are many that do not fall."""
    if not headers or headers[0] == "c1":  # c1, c2 ... is dplete's own form
        return False
    if not all(map(_LETTER_AND_NUMBER.fullmatch, headers)):
        return False
    others = [
        one
        for one in roles.free()
        if one not in headers and _LETTER_AND_NUMBER.fullmatch(one)
        if 0 in roles.evidence[one].numbers
    ]
    if any(roles.candidates(role, FAINT) for role in PLACES_AND_TIMES):
        return bool(others and species_columns(roles)) and _are_samples_too(roles, headers)
    first, last = (roles.evidence.total(headers[at]) for at in (0, -1))
    are_passes = len(headers) <= _FEW_SPECIES or 2 * last < first or headers[0][0] == "C"
    if are_passes and not others:
        return False
    notes.warn(
        f"{roles.sheet.name}: {quoted(headers, 3)} were taken for stations. If they are passes,"
        " give --layout wide."
    )
    return True


def catch_columns(
    roles: Roles, forced: bool, needs_passes: bool, needs_species: bool
) -> dict[str, list[str]]:
    """Catch columns in pass order, by species or group; that is "" where a column names it."""
    sheet, named = roles.sheet, roles.given.get("catches")
    if named is not None and (len(named) != 1 or not holds_series(sheet.columns[named[0]])):
        are_species = needs_species and not forced and not species_columns(roles)
        found = {"": named} if named and not are_species else {}
        warn_of_several_runs(roles, found.get("", []))
    else:
        families = find_families(roles)
        found = {"": [] if named else _plain_passes(roles, families)}
        if needs_species and not (needs_passes or forced) and _head_stations(roles, found[""]):
            return {}
        if not found[""]:
            in_one_cell = [
                one for role in ("catches", "count", "passes") for one in roles.candidates(role)
            ]
            for header in named or ([] if roles.candidates("pass") else in_one_cell):
                says_so = header in roles.candidates("catches")
                if not (says_so or holds_series(sheet.columns[header])):
                    continue
                if not says_so:
                    refuse_ranges(sheet, header)
                if not (says_so or named) and lists_serial_numbers(sheet.columns[header]):
                    roles.set_aside([header], "its cells list the animals by number")
                else:
                    roles.reasons[header] = "its cells hold the catches of every pass"
                    return {"": spread_series(sheet, header)}
            if needs_species and not (needs_passes or forced or species_columns(roles)):
                families.pop(("", ""), None)  # bare numbers then head stations or species
            found = _other_families(roles, families, forced, needs_passes, needs_species)
        found = {name: _with_the_first(roles, headers) for name, headers in found.items()}
    joined = [one for one in found.get("", []) if _TWO_IN_ONE.search(one) and named is None]
    if joined and joined[0] not in found[""][:1]:
        raise sheet.unclear(
            f"{quote(joined[0])} seems to hold the catch of several passes.",
            f"Give each pass a column. If it is one, give {suggestion('catches', found[''])}.",
        )
    if any(len(headers) > MAX_PASSES for headers in found.values()):
        raise sheet.unclear(
            f"there are more passes than the limit of {MAX_PASSES}.", "Check the file."
        )
    if [squashed(header)[-1:] for header in found.get("", [])[:3]] == ["m", "c", "r"]:
        notes.warn(
            f"{sheet.name}: {quoted(found[''][:3])} may be marked, caught and recaptured, not"
            ' removal passes. Keep the removal rows with --where, and give the others to "dplete'
            ' recapture".'
        )
    return found


def effort_columns(roles: Roles, passes: int, wanted: bool) -> list[str]:
    """One effort column for each pass. Seconds and the like count only where effort is `wanted`."""
    sheet, named = roles.sheet, roles.given.get("effort")
    if named is None:
        strengths = {
            key: roles.strength(key[0], "effort")
            for key, family in find_families(roles).items()
            if key[0]
        }
        best = max(strengths, key=strengths.__getitem__, default=None)
        is_effort = best is not None and strengths[best] >= (FAINT if wanted else PLAIN)
        named = in_order(sheet, find_families(roles)[best]) if best and is_effort else []
        if not named and (one := roles.one("effort", PLAIN)) and holds_series(sheet.columns[one]):
            raise sheet.unclear(
                f"{quote(one)} holds several efforts in a cell.", "Use columns effort1, effort2 ..."
            )
    if len(named) > 1 and len(named) != passes:
        raise sheet.unclear(
            f"there are {len(named)} effort columns for {passes} passes.",
            "Give one for each pass, or leave them unused with --column effort=",
        )
    return named if len(named) > 1 else []
