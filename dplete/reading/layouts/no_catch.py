"""What crews write in a list of animals where they caught nothing."""

import re

import numpy as np

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.reading.cells import Column
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.meanings import meaning
from dplete.reading.sheets.sheet import Sheet
from dplete.reading.values.names import likeness
from dplete.reading.values.numbers import is_missing
from dplete.stats.numerics.arrays import Bools

_NONE = "(?:no|zero|nil|nothing|none)"
_CAUGHT = "[-_ ](?:caught|captured|observed|collected|found|seen)"
_SAID = re.compile(
    rf"(?i){_NONE}[-_ ]?"
    r"(?:fish|catch|captures?|animals?|individuals|organisms|specimens|(?:macro)?invertebrates)"
    rf"(?:{_CAUGHT})?(?: (?:on|at|in|this|during) .*)?|{_NONE}{_CAUGHT}"
    r"|keine? (?:fang|fische?|tiere|nachweis)|(?:aucune?|pas de) (?:poissons?|captures?|prise)"
    r"|(?:sin|sem) (?:capturas?|peces|peixes?)|ing(?:en|a) (?:f[aå]ngst|fisk(?:ar)?)"
    r"|geen (?:vangst|vis(?:sen)?)|nessun (?:pesce|individuo)|nessuna cattura|ei saalista"
)
_WHERE = re.compile(r"(?i) (?:on|at|in|during) (.*)")
_NOT_FISHED = re.compile(
    r"(?i)(?:site |stream |channel )?dry(?: (?:site|channel|bed|stream))?"
    r"|not (?:fished|sampled|surveyed)|no (?:sample|survey|access)"
    r"|nicht befischt|trocken|à sec|non pêchée?"
)
# In capitals, a species could have them.
_CODES = (
    *("no", "nof", "nofi", "nosp", "nospp", "nfc", "nfsh"),
    *("none", "nothing", "nil", "zero", "empty"),
)
_NONE_OF = re.compile(
    rf"(?i)(?:no|zero|keine?|aucune?|pas de|geen|ing(?:en|a))[-_ ](\w+)(?:{_CAUGHT})?"
)


def _says_none(name: str) -> bool:
    """ "No crayfish" or "no species"; but "no ID" was caught."""
    found = _NONE_OF.fullmatch(name)
    return found is not None and (likeness(found[1]) == 1 or found[1].lower() == "taxa")


def stands_for_no_catch(species: Column, has_animals: Bools, tells_animals: bool) -> Bools:
    """`tells_animals` says that rows with animals show it, by a count or a measure."""
    is_code = species.where(lambda text: text.lower() in _CODES)
    is_word = species.where(lambda text: text == "NFC" or not text.isupper())
    names_some = np.bincount(species.codes, has_animals)[species.codes] > 0
    is_said = species.where(_SAID.fullmatch) | (species.where(_says_none) & ~names_some)
    return np.where(is_code, ~names_some & (is_word | tells_animals), is_said)


def _says_nothing_was_caught(remark: str) -> bool:
    """ "No fish on this run", but not "no fish in stomach"."""
    where = _WHERE.search(remark := remark.rstrip(".!"))
    is_fished = not where or meaning(where[1]).has("pass place region sample event habitat net")
    return bool(_SAID.fullmatch(remark)) and is_fished


def unfished_rows(roles: Roles) -> Bools:
    """ "Dry" or "not fished" in place of a species, on a row with no count or measure."""
    sheet, none = roles.sheet, np.zeros(len(roles.sheet), bool)
    if not roles.labels["species"]:
        return none
    column = sheet.columns[roles.labels["species"][-1]]
    if not (rows := column.where(_NOT_FISHED.fullmatch)).any():
        return none
    for role in ("count", "length", "weight"):
        for header in [*roles.used.get(role, ()), *roles.candidates(role)]:
            has_animals = np.bincount(column.codes, roles.evidence.values(header) > 0) > 0
            rows &= ~has_animals[column.codes]
    if rows.all() or not rows.any():
        return none
    notes.warn(
        f"{sheet.place(rows)}: left out, since {quoted(column.take(rows).texts, 3)} says"
        ' that nothing was sampled. For a sample that caught nothing, write "no fish".'
    )
    return rows


def placeholder_rows(roles: Roles, of_pass: list[str], shows_animal: Bools) -> Bools:
    """Unmeasured rows, alone in their pass, whose species is NA or whose note says "no fish"."""
    sheet, species = roles.sheet, roles.labels["species"]
    if shows_animal.all() or not shows_animal.any():
        return np.zeros(len(sheet), bool)
    group = roles.evidence.groups(of_pass)[1]
    is_bare = ~shows_animal & (np.bincount(group)[group] == 1) & ~sheet.vacant
    says_so = np.full(len(sheet), bool(species))
    for header in species:
        says_so &= sheet.columns[header].where(lambda text: is_missing(text) or text == "0")
    for header in roles.free() if is_bare.any() else ():
        if roles.said(header).has("note"):
            says_so |= sheet.columns[header].where(_says_nothing_was_caught)
    doubtful = is_bare & ~says_so & ~sheet.unwanted
    if not species and "count" not in roles.given and doubtful.any():
        notes.warn(
            f"{sheet.place(doubtful)}: the only row of its pass has no measurement, and was counted"
            ' as one animal. If nothing was caught, write "no fish" in a column of notes; if it was'
            " one, give --column count="
        )
    return is_bare & says_so


def note_no_catch(sheet: Sheet, rows: Bools) -> None:
    notes.note(f"{sheet.place(rows)}: read as a pass in which nothing was caught.")
