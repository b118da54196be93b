"""The questions that have one answer. Each takes anything that `Graph` takes, and the `Settings`."""

from __future__ import annotations

import random
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._graph import Graph
from ._results import Bicliques, Blocks, Cover, Estimate, Largest, Picture, SizeCounts, Transversal
from ._settings import Kind, Settings, ask
from ._sources.common import Column, Reading, Row
from ._texts import whole_number

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _seed(seed: int | None) -> int:
    return random.getrandbits(64) if seed is None else whole_number("seed", seed, 2**256) % 2**64


def count(graph: object, *, kind: Kind = "closed", **settings: Unpack[Settings]) -> int:
    """The number of bicliques that `enumerate` would give. It can count far more than could be listed.

    With another `kind` it counts those of `itemsets`. After a timeout it raises `TimedOut`, whose `partial` is a lower bound.

    >>> all_but_the_diagonal = [[row != column for column in range(100)] for row in range(100)]
    >>> mib.count(all_but_the_diagonal) == 2**100 - 2
    True
    """
    total: int = ask("count", graph, {**settings, "kind": kind}, lambda answer: answer.table["count"][0])
    return total


def count_by_size(graph: object, *, kind: Kind = "closed", **settings: Unpack[Settings]) -> SizeCounts:
    """The number of bicliques for each pair of sizes, left and right.

    >>> mib.count_by_size({"Ann": ["zoo", "park"], "Bo": ["zoo", "park"], "Cy": ["park"]})
    {(2, 2): 1, (3, 1): 1}
    """
    return ask("count_by_size", graph, {**settings, "kind": kind}, SizeCounts._of)


def estimate(
    graph: object, *, seed: int | None = None, samples: int | None = None, **settings: Unpack[Settings]
) -> Estimate:
    """Estimates a count that is too hard for `count`, by searching random parts of the tree.

    It spends the timeout, or 5 s without one, and gives the exact count if a third of that is enough. With a
    number of `samples` it takes that many instead, and the result depends on the `seed` alone.

    >>> mib.estimate([("a", "b"), ("b", "c"), ("c", "d")])
    <mib.Estimate: exactly 2>
    """
    return ask("estimate", graph, {**settings, "seed": _seed(seed), "samples": samples}, Estimate._of)


def largest(
    graph: object,
    *,
    by: Literal["edges", "vertices", "balance", "left", "right"] = "edges",
    top: int = 1,
    **settings: Unpack[Settings],
) -> Largest:
    """The `top` largest bicliques: `by` their edges, their vertices, their smaller side, or one given side.

    After a timeout it gives the best so far, and a `PartialWarning`.

    >>> mib.largest({"Ann": ["zoo", "park"], "Bo": ["zoo", "park"], "Cy": ["park"]})
    <mib.Largest: 1 biclique>
      'Ann', 'Bo' | 'zoo', 'park'
    """
    return ask("largest", graph, {**settings, "by": by, "top": top}, Largest._of)


def sample(
    graph: object,
    size: int = 1,
    *,
    seed: int | None = None,
    replace: bool = False,
    **settings: Unpack[Settings],
) -> Bicliques:
    """An exactly uniform sample of bicliques. Unless you `replace` them they differ, so there may be fewer.

    >>> len(mib.sample([("a", "b"), ("b", "c"), ("c", "d")], 5, seed=1))
    2
    """
    return ask(
        "sample", graph, {**settings, "size": size, "seed": _seed(seed), "replace": replace}, Bicliques._of
    )


def blocks(
    graph: object,
    *,
    by: Literal["surprise", "errors"] = "surprise",
    top: int | None = None,
    min_density: float | None = None,
    seed: int = 0,
    **settings: Unpack[Settings],
) -> Blocks:
    """Dense blocks in noisy data, the best first. They are like bicliques, but may lack edges.

    By "surprise" they have far more edges than the degrees of their vertices explain. By "errors" their union
    differs from the graph in few cells. It chooses their number, up to `top`. This is a heuristic, which on one
    thread gives the same blocks for the same `seed`. After a timeout it gives the best so far, and a `PartialWarning`.

    >>> ring = [(user, shop) for user in range(6) for shop in "abcde"][1:]
    >>> mib.blocks(ring + [(user, f"own{user}") for user in range(6, 60)], two_mode=True).densities
    [0.9666666666666667]
    """
    own = {"by": by, "top": top, "min_density": min_density, "seed": _seed(seed)}
    return ask("blocks", graph, {**settings, **own}, Blocks._of)


def cover(
    graph: object,
    *,
    top: int | None = None,
    share: float | None = None,
    trim: bool = False,
    **settings: Unpack[Settings],
) -> Cover:
    """Few bicliques that together hold every edge, or a `share` of them, or at most `top` that hold many.

    With `trim` a row is only in the bicliques that it needs, and a maximum size cuts a biclique into pieces.
    After a timeout it gives the best so far, and a `PartialWarning`.

    >>> mib.cover({"Ann": ["mail", "wiki"], "Bo": ["mail", "wiki"], "Cy": ["mail", "pay"]})
    <mib.Cover: 2 bicliques, 100.0% of the edges, the minimum>
      'Ann', 'Bo' | 'mail', 'wiki'
      'Cy' | 'mail', 'pay'
    """
    return ask("cover", graph, {**settings, "top": top, "share": share, "trim": trim}, Cover._of)


def draw(
    graph: object,
    bicliques: Iterable[tuple[Iterable[Hashable], Iterable[Hashable]]] | None = None,
    *,
    top: int | None = None,
    **settings: Unpack[Settings],
) -> Picture:
    """A picture of the graph's matrix, in which some bicliques show as coloured blocks over the other edges.

    Without `bicliques` it draws those of `cover`, with a `top` of 10 and the settings. They may be those of
    `blocks`, whose missing edges show as holes.

    >>> visits = {"Ann": ["zoo", "park"], "Bo": ["zoo", "park"], "Cy": ["park"]}
    >>> "2 × 2" in mib.draw(visits, mib.largest(visits)).svg
    True
    """
    reading: Any = {name: value for name, value in settings.items() if name in Reading.__annotations__}
    search: Any = {name: value for name, value in settings.items() if name not in reading}
    if bicliques is not None and (search or top is not None):
        raise TypeError(f"{next(iter(search), 'top')}= is for finding bicliques, and those are given")
    built = Graph(graph, **reading)
    if bicliques is None:
        numbered = cover(built, top=10 if top is None else top, **search)._numbered
    else:
        rows = built.row_count or 0
        numbered = [
            (
                [built._number(Row(label)) for label in left],
                [built._number(Column(label)) - rows for label in right],
            )
            for left, right in bicliques
        ]
    return Picture(_native.draw(built._labelled, numbered))


def oct(graph: object, *, exact: bool = False, **settings: Unpack[Settings]) -> Transversal:
    """An odd cycle transversal: few vertices without which the graph is bipartite, or if `exact` the fewest.

    Of the settings for a search it takes the timeout, `cancel` and `progress`. After a timeout it gives the best
    so far, and a `PartialWarning`.

    >>> bow_tie = [("a", "b"), ("b", "knot"), ("knot", "a"), ("c", "d"), ("d", "knot"), ("knot", "c")]
    >>> mib.oct(bow_tie, exact=True)
    <mib.Transversal: 'knot'>
    """
    return ask("oct", graph, {**settings, "exact": exact}, Transversal._of)
