"""Files, which the library reads."""

import os
import re
from typing import Any

from .. import _native
from .._errors import FormatError, warn
from .common import Built, Reading

SWITCHES = {
    "two-mode": "two_mode=True",
    "one-mode": "two_mode=False",
    "header": "header=True",
    "no-header": "header=False",
}
VALUED = "format|columns|keep|delimiter|encoding|sheet|comment"


def read(source: Any, reading: Reading) -> Built:
    settings: dict[str, object] = dict.fromkeys(Reading.__annotations__)
    for name, value in reading.items():
        text = ",".join(map(str, value)) if isinstance(value, (list, tuple, range)) else str(value)
        settings[name] = bool(value) if name in ("two_mode", "header") else text
    path, content = source, None
    if not isinstance(source, (str, os.PathLike)):
        path, content = str(getattr(source, "name", "the input")), source.read()
        if isinstance(content, str):
            content, settings["encoding"] = content.encode(), "utf-8"
    try:
        native, summary, notes = _native.read(os.path.expanduser(path), content, settings)
    except FormatError as error:
        raise FormatError(with_arguments(str(error))) from None
    if native.direction_ignored:
        warn("the edges have a direction, which is ignored", UserWarning)
    labels, rows = native.labels(), native.row_count
    sides = (labels, labels) if rows is None else (labels[:rows], labels[rows:])
    return Built(native, *sides, summary, tuple(notes))


def with_arguments(message: str) -> str:
    """The library's advice names the flags of the command line. It puts each choice on a line of its own."""

    def choice(line: re.Match[str]) -> str:
        text = re.sub(r"(?<=\S) --", ", --", line[0])
        return re.sub(
            rf"--({VALUED}) ('[^']*'|\S*[^,\s])", lambda flag: f"{flag[1]}={flag[2].strip(chr(39))!r}", text
        )

    message = re.sub(r"^  --.*", choice, message, flags=re.MULTILINE)
    message = re.sub(rf"--({'|'.join(SWITCHES)})\b", lambda flag: SWITCHES[flag[1]], message)
    return re.sub(rf"--({VALUED})\b", r"`\1`", message)
