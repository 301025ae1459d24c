import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from dplete.stats.numerics.arrays import distinct_rows

numbers = st.sampled_from([0, 1, 2, 900, 10**9, 2**31 - 1, 2**40, -1])


@given(st.integers(1, 4).flatmap(lambda width: st.lists(st.tuples(*[numbers] * width), min_size=1)))
def test_distinct_rows_agree_with_numpy(rows):
    _, first, place = np.unique(rows, axis=0, return_index=True, return_inverse=True)
    found = distinct_rows(list(np.array(rows).T))
    assert [part.tolist() for part in found] == [first.tolist(), place.ravel().tolist()]
