"""Reads the folder of any run."""

from typing import Any, Callable

from ._fit import Fit
from ._optimize import Comparison, Minimum
from ._results import Result, StrPath, read_files
from ._study import TABLES, study_table

Files = dict[str, bytes]

# The first of these files that a folder holds says what kind of run it was.
KINDS: list[tuple[str, Callable[[Files], Any]]] = [
    *((name + ".csv", lambda files: study_table(Result(files))) for name in TABLES),
    ("methods.csv", Comparison),
]


def load(folder: StrPath) -> Any:
    """What the call that makes such a run returns, also if the command made it. It issues no warnings."""
    files = read_files(folder)
    return next((kind for mark, kind in KINDS if mark in files), _fit_or_minimum)(files)


def _fit_or_minimum(files: Files) -> Result:
    fit = Fit(files)
    return Minimum(files) if "model.json" in files and fit.model.get("model") == "custom" else fit
