"""Large sparse random graphs, with their vertices in random order."""

import random
from pathlib import Path

# The edges for each vertex, the power that skews the choice of ends, and whether it is bipartite.
KINDS = {"uniform": (5.0, 1.0, False), "skewed": (2.5, 2.0, False), "skewed-bipartite": (2.5, 2.0, True)}


def write(path: Path, kind: str, edges: int, blocks: int) -> None:
    """Writes that many separate blocks, each with that many edges."""
    density, power, bipartite = KINDS[kind]
    size, draws = int(edges / density) // 2 * 2, random.Random(1)
    names = list(range(blocks * size))
    draws.shuffle(names)
    with path.open("w") as file:
        file.write(f"{len(names)} {blocks * edges}\n")
        for edge in range(blocks * edges):
            a, b = int(size * draws.random() ** power), int(size * draws.random() ** power)
            if bipartite:
                a, b = a & ~1, b | 1
            first = edge % blocks * size
            file.write(f"{names[first + a]} {names[first + b]}\n")
