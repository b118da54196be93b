"""Looks for cliffs: lists graphs of awkward shapes at two sizes, and compares how time and work grow.

The work is the edges plus the vertices of all bicliques. An `excess` of 1 means that time follows it, and one of 4
that time is quadratic in it.
"""

import argparse
import re
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from math import isqrt
from pathlib import Path
from random import Random

from common import RELEASE, ROOT, Report, build, run

Edges = Iterator[tuple[int, int]]
Shape = Callable[[int, Random], Edges]


def hubs(count: int, share: float) -> Shape:
    """A sparse table in which some rows and as many columns have a share of all cells."""

    def edges(size: int, random: Random) -> Edges:
        n = int(size / (3 + 2 * count * share))
        for a in range(n):
            yield from ((a, random.randrange(n)) for _ in range(3))
            yield from ((a, hub) for hub in range(count) if random.random() < share)
            yield from ((hub, a) for hub in range(count) if random.random() < share)

    return edges


def nested(size: int, random: Random) -> Edges:
    n = isqrt(2 * size)
    return ((a, b) for a in random.sample(range(n), n) for b in range(a + 1))


def intervals(size: int, _: Random) -> Edges:
    return ((a, a + b) for a in range(size // 20) for b in range(20))


def near_twins(size: int, random: Random) -> Edges:
    """Each row has the columns of one of ten kinds, and a rare one."""
    kinds, n = [random.sample(range(60), 19) for _ in range(10)], size // 20
    return ((a, b) for a in range(n) for b in [*random.choice(kinds), 60 + random.randrange(n // 3)])


def noisy_blocks(size: int, random: Random) -> Edges:
    n = size // 10
    for a in range(n):
        yield from ((a, a // 12 * 12 + b) for b in range(10) if random.random() < 0.9)
        yield a, random.randrange(n)


def long(size: int, random: Random) -> Edges:
    return ((a, b) for a in range(size // 4) for b in random.sample(range(200), 4))


def wide(size: int, random: Random) -> Edges:
    return ((b, a) for a, b in long(size, random))


def skewed(size: int, random: Random) -> Edges:
    n = size // 4
    return ((random.randrange(n), int(n ** random.random())) for _ in range(size))


def grid(size: int, _: Random) -> Edges:
    """With one diagonal in every other square."""
    n = isqrt(size * 2 // 5)
    return ((a, a + step) for a in range(n * n) for step in [1, n, n + 1][: 2 + a % 2])


def communities(size: int, random: Random) -> Edges:
    n = size // 6
    for a in range(n):
        yield from ((a, a // 20 * 20 + random.randrange(20)) for _ in range(5))
        yield a, random.randrange(n)


TABLE, NETWORK = ["--two-mode"], ["--one-mode", "--min-left=2", "--min-right=2"]
SHAPES: dict[str, tuple[Shape, list[str]]] = {
    "a full row and column": (hubs(1, 1), TABLE),
    "three nearly full ones": (hubs(3, 0.9), TABLE),
    "twelve of a fifth": (hubs(12, 0.2), TABLE),
    "nested": (nested, TABLE),
    "intervals": (intervals, TABLE),
    "near twins": (near_twins, TABLE),
    "noisy blocks": (noisy_blocks, TABLE),
    "long": (long, TABLE),
    "wide": (wide, TABLE),
    "skewed table": (skewed, TABLE),
    "network with hubs": (hubs(3, 0.9), [*NETWORK, "--max-left=4", "--max-right=4"]),
    "grid": (grid, ["--one-mode"]),
    "communities": (communities, ["--one-mode"]),
}


def measure(path: Path, flags: list[str], args: argparse.Namespace) -> tuple[int, int, float]:
    """The bicliques, their vertices together, and the seconds of listing them without reading the file."""
    sizes = run(RELEASE / "mib", "count", path, *flags, "--by-size", f"--timeout={args.timeout}")
    counts = [[int(cell) for cell in line.split()] for line in sizes.splitlines()[1:]]
    command = [str(RELEASE / "mib"), "list", str(path), *flags, "--threads=1", "--stats", "--out=/dev/null"]
    notes = [
        subprocess.run(command, check=True, capture_output=True, text=True).stderr for _ in range(args.repeat)
    ]
    seconds = min(float(found) for note in notes for found in re.findall(r"bicliques in ([\d.]+) s", note))
    return sum(n for _, _, n in counts), sum((left + right) * n for left, right, n in counts), seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--edges", type=int, default=250_000, help="of the smaller graph; the other has four times as many"
    )
    parser.add_argument("--only", nargs="+", choices=SHAPES, metavar="SHAPE")
    parser.add_argument("--repeat", type=int, default=3)
    parser.add_argument("--timeout", type=float, default=300, help="for each count")
    parser.add_argument("--out", type=Path, default=ROOT / "target/benchmark")
    args = parser.parse_args()
    build()
    report = Report(args.out / "shapes.csv")
    with tempfile.TemporaryDirectory() as folder:
        for name in args.only or SHAPES:
            (shape, flags), path, costs = SHAPES[name], Path(folder, "shape.csv"), []
            for size in (args.edges, 4 * args.edges):
                path.write_text("from,to\n" + "".join(f"{a},{b}\n" for a, b in shape(size, Random(1))))
                bicliques, vertices, seconds = measure(path, flags, args)
                costs.append(seconds / (size + vertices))
            report({"shape": name, "bicliques": bicliques, "seconds": seconds, "excess": costs[1] / costs[0]})


if __name__ == "__main__":
    main()
