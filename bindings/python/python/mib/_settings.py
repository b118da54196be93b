"""What a run is asked for."""

import math
import operator
from collections.abc import Callable, Hashable, Iterable, Mapping
from numbers import Integral, Real
from typing import Any, Literal, Protocol

from . import _native
from ._graph import Graph
from ._progress import Observer
from ._sources import Reading

U32, U64 = 2**32 - 1, 2**64 - 1


class Event(Protocol):
    def is_set(self) -> bool: ...


class Settings(Reading, total=False):
    """The keyword arguments of every question. Those of `Reading` go to `Graph`.

    min_left, min_right, max_left, max_right
        Bounds on the sizes of the sides. An int is a number of vertices. A float from 0 to 1 is a share of the
        rows or columns, rounded up. Unless the graph is two-mode, a biclique passes if it does either way round,
        and a share is one of all vertices.
    contains
        Labels of vertices that each biclique must hold.
    non_induced
        Allows edges inside the sides.
    sorted
        Gives each side in the order of `Graph.labels`, which is the default. A listing is faster without.
    limit
        Stops after this many results. A count is capped at it.
    timeout
        Stops after this many seconds, from the start of the search.
    cancel
        Stops once this `threading.Event` or `multiprocessing.Event` is set.
    progress
        True shows a bar. A function gets the fraction done and the bicliques so far, ten times a second.
    threads
        The default is 1, and 0 means all cores.
    algorithm
        "auto" is the fast one. The paper's "oct-mib" and "lex-mib", and "imbea", give the same bicliques.
    shard
        `(index, count)` does only one of `count` parts of a listing or a count. The parts do not overlap.
    memory_budget
        The bytes for the cache of a count, and for what the paper's algorithms keep. The default is 1 GiB.
    """

    min_left: float | None
    min_right: float | None
    max_left: float | None
    max_right: float | None
    contains: Iterable[Hashable] | Hashable
    non_induced: bool
    sorted: bool
    limit: int | None
    timeout: float | None
    cancel: Event | None
    progress: bool | Callable[[float, int], object] | None
    threads: int
    algorithm: Literal["auto", "oct-mib", "lex-mib", "imbea"]
    shard: tuple[int, int] | None
    memory_budget: int


def whole_number(name: str, value: Any, most: int = U64) -> int:
    """A number from 0 on. Nothing tells one above `most` from `most`."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be an int, not {value!r}")
    if (number := operator.index(value)) < 0:
        raise ValueError(f"{name} must not be negative, and is {number}")
    return min(number, most)


def _bound(name: str, value: Any, size: int, share: float) -> tuple[int, float]:
    """As a size and a share. The one that is not given keeps its default."""
    if value is None or value == math.inf and share == 1:
        return size, share
    if isinstance(value, Integral):
        return whole_number(name, value, U32), share
    if not isinstance(value, Real):
        raise TypeError(f"{name} must be an int or a float, not {value!r}")
    if not 0 <= float(value) <= 1:
        raise ValueError(f"{name} must be an int, or a share from 0.0 to 1.0, not {value}")
    return size, float(value)


class Run:
    """A graph and the options of one search in it. As a context it takes the progress bar away at the end."""

    def __init__(self, source: object, settings: Mapping[str, Any]) -> None:
        for name in settings.keys() - Settings.__annotations__:
            raise TypeError(f"unexpected keyword argument {name!r}")
        given = {name: value for name, value in settings.items() if value is not None}
        reading = {name: given[name] for name in given.keys() & Reading.__annotations__}
        self.graph = source if isinstance(source, Graph) and not reading else Graph(source, **reading)
        algorithm, timeout, shard = (
            given.get("algorithm", "auto"),
            given.get("timeout", math.inf),
            given.get("shard", (0, 1)),
        )
        if not isinstance(timeout, Real) or not float(timeout) >= 0:
            raise ValueError(f"timeout must be a number of seconds, not {timeout!r}")
        if not isinstance(shard, (tuple, list)) or len(shard) != 2 or whole_number("shard", shard[1]) > U32:
            raise ValueError(f"shard must be (index, count), with a count below 2**32, not {shard!r}")
        min_sizes, min_shares = zip(
            *(_bound(name, given.get(name), 1, 0) for name in ("min_left", "min_right"))
        )
        max_sizes, max_shares = zip(
            *(_bound(name, given.get(name), U32, 1) for name in ("max_left", "max_right"))
        )
        checked = {
            "min_sizes": min_sizes,
            "max_sizes": max_sizes,
            "min_shares": min_shares,
            "max_shares": max_shares,
            "contains": self.graph._numbers(given.get("contains", [])),
            "non_induced": bool(given.get("non_induced")),
            "sorted": bool(given.get("sorted", True)),
            "limit": whole_number("limit", given.get("limit", U64)),
            "timeout": float(timeout),
            "threads": whole_number("threads", given.get("threads", 1), U32),
            "algorithm": str(algorithm),
            "memory_budget": whole_number("memory_budget", given.get("memory_budget", 2**30)),
            "shard": tuple(whole_number("shard", number, U32) for number in shard),
        }
        progress, cancel = given.get("progress"), given.get("cancel")
        self.observer = (
            Observer(progress, None if cancel is None else cancel.is_set)
            if progress or cancel is not None
            else None
        )
        self.options = _native.Options(checked, self.observer)
        # The error of iMBEA names the vertices of an odd cycle.
        self.native = self.graph._labelled if algorithm == "imbea" else self.graph._native

    def __enter__(self) -> "Run":  # noqa: PYI034
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self.observer:
            self.observer.close()
