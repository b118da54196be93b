"""Times the Python package, from a Python object to Python results, beside what people use today.

Each table is a file that mib reads as two-mode, with the least support for each peer that is to take it.
Without files it uses a random table. The package must be installed.
"""

import argparse
from collections import deque
from collections.abc import Callable, Sized
from functools import partial
from itertools import combinations
from pathlib import Path

import fim  # type: ignore[import-not-found]
import networkx as nx  # type: ignore[import-untyped]
import numpy as np
import pandas as pd
from mlxtend.frequent_patterns import fpgrowth  # type: ignore[import-untyped]
from scipy import sparse  # type: ignore[import-untyped]

import mib
from common import ROOT, Report, timed

Row = dict[str, object]
Baskets = list[list[int]]


def race(ours: Callable[[], Sized], theirs: list[Callable[[], Sized]], repeat: int) -> Row:
    seconds, found = timed(ours, repeat)
    results, found = len(found), ()
    turns = [(turn[0], len(turn[1])) for turn in (timed(call, repeat) for call in theirs)]
    if any(count != results for _, count in turns):
        raise SystemExit(f"mib found {results}, and the peer {turns}")
    return {"results": results, "mib": seconds, "peer": min(turns)[0], "ratio": min(turns)[0] / seconds}


def beside_pyfim(numbers: Baskets, least: int, repeat: int) -> Row:
    """From lists of strings to closed itemsets with their supports, beside the faster of two algorithms."""
    baskets = [[f"item{item}" for item in row] for row in numbers]
    # pyfim leaves out the itemset that all rows have. An empty row keeps it from being that.
    theirs = [partial(mine, [*baskets, []], target="c", supp=-least) for mine in (fim.fpgrowth, fim.eclat)]
    return race(lambda: list(mib.itemsets(baskets, format="baskets", min_left=least)), [*theirs], repeat)


def beside_mlxtend(baskets: Baskets, least: int, repeat: int) -> Row:
    """From a frame of flags to a frame of closed itemsets."""
    cells = np.zeros((len(baskets), 1 + max(map(max, baskets))), bool)
    for row, items in zip(cells, baskets):
        row[items] = True
    frame = pd.DataFrame(cells)

    def closed() -> Sized:
        frequent = fpgrowth(frame, min_support=(least - 0.5) / len(frame))
        support = dict(zip(frequent.itemsets, frequent.support))
        unclosed = {
            items - {item}
            for items, own in support.items()
            for item in items
            if support.get(items - {item}) == own
        }
        kept: Sized = frequent[[items not in unclosed for items in frequent.itemsets]]
        return kept

    return race(lambda: mib.itemsets(frame, min_left=least).to_frame(), [closed], repeat)


def beside_networkx(baskets: Baskets, least: int, repeat: int) -> Row:
    """Both sides of every biclique. Filling in the sides of the graph is not timed."""
    graph = nx.Graph((row, ~item) for row, items in enumerate(baskets) for item in items)
    nx.set_node_attributes(graph, {node: int(node < 0) for node in graph}, "bipartite")
    filled = nx.Graph(graph)
    for side in (0, 1):
        filled.add_edges_from(combinations([node for node in graph if (node < 0) == side], 2))

    def cliques() -> Sized:
        return [
            one for one in nx.find_cliques(filled) if min(one) < 0 and sum(node >= 0 for node in one) >= least
        ]

    return race(lambda: list(mib.enumerate(graph, min_left=least)), [cliques], repeat)


PEERS = {"pyfim": beside_pyfim, "mlxtend": beside_mlxtend, "networkx": beside_networkx}


def iterating(side: int, repeat: int) -> Row:
    """All that iterating takes for each biclique: the search, the tuples and the rest."""
    graph = mib.Graph(np.random.default_rng(1).random((side, side)) < 0.1)
    seconds, count = timed(lambda: deque(mib.enumerate(graph), 0), repeat)[0], mib.count(graph)
    return {"case": "iterating", "results": count, "mib": seconds, "microseconds each": 1e6 * seconds / count}


def taking_in(entries: int, layout: str, repeat: int) -> Row:
    shape = (entries // 10, entries // 100)
    cells = tuple(np.random.default_rng(size).integers(size, size=entries) for size in shape)
    matrix = sparse.coo_array((np.ones(entries), cells), shape=shape).asformat(layout)
    return {
        "case": f"taking in {layout}",
        "results": matrix.nnz,
        "mib": timed(lambda: mib.Graph(matrix), repeat)[0],
    }


def baskets_of(graph: mib.Graph) -> Baskets:
    rows: dict[object, list[int]] = {}
    numbers: dict[object, int] = {}
    for row, item in graph.edges():
        rows.setdefault(row, []).append(numbers.setdefault(item, len(numbers)))
    return list(rows.values())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="FILE:PEER=LEAST[:PEER=LEAST...]", help=", ".join(PEERS))
    parser.add_argument("--quick", action="store_true", help="small inputs, only to see that it runs")
    parser.add_argument("--repeat", type=int, default=3)
    parser.add_argument("--out", type=Path, default=ROOT / "target/benchmark")
    args = parser.parse_args()

    report = Report(args.out / "python.csv")
    report(iterating(100 if args.quick else 700, args.repeat))
    for layout in ("csr", "csc", "coo"):
        report(taking_in(10**4 if args.quick else 10**7, layout, args.repeat))
    for table in args.tables or [":pyfim=2:mlxtend=5:networkx=1"]:
        file, *questions = table.split(":")
        random = np.random.default_rng(1).random((40, 15) if args.quick else (500, 60)) < 0.25
        baskets = baskets_of(mib.Graph(file or random, two_mode=True))
        for peer, least in (question.split("=") for question in questions):
            case = f"{Path(file).name.split('.')[0] or 'random'} beside {peer}"
            report({"case": case, "least": least, **PEERS[peer](baskets, int(least), args.repeat)})


if __name__ == "__main__":
    main()
