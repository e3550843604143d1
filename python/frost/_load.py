"""Reads the folder of any run."""

from pathlib import Path
from typing import Any

from ._fit import Fit
from ._optimize import Comparison, Minimum
from ._results import Result, StrPath, read_files
from ._study import TABLES, study_table


def load(folder: StrPath) -> Any:
    """What the call that makes such a run returns, also if the command made it. It issues no warnings."""
    files = read_files(folder)
    # A comparison and a job leave each other's files alone, so the later one counts.
    written = {name: (Path(folder) / name).stat().st_mtime_ns for name in ("methods.csv", "summary.json") if name in files}
    if written.get("methods.csv", -1) > written.get("summary.json", -1):
        return Comparison(files)
    if any(name + ".csv" in files for name in TABLES):
        return study_table(Result(files))
    fit = Fit(files)
    return Minimum(files) if "model.json" in files and fit.model.get("model") == "custom" else fit
