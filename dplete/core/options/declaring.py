"""How an option is declared: its kind, default and meaning, in a class of options."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, Generic, Self, TypeVar, cast, overload

Value = TypeVar("Value", covariant=True)


@dataclass(frozen=True)
class Kind(Generic[Value]):
    """What an option takes. `check` gets the option's flag, and what was typed or passed."""

    check: Callable[[str, object], Value]
    accepts: str  # the Python type, as a signature shows it
    metavar: str = ""  # empty for a switch
    choices: tuple[str, ...] = ()
    repeats: bool = False
    names_a_file: bool = False


@dataclass
class Option(Generic[Value]):
    """An attribute of a class of options. On an instance it gives the checked value."""

    kind: Kind[object]
    help: str
    default: object = None
    required: bool = False
    positional: bool = False  # in Python
    name: str = ""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, options: None, owner: type) -> Self: ...
    @overload
    def __get__(self, options: "Options", owner: type) -> Value: ...
    def __get__(self, options: "Options | None", owner: type) -> Self | Value:
        return self if options is None else cast(Value, options.checked[self.name])

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")

    @property
    def listed_names(self) -> list[str]:
        """The values that the help lists, one to a line."""
        return [line.partition(":")[0] for line in self.help.partition("\b\n")[2].splitlines()]

    def check(self, given: object) -> object:
        is_unset = given is None and self.default is None and not self.required
        return None if is_unset else self.kind.check(self.flag, given)


def option(kind: Kind[Value], default: object, help: str) -> Option[Value]:
    return Option(kind, help, default)


def optional(kind: Kind[Value], help: str, positional: bool = False) -> Option[Value | None]:
    return Option(kind, help, positional=positional)


def required(kind: Kind[Value], help: str) -> Option[Value]:
    return Option(kind, help, required=True)


class Options:
    """A group of options, checked alike for Python and the command line."""

    # Inherited options that mean nothing here. They are not offered, but version 1.0 took them.
    idle: ClassVar[tuple[str, ...]] = ()

    def __init__(self, **given: object) -> None:
        self.given = given
        self.checked = {
            name: declared.check(given.get(name, declared.default))
            for name, declared in self.declared().items()
        }
        self.check_together()

    @classmethod
    def declared(cls) -> dict[str, Option[object]]:
        return {
            name: member
            for owner in reversed(cls.__mro__)
            for name, member in vars(owner).items()
            if isinstance(member, Option)
        }

    @classmethod
    def offered(cls) -> list[Option[object]]:
        return [declared for name, declared in cls.declared().items() if name not in cls.idle]

    def check_together(self) -> None:
        """Refuses options that do not go with each other."""

    def but(self, **changes: object) -> Self:
        return type(self)(**self.given | changes)
