"""Itemsets and rules, held against mlxtend."""

import itertools

import numpy as np
import pandas as pd
import pytest
from mlxtend.frequent_patterns import association_rules, fpgrowth, fpmax

import mib

ONE_HOT = pd.DataFrame(
    np.random.default_rng(1).random((200, 8)) < np.linspace(0.3, 1, 8), columns=list("abcdefgh")
)
LISTS = [list(ONE_HOT.columns[row]) for row in ONE_HOT.to_numpy()]
LONG = pd.DataFrame(
    [(order, item) for order, row in enumerate(LISTS) for item in row], columns=["order", "item"]
)


def in_order(frame):
    sets = [name for name in frame if frame[name].dtype == object]
    keys = frame[sets].map(lambda items: "".join(sorted(items)))
    return frame.loc[keys.sort_values(sets).index].reset_index(drop=True)


# mlxtend divides by zero for an item that all rows have.
@pytest.mark.filterwarnings("ignore::RuntimeWarning:mlxtend")
@pytest.mark.parametrize("baskets", [ONE_HOT, LISTS, LONG])
def test_frames_equal_those_of_mlxtend(baskets):
    frequent = fpgrowth(ONE_HOT, 0.2, use_colnames=True)
    rules = association_rules(frequent, min_threshold=0.7123)
    for ours, theirs in [
        (mib.itemsets_frame(baskets, 0.2), frequent),
        (mib.itemsets_frame(baskets, 0.2, max_len=2), fpgrowth(ONE_HOT, 0.2, use_colnames=True, max_len=2)),
        (mib.itemsets_frame(baskets, 0.2, kind="maximal"), fpmax(ONE_HOT, 0.2, use_colnames=True)),
        (mib.rules_frame(baskets, 0.2, min_confidence=0.7123), rules),
        (association_rules(mib.itemsets_frame(baskets, 0.2), min_threshold=0.7123), rules),
    ]:
        pd.testing.assert_frame_equal(in_order(ours), in_order(theirs))


def test_a_consequent_is_a_column_even_if_a_row_has_its_label():
    rules = list(mib.rules(ONE_HOT.to_numpy(), consequent=3, min_left=50, top=4, by="confidence"))
    assert [rule.consequent for rule in rules] == [(3,)] * 4
    assert sorted(rules, key=lambda rule: -rule.confidence) == rules
    assert mib.rules_frame(LISTS, 1.0).empty and mib.itemsets_frame(LISTS, 1.0, exclude="h").empty


def test_billions_start_at_once_and_are_counted():
    full = np.ones((3, 70), bool)
    assert mib.count(full, kind="frequent") == 2**70 - 1
    for listing in mib.itemsets(full, kind="frequent"), mib.rules(full):
        with listing:
            assert len(list(itertools.islice(listing, 1000))) == 1000
    assert [rows for _, rows in mib.itemsets(full, kind="frequent", top=3)] == [3] * 3
