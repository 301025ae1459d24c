"""A table of `variable, value` rows, some of them counts and some weights: keeps one kind."""

from collections import Counter

from dplete.core import notes
from dplete.core.options.reading import ReadOptions
from dplete.core.phrases import quote, quoted
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.meanings import meaning
from dplete.reading.roles.measure_names import says_another_measure, says_count, says_value
from dplete.reading.roles.proposals import PLAIN
from dplete.reading.sheets.filters import by_header, passing
from dplete.stats.numerics.arrays import Texts

_MOST_KINDS, _MOST_COLUMNS = 12, 60
# In Spanish, Portuguese, French and German. As headers they would be codes of species.
_SPREADS = frozenset(("DE", "DS", "EE", "DP", "EP", "ET", "ES", "SA", "SF", "SEM", "s"))


def _says_mean(text: str) -> bool:
    return meaning(text).says("mean") == 1


def _names_statistics(texts: Texts) -> bool:
    """A mean, and under it its SD or the like."""
    others = [meaning("SD" if text in _SPREADS else text) for text in texts if not _says_mean(text)]
    are_all = all(said.says("statistic number") == 1 for said in others)
    return are_all and len(others) < len(texts) and any(said.has("statistic") for said in others)


def _value_columns(roles: Roles) -> list[str]:
    return list(filter(says_value, roles.free()))


def _names_the_measures(roles: Roles, header: str) -> bool:
    texts = roles.sheet.columns[header].texts
    if len(texts) > _MOST_KINDS:
        return False
    if not any(map(says_count, texts)):
        return _names_statistics(texts)
    is_alone = roles.evidence[header].share(says_count) > 0.9 and bool(_value_columns(roles))
    return is_alone or any(map(says_another_measure, texts))


def _set_aside_other_quantities(roles: Roles) -> None:
    """Beside a count, a "quantity" whose "quantity type" is a biomass is no second one."""
    counts = [] if "count" in roles.given else roles.candidates("count")
    for header in counts if len(counts) > 1 else ():
        kind = roles.sheet.look_up(f"{header} type")
        if kind is not None and roles.evidence[kind].share(says_another_measure) == 1:
            roles.set_aside([header], f"{quote(kind)} says that it is no count")


def _is_a_rival(roles: Roles, count: str, value: str) -> bool:
    """Not if it is mostly empty; nor if it holds for runs of rows, as a sample's total does."""
    evidence = roles.evidence
    own, its = (evidence.changes([one])[0] for one in (count, value))
    is_steady = evidence[count].ones < 0.5 and 2 * own < its
    return 2 * evidence[count].filled >= evidence[value].filled and not is_steady


def keep_one_measure(roles: Roles, options: ReadOptions) -> None:
    """The counts, unless --where chooses. Beside lengths, such words only describe a row."""
    _set_aside_other_quantities(roles)
    sheet = roles.sheet
    found = [one for one in roles.free()[:_MOST_COLUMNS] if _names_the_measures(roles, one)]
    if not found or found[0] in roles.by:
        return
    header, column = found[0], sheet.columns[found[0]]
    is_measured = roles.candidates("length") or roles.candidates("weight")
    if is_measured and not (_value_columns(roles) and all(map(says_count, column.texts))):
        return
    is_read = _says_mean if _names_statistics(column.texts) else says_count
    if conditions := by_header(options.where, sheet).get(header):
        kept = passing(column, conditions, Counter())[0]
    elif not (kept := column.where(is_read)).all():
        read, left = (quoted(column.take(rows).texts, 4) for rows in (kept, ~kept))
        notes.warn(
            f"{sheet.name}: only the rows whose {quote(header)} is {read} were read, and not"
            f" {left}. Choose with --where."
        )
    if not kept.any():
        return
    roles.sheet = sheet.take(kept)
    roles.set_aside([header], "it says what each row measures")
    if not (values := _value_columns(roles)) or "count" in roles.given:
        return
    if not any(_is_a_rival(roles, one, values[0]) for one in roles.candidates("count", PLAIN)):
        roles.assign(values[0], "count", f"{quote(header)} says what they are")
