"""From whatever a caller holds to a graph of numbers and its labels.

No library is imported here just to recognise its objects: a caller who holds one has imported it already.
"""

import os
import sys
from collections.abc import Iterable, Mapping
from typing import Any

from . import files, networks, plain
from .common import Built, Reading

__all__ = ["Built", "Reading", "build"]


def _is_a(source: object, module: str, *names: str) -> bool:
    kinds = [getattr(sys.modules.get(module), name, None) for name in names]
    return any(isinstance(source, kind) for kind in kinds if kind)


def build(source: Any, reading: Reading) -> Built:
    def allow(kind: str, *names: str) -> None:
        for name in reading.keys() - {"two_mode", *names}:
            raise TypeError(f"{name}= does not apply to {kind}")

    for flag in ("two_mode", "header"):
        if reading.get(flag, False) not in (True, False):
            raise TypeError(f"{flag} must be True or False, not {reading.get(flag)!r}")
    if isinstance(source, (str, os.PathLike)) or callable(getattr(type(source), "read", None)):
        return files.read(source, reading)
    if _is_a(source, "networkx", "Graph"):
        allow("a networkx graph")
        return networks.from_networkx(source, reading)
    if _is_a(source, "networkx.classes.reportviews", "OutEdgeView", "OutEdgeDataView"):
        allow("the edges of a networkx graph")
        return plain.from_pairs(list(source), reading)
    if _is_a(source, "igraph", "Graph"):
        allow("an igraph graph")
        return networks.from_igraph(source, reading)
    if _is_a(source, "pandas", "DataFrame"):
        from . import frames

        allow("a frame", "format", "columns", "keep")
        return frames.from_frame(source, reading)
    if _is_a(source, "scipy.sparse", "sparray", "spmatrix"):
        from . import arrays

        allow("a sparse matrix", "format", "keep")
        return arrays.from_sparse(source, reading)
    if isinstance(source, Mapping) or _is_a(source, "pandas", "Series"):
        allow("a mapping", "format")
        return plain.from_mapping(source, reading)
    if hasattr(source, "to_pandas"):
        raise TypeError(f"give this {type(source).__name__} as a pandas frame, by its method to_pandas()")
    if hasattr(source, "__array__") and not _is_a(source, "pandas", "Index"):
        from . import arrays

        allow("an array", "format", "keep")
        return arrays.from_array(source, reading)
    if isinstance(source, Iterable) and not isinstance(source, (bytes, bytearray)):
        allow("pairs or lists", "format")
        return plain.from_lists(list(source), reading)
    raise TypeError(f"a graph, a table, pairs, a mapping or a path is needed, not {type(source).__name__}")
