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
    return [option for group in option_groups(job).values() for option in group.offered()]


def run(job: Callable[..., Outcome], **given: object) -> Outcome:
    """A keyword goes to the first group that declares it, or else to the job itself."""
    groups = {}
    for name, group in option_groups(job).items():
        own = {key: given.pop(key) for key in group.declared() if key in given}
        groups[name] = group(**own)
    return job(**given, **groups)
