"""What all sources share."""

import re
from array import array
from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NoReturn, Protocol, TypeAlias, TypedDict

from .. import _native
from .._errors import FormatError

Labels: TypeAlias = Sequence[Hashable]
MOST_VERTICES = 2**30


@dataclass(frozen=True)
class Row:
    """Names a row where a column has the same label, as in `contains=[mib.Row(0)]`."""

    label: Hashable


@dataclass(frozen=True)
class Column:
    """Names a column where a row has the same label."""

    label: Hashable


class Reading(TypedDict, total=False):
    """How the input is read. Each is decided from the input unless it is given.

    two_mode
        Whether the graph has rows and columns, which then are the left and the right side of each biclique.
    format
        For a table: "edges" if each row is an edge, "matrix" if each cell may be one,  "adjacency-matrix",
        "baskets", or for a frame "adjacency" and "categories". For a file, any format of the command line.
    columns
        For edges: the columns of the two ends, then perhaps that of a value. For a matrix: those to read.
    keep
        Which values make an edge: "nonzero", "present" (any but NaN), "all", or a comparison such as ">=3".
        NaN is refused without it. Of a sparse matrix only the stored entries are looked at.
    split
        In a file or a frame, what stands between the items of a list in one cell.
    exclude
        Labels of vertices to leave out, as if the input lacked them.
    header, delimiter, encoding, sheet, comment
        For files, as the flags of the command line.
    """

    two_mode: bool | None
    format: str | None
    columns: str | Sequence[Hashable] | None
    keep: str | None
    split: str | None
    exclude: Iterable[Hashable] | Hashable
    header: bool | None
    delimiter: str | None
    encoding: str | None
    sheet: str | int | None
    comment: str | None


@dataclass(frozen=True)
class Built:
    """A graph with the labels of its left and right sides. Unless it is two-mode, those are one object."""

    native: _native.Graph
    left: Labels
    right: Labels
    summary: str | None = None
    notes: tuple[str, ...] = ()


class Numbers(Protocol):
    """An array of unsigned numbers of 32 bits."""

    def tobytes(self) -> bytes: ...


def from_ends(
    rows: Labels, columns: Labels | None, firsts: Numbers | bytes, seconds: Numbers | bytes
) -> Built:
    """Without `columns` the graph is not two-mode, and `rows` are its vertices."""
    if (count := len(rows) + len(() if columns is None else columns)) > MOST_VERTICES:
        raise ValueError(f"{count} vertices: the limit is {MOST_VERTICES}")
    first, second = (ends if isinstance(ends, bytes) else ends.tobytes() for ends in (firsts, seconds))
    native = _native.Graph(len(rows), None if columns is None else len(columns), first, second)
    return Built(native, rows, rows if columns is None else columns)


def format_of(reading: Reading, *formats: str) -> str | None:
    given = reading.get("format")
    if given is not None and given not in formats:
        raise ValueError(f"the format of this input must be one of {', '.join(formats)}, not {given!r}")
    return given


def from_cells(rows: Labels, columns: Labels, firsts: bytes, seconds: bytes, reading: Reading) -> Built:
    """From the row and the column of each edge of a matrix. Labels that are a range are only places."""
    is_adjacency = reading.get("format") == "adjacency-matrix"
    if reading.get("two_mode", not is_adjacency):
        if is_adjacency:
            raise ValueError("an adjacency matrix is not two-mode")
        return from_ends(rows, columns, firsts, seconds)
    number = {} if rows == columns else {label: at for at, label in enumerate(rows)}
    are_named = not isinstance(rows, range) and not isinstance(columns, range)
    is_by_name = any(map(number.__contains__, columns)) or len(rows) != len(columns)
    if len(number) == len(rows) and (are_named and is_by_name or number.keys() == set(columns)):
        vertices = array("I", (number.setdefault(label, len(number)) for label in columns))
        return from_ends(tuple(number), None, firsts, _native.taken(vertices.tobytes(), seconds))
    if len(rows) != len(columns):
        raise FormatError(f"an adjacency matrix must be square, not {len(rows)} by {len(columns)}")
    if number and are_named:
        raise FormatError("the rows and the columns of an adjacency matrix must have the same labels")
    return from_ends(columns if isinstance(rows, range) else rows, None, firsts, seconds)


def rounded_rule(keep: str, rounded: Callable[[str], float]) -> str:
    """A rule whose bound has the precision of the values, or a float32 of 0.7 would fail ">=0.7"."""
    if comparison := re.fullmatch(r"([<>=!\s]+)(.+)", keep):
        with suppress(ValueError, OverflowError):
            return f"{comparison[1]}{rounded(comparison[2])}"
    return keep


def refuse_gaps(what: str) -> NoReturn:
    raise FormatError(
        f"{what} holds NaN; give keep='nonzero' if that is no edge, or keep='present' if every other value is one"
    )


def refuse_measurements() -> NoReturn:
    raise FormatError("no cell is zero, so every one is an edge unless a rule such as keep='>=3' says which")


def ask_format(what: str, edges: str = "format='edges'") -> NoReturn:
    raise FormatError(f"{what} could list edges or be a matrix; give {edges} or format='matrix'")


def is_missing(value: object) -> bool:
    try:
        return value is None or bool(value != value)  # noqa: PLR0124
    except TypeError:
        # The NA of pandas is neither true nor false.
        return True
