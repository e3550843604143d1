"""Reads the folder of any run."""

from typing import Any

from ._fit import Fit
from ._optimize import Comparison, Minimum
from ._results import Result, StrPath, read_files
from ._study import TABLES, study_table


def load(folder: StrPath) -> Any:
    """What the call that makes such a run returns, also if the command made it. It issues no warnings."""
    files = read_files(folder)
    if any(name + ".csv" in files for name in TABLES):
        return study_table(Result(files))
    if "methods.csv" in files:
        return Comparison(files)
    fit = Fit(files)
    return Minimum(files) if "model.json" in files and fit.model.get("model") == "custom" else fit
