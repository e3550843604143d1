"""A fitted model, with the names that statsmodels gives its results."""

import itertools
import statistics
from typing import Any, Mapping, Optional

import numpy as np
from numpy.typing import NDArray

from . import _tables
from ._command import scratch
from ._errors import FrostError, warn
from ._flags import flags
from ._frames import is_frame
from ._job import Inputs, Site, Sites, run_job
from ._results import Result
from ._summary import Summary, figures

_INTERCEPT = "(intercept)"
# The level of the intervals that Frost writes.
_ALPHA = 0.05
# The keys of model.json that a summary's notes leave out.
_SHOWN_OTHERWISE = {"format", "model", "converged", "formula", "input", "contrasts", "statistic", "ratio"}


def fit(formula: Optional[str], sites: Sites, **options: Any) -> "Fit":
    """Fits the model that pooling the sites' rows would give.

    The formula is in R's notation, or None if label= names the label. Each site is a data frame or a path, in a list
    or in a dict by name. The options are the job flags with _ for -, such as model="linear"; processes=True, for a
    process at each site; and progress=False.
    """
    result, _ = run_job(sites, {"formula": formula, **options})
    fitted = Fit(result.files)
    fitted.warnings = result.warnings
    fitted.warn()
    return fitted


class Fit(Result):
    """Its tables are pandas objects, or numpy arrays in the order of names if pandas is not installed.

    For a softmax model they have a column for each class but the reference, or rows by class and term.
    """

    @property
    def names(self) -> list[str]:
        return self._layout()[0]

    @property
    def params(self) -> Any:
        return self._by_term("estimate")

    @property
    def bse(self) -> Any:
        return self._by_term("std_error")

    @property
    def tvalues(self) -> Any:
        return self._by_term(self.model.get("statistic", "z"))

    @property
    def pvalues(self) -> Any:
        return self._by_term("p_value")

    @property
    def nobs(self) -> int:
        return int(self.details["rows"])

    @property
    def df_resid(self) -> float:
        return self._figure("residual_degrees_of_freedom")

    @property
    def llf(self) -> float:
        return self._figure("log_likelihood")

    @property
    def aic(self) -> float:
        return self._figure("aic")

    @property
    def deviance(self) -> float:
        return self._figure("deviance")

    @property
    def proportional_hazards(self) -> Any:
        """A Cox model's test, as R's cox.zph(transform = "log"): a row for each term, and then "(all)".

        The columns are chi_squared, degrees_of_freedom and p_value. They are NaN for a term that cannot be tested.
        """
        tests = self.model.get("proportional_hazards")
        if tests is None:
            why = self.model.get("proportional_hazards_withheld", "Only a converged Cox model has one.")
            raise FrostError(f"This fit has no test of proportional hazards. {why}")
        columns = ["chi_squared", "degrees_of_freedom", "p_value"]
        rows = [[test[key] if test else np.nan for key in columns] for test in tests.values()]
        return _labelled(np.array(rows, dtype=float), list(tests), columns)

    def conf_int(self, alpha: float = _ALPHA) -> Any:
        """The lower limits in column 0, and the upper ones in column 1."""
        if not 0 < alpha < 1:
            raise FrostError(f"alpha is {alpha}. Give a share between 0 and 1, such as 0.05.")
        low, high = self._column("conf_low"), self._column("conf_high")
        if alpha != _ALPHA:
            reach = self._quantile(1 - alpha / 2) * self._column("std_error")
            low, high = self._column("estimate") - reach, self._column("estimate") + reach
        return _labelled(np.column_stack([low, high]), self._rows(), [0, 1])

    def cov_params(self) -> Any:
        self._column("std_error")
        model = self.model
        if "covariance" not in model:
            raise FrostError("The model has too many parameters for its covariance to be kept. bse holds the errors.")
        covariance = np.array(model["covariance"], dtype=float)
        if "contrasts" in model:
            # The stored matrix is that of all classes' own coefficients.
            classes = np.eye(len(model["classes"]))
            reference = model["classes"].index(model["contrasts"]["reference"])
            differences = np.kron(np.delete(classes - classes[reference], reference, 0), np.eye(len(self.names)))
            covariance = differences @ covariance @ differences.T
        order = self._layout()[2]
        return _labelled(covariance[np.ix_(order, order)], self._rows(), self._rows())

    def predict(self, frame: Site, **options: Any) -> Any:
        """For each row of a frame, a dict of columns or a file: the positive class's probability, each class's, or the mean.

        A Cox model gives the log of the relative hazard. A row that lacks a feature gives NaN.
        """
        model = self.model
        frame = _tables.need_pandas().DataFrame(frame) if isinstance(frame, Mapping) else frame
        with scratch() as folder:
            inputs = Inputs(folder)
            data = inputs.site(_numbered(frame) if is_frame(frame) else frame, "new", "new")
            output, warnings = inputs.run(["predict", *flags({"model": inputs.model(self), "data": data, **options})], False)
        for warning in warnings:
            warn(warning)
        table = _tables.columns(output.encode())
        chances = [values for name, values in table.items() if name.startswith("probability_")]
        index = getattr(frame, "index") if is_frame(frame) else None
        if model["model"] == "softmax":
            return _labelled(np.column_stack(chances), index, model["classes"])
        return _labelled((chances[-1] if chances else table["prediction"]).astype(float), index)

    def summary(self) -> Summary:
        """The outcome, the coefficients and their tests, to print or to show in a notebook."""
        heading = [f"{self.outcome}: {self.message}"]
        if "model.json" not in self.files:
            return Summary(heading, {}, self.warnings)
        model, table, order = self.model, self.columns("coefficients"), self._layout()[2]
        subject = model.get("formula") or model.get("input", {}).get("label") or "no formula"
        heading.append(f"{model['model']} model, {subject}: "
                       f"{self.details.get('rows')} rows at {len(self.details.get('counted_agents', []))} sites")
        if model.get("positive"):
            heading.append(f"Positive, or an event: {', '.join(model['positive'])}")
        table = {name: values[order] for name, values in table.items()}
        table["term"] = np.resize(np.array(self.names, dtype=object), len(order))
        notes = figures({key: value for key, value in model.items() if key not in _SHOWN_OTHERWISE})
        return Summary(heading, table, [*notes, *self.warnings])

    def __repr__(self) -> str:
        return repr(self.summary())

    def _repr_html_(self) -> str:
        return self.summary()._repr_html_()

    def _figure(self, key: str) -> float:
        value = self.model.get(key)
        return np.nan if value is None else float(value)

    def _layout(self) -> tuple[list[str], list[str], NDArray[np.intp]]:
        """The terms, the classes of a softmax model, and the order of coefficients.csv that puts intercepts first."""
        model, table = self.model, self.columns("coefficients")
        classes = list(dict.fromkeys(table.get("class", [])))
        terms = list(table["term"][:len(table["term"]) // max(1, len(classes))])
        order = np.arange(len(table["term"])).reshape(-1, len(terms))
        names = _patsy_names(model)
        terms = [names.get(term, term) for term in terms]
        if table["term"][-1] == _INTERCEPT:
            terms, order = ["Intercept", *terms[:-1]], np.roll(order, 1, axis=1)
        return terms, classes, order.ravel()

    def _rows(self) -> list[Any]:
        terms, classes, _ = self._layout()
        return list(itertools.product(classes, terms)) if classes else list(terms)

    def _column(self, name: str) -> NDArray[np.float64]:
        order, table = self._layout()[2], self.columns("coefficients")
        if name not in table:
            raise FrostError(f"This fit has no standard errors. {self.model.get('errors_withheld', self.message)}")
        return table[name][order].astype(float)

    def _by_term(self, name: str) -> Any:
        terms, classes, _ = self._layout()
        values = self._column(name)
        return _labelled(values.reshape(len(classes), -1).T, terms, classes) if classes else _labelled(values, terms)

    def _quantile(self, share: float) -> float:
        if self.model["statistic"] == "z":
            return statistics.NormalDist().inv_cdf(share)
        try:
            from scipy import stats
        except ImportError:
            raise FrostError(f"An interval from the t distribution needs scipy, unless alpha is {_ALPHA}.") from None
        return float(stats.t.ppf(share, self.df_resid))


def _numbered(frame: Any) -> Any:
    """With one more column, so that no row is blank whatever the model takes for a gap."""
    numbered = frame.copy(deep=False)
    if frame.columns.nlevels == 1:
        numbered.insert(0, "(row)", np.arange(len(frame)), allow_duplicates=True)
    return numbered


def _patsy_names(model: dict[str, Any]) -> dict[str, str]:
    """Such as arm[T.b]:age for arm=b:age. A column that keeps its first category has no T."""
    columns = model.get("input", {}).get("columns", [])
    terms = model.get("input", {}).get("terms") or [[{"column": j}] for j in range(len(columns))]
    names = {}
    for term in terms:
        parts = []
        for part in term:
            column = columns[part["column"]]
            stem, mark = column.get("stem") or column["name"], "" if part.get("complete") else "T."
            parts.append([(f"{stem}={level}", f"{column['name']}[{mark}{level}]") for level in column.get("categories", [])]
                         or [(stem, stem)])
        for combination in itertools.product(*parts):
            ours, theirs = zip(*combination)
            names[":".join(ours)] = ":".join(theirs)
    return names


def _labelled(values: NDArray[np.float64], index: Any, columns: Optional[list[Any]] = None) -> Any:
    if not _tables.has_pandas():
        return values
    pandas = _tables.need_pandas()
    if columns is None:
        return pandas.Series(values, index=index)
    return pandas.DataFrame(values, index=index if index is None else pandas.Index(index), columns=pandas.Index(columns))
