"""Turns Python functions into a program for Frost's --objective-command.

This file needs nothing but Python 3.9 or later, and may be copied beside your own.

    import sys
    from frost_objective import serve

    target = float(open(sys.argv[1]).read())
    x = serve(gradient=lambda x: [x[0] - target], dimension=1)
"""

import functools
import math
import os
import sys
import traceback
import warnings
from dataclasses import dataclass
from typing import Any, Callable, Iterable, Iterator, NamedTuple, Optional, Sequence, SupportsFloat, TextIO, Union

Vector = Iterable[SupportsFloat]
Request = Callable[[list[float]], Vector]
Respond = Callable[[Any, Any, float], Vector]

# How the math module words an argument outside a function's domain, before and from Python 3.14.
_DOMAIN_ERRORS = ("math domain error", "expected a ")


class BadInput(Exception):
    """Raise it in one of your functions to end the run with this message, and no traceback."""


class Answer(list[float]):
    """The final x. Its outcome is the run's, such as "converged" or "limit-reached".

    A followed run that broke off leaves its last x, with "failed", or "unknown" if the agent could not say.
    From share, x is this agent's usage, and prices has those of the limits.
    """

    prices: Optional[list[float]] = None

    def __init__(self, x: Iterable[float], outcome: str) -> None:
        super().__init__(x)
        self.outcome = outcome


class Estimate(list[float]):
    """One period's x. What the agent has not said is None, as all is with an agent of release 0.3.0.

    met      whether x was shown to be within the job's tolerance of the period's minimum
    late     whether x came after the period's end
    agents   how many agents' costs counted
    hessian  that of their summed cost, as rows
    prices   those of shared limits, in which case x is this agent's usage
    """

    met: Optional[bool] = None
    late: Optional[bool] = None
    agents: Optional[int] = None
    hessian: Optional[list[list[float]]] = None
    prices: Optional[list[float]] = None


class Bounds(NamedTuple):
    """The lower and the upper ends, as in scipy. Each is one for all parameters, or a list. None is open."""

    lb: Any = None
    ub: Any = None


def serve(
    gradient: Callable[[list[float]], Any],
    *,
    dimension: Optional[int] = None,
    names: Sequence[str] = (),
    shared: Optional[Iterable[str]] = None,
    jac: bool = False,
    value: Optional[Callable[[list[float]], SupportsFloat]] = None,
    hessian: Optional[Callable[[list[float]], Iterable[Vector]]] = None,
    hessian_diagonal: Optional[Request] = None,
    start: Optional[Vector] = None,
    convex: bool = False,
    bounds: Any = (),
    l1: Union[Vector, float, None] = None,
    equalities: Iterable[tuple[Vector, SupportsFloat]] = (),
    proximal: Optional[Callable[[list[float], float], Vector]] = None,
    advance: Optional[Callable[[int, float], object]] = None,
    estimate: Optional[Callable[[int, Estimate], object]] = None,
    missed: Optional[Callable[[float], object]] = None,
) -> Optional[Answer]:
    """Answers the agent's requests until the run ends, and returns the final x, or None if it left none.

    From here on, print writes to standard error, which the agent shows in its log.
    Each function gets x as a list of floats, and may return lists or numpy arrays.

    gradient          the gradient of this agent's cost
    dimension         the length of x; needless if names or start tells it
    names             the parameters' names in result files
    shared            those of the names that are common to all agents that list them; the rest never leave this one
    jac               whether the first function returns a pair, the value and the gradient
    value             the cost itself
    hessian           its whole Hessian, as rows or as a sparse matrix of scipy's
    hessian_diagonal  that matrix's diagonal, which scales the steps of very wide problems
    start             this agent's guess of x, where the run starts unless the job gives --start
    convex            whether the cost is convex, so that a minimum is not merely a local one

    With --follow, these are called in each period, which are counted from 1.

    advance           gets the period and the seconds since the start; the cost must then stand still
    estimate          gets the period and its x, an Estimate
    missed            gets the seconds since the start, whenever a period's time has passed with no x

    The rest belong to the summed cost, so all agents must give the same. With shared, only bounds
    are allowed, and they are this agent's own.

    bounds            a pair (low, high) for each parameter, one pair for all, or a Bounds; None is an open end
    l1                a weight for each parameter's absolute value, or one for all
    equalities        pairs (row, value), each asking that row times x is the value
    proximal          any other term h: from x and a step, the u that minimises h(u) + |u - x|^2 / (2 step)
    """
    return _converse(Cost(**locals()))


def share(
    respond: Respond,
    *,
    limits: Vector,
    exactly: Union[bool, Iterable[bool]] = False,
    names: Sequence[str] = (),
    advance: Optional[Callable[[int, float], object]] = None,
    estimate: Optional[Callable[[int, Estimate], object]] = None,
    missed: Optional[Callable[[float], object]] = None,
) -> Optional[Answer]:
    """Plans under limits on all agents' summed usage, and returns this agent's usage, or None if the run left none.

    respond           from prices, near and weight, the usage u that minimises this agent's
                      cost + prices.u + weight/2 |u - near|^2. Its last call is the one that gave the answer
    limits            what the summed usage may be at most, the same at all agents
    exactly           whether it must be just that; one for all limits, or a list
    names             the limits' names in results

    The rest are as in serve, with the usage as x.
    """
    return _converse(Plan(**locals()))


class _Reusable:
    def __post_init__(self) -> None:
        """An argument such as zip(lows, highs) would be empty in a second run."""
        vars(self).update({name: list(given) for name, given in vars(self).items() if isinstance(given, Iterator)})


@dataclass
class Cost(_Reusable):
    """The arguments of serve. In frost.minimize and frost.compare, x is a numpy array."""

    gradient: Callable[[Any], Any]
    dimension: Optional[int] = None
    names: Sequence[str] = ()
    shared: Optional[Iterable[str]] = None
    jac: bool = False
    value: Optional[Callable[[Any], SupportsFloat]] = None
    hessian: Optional[Callable[[Any], Iterable[Vector]]] = None
    hessian_diagonal: Optional[Callable[[Any], Vector]] = None
    start: Optional[Vector] = None
    convex: bool = False
    bounds: Any = ()
    l1: Union[Vector, float, None] = None
    equalities: Iterable[tuple[Vector, SupportsFloat]] = ()
    proximal: Optional[Callable[[Any, float], Vector]] = None
    advance: Optional[Callable[[int, float], object]] = None
    estimate: Optional[Callable[[int, Estimate], object]] = None
    missed: Optional[Callable[[float], object]] = None

    def responder(self, known: Sequence[str]) -> "Responder":
        """For one run with an agent that knows these offers."""
        guess = [] if self.start is None else _floats(self.start)
        size = self.dimension or len(self.names) or len(guess)
        if not size:
            raise TypeError("The length of x is not known: give dimension, names or start")
        cost = _Functions(size)
        promised = size if self.jac else 0
        paired = self.jac or self.value is not None
        cost.add("gradient", lambda x: _pair(cost.once(self.gradient, x) if paired else self.gradient(x), promised)[1], size)
        if paired:
            value = self.gradient if self.jac or self.value is None else self.value
            cost.add("value", lambda x: _value(cost.once(value, x), promised), 1)
        if self.hessian is not None:
            cost.add("hessian", _as_lower_triangle(self.hessian), size * (size + 1) // 2)
        if self.hessian is not None and self.shared is not None:
            cost.add("hessian-entries", _as_entries(self.hessian, size), None)
        if self.hessian_diagonal is not None:
            cost.add("hessian-diagonal", self.hessian_diagonal, size)
        if self.proximal is not None:
            cost.add("proximal", _with_step_last(self.proximal), size)

        lines = [] if self.shared is None else [_line("shared", _marks(self.names, self.shared, known))]
        lines += [_line("start", guess)] if guess else []
        lines += ["convex"] if self.convex else []
        ends = _ends(self.bounds, size)
        lines += [_line("bounds", ends)] if ends else []
        l1 = [] if self.l1 is None else _floats(self.l1)
        lines += [] if self.l1 is None else [_line("l1", l1 * size if len(l1) == 1 else l1)]
        lines += [_line("equality", [*row, total]) for row, total in self.equalities]
        requests = {**cost.requests, **({"evaluate": cost.evaluate} if "evaluate" in known else {})}
        return Responder(self.names, lines, requests, _Periods(size, self), known)


@dataclass
class Plan(_Reusable):
    """The arguments of share."""

    respond: Respond
    limits: Vector
    exactly: Union[bool, Iterable[bool]] = False
    names: Sequence[str] = ()
    advance: Optional[Callable[[int, float], object]] = None
    estimate: Optional[Callable[[int, Estimate], object]] = None
    missed: Optional[Callable[[float], object]] = None

    def responder(self, known: Sequence[str]) -> "Responder":
        """For one run with an agent that knows these offers."""
        _require_sharing(known)
        limits, exactly = _floats(self.limits), _floats(self.exactly)
        size = len(limits)
        if not size or len(exactly) not in (1, size):
            raise TypeError("share needs at least one limit, and exactly must be True, False, or one of those for each")
        plan = _Functions(size)
        plan.add("respond", lambda asked: self.respond(asked[:size], asked[size:-1], asked[-1]), size)

        def respond(numbers: list[float]) -> Vector:
            cases = (numbers[at:at + 2 * size + 1] for at in range(0, len(numbers), 2 * size + 1))
            return [usage for case in cases for usage in plan.requests["respond"](case)]

        lines = [_line("limits", limits), _line("exactly", exactly * (size // len(exactly)))]
        return Responder(self.names, lines, {"respond": respond}, _Periods(size, self), known)


class Responder:
    """A program's side of the protocol, without the pipes. Send its introduction, and then each line's reply."""

    def __init__(
        self, names: Sequence[str], lines: list[str], requests: dict[str, Request], periods: "_Periods", known: Sequence[str]
    ) -> None:
        self._periods = periods
        # An agent refuses an offer that it does not know, and lists the newer ones that it does.
        self._requests = {**requests, **{word: request for word, request in periods.requests().items() if word in known}}
        head = ["frost-objective 1", f"dimension {periods.size}"]
        head += [f"name {_one_line(str(name))}" for name in names]
        head += [f"offers {word}" for word in self._requests if word != "gradient"]
        head += ["offers answer"] if "answer" in known else []
        self.introduction = "\n".join([*head, *lines, "ready"])

    @property
    def answer(self) -> Optional[Answer]:
        """The final x, or until then the last period's."""
        return self._periods.latest

    def reply(self, line: str) -> Optional[str]:
        """None once the line was the answer. What a user's function raises, BadInput too, passes through."""
        word, *arguments = line.split()
        if word != "answer":
            return _line(word, self._requests[word](list(map(float, arguments))))
        self._periods.keep([float(argument) for argument in arguments[1:]], arguments[0])
        return None


class _Functions:
    """The requests that ask for numbers."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.requests: dict[str, Request] = {}
        self.told_undefined = False
        self.results: Optional[dict[tuple[object, ...], Any]] = None

    def add(self, word: str, function: Request, count: Optional[int]) -> None:
        self.requests[word] = functools.partial(self.call, word, function, count)

    def once(self, function: Callable[[list[float]], Any], x: list[float]) -> Any:
        """One call gives both the value and the gradient that a request wants at a point."""
        if self.results is None:
            return function(x)
        key = (id(function), *x)
        if key not in self.results:
            self.results[key] = function(x)
        return self.results[key]

    def call(self, word: str, function: Request, count: Optional[int], x: list[float]) -> Vector:
        try:
            answer = function(x)
            if not hasattr(answer, "__iter__"):
                raise BadInput(f"The function for '{word}' returned {answer!r}. Return a list of {count} numbers.")
            # Converted at once, as the function may fill the same array again.
            numbers = _floats(answer)
        except (OverflowError, ValueError) as error:
            # A trial step may leave the cost's domain, and Frost backs away from NaN.
            if isinstance(error, ValueError) and not str(error).startswith(_DOMAIN_ERRORS):
                raise
            if not self.told_undefined:
                place = traceback.extract_tb(error.__traceback__)[-1]
                print(f"{place.filename}, line {place.lineno}: {error}; taken as NaN", file=sys.stderr)
            self.told_undefined = True
            return [0, 0, math.nan] if count is None else [math.nan] * count
        if count is not None and len(numbers) != count:
            raise BadInput(f"The function for '{word}' gave {len(numbers)} numbers. Give {count}.")
        return numbers

    def evaluate(self, numbers: list[float]) -> Vector:
        x = numbers[2:2 + self.size]
        self.results = {}
        try:
            at_x = list(self.requests["gradient"](list(x)))
            value = list(self.requests["value"](list(x))) if numbers[0] else []
        finally:
            self.results = None
        answer = list(at_x)
        for start in range(2 + self.size, len(numbers), self.size):
            answer += self.requests["gradient"](numbers[start:start + self.size])
        answer += value
        if numbers[1]:
            # Outside the cost's domain, a function for the Hessian need not even return.
            defined = all(map(math.isfinite, at_x + value))
            answer += self.requests["hessian"](x) if defined else [math.nan] * (self.size * (self.size + 1) // 2)
        return answer


class _Periods:
    """The requests of a followed run, whose answers hold no numbers."""

    def __init__(self, size: int, told: Union[Cost, Plan]) -> None:
        self.size, self.advance, self.estimate, self.missed = size, told.advance, told.estimate, told.missed
        self.priced = isinstance(told, Plan)
        self.latest: Optional[Answer] = None

    def requests(self) -> dict[str, Request]:
        requests = {"estimate": _unanswered(self.on_estimate), "period": _unanswered(self.on_period)}
        if self.advance is not None:
            requests["advance"] = _unanswered(self.on_advance)
        if self.missed is not None:
            requests["missed"] = _unanswered(self.on_missed)
        return requests

    def on_advance(self, numbers: list[float]) -> None:
        assert self.advance is not None
        self.advance(int(numbers[0]), numbers[1])

    def on_missed(self, numbers: list[float]) -> None:
        assert self.missed is not None
        self.missed(numbers[0])

    def on_estimate(self, numbers: list[float]) -> None:
        self.hand_over(int(numbers[0]), Estimate(numbers[1:]))

    def on_period(self, numbers: list[float]) -> None:
        x, rest = Estimate(numbers[4:4 + self.size]), numbers[4 + self.size:]
        x.met, x.late, x.agents = bool(numbers[1]), bool(numbers[2]), int(numbers[3])
        if self.priced:
            x.prices = rest
        elif rest:
            places = range(self.size)
            x.hessian = [[rest[max(i, j) * (max(i, j) + 1) // 2 + min(i, j)] for j in places] for i in places]
        self.hand_over(int(numbers[0]), x)

    def hand_over(self, period: int, x: Estimate) -> None:
        self.keep(x + (x.prices or []), "unknown")
        if self.estimate is not None:
            self.estimate(period, x)

    def keep(self, numbers: list[float], outcome: str) -> None:
        self.latest = Answer(numbers[:self.size], outcome)
        self.latest.prices = numbers[self.size:] or None


def _converse(own: Union[Cost, Plan]) -> Optional[Answer]:
    responder = own.responder(os.environ.get("FROST_OFFERS", "").split())
    with _claim_standard_output() as answers:
        print(responder.introduction, file=answers, flush=True)
        for line in sys.stdin:
            try:
                reply = responder.reply(line)
            except BadInput as refusal:
                print("error", _one_line(str(refusal)), file=answers, flush=True)
                break
            if reply is None:
                break
            try:
                answers.write(reply + "\n")
                answers.flush()
            except BrokenPipeError:
                # The agent is gone. What is left in the buffer must not fail again as the file closes.
                os.dup2(os.open(os.devnull, os.O_WRONLY), answers.fileno())
    return responder.answer


def _claim_standard_output() -> TextIO:
    """Keeps the agent's pipe for answers, and sends all other output, a C library's too, to standard error."""
    answers = os.fdopen(os.dup(1), "w", encoding="utf-8", newline="\n")
    os.dup2(2, 1)
    sys.stdout.flush()
    sys.stdout = sys.stderr
    return answers


def _line(word: str, numbers: Vector) -> str:
    """The repr of a float reads back as the same float."""
    return " ".join([word, *map(repr, map(float, numbers))])


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _unanswered(function: Callable[[list[float]], object]) -> Request:
    def request(numbers: list[float]) -> Vector:
        function(numbers)
        return []

    return request


def _floats(numbers: Any) -> list[float]:
    """From a list, an array of any shape, a column as nested lists, or one number."""
    if type(numbers) is list and numbers and type(numbers[0]) is float:
        return list(map(float, numbers))
    if type(numbers) is not list:
        numbers = numbers.tolist() if hasattr(numbers, "tolist") else numbers
        if not hasattr(numbers, "__iter__") or isinstance(numbers, str):
            return [float(numbers)]
        numbers = list(numbers)
    if numbers and hasattr(numbers[0], "__iter__"):
        return [number for part in numbers for number in _floats(part)]
    return list(map(float, numbers))


def _is_list(thing: Any) -> bool:
    return hasattr(thing, "__len__") and getattr(thing, "ndim", 1) > 0


def _pair(result: Any, promised: int) -> tuple[Any, Vector]:
    """The value, or None, and the gradient. If the function was said to return both, promised is the length of x."""
    if isinstance(result, (tuple, list)) and len(result) == 2:
        value, gradient = result
        if _is_list(gradient) and not _is_list(value):
            return value, gradient
        if promised and len(_floats(value)) == 1 and len(_floats(gradient)) == promised:
            return value, _floats(gradient)
    return None, result


def _value(result: Any, promised: int) -> Vector:
    value, alone = _pair(result, promised)
    if promised and value is None:
        raise BadInput("With jac=True, the function must return a pair: the value, and the gradient as a list.")
    return _floats(alone if value is None else value)


def _ends(bounds: Any, size: int) -> list[float]:
    """The lower ends and then the upper ones, or nothing."""
    def side(ends: Any, open_end: float) -> list[float]:
        each = [open_end if end is None else _floats(end)[0] for end in (ends if _is_list(ends) else [ends])]
        return each * size if len(each) == 1 else each

    def read(lows: Any, highs: Any) -> list[float]:
        return side(lows, -math.inf) + side(highs, math.inf)

    if hasattr(bounds, "lb"):
        return read(bounds.lb, bounds.ub)
    given = [] if bounds is None else list(bounds)
    sides = read(*given) if len(given) == 2 else []
    if not all(_is_list(each) and len(each) == 2 for each in given):
        if len(sides) != 2 * size:
            raise TypeError(f"bounds must be {size} pairs (low, high), one pair for all, or Bounds(lows, highs)")
        return sides
    pairs = read(*zip(*given)) if given else []
    if len(given) == size == 2 and sides != pairs and sides[0] < sides[2] and sides[1] < sides[3]:
        if pairs[0] > pairs[2] or pairs[1] > pairs[3]:
            return sides
        warnings.warn(
            f"bounds={given} can mean a pair for each parameter, or the lows and then the highs. It is read as pairs:"
            f" {pairs[0]} to {pairs[2]}, and {pairs[1]} to {pairs[3]}. Bounds(lows, highs), from frost_objective or"
            " scipy, has only one meaning.", stacklevel=5)
    return pairs


def _marks(names: Sequence[str], shared: Iterable[str], known: Sequence[str]) -> list[bool]:
    _require_sharing(known)
    wanted = {shared} if isinstance(shared, str) else set(shared)
    strangers = sorted(wanted.difference(names))
    if strangers or not wanted:
        raise TypeError("shared must list one or more of names" + (f", and {strangers[0]!r} is none" if strangers else ""))
    return [name in wanted for name in names]


def _require_sharing(known: Sequence[str]) -> None:
    if "respond" not in known:
        raise BadInput("Private variables and shared limits need an agent of Frost 0.4.0 or later to run this program.")


def _with_step_last(function: Callable[[list[float], float], Vector]) -> Request:
    return lambda numbers: function(numbers[:-1], numbers[-1])


def _rows(matrix: Any) -> Any:
    """A sparse matrix has none to loop over, and a loop over a data frame gives the names of its columns."""
    return matrix.toarray() if hasattr(matrix, "toarray") else matrix.values if hasattr(matrix, "iloc") else matrix


def _as_lower_triangle(function: Callable[[list[float]], Any]) -> Request:
    def request(x: list[float]) -> Vector:
        return [entry for i, row in enumerate(_rows(function(x))) for entry in _floats(row)[: i + 1]]

    return request


def _as_entries(function: Callable[[list[float]], Any], size: int) -> Request:
    """Row, column and value of each entry of the lower triangle that is not zero."""
    def request(x: list[float]) -> Vector:
        rows = function(x)
        rows = rows.tocsr() if hasattr(rows, "tocsr") else rows
        if getattr(rows, "shape", None) == (size, size) and hasattr(rows, "nonzero"):
            places = rows.nonzero()
            entries = list(zip(_floats(places[0]), _floats(places[1]), _floats(rows[places]) if len(places[0]) else []))
        else:
            rows = [_floats(row) for row in _rows(rows)]
            if len(rows) != size or any(len(row) <= i for i, row in enumerate(rows)):
                raise BadInput(f"The function for 'hessian' must give {size} rows of {size} numbers.")
            entries = [(i, j, entry) for i, row in enumerate(rows) for j, entry in enumerate(row) if entry]
        return [number for entry in entries if entry[1] <= entry[0] for number in entry]

    return request
