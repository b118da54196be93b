"""Lowers the minimum size on each side of a table and on both, beside FP-growth (pyfim) and LCM.

Each series starts where nothing is left to find, and ends once libmib needs more than --budget seconds.
For each table it reports the worst point of three kinds: beside the faster peer, beside the next looser
bound, and beside the transposed table.
"""

import argparse
import multiprocessing
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from itertools import pairwise
from multiprocessing.connection import Connection
from pathlib import Path

import fim  # type: ignore[import-not-found]
from matplotlib.figure import Figure

from common import ROOT, build_timer, run, write_csv, write_svg

SERIES = {"left": (True, False), "right": (False, True), "both": (True, True)}
# Shorter times are mostly noise, and the start of a process.
SHORTEST = 0.005


@dataclass
class Point:
    table: str
    series: str
    least: int
    bicliques: int
    count: float
    list: float
    transposed: float
    pyfim: float
    lcm: float | None


def fp_growth(baskets: list[list[int]], support: int, items: int, answer: Connection) -> None:
    start = time.perf_counter()
    sizes = fim.fpgrowth(baskets, target="c", supp=-support, zmin=items, report="#")
    answer.send((time.perf_counter() - start, round(sum(dict(sizes).values()))))


class Table:
    def __init__(self, file: Path, args: argparse.Namespace, timer: Path) -> None:
        self.name, self.args, self.timer = file.name.split(".")[0], args, timer
        rows, columns, _, *ends = map(int, run(timer, file, "table").split())
        pairs = list(zip(ends[::2], ends[1::2]))
        # By the side that is counted as the support: its lists, and files of its pairs and its lists.
        self.baskets: list[list[list[int]]] = [[[] for _ in range(size)] for size in (rows, columns)]
        self.pairs = [timer.with_name(f"pairs{side}.csv") for side in (0, 1)]
        self.lists = [timer.with_name(f"lists{side}.txt") for side in (0, 1)]
        for side, baskets in enumerate(self.baskets):
            for pair in pairs:
                baskets[pair[side]].append(pair[1 - side])
            lines = (f"{pair[side]},{pair[1 - side]}\n" for pair in pairs)
            self.pairs[side].write_text("source,target\n" + "".join(lines))
            self.lists[side].write_text("".join(" ".join(map(str, items)) + "\n" for items in baskets))

    def ours(self, question: str, least: list[int], side: int = 0) -> tuple[float, int]:
        """The best seconds of a few turns, or the timeout, and the bicliques."""
        turns: list[tuple[float, int]] = []
        while len(turns) < self.args.repeat and sum(turn[0] for turn in turns) < 1:
            numbers = least[side], least[1 - side], self.args.timeout
            count, seconds, _ = run(self.timer, self.pairs[side], "ask", question, *numbers).split()
            turns.append((float(seconds) if float(seconds) >= 0 else self.args.timeout, int(count)))
        return min(turns)

    def pyfim(self, least: list[int], side: int, bicliques: int | None) -> float:
        """In a process of its own, since it has no timeout."""
        answer, writer = multiprocessing.Pipe(duplex=False)
        child = multiprocessing.get_context("fork").Process(
            target=fp_growth, args=(self.baskets[side], least[side], least[1 - side], writer)
        )
        child.start()
        seconds, count = answer.recv() if answer.poll(self.args.timeout) else (self.args.timeout, None)
        child.kill()
        child.join()
        # It leaves out the items that every basket has.
        if bicliques is not None and count is not None and not 0 <= bicliques - count <= 1:
            raise SystemExit(f"{self.name} at {least}: libmib counts {bicliques}, and pyfim {count}")
        return float(seconds)

    def lcm(self, least: list[int], side: int) -> float:
        command = [self.args.lcm, "C_", "-l", least[1 - side], self.lists[side], least[side]]
        start = time.perf_counter()
        try:
            run(*command, timeout=self.args.timeout)
        except subprocess.TimeoutExpired:
            return float(self.args.timeout)
        return time.perf_counter() - start

    def sweep(self, series: str) -> Iterator[Point]:
        sides = [side for side in (0, 1) if SERIES[series][side]]
        size = min(max(map(len, self.baskets[1 - side]), default=0) for side in sides)
        # With both minima, the peers count the larger side as the support.
        side = max(sides, key=lambda side: len(self.baskets[side]))
        while size >= 1:
            least = [size if bounded else 1 for bounded in SERIES[series]]
            seconds, bicliques = self.ours("count", least)
            is_whole = seconds < self.args.timeout
            if bicliques or not is_whole:
                yield Point(
                    *(self.name, series, size, bicliques, seconds),
                    list=self.ours("list", least)[0],
                    transposed=self.ours("count", least, 1)[0],
                    pyfim=self.pyfim(least, side, bicliques if is_whole else None),
                    lcm=self.lcm(least, side) if self.args.lcm else None,
                )
            size = 0 if seconds > self.args.budget else int(size * self.args.step)


def worst(points: list[Point]) -> str:
    """How many times as long libmib takes at the most, beside each thing that it should not exceed."""
    ratios = {
        "the faster peer": [(p.count, min(p.pyfim, p.lcm or p.pyfim), p) for p in points],
        "a looser bound": [(p.count, q.count, p) for p, q in pairwise(points) if p.series == q.series],
        "its transpose": [(max(p.count, p.transposed), min(p.count, p.transposed), p) for p in points],
    }
    lines = []
    for name, times in ratios.items():
        known = [
            (ours / other, at.series, at.least) for ours, other, at in times if max(ours, other) > SHORTEST
        ]
        lines += ["  beside {}: {:.2f} times as long, at {} {}".format(name, *max(known))] if known else []
    return "\n".join(lines)


def chart(points: list[Point], path: Path) -> None:
    lengths = Counter((point.table, point.series) for point in points)
    panels = [panel for panel, length in lengths.items() if length >= min(3, max(lengths.values()))]
    rows = -(-len(panels) // 3)
    figure = Figure(figsize=(9, 0.4 + 2 * rows), layout="constrained")
    lines = {"count": "libmib count", "list": "libmib list", "pyfim": "FP-growth", "lcm": "LCM"}
    for place, (table, series) in enumerate(panels, 1):
        axes = figure.add_subplot(rows, 3, place)
        own = [asdict(point) for point in points if (point.table, point.series) == (table, series)]
        for (key, label), marker in zip(lines.items(), "os^v"):
            times = [point["least"] for point in own], [point[key] for point in own]
            axes.plot(*times, marker=marker, markersize=3, label=label if place == 1 else None)
        axes.set(xscale="log", yscale="log", title=f"{table}, {series}", xlabel="minimum", ylabel="seconds")
        ticks = [point["least"] for point in own][:: -(-len(own) // 4)]
        axes.set_xticks(ticks, map(str, ticks))
        axes.minorticks_off()
        axes.invert_xaxis()
        axes.grid(alpha=0.3)
    figure.legend(loc="outside upper center", ncols=4, frameon=False)
    write_svg(figure, path)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "tables", nargs="+", type=Path, metavar="FILE", help="in any format that libmib reads"
    )
    parser.add_argument("--lcm", type=Path, metavar="BINARY")
    parser.add_argument("--step", type=float, default=0.7, help="from one minimum to the next")
    parser.add_argument("--budget", type=float, default=0.5)
    parser.add_argument("--timeout", type=float, default=5, help="for each run, and counted as its time")
    parser.add_argument("--repeat", type=int, default=3)
    parser.add_argument("--chart", nargs="+", metavar="TABLE", help="the tables to draw [all]")
    parser.add_argument("--out", type=Path, default=ROOT / "target/benchmark")
    args = parser.parse_args()

    points: list[Point] = []
    with tempfile.TemporaryDirectory() as work:
        timer = build_timer(Path(work))
        for file in args.tables:
            table = Table(file, args, timer)
            own = [point for series in SERIES for point in table.sweep(series)]
            print(f"{table.name}: {len(own)} points", worst(own), sep="\n", flush=True)
            points += own
    args.out.mkdir(parents=True, exist_ok=True)
    write_csv(args.out / "sweep.csv", [asdict(point) for point in points])
    chart([point for point in points if point.table in (args.chart or [point.table])], args.out / "sweep.svg")


if __name__ == "__main__":
    main()
