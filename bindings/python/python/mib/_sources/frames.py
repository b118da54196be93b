"""A frame of any library. The library's judges say what it means, as for a file, and here its graph is built."""

import re
from array import array
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from .. import _native
from .._errors import FormatError
from .columns import GAP, Coded, Frame, Series, is_list
from .common import Built, Reading, from_ends, is_missing
from .files import texts_of


def read(frame: Frame, reading: Reading) -> Built:
    settings, chosen = texts_of(reading), reading.get("columns")
    if chosen is not None and (places := _places(frame, chosen)) is not None:
        frame = frame.only(places)
        del settings["columns"]
    names, first = frame.names(), int(frame.has_index)
    is_matrix = reading.get("format") in ("matrix", "adjacency-matrix")
    is_open = "columns" not in settings and (is_matrix or "format" not in settings)
    if len(names) == first or is_open and (frame.is_all_flags() or is_matrix and not frame.row_count):
        return frame.matrix(None, range(first, len(names)), frame.row_count, reading)
    if not frame.row_count:
        return from_ends((), () if reading.get("two_mode") or len(names) < 2 else None, b"", b"")

    shown = frame.shown(_native.shown_rows(frame.row_count, len(names)))
    cells = [text for name, values in zip(names, shown) for text in _texts(name, values)]
    flags = [frame.has_index, frame.is_pivoted, chosen is not None and "columns" not in settings]
    judged = _native.judge(cells, (frame.row_count, len(names)), flags, settings, partial(_count, frame))
    plan, columns = judged["facts"], judged["columns"]["columns"][1]
    if plan["format"] in ("matrix", "adjacency-matrix"):
        built = frame.matrix(plan.get("names"), columns, plan["rows"], reading)
    elif plan["format"] == "edges":
        built = _from_edges(frame, [plan["names"], *columns], plan)
    else:
        built = _from_lists(frame, columns, plan)
    used = {plan.get("names"), plan.get("value"), *columns}
    ignored = [str(names[at]) for at in range(first, len(names)) if at not in used]
    return replace(built, notes=(f"ignored {', '.join(ignored)}",) * bool(ignored))


def _places(frame: Frame, chosen: str | Sequence[Hashable]) -> list[int] | None:
    """The columns of some names. None for numbers and ranges such as "1,3-7", which are for the judges."""
    names = list(enumerate(frame.names()))[frame.has_index :]
    places = []
    for name in chosen.split(",") if isinstance(chosen, str) else chosen:
        found = [at for at, own in names if own == name] or [at for at, own in names if str(own) == name]
        if not found and isinstance(chosen, str) and re.fullmatch(r"[\d,-]+", chosen):
            return None
        if not found:
            raise KeyError(
                f"there is no column {name!r} among {', '.join(repr(own) for _, own in names[:200])}"
            )
        places += found
    return places


def _text(value: Any) -> str:
    """A cell as its file would have it."""
    if is_list(value):
        return "".join(_text(item) + _native.MARK for item in value) or _native.MARK
    if is_missing(value):
        return ""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _texts(name: Hashable, values: list[Any]) -> Iterable[str]:
    is_plain = set(map(type, values)) <= {str, int, bool}
    return ["" if name is None else str(name), *map(str if is_plain else _text, values)]


def _count(frame: Frame, fact: str, a: int, b: int) -> int:
    first = frame.columns[a]
    if fact in ("zeros", "gaps"):
        return first.mask("==0").count(1) if fact == "zeros" else first.mask("present").count(0)
    if is_list(first.values(0, 1)[0]) or is_list(frame.columns[b].values(0, 1)[0]):
        return frame.row_count if fact == "distinct" else 0
    if fact == "distinct":
        return first.distinct()
    return len(set(first.coded.labels).intersection(frame.columns[b].coded.labels))


def _merged(coded: Coded) -> Coded:
    """With one label for texts that only look alike."""
    firsts = dict(_native.look_alikes(coded.labels))
    if not firsts:
        return coded
    kept = {at: new for new, at in enumerate(at for at in range(len(coded.labels)) if at not in firsts)}
    codes = coded.mapped([kept[firsts.get(at, at)] for at in range(len(coded.labels))])
    return Coded(codes, [coded.labels[at] for at in kept])


def _graph(firsts: Coded, seconds: Coded, two_mode: bool) -> Built:
    if two_mode:
        firsts, seconds = _merged(firsts), _merged(seconds)
        rows = firsts.labels if isinstance(firsts.labels, range) else tuple(firsts.labels)
        return from_ends(rows, tuple(seconds.labels), firsts.codes, seconds.codes)
    numbers: dict[Hashable, int] = {}
    own = [_native.taken(_native.numbered([end.labels], numbers)[1], end.codes) for end in (firsts, seconds)]
    vertices = tuple(numbers)
    if _native.look_alikes(vertices):
        (own[0], labels), (own[1], _) = (_merged(Coded(codes, vertices)) for codes in own)
        vertices = tuple(labels)
    return from_ends(vertices, None, *own)


def _selected(coded: Coded, places: bytes) -> Coded:
    codes, kept = _native.renumbered(_native.taken(coded.codes, places), len(coded.labels))
    return Coded(codes, [coded.labels[code] for code in array("I", kept)])


def _from_edges(frame: Frame, columns: Sequence[int], plan: dict[str, Any]) -> Built:
    if max(columns) >= len(frame.columns):
        raise FormatError(
            "edges need two columns; for a column of lists or of single items, give format='baskets'"
        )
    ends, keep = [frame.columns[at].coded for at in columns], plan.get("keep", "all")
    mask = frame.columns[plan["value"]].mask(keep) if "value" in plan and keep != "all" else None
    mask = _native.present(ends[1].codes, _native.present(ends[0].codes, mask))
    if (row := mask.find(0)) >= 0:
        if keep == "all":
            raise FormatError(
                f"row {frame.row_labels()[row]} lacks an end of its edge; give keep='present' to skip such rows"
            )
        ends = [_selected(end, _native.places(mask)) for end in ends]
    return _graph(ends[0], ends[1], plan["two_mode"])


def _lists_of(frame: Frame, column: Series, plan: dict[str, Any]) -> list[Any]:
    """The items in each row of a column."""
    if plan.get("split") == _native.MARK:
        return [
            cell if is_list(cell) or isinstance(cell, tuple) else [cell]
            for cell in column.values(0, frame.row_count)
        ]
    labels = column.coded.labels
    if plan["format"] == "categories":
        lists: list[Any] = [[f"{column.name}={_text(label)}"] for label in labels]
    else:
        lists = [
            _native.items_of(one, plan["split"]) if "split" in plan and isinstance(one, str) else [one]
            for one in labels
        ]
    return [() if code == GAP else lists[code] for code in array("I", column.coded.codes)]


def _from_lists(frame: Frame, columns: Sequence[int], plan: dict[str, Any]) -> Built:
    items: dict[Hashable, int] = {}
    parts = [_native.numbered(_lists_of(frame, frame.columns[at], plan), items) for at in columns]
    places, codes = (b"".join(side) for side in zip(*parts))
    seconds = Coded(codes, tuple(items))
    # Padding is no item.
    if any(is_gap := [is_missing(item) or item == "" for item in items]):
        kept = _native.places(_native.present(seconds.mapped([GAP if gap else 0 for gap in is_gap]), None))
        places, seconds = _native.taken(places, kept), _selected(seconds, kept)
    if "names" not in plan:
        return _graph(Coded(places, frame.row_labels()), seconds, True)
    names = frame.columns[plan["names"]].coded
    if (row := _native.present(names.codes, None).find(0)) >= 0:
        raise FormatError(f"row {frame.row_labels()[row]} lacks the name of its list")
    return _graph(Coded(_native.taken(names.codes, places), names.labels), seconds, plan["two_mode"])
