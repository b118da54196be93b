"""Every question, held against the cliques of networkx."""

from collections import Counter
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import mib
from common import by_cliques, noise, unordered, windmill

KARATE = nx.karate_club_graph()


def edges_of(biclique):
    return {frozenset((a, b)) for a in biclique[0] for b in biclique[1]}


@pytest.mark.parametrize("seed", range(40))
def test_random_graphs(seed):
    graph = nx.gnp_random_graph(4 + seed // 2, (0.15, 0.3, 0.6)[seed % 3], seed)
    graph = nx.relabel_nodes(graph, lambda v: (v, str(v), (v, "x"), frozenset([v]), v + 0.5)[v % 5])
    want = by_cliques(graph)
    for settings in [
        {},
        {"threads": 2},
        {"sorted": False},
        {"algorithm": "oct-mib"},
        {"algorithm": "lex-mib"},
    ]:
        assert unordered(mib.enumerate(graph, **settings)) == want
    assert mib.count(graph) == mib.estimate(graph).exact == len(want)
    assert unordered(mib.sample(graph, 10**6)) == want
    sizes = Counter(tuple(sorted(map(len, sides))) for sides in want)
    assert mib.count_by_size(graph) == sizes
    assert mib.largest(graph).at_most == max((a * b for a, b in sizes), default=0)
    assert mib.count(graph, min_left=3, min_right=2) == sum(
        n for (a, b), n in sizes.items() if a >= 2 and b >= 3
    )
    cover = mib.cover(graph)
    assert unordered(cover) <= want and set().union(*map(edges_of, cover)) == set(map(frozenset, graph.edges))
    assert nx.is_bipartite(graph.subgraph(set(graph) - set(mib.oct(graph))))
    assert set(map(frozenset, mib.independent_sets(graph))) == set(
        map(frozenset, nx.find_cliques(nx.complement(graph)))
    )
    for vertex in list(graph)[:4]:
        assert unordered(mib.enumerate(graph, contains=vertex)) == {
            one for one in want if any(vertex in side for side in one)
        }


@pytest.mark.parametrize("shape", [(9, 14), (60, 10), (200, 7)])
def test_random_tables(shape):
    table = noise(*shape, 0.6)
    graph = nx.Graph((("row", row), ("column", column)) for row, column in np.argwhere(table).tolist())
    found = list(mib.enumerate(table))
    named = [([("row", r) for r in left], [("column", c) for c in right]) for left, right in found]
    assert unordered(named) == by_cliques(graph)
    assert sorted(mib.enumerate(table, algorithm="imbea")) == sorted(found)
    frequent = sorted((right, len(left)) for left, right in found if len(left) >= 0.25 * len(table))
    assert sorted(mib.itemsets(table, min_left=0.25)) == frequent
    assert (
        sorted(mib.itemsets(table, min_left=0.25, threads=2).to_frame().itertuples(index=False, name=None))
        == frequent
    )


def test_a_count_of_any_size():
    assert mib.count(KARATE) == 68
    assert mib.count(windmill(20000)) == 2**20000 + 20000
    estimate = mib.estimate(windmill(2000), samples=8, seed=1)
    assert estimate.value == float("inf") and "about 10**602.06" in repr(estimate)


@pytest.mark.parametrize(
    "make", [mib.enumerate, lambda graph: mib.sample(graph, 99), lambda graph: mib.largest(graph, top=99)]
)
def test_bulk_results(make):
    graph = mib.Graph(nx.relabel_nodes(KARATE, lambda v: (v, v)))
    want, arrays = by_cliques(nx.Graph(graph.edges())), make(graph).to_numpy()
    lefts = np.split(arrays.left_labels[arrays.left], arrays.left_offsets[1:-1])
    rights = np.split(arrays.right_labels[arrays.right], arrays.right_offsets[1:-1])
    assert unordered(zip(lefts, rights)) == want
    frame = make(graph).to_frame()
    assert unordered(zip(frame.left, frame.right)) == want and frame.attrs["outcome"] == "complete"
    assert frame.right_size.tolist() == [len(side) for side in frame.right]
    groups = make(graph).to_frame(long=True).groupby("biclique")
    assert (
        unordered([one.vertex[one.side == side] for side in ("left", "right")] for _, one in groups) == want
    )


def test_bulk_results_of_nothing_and_of_the_rest():
    assert mib.enumerate([]).to_numpy().left_offsets.tolist() == [0]
    for long in (False, True):
        assert mib.enumerate([]).to_frame(long=long).empty and mib.cover([]).to_frame(long=long).empty
    listing, everything = mib.enumerate(KARATE), list(mib.enumerate(KARATE))
    next(listing)
    arrays = listing.to_numpy()
    assert len(arrays.left_offsets) == 68 and tuple(arrays.left[: arrays.left_offsets[1]]) == everything[1][0]


def test_blocks_are_found_drawn_and_saved():
    ring = [(f"u{user}", shop) for user in range(6) for shop in "abcde"][1:]
    graph = mib.Graph(ring + [(f"u{user}", f"own{user}") for user in range(6, 60)], two_mode=True)
    for found in mib.blocks(graph), mib.blocks(graph, by="errors", top=1, min_density=0.9):
        assert [sorted(right) for _, right in found] == [list("abcde")]
        assert (found.edges, found.missed, found.gaps) == ([29], 54, 1)
        assert found.to_arrow()["density"].to_pylist() == [29 / 30] and "6 by 5" in repr(found)
        assert "holes" in mib.draw(graph, found).svg
    assert len(mib.cover(graph, share=0.3)) == 1
    assert max(len(right) for _, right in mib.cover(graph, trim=True, max_right=2)) == 2
    with pytest.raises(ValueError, match="min_density"):
        mib.blocks(graph, min_density=2)


def test_a_cover_tells_its_gains():
    cover = mib.cover(KARATE, top=3, min_left=2, min_right=2)
    assert cover.covered == sum(cover.gains) == len(set().union(*map(edges_of, cover)))
    assert cover.share == cover.covered / 78 and cover.to_frame().gain.tolist() == cover.gains
    coverable = set().union(*map(edges_of, mib.enumerate(KARATE, min_left=2, min_right=2)))
    assert mib.cover(KARATE, min_left=2, min_right=2).uncoverable == 78 - len(coverable)


def test_a_picture(tmp_path):
    visits = {"<b>Ann</b>": [1, "a & b"], 1: [1, "\ud800"]}
    picture = mib.draw(visits)
    assert {"<b>Ann</b>", "a & b", "100.0%"} <= set(ElementTree.fromstring(picture._repr_svg_()).itertext())
    assert mib.draw(visits, mib.cover(visits)) == picture != mib.draw(visits, top=1)
    picture.save(tmp_path / "a.svg")
    assert (tmp_path / "a.svg").read_bytes().decode() == picture.svg
    with pytest.raises(ValueError, match="1 - a & b, which the graph lacks"):
        mib.draw(visits, [([1], ["a & b"])])


def test_the_generator_and_its_transversal():
    graph = mib.generate(12, 12, transversal=3, density=0.3, seed=5)
    assert graph.edges() == mib.generate(12, 12, transversal=3, density=0.3, seed=5).edges()
    assert unordered(mib.enumerate(graph, algorithm="oct-mib")) == by_cliques(nx.Graph(graph.edges()))
    assert mib.count(mib.Graph(KARATE, oct=mib.oct(KARATE)), algorithm="oct-mib") == 68
    assert len(list(mib.crossing(windmill(5), ["hub"]))) == 32


@pytest.mark.parametrize(
    ("ask", "kind", "cause"),
    [
        (lambda: mib.count(KARATE, min_left=5, max_left=2), ValueError, "minimum left size 5"),
        (lambda: mib.enumerate(KARATE, min_left=5.0), ValueError, "share"),
        (lambda: mib.enumerate(KARATE, min_left=float("nan")), ValueError, "share"),
        (lambda: mib.count(KARATE, min_left=-1), ValueError, "negative"),
        (lambda: mib.count(KARATE, min_left=True), TypeError, "min_left"),
        (lambda: mib.count(KARATE, min_left="5%"), TypeError, "min_left"),
        (lambda: mib.count(KARATE, min_size=2), TypeError, "min_size"),
        (lambda: mib.count(KARATE, timeout=-1), ValueError, "timeout"),
        (lambda: mib.count(KARATE, algorithm="fast"), ValueError, "oct-mib"),
        (lambda: mib.enumerate(KARATE, shard=(3, 3)), ValueError, "shard 3 of 3"),
        (lambda: mib.largest(KARATE, by="size"), ValueError, "balance"),
        (lambda: mib.count(KARATE, contains=[99]), KeyError, "99"),
        (lambda: mib.count(np.eye(3), contains=[0]), ValueError, r"mib.Row\(0\)"),
        (lambda: mib.count(windmill(1), algorithm="imbea"), ValueError, "odd cycle.*hub"),
        (lambda: mib.Graph(windmill(2), oct=[(0, 0)]), ValueError, r"odd cycle.*\(1, 0\)"),
        (lambda: mib.crossing(windmill(1), ["hub", (0, 0)]), ValueError, "not independent.*hub"),
        (lambda: mib.itemsets(KARATE), ValueError, "two_mode"),
        (lambda: mib.count(windmill(20), algorithm="lex-mib", memory_budget=1), MemoryError, "budget"),
        (lambda: mib.generate(3, 3, density=2), ValueError, "density"),
        (lambda: mib.oct(KARATE, min_left=2), TypeError, "min_left"),
        (lambda: mib.draw(KARATE, [], top=2), TypeError, "top"),
    ],
)
def test_errors(ask, kind, cause):
    with pytest.raises(kind, match=cause):
        ask()
