"""What all sources share."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NoReturn, Protocol, TypeAlias, TypedDict

from .. import _native
from .._errors import FormatError

Labels: TypeAlias = Sequence[Hashable]
MOST_VERTICES = 2**30


class Reading(TypedDict, total=False):
    """How the input is read. Each is decided from the input unless it is given.

    two_mode
        Whether the graph has rows and columns, which then are the left and the right side of each biclique.
    format
        For a table: "edges" if each row is an edge, "matrix" if each cell may be one, or "adjacency-matrix".
        For lists also "baskets". For a file, any format of the command line.
    columns
        For edges: the columns of the two ends, then perhaps that of a value. For a matrix: those to read.
    keep
        Which values make an edge: "nonzero", "present" (any but NaN), "all", or a comparison such as ">=3".
        NaN is refused without it. Of a sparse matrix only the stored entries are looked at.
    header, delimiter, encoding, sheet, comment
        For files, as the flags of the command line.
    """

    two_mode: bool | None
    format: str | None
    columns: str | Sequence[Hashable] | None
    keep: str | None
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


def from_ends(rows: Labels, columns: Labels | None, firsts: Numbers, seconds: Numbers) -> Built:
    """Without `columns` the graph is not two-mode, and `rows` are its vertices."""
    if (count := len(rows) + len(() if columns is None else columns)) > MOST_VERTICES:
        raise ValueError(f"{count} vertices: the limit is {MOST_VERTICES}")
    native = _native.Graph(
        len(rows), None if columns is None else len(columns), firsts.tobytes(), seconds.tobytes()
    )
    return Built(native, rows, rows if columns is None else columns)


def format_of(reading: Reading, *formats: str) -> str | None:
    given = reading.get("format")
    if given is not None and given not in formats:
        raise ValueError(f"the format of this input must be one of {', '.join(formats)}, not {given!r}")
    return given


def is_two_mode_matrix(reading: Reading, rows: int, columns: int) -> bool:
    is_adjacency = reading.get("format") == "adjacency-matrix"
    two_mode = reading.get("two_mode", not is_adjacency)
    if two_mode and is_adjacency:
        raise ValueError("an adjacency matrix is not two-mode")
    if not two_mode and rows != columns:
        raise FormatError(f"an adjacency matrix must be square, not {rows} by {columns}")
    return bool(two_mode)


def ask_format(what: str, edges: str = "format='edges'") -> NoReturn:
    raise FormatError(f"{what} could list edges or be a matrix; give {edges} or format='matrix'")


def is_missing(value: object) -> bool:
    try:
        return value is None or bool(value != value)  # noqa: PLR0124
    except TypeError:
        # The NA of pandas is neither true nor false.
        return True
