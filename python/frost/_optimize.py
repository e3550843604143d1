"""Minimises the sum of costs in this process, and compares methods on them."""

import dataclasses
import html
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any, Iterable, Iterator, Mapping, Optional, Union

import numpy as np
from frost_objective import Cost, Plan

from . import _graphs, _tables
from ._caller import Caller, OwnCost
from ._command import scratch
from ._errors import FrostError, warn
from ._flags import flags, is_several
from ._method import Array, Method, name_of
from ._results import Folder, Result, StrPath, read_files

if TYPE_CHECKING:
    import pandas

Costs = Union[Iterable[OwnCost], Mapping[str, OwnCost]]
AnyMethod = Union[str, type[Method]]

_AXES = ("rounds", "bytes", "gradients")


def minimize(costs: Costs, **options: Any) -> "Minimum":
    """Minimises the sum of the costs, each held by one simulated agent.

    The costs are a list, or a dict by name, of Cost or of Plan. The options are the flags of frost simulate with _
    for -, and progress=False. algorithm may be a subclass of Method. topology may be a matrix whose row i marks those
    that i hears, a list of edges (sender, listener), a networkx graph, or a list of these, one for each round.
    """
    named = _named(costs, options)
    own = [] if isinstance(options.get("algorithm"), (str, type(None))) else [options.pop("algorithm")]
    if isinstance(options.get("topology"), Iterator):
        options["topology"] = list(options["topology"])
    if _graphs.is_sequence(options.get("topology")):
        options.update(topology="moving", range=options["topology"])
    caller = Caller(named, own)
    files, _ = _run(caller, ["simulate", "--log-format=json"], list(named), options)
    result = Minimum(files)
    answers = {name: None if x is None else np.array(x) for name, x in caller.answers.items()}
    result.answers = answers if isinstance(costs, Mapping) else list(answers.values())
    prices = next((x.prices for x in caller.answers.values() if x is not None), None)
    result.prices = None if prices is None else np.array(prices)
    result.warn()
    return result


def compare(costs: Costs, methods: Optional[Iterable[AnyMethod]] = None, **options: Any) -> "Comparison":
    """Tunes each method on these costs, and measures it. By default, that is every built-in one that can run.

    A method is a built-in one's name or a subclass of Method. The options are the flags of frost compare, such as
    drop=0.3, and otherwise as for minimize.
    """
    named = _named(costs, options)
    chosen: list[Any] = [] if methods is None else list(methods) if is_several(methods) else [methods]
    if chosen:
        options["algorithms"] = [name_of(method) for method in chosen]
    caller = Caller(named, list(dict.fromkeys(method for method in chosen if not isinstance(method, str))))
    files, output = _run(caller, ["compare"], list(named), options)
    for warning in caller.warnings:
        warn(warning)
    # The last line names the folder, which is gone unless the caller chose it.
    return Comparison(files, output.rstrip().rpartition("\n")[0].rstrip())


class Minimum(Result):
    """The outcome of minimize.

    answers  for each agent, as the costs were given, what serve or share would have returned: its x with its private
             variables, or its usage. They are in no file, so frost.load has none
    prices   those of shared limits
    """

    answers: Any = None
    prices: Optional[Array] = None

    @property
    def x(self) -> Array:
        """The parameters that the agents have in common, or the prices of shared limits, in the order of names."""
        return np.array(self.model["coefficients"][0], dtype=float)

    @property
    def names(self) -> list[str]:
        return list(self.model["features"])

    def __repr__(self) -> str:
        return super().__repr__() + (f"\nx: {self.x}\nrounds: {self.rounds}" if "model.json" in self.files else "")


class Figure:
    """A plot, which a notebook shows."""

    def __init__(self, svg: bytes) -> None:
        self.svg = svg.decode()

    def save(self, file: StrPath) -> None:
        if Path(file).suffix.lower() != ".svg":
            raise FrostError(f"The figure is SVG, and {file} is not. For PNG files, give compare a folder as out=.")
        Path(file).write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg[self.svg.index("<svg"):]


class Comparison(Folder):
    """The outcome of compare. Its tables are data frames, or dicts of numpy arrays if pandas is not installed."""

    def __init__(self, files: dict[str, bytes], text: str = "") -> None:
        super().__init__(files)
        self._text = text

    @property
    def standings(self) -> "Union[pandas.DataFrame, _tables.Columns]":
        """A row for each method: its outcome, its best step, what it needed, and a note if it fell short."""
        return self._table("methods")

    @property
    def curves(self) -> "dict[str, Union[pandas.DataFrame, _tables.Columns]]":
        """Each method's residual against "rounds", "bytes" and "gradients"."""
        return {axis: self._table(axis) for axis in _AXES}

    @property
    def figure(self) -> Figure:
        """The residuals against the rounds."""
        return self.figures["rounds"]

    @property
    def figures(self) -> dict[str, Figure]:
        return {axis: Figure(self._file(axis + ".svg")) for axis in _AXES}

    def _table(self, name: str) -> Any:
        return self.table(name) if _tables.has_pandas() else self.columns(name)

    def __repr__(self) -> str:
        return self._text or str(self.standings)

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>{self.figure._repr_svg_()}"


def _named(costs: Costs, options: Mapping[str, Any]) -> dict[str, OwnCost]:
    """Agents go by the order of their names, which for a list is its own."""
    if isinstance(costs, Mapping):
        named = dict(costs)
    else:
        listed: list[Any] = list(costs) if is_several(costs) else [costs]
        named = {f"agent-{place:0{len(str(len(listed) - 1))}}": cost for place, cost in enumerate(listed)}
    if not named:
        raise FrostError("There is no cost. Give a frost.Cost for each agent.")
    for name, cost in named.items():
        if not isinstance(name, str) or not re.fullmatch(r'[^\W\d][^"\s]*( [^"\s]+)*', name):
            raise FrostError(f"{name!r} cannot name an agent. Give text that begins with a letter and has no quotation "
                             "mark, or give the costs as a list.")
        if not isinstance(cost, (Cost, Plan)):
            raise FrostError(f"The cost of {name} is a {type(cost).__name__}. Give frost.Cost(gradient, dimension=...).")
        if isinstance(cost, Cost) and is_several(options.get("start")) and not (cost.dimension or len(cost.names)):
            named[name] = dataclasses.replace(cost, dimension=np.size(options["start"]))
    return named


def _by_id(steps: Any, names: list[str]) -> list[Any]:
    """Steps come by name or in the order of the costs, and agents get their IDs in the order of their names."""
    if isinstance(steps, Mapping):
        if set(steps) != set(names):
            raise FrostError(f"step must name each agent once: {', '.join(names)}.")
        steps = [steps[name] for name in names]
    listed = list(steps)
    return [step for _, step in sorted(zip(names, listed))] if len(listed) == len(names) else listed


def _run(caller: Caller, words: list[str], names: list[str], options: dict[str, Any]) -> tuple[dict[str, bytes], str]:
    """The files that the command wrote, and its standard output."""
    given = {name: value for name, value in options.items() if value is not None}
    if given.pop("processes", False):
        raise FrostError("Functions cannot leave this process. Leave out processes=, or put each cost in a program "
                         "for frost run --objective-command.")
    progress = given.pop("progress", True)
    if is_several(given.get("step")):
        given["step"] = _by_id(given["step"], names)
    with scratch() as folder:
        for flag in {"topology", "range"} & given.keys():
            given[flag] = _graphs.topology(given[flag], names, folder / flag)
        if is_several(given.get("start")):
            (folder / "start").write_text(" ".join(map(repr, np.ravel(given["start"]).tolist())))
            given["start"] = folder / "start"
        out = given.setdefault("out", folder / "out")
        output = caller.run([*words, *flags(given)], progress)
        return read_files(out), output.replace(str(folder / "topology"), "as given")
