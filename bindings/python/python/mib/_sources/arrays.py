"""Arrays of NumPy, and sparse matrices of SciPy."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._errors import FormatError
from . import plain
from .common import (
    Built,
    Labels,
    Reading,
    ask_format,
    format_of,
    from_cells,
    from_ends,
    refuse_gaps,
    refuse_measurements,
    rounded_rule,
)

# So many values go to the library at a time, as doubles.
CHUNK = 1 << 20


def as_numbers(values: NDArray[Any], what: str = "the matrix") -> NDArray[Any]:
    if values.dtype.kind in "biuf":
        return values
    if values.dtype.kind == "O" and not any(isinstance(value, (str, bytes)) for value in values.flat):
        try:
            return values.astype(float)
        except (TypeError, ValueError):
            pass
    raise FormatError(f"{what} holds values that are not numbers or flags")


def edges_among(values: NDArray[Any], keep: str | None, what: str = "the matrix") -> NDArray[np.bool_]:
    """Which of some numbers make an edge."""
    if keep is None:
        if values.dtype.kind == "f" and np.isnan(values).any():
            refuse_gaps(what)
        return values.astype(bool, copy=False)
    flat = values.reshape(-1)
    if flat.dtype.kind == "f":
        with np.errstate(over="ignore"):
            keep = rounded_rule(keep, lambda bound: float(flat.dtype.type(bound)))
    chunks = (flat[at : at + CHUNK].astype(float).tobytes() for at in range(0, max(len(flat), 1), CHUNK))
    return np.frombuffer(b"".join(_native.kept(keep, chunk) for chunk in chunks), bool).reshape(values.shape)


def are_flags(values: NDArray[Any]) -> bool:
    kind = values.dtype.kind
    return kind == "b" or kind in "iuf" and bool(((values == 0) | (values == 1) | np.isnan(values)).all())


def could_be_ends(values: NDArray[Any]) -> bool:
    return bool(((values == np.round(values)) | np.isnan(values)).all())


def from_flags(rows: Labels, columns: Labels, is_edge: NDArray[np.bool_], reading: Reading) -> Built:
    if is_edge.flags.f_contiguous and not is_edge.flags.c_contiguous:
        seconds, firsts = _native.cells(is_edge.T.tobytes(), is_edge.shape[0])
    else:
        firsts, seconds = _native.cells(is_edge.tobytes(), is_edge.shape[1])
    return from_cells(rows, columns, firsts, seconds, reading)


def from_sparse(matrix: Any, reading: Reading, labels: tuple[Labels, Labels] | None = None) -> Built:
    format_of(reading, "matrix", "adjacency-matrix")
    if matrix.ndim != 2:
        raise FormatError(f"a matrix has 2 dimensions, not {matrix.ndim}")
    entries, keep = matrix.tocoo(), reading.get("keep")
    # Entries of one cell add up, which cannot make 0 of positive ones.
    if not getattr(matrix, "has_canonical_format", True) and (keep or not (entries.data > 0).all()):
        entries = entries.tocsr().tocoo()
    is_edge = edges_among(as_numbers(entries.data), keep)
    cells = (entries.row, entries.col) if is_edge.all() else (entries.row[is_edge], entries.col[is_edge])
    rows, columns = labels or map(range, matrix.shape)
    firsts, seconds = (numbers.astype(np.uint32, copy=False).tobytes() for numbers in cells)
    return from_cells(rows, columns, firsts, seconds, reading)


def from_array(source: Any, reading: Reading) -> Built:
    values = np.asarray(source)
    if values.ndim != 2:
        raise FormatError(f"an array must have 2 dimensions, not {values.ndim}")
    if np.ma.is_masked(source):
        values = np.where(source.mask, np.nan, as_numbers(values))
    format = format_of(reading, "edges", "matrix", "adjacency-matrix") or _decide(values)
    if format != "edges":
        is_edge = edges_among(as_numbers(values), reading.get("keep"))
        if (
            not {"keep", "format"} & reading.keys()
            and is_edge.all()
            and not could_be_ends(as_numbers(values))
        ):
            refuse_measurements()
        return from_flags(range(len(values)), range(values.shape[1]), is_edge, reading)
    if values.shape[1] not in (2, 3):
        raise FormatError(
            f"edges have 2 columns, or 3 with a value, not {values.shape[1]}; perhaps transpose the array"
        )
    if keep := reading.get("keep"):
        if values.shape[1] == 2:
            raise FormatError("keep= needs a third column with values")
        values = values[edges_among(as_numbers(values[:, 2], "the third column"), keep)]
    ends = values[:, :2]
    if ends.dtype.kind not in "iu":
        return plain.from_pairs(ends.tolist(), reading)
    if reading.get("two_mode"):
        (rows, firsts), (columns, seconds) = map(_numbered, ends.T)
        return from_ends(rows, columns, firsts, seconds)
    vertices, numbers = _numbered(ends.reshape(-1))
    return from_ends(vertices, None, numbers[::2], numbers[1::2])


def _numbered(ends: NDArray[Any]) -> tuple[Labels, NDArray[np.uint32]]:
    labels, numbers = np.unique(ends, return_inverse=True)
    return tuple(labels.tolist()), numbers.astype(np.uint32)


def _decide(values: NDArray[Any]) -> str:
    height, width = values.shape
    try:
        values = as_numbers(values)
    except FormatError:
        if width != 2:
            raise FormatError(
                "this array holds more than numbers; give format='edges' if it lists edges"
            ) from None
        return "edges"
    if are_flags(values):
        return "matrix"
    if width in (2, 3) and could_be_ends(values[:, :2]):
        ask_format("this array")
    if height == 2 and could_be_ends(values):
        ask_format("this array", "its transpose with format='edges',")
    return "matrix"
