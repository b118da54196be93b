"""How a call fails, and how it says that its result is partial."""

import inspect
import warnings
from typing import Any, Literal, TypeAlias, TypeVar

Outcome: TypeAlias = Literal["complete", "limit reached", "timed out", "cancelled"]
T = TypeVar("T")


class FormatError(ValueError):
    """The input is malformed, or could be read in two ways. The message says which argument settles it."""


class SettingError(TypeError, ValueError):
    """A question was given a setting that it does not take."""


class PartialError(Exception):
    """A run was cut short. `partial` holds what it had found, if that was not given out already."""

    partial: Any = None


class TimedOut(PartialError, TimeoutError):
    """The `timeout` ran out."""


class Cancelled(PartialError):
    """The `cancel` event was set."""


class PartialWarning(UserWarning):
    """A result is only the best so far, or an estimate is unreliable."""


def is_cut_short(outcome: Outcome | None) -> bool:
    return outcome in ("timed out", "cancelled")


def whole(outcome: Outcome | None, value: T, caveat: str | None = None) -> T:
    """Gives the value, or raises if its run was cut short."""
    if not is_cut_short(outcome):
        return value
    error = (TimedOut if outcome == "timed out" else Cancelled)(
        caveat or f"{outcome}, so the result is partial"
    )
    error.partial = value
    raise error


def warn(message: str, category: type[Warning] = PartialWarning) -> None:
    """Warns at the line that called into the package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("mib._"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
