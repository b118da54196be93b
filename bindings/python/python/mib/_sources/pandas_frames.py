"""The columns of a frame of pandas, and its faster ways to a matrix."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any, cast, overload

import numpy as np
import pandas as pd

from .arrays import edges_among, from_flags, from_sparse
from .columns import Coded, Frame, Series
from .common import Built, Labels, Reading, rounded_rule


def _is_plain(kind: object) -> bool:
    return isinstance(kind, np.dtype) and kind.kind in "biuf"


def _labels(axis: "pd.Index[Any]") -> Labels:
    """An axis that has a name has labels, even if those are 0, 1, 2."""
    could_be_places = axis.name is None and not (len(axis) and isinstance(axis[0], str))
    is_places = could_be_places and axis.equals(pd.RangeIndex(len(axis)))
    return range(len(axis)) if is_places else tuple(axis.tolist())


class PandasSeries(Series):
    def values(self, start: int, end: int) -> list[Any]:
        cells = self.cells if isinstance(self.cells, pd.Index) else self.cells.iloc
        values: list[Any] = (self.cells.to_numpy() if _is_plain(self.cells.dtype) else cells)[
            start:end
        ].tolist()
        return values

    def factorize(self) -> Coded:
        codes, labels = self.cells.factorize()
        return Coded(codes.astype(np.uint32).tobytes(), labels.tolist())

    def distinct(self) -> int:
        is_unique = isinstance(self.cells, pd.Index) and self.cells.nlevels == 1 and self.cells.is_unique
        return len(self.cells) - self.cells.hasnans if is_unique else super().distinct()

    def doubles(self) -> bytes | None:
        is_numeric = pd.api.types.is_numeric_dtype(self.cells.dtype)
        return self.cells.to_numpy(float, na_value=np.nan).tobytes() if is_numeric else None

    def rule(self, keep: str) -> str:
        kind = self.cells.dtype
        is_short = _is_plain(kind) and kind.kind == "f"
        with np.errstate(over="ignore"):
            return rounded_rule(keep, lambda bound: float(kind.type(bound))) if is_short else keep

    def mask(self, keep: str) -> bytes:
        return np.asarray(self.cells.notna()).tobytes() if keep == "present" else super().mask(keep)


class Columns(Sequence[Series]):
    """Taking a column out of a frame is slow, and a matrix may have very many."""

    def __init__(self, frame: pd.DataFrame, has_index: bool) -> None:
        self.frame, self.shift = frame, int(has_index)
        self.taken: dict[int, Series] = {0: PandasSeries(frame.index.name, frame.index)} if has_index else {}

    def __len__(self) -> int:
        return self.shift + self.frame.shape[1]

    @overload
    def __getitem__(self, at: int) -> Series: ...
    @overload
    def __getitem__(self, at: slice) -> Sequence[Series]: ...
    def __getitem__(self, at: Any) -> Any:
        if at not in self.taken:
            self.taken[at] = PandasSeries(
                self.frame.columns[at - self.shift], self.frame.iloc[:, at - self.shift]
            )
        return self.taken[at]


@dataclass
class PandasFrame(Frame):
    frame: pd.DataFrame

    @classmethod
    def of(cls, frame: pd.DataFrame) -> "PandasFrame":
        has_index = frame.index.name is not None or not pd.api.types.is_integer_dtype(frame.index.dtype)
        is_pivoted = frame.columns.names[-1] is not None
        return cls(Columns(frame, has_index), len(frame), frame, has_index=has_index, is_pivoted=is_pivoted)

    def names(self) -> Sequence[Hashable]:
        return [self.frame.index.name] * self.has_index + self.frame.columns.tolist()

    def only(self, places: Sequence[int]) -> Frame:
        return self.of(self.frame.iloc[:, [at - self.has_index for at in places]])

    def shown(self, count: int) -> list[list[Any]]:
        if len(self.columns) < 5:
            return super().shown(count)
        rows = self.frame.take([*range(count - 1), -1])
        return [rows.index.tolist()] * self.has_index + cast(
            list[list[Any]], rows.to_numpy(object).T.tolist()
        )

    def is_all_flags(self) -> bool:
        return all(map(pd.api.types.is_bool_dtype, set(self.frame.dtypes)))

    def row_labels(self) -> Labels:
        return _labels(self.frame.index)

    def matrix(self, names: int | None, cells: Sequence[int], height: int, reading: Reading) -> Built:
        frame, keep = self.frame, reading.get("keep")
        if len(cells) != frame.shape[1] or height < len(frame) or list(cells) != sorted(cells):
            frame = frame.iloc[:height, [at - self.has_index for at in cells]]
        is_indexed = names is None or names < self.has_index
        rows = _labels(frame.index) if is_indexed else tuple(self.columns[names or 0].values(0, height))
        columns, kinds = _labels(frame.columns), set(frame.dtypes)
        is_sparse = [
            isinstance(kind, pd.SparseDtype) and not pd.isna(kind.fill_value) and not kind.fill_value
            for kind in kinds
        ]
        if keep == "present":
            is_edge = frame.notna().to_numpy(bool)
        elif keep is None and kinds and all(is_sparse):
            return from_sparse(cast(Any, frame).sparse.to_coo(), reading, (rows, columns))
        elif len(kinds) == 1 and all(map(_is_plain, kinds)):
            is_edge = edges_among(frame.to_numpy(), keep, "the frame")
        else:
            is_edge = np.zeros(frame.shape, bool, order="F")
            for at, (name, column) in enumerate(frame.items()):
                if _is_plain(column.dtype):
                    is_edge[:, at] = edges_among(column.to_numpy(), keep, f"the column {name!r}")
                else:
                    is_edge[:, at] = np.frombuffer(PandasSeries(name, column).edges(keep), bool)
        return from_flags(rows, columns, is_edge, reading)
