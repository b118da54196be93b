"""What the benchmark and the experiments share: the built programs, and writing results."""

import csv
import re
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from matplotlib import rcParams
from matplotlib.figure import Figure

ROOT = Path(__file__).resolve().parent.parent
RELEASE = ROOT / "target/release"


def run(*command: object, stdin: str | None = None, timeout: float | None = None) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, input=stdin, check=False, capture_output=True, text=True, timeout=timeout)
    if done.returncode:
        raise SystemExit(f"{' '.join(words)} exited with {done.returncode}: {done.stderr}")
    return done.stdout


def build() -> None:
    # With a test the crates get the features that they have under `cargo test`, so one build serves both.
    run(
        "cargo",
        "build",
        "--release",
        "--lib",
        "--bins",
        "--test",
        "docs",
        "--manifest-path",
        ROOT / "Cargo.toml",
    )


def build_timer(work: Path) -> Path:
    build()
    flags = ["-O2", "-std=gnu99", "-Wall", "-Wextra", "-Werror"]
    sources = [f"-I{ROOT}/include", ROOT / "benches/timer.c", RELEASE / "libmib.a"]
    run("cc", *flags, *sources, "-lpthread", "-ldl", "-lm", "-o", work / "timer")
    return work / "timer"


def generate(graph: Path, settings: Mapping[str, object]) -> Path:
    """Writes a graph, and its transversal beside it. A setting of True is a bare flag."""
    flags = [f"--{name}" if value is True else f"--{name}={value}" for name, value in settings.items()]
    run(RELEASE / "mib", "generate", *flags, "--out", graph, "--oct-out", graph.with_suffix(".oct"))
    return graph


def time_listing(graph: Path, algorithm: str, timeout: float) -> tuple[int, float] | None:
    """The bicliques and the seconds of writing them all on one thread, or None on a timeout."""
    command = [str(RELEASE / "mib"), "list", str(graph), f"--algorithm={algorithm}", "--stats"]
    command += ["--threads=1", f"--timeout={timeout}", "--memory-budget=8192", "--out=/dev/null"]
    if graph.with_suffix(".oct").exists():
        command.append(f"--oct={graph.with_suffix('.oct')}")
    done = subprocess.run(command, check=False, capture_output=True, text=True)
    if done.returncode == 3:
        return None
    found = re.search(r"(\d+) bicliques in ([\d.]+) s", done.stderr)
    if done.returncode or not found:
        raise SystemExit(done.stderr)
    return int(found[1]), float(found[2])


def timed(call: Callable[[], Any], repeat: int) -> tuple[float, Any]:
    """The best of a few turns, or of one if that is slow."""
    best = float("inf")
    for _ in range(repeat):
        result, start = None, time.perf_counter()
        result = call()
        best = min(best, time.perf_counter() - start)
        if best > 3:
            break
    return best, result


class Report:
    """Prints each row of results, and keeps all so far in a file."""

    def __init__(self, path: Path) -> None:
        self.path, self.rows = path, list[Mapping[str, object]]()
        path.parent.mkdir(parents=True, exist_ok=True)

    def __call__(self, row: Mapping[str, object]) -> None:
        self.rows.append(row)
        print(
            *(f"{k}={v:.3g}" if isinstance(v, float) else f"{k}={v}" for k, v in row.items()),
            sep="  ",
            flush=True,
        )
        write_csv(self.path, self.rows)


def write_csv(path: Path, rows: Sequence[Mapping[str, object]]) -> None:
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)


def write_svg(figure: Figure, path: Path) -> None:
    rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "mib"})
    figure.savefig(path, metadata={"Date": None, "Creator": None})
