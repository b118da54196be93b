"""An oracle that shares nothing with the library, and graphs to try."""

from itertools import combinations

import networkx as nx
import numpy as np


def unordered(bicliques):
    """Forgets the order of the bicliques, of their sides and of their vertices. There must be no repeat."""
    found = [frozenset(map(frozenset, sides)) for sides in bicliques]
    assert len(found) == len(set(found))
    return set(found)


def by_cliques(graph):
    """Each vertex may go on either side. Places that fit together form a graph, whose cliques are the bicliques."""
    places = [(vertex, side) for vertex in graph for side in (0, 1)]
    fit = nx.Graph(
        (a, b)
        for a, b in combinations(places, 2)
        if a[0] != b[0] and graph.has_edge(a[0], b[0]) == (a[1] != b[1])
    )
    cliques = (
        [frozenset(v for v, own in clique if own == side) for side in (0, 1)]
        for clique in nx.find_cliques(fit)
    )
    return {frozenset(sides) for sides in cliques if all(sides)}


def windmill(triangles):
    """It has 2**triangles + triangles bicliques."""
    return [edge for i in range(triangles) for edge in (("hub", (i, 0)), ("hub", (i, 1)), ((i, 0), (i, 1)))]


def noise(rows=300, columns=300, density=0.5):
    """With the defaults, no question about it ends."""
    return np.random.default_rng(1).random((rows, columns)) < density
