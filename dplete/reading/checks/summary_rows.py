"""Finds subtotals and indices that stand among the species."""

from dplete.core import notes
from dplete.core.phrases import quoted
from dplete.reading.roles.catch_plan import Plan
from dplete.reading.roles.decision import Roles
from dplete.reading.roles.proposals import meaning

_MOST_NAMES = 5000


def _is_summary(name: str) -> bool:
    """ "Total EPT", "Taxa richness", "No. of species", "% Chironomidae"."""
    said = meaning(name)
    if said.is_guess or len(name) < 5 or not said.parts:  # a code may spell anything
        return False
    counts_kinds = said.precedes("number", "taxon species animals") and "number" in said.parts[0]
    is_index = said.has("result") and said.only("result id taxon species total number statistic")
    return "total" in said.parts[0] or name.startswith("%") or counts_kinds or is_index


def check_summary_rows(roles: Roles, plan: Plan) -> None:
    """Under a matrix they are left out. In a list, "Total rotifers" may be all that was counted."""
    sheet = roles.sheet
    for header in roles.labels["species"][-1:] if plan.layout in ("matrix", "counts") else ():
        column = sheet.columns[header]
        names = list(filter(_is_summary, column.texts[:_MOST_NAMES]))
        if not names or 2 * len(names) > len(column.texts):
            return
        rows = column.where(set(names).__contains__)
        if plan.across == "station":
            notes.warn(f"{sheet.place(rows)}: left out {quoted(names)}, which are no species.")
            roles.sheet = sheet.take(~rows)
        elif (rows & ~sheet.unwanted).any():
            notes.warn(
                f"{sheet.name}: {quoted(names)} were read as species. If they sum up others, leave"
                f" them out, as in --where '{header}!={names[0]}'."
            )
