"""The signature and the help that a job has as a Python function, built from its options."""

import inspect
import re
import textwrap
from collections.abc import Callable
from inspect import Parameter, Signature

from dplete.core.options.declaring import Option
from dplete.jobs.wiring import offered_options, option_groups

_ARGUMENTS = {
    "source": "A path, a DataFrame, an open file, or a list of them; or catches as numbers.",
    "output": "The path of the page to write, ending in .html.",
    "name": "The name of a data set.",
    "strict": "Raise a DataError at any warning about the input, in place of a DpleteWarning.",
}
_RETURNS = 'Returns the columns of the CSV. Notes are in the DataFrame\'s `attrs["notes"]`.'


def _parameter(option: Option[object]) -> Parameter:
    kind = Parameter.POSITIONAL_OR_KEYWORD if option.positional else Parameter.KEYWORD_ONLY
    if option.required:
        return Parameter(option.name, kind, annotation=option.kind.accepts)
    accepts = option.kind.accepts + (" | None" if option.default is None else "")
    return Parameter(option.name, kind, default=option.default, annotation=accepts)


def signature_of(job: Callable[..., object]) -> Signature:
    groups = option_groups(job)
    own = [
        one.replace(kind=Parameter.POSITIONAL_OR_KEYWORD)
        for name, one in inspect.signature(job).parameters.items()
        if name not in groups
    ]
    strict = Parameter("strict", Parameter.KEYWORD_ONLY, default=False, annotation="bool")
    parameters = [*own, *map(_parameter, offered_options(job)), strict]
    return Signature(sorted(parameters, key=lambda one: one.kind), return_annotation="DataFrame")


def _in_python_words(option: Option[object]) -> str:
    text = option.help.replace(" Repeatable.", "").partition("\n\n")[0]
    if choices := option.kind.choices or option.listed_names:
        text += f" One of {', '.join(choices)}."
    elif "=" in option.kind.metavar:
        text += f' As "{option.kind.metavar}", a list of such, or a dict.'
    return re.sub(r"--(?!format)([a-z-]+)", lambda flag: f"`{flag[1].replace('-', '_')}`", text)


def help_of(job: Callable[..., object]) -> str:
    meanings = _ARGUMENTS | {one.name: _in_python_words(one) for one in offered_options(job)}
    lines = [
        textwrap.fill(
            f"{name}: {meanings[name]}", 96, initial_indent=" " * 4, subsequent_indent=" " * 8
        )
        for name in signature_of(job).parameters
    ]
    return "\n".join([inspect.cleandoc(job.__doc__ or ""), "", _RETURNS, "", "Args:", *lines])
