"""Reruns the sweeps of the paper for oct-mib, lex-mib and auto, and writes CSV and SVG."""

import argparse
import math
import statistics
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from tqdm import tqdm

from common import ROOT, build, generate, time_listing, write_csv, write_svg

ALGORITHMS = ["lex-mib", "oct-mib", "auto"]
SEEDS = [22522, 69209, 93577, 51386, 98111]
Settings = dict[str, object]


@dataclass
class Sweep:
    name: str
    axis: str
    values: Sequence[float]
    # Sizes of the bipartite part: the paper's, and one for the quick mode.
    sizes: Sequence[int]
    quick_size: int
    change: Callable[[float, int], Settings]
    ratio: int = 10
    # Whether the transversal is also tried at the paper's logarithmic size.
    both_transversals: bool = True

    def series(self, quick: bool) -> list[tuple[int, int]]:
        sizes = [self.quick_size] if quick else self.sizes
        both = self.both_transversals and not quick
        return [(size, odd) for size in sizes for odd in ([10, logarithmic(size)] if both else [10])]

    def settings(self, value: float, size: int, odd: int) -> Settings:
        return {**sides(size, self.ratio), "transversal": odd, "density": 0.05, **self.change(value, size)}


def logarithmic(size: float) -> int:
    return max(5, int(3 * math.log(size, 3)))


def sides(size: float, ratio: float) -> Settings:
    right = max(1, round(size / (1 + ratio)))
    return {"left": int(size) - right, "right": right}


def steps(first: float, last: float, step: float) -> list[float]:
    return [round(first + i * step, 3) for i in range(round((last - first) / step) + 1)]


def transversal(value: float, _: int) -> Settings:
    return {"transversal": int(value)}


def matching(value: float, _: int) -> Settings:
    return {**sides(value, 1), "transversal": logarithmic(value) // 2 * 2, "oct-matching": True}


SWEEPS = [
    Sweep("cv", "cv of the degrees", steps(0.3, 1.2, 0.05), [200, 1000], 200, lambda v, _: {"cv": v}),
    Sweep("density", "density", steps(0.05, 0.25, 0.05), [150, 200, 300], 80, lambda v, _: {"density": v}, 1),
    Sweep(
        "balance",
        "left vertices for each right one",
        [1, 2, 10, 100],
        [200, 1000],
        200,
        lambda v, n: sides(n, v),
    ),
    Sweep("transversal", "size of the transversal", steps(0, 18, 2), [1000], 300, transversal, 10, False),
    Sweep(
        "cross-density",
        "density to the transversal",
        steps(0.01, 0.09, 0.02),
        [1000],
        300,
        lambda v, _: {"cross-density": v, "oct-cv": 0},
    ),
    Sweep(
        "inner-density",
        "density inside the transversal",
        steps(0.01, 0.19, 0.02),
        [1000],
        300,
        lambda v, _: {"oct-density": v, "oct-cv": 0},
    ),
    Sweep(
        "independent",
        "size of an independent transversal",
        [5, 10, 25],
        [10000],
        600,
        lambda v, _: {"transversal": int(v), "oct-density": 0, "density": 0.01},
        10,
        False,
    ),
    Sweep(
        "matching", "bipartite vertices, under a matching", [100, 200, 300, 600], [0], 0, matching, 1, False
    ),
    Sweep("large", "size of a large transversal", [10, 20, 40, 80], [200, 400], 200, transversal, 10, False),
]


def plot(rows: list[Settings], sweeps: list[Sweep], timeout: float, path: Path) -> None:
    """The mean over the seeds. A hollow point had a timeout, and is a lower bound."""
    columns = min(3, len(sweeps))
    figure = Figure(figsize=(3.6 * columns, 0.4 + 2.7 * math.ceil(len(sweeps) / 3)), layout="constrained")
    for place, sweep in enumerate(sweeps, 1):
        axes = figure.add_subplot(math.ceil(len(sweeps) / 3), columns, place)
        own = [row for row in rows if row["sweep"] == sweep.name]
        names = list(dict.fromkeys(row["series"] for row in own))
        for (colour, algorithm), (style, name) in product(enumerate(ALGORITHMS), enumerate(names)):
            runs = [row for row in own if (row["algorithm"], row["series"]) == (algorithm, name)]
            times = {
                value: [row["seconds"] for row in runs if row["value"] == value] for value in sweep.values
            }
            points = [
                (v, statistics.mean(float(str(t or timeout)) for t in ts), None in ts)
                for v, ts in times.items()
                if ts
            ]
            axes.plot(
                [p[0] for p in points],
                [p[1] for p in points],
                color=f"C{colour}",
                dashes=(4, style),
            )
            faces = ["white" if point[2] else f"C{colour}" for point in points]
            axes.scatter(
                [p[0] for p in points],
                [p[1] for p in points],
                c=faces,
                edgecolors=f"C{colour}",
                s=22,
                zorder=3,
            )
        axes.set(
            xlabel=sweep.axis,
            ylabel="seconds",
            yscale="log",
            xscale="log" if sweep.name == "balance" else "linear",
        )
        axes.grid(alpha=0.3)
        if len(names) > 1:
            keys = [Line2D([], [], color="black", dashes=(4, at), label=str(n)) for at, n in enumerate(names)]
            axes.legend(
                handles=keys, fontsize="x-small", ncols=3, loc="lower center", bbox_to_anchor=(0.5, 1)
            )
    keys = [Line2D([], [], color=f"C{colour}", label=name) for colour, name in enumerate(ALGORITHMS)]
    figure.legend(handles=keys, loc="outside upper center", ncols=3, frameon=False)
    write_svg(figure, path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="smaller graphs, fewer points, two seeds")
    parser.add_argument("--timeout", type=float, help="seconds for each run [3600, or 2 if quick]")
    parser.add_argument("--seeds", type=int, choices=range(1, 6), help="for each point [5, or 2 if quick]")
    parser.add_argument("--only", nargs="+", choices=[sweep.name for sweep in SWEEPS], metavar="SWEEP")
    parser.add_argument("--out", type=Path, default=ROOT / "target/experiments")
    args = parser.parse_args()
    timeout = args.timeout or (2 if args.quick else 3600)
    sweeps = [sweep for sweep in SWEEPS if sweep.name in (args.only or [sweep.name])]
    graphs = [
        (sweep, value, series, seed)
        for sweep in sweeps
        for value in sweep.values[:: math.ceil(len(sweep.values) / 5) if args.quick else 1]
        for series in sweep.series(args.quick)
        for seed in SEEDS[: args.seeds or (2 if args.quick else 5)]
    ]

    build()
    args.out.mkdir(parents=True, exist_ok=True)
    rows: list[Settings] = []
    with tempfile.TemporaryDirectory() as work:
        for sweep, value, (size, odd), seed in tqdm(graphs, unit="graph"):
            settings = {**sweep.settings(value, size, odd), "seed": seed}
            graph = generate(Path(work, "graph.txt"), settings)
            results = {algorithm: time_listing(graph, algorithm, timeout) for algorithm in ALGORITHMS}
            if len({result[0] for result in results.values() if result}) > 1:
                raise SystemExit(f"the algorithms disagree on {settings}: {results}")
            series = f"{size} + {odd}" if sweep.both_transversals else str(size)
            for algorithm, result in results.items():
                measured = dict(zip(["bicliques", "seconds"], result or (None, None)))
                rows.append(
                    {
                        "sweep": sweep.name,
                        "series": series,
                        "value": value,
                        "algorithm": algorithm,
                        **measured,
                        **settings,
                    }
                )
            # A long run that is interrupted keeps what it has.
            write_csv(args.out / "experiments.csv", rows)
    plot(rows, sweeps, timeout, args.out / "experiments.svg")


if __name__ == "__main__":
    main()
