"""A method written in Python, and one agent's run of it."""

import math
import re
from typing import Any, Callable, Collection

import numpy as np
from numpy.typing import NDArray

from ._errors import FrostError

Array = NDArray[np.float64]
# From a request of the programs' protocol and x to the numbers of its answer.
Ask = Callable[[str, Array], Array]

_WEIGHTS = {"row": "RowStochastic", "doubly": "DoublyStochastic", "column": "ColumnStochastic"}
_TRAITS = ("learns_perron", "momentum", "common_step", "diminishing", "rows_too", "surplus", "running_totals")


class Method:
    """One agent's part in a method. A subclass defines send and receive, and as a rule start.

    The class may set these:

    name         its name in results; that of the class by default
    weights      "row"; "doubly", for Metropolis weights; or "column", for a method that is told its share
    traits       any of learns_perron, momentum, common_step, diminishing, rows_too, surplus and running_totals
    summed_from  with column weights, the first part that is added up unweighted, as its sender scales it by share

    Before start, Frost sets these:

    x            the estimate, which receive must keep up
    id, agents   this agent's number, from 0, and how many there are
    step         also momentum, and step_at(k) for a step that diminishes
    share        with column weights, 1 / (1 + the number of agents that hear this one)
    own_y        with learns_perron, FROST's y[i]; in receive it includes that round
    round        in receive, the round's number, from 1
    """

    name = ""
    weights = "row"
    traits: Collection[str] = ()
    summed_from = 0

    x: Array
    id: int
    agents: int
    step: float
    momentum: float
    share: float
    own_y: float
    round: int
    _constant_step: bool
    _ask: Ask

    # Declared thus so that a subclass may name its own parts.
    send: Callable[..., Any]
    """send(self) returns this round's broadcast: an array or a number, or a tuple of such parts."""
    receive: Callable[..., Any]
    """receive(self, *parts) takes each part's weighted sum over this agent and those that it heard."""
    hear: Callable[..., Any]
    """hear(self, sender, *parts), if defined, first takes each of those frames by itself, its own too."""

    def start(self) -> None:
        """Sets up the state, before the first send."""

    def gradient(self, x: Array) -> Array:
        """Of this agent's cost."""
        return self._ask("gradient", x)

    def value(self, x: Array) -> float:
        return float(self._ask("value", x)[0])

    def hessian(self, x: Array) -> Array:
        rows, columns = np.tril_indices(np.size(x))
        matrix = np.empty((np.size(x), np.size(x)))
        matrix[rows, columns] = matrix[columns, rows] = self._ask("hessian", x)
        return matrix

    def step_at(self, k: int) -> float:
        """The step divided by sqrt(k), unless the run has constant_step=True."""
        return self.step if self._constant_step else self.step / math.sqrt(k)


def name_of(kind: object) -> str:
    """Of a built-in method or a class."""
    if isinstance(kind, str):
        return kind
    if not (isinstance(kind, type) and issubclass(kind, Method)):
        raise FrostError(f"{kind!r} is no method. Give a built-in one's name, or a subclass of frost.Method itself.")
    name = kind.name or kind.__name__
    if not isinstance(name, str) or not re.fullmatch(r"[^\s,]+( [^\s,]+)*", name):
        raise FrostError(f"{name!r} cannot name a method. Give text without commas, and with only single spaces.")
    return name


def outline(kind: type[Method]) -> str:
    """What Frost must know of the method to plan a run."""
    name = name_of(kind)
    traits = [kind.traits] if isinstance(kind.traits, str) else list(kind.traits)
    if not hasattr(kind, "send") or not hasattr(kind, "receive"):
        raise FrostError(f"{name} lacks send or receive. Define both.")
    if kind.weights not in _WEIGHTS:
        raise FrostError(f"{name} has the weights {kind.weights!r}. Choose one of {', '.join(_WEIGHTS)}.")
    if not set(traits) <= set(_TRAITS):
        raise FrostError(f"{name} has the traits {traits}. Choose from {', '.join(_TRAITS)}.")
    return f"{_WEIGHTS[kind.weights]} {','.join(sorted(set(traits))).upper() or '-'} {name}"


class Run:
    """Drives one agent's Method by the requests of CallersMethod.java, which says what the numbers are."""

    def __init__(self, kinds: list[type[Method]], numbers: Array, ask: Ask, shapes: dict[type, list[Any]]) -> None:
        """shapes holds those of each method's parts, as its first agent sent them."""
        which, own_id, agents, step, momentum, constant_step, share, own_y = numbers[:8].tolist()
        method = self._method = kinds[int(which)]()
        self._ask_cost, self._size = ask, len(numbers) - 8
        self._calls = {"gradient": 0, "hessian": 0, "value": 0}
        method.x, method.id, method.agents, method.round = numbers[8:], int(own_id), int(agents), 0
        method.step, method.momentum, method._constant_step, method._ask = step, momentum, bool(constant_step), self._ask
        # A method that reads what it has not asked for gets an AttributeError.
        if method.weights == "column":
            method.share = share
        self._learns = "learns_perron" in method.traits
        if self._learns:
            method.own_y = own_y
        method.start()
        parts = self._parts()
        self._shapes = shapes.setdefault(type(method), [part.shape for part in parts])
        ends = np.cumsum([0] + [part.size for part in parts]).tolist()
        self._places = list(zip(ends, ends[1:], self._shapes))
        if method.summed_from not in range(len(parts) + 1):
            raise self._fault(f"has summed_from = {method.summed_from}, and sends {len(parts)} parts. Count them from 0.")
        summed_from = ends[method.summed_from] if method.weights == "column" else math.inf
        self._manner = summed_from, hasattr(method, "hear")
        self.first_state = self._state(parts)

    def hear(self, numbers: Array) -> None:
        self._method.hear(int(numbers[0]), *self._split(numbers[1:]))

    def absorb(self, numbers: Array) -> Array:
        self._method.round += 1
        if self._learns:
            self._method.own_y = float(numbers[0])
        self._method.receive(*self._split(numbers[1:]))
        return self._state(self._parts())

    def _ask(self, word: str, x: Array) -> Array:
        self._calls[word] += 1
        return self._ask_cost(word, x)

    def _split(self, frame: Array) -> list[Any]:
        return [frame[begin:end].reshape(shape) if shape else frame[begin] for begin, end, shape in self._places]

    def _parts(self) -> list[Array]:
        sent = self._method.send()
        parts = sent if isinstance(sent, tuple) else (sent,)
        if any(part is None for part in parts):
            raise self._fault("sends None. Have send return an array or a number, or a tuple of them.")
        return [np.asarray(part, dtype=float) for part in parts]

    def _state(self, parts: list[Array]) -> Array:
        shapes = [part.shape for part in parts]
        if shapes != self._shapes:
            raise self._fault(f"sends parts of the shapes {shapes}, after {self._shapes}. Send the same at all agents "
                              "and in all rounds.")
        x = np.asarray(self._method.x, dtype=float)
        if x.size != self._size:
            raise self._fault(f"has an x of {x.size} numbers. Keep it at {self._size}.")
        calls, self._calls = self._calls, dict.fromkeys(self._calls, 0)
        return np.concatenate([(calls["gradient"], calls["hessian"], *self._manner), x, *parts], axis=None)

    def _fault(self, reason: str) -> FrostError:
        return FrostError(f"The method {name_of(type(self._method))} {reason}")
