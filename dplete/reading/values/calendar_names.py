"""The names of months and seasons, in dates, in periods and in the headers of occasions."""

import re

# English first.
_MONTHS = (
    "january janvier januar januari enero janeiro gennaio tammikuu janv ene",
    "february février fevrier februar februari febrero fevereiro febbraio helmikuu févr fév fev",
    "march mars märz maerz marzo março marco maart marts maaliskuu mär mrz mrt",
    "april avril abril aprile huhtikuu avr abr",
    "may mai mayo maio maggio mei maj toukokuu",
    "june juin juni junio junho giugno kesäkuu",
    "july juillet juli julio julho luglio heinäkuu juil",
    "august août aout agosto augustus augusti elokuu",
    "september septembre septiembre setembro settembre syyskuu sept",
    "october octobre oktober octubre outubro ottobre lokakuu okt",
    "november novembre noviembre novembro marraskuu",
    "december décembre decembre dezember diciembre dezembro dicembre desember joulukuu déc dez dic",
)
# Common words in a label, so months only between a day and a year.
_IN_DATES = {"gen": 1, "mag": 5, "giu": 6, "lug": 7, "ago": 8, "set": 9, "out": 10, "ott": 10}
_DAY_WORD_YEAR = re.compile(
    r"[0-9]{1,2}(?:[-/]([a-z]{3})[-/][0-9]{2}| ([a-z]{3})\.? (?:19|20)[0-9]{2})"
)
_SEASONS = {  # by their middle months in the north
    1: "winter hiver invierno inverno vinter talvi",
    4: "spring printemps frühling frühjahr primavera lente voorjaar vår forår kevät",
    7: "summer été sommer verano verão zomer sommar kesä",
    10: "autumn automne herbst otoño outono autunno herfst najaar höst høst efterår syksy",
}
_WORD = re.compile(r"[^\W\d_]+")
_CASE_CHANGE = re.compile("(?<=[a-z])(?=[A-Z])")

_SHORT_MONTHS = {names[:3]: at + 1 for at, names in enumerate(_MONTHS)}
_SHORT_SEASONS = {names[:3]: month for month, names in _SEASONS.items()} | {"fal": 10}
_MONTH_OF = {name: at + 1 for at, names in enumerate(_MONTHS) for name in names.split()}
_SEASON_OF = {name: month for month, names in _SEASONS.items() for name in names.split()}
_EVERY_NAME = {*_SHORT_MONTHS, *_SHORT_SEASONS, *_MONTH_OF, *_SEASON_OF, "fall"}


def _named_in(text: str, names: dict[str, int], short: dict[str, int]) -> int:
    """A whole word in any language, or else the start of an English one wherever it stands."""
    text = text.lower()
    found = [names[word] for word in _WORD.findall(text) if word in names]
    return next(iter(found or [month for start, month in short.items() if start in text]), 0)


def month_of(text: str) -> int:
    """From its name; 0 where there is none."""
    date = _DAY_WORD_YEAR.match(text.lower())
    in_a_date = _IN_DATES.get(date[1] or date[2], 0) if date else 0
    return in_a_date or _named_in(text, _MONTH_OF, _SHORT_MONTHS)


def season_of(text: str) -> int:
    """Its middle month; 0 where none is named."""
    return _named_in(text, _SEASON_OF, _SHORT_SEASONS)


def is_season(text: str) -> bool:
    return text.lower() in _EVERY_NAME and season_of(text) > 0


def with_times_as(sign: str, text: str) -> str:
    """In lower case, with the sign for each word that is a month or a season."""
    parted = _CASE_CHANGE.sub(" ", text).lower()
    return _WORD.sub(lambda word: sign if word[0] in _EVERY_NAME else word[0], parted)
