"""Runs the benchmark and the experiments on little, and checks counts but no times."""

import csv
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def rows_of(script, name, *arguments):
    with tempfile.TemporaryDirectory() as out:
        subprocess.run(
            [sys.executable, "-B", ROOT / "benches" / script, *arguments, "--out", out], check=True
        )
        assert name not in ("speed", "experiments", "sweep") or "<svg" in Path(out, f"{name}.svg").read_text()
        return list(csv.DictReader(Path(out, f"{name}.csv").read_text().splitlines()))


karate = str(ROOT / "data/karate.txt")
assert [row["bicliques"] for row in rows_of("benchmark.py", "speed", "speed", karate, f"{karate}:2")] == [
    "68",
    "15",
]
for kind in ["paper", "threads", "shards", "small", "late"]:
    assert [row["graph"] for row in rows_of("benchmark.py", kind, kind, karate, "--repeat=1")] == ["karate"]
rows = rows_of("sweep.py", "sweep", karate, "--repeat=1")
assert {row["series"] for row in rows} == {"left", "right", "both"}
assert len({row["bicliques"] for row in rows if row["least"] == "1"}) == 1
rows = rows_of("benchmark.py", "scale", "scale", "--edges=2000", "--repeat=1")
assert len(rows) == 3 and all(int(row["blocks bicliques"]) > 5 * int(row["small bicliques"]) for row in rows)
rows = rows_of("shapes.py", "shapes", "--edges=2000", "--repeat=1")
assert len(rows) > 10 and all(int(row["bicliques"]) > 0 for row in rows)
rows = rows_of("experiments.py", "experiments", "--quick", "--only", "cv", "--timeout=60")
assert len(rows) == 30 and all(int(row["bicliques"]) > 0 for row in rows)
rows = rows_of("experiments.py", "experiments", "--quick", "--timeout=0.01")
assert len({row["sweep"] for row in rows}) == 9
