"""Files, which the library reads."""

import os
from collections.abc import Iterable
from typing import Any

from .. import _native
from .._errors import warn
from .._texts import READER_KINDS, text_of
from .common import Built, Column, Reading, Row


def texts_of(reading: Reading) -> dict[str, str]:
    """The settings as a reader takes them."""
    given: dict[str, Any] = dict(reading)
    if "two_mode" in given and not given["two_mode"]:
        given["one_mode"] = True
    if (labels := given.get("exclude")) is not None:
        labels = labels if isinstance(labels, Iterable) and not isinstance(labels, str) else [labels]
        given["exclude"] = [
            f"{type(one).__name__.lower()}:{one.label}" if isinstance(one, (Row, Column)) else one
            for one in labels
        ]
    return {name: text_of(name, READER_KINDS[name], value) for name, value in given.items()}


def read(source: Any, reading: Reading) -> Built:
    settings = texts_of(reading)
    path, content = source, None
    if not isinstance(source, (str, os.PathLike)):
        path, content = str(getattr(source, "name", "the input")), source.read()
        if isinstance(content, str):
            content, settings["encoding"] = content.encode(), "utf-8"
    native, summary, (notes, warnings) = _native.read(os.path.expanduser(path), content, settings)
    if native.direction_ignored:
        warn("the edges have a direction, which is ignored", UserWarning)
    labels, rows = native.labels(), native.row_count
    sides = (labels, labels) if rows is None else (labels[:rows], labels[rows:])
    return Built(native, *sides, summary, (*notes, *warnings))
