"""Times libmib on generated graphs or on the files given, alone or beside other programs.

speed     one thread, beside each peer that takes the graph
paper     auto, OCT-MIB and LexMIB, beside the authors' algorithms (a transversal is read from FILE.oct)
threads   two threads beside one, with either kind of delivery
shards    how evenly the work splits, and how it would spread over many workers
scale     sparse random graphs of ten times the edges, in time and peak memory
small     from mib_graph_new to mib_graph_free, many times over
late      the most by which each question overruns its timeout, in milliseconds
"""

import argparse
import heapq
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import median

from matplotlib.figure import Figure

import sparse
from common import ROOT, build_timer, generate, run, time_listing, write_csv, write_svg
from peers import MI_ALGORITHMS, PEERS, Case, mi_bicliques

Row = dict[str, object]
QUESTIONS = ["list", "count", "non-induced", "largest", "sample", "oct", "oct-mib", "lex-mib", "imbea"]
GENERATED = {
    "bipartite-600": {"left": 300, "right": 300, "density": 0.1},
    "near-bipartite-600": {"left": 300, "right": 300, "transversal": 10, "density": 0.05},
    "near-bipartite-300": {"left": 150, "right": 150, "transversal": 5, "density": 0.1},
    "general-400": {"left": 100, "right": 100, "transversal": 200, "density": 0.04},
}


class Bench:
    def __init__(self, args: argparse.Namespace, work: Path) -> None:
        self.args, self.work, self.timer = args, work, build_timer(work)

    def cases(self) -> Iterator[Case]:
        if self.args.kind == "scale":
            yield from (Case(name, self.work / f"{name}.txt", 2) for name in sparse.KINDS)
            return
        for name, settings in GENERATED.items() if not self.args.graphs else []:
            yield Case(name, generate(self.work / f"{name}.txt", {**settings, "seed": 22522}), 1)
        for graph in self.args.graphs:
            file, _, least = graph.partition(":")
            name = Path(file).name.split(".")[0]
            path, transversal = self.work / f"{name}.txt", Path(file).with_name(f"{name}.oct")
            path.write_text(run(self.timer, file, "edges"))
            if transversal.exists():
                shutil.copy(transversal, self.work)
            yield Case(name, path, int(least or 1))

    def times(
        self, case: Case, mode: str, *numbers: object, kernel: str = ""
    ) -> list[tuple[int, float, int]]:
        forced = ["env", f"MIB_KERNEL={kernel}"] if kernel else []
        lines = map(str.split, run(*forced, self.timer, case.path, mode, *numbers).splitlines())
        return [(int(count), float(seconds), int(kilobytes)) for count, seconds, kilobytes in lines]

    def listing(self, case: Case, mode: str = "list", threads: int = 1, kernel: str = "") -> float:
        return self.times(case, mode, case.least, threads, kernel=kernel)[0][1]

    def race(self, timers: dict[str, Callable[[], float | None]]) -> dict[str, float]:
        """The best of a few turns each, taken alternately. A timeout counts as its limit."""
        best: dict[str, float] = {}
        for _ in range(self.args.repeat):
            for name, timer in timers.items():
                try:
                    seconds = best[name] if best.get(name, 0) > 2 else timer()
                except subprocess.TimeoutExpired:
                    seconds = self.args.timeout
                if seconds is not None:
                    best[name] = min(seconds, best.get(name, seconds))
        return best

    def speed(self, case: Case) -> Row:
        timers: dict[str, Callable[[], float | None]] = {"mib": partial(self.listing, case)}
        timers |= {kernel: partial(self.listing, case, kernel=kernel) for kernel in self.args.kernels}
        for name, peer in PEERS.items():
            if binary := getattr(self.args, name):
                timers[name] = partial(peer, binary, case, self.args.timeout)
        best = self.race(timers)
        row: Row = {"bicliques": self.times(case, "list", case.least)[0][0], **best}
        theirs = [best[name] for name in PEERS if name in best]
        return {**row, "ratio": min(theirs) / best["mib"]} if theirs else row

    def paper(self, case: Case) -> Row:
        def ours(algorithm: str) -> float:
            return (time_listing(case.path, algorithm, self.args.timeout) or (0, self.args.timeout))[1]

        timers: dict[str, Callable[[], float | None]] = {"auto": partial(self.listing, case)}
        for algorithm in self.args.algorithms:
            if algorithm in ("oct-mib", "lex-mib"):
                timers[algorithm] = partial(ours, algorithm)
            if binary := self.args.mi_bicliques:
                timers[f"their {algorithm}"] = partial(
                    mi_bicliques, binary, case, self.args.timeout, algorithm
                )
        return {**self.race(timers)}

    def threads(self, case: Case) -> Row:
        """The median of the gains within a turn: best times from different turns do not compare."""
        modes = [("list", 1), ("list", 2), ("concurrent", 2)]
        turns = [[self.listing(case, *mode) for mode in modes] for _ in range(self.args.repeat)]
        return {
            "seconds": median(turn[0] for turn in turns),
            "relayed gain": median(turn[0] / turn[1] for turn in turns),
            "concurrent gain": median(turn[0] / turn[2] for turn in turns),
        }

    def shards(self, case: Case) -> Row:
        runs = [self.times(case, "list", case.least, 1, self.args.shards) for _ in range(self.args.repeat)]
        costs, whole = [min(turn[1] for turn in shard) for shard in zip(*runs)], self.listing(case)
        loads = [0.0] * (self.args.workers or self.args.shards)
        for cost in costs:
            heapq.heapreplace(loads, loads[0] + cost)
        mean = sum(costs) / len(loads)
        return {
            "whole": whole,
            "all shards": sum(costs),
            "slowest/mean": max(loads) / mean,
            "gain": whole / max(loads),
        }

    def scale(self, case: Case) -> Row:
        """Ten blocks like the small graph have ten times its bicliques. One large block has few more."""
        shapes = {
            "small": (self.args.edges, 1),
            "blocks": (self.args.edges, 10),
            "large": (10 * self.args.edges, 1),
        }
        cases = {name: Case(name, self.work / f"{name}.txt", case.least) for name in shapes}
        for name, shape in shapes.items():
            sparse.write(cases[name].path, case.name, *shape)
        turns = [
            {name: self.times(one, "list", one.least)[0] for name, one in cases.items()}
            for _ in range(self.args.repeat)
        ]
        row: Row = {}
        for name in shapes:
            count, seconds, kilobytes = min(turn[name] for turn in turns)
            row |= {f"{name} bicliques": count, f"{name} seconds": seconds, f"{name} MB": kilobytes // 1024}
        return row

    def small(self, case: Case) -> Row:
        best = self.race({"seconds": lambda: self.times(case, "repeat", 1000)[0][1]})
        return {"microseconds": 1e6 * best["seconds"]}

    def late(self, case: Case) -> Row:
        return {
            question: 1000 * max(turn[1] for turn in self.times(case, "late", question, *self.args.timeouts))
            for question in QUESTIONS
        }


def chart(rows: list[Row], path: Path) -> None:
    figure = Figure(figsize=(7, 1 + 0.27 * len(rows)), layout="constrained")
    axes = figure.subplots()
    places = range(len(rows), 0, -1)
    for name, marker in zip(["mib", *PEERS], "osD^v"):
        points = [(float(str(row[name])), place) for row, place in zip(rows, places) if name in row]
        if points:
            axes.scatter(
                [point[0] for point in points], [point[1] for point in points], label=name, marker=marker
            )
    axes.set(
        xscale="log",
        xlabel="seconds on one thread",
        yticks=places,
        yticklabels=[row["graph"] for row in rows],
    )
    axes.grid(alpha=0.3)
    figure.legend(loc="outside upper center", ncols=5, frameon=False)
    write_svg(figure, path)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("kind", choices=["speed", "paper", "threads", "shards", "scale", "small", "late"])
    parser.add_argument("graphs", nargs="*", metavar="FILE[:MIN]", help="MIN is the least size of both sides")
    for name in [*PEERS, "mi-bicliques"]:
        parser.add_argument(f"--{name}", type=Path, metavar="BINARY")
    parser.add_argument("--algorithms", nargs="+", choices=MI_ALGORITHMS, default=["oct-mib"])
    parser.add_argument(
        "--kernels", nargs="+", default=[], metavar="KERNEL", help="for speed, beside the best"
    )
    parser.add_argument("--shards", type=int, default=16)
    parser.add_argument("--workers", type=int, help="that take the shards in turn [as many]")
    parser.add_argument("--edges", type=int, default=1_000_000, help="of the smaller graph for scale")
    parser.add_argument("--repeat", type=int, default=3)
    parser.add_argument("--timeout", type=float, default=100, help="for each run of a peer")
    parser.add_argument("--timeouts", type=float, nargs="+", default=[0, 0.1, 0.3, 1, 3], help="for late")
    parser.add_argument("--out", type=Path, default=ROOT / "target/benchmark")
    args = parser.parse_intermixed_args()

    rows: list[Row] = []
    with tempfile.TemporaryDirectory() as work:
        bench = Bench(args, Path(work))
        for case in bench.cases():
            rows.append({"graph": case.name, "min": case.least, **getattr(bench, args.kind)(case)})
            cells = (f"{k}={v:.3g}" if isinstance(v, float) else f"{k}={v}" for k, v in rows[-1].items())
            print(*cells, sep="  ", flush=True)
    args.out.mkdir(parents=True, exist_ok=True)
    write_csv(args.out / f"{args.kind}.csv", rows)
    if args.kind == "speed":
        chart(rows, args.out / "speed.svg")


if __name__ == "__main__":
    main()
