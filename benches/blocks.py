"""Times `blocks` on planted tables and rings, beside scikit-learn's NMF, Asso and Fraudar, and on more edges and threads.

The peers are told how many blocks there are. The package must be installed.
"""

import argparse
import contextlib
import importlib
import io
import sys
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse  # type: ignore[import-untyped]
from sklearn.decomposition import NMF  # type: ignore[import-untyped]
from threadpoolctl import threadpool_limits  # type: ignore[import-untyped]

import mib
from common import ROOT, Report, timed

Block = tuple[set[int], set[int]]
Method = Callable[[Any, int], Iterable[tuple[Iterable[Any], Iterable[Any]]]]


def planted(shape: tuple[int, int], count: int, noise: float) -> tuple[Any, list[Block]]:
    """Blocks of 4% to 12% of each side, and then a share of all cells flipped."""
    random, cells, truth = np.random.default_rng(count), np.zeros(shape, bool), []
    for _ in range(count):
        rows, columns = (random.choice(n, int(n * random.uniform(0.04, 0.12)), replace=False) for n in shape)
        cells[np.ix_(rows, columns)] = True
        truth.append((set(rows), set(columns)))
    return sparse.csr_matrix(cells ^ (random.random(shape) < noise), dtype=float), truth


def rings(edges: int, density: float) -> tuple[Any, list[Block]]:
    """Three rings on rare columns of a table with popular ones. Their rows hide by as many other edges."""
    random, shape = np.random.default_rng(1), (edges // 5, edges // 20)
    weights = [(np.arange(n) + shift) ** -power for n, shift, power in zip(shape, (200, 5), (0.6, 0.9))]
    rows, columns = ([random.choice(len(w), edges, p=w / w.sum())] for w in weights)
    truth: list[Block] = []
    for at, (height, width) in enumerate([(100, 30), (50, 20), (25, 12)], 1):
        first_row, first_column = shape[0] - 100 * at, shape[1] - 30 * at
        own_rows, own_columns = np.nonzero(random.random((height, width)) < density)
        rows += [first_row + own_rows] * 2
        columns += [first_column + own_columns, random.choice(columns[0], len(own_rows))]
        truth.append(
            (set(range(first_row, first_row + height)), set(range(first_column, first_column + width)))
        )
    ends = np.concatenate(rows), np.concatenate(columns)
    return sparse.csr_matrix((np.ones(len(ends[0])), ends), shape).sign(), truth


def recovery(truth: list[Block], found: Iterable[tuple[Iterable[Any], Iterable[Any]]]) -> float:
    """The mean Jaccard index of the cells of each true block and of the one that is most like it."""
    blocks = [(set(rows), set(columns)) for rows, columns in found]

    def jaccard(a: Block, b: Block) -> float:
        both = len(a[0] & b[0]) * len(a[1] & b[1])
        return both / (len(a[0]) * len(a[1]) + len(b[0]) * len(b[1]) - both)

    return sum(max((jaccard(own, other) for other in blocks), default=0) for own in truth) / len(truth)


def nmf(table: Any, count: int) -> list[Block]:
    model = NMF(count, init="nndsvd")
    factors = zip(model.fit_transform(table).T, model.components_)
    return [(set(np.flatnonzero(a > a.max() / 2)), set(np.flatnonzero(b > b.max() / 2))) for a, b in factors]


def asso(table: Any, count: int) -> list[Block]:
    model = importlib.import_module("PyBMF.models.Asso").Asso(tau=0.4, k=count)
    # It would draw and save a picture, whatever it is told.
    model.show_matrix = lambda *_, **__: None
    model.fit(
        table,
        task="reconstruction",
        display=False,
        verbose=False,
        save_model=False,
        show_logs=False,
        show_result=False,
    )
    return [
        (set(model.U[:, k].nonzero()[0]), set(model.V[:, k].nonzero()[0])) for k in range(model.U.shape[1])
    ]


def fraudar(table: Any, count: int) -> list[Block]:
    greedy = importlib.import_module("fraudar.export.greedy")
    return [block for block, _ in greedy.detectMultiple(table, greedy.logWeightedAveDegree, count)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pybmf", metavar="FOLDER", help="of PyBMF, which has Asso")
    parser.add_argument("--fraudar", metavar="FOLDER", help="of rgmining's fraudar")
    parser.add_argument("--edges", type=int, default=1_000_000, help="of the table with rings")
    parser.add_argument("--repeat", type=int, default=3)
    parser.add_argument("--out", type=Path, default=ROOT / "target/benchmark")
    args = parser.parse_args()
    sys.path += filter(None, [args.pybmf, args.fraudar])
    report = Report(args.out / "blocks.csv")

    def race(case: str, table: Any, truth: list[Block], methods: dict[str, Method]) -> None:
        for name, method in {"mib": lambda table, _: mib.blocks(table), **methods}.items():
            with (
                contextlib.redirect_stdout(io.StringIO()),
                contextlib.redirect_stderr(io.StringIO()),
                threadpool_limits(1),
            ):
                seconds, found = timed(partial(method, table, len(truth)), args.repeat)
            report({"case": case, "method": name, "seconds": seconds, "recovery": recovery(truth, found)})

    dense: dict[str, Method] = {"nmf": nmf, **({"asso": asso} if args.pybmf else {})}
    for shape, count, noise in [((2000, 200), 8, 0.02), ((2000, 200), 8, 0.1), ((600, 400), 20, 0.1)]:
        race(f"{count} in {shape[0]}x{shape[1]}, {noise:.0%} flipped", *planted(shape, count, noise), dense)
    for density in (0.9, 0.7):
        race(
            f"rings of density {density}",
            *rings(args.edges, density),
            {"fraudar": fraudar} if args.fraudar else {},
        )
    for edges in (args.edges, 10 * args.edges):
        table, truth = rings(edges, 0.9)
        graph = mib.Graph(table)
        for threads in (1, 2):
            seconds, found = timed(partial(mib.blocks, graph, threads=threads), args.repeat)
            report(
                {
                    "case": f"{edges} edges",
                    "method": f"mib on {threads}",
                    "seconds": seconds,
                    "recovery": recovery(truth, found),
                }
            )


if __name__ == "__main__":
    main()
