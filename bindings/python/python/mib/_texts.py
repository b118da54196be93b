"""From the value of a setting to the text that the library takes. Only its kind matters here, and the library has
the range."""

import math
import operator
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

from . import _native

SEARCH_KINDS, READER_KINDS = _native.kinds()


def whole_number(name: str, value: Any, most: int = 2**64 - 1) -> int:
    """A number from 0 on. Nothing tells one above `most` from `most`."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be an int, not {value!r}")
    if (number := operator.index(value)) < 0:
        raise ValueError(f"{name} must not be negative, and is {number}")
    return min(number, most)


def _bound(name: str, value: Any) -> str:
    if isinstance(value, Integral):
        return str(whole_number(name, value))
    if not isinstance(value, Real):
        raise TypeError(f"{name} must be an int or a float, not {value!r}")
    if value == math.inf and name.startswith("max"):
        return "100%"
    if not 0 <= float(value) <= 1:
        raise ValueError(f"{name} must be an int, or a share from 0.0 to 1.0, not {value}")
    # As it prints, since a float32 of 0.05 is a little more than that.
    return f"{100 * Decimal(str(value if hasattr(value, 'dtype') else float(value)))}%"


def text_of(name: str, kind: str, value: Any) -> str:
    if kind == "flag":
        return "true" if value else "false"
    if kind in ("whole", "bytes"):
        return str(whole_number(name, value))
    if kind == "bound":
        return _bound(name, value)
    if kind == "seconds" and not isinstance(value, Real):
        raise ValueError(f"{name} must be a number of seconds, not {value!r}")
    if kind == "shard":
        if not isinstance(value, (tuple, list)) or len(value) != 2:
            raise ValueError(f"{name} must be (index, count), not {value!r}")
        return "/".join(str(whole_number(name, number)) for number in value)
    if isinstance(value, (list, tuple, range)):
        return ("\n" if kind == "labels" else ",").join(map(str, value))
    return str(float(value) if kind == "seconds" else value)
