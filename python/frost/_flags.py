"""Keyword arguments as the command's flags."""

import datetime
import numbers
import os
import re
from typing import Any, Iterable, Mapping

import numpy as np

from ._errors import FrostError

# A list of these gives the flag once for each item, since an item may hold commas.
_REPEATED = {"data", "test", "reference", "levels", "order", "crash", "arrive", "cut", "partition", "unplug", "sleep",
             "new_address", "slow_link"}
# A comma would end a name in these lists, and Frost matches a full-width one to it.
_OF_COLUMNS = {"describe", "ignore", "categorical", "codes"}


def flags(options: Mapping[str, object]) -> list[str]:
    """None and False leave a flag out, a list is joined by commas, and a dict gives KEY=VALUE for each entry."""
    words = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, (bool, np.bool_)):
            if name == "header":
                words.append(f"{flag}={'yes' if value else 'no'}")
            elif value:
                words.append(flag)
        elif value is not None:
            items = _items(name, value)
            if any("\0" in item for item in items):
                raise FrostError(f"{name} holds a null character, which no flag can. Remove it.")
            words += [f"{flag}={item}" for item in (items if name in _REPEATED or not items else [",".join(items)])]
    return words


def is_several(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes)) and getattr(value, "ndim", 1) != 0


def _feature(label: str) -> str:
    """Such as arm=b for a fit's label arm[T.b]."""
    return re.sub(r"\[T\.(.*?)\](?=:|$)", r"=\1", label)


def _items(name: str, value: Any) -> list[str]:
    if isinstance(value, Mapping):
        if name == "bounds":
            return [f"{_feature(str(key))}={_interval(ends)}" for key, ends in value.items()]
        return [f"{key}={','.join(_items(name, entry))}" for key, entry in value.items()]
    if is_several(value):
        return [_word(name, item).replace(",", "\uff0c" if name in _OF_COLUMNS else ",") for item in value]
    return [_word(name, value)]


def _interval(ends: object) -> str:
    if isinstance(ends, str):
        return ends
    pair = list(ends) if isinstance(ends, Iterable) else []
    if len(pair) != 2:
        raise FrostError(f"Each of the bounds is a pair (low, high), with None for an open end, and {ends!r} is not.")
    return ":".join("" if end is None or end == infinite else _word("bounds", end)
                    for end, infinite in zip(pair, (-np.inf, np.inf)))


def _word(name: str, value: object) -> str:
    if isinstance(value, (np.generic, np.ndarray)) and value.ndim == 0:
        value = value.item()
    if isinstance(value, datetime.timedelta):
        # A grid has the unit of a frame's durations.
        value = value / datetime.timedelta(days=1) if name == "grid" else value.total_seconds()
    if isinstance(value, (str, bytes, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, bool):
        return str(value)
    if isinstance(value, numbers.Real):
        number = float(value)
        # 1e5 must pass for a count, and 2.0 for the category 2.
        return str(int(number)) if number.is_integer() and abs(number) < 2 ** 53 else str(value)
    raise FrostError(f"{name} takes text, numbers or paths, and not a {type(value).__name__}.")
