"""The questions whose results come one at a time."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from . import _native
from ._errors import Outcome, whole
from ._results import Arrays, Biclique, itemset_frame, label_array, long_frame, wide_frame
from ._settings import Run, Settings

if TYPE_CHECKING:
    import pandas as pd
    from typing_extensions import Self, Unpack

T = TypeVar("T")


class Listing(Iterator[T]):
    """An iterator over results that are found as it is read, in bounded memory.

    The search runs on a thread of its own, and stops when the listing is closed or dropped. After a timeout it
    gives what it has found, and then raises `TimedOut`.
    """

    def __init__(self, kind: str, run: Run, members: Sequence[int] | None = None) -> None:
        graph, self._kind = run.graph, kind
        self._labels = graph._sides if kind in ("bicliques", "itemsets") else (graph.labels, graph.labels)
        native = run.native if members is None else graph._labelled
        self._native = _native.Listing(kind, native, run.options, self._labels, members or [])
        self._run = run

    def __next__(self) -> T:
        try:
            result: T = next(self._native)
        except BaseException as error:
            self._run.close()
            if isinstance(error, StopIteration):
                whole(self.outcome, None)
            raise
        return result

    @property
    def outcome(self) -> Outcome | None:
        """How the search ended, or None until all results have been read."""
        return self._native.outcome

    def close(self) -> None:
        """Stops the search. So does the end of a `with` block."""
        self._native.close()
        self._run.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __del__(self) -> None:
        # Ends the line of a progress bar.
        if hasattr(self, "_run"):
            self._run.close()

    def __repr__(self) -> str:
        return f"<mib.Listing of {self._kind}: {self.outcome or 'not read to its end'}>"

    def _rest(self) -> list[T]:
        results: list[T] = []
        with self._run:
            results.extend(self._native)
        return results

    def _whole_frame(self, frame: pd.DataFrame) -> pd.DataFrame:
        frame.attrs["outcome"] = self.outcome
        return whole(self.outcome, frame)


class BicliqueListing(Listing[Biclique]):
    """A `Listing` of `(left, right)`. Its methods take all that have not been read yet."""

    def _arrays(self) -> Arrays:
        import numpy as np

        arrays: list[Any] = []
        with self._run:
            for (vertices, ends), labels in zip(self._native.rest(), self._labels):
                offsets = np.concatenate([np.zeros(1, np.int64), np.frombuffer(ends, np.int64)])
                arrays += [np.frombuffer(vertices, np.int32), offsets, label_array(labels)]
        return Arrays(*arrays)

    def to_numpy(self) -> Arrays:
        """The bicliques as flat arrays. This is the fastest way to keep many."""
        arrays = self._arrays()
        return whole(self.outcome, arrays)

    def to_frame(self, *, long: bool = False) -> pd.DataFrame:
        """A frame with a row for each biclique, or if `long` for each of its vertices.

        >>> mib.enumerate({"Ann": ["zoo", "park"]}).to_frame()
             left        right  left_size  right_size
        0  (Ann,)  (zoo, park)          1           2
        >>> mib.enumerate({"Ann": ["zoo", "park"]}).to_frame(long=True)
           biclique   side vertex
        0         0   left    Ann
        1         0  right    zoo
        2         0  right   park
        """
        return self._whole_frame(long_frame(self._arrays()) if long else wide_frame(self._rest()))


class ItemsetListing(Listing[tuple[tuple[Any, ...], int]]):
    """A `Listing` of `(items, support)`."""

    def to_frame(self) -> pd.DataFrame:
        """A frame of those that have not been read yet, with the columns "items" and "support"."""
        return self._whole_frame(itemset_frame(self._rest()))


def enumerate(graph: object, **settings: Unpack[Settings]) -> BicliqueListing:
    """Lists each maximal induced biclique once, as two tuples of labels, in no particular order.

    `graph` is anything that `Graph` takes, and `Settings` has the other arguments.

    >>> square_with_tail = [(0, 1), (1, 2), (2, 3), (3, 0), (3, 4)]
    >>> sorted(sorted(sides) for sides in mib.enumerate(square_with_tail))
    [[(0, 2), (1, 3)], [(0, 2, 4), (3,)]]
    """
    return BicliqueListing("bicliques", Run(graph, settings))


def itemsets(graph: object, **settings: Unpack[Settings]) -> ItemsetListing:
    """Lists the closed itemsets of a table of transactions, as `(items, support)`.

    These are the bicliques of `enumerate`: the items are the right side, and the support is the size of the left.
    It is much faster where left sides are large, as it does not write them out. `min_left` is the least support.

    >>> baskets = [["tea", "milk"], ["tea", "milk", "jam"], ["tea"]]
    >>> sorted(mib.itemsets(baskets, format="baskets", min_left=2))
    [(('tea',), 3), (('tea', 'milk'), 2)]
    """
    run = Run(graph, settings)
    if run.graph.row_count is None:
        raise ValueError(
            "itemsets need rows and columns: give two_mode=True, or format='baskets' for lists of items"
        )
    return ItemsetListing("itemsets", run)


def crossing(graph: object, members: Iterable[Hashable], **settings: Unpack[Settings]) -> BicliqueListing:
    """The paper's MCB: lists the maximal induced bicliques that have their left side in the independent set
    `members` and their right side outside it.

    >>> sorted(mib.crossing([("a", "x"), ("a", "y"), ("x", "y")], ["a"]))
    [(('a',), ('x',)), (('a',), ('y',))]
    """
    run = Run(graph, settings)
    return BicliqueListing("crossing", run, run.graph._numbers(members))


def independent_sets(graph: object, **settings: Unpack[Settings]) -> Listing[tuple[Any, ...]]:
    """Lists the maximal sets of vertices without an edge inside. `min_left` and `max_left` bound their size.

    >>> sorted(mib.independent_sets([("a", "b"), ("b", "c")]))
    [('a', 'c'), ('b',)]
    """
    return Listing("independent sets", Run(graph, settings))
