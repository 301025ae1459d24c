"""What the report says first: the survey in a sentence, and its main species."""

from dataclasses import dataclass

from dplete.core.result import Result
from dplete.stats.numerics.arrays import Floats, Texts


@dataclass(frozen=True)
class Sites:
    names: Texts
    means: Floats
    measure: str


@dataclass(frozen=True)
class Lengths:
    """A histogram, in mm."""

    bins: Floats
    counts: Floats
    class_edges: Floats


@dataclass(frozen=True)
class Species:
    name: str
    sentence: str
    sites: Sites | None
    years: Result | None
    lengths: Lengths | None

    @property
    def has_pictures(self) -> bool:
        return any(part is not None for part in (self.sites, self.years, self.lengths))


@dataclass(frozen=True)
class Overview:
    surveyed: str
    species: list[Species]
    remark: str
    has_trends: bool = False
