"""Graphs of networkx and igraph."""

from array import array
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

from .._errors import FormatError, warn
from .common import Built, Labels, Reading, from_ends


def from_networkx(graph: Any, reading: Reading) -> Built:
    number = {node: at for at, node in enumerate(graph)}
    kinds = [kind for _, kind in graph.nodes(data="bipartite")]
    ends = map(number.__getitem__, chain.from_iterable(graph.edges()))
    return _from_network(graph, tuple(number), ends, ("bipartite", kinds), reading)


def from_igraph(graph: Any, reading: Reading) -> Built:
    names = graph.vs.attributes()
    labels = [*graph.vs["name"]] if "name" in names else [None] * graph.vcount()
    kinds = graph.vs["type"] if "type" in names else [None] * graph.vcount()
    labels = [at if label is None else label for at, label in enumerate(labels)]
    return _from_network(
        graph, tuple(labels), chain.from_iterable(graph.get_edgelist()), ("type", kinds), reading
    )


def _from_network(
    graph: Any,
    labels: Labels,
    all_ends: Iterable[int],
    attribute: tuple[str, Sequence[Any]],
    reading: Reading,
) -> Built:
    """It is two-mode if the attribute is 0 on the rows and 1 on the columns, and every edge joins the two."""
    if graph.is_directed():
        warn("the edges have a direction, which is ignored", UserWarning)
    ends, (name, kinds), two_mode = array("I", all_ends), attribute, reading.get("two_mode")
    firsts, seconds = ends[::2], ends[1::2]
    is_split = all(kind in (0, 1) for kind in kinds) and all(
        kinds[a] != kinds[b] for a, b in zip(firsts, seconds)
    )
    if two_mode and not is_split:
        raise FormatError(
            f"a two-mode graph needs the attribute {name!r}: 0 at one end of each edge, and 1 at the other"
        )
    if not (is_split and ends if two_mode is None else two_mode):
        return from_ends(labels, None, firsts, seconds)
    sides: tuple[list[Any], list[Any]] = ([], [])
    number = []
    for label, kind in zip(labels, kinds):
        number.append(len(sides[int(kind)]))
        sides[int(kind)].append(label)
    rows = array("I", (number[end] for end in ends if not kinds[end]))
    columns = array("I", (number[end] for end in ends if kinds[end]))
    return from_ends(tuple(sides[0]), tuple(sides[1]), rows, columns)
