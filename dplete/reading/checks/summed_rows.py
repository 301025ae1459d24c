"""Rows of a long file get summed. These checks see that the right ones are."""

from dplete.core import notes
from dplete.core.phrases import quote, quoted
from dplete.core.roles import Labels, all_headers
from dplete.reading.roles.decision import Roles, is_one_with
from dplete.reading.roles.headers import meaning, squashed
from dplete.reading.values.numbers import is_numeric
from dplete.stats.numerics.arrays import distinct_rows


def drop_labels_of_passes(roles: Roles, labels: Labels, pass_header: str) -> None:
    """A sample number that changes with every pass names the pass, not the station."""
    sheet = roles.sheet
    if "station" in roles.given or len(sheet.columns[pass_header].texts) < 2:
        return
    for header in list(labels["station"]):
        others = [name for name in labels["station"] if name != header]
        is_sample_number = meaning(header)[:2] == ("station", 1)
        if (
            others
            and is_sample_number
            and is_one_with(sheet, [*others, header], [pass_header])
            and not is_one_with(sheet, others, [pass_header])
        ):
            notes.note(
                f"{sheet.name}: {quote(header)} changes with the pass, so it is not part of the"
                " station."
            )
            labels["station"] = others


def remark_on_station(roles: Roles, labels: Labels) -> None:
    """Rows are summed within a station, so a station drawn too wide or too narrow matters."""
    sheet, station = roles.sheet, labels["station"]
    if "station" in roles.given:
        apart = [*station, *labels["by"]]
        for header in roles.candidates("period"):
            if not is_one_with(sheet, apart, [header]):
                notes.warn(
                    f"{sheet.name}: rows that differ in {quote(header)} were summed, as --column"
                    " leaves it out of the station."
                )
        return
    places = [header for header in station if "unit" not in squashed(header)]
    if any(meaning(header).role == "station" for header in places) and not is_one_with(
        sheet, places, station
    ):
        whole = ",".join(header for header in places if header not in labels["stratum"])
        notes.note(
            f"{sheet.name}: each unit is a station of its own. For whole reaches, give --column"
            f' "station={whole}".'
        )


def check_per_animal(roles: Roles, labels: Labels, used: Labels, numbers: list[str]) -> None:
    """With no count column each row is one animal, unless it looks as if one was missed."""
    sheet = roles.sheet
    keys = all_headers(labels) + used.get("pass", [])
    known = {*keys, *numbers, *all_headers(used)}
    unknown = [
        header
        for header, column in sheet.columns.items()
        if header not in known
        and not meaning(header).role
        and is_numeric(column)
        and not column.equals("").all()
    ]
    if "count" in roles.given or not unknown:
        return
    codes = [sheet.columns[header].codes for header in keys if header in sheet.columns]
    never_repeat = not codes or len(distinct_rows(codes)[0]) == len(sheet)
    cause = f"no column of counts was found, though {quoted(unknown)} may be one."
    remedy = (
        f"Name it, as in --column {quote(f'count={unknown[-1]}')}; or give --column count= if each"
        " row is one animal. For a column to each pass, give --column catches=HEADER,HEADER; to"
        " each species, --layout matrix."
    )
    if "length" in used or "weight" in used:
        if never_repeat and len(sheet) > 3:
            notes.warn(f"{sheet.name}: {cause} {remedy}")
    elif never_repeat or "pass" not in used:
        raise sheet.unclear(cause, remedy)


def warn_of_unused_labels(roles: Roles, labels: Labels, used: Labels, counted: bool) -> None:
    """Rows are about to be summed: say so if a column that has no role tells them apart."""
    sheet = roles.sheet
    lacking = [
        role for role in ("station", "species") if not labels[role] and role not in roles.given
    ]
    keys = all_headers(labels)
    keys += [header for header in used.get("pass", []) if header in sheet.columns]
    if not lacking and (not counted or "length" in used or "weight" in used):
        return
    unknown = [
        header
        for header, column in sheet.columns.items()
        if header not in keys and not meaning(header).role and 1 < len(column.texts) < len(sheet)
    ]
    apart = [header for header in unknown[:40] if not is_one_with(sheet, keys, [header])]
    if apart:
        notes.warn(
            f"{sheet.name}: rows that differ in {quoted(apart)} were summed. To keep them apart, "
            f"name the column with --column {(lacking or ['group'])[0]}=HEADER."
        )


def drop_sparse_groups(roles: Roles, labels: Labels) -> None:
    for header in list(labels["group"]):
        if roles.sheet.columns[header].equals("").mean() > 0.5:
            labels["group"].remove(header)
            notes.note(
                f"{roles.sheet.name}: {quote(header)} is mostly empty, so it does not split the "
                f"catches. To make it do so, give --column {quote(f'group={header}')}."
            )
