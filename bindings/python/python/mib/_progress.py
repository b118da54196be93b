"""Signs of life during a search: a bar or the caller's function, and a look at the event that cancels it."""

import sys
import time
from collections.abc import Callable
from typing import Any

REPORT_EVERY = 0.1
BAR_WIDTH = 24


class Bar:
    """An element that is replaced in a notebook, and elsewhere a line on standard error."""

    def __init__(self) -> None:
        self.started, self.width = time.monotonic(), 0
        self.element: Any = None
        ipython = sys.modules.get("IPython")
        self.display = ipython.display if ipython and hasattr(ipython.get_ipython(), "kernel") else None

    def __call__(self, fraction: float, bicliques: int) -> None:
        text = f"{fraction:4.0%}  {bicliques:,} bicliques  {time.monotonic() - self.started:.1f} s"
        if self.display:
            data = {"text/html": f'<progress value="{fraction}"></progress> {text}', "text/plain": text}
            if self.element:
                self.element.update(data, raw=True)
            else:
                self.element = self.display.display(data, raw=True, display_id=True)
        elif sys.stderr:
            line = f"[{'#' * int(fraction * BAR_WIDTH):{BAR_WIDTH}}] {text}"
            self.width = max(self.width, len(line))
            print(f"\r{line:{self.width}}", end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self.width:
            print(file=sys.stderr)


class Observer:
    """What the library calls, often, while it runs. It answers whether to go on."""

    def __init__(
        self, progress: bool | Callable[[float, int], object] | None, is_cancelled: Callable[[], bool] | None
    ) -> None:
        self.report = progress if callable(progress) else Bar() if progress else None
        self.is_cancelled = is_cancelled
        self.due = time.monotonic() + REPORT_EVERY
        self.latest = (0.0, 0)

    def __call__(self, fraction: float, bicliques: int) -> bool:
        self.latest = fraction, bicliques
        if self.report and time.monotonic() >= self.due:
            self.due = time.monotonic() + REPORT_EVERY
            self.report(*self.latest)
        return not (self.is_cancelled and self.is_cancelled())

    def close(self) -> None:
        report, self.report = self.report, None
        if report:
            report(*self.latest)
        if isinstance(report, Bar):
            report.close()
