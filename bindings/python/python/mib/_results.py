"""What the questions give."""

from __future__ import annotations

import math
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, TypeAlias, TypeVar, overload

from ._errors import Outcome
from ._sources.common import Labels
from ._tables import Answer, Sets, Table, Tabular, Values

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd
    import pyarrow as pa  # type: ignore[import-untyped]
    from numpy.typing import NDArray
    from typing_extensions import Self

Biclique: TypeAlias = tuple[tuple[Any, ...], tuple[Any, ...]]
Numbered: TypeAlias = tuple[list[int], list[int]]
T = TypeVar("T")

# A `repr` shows so many bicliques, and so many vertices of a side.
SHOWN = 8


class Arrays(NamedTuple):
    """Bicliques as flat arrays, in the manner of a compressed sparse matrix.

    The left side of biclique `i` is `left[left_offsets[i]:left_offsets[i + 1]]`. Those numbers are places in
    `left_labels`. For a matrix they are its row numbers, and those on the right its column numbers.

    >>> arrays = mib.enumerate([[1, 1, 0], [1, 1, 1]], min_left=2).to_numpy()
    >>> arrays.left.tolist(), arrays.left_offsets.tolist()
    ([0, 1], [0, 2])
    """

    left: NDArray[np.int32]
    left_offsets: NDArray[np.int64]
    left_labels: NDArray[np.object_]
    right: NDArray[np.int32]
    right_offsets: NDArray[np.int64]
    right_labels: NDArray[np.object_]


class HasSides(Tabular):
    """Results with a left and a right side. Their tables also have the sizes of those."""

    def to_numpy(self) -> Arrays:
        """The bicliques as flat arrays. This is the fastest way to keep many."""
        return self._converted(
            lambda table: Arrays(*table.sets("left").arrays(), *table.sets("right").arrays())
        )

    def to_frame(self, *, long: bool = False) -> pd.DataFrame:
        """A frame with a row for each biclique, or if `long` for each of its vertices. `attrs` has the outcome."""
        return self._converted(
            lambda table: self._marked(table.long_frame() if long else table.with_sizes().frame())
        )

    def to_arrow(self, *, long: bool = False) -> pa.Table:
        """The same as a table of pyarrow. Labels of several types in one column become text."""
        return self._converted(lambda table: table.long_arrow() if long else table.with_sizes().arrow())

    def to_tables(self) -> tuple[pa.Table, pa.Table]:
        """Two tables of pyarrow, for the left and the right sides, in which the labels of each keep their type.

        >>> rows, columns = mib.largest({7: ["zoo", "park"]}).to_tables()
        >>> rows.to_pydict(), columns.to_pydict()
        ({'biclique': [0], 'vertex': [7]}, {'biclique': [0, 0], 'vertex': ['zoo', 'park']})
        """
        return self._converted(lambda table: (table.sets("left").members(), table.sets("right").members()))


def _shown(labels: Sequence[Any]) -> str:
    more = [f"... {len(labels):,} in all"] * (len(labels) > SHOWN)
    return ", ".join([*map(repr, labels[:SHOWN]), *more])


@dataclass(frozen=True, repr=False)
class _Found(Sequence[T], Tabular):
    _items: tuple[T, ...]
    outcome: Outcome

    @property
    def is_complete(self) -> bool:
        """Whether the search ran to its end. If not, `outcome` says why."""
        return self.outcome == "complete"

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[T]: ...
    def __getitem__(self, index: int | slice) -> T | Sequence[T]:
        return self._items[index]

    def __iter__(self) -> Iterator[T]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def _heading(self, *facts: str) -> str:
        partial = [] if self.is_complete else [f"PARTIAL ({self.outcome})"]
        return f"<mib.{type(self).__name__}: {', '.join([*partial, *facts])}>"


@dataclass(frozen=True, repr=False)
class Transversal(_Found[Any]):
    """The labels of vertices without which the graph is bipartite."""

    @classmethod
    def _of(cls, answer: Answer) -> Self:
        return cls(answer.table["vertices"][0], answer.outcome)

    def _table(self) -> Table:
        return Table({"vertex": Values("Label", self._items)})

    def __repr__(self) -> str:
        return self._heading(_shown(self) or "no vertex")


@dataclass(frozen=True, repr=False)
class Bicliques(_Found[Biclique], HasSides):
    """A sequence of `(left, right)`, and the `outcome` of the search for them."""

    _numbered: list[Numbered] = field(compare=False)
    _labels: tuple[Labels, Labels] = field(compare=False)
    _noun: ClassVar[str] = "biclique"

    @classmethod
    def _of(cls, answer: Answer, **fields: Any) -> Self:
        sides = left, right = answer.table.sets("left"), answer.table.sets("right")
        numbered = list(zip(*(side.numbers() for side in sides)))
        found = tuple(zip(left.cells(), right.cells()))
        return cls(found, answer.outcome, numbered, (left.labels, right.labels), **answer.facts, **fields)

    def _table(self) -> Table:
        sides = (Sets.of([one[at] for one in self._numbered], self._labels[at]) for at in (0, 1))
        return Table(dict(zip(["left", "right"], sides)))

    def _facts(self) -> list[str]:
        return []

    def _line(self, at: int) -> str:
        return " | ".join(map(_shown, self[at]))

    def __repr__(self) -> str:
        lines = [self._heading(f"{len(self):,} {self._noun}{'s' * (len(self) != 1)}", *self._facts())]
        lines += [f"  {self._line(at)}" for at in range(min(len(self), SHOWN))]
        return "\n".join(lines + ["  ..."] * (len(self) > SHOWN))


@dataclass(frozen=True, repr=False)
class Largest(Bicliques):
    """The largest bicliques that were found. No selected biclique has a greater measure than `at_most`."""

    at_most: int | None = None

    def _facts(self) -> list[str]:
        return [] if self.is_complete or self.at_most is None else [f"none is larger than {self.at_most:,}"]


@dataclass(frozen=True, repr=False)
class Cover(Bicliques):
    """Bicliques in the order of their gains.

    gains
        For each biclique, how many edges it adds to those before it.
    covered, share
        The edges that they hold together, as a number and as a share of all.
    uncoverable, undecided
        How many edges are in no selected biclique, and for how many more that is not known.
    at_least, is_minimum
        A number of bicliques below which no full cover exists, and whether this one holds every edge with that number.
    """

    gains: list[int]
    covered: int
    share: float
    uncoverable: int
    undecided: int
    at_least: int
    is_minimum: bool

    @classmethod
    def _of(cls, answer: Answer, **fields: Any) -> Self:
        return super()._of(answer, gains=list(answer.table["gain"]), **fields)

    def _table(self) -> Table:
        return Table({**super()._table().columns, "gain": Values("Whole", self.gains)})

    def _facts(self) -> list[str]:
        # Rounded down, so that 100% means all.
        return [f"{math.floor(1000 * self.share) / 10}% of the edges", *["the minimum"] * self.is_minimum]


@dataclass(frozen=True, repr=False)
class Blocks(Bicliques):
    """A sequence of `(left, right)` that may lack edges, the highest score first.

    edges, densities, expected
        For each block: its edges, those as a share of its cells, and how many its degrees would give by chance.
    scores
        By surprise, the natural logarithm of the odds against chance. By errors, how many each block saves.
    missed, gaps
        The edges that are in no block, and the cells of the blocks that are no edge.
    """

    edges: list[int]
    densities: list[float]
    expected: list[float]
    scores: list[float]
    missed: int
    gaps: int
    _noun = "block"

    @classmethod
    def _of(cls, answer: Answer, **fields: Any) -> Self:
        numbers = {name: list(answer.table[column]) for column, name in _BLOCK_FIELDS.items()}
        return super()._of(answer, **numbers, **fields)

    def _table(self) -> Table:
        numbers = {
            column: Values("Whole" if column == "edges" else "Real", getattr(self, name))
            for column, name in _BLOCK_FIELDS.items()
        }
        return Table({**super()._table().columns, **numbers})

    def _line(self, at: int) -> str:
        left, right = self[at]
        return f"{len(left):,} by {len(right):,}, density {self.densities[at]:.2f}: {super()._line(at)}"


_BLOCK_FIELDS = {"edges": "edges", "density": "densities", "expected": "expected", "score": "scores"}


@dataclass(frozen=True, repr=False)
class Estimate(Tabular):
    """About how many bicliques there are.

    value, low, high
        The estimate, and an interval that holds the count about nine times in ten.
    log10, log10_low, log10_high
        Their logarithms, which also serve beyond the range of a float.
    exact
        The count, if the time was enough for that, or else None.
    is_reliable, samples
        False if a few of the samples carry all the weight. The count may then lie far above the interval.
    is_lower_bound
        True if the time was too short for any estimate. `value` is then only a lower bound.
    """

    log10: float
    log10_low: float
    log10_high: float
    exact: int | None
    is_reliable: bool
    samples: int
    is_lower_bound: bool = False

    @classmethod
    def _of(cls, answer: Answer) -> Self:
        return cls(**dict[str, Any]({"exact": None}, **answer.facts))

    def _table(self) -> Table:
        kinds = {"exact": "Count", "is_reliable": "Flag", "is_lower_bound": "Flag", "samples": "Whole"}
        names = ["value", "low", "high", *self.__dataclass_fields__]
        return Table({name: Values(kinds.get(name, "Real"), [getattr(self, name)]) for name in names})

    def _power(self, log10: float) -> float:
        try:
            return 10**log10 if self.exact is None else float(self.exact)
        except OverflowError:
            return math.inf

    @property
    def value(self) -> float:
        return self._power(self.log10)

    @property
    def low(self) -> float:
        return self._power(self.log10_low)

    @property
    def high(self) -> float:
        return self._power(self.log10_high)

    def __float__(self) -> float:
        return self.value

    def __repr__(self) -> str:
        if self.exact is not None:
            return f"<mib.Estimate: exactly {shown_count(self.exact)}>"
        if self.is_lower_bound:
            return f"<mib.Estimate: at least {self.value:.3g}, which is only a lower bound>"
        value, low, high = (
            f"10**{x:.2f}" if 300 < x < math.inf else f"{10**x:.3g}"
            for x in (self.log10, self.log10_low, self.log10_high)
        )
        return f"<mib.Estimate: about {value}, 90% interval {low} to {high}{', UNRELIABLE' * (not self.is_reliable)}>"


class SizeCounts(dict[tuple[int, int], int], Tabular):
    """The number of bicliques by the sizes of their left and right side."""

    @classmethod
    def _of(cls, answer: Answer) -> Self:
        return cls(zip(zip(answer.table["left"], answer.table["right"]), answer.table["count"]))

    def _table(self) -> Table:
        sizes = {
            name: Values("Whole", [pair[at] for pair in self]) for at, name in enumerate(["left", "right"])
        }
        return Table({**sizes, "count": Values("Count", list(self.values()))})


def shown_count(count: int) -> str:
    """Python refuses to write out an int of thousands of digits."""
    return f"{count:,}" if count < 10**60 else f"10**{math.log10(count):.2f}"


@dataclass(frozen=True, repr=False)
class Picture:
    """The text of an SVG picture. A notebook shows it."""

    svg: str

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it to a file, whose name should end in `.svg`."""
        Path(path).write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<mib.Picture: {len(self.svg):,} characters of SVG; save(path) writes it>"
