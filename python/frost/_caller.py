"""Computes all agents' costs and methods for one frost command. Caller.java is the other end."""

import contextlib
import dataclasses
import functools
import os
import time
from typing import Any, BinaryIO, Callable, Mapping, Optional, Sequence, Union

import numpy as np
from frost_objective import Answer, BadInput, Cost, Plan, Responder

from ._command import Command
from ._errors import FrostError
from ._method import Array, Method, Run, outline

OwnCost = Union[Cost, Plan]

# For each of a cost's functions, how many of its first arguments are vectors.
_VECTORS = {"gradient": 1, "value": 1, "hessian": 1, "hessian_diagonal": 1, "proximal": 1, "respond": 2}
_PROGRESS_SECONDS = 0.2


class Caller:
    """The users' functions run on the thread that calls run, so their exceptions and Ctrl-C simply pass through."""

    def __init__(self, costs: Mapping[str, OwnCost], methods: Sequence[type[Method]]) -> None:
        self.warnings: list[str] = []
        # What serve or share would have returned to each agent.
        self.answers: dict[str, Optional[Answer]] = dict.fromkeys(costs)
        self._names = list(costs)
        self._costs = [_on_arrays(cost) for cost in costs.values()]
        self._methods = list(methods)
        self._responders: dict[int, Responder] = {}
        self._runs: dict[int, Run] = {}
        self._shapes: dict[type, list[Any]] = {}
        self._held: list[str] = []

    def run(self, words: Sequence[str], progress: bool) -> str:
        """Returns the command's standard output."""
        greeting = [*(f"agent {name}" for name in self._names), *(f"method {outline(kind)}" for kind in self._methods)]
        with contextlib.ExitStack() as pipes:
            (theirs_in, replies), (requests, theirs_out) = _pipe(pipes), _pipe(pipes)
            ends = theirs_in.fileno(), theirs_out.fileno()
            with Command([*words, "--caller", *(f"/dev/fd/{end}" for end in ends)], progress, ends) as command:
                theirs_in.close()
                theirs_out.close()
                # The pipes close first, which frees a command that waits for a reply. Trial steps may overflow.
                with pipes.pop_all(), np.errstate(over="ignore", invalid="ignore", divide="ignore"):
                    _write(replies, "\n".join([*greeting, "ready"]))
                    self._serve(requests, replies, command)
                output = command.finish()
        self.warnings = command.warnings
        for place, responder in self._responders.items():
            self.answers[self._names[place]] = responder.answer
        return output

    def _serve(self, requests: BinaryIO, replies: BinaryIO, command: Command) -> None:
        due = 0.0
        for request in requests:
            # A command that is killed may leave half a line.
            reply = self._reply(request.decode()) if request.endswith(b"\n") else None
            if reply is not None:
                _write(replies, reply)
                if time.monotonic() > due:
                    command.show_progress()
                    due = time.monotonic() + _PROGRESS_SECONDS

    def _reply(self, request: str) -> Optional[str]:
        if request == "\n":
            held, self._held = self._held, []
            return "\n".join(held)
        place, line = request.split(" ", 1)
        try:
            return self._reply_for(int(place), line)
        except BadInput as refusal:
            raise FrostError(f"The cost of {self._names[int(place)]}: {refusal}") from refusal
        except Exception as problem:
            # Python shows notes from 3.11 on.
            problem.__dict__.setdefault("__notes__", []).append(f"This was at {self._names[int(place)]}.")
            raise

    def _reply_for(self, place: int, line: str) -> Optional[str]:
        word, _, rest = line.partition(" ")
        if word == "absorb":
            self._held.append(self._runs[place].absorb(_numbers(rest)).tobytes().hex())
        elif word == "hear":
            self._runs[place].hear(_numbers(rest))
        elif word == "begin":
            self._runs[place] = Run(self._methods, _numbers(rest), functools.partial(self._ask, place), self._shapes)
            self._held.append(self._runs[place].first_state.tobytes().hex())
        elif word == "introduce":
            try:
                self._responders[place] = self._costs[place].responder(rest.split())
            except (TypeError, ValueError) as slip:
                raise BadInput(f"{slip}.") from slip
            return self._responders[place].introduction
        else:
            return self._responders[place].reply(line)
        return None

    def _ask(self, place: int, word: str, x: Array) -> Array:
        """A method's call gets the checks that a request of Frost's does."""
        function = self._responders[place]._requests.get(word)
        if function is None:
            raise FrostError(f"The method needs each cost's {word}, and {self._names[place]} has none. Give {word}=.")
        return np.array(function(np.asarray(x, dtype=float).ravel().tolist()), dtype=float)


def _on_arrays(cost: OwnCost) -> OwnCost:
    """The same cost, whose functions get numpy arrays where serve gives lists."""
    def wrapped(name: str) -> Callable[..., Any]:
        function, count = getattr(cost, name), _VECTORS[name]
        if not callable(function):
            raise FrostError(f"A cost's {name} must be a function, and not a {type(function).__name__}.")
        return lambda *arguments: function(*map(np.array, arguments[:count]), *arguments[count:])

    functions: dict[str, Any] = {name: wrapped(name) for name in _VECTORS if getattr(cost, name, None) is not None}
    if isinstance(cost, Cost) and cost.value is cost.gradient:
        # One function that gives both is then still called once.
        functions["value"] = functions["gradient"]
    return dataclasses.replace(cost, **functions)


def _numbers(digits: str) -> Array:
    return np.frombuffer(bytearray.fromhex(digits))


def _pipe(stack: contextlib.ExitStack) -> tuple[BinaryIO, BinaryIO]:
    reading, writing = os.pipe()
    return stack.enter_context(open(reading, "rb")), stack.enter_context(open(writing, "wb", buffering=0))


def _write(pipe: BinaryIO, text: str) -> None:
    """If the command has ended, its own message tells why."""
    rest = memoryview((text + "\n").encode())
    with contextlib.suppress(BrokenPipeError):
        while rest:
            rest = rest[pipe.write(rest):]
