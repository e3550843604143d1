"""The steps of a study, which fit nothing."""

import re
from typing import TYPE_CHECKING, Any, Iterable, Mapping, Optional, Sequence, Union

from ._job import Sites, run_job
from ._results import Result, StrPath
from ._tables import Columns, need_pandas

if TYPE_CHECKING:
    import pandas

# Each column's categories.
Order = Mapping[str, list[str]]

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
    return study_table(result, order, [str(options["by"])] if "by" in options else _grouping(options.get("survival", "")))


def _grouping(formula: str) -> list[str]:
    """The terms after the ~, but for strata()."""
    terms = re.findall(r"(?:`[^`]*`|\((?:[^()]|\([^()]*\))*\)|[^+])+", formula.rpartition("~")[2])
    return [term.strip(" `") for term in terms if not re.match(r"\s*strata\s*\(", term)]


def study_table(result: Result, order: Optional[Order] = None, by: Sequence[str] = ()) -> "pandas.DataFrame":
    """Empty if the run fell short. Groups and levels come in their frames' order."""
    need_pandas()
    from ._study_table import StudyTable
    table: Columns = next((result.columns(name) for name in TABLES if name + ".csv" in result.files), {})
    return StudyTable.of(result, _ordered(table, order, by) if order and "group" in table else table)


def _ordered(table: Columns, order: Order, by: Sequence[str]) -> Columns:
    ranks: dict[tuple[object, str], int] = {}

    def rank(name: object, level: str) -> int:
        """By its frame's order, or else by where it first stands in the file."""
        return ranks.setdefault((name, level), len(ranks))

    def of_group(group: str) -> list[int]:
        parts = re.fullmatch(", ".join(re.escape(name) + "=(.*)" for name in by), group, re.DOTALL) if len(by) > 1 else None
        return [rank(*pair) for pair in (zip(by, parts.groups()) if parts else [("".join(by), group)])] if group else []

    for name, levels in order.items():
        for level in levels:
            rank(name, level)
    blank = [""] * len(table["group"])
    keys = [(rank(None, column), of_group(group), rank(column, level))
            for column, group, level in zip(table.get("column", blank), table["group"], table.get("level", blank))]
    sequence = sorted(range(len(keys)), key=keys.__getitem__)
    return {name: values[sequence] for name, values in table.items()}
