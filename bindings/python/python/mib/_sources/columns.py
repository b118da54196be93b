"""A frame as its columns, each converted only when it is needed. Here are those of Arrow and of plain lists."""

import math
from array import array
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Number
from typing import Any, NamedTuple

from .. import _native
from .._errors import FormatError
from .common import Built, Labels, Reading, from_cells, is_missing, refuse_gaps, rounded_rule

GAP = 2**32 - 1


class Coded(NamedTuple):
    """For each row the place of its value among the distinct ones, in 32 bits, or `GAP`."""

    codes: bytes
    labels: Labels

    def mapped(self, numbers: Sequence[int]) -> bytes:
        """For each row, the number that its label has among these."""
        return _native.taken(array("I", numbers).tobytes(), self.codes)


def is_list(value: object) -> bool:
    """Whether a cell holds several items. A tuple can be a label."""
    return isinstance(value, Collection) and not isinstance(value, (Hashable, Mapping))


class Series:
    """A column of Python's objects."""

    def __init__(self, name: Hashable, cells: Any) -> None:
        self.name, self.cells = name, cells

    def values(self, start: int, end: int) -> list[Any]:
        return list(self.cells[start:end])

    def factorize(self) -> Coded:
        places: dict[Hashable, int] = {}
        coded = Coded(_native.numbered([self.cells], places)[1], tuple(places))
        if not any(map(is_missing, places)):
            return coded
        kept = {label: at for at, label in enumerate(label for label in places if not is_missing(label))}
        return Coded(
            coded.mapped([GAP if is_missing(label) else kept[label] for label in places]), tuple(kept)
        )

    @cached_property
    def coded(self) -> Coded:
        try:
            return self.factorize()
        except TypeError as error:
            raise FormatError(
                f"the column {self.name!r} holds values that can be no labels ({error})"
            ) from None

    def distinct(self) -> int:
        return len(self.coded.labels)

    def doubles(self) -> bytes | None:
        """Its values, if its type is that of numbers."""
        return None

    def rule(self, keep: str) -> str:
        return keep

    def _number_of(self, label: Any) -> float:
        number = (
            _native.number_of(label)
            if isinstance(label, str)
            else label
            if isinstance(label, Number) or label in (0, 1)
            else None
        )
        if number is None:
            raise FormatError(
                f"the column {self.name!r} holds {label!r}, which is no number or flag; "
                "if any value makes an edge, give keep='present'"
            )
        return float(number)

    def mask(self, keep: str) -> bytes:
        """A byte for each row, which says whether its value makes an edge."""
        if (doubles := self.doubles()) is not None:
            return _native.kept(self.rule(keep), doubles)
        if keep in ("present", "all"):
            mask = _native.present(self.coded.codes, None)
            return mask if keep == "present" else b"\1" * len(mask)
        is_kept = _native.kept(keep, array("d", map(self._number_of, self.coded.labels)).tobytes())
        return _native.present(self.coded.mapped([0 if kept else GAP for kept in is_kept]), None)

    def edges(self, keep: str | None) -> bytes:
        """The same for a column of a matrix, in which a gap among numbers needs a rule."""
        if keep is None and 0 in self.mask("present") and any(map(self._is_number, self.values(0, 1000))):
            refuse_gaps(f"the column {self.name!r}")
        return self.mask(keep or "nonzero")

    @staticmethod
    def _is_number(value: Any) -> bool:
        return isinstance(value, Number) and not (isinstance(value, float) and math.isnan(value))


class ArrowSeries(Series):
    def values(self, start: int, end: int) -> list[Any]:
        values: list[Any] = self.cells.values(start, end)
        return values

    def factorize(self) -> Coded:
        return Coded(*self.cells.coded())

    def doubles(self) -> bytes | None:
        doubles: bytes | None = self.cells.numbers()
        return doubles

    def rule(self, keep: str) -> str:
        is_single = self.cells.is_single_precision
        return rounded_rule(keep, lambda bound: array("f", [float(bound)])[0]) if is_single else keep


@dataclass
class Frame:
    columns: Sequence[Series]
    row_count: int
    # Whether the first of the columns is an index, and whether the frame was made by pivoting.
    has_index: bool = field(default=False, kw_only=True)
    is_pivoted: bool = field(default=False, kw_only=True)

    def names(self) -> Sequence[Hashable]:
        return [column.name for column in self.columns]

    def only(self, places: Sequence[int]) -> "Frame":
        return Frame([self.columns[at] for at in places], self.row_count)

    def shown(self, count: int) -> list[list[Any]]:
        """For each column, the values of the first rows and the last."""
        last = self.row_count

        def of(column: Series) -> list[Any]:
            try:
                return column.values(0, count - 1) + column.values(last - 1, last)
            except FormatError:
                # A type that can be no label matters only if the column is read.
                return [None] * count

        return list(map(of, self.columns))

    def is_all_flags(self) -> bool:
        """Whether its type alone shows a matrix."""
        return False

    def row_labels(self) -> Labels:
        return range(self.row_count)

    def matrix(self, names: int | None, cells: Sequence[int], height: int, reading: Reading) -> Built:
        """The graph of some columns, down to a height."""
        rows = self.row_labels()[:height] if names is None else tuple(self.columns[names].values(0, height))
        places = [_native.places(self.columns[at].edges(reading.get("keep"))[:height]) for at in cells]
        seconds = b"".join(array("I", [at]).tobytes() * (len(own) // 4) for at, own in enumerate(places))
        return from_cells(
            rows, tuple(self.columns[at].name for at in cells), b"".join(places), seconds, reading
        )


def of_arrow(table: Any) -> Frame:
    columns = _native.arrow_columns(table.__arrow_c_stream__())
    return Frame(
        [ArrowSeries(column.name, column) for column in columns], columns[0].row_count if columns else 0
    )


def of_records(records: Sequence[Mapping[Hashable, Any]]) -> Frame:
    names = dict.fromkeys(name for record in records for name in record)
    return Frame([Series(name, [record.get(name) for record in records]) for name in names], len(records))
