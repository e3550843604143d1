"""Starts the frost command, listens to it, and ends it."""

import collections
import contextlib
import json
import os
import signal
import subprocess
import tempfile
import threading
from pathlib import Path
from typing import Iterator, Sequence

from ._errors import FrostError
from ._progress import Progress

# The exit codes of a run that has an outcome.
_OUTCOMES = (0, 3, 4, 5)
# Time for a local cluster to end its agents and remove its files.
_GRACE_SECONDS = 5
_POLL_SECONDS = 0.2
_KEPT_LINES = 200


def launcher() -> list[str]:
    """The start of a command line: the installed package's own Frost, or that of the clone that holds this file."""
    here = Path(__file__).resolve().parent
    for script in here / "home" / "bin" / "frost", here.parent.parent / "frost":
        if script.is_file():
            return ["/bin/sh", str(script)]
    raise FrostError(f"The package in {here} lacks its jar. Install it again with pip.")


def environment() -> dict[str, str]:
    """The launcher needs the system's own tools, whatever the PATH."""
    return {**os.environ, "PATH": os.pathsep.join([*os.get_exec_path(), os.defpath])}


@contextlib.contextmanager
def _if_python_dies(script: str, argument: object) -> Iterator[None]:
    """A shell runs the script when its input ends, as it does if this process is killed or a notebook restarted."""
    with subprocess.Popen(["/bin/sh", "-c", f"read -r _; {script}", "frost", str(argument)], stdin=subprocess.PIPE,
                          stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=environment(),
                          start_new_session=True) as shell:
        try:
            yield
        finally:
            shell.kill()


@contextlib.contextmanager
def scratch() -> Iterator[Path]:
    """A folder that only this user can read, and that is removed afterwards."""
    with tempfile.TemporaryDirectory(prefix="frost-") as folder:
        # The second try is for what a command wrote as it ended.
        with _if_python_dies(f'rm -rf "$1"; sleep {_GRACE_SECONDS}; rm -rf "$1"', folder):
            yield Path(folder)


class Command:
    """A running frost command. Leaving its with block ends it and all that it started, also after Ctrl-C."""

    def __init__(self, words: Sequence[str], progress: bool = True, pass_fds: Sequence[int] = ()) -> None:
        self.warnings: list[str] = []
        self._errors: list[str] = []
        self._said: collections.deque[str] = collections.deque(maxlen=_KEPT_LINES)
        self._latest = ""
        self._progress = Progress(progress)
        self._output = tempfile.TemporaryFile()
        # In a session of its own, one signal reaches all of its processes.
        self.process = subprocess.Popen(
            [*launcher(), *words], stdin=subprocess.DEVNULL, stdout=self._output, stderr=subprocess.PIPE,
            env={**environment(), "FROST_PYTHON": "1"}, pass_fds=pass_fds, start_new_session=True)
        self._watch = contextlib.ExitStack()
        self._watch.enter_context(_if_python_dies('kill -s TERM -- "-$1"', self.process.pid))
        self._listener = threading.Thread(target=self._listen, daemon=True)
        self._listener.start()

    def __enter__(self) -> "Command":
        return self

    def __exit__(self, *problem: object) -> None:
        try:
            if self.process.poll() is None:
                self._signal(signal.SIGTERM)
                with contextlib.suppress(subprocess.TimeoutExpired):
                    self.process.wait(_GRACE_SECONDS)
        finally:
            self._signal(signal.SIGKILL)
            self.process.wait()
            self._watch.close()
            self._output.close()
            self._progress.clear()

    def show_progress(self) -> None:
        """For a caller that is busy with the command, and so not yet in finish()."""
        self._progress.show(self._latest)

    def finish(self) -> str:
        """Waits for the end, and returns the standard output. Raises FrostError unless there is an outcome."""
        while self._listener.is_alive() and self.process.poll() is None:
            self.show_progress()
            self._listener.join(_POLL_SECONDS)
        code = self.process.wait()
        self._listener.join(_GRACE_SECONDS)
        self._progress.clear()
        if code not in _OUTCOMES:
            raise FrostError("\n".join(self._errors or [f"Frost ended with the exit code {code}.", *self._said]))
        self._output.seek(0)
        return self._output.read().decode(errors="replace")

    def _signal(self, number: int) -> None:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, number)

    def _listen(self) -> None:
        assert self.process.stderr
        with self.process.stderr as lines:
            for line in lines:
                self._hear(line.decode(errors="replace").rstrip())

    def _hear(self, line: str) -> None:
        try:
            event = json.loads(line)
            level, text = event["level"], event["formattedMessage"]
        except (ValueError, KeyError, TypeError):
            prefix, _, text = line.partition(": ")
            level = {"frost": "ERROR", "warning": "WARN"}.get(prefix.lower())
            if level is None:
                level, text = "ERROR" if self._errors else "INFO", line
        if level == "ERROR":
            self._errors = [*self._errors, text][:_KEPT_LINES]
        elif level == "WARN":
            self.warnings = [*self.warnings, text][:_KEPT_LINES]
        # A command to replay would name files that are gone with the call.
        elif not text.startswith("Replay: "):
            self._said.append(text)
            self._latest = text
