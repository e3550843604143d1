"""The results of any run, held in memory."""

import html
import json
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any, Union

from . import _tables
from ._errors import FrostError, warn

if TYPE_CHECKING:
    import pandas

StrPath = Union[str, "os.PathLike[str]"]

# Columns of names, which stay text even if all are digits.
_NAMES = {"agent", "term", "class", "reference_class", "column", "level", "group", "method", "curve", "note"}
# frost.load would take one of these for a finding of the run that is saved beside it.
_FINDINGS = {"model.json", "coefficients.csv", "describe.csv", "survival.csv", "calibration.csv"}
_SUCCESSES = {"converged", "followed"}


def read_files(folder: StrPath) -> dict[str, bytes]:
    """The files that Frost may have written to a folder."""
    try:
        return {file.name: file.read_bytes() for file in sorted(Path(folder).iterdir())
                if file.suffix in (".json", ".csv", ".html", ".svg", ".txt") and file.is_file()}
    except OSError as problem:
        raise FrostError(f"Cannot read the results in {folder}: {problem.strerror}. Name the folder of a run.") from None


class Folder:
    """The files that a command wrote."""

    def __init__(self, files: dict[str, bytes]) -> None:
        self.files = files

    def table(self, name: str) -> "pandas.DataFrame":
        """One of the CSV files, such as "coefficients"."""
        return _tables.frame(self.columns(name))

    def columns(self, name: str) -> _tables.Columns:
        """The same as numpy arrays by name, which needs no pandas."""
        try:
            return _tables.columns(self._file(name + ".csv"), _NAMES)
        except (ValueError, IndexError):
            raise FrostError(f"{name}.csv is damaged. Run the job again.") from None

    def save(self, folder: StrPath) -> None:
        """Writes the files as the command does, for frost.load or the command's --model."""
        for name in _FINDINGS - self.files.keys():
            if (Path(folder) / name).exists():
                raise FrostError(f"{folder} holds the {name} of another run. Give another folder, or remove that file.")
        Path(folder).mkdir(parents=True, exist_ok=True)
        for name, content in self.files.items():
            (Path(folder) / name).write_bytes(content)

    def _file(self, name: str) -> bytes:
        if name not in self.files:
            raise FrostError(f"This run has no {name}, only {', '.join(self.files) or 'an empty folder'}.")
        return self.files[name]


class Result(Folder):
    """A run's outcome and files. details is its summary.json."""

    def __init__(self, files: dict[str, bytes]) -> None:
        super().__init__(files)
        self.details = self._json("summary.json")
        self.outcome: str = self.details.get("outcome", "")
        self.message: str = self.details.get("message", "")
        self.rounds: int = self.details.get("rounds", 0)
        self.warnings: list[str] = self.details.get("warnings", [])

    @property
    def converged(self) -> bool:
        return self.outcome == "converged"

    @property
    def model(self) -> dict[str, Any]:
        """The run's model.json."""
        if "model.json" not in self.files:
            raise FrostError(f"This run left no estimate. It ended as {self.outcome}: {self.message}")
        return self._json("model.json")

    @property
    def trace(self) -> "pandas.DataFrame":
        """The progress of the run, a row for each iteration or tick."""
        return self.table("trace")

    def warn(self) -> None:
        """Issues the run's warnings, and one more if it fell short."""
        for warning in self.warnings:
            warn(warning)
        if self.outcome not in _SUCCESSES:
            warn(f"{self.outcome}: {self.message}")

    def __repr__(self) -> str:
        return f"{self.outcome}: {self.message}"

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>"

    def _json(self, name: str) -> dict[str, Any]:
        try:
            content = json.loads(self._file(name))
        except (ValueError, RecursionError):
            content = None
        if not isinstance(content, dict):
            raise FrostError(f"{name} is damaged. Run the job again.")
        return content
