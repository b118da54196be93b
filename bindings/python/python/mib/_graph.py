"""A graph with its caller's labels."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Callable, Hashable, Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._sources import Built, Reading, build, is_file
from ._sources.common import Column, Labels, Row, from_ends

if TYPE_CHECKING:
    from typing_extensions import Unpack

# The number of a label that several vertices have.
REPEATED = -1
PICKLE_VERSION = 1


class Graph:
    """A graph that is built once and asked many times. It cannot be changed, and it can be pickled.

    The `source` is one of these, and every function of the package takes them in place of a graph too.

    - A graph of networkx or igraph. It is two-mode if its vertices have the attribute "bipartite" or "type".
    - A frame of pandas, polars or Arrow, or a list of records. It is read as its file would be.
    - A matrix: a NumPy array, a SciPy sparse matrix, or such a frame. It is two-mode, and any value but 0
      is an edge. For an adjacency matrix, give `two_mode=False`.
    - Edges: pairs, or an array with one in each row. Give `two_mode=True` if the first ends are
      the rows and the second ends the columns.
    - A mapping from rows to their items. With `two_mode=False` it maps vertices to their neighbours.
    - A path, or an open file.

    `Reading` has the other arguments. `oct` is an odd cycle transversal for the algorithm "oct-mib" to use.

    >>> mib.Graph([("a", "b"), ("b", "c")])
    <mib.Graph: 3 vertices, 2 edges>
    >>> mib.Graph([[1, 1, 0], [0, 1, 1]])
    <mib.Graph: 2 rows, 3 columns, 4 edges>
    """

    def __init__(
        self, source: object, *, oct: Iterable[Hashable] | None = None, **reading: Unpack[Reading]
    ) -> None:
        for name in reading.keys() - Reading.__annotations__:
            raise TypeError(f"unexpected keyword argument {name!r}")
        given: Any = {name: value for name, value in reading.items() if value is not None}
        for name in given.keys() - {"exclude"} if isinstance(source, Graph) else ():
            raise TypeError(f"{name}= does not apply to a mib.Graph, which is already built")
        self._built: Built
        self._native: _native.Graph
        self._oct: list[int] | None = None
        if isinstance(source, Graph):
            self._built, self._native, self._oct = source._built, source._native, source._oct
        else:
            self._built = source if isinstance(source, Built) else build(source, given)
            self._native = self._built.native
        if "exclude" in given and not is_file(source):
            self._leave_out(self._numbers(given["exclude"]))
        if oct is not None:
            self._set_oct(self._numbers(oct))

    def _leave_out(self, numbers: list[int]) -> None:
        built, gone, rows = self._built, set(numbers), self.row_count
        left = tuple(label for vertex, label in enumerate(built.left) if vertex not in gone)
        right = tuple(label for vertex, label in enumerate(built.right, rows or 0) if vertex not in gone)
        # What was worked out from the labels goes too.
        vars(self).clear()
        Graph.__init__(self, Built(built.native.without(numbers), left, right, None, built.notes))

    def _set_oct(self, numbers: list[int]) -> None:
        self._oct = numbers
        self._native = self._labelled = self._labelled.with_oct(numbers)

    @property
    def vertex_count(self) -> int:
        """The number of vertices: rows and columns together, if the graph is two-mode."""
        return self._native.vertex_count

    @property
    def edge_count(self) -> int:
        """The number of edges, without loops and repeats."""
        return self._native.edge_count

    @property
    def row_count(self) -> int | None:
        """The number of rows, or None unless the graph is two-mode."""
        return self._native.row_count

    @cached_property
    def labels(self) -> tuple[Any, ...]:
        """The label of each vertex. The rows come before the columns."""
        left, right = self._sides
        return left if self.row_count is None else left + right

    @property
    def summary(self) -> str | None:
        """For a table in a file, a line that says what became of its columns."""
        return self._built.summary

    @property
    def notes(self) -> tuple[str, ...]:
        """For a file or a frame, what else was decided or dropped."""
        return self._built.notes

    def neighbours(self, label: Hashable) -> tuple[Any, ...]:
        """The vertices that share an edge with this one.

        >>> mib.Graph([("a", "b"), ("b", "c")]).neighbours("b")
        ('a', 'c')
        """
        return tuple(map(self.labels.__getitem__, self._native.neighbours(self._number(label))))

    def edges(self) -> list[tuple[Any, Any]]:
        """Each edge once, with the row first.

        >>> mib.Graph({"Ann": ["zoo", "park"]}).edges()
        [('Ann', 'zoo'), ('Ann', 'park')]
        """
        firsts, seconds = (
            map(labels.__getitem__, array("I", ends))
            for labels, ends in zip(self._sides, self._native.ends())
        )
        return list(zip(firsts, seconds))

    def __repr__(self) -> str:
        count, rows = self.vertex_count, self.row_count
        size = f"{count:,} vertices" if rows is None else f"{rows:,} rows, {count - rows:,} columns"
        return f"<mib.Graph: {self.summary or f'{size}, {self.edge_count:,} edges'}>"

    def __getstate__(self) -> dict[str, Any]:
        built = self._built
        return {
            "version": PICKLE_VERSION,
            "rows": built.left,
            "columns": None if self.row_count is None else built.right,
            "ends": [_little_endian(ends).tobytes() for ends in self._native.ends()],
            "oct": self._oct,
            "summary": built.summary,
            "notes": built.notes,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["version"] > PICKLE_VERSION:
            raise ValueError("this graph was pickled by a later release of mib")
        firsts, seconds = map(_little_endian, state["ends"])
        built = from_ends(state["rows"], state["columns"], firsts, seconds)
        Graph.__init__(self, Built(built.native, built.left, built.right, state["summary"], state["notes"]))
        if state["oct"] is not None:
            self._set_oct(state["oct"])

    @cached_property
    def _sides(self) -> tuple[tuple[Hashable, ...], tuple[Hashable, ...]]:
        left = tuple(self._built.left)
        return left, left if self.row_count is None else tuple(self._built.right)

    @property
    def _all_labels(self) -> tuple[Labels, Labels, Callable[[], Labels]]:
        """Those of the left side, of the right side, and of all vertices, which are seldom needed."""
        return self._built.left, self._built.right, lambda: self.labels

    @cached_property
    def _labelled(self) -> _native.Graph:
        """With its labels as text, for pictures and for errors that name vertices."""
        return self._native.with_labels([str(label) for label in self.labels])

    @cached_property
    def _places(self) -> list[dict[Hashable, int]]:
        """For the rows and the columns, or else for all vertices: the place of each label among them."""
        places: list[dict[Hashable, int]] = [{}] if self.row_count is None else [{}, {}]
        for own, labels in zip(places, self._sides):
            for at, label in enumerate(labels):
                own[label] = REPEATED if label in own else at
        return places

    def _number(self, label: Hashable) -> int:
        sides = list(zip((Row, Column), self._places, (0, self.row_count or 0)))
        if isinstance(label, (Row, Column)):
            sides, label = (
                [side for side in sides if self.row_count is None or isinstance(label, side[0])],
                label.label,
            )
        found = [(places[label], shift) for _, places, shift in sides if label in places]
        side, _, rest = label.partition(":") if isinstance(label, str) else ("", "", "")
        if not found and side in ("row", "column") and rest:
            return self._number((Row if side == "row" else Column)(rest))
        if not found:
            is_text = any(str(label) in places for _, places, _ in sides)
            raise KeyError(
                f"no vertex has the label {label!r}"
                + (f", but one has the text {str(label)!r}" if is_text else "")
            )
        if len(found) > 1:
            raise ValueError(
                f"{label!r} is both a row and a column: write mib.Row({label!r}) or mib.Column({label!r})"
            )
        if found[0][0] == REPEATED:
            raise ValueError(f"several vertices have the label {label!r}")
        return sum(found[0])

    def _listed(self, labels: Any) -> Iterable[Any]:
        """Some labels, or a single one."""
        is_label = isinstance(labels, (tuple, frozenset)) and any(labels in places for places in self._places)
        is_single = is_label or isinstance(labels, (str, bytes)) or not isinstance(labels, Iterable)
        return [labels] if is_single else list(labels)

    def _numbers(self, labels: Any) -> list[int]:
        return list(map(self._number, self._listed(labels)))

    def _items(self, labels: Any) -> list[int]:
        """The places of some labels among the columns."""
        columns = (label if isinstance(label, Column) else Column(label) for label in self._listed(labels))
        return [self._number(column) - (self.row_count or 0) for column in columns]


def _little_endian(ends: bytes) -> array[int]:
    numbers = array("I", ends)
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers


def generate(
    left: int,
    right: int,
    *,
    density: float,
    transversal: int = 0,
    cv: float = 0.5,
    oct_density: float | None = None,
    oct_cv: float = 0.5,
    cross_density: float | None = None,
    oct_matching: bool = False,
    seed: int = 0,
) -> Graph:
    """A random graph of the paper's generator: two sides, and a transversal that may have any edges.

    The vertices are numbered left, right, transversal. `density` holds between the sides, `oct_density` inside
    the transversal, and `cross_density` between it and the rest. `cv` and `oct_cv` are the coefficients of
    variation of the degrees on the right and in the transversal. `oct_matching` makes that a perfect matching.

    >>> mib.generate(3, 4, density=1, cv=0)
    <mib.Graph: 7 vertices, 12 edges>
    """
    recipe = dict(locals())
    for name in ("left", "right", "transversal", "seed"):
        if not 0 <= recipe[name] < 2**32:
            raise ValueError(f"{name} must be from 0 to 2**32 - 1, not {recipe[name]}")
    native = _native.generate(recipe)
    vertices = range(native.vertex_count)
    graph = Graph(Built(native, vertices, vertices))
    graph._oct = list(vertices[left + right :])
    return graph
