"""Itemsets and rules as frames with mlxtend's column names and shares."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ._graph import Graph
from ._listing import itemsets, rules
from ._settings import Kind
from ._sources import Reading

if TYPE_CHECKING:
    import pandas as pd


def _prepared(
    baskets: object, min_support: float, max_len: int | None, settings: Mapping[str, Any]
) -> tuple[Graph, Any]:
    """The table, and the settings of the search."""
    reading: Any = {name: value for name, value in settings.items() if name in Reading.__annotations__}
    if isinstance(baskets, (list, tuple)) and not any(isinstance(row, Mapping) for row in baskets[:1]):
        reading.setdefault("format", "baskets")
    if not isinstance(baskets, Graph):
        reading.setdefault("two_mode", True)
    search = {name: value for name, value in settings.items() if name not in reading}
    return Graph(baskets, **reading), {
        "min_left": min_support,
        "max_right": max_len,
        "sorted": False,
        **search,
    }


def itemsets_frame(
    baskets: object,
    min_support: float = 0.5,
    *,
    kind: Kind = "frequent",
    max_len: int | None = None,
    **settings: Any,
) -> pd.DataFrame:
    """What mlxtend's `fpgrowth` gives with `use_colnames`, or with the `kind` "maximal" its `fpmax`.

    `baskets` is a one-hot frame, a long frame, lists of items, or anything else that `Graph` takes. The other
    arguments are those of `itemsets`.

    >>> mib.itemsets_frame([["tea", "milk"], ["tea"]], min_support=0.6)["support"].tolist()
    [1.0]
    """
    graph, search = _prepared(baskets, min_support, max_len, settings)
    found = itemsets(graph, kind=kind, **search).to_frame()
    columns: dict[str, Any] = {
        "support": found["support"] / (graph.row_count or 0),
        "itemsets": found["items"].map(frozenset),
    }
    return found[[]].assign(**columns)


def rules_frame(
    baskets: object, min_support: float = 0.5, *, max_len: int | None = None, **settings: Any
) -> pd.DataFrame:
    """What mlxtend's `association_rules` gives, straight from the baskets of `itemsets_frame`.

    The other arguments are those of `rules`. As in mlxtend, a consequent may have any number of items.

    >>> mib.rules_frame([["tea", "milk"], ["tea"]], min_confidence=0.8)["consequent support"].tolist()
    [1.0]
    """
    graph, search = _prepared(baskets, min_support, max_len, {"max_consequent": 2**32, **settings})
    found = rules(graph, **search).to_frame()
    both, first, second = (
        found[name] / (graph.row_count or 0) for name in ("rows", "antecedent_rows", "consequent_rows")
    )
    confidence, leverage = found["confidence"], found["leverage"]
    spread = (both * (1 - first)).clip(lower=first * (second - both))
    columns: dict[str, Any] = {
        "antecedents": found["antecedent"].map(frozenset),
        "consequents": found["consequent"].map(frozenset),
        "antecedent support": first,
        "consequent support": second,
        "support": both,
        "confidence": confidence,
        "lift": found["lift"],
        "representativity": 1.0,
        "leverage": leverage,
        "conviction": found["conviction"],
        "zhangs_metric": (leverage / spread).where(spread != 0, 0.0),
        "jaccard": both / (first + second - both),
        "certainty": ((confidence - second) / (1 - second)).where(second != 1, 0.0),
        "kulczynski": (both / first + both / second) / 2,
    }
    return found[[]].assign(**columns)
