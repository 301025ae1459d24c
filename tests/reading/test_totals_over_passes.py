"""A count over several passes is no first pass with nothing after it."""

import pytest

from tests.helpers import estimate, refusal
from tests.reading.lines import stations, table, warnings

TOTALS = "site,taxon,count,passes / A,Baetis,4,3 / A,Elmis,25,3"


@pytest.mark.parametrize("options", [(), ("--passes", "3")], ids=["column", "option"])
def test_totals_give_no_estimate(options):
    found = estimate(table(TOTALS), "--layout", "long", *options)
    assert found.pick("caught", "estimate", "flags") == ["4,,one-pass", "25,,one-pass"]


@pytest.mark.parametrize("options", [(), ("--passes", "3")], ids=["column", "option"])
def test_a_community_of_totals_is_incomplete(options):
    found = stations(TOTALS, *options)
    assert (found.pick("individuals", "flags"), warnings(found)) == (["29,incomplete"], "")


def test_densities_may_stand_beside_the_passes_made():
    text = "site,taxon,density,passes / A,Baetis,0.5,3 / A,Elmis,2.25,3"
    assert stations(text).numbers("individuals") == [2.75]


def test_a_filter_that_leaves_no_pass_is_refused():
    text = table("site,crew,pass,count / A,a,1,20 / A,a,2,8 / A,b,0,3")
    assert "outside the passes" in refusal("estimate", "--where", "crew=b", stdin=text)
