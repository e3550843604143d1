"""Copies data frames to files, with the flags that make Frost read them as they are typed."""

import datetime
import decimal
import numbers
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable, Iterable

import numpy as np

from ._errors import FrostError
from ._tables import need_pandas

if TYPE_CHECKING:
    import pandas

# Bounds the memory that a large frame takes as text.
_CELLS_AT_ONCE = 500_000
# Text that Frost could take for a number, or for the mark of a gap.
_NUMBER_LIKE = re.compile(r"[-+\u2212]?(?:[.,]?\d[\d.,' ]*(?:[ed][-+]?\d+)?|inf|infinity)", re.IGNORECASE)
_GAP_LIKE = re.compile(r"[?.]|n/?a|nan|null|<na>|\\n|#[a-z/0]+[!?]?", re.IGNORECASE)
# A gap, where an empty cell would leave a blank line, which is no row.
GAP = "<NA>"
# A double holds every whole number up to this.
_EXACT = 2 ** 53


def is_frame(value: object) -> bool:
    return hasattr(value, "iloc") and hasattr(value, "columns")


class Frames:
    """The frames of one job. Their types are known once all have been written."""

    def __init__(self) -> None:
        self._words: dict[str, set[str]] = {}
        self._huge: dict[str, set[int]] = {}
        self._categorical: dict[str, None] = {}
        self.order: dict[str, list[str]] = {}

    def write(self, frame: "pandas.DataFrame", file: Path) -> "pandas.Index":
        """Returns the label of the row on each line of the file, from line 3 on."""
        names = _names(frame, file.stem)
        columns = [self._note(name, frame.iloc[:, j]) for j, name in enumerate(names)]
        step = max(1, _CELLS_AT_ONCE // len(names))
        blank = "," * (len(names) - 1)
        heights: list[int] = []
        with open(file, "x", encoding="utf-8", errors="replace", newline="") as out:
            out.write("sep=,\n" + ",".join(map(_quoted, names)) + "\n")
            for first in range(0, len(frame), step):
                rows = list(map(",".join, zip(*(_cells(column.iloc[first:first + step]) for column in columns))))
                out.writelines((GAP + row if row == blank else row) + "\n" for row in rows)
                heights += (row.count("\n") + 1 for row in rows)
        return frame.index.repeat(heights)

    def needs(self) -> dict[str, Any]:
        """Only what the frames call for, so that plain ones make the very job that their CSV files would."""
        words = self._words.items()
        codes = [name for name, values in words if any(_NUMBER_LIKE.fullmatch(value) for value in values)]
        # As doubles, two of these would become one category.
        codes += [name for name, huge in self._huge.items()
                  if huge and (name in self._categorical or len(set(map(float, huge))) < len(huge))]
        return {
            "codes": codes,
            "categorical": [name for name in self._categorical if name not in codes],
            "na": [GAP] if any(_GAP_LIKE.fullmatch(value) for _, values in words for value in values) else [],
            "case_sensitive": any(len(set(map(_folded, values))) < len(values) for _, values in words),
            "order": [f"{name}={level}" for name, levels in self.order.items()
                      if levels != sorted(levels) or any(map(_NUMBER_LIKE.fullmatch, levels)) for level in levels],
        }

    def _note(self, name: str, column: "pandas.Series") -> "pandas.Series":
        """Returns the column as it is to be written."""
        if column.dtype.name == "category":
            levels = column.cat.categories
            self._categorical[name] = None
            self.order[name] = _merged(self.order.get(name, []), [_plain(level) for level in levels], name)
            self._note_words(name, column.cat.remove_unused_categories().cat.categories)
            return column.astype(object)
        if column.dtype.kind in "OSU":
            self._note_words(name, column)
        elif column.dtype.kind in "iu":
            self._note_words(name, column[column.abs() > _EXACT])
        return column

    def _note_words(self, name: str, values: Iterable[object]) -> None:
        self._words.setdefault(name, set()).update(value.strip() for value in values if isinstance(value, str))
        self._huge.setdefault(name, set()).update(
            int(value) for value in values if isinstance(value, (int, np.integer)) and abs(int(value)) > _EXACT)


def _names(frame: "pandas.DataFrame", site: str) -> list[str]:
    names = [str(name).strip() for name in frame.columns]
    if frame.columns.nlevels > 1:
        raise FrostError(f"{site}: its columns have several levels of names. Give each column one name.")
    if not names:
        raise FrostError(f"{site}: the frame has no columns.")
    return names


def _merged(known: list[str], levels: list[str], name: str) -> list[str]:
    """One order that keeps both, as sites may lack some categories."""
    common = set(known) & set(levels)
    if [level for level in known if level in common] != [level for level in levels if level in common]:
        raise FrostError(f"The frames give the categories of '{name}' in different orders. Give them all one dtype.")
    merged: list[str] = []
    rest = iter(known)
    for level in levels:
        if level in common:
            merged += iter(rest.__next__, level)
        merged.append(level)
    return merged + list(rest)


def _folded(word: str) -> str:
    return " ".join(word.lower().split()).removesuffix(".")


def _cells(column: "pandas.Series") -> list[str]:
    quick: dict[str, Callable[[Any], str]] = {"f": _float, "i": str, "u": str}
    spell = quick.get(column.dtype.kind, _cell)
    return ["" if gap else spell(value) for value, gap in zip(column.tolist(), need_pandas().isna(column).tolist())]


def _float(value: float) -> str:
    """Every digit. Exactly three decimals, as in 1.125, could pass for thousands."""
    text = repr(float(value))
    return text + "0" if text[-4:-3] == "." else text


def _cell(value: object) -> str:
    if isinstance(value, datetime.timedelta):
        value /= datetime.timedelta(days=1)
    if isinstance(value, (numbers.Real, decimal.Decimal)) and not isinstance(value, numbers.Integral):
        return _float(float(value))
    return _quoted(_plain(value))


def _plain(value: object) -> str:
    if isinstance(value, datetime.datetime) and value.time() == datetime.time.min:
        return str(value.date())
    if isinstance(value, (float, np.floating)):
        return repr(float(value)).removesuffix(".0")
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value).strip()


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
