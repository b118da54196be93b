"""Frames of pandas. A frame lists edges, one a row, or is a matrix. Where it could be either, the caller must say."""

import re
from collections.abc import Hashable
from typing import Any, cast

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .._errors import FormatError
from .arrays import are_flags, as_numbers, cells_of, could_be_ends, edges_among, from_cells, from_sparse
from .common import Built, Labels, Reading, ask_format, format_of, from_ends
from .plain import Numbering

END_NAMES = (("source", "target"), ("from", "to"), ("src", "dst"))
# Names that say which end of an edge a column holds, rather than what kind of thing.
ROLE = re.compile(
    r"from|^to|to$|source|target|src|dst|parent|child|head|tail|start|end$|(\d|^[abuvij]|_[ab])$"
)


def from_frame(frame: pd.DataFrame, reading: Reading) -> Built:
    format, chosen = format_of(reading, "edges", "matrix", "adjacency-matrix"), reading.get("columns")
    if chosen is not None:
        names = chosen.split(",") if isinstance(chosen, str) else list(chosen)
        for name in names:
            if name not in frame.columns:
                raise KeyError(f"there is no column {name!r} among {_some(frame)}")
        frame = frame[names]
    ends = _named_ends(frame)
    format = format or ("edges" if ends else _decide(frame, chosen is not None, reading.get("keep")))
    if format != "edges":
        return _from_matrix(frame, reading)
    if ends and chosen is None:
        others = [name for name in frame.columns if name not in ends]
        frame = frame[ends + others if len(others) == 1 else ends]
    return _from_edges(frame, reading)


def _some(frame: pd.DataFrame) -> str:
    return ", ".join(map(repr, frame.columns[:8])) + (", ..." if frame.shape[1] > 8 else "")


def _named_ends(frame: pd.DataFrame) -> list[Hashable]:
    names = {str(name).lower(): name for name in frame.columns}
    ends: list[Hashable] = next(([names[a], names[b]] for a, b in END_NAMES if a in names and b in names), [])
    # A table of words may have the columns "from" and "to".
    return [] if ends and all(_holds_flags(frame[end]) for end in ends) else ends


def _values(column: "pd.Series[Any]") -> NDArray[Any]:
    """A column as numbers, with NaN where one is missing."""
    if isinstance(column.dtype, np.dtype) and column.dtype.kind in "biuf":
        return column.to_numpy()
    if pd.api.types.is_numeric_dtype(column.dtype):
        return column.to_numpy(float, na_value=np.nan)
    cells = np.where(column.isna(), np.nan, column.to_numpy(object))
    return as_numbers(cells, f"the column {column.name!r}")


def _holds_numbers(column: "pd.Series[Any]") -> bool:
    try:
        return pd.api.types.is_numeric_dtype(column.dtype) or _values(column) is not None
    except FormatError:
        return False


def _holds_flags(column: "pd.Series[Any]") -> bool:
    return _holds_numbers(column) and are_flags(_values(column))


def _all_flags(frame: pd.DataFrame) -> bool:
    are_bools = all(map(pd.api.types.is_bool_dtype, set(frame.dtypes)))
    return are_bools or all(_holds_flags(column) for _, column in frame.items())


def _has_named_rows(frame: pd.DataFrame) -> bool:
    return frame.index.name is not None or not pd.api.types.is_integer_dtype(frame.index.dtype)


def _is_pivoted(frame: pd.DataFrame) -> bool:
    """Whether its labels show a matrix: both axes have a name, or texts name the rows of many columns."""
    is_text = pd.api.types.is_string_dtype(frame.index) and not any(map(_is_id, frame.columns[:2]))
    return frame.columns.name is not None or is_text and frame.shape[1] > 3


def _starts_with_names(frame: pd.DataFrame) -> bool:
    """Whether the first column names the rows of a matrix: as text, or as numbers beside flags."""
    if frame.shape[1] < 2 or _holds_flags(first := frame.iloc[:, 0]) or _has_named_rows(frame):
        return False
    return (
        not _holds_numbers(first) or first.is_unique and frame.shape[1] > 2 and _all_flags(frame.iloc[:, 1:])
    )


def _decide(frame: pd.DataFrame, is_chosen: bool, keep: str | None) -> str:
    width = frame.shape[1]
    if width < 2 or len(frame) > 0 and _all_flags(frame):
        return "matrix"
    first, second = frame.iloc[:, 0], frame.iloc[:, 1]
    if is_chosen and width <= 3 and not _holds_flags(second) or len(frame) == 0:
        return "edges"
    if keep == "present" and (width > 3 or _has_named_rows(frame)):
        return "matrix"
    are_numbers = [_holds_numbers(column) for _, column in frame.items()]
    if all(are_numbers) and (
        _is_pivoted(frame) or not all(could_be_ends(_values(end)) for end in (first, second))
    ):
        return "matrix"
    if width == 2 and not are_numbers[1] and keep is None:
        return "edges"
    if (
        width == 2
        and not _has_named_rows(frame)
        and (all(map(_is_id, frame.columns)) or not are_numbers[0] and not first.is_unique)
    ):
        return "edges"
    if width > 2 and not are_numbers[0] and first.is_unique and _all_flags(frame.iloc[:, 1:]):
        return "matrix"
    edges = (
        "format='edges'"
        if width == 2
        else f"the two ends of edges, as in columns={list(frame.columns[:2])!r},"
    )
    ask_format(f"a frame with the columns {_some(frame)}", edges)


def _is_id(name: Hashable) -> bool:
    return bool(re.search(r"(_id|Id|ID|^id)$|^(node|vertex)_?\w$", str(name)))


def _labels(index: "pd.Index[Any]") -> Labels:
    return range(len(index)) if index.equals(pd.RangeIndex(len(index))) else tuple(index.tolist())


def _from_matrix(frame: pd.DataFrame, reading: Reading) -> Built:
    keep, rows = reading.get("keep"), _labels(frame.index)
    # Any kind of value can be present, so with that rule a first column of text is data too.
    if keep != "present" and _starts_with_names(frame):
        rows, frame = tuple(frame.iloc[:, 0].tolist()), frame.iloc[:, 1:]
    columns, kinds = _labels(frame.columns), set(frame.dtypes)
    if keep == "present":
        is_edge = frame.notna().to_numpy(bool)
    elif (
        keep is None
        and kinds
        and all(isinstance(kind, pd.SparseDtype) and not _is_filled(kind) for kind in kinds)
    ):
        return from_sparse(cast(Any, frame).sparse.to_coo(), reading, (rows, columns))
    elif len(kinds) == 1 and all(isinstance(kind, np.dtype) and kind.kind in "biuf" for kind in kinds):
        is_edge = edges_among(frame.to_numpy(), keep, "the frame")
    else:
        is_edge = np.zeros(frame.shape, bool, order="F")
        for at, (name, column) in enumerate(frame.items()):
            is_edge[:, at] = edges_among(_values(column), keep, f"the column {name!r}")
    return from_cells(rows, columns, cells_of(is_edge), reading)


def _is_filled(kind: pd.SparseDtype) -> bool:
    return bool(pd.isna(kind.fill_value) or kind.fill_value)


def _from_edges(frame: pd.DataFrame, reading: Reading) -> Built:
    keep, two_mode, names = reading.get("keep"), reading.get("two_mode"), list(frame.columns[:2])
    if len(names) < 2:
        raise FormatError(f"edges need two columns, not {len(names)}")
    if keep not in (None, "present", "all") and frame.shape[1] != 3:
        raise FormatError(
            f"keep= needs to know the values; name their column third, as in columns={[*names, 'weight']!r}"
        )
    values = (
        _values(frame.iloc[:, 2]) if frame.shape[1] == 3 and _holds_numbers(frame.iloc[:, 2]) else np.ones(0)
    )
    if keep is None and ((values == 0) | np.isnan(values)).any():
        raise FormatError(
            f"the column {frame.columns[2]!r} holds 0 or NaN; give keep='nonzero' if those rows are no edges, or else keep='all'"
        )
    if keep == "present":
        frame = frame[frame.iloc[:, :3].notna().all(axis=1)]
    elif keep not in (None, "all"):
        frame = frame[
            edges_among(_values(frame.iloc[:, 2]), keep) & frame.iloc[:, :2].notna().all(axis=1).to_numpy()
        ]
    (firsts, rows), (seconds, columns) = (frame.iloc[:, at].factorize() for at in (0, 1))
    if len(lacking := np.flatnonzero((firsts < 0) | (seconds < 0))):
        raise FormatError(
            f"row {frame.index[lacking[0]]} lacks an end of its edge; give keep='present' to skip such rows"
        )
    if two_mode:
        return from_ends(
            tuple(rows.tolist()), tuple(columns.tolist()), firsts.astype(np.uint32), seconds.astype(np.uint32)
        )
    vertices = Numbering()
    numbers = [np.array(vertices.numbers(labels.tolist()), np.uint32) for labels in (rows, columns)]
    could_clash = len(vertices) < len(rows) + len(columns) and not any(
        ROLE.search(str(name).lower()) for name in names
    )
    if two_mode is None and could_clash and (all(map(_is_id, names)) or _holds_numbers(frame.iloc[:, 0])):
        raise FormatError(
            f"{names[0]!r} and {names[1]!r} share values; give two_mode=True if those are different things, or else two_mode=False"
        )
    return from_ends(tuple(vertices), None, numbers[0][firsts], numbers[1][seconds])
