"""The table of any answer, and the one way from it to Python's own objects, to pandas and to Arrow."""

from __future__ import annotations

import os
from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate, chain, pairwise
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from . import _native
from ._errors import Outcome
from ._sources.common import Labels

if TYPE_CHECKING:
    import pandas as pd
    import pyarrow as pa  # type: ignore[import-untyped]
    from numpy.typing import NDArray

T = TypeVar("T")


def _series(values: Iterable[Any], kind: type | str) -> pd.Series[Any]:
    """pandas takes longer to infer the kind of each value than the search takes to find it."""
    import numpy as np
    import pandas as pd

    cells: NDArray[Any] = np.fromiter(values, kind)
    return pd.Series(cells, dtype=cells.dtype, copy=False)


def _typed(labels: Sequence[Any], as_text: bool = False) -> pa.Array:
    """Labels with their type if they have one that Parquet can hold, and else as text."""
    import pyarrow as pa

    try:
        if (
            not as_text
            and len(set(map(type, labels))) == 1
            and not pa.types.is_nested((cells := pa.array(labels)).type)
        ):
            return cells
    except (pa.ArrowException, OverflowError, UnicodeError):
        pass
    return pa.array([str(label).encode(errors="replace").decode() for label in labels], pa.string())


class Sets(NamedTuple):
    """A column of sets: their vertices in 32 bits, one set after the other, and their offsets there in 64."""

    vertices: bytearray
    offsets: bytearray
    labels: Labels

    @classmethod
    def of(cls, sets: Sequence[Sequence[int]], labels: Labels) -> Sets:
        offsets = array("q", accumulate(map(len, sets), initial=0))
        return cls(bytearray(array("i", chain.from_iterable(sets))), bytearray(offsets), labels)

    def numbers(self) -> list[list[int]]:
        vertices = array("i", self.vertices).tolist()
        return [vertices[start:end] for start, end in pairwise(array("q", self.offsets))]

    def cells(self) -> Sequence[tuple[Any, ...]]:
        return _native.labelled(self.vertices, self.offsets, self.labels)

    def arrays(self) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
        import numpy as np

        labels = np.fromiter(self.labels, object, len(self.labels))
        return np.frombuffer(self.vertices, np.int32), np.frombuffer(self.offsets, np.int64), labels

    def _indices(self) -> tuple[pa.Array, pa.Array]:
        import pyarrow as pa

        parts = (pa.int32(), self.vertices), (pa.int64(), self.offsets)
        first, second = (
            pa.Array.from_buffers(kind, len(data) // kind.byte_width, [None, pa.py_buffer(data)])
            for kind, data in parts
        )
        return first, second

    def arrow(self, as_text: bool = False) -> pa.Array:
        import pyarrow as pa

        vertices, offsets = self._indices()
        return pa.LargeListArray.from_arrays(offsets, _typed(self.labels, as_text).take(vertices))

    def members(self, as_text: bool = False) -> pa.Table:
        """A row for each vertex of each set."""
        import pyarrow as pa

        sets = self.arrow(as_text)
        return pa.table({"biclique": sets.value_parent_indices().cast(pa.int64()), "vertex": sets.values})

    def series(self) -> pd.Series[Any]:
        return _series(self.cells(), object)

    def sizes(self) -> Values:
        return Values("Whole", _native.sizes(self.offsets))


class Values(NamedTuple):
    """Any other column, with the library's name for what it holds."""

    holds: str
    values: Sequence[Any]

    def cells(self) -> Sequence[Any]:
        return self.values

    def arrow(self) -> pa.Array:
        import pyarrow as pa

        if self.holds == "Count" and any(count is not None and count >= 2**63 for count in self.values):
            # Python refuses to write out an int of thousands of digits.
            return pa.array([format(Decimal(count), "f") for count in self.values])
        kinds = {"Whole": pa.int64(), "Count": pa.int64(), "Real": pa.float64(), "Flag": pa.bool_()}
        return pa.array(self.values, kinds[self.holds]) if self.holds in kinds else _typed(self.values)

    def series(self) -> pd.Series[Any]:
        return _series(
            self.values, {"Whole": "int64", "Real": "float64", "Flag": "bool"}.get(self.holds, "object")
        )


@dataclass(frozen=True)
class Table:
    columns: Mapping[str, Sets | Values]

    @classmethod
    def of(cls, columns: Mapping[str, Any], labels: tuple[Labels, Labels, Callable[[], Labels]]) -> Table:
        """From the columns of the library."""

        def column(holds: Any, *cells: Any) -> Sets | Values:
            if isinstance(holds, str):
                return Values(holds, cells[0])
            return Sets(cells[0], cells[1], labels[2]() if holds == 2 else labels[:2][holds])

        return cls({name: column(*parts) for name, parts in columns.items()})

    def __getitem__(self, name: str) -> Sequence[Any]:
        return self.columns[name].cells()

    def sets(self, name: str) -> Sets:
        column = self.columns[name]
        assert isinstance(column, Sets)
        return column

    def renamed(self, **names: str) -> Table:
        return Table({names.get(name, name): column for name, column in self.columns.items()})

    def with_sizes(self) -> Table:
        sides = {name: self.sets(name) for name in ("left", "right")}
        return Table(
            {**sides, **{f"{name}_size": side.sizes() for name, side in sides.items()}, **self.columns}
        )

    def frame(self) -> pd.DataFrame:
        import pandas as pd

        return pd.DataFrame({name: column.series() for name, column in self.columns.items()}, copy=False)

    def arrow(self) -> pa.Table:
        import pyarrow as pa

        return pa.table({name: column.arrow() for name, column in self.columns.items()})

    def long_frame(self) -> pd.DataFrame:
        import numpy as np
        import pandas as pd

        sides = [self.sets(name).arrays() for name in ("left", "right")]
        owners = np.concatenate([np.repeat(np.arange(len(ends) - 1), np.diff(ends)) for _, ends, _ in sides])
        vertices = np.concatenate([labels[numbers] for numbers, _, labels in sides])
        order = np.argsort(owners, kind="stable")
        side = pd.Categorical.from_codes(
            (order >= len(sides[0][0])).astype("int8"), pd.Index(["left", "right"])
        )
        return pd.DataFrame(
            {"biclique": owners[order], "side": side, "vertex": pd.Series(vertices[order], dtype=object)}
        )

    def long_arrow(self) -> pa.Table:
        import pyarrow as pa

        sides = {name: self.sets(name) for name in ("left", "right")}
        as_text = len({_typed(side.labels).type for side in sides.values()}) > 1
        tables = {name: side.members(as_text) for name, side in sides.items()}
        parts = [table.add_column(1, "side", pa.repeat(name, len(table))) for name, table in tables.items()]
        return pa.concat_tables(parts).sort_by("biclique")


class Answer(NamedTuple):
    table: Table
    facts: Mapping[str, Any]
    outcome: Outcome


class Tabular:
    """What any answer can become."""

    def _table(self) -> Table:
        raise NotImplementedError

    def _converted(self, convert: Callable[[Table], T]) -> T:
        return convert(self._table())

    def _marked(self, frame: pd.DataFrame) -> pd.DataFrame:
        frame.attrs["outcome"] = getattr(self, "outcome", "complete")
        return frame

    def to_frame(self) -> pd.DataFrame:
        """A frame of pandas with a row for each result. Its `attrs` have the outcome."""
        return self._converted(lambda table: self._marked(table.frame()))

    def to_arrow(self) -> pa.Table:
        """The same as a table of pyarrow. Labels of several types in one column become text."""
        return self._converted(Table.arrow)

    def to_parquet(self, path: str | os.PathLike[str]) -> None:
        """Writes that table to a file, with pyarrow."""
        import pyarrow.parquet as pq  # type: ignore[import-untyped]

        pq.write_table(self.to_arrow(), path)
