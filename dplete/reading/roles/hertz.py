"""Tells a "frequency" that is a setting of the electrofisher from one that counts animals."""

from dplete.reading.roles.decision import Roles
from dplete.reading.roles.proposals import LIKELY
from dplete.reading.roles.words import UNKNOWN

_LEAST_HERTZ, _HERTZ_STEP = 10, 5


def _holds_a_few_round_settings(roles: Roles, header: str, of_pass: list[str]) -> bool:
    """30 or 60 for each pass, beside a count. Counts too may be round, but seldom come again."""
    evidence, shape = roles.evidence, roles.evidence[header]
    are_few_and_round = 2 * shape.size <= shape.rows and not (shape.numbers % _HERTZ_STEP).any()
    has_rival = len(roles.candidates("count")) > 1
    return are_few_and_round and has_rival and evidence.settle(of_pass, header)


def _stands_among_settings(roles: Roles, header: str) -> bool:
    """One round number next to the volts, where a short table has too few rows to show more."""
    order, numbers = list(roles.sheet.columns), roles.evidence[header].numbers
    at = order.index(header)
    is_beside = any(roles.said(one).has("setting") for one in order[max(at - 1, 0) : at + 2])
    has_rival = len(roles.candidates("count")) > 1 or roles.said(header).has(UNKNOWN)
    return is_beside and has_rival and len(numbers) == 1 and not numbers[0] % _HERTZ_STEP


def _is_round_beside_a_count(roles: Roles, header: str) -> bool:
    """Counts that were all round would leave their total round too."""
    evidence = roles.evidence
    rivals = [one for one in roles.candidates("count", LIKELY) if evidence[one].whole == 1]
    if evidence.repeat(station := roles.labels["station"]):
        rivals = [one for one in rivals if not evidence.settle(station, one)]
    are_uneven = any((evidence[one].numbers % _HERTZ_STEP).any() for one in rivals)
    return are_uneven and not (evidence[header].numbers % _HERTZ_STEP).any()


def is_in_hertz(roles: Roles, header: str, pass_header: str | None) -> bool:
    evidence, site = roles.evidence, roles.labels["site"]
    of_pass = [*roles.labels["station"], *filter(None, [pass_header])]
    has_lengths = bool(roles.candidates("length"))
    is_set = evidence.settle(site, header) and evidence.repeat(site)
    is_set |= evidence.settle(of_pass, header) and (evidence.repeat(of_pass) or has_lengths)
    beside_settings = any(roles.said(one).has("setting") for one in roles.sheet.columns)
    is_tuned = beside_settings and has_lengths
    is_tuned |= _holds_a_few_round_settings(roles, header, of_pass)
    is_tuned |= _stands_among_settings(roles, header) or _is_round_beside_a_count(roles, header)
    is_high = evidence[header].numbers[0] >= _LEAST_HERTZ
    return bool((is_set or is_tuned) and (is_high or (is_set and beside_settings)))
