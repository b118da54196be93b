"""Python's own containers: pairs, lists of lists, and mappings from rows to their items."""

from array import array
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from numbers import Number
from typing import Any

from .. import _native
from .._errors import FormatError
from .common import Built, Labels, Reading, ask_format, format_of, from_cells, from_ends, is_missing


class Numbering(dict[Hashable, int]):
    """Numbers labels in the order in which they first come."""

    def of_rows(self, rows: Iterable[Iterable[Hashable]]) -> "list[array[int]]":
        """For each label in each row, the number of its row and its own."""
        ends = [array("I", side) for side in _native.numbered(rows, self)]
        for label in filter(is_missing, self):
            raise FormatError(f"{label!r} stands where a vertex belongs")
        return ends

    def numbers(self, labels: Iterable[Hashable]) -> "array[int]":
        return self.of_rows([labels])[1]


def _as_lists(rows: list[Any], labels: Labels) -> list[Collection[Any]]:
    return (
        rows if set(map(type, rows)) <= {list, tuple, set, frozenset} else list(map(_as_list, rows, labels))
    )


def _as_list(items: Any, row: Hashable) -> Collection[Any]:
    if isinstance(items, (set, frozenset)):
        return items
    if isinstance(items, (str, bytes)) or not isinstance(items, Iterable):
        raise FormatError(f"row {row!r} must hold a list or a set, not {items!r}")
    if isinstance(items, Mapping):
        return [item for item, value in items.items() if _is_edge(value)]
    return list(items.tolist() if hasattr(items, "tolist") else items)


def _is_edge(value: Any) -> bool:
    if is_missing(value):
        raise FormatError(
            f"{value!r} is neither an edge nor none; replace it, or give a pandas frame and keep="
        )
    return not _is_flag(value) or bool(value)


def _is_flag(value: Any) -> bool:
    return not isinstance(value, (str, tuple)) and not is_missing(value) and value in (0, 1)


def _are_flags(rows: Sequence[Collection[Any]]) -> bool:
    """Whether they make a rectangle of 0 and 1."""
    return all(
        len(row) == len(rows[0]) and not isinstance(row, (set, frozenset)) and all(map(_is_flag, row))
        for row in rows
    )


def from_mapping(mapping: Any, reading: Reading) -> Built:
    labels = tuple(mapping.keys())
    rows = _as_lists([items for _, items in mapping.items()], labels)
    if not format_of(reading, "baskets") and rows and len(rows[0]) > 2 and _are_flags(rows):
        raise FormatError(
            "these lists could be columns of flags or hold items; give a pandas frame, or format='baskets'"
        )
    return _from_baskets(labels, rows, reading.get("two_mode") is not False)


def from_lists(items: list[Any], reading: Reading) -> Built:
    rows = _as_lists(items, range(len(items)))
    format = format_of(reading, "edges", "matrix", "adjacency-matrix", "baskets") or _decide(rows)
    if format == "edges":
        return from_pairs(rows, reading)
    if format == "baskets":
        return _from_baskets(range(len(rows)), rows, reading.get("two_mode") is not False)
    width = len(rows[0]) if rows else 0
    firsts, seconds = array("I"), array("I")
    for at, row in enumerate(rows):
        if len(row) != width:
            raise FormatError(f"row {at} has {len(row)} cells, and the first has {width}")
        for column, value in enumerate(row):
            if _is_edge(value) and not isinstance(value, Number) and value != 1:
                raise FormatError(f"row {at} holds {value!r}, which is no number")
            if value:
                firsts.append(at)
                seconds.append(column)
    return from_cells(range(len(rows)), range(width), firsts.tobytes(), seconds.tobytes(), reading)


def _decide(rows: Sequence[Collection[Any]]) -> str:
    are_pairs = set(map(len, rows)) <= {2}
    if len(rows) > are_pairs and len(rows[0]) > 0 and _are_flags(rows):
        if are_pairs and not all(isinstance(value, bool) for row in rows for value in row):
            ask_format("these pairs of 0 and 1")
        return "matrix"
    if not are_pairs:
        raise FormatError(
            "these are not all pairs; give format='baskets' if each row lists items, "
            "format='edges' if each starts with the two ends of an edge, or format='matrix'"
        )
    return "edges"


def from_pairs(rows: Sequence[Collection[Any]], reading: Reading) -> Built:
    """What follows the two ends in a row is ignored."""
    if set(map(len, rows)) - {2}:
        for at, row in enumerate(rows):
            if len(row) < 2:
                raise FormatError(f"row {at} lacks an end of its edge: {row!r}")
        rows = [list(row)[:2] for row in rows]
    vertices, columns = Numbering(), Numbering()
    if reading.get("two_mode"):
        firsts, seconds = (
            vertices.numbers(row for row, _ in rows),
            columns.numbers(column for _, column in rows),
        )
        return from_ends(tuple(vertices), tuple(columns), firsts, seconds)
    _, numbers = vertices.of_rows(rows)
    return from_ends(tuple(vertices), None, numbers[::2], numbers[1::2])


def _from_baskets(labels: Labels, rows: Sequence[Collection[Any]], two_mode: bool) -> Built:
    items = Numbering()
    if two_mode:
        firsts, seconds = items.of_rows(rows)
        return from_ends(labels, tuple(items), firsts, seconds)
    own = items.numbers(labels)
    places, seconds = items.of_rows(rows)
    firsts = array("I", map(own.__getitem__, places))
    return from_ends(tuple(items), None, firsts, seconds)
