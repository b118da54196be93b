"""The questions that have one answer. Each takes anything that `Graph` takes, and the `Settings`."""

from __future__ import annotations

import random
import sys
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._errors import Outcome, is_cut_short, warn, whole
from ._graph import Column, Graph, Row
from ._results import (
    Biclique,
    Bicliques,
    Cover,
    Estimate,
    Largest,
    Numbered,
    Picture,
    Transversal,
    shown_count,
)
from ._settings import Run, Settings, whole_number
from ._sources.common import Labels, Reading

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _found(
    graph: Graph, outcome: Outcome, numbered: list[Numbered]
) -> tuple[tuple[Biclique, ...], Outcome, list[Numbered], tuple[Labels, Labels]]:
    """The fields that all `Bicliques` have."""
    rows, columns = graph._built.left, graph._built.right
    labelled = (
        (tuple(map(rows.__getitem__, left)), tuple(map(columns.__getitem__, right)))
        for left, right in numbered
    )
    return tuple(labelled), outcome, numbered, (rows, columns)


def _seed(seed: int | None) -> int:
    return random.getrandbits(64) if seed is None else whole_number("seed", seed, 2**256) % 2**64


def _size(name: str, value: int) -> int:
    return whole_number(name, value, sys.maxsize)


def count(graph: object, **settings: Unpack[Settings]) -> int:
    """The number of bicliques that `enumerate` would give. It can count far more than could be listed.

    After a timeout it raises `TimedOut`, whose `partial` is a lower bound.

    >>> all_but_the_diagonal = [[row != column for column in range(100)] for row in range(100)]
    >>> mib.count(all_but_the_diagonal) == 2**100 - 2
    True
    """
    with Run(graph, settings) as run:
        outcome, (total, _) = _native.count(run.native, run.options, False)
    return whole(
        outcome, total, f": there are at least {shown_count(total)}; mib.estimate says about how many"
    )


def count_by_size(graph: object, **settings: Unpack[Settings]) -> dict[tuple[int, int], int]:
    """The number of bicliques for each pair of sizes, left and right.

    >>> mib.count_by_size({"Ann": ["zoo", "park"], "Bo": ["zoo", "park"], "Cy": ["park"]})
    {(2, 2): 1, (3, 1): 1}
    """
    with Run(graph, settings) as run:
        outcome, (_, table) = _native.count(run.native, run.options, True)
    return whole(outcome, dict(table))


def estimate(
    graph: object, *, seed: int | None = None, samples: int | None = None, **settings: Unpack[Settings]
) -> Estimate:
    """Estimates a count that is too hard for `count`, by searching random parts of the tree.

    It spends the timeout, or 5 s without one, and gives the exact count if a third of that is enough. With a
    number of `samples` it takes that many instead, and the result depends on the `seed` alone.

    >>> mib.estimate([("a", "b"), ("b", "c"), ("c", "d")])
    <mib.Estimate: exactly 2>
    """
    samples = None if samples is None else whole_number("samples", samples)
    with Run(graph, settings) as run:
        outcome, numbers = _native.estimate(run.native, run.options, _seed(seed), samples)
    result = whole(outcome, Estimate(**numbers))
    if not result.is_reliable:
        warn(
            "unreliable: a few samples carry all the weight, so the count may be far higher; try a longer timeout"
        )
    return result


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
    with Run(graph, settings) as run:
        outcome, (numbered, at_most) = _native.largest(run.native, run.options, by, _size("top", top))
    if is_cut_short(outcome):
        warn(f"{outcome}, so these are only the best so far; none is larger than {at_most}")
    return Largest(*_found(run.graph, outcome, numbered), at_most)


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
    with Run(graph, settings) as run:
        outcome, numbered = _native.sample(
            run.native, run.options, _size("size", size), _seed(seed), bool(replace)
        )
    return whole(
        outcome, Bicliques(*_found(run.graph, outcome, numbered)), ": a sample needs the whole count"
    )


def cover(graph: object, *, top: int | None = None, **settings: Unpack[Settings]) -> Cover:
    """Few bicliques that together hold every edge, or at most `top` that hold as many edges as it can find.

    After a timeout it gives the best so far, and a `PartialWarning`.

    >>> mib.cover({"Ann": ["mail", "wiki"], "Bo": ["mail", "wiki"], "Cy": ["mail", "pay"]})
    <mib.Cover: 2 bicliques, 100.0% of the edges, the minimum>
      'Ann', 'Bo' | 'mail', 'wiki'
      'Cy' | 'mail', 'pay'
    """
    with Run(graph, settings) as run:
        outcome, (numbered, coverage) = _native.cover(
            run.native, run.options, None if top is None else _size("top", top)
        )
    if is_cut_short(outcome):
        warn(f"{outcome}, so this is only the best cover so far")
    return Cover(*_found(run.graph, outcome, numbered), **coverage)


def draw(
    graph: object,
    bicliques: Iterable[tuple[Iterable[Hashable], Iterable[Hashable]]] | None = None,
    *,
    top: int | None = None,
    **settings: Unpack[Settings],
) -> Picture:
    """A picture of the graph's matrix, in which some bicliques show as coloured blocks over the other edges.

    Without `bicliques` it draws those of `cover`, with a `top` of 10 and the settings.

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
    for name in settings.keys() - Reading.__annotations__.keys() - {"timeout", "cancel", "progress"}:
        raise TypeError(f"{name}= does not apply to a transversal")
    with Run(graph, settings) as run:
        outcome, vertices = _native.oct(run.native, run.options, bool(exact))
    if is_cut_short(outcome):
        warn(f"{outcome}, so this transversal is valid, but only the best so far")
    return Transversal(tuple(map(run.graph.labels.__getitem__, vertices)), outcome)
