"""Rows that stand for amounts of other rows."""

from solver.engine.bundles import Bundles
from solver.engine.kernel import floats

BUNDLES = Bundles({3: {1: 0.5, 2: 1}, 4: {1: 2}})


def test_a_bundle_costs_what_its_contents_do():
    assert BUNDLES.priced(floats([0, -10, -1, 0, 0])).tolist() == [0, -10, -1, -5 - 1, -20]


def test_use_is_counted_in_the_rows_inside():
    assert BUNDLES.opened(floats([0, 1, 0, 2, 1])).tolist() == [0, 1 + 2 * 0.5 + 2, 2, 0, 0]
    assert BUNDLES.amounts((1, 3, 3, 4)) == {1: 1 + 2 * 0.5 + 2, 2: 2}


def test_a_bundle_is_out_of_reach_when_any_of_its_contents_is():
    assert BUNDLES.out_of_reach(floats([0, 1.5, 1, 0, 0])).tolist() == [True, False, False, False, True]
