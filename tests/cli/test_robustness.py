"""Any table, given to any command, gets a result or a message: never a traceback."""

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import run, write

LABELS = ["A", "A", "a", "B", "C", "", "Total", "1", "2"]
COUNTS = ["0", "0", "1", "2", "3", "9", "20", "40", "", "1000000000"]
MEASURES = ["1", "2.5", "100", "100", "0", "", "1e+30"]
CELLS = {
    **dict.fromkeys(["site", "species", "stage", "stratum", "gear", "family", "x"], LABELS),
    **dict.fromkeys(
        ["c1", "c2", "c3", "count", "marked", "caught", "population", "released", "estimate"],
        COUNTS,
    ),
    **dict.fromkeys(["area", "length", "weight", "effort", "width", "cross_section"], MEASURES),
    **dict.fromkeys(
        ["pass", "passes", "day", "recaptured", "removed"], ["1", "1", "2", "3", "0", ""]
    ),
    "date": ["2024-06-01", "2024-06-02", "3/4/2024", "spring", ""],
    "history": ["101", "110", "011", "000"],
    "block_nets": ["yes", "no"],
}
CATCHES = [
    "site species c1 c2 c3",
    "site species pass count",
    "site species pass length weight",
    "species count",
    "c1 c2",
]
MARKS = ["site marked caught recaptured", "day caught recaptured", "species history"]
COMMANDS = {
    **dict.fromkeys(
        [
            *(
                "estimate",
                "estimate --pool",
                "estimate --method leslie,schnute --blank zero",
                "estimate --size-classes 50 --first 2",
            ),
            *(
                "estimate --format dplete --where species=A",
                "estimate --catchability 0.5 --format json --passes 3",
            ),
            *(
                "diversity --iterations 1 --by species",
                "diversity --per-station --of biomass",
                "diversity --format dplete --iterations 1",
            ),
            *("richness", "richness --per-species", "richness --summary --by site", "advise"),
        ],
        CATCHES,
    ),
    **dict.fromkeys(
        ["total --strata strata.csv", "total --strata strata.csv --per-stratum"],
        [f"stratum {headers}" for headers in CATCHES],
    ),
    **dict.fromkeys(
        [
            "compare --control A",
            "compare --control A --per-species",
            "compare --control A --measure evenness",
        ],
        [f"gear {headers}" for headers in CATCHES],
    ),
    **dict.fromkeys(
        [
            "recapture",
            "recapture --method ml,schumacher,petersen --mortality 0.01 --days 2",
            "recapture --method jolly-seber",
            "efficiency avoidance --population 90",
            "efficiency fit",
        ],
        MARKS,
    ),
    "efficiency escape": ["site species block_nets count", "site block_nets marked recaptured"],
    "efficiency selectivity": ["stage count population"],
    "efficiency predict --gear seine": ["species count length cross_section"],
}


@st.composite
def runs(draw):
    command = draw(st.sampled_from(list(COMMANDS)))
    headers = draw(st.sampled_from(COMMANDS[command])).split()
    headers = list(
        dict.fromkeys(headers + draw(st.lists(st.sampled_from(list(CELLS)), max_size=2)))
    )
    table = st.lists(
        st.tuples(*(st.sampled_from(CELLS[header]) for header in headers)), min_size=1, max_size=7
    )
    files = draw(st.lists(table, min_size=1, max_size=2))
    return command, ["\n".join(map(",".join, [headers, *rows])) for rows in files]


@given(runs())
@settings(max_examples=400)
def test_any_table_gets_a_result_or_a_message(case):
    command, texts = case
    write("strata.csv", "stratum,units,area\nA,9,50\nB,1,20\nC,4,\n1,5,5\n2,5,5\n")
    done = run(*command.split(), *(write(f"{at}.csv", text) for at, text in enumerate(texts)))
    assert done.exit_code == 0 or (done.exit_code == 1 and done.stderr.startswith("Error: "))
