"""Files, which the library reads."""

import itertools
import os
from collections.abc import Iterable, Iterator
from typing import Any

from .. import _native
from .._errors import warn
from .._texts import READER_KINDS, text_of
from .common import Built, Column, Reading, Row

CHUNK = 1 << 20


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


def chunks_of(file: Any, settings: dict[str, str]) -> Iterator[bytes]:
    """The bytes of an open file. One that gives text has chosen its encoding."""
    rest: Iterator[Any]
    try:
        first, rest = file.read(CHUNK), iter(lambda: file.read(CHUNK) or None, None)
    except TypeError:  # Its `read` takes no size.
        first, rest = file.read(), iter(())
    if isinstance(first, str):
        settings["encoding"] = "utf-8"
    parts: Iterable[Any] = itertools.chain([first], rest) if first else ()
    return (part.encode() if isinstance(part, str) else bytes(part) for part in parts)


def read(source: Any, reading: Reading) -> Built:
    settings = texts_of(reading)
    path, chunks = source, None
    if not isinstance(source, (str, os.PathLike)):
        path, chunks = str(getattr(source, "name", "the input")), chunks_of(source, settings)
    native, summary, (notes, warnings) = _native.read(os.path.expanduser(path), chunks, settings)
    if native.direction_ignored:
        warn("the edges have a direction, which is ignored", UserWarning)
    labels, rows = native.labels(), native.row_count
    sides = (labels, labels) if rows is None else (labels[:rows], labels[rows:])
    return Built(native, *sides, summary, (*notes, *warnings))
