"""Turns Python functions into a program for Frost's --objective-command.

This file needs nothing but Python 3.9 or later, and may be copied beside your own.

    import sys
    from frost_objective import serve

    target = float(open(sys.argv[1]).read())
    x = serve(gradient=lambda x: [x[0] - target], dimension=1)
"""

import math
import os
import sys
import traceback
from typing import Callable, Iterable, Optional, Sequence, SupportsFloat, TextIO

Vector = Iterable[SupportsFloat]
Request = Callable[[list[float]], Vector]

# How the math module words an argument outside a function's domain, before and from Python 3.14.
_DOMAIN_ERRORS = ("math domain error", "expected a ")


class BadInput(Exception):
    """Raise it in one of your functions to end the run with this message, and no traceback."""


class Answer(list[float]):
    """The final x. Its outcome is the run's, such as "converged" or "limit-reached".

    A followed run that broke off leaves its last x, with "failed", or "unknown" if the agent could not say.
    """

    def __init__(self, x: Iterable[float], outcome: str) -> None:
        super().__init__(x)
        self.outcome = outcome


class Estimate(list[float]):
    """One period's x. What the agent has not said is None, as all is with an agent of release 0.3.0.

    met      whether x was shown to be within the job's tolerance of the period's minimum
    late     whether x came after the period's end
    agents   how many agents' costs counted
    hessian  that of their summed cost, as rows
    """

    met: Optional[bool] = None
    late: Optional[bool] = None
    agents: Optional[int] = None
    hessian: Optional[list[list[float]]] = None


def serve(
    gradient: Request,
    *,
    dimension: Optional[int] = None,
    names: Sequence[str] = (),
    value: Optional[Callable[[list[float]], SupportsFloat]] = None,
    hessian: Optional[Callable[[list[float]], Iterable[Vector]]] = None,
    hessian_diagonal: Optional[Request] = None,
    start: Optional[Vector] = None,
    convex: bool = False,
    bounds: Sequence[tuple[Optional[SupportsFloat], Optional[SupportsFloat]]] = (),
    l1: Optional[Vector] = None,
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
    value             the cost itself
    hessian           its whole Hessian, as rows
    hessian_diagonal  that matrix's diagonal, which scales the steps of very wide problems
    start             this agent's guess of x, where the run starts unless the job gives --start
    convex            whether the cost is convex, so that a minimum is not merely a local one

    With --follow, these are called in each period, which are counted from 1.

    advance           gets the period and the seconds since the start; the cost must then stand still
    estimate          gets the period and its x, an Estimate
    missed            gets the seconds since the start, whenever a period's time has passed with no x

    The rest belong to the summed cost, so all agents must give the same.

    bounds            a pair (low, high) for each parameter; None is an open end
    l1                a weight for each parameter's absolute value
    equalities        pairs (row, value), each asking that row times x is the value
    proximal          any other term h: from x and a step, the u that minimises h(u) + |u - x|^2 / (2 step)
    """
    guess = [] if start is None else list(start)
    size = dimension or len(names) or len(guess)
    if not size:
        raise TypeError("serve needs the length of x: give dimension, names or start")

    # An agent refuses an offer that it does not know, and lists the newer ones that it does.
    known = os.environ.get("FROST_OFFERS", "").split()
    cost = _Cost(size)
    cost.add("gradient", gradient, size)
    if value is not None:
        cost.add("value", _as_vector(value), 1)
    if hessian is not None:
        cost.add("hessian", _as_lower_triangle(hessian), size * (size + 1) // 2)
    if hessian_diagonal is not None:
        cost.add("hessian-diagonal", hessian_diagonal, size)
    if proximal is not None:
        cost.add("proximal", _with_step_last(proximal), size)

    periods = _Periods(size, advance, estimate, missed)
    newer: dict[str, Request] = {"evaluate": cost.evaluate, **periods.requests()}
    requests = {**cost.requests, **{word: newer[word] for word in newer if word in known}}

    lines = ["frost-objective 1", f"dimension {size}"]
    lines += [f"name {_one_line(name)}" for name in names]
    lines += [f"offers {word}" for word in requests if word != "gradient"]
    lines += ["offers answer"] if "answer" in known else []
    lines += [_line("start", guess)] if guess else []
    lines += ["convex"] if convex else []
    lows = [-math.inf if low is None else low for low, _ in bounds]
    highs = [math.inf if high is None else high for _, high in bounds]
    lines += [_line("bounds", lows + highs)] if lows else []
    lines += [] if l1 is None else [_line("l1", l1)]
    lines += [_line("equality", [*row, total]) for row, total in equalities]

    with _claim_standard_output() as answers:
        print(*lines, "ready", sep="\n", file=answers, flush=True)
        return _answer(requests, answers) or periods.latest


class _Cost:
    """The requests that ask for numbers."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.requests: dict[str, Request] = {}
        self.told_undefined = False

    def add(self, word: str, function: Request, count: int) -> None:
        self.requests[word] = lambda x: self.call(word, function, count, x)

    def call(self, word: str, function: Request, count: int, x: list[float]) -> Vector:
        try:
            answer = function(x)
            if not hasattr(answer, "__iter__"):
                raise BadInput(f"The function for '{word}' returned {answer!r}. Return a list of {count} numbers.")
            # Converted at once, as the function may fill the same array again.
            numbers = [float(number) for number in answer]
        except (OverflowError, ValueError) as error:
            # A trial step may leave the cost's domain, and Frost backs away from NaN.
            if isinstance(error, ValueError) and not str(error).startswith(_DOMAIN_ERRORS):
                raise
            if not self.told_undefined:
                place = traceback.extract_tb(error.__traceback__)[-1]
                print(f"{place.filename}, line {place.lineno}: {error}; taken as NaN", file=sys.stderr)
            self.told_undefined = True
            return [math.nan] * count
        if len(numbers) != count:
            raise BadInput(f"The function for '{word}' gave {len(numbers)} numbers. Give {count}.")
        return numbers

    def evaluate(self, numbers: list[float]) -> Vector:
        answer: list[SupportsFloat] = []
        for start in range(2, len(numbers), self.size):
            answer += self.requests["gradient"](numbers[start:start + self.size])
        x, at_x = numbers[2:2 + self.size], answer[:self.size]
        value = list(self.requests["value"](list(x))) if numbers[0] else []
        answer += value
        if numbers[1]:
            # Outside the cost's domain, a function for the Hessian need not even return.
            defined = all(map(math.isfinite, at_x + value))
            answer += self.requests["hessian"](x) if defined else [math.nan] * (self.size * (self.size + 1) // 2)
        return answer


class _Periods:
    """The requests of a followed run, whose answers hold no numbers."""

    def __init__(
        self,
        size: int,
        advance: Optional[Callable[[int, float], object]],
        estimate: Optional[Callable[[int, Estimate], object]],
        missed: Optional[Callable[[float], object]],
    ) -> None:
        self.size, self.advance, self.estimate, self.missed = size, advance, estimate, missed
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
        x, triangle = Estimate(numbers[4:4 + self.size]), numbers[4 + self.size:]
        x.met, x.late, x.agents = bool(numbers[1]), bool(numbers[2]), int(numbers[3])
        if triangle:
            places = range(self.size)
            x.hessian = [[triangle[max(i, j) * (max(i, j) + 1) // 2 + min(i, j)] for j in places] for i in places]
        self.hand_over(int(numbers[0]), x)

    def hand_over(self, period: int, x: Estimate) -> None:
        self.latest = Answer(x, outcome="unknown")
        if self.estimate is not None:
            self.estimate(period, x)


def _answer(requests: dict[str, Request], answers: TextIO) -> Optional[Answer]:
    for line in sys.stdin:
        word, *arguments = line.split()
        if word == "answer":
            return Answer(map(float, arguments[1:]), outcome=arguments[0])
        try:
            reply = _line(word, requests[word]([float(argument) for argument in arguments]))
        except BadInput as refusal:
            print("error", _one_line(str(refusal)), file=answers, flush=True)
            return None
        try:
            answers.write(reply + "\n")
            answers.flush()
        except BrokenPipeError:
            # The agent is gone. What is left in the buffer must not fail again as the file closes.
            os.dup2(os.open(os.devnull, os.O_WRONLY), answers.fileno())
    return None


def _claim_standard_output() -> TextIO:
    """Keeps the agent's pipe for answers, and sends all other output, a C library's too, to standard error."""
    answers = os.fdopen(os.dup(1), "w", encoding="utf-8", newline="\n")
    os.dup2(2, 1)
    sys.stdout.flush()
    sys.stdout = sys.stderr
    return answers


def _line(word: str, numbers: Vector) -> str:
    """The repr of a float reads back as the same float."""
    return " ".join([word, *(repr(float(number)) for number in numbers)])


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _unanswered(function: Callable[[list[float]], object]) -> Request:
    def request(numbers: list[float]) -> Vector:
        function(numbers)
        return []

    return request


def _as_vector(function: Callable[[list[float]], SupportsFloat]) -> Request:
    return lambda x: [function(x)]


def _with_step_last(function: Callable[[list[float], float], Vector]) -> Request:
    return lambda numbers: function(numbers[:-1], numbers[-1])


def _as_lower_triangle(function: Callable[[list[float]], Iterable[Vector]]) -> Request:
    return lambda x: [entry for i, row in enumerate(function(x)) for entry in list(row)[: i + 1]]
