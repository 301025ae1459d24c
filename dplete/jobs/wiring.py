"""Finds the options that a job takes, and deals keywords out to them."""

from collections.abc import Callable
from typing import TypeVar

from dplete.core.options.declaring import Option, Options

Outcome = TypeVar("Outcome")


def option_groups(job: Callable[..., object]) -> dict[str, type[Options]]:
    """The job's parameters that are classes of options."""
    return {
        name: kind
        for name, kind in job.__annotations__.items()
        if isinstance(kind, type) and issubclass(kind, Options)
    }


def offered_options(job: Callable[..., object]) -> list[Option[object]]:
    found = [option for group in option_groups(job).values() for option in group.offered()]
    return list({option.name: option for option in found}.values())


def run(job: Callable[..., Outcome], **given: object) -> Outcome:
    """A keyword goes to the groups that offer it; else to one that has it idle, or to the job."""
    offered = {option.name for option in offered_options(job)}
    groups, dealt = {}, set()
    for name, group in option_groups(job).items():
        own = {key for key in group.declared() if key not in group.idle or key not in offered}
        groups[name] = group(**{key: given[key] for key in own & set(given)})
        dealt |= own
    return job(**{key: value for key, value in given.items() if key not in dealt}, **groups)
