"""From whatever a caller holds to a graph of numbers and its labels.

No library is imported here just to recognise its objects: a caller who holds one has imported it already.
"""

import os
import sys
from collections.abc import Iterable, Mapping
from typing import Any

from . import columns, files, frames, networks, plain
from .common import Built, Reading

__all__ = ["Built", "Reading", "build", "is_file"]

FOR_FRAMES = ("format", "columns", "keep", "split")


def _is_a(source: object, module: str, *names: str) -> bool:
    kinds = [getattr(sys.modules.get(module), name, None) for name in names]
    return any(isinstance(source, kind) for kind in kinds if kind)


def is_file(source: object) -> bool:
    is_stream = callable(getattr(type(source), "read", None)) and not hasattr(source, "__arrow_c_stream__")
    return is_stream or isinstance(source, (str, os.PathLike))


def _are_records(items: list[Any], reading: Reading) -> bool:
    """Whether they are the rows of a frame. As baskets, mappings from items to their counts are none."""
    if not items or not isinstance(items[0], Mapping) or not all(isinstance(item, Mapping) for item in items):
        return False
    return reading.get("format") != "baskets" or any(
        isinstance(value, (str, list, set)) for value in items[0].values()
    )


def build(source: Any, reading: Reading) -> Built:
    def allow(kind: str, *names: str) -> None:
        for name in reading.keys() - {"two_mode", "exclude", *names}:
            raise TypeError(f"{name}= does not apply to {kind}")

    for flag in ("two_mode", "header"):
        if reading.get(flag, False) not in (True, False):
            raise TypeError(f"{flag} must be True or False, not {reading.get(flag)!r}")
    if is_file(source):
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
        from .pandas_frames import PandasFrame

        allow("a frame", *FOR_FRAMES)
        return frames.read(PandasFrame.of(source), reading)
    if _is_a(source, "scipy.sparse", "sparray", "spmatrix"):
        from . import arrays

        allow("a sparse matrix", "format", "keep")
        return arrays.from_sparse(source, reading)
    if isinstance(source, Mapping) or _is_a(source, "pandas", "Series"):
        allow("a mapping", "format")
        return plain.from_mapping(source, reading)
    if _is_a(source, "polars", "LazyFrame"):
        raise TypeError("give this LazyFrame as a frame, by its method collect()")
    if hasattr(source, "__arrow_c_stream__"):
        allow("a frame", *FOR_FRAMES)
        return frames.read(
            columns.of_arrow(source.to_frame() if _is_a(source, "polars", "Series") else source), reading
        )
    if hasattr(source, "to_pandas"):
        raise TypeError(f"give this {type(source).__name__} as a pandas frame, by its method to_pandas()")
    if hasattr(source, "__array__") and not _is_a(source, "pandas", "Index"):
        from . import arrays

        allow("an array", "format", "keep")
        return arrays.from_array(source, reading)
    if isinstance(source, Iterable) and not isinstance(source, (bytes, bytearray)):
        if _are_records(items := list(source), reading):
            allow("records", *FOR_FRAMES)
            return frames.read(columns.of_records(items), reading)
        allow("pairs or lists", "format")
        return plain.from_lists(items, reading)
    raise TypeError(f"a graph, a table, pairs, a mapping or a path is needed, not {type(source).__name__}")
