"""A line of progress, for work that takes long."""

import sys
import time

# Shorter work ends before anybody wonders.
_QUIET_SECONDS = 2.0


class Progress:
    """Rewrites one line in a terminal or a notebook, and writes a line for each report elsewhere."""

    def __init__(self, wanted: bool) -> None:
        self._due = time.monotonic() + _QUIET_SECONDS if wanted else float("inf")
        self._in_place = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._shown = ""

    def show(self, line: str) -> None:
        if line != self._shown and time.monotonic() >= self._due:
            text = "\r" + line.ljust(len(self._shown)) if self._in_place else line + "\n"
            print(text, end="", file=sys.stderr, flush=True)
            self._shown = line

    def clear(self) -> None:
        if self._shown and self._in_place:
            print("\r" + " " * len(self._shown), end="\r", file=sys.stderr, flush=True)
        self._shown = ""
