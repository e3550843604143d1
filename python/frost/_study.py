"""The steps of a study, which fit nothing."""

import re
from typing import TYPE_CHECKING, Any, Iterable, Mapping, Optional, Union

import numpy as np

from ._job import Sites, run_job
from ._results import Result, StrPath
from ._tables import Columns, need_pandas

if TYPE_CHECKING:
    import pandas

TABLES = ("describe", "survival", "calibration")


def describe(columns: Union[str, Iterable[str]], sites: Sites, **options: Any) -> "pandas.DataFrame":
    """Counts and summarises columns over all sites, or all columns for ".".

    by= names a column of groups. With two groups, std_difference is the standardised difference between them.
    """
    return _step(sites, {"describe": columns, **options})


def survival(formula: str, sites: Sites, **options: Any) -> "pandas.DataFrame":
    """Kaplan and Meier's curves, as for "Surv(time, status) ~ arm", on a grid=, with their 95% limits.

    attrs["log_rank"] is their test, which "+ strata(site)" stratifies. "Surv(start, stop, event)" allows late entry.
    """
    return _step(sites, {"survival": formula, **options})


def score(model: Union[Result, StrPath], sites: Sites, **options: Any) -> "pandas.DataFrame":
    """The calibration of a fit or a stored model on the sites' rows. Its .scores is a table of the scores."""
    return _step(sites, {"score": model, **options})


def _step(sites: Sites, options: Mapping[str, Any]) -> "pandas.DataFrame":
    need_pandas()
    result, order = run_job(sites, options)
    result.warn()
    return study_table(result, order, options.get("by") or _grouping(str(options.get("survival"))))


def _grouping(formula: str) -> str:
    """What stands after the ~, without any strata()."""
    return re.sub(r"\bstrata\s*\((?:[^()]|\([^()]*\))*\)", "", formula.rpartition("~")[2]).strip(" +`")


def study_table(result: Result, order: Optional[Mapping[str, list[str]]] = None, by: str = "") -> "pandas.DataFrame":
    """Empty if the run fell short. Groups and levels come in their frames' order."""
    need_pandas()
    from ._study_table import StudyTable
    table: Columns = next((result.columns(name) for name in TABLES if name + ".csv" in result.files), {})
    return StudyTable.of(result, _ordered(table, order, by) if order and "group" in table else table)


def _ordered(table: Columns, order: Mapping[str, list[str]], by: str) -> Columns:
    ranks = {(name, level): rank for name, levels in order.items() for rank, level in enumerate(levels)}
    ranks.update({(by, f"{by}={level}"): rank for rank, level in enumerate(order.get(by, []))})
    rows = np.arange(len(table["group"]))
    columns, levels = table.get("column", 0 * rows), table.get("level", 0 * rows)
    places: dict[object, int] = {}
    # Each cell is ranked by its frame's order, or else by where it first stands in the file.
    keys = [(places.setdefault(("column", column), row),
             -1 if group == "" else ranks.get((by, group), len(ranks) + places.setdefault(("group", group), row)),
             ranks.get((column, level), len(ranks)))
            for row, column, group, level in zip(rows, columns, table["group"], levels)]
    sequence = sorted(rows, key=keys.__getitem__)
    return {name: values[sequence] for name, values in table.items()}
