"""What a run is asked for."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, Literal, Protocol, TypeVar

from . import _native
from ._errors import warn, whole
from ._graph import Graph
from ._progress import Observer
from ._sources import Reading
from ._tables import Answer, Table
from ._texts import SEARCH_KINDS, text_of

T = TypeVar("T")
Kind = Literal["closed", "maximal", "frequent"]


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


class Run:
    """A graph and the options of one question to it. As a context it takes the progress bar away at the end."""

    def __init__(self, question: str, source: object, settings: Mapping[str, Any]) -> None:
        for name in settings.keys() - Settings.__annotations__ - SEARCH_KINDS.keys():
            raise TypeError(f"unexpected keyword argument {name!r}")
        given = {name: value for name, value in settings.items() if value is not None}
        reading = {name: given[name] for name in given.keys() & Reading.__annotations__}
        self.graph = source if isinstance(source, Graph) and not reading else Graph(source, **reading)
        numbered = {"vertices": self.graph._numbers, "items": self.graph._items}
        texts = {
            name: text_of(name, kind, numbered[kind](given[name]) if kind in numbered else given[name])
            for name, kind in SEARCH_KINDS.items()
            if name in given
        }
        progress, cancel = given.get("progress"), given.get("cancel")
        self.observer = (
            Observer(progress, None if cancel is None else cancel.is_set)
            if progress or cancel is not None
            else None
        )
        self.options = _native.Options(question, texts, self.observer)
        # The errors of these name vertices.
        names_vertices = texts.get("algorithm") == "imbea" or "set" in texts
        self.native = self.graph._labelled if names_vertices else self.graph._native
        if self.options.sides_may_swap(self.native):
            warn(
                "the graph is bipartite but not two-mode, so either kind of vertex may be on the left, and a share "
                "is one of all vertices; give two_mode=True to keep the sides apart",
                UserWarning,
            )

    def __enter__(self) -> "Run":  # noqa: PYI034
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self.observer:
            self.observer.close()


def ask(question: str, source: object, settings: Mapping[str, Any], convert: Callable[[Answer], T]) -> T:
    """The answer to a question, converted. A partial one comes with a warning, or in the exception if it is of no use."""
    with Run(question, source, settings) as run:
        parts, is_best_so_far = _native.ask(run.native, run.options)
    outcome, caveat = parts["outcome"], parts["caveat"]
    result = convert(Answer(Table.of(parts["columns"], run.graph._all_labels), parts["facts"], outcome))
    if not is_best_so_far and not parts["facts"].get("is_lower_bound"):
        whole(outcome, result, caveat)
    if caveat:
        warn(caveat)
    return result
