"""The table of a step of a study. Importing this needs pandas."""

from typing import Any

import pandas

from ._results import Result
from ._summary import figures, paragraph

# What summary.json holds of any run. The rest of its objects are the step's own findings.
_OF_ANY_RUN = {"configuration"}


class StudyTable(pandas.DataFrame):  # type: ignore[misc]
    """A data frame whose attrs hold the run's summary.json, and whose result is the run itself."""

    _metadata = ["result"]

    @classmethod
    def of(cls, result: Result, table: Any) -> "StudyTable":
        study = cls(table)
        study.result = result
        study.attrs = {**result.details, "warnings": result.warnings}
        return study

    @property
    def scores(self) -> pandas.DataFrame:
        """Of a scored model: each score's value, std_error and 95% limits, with NaN for what is not given."""
        errors, limits = self.attrs.get("score_errors", {}), self.attrs.get("score_intervals", {})
        lines = {name: [value, errors.get(name), *limits.get(name, [None, None])]
                 for name, value in self.attrs.get("scores", {}).items()}
        return pandas.DataFrame(list(lines.values()), list(lines), ["value", "std_error", "lower", "upper"], float)

    def __repr__(self) -> str:
        return "\n".join([super().__repr__(), *self._findings()])

    def _repr_html_(self) -> str:
        return (super()._repr_html_() or "") + paragraph(self._findings())

    def _findings(self) -> list[str]:
        return figures({key: value for key, value in self.attrs.items()
                        if isinstance(value, dict) and key not in _OF_ANY_RUN})
