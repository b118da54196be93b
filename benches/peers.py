"""Runs other enumerators, each on its own form of a graph, and reads their times."""

import re
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from common import run


@dataclass
class Case:
    """A graph as "n m" and numbered edges, and the least size of both sides."""

    name: str
    path: Path
    least: int

    @cached_property
    def rows(self) -> list[list[int]] | None:
        """The columns of each row, with the larger side as rows, or None with an odd cycle."""
        numbers = [int(word) for word in self.path.read_text().split()]
        near: list[list[int]] = [[] for _ in range(numbers[0])]
        for a, b in zip(numbers[2::2], numbers[3::2]):
            near[a].append(b)
            near[b].append(a)
        sides: dict[int, int] = {}
        for start in range(len(near)):
            stack = [(start, 0)] if near[start] and start not in sides else []
            while stack:
                vertex, side = stack.pop()
                if vertex not in sides:
                    stack += [(other, 1 - side) for other in near[vertex]]
                if sides.setdefault(vertex, side) != side:
                    return None
        columns, rows = sorted(([v for v in sorted(sides) if sides[v] == s] for s in (0, 1)), key=len)
        number = {column: i for i, column in enumerate(columns)}
        return [sorted(number[column] for column in near[row]) for row in rows]

    def transactions(self) -> Path | None:
        if self.rows is None or self.least > 1:
            return None
        path = self.path.with_suffix(".adj")
        path.write_text("".join(" ".join(map(str, row)) + "\n" for row in self.rows))
        return path


# Each gives seconds, or None if it does not take the graph.
Peer = Callable[[Path, Case, float], float | None]


def baseline(binary: Path, case: Case, timeout: float) -> float | None:
    """Any program that takes two minimum sizes and the graph, and prints its seconds last."""
    if case.rows is not None:
        return None
    return float(
        run(binary, case.least, case.least, stdin=case.path.read_text(), timeout=timeout).split()[-1]
    )


def adambe(binary: Path, case: Case, timeout: float) -> float | None:
    path = case.transactions()
    return float(run(binary, "-s", 7, "-i", path, timeout=timeout).split(",")[2]) if path else None


def lcm(binary: Path, case: Case, timeout: float) -> float | None:
    path, start = case.transactions(), time.perf_counter()
    if path:
        run(binary, "C_", path, 1, timeout=timeout)
    return time.perf_counter() - start if path else None


def bihse(binary: Path, case: Case, timeout: float) -> float | None:
    if case.rows is None or case.least > 1:
        return None
    edges = [f"{row} {column}\n" for row, columns in enumerate(case.rows) for column in columns]
    path = case.path.with_suffix(".pairs")
    path.write_text(f"{len(case.rows)} {1 + max(map(max, case.rows))} {len(edges)}\n" + "".join(edges))
    return int(re.findall(r"time:(\d+)", run(binary, "-d", "two", "-f", path, timeout=timeout))[-1]) / 1000


MI_ALGORITHMS = {"oct-mib": "o", "lex-mib": "l", "oct-mib-ii": "i", "enum-mib": "n"}


def mi_bicliques(binary: Path, case: Case, timeout: float, algorithm: str) -> float | None:
    if case.least > 1:
        return None
    log, oct_file = case.path.with_suffix(".log"), case.path.with_suffix(".oct")
    log.unlink(missing_ok=True)
    command = [binary, "-a", MI_ALGORITHMS[algorithm], "-i", case.path, "-c", "-p", "/dev/null", "-l", log]
    command += ["-o", oct_file] if oct_file.exists() else []
    # It exits with 1 on success.
    subprocess.run([str(word) for word in command], check=False, capture_output=True, timeout=timeout)
    return float(log.read_text().split()[4])


PEERS: dict[str, Peer] = {"baseline": baseline, "adambe": adambe, "lcm": lcm, "bihse": bihse}
