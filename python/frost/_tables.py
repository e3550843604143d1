"""Reads the CSV files that Frost writes, whatever their columns."""

import csv
import io
import re
from typing import TYPE_CHECKING, Any, Collection

import numpy as np
from numpy.typing import NDArray

from ._errors import FrostError

if TYPE_CHECKING:
    import pandas

Columns = dict[str, NDArray[Any]]

# The apostrophe that keeps a spreadsheet from taking text for a formula.
_GUARD = re.compile("(^|[;\t\r\n])'(?=[\\s\"]*[-=+@\uff1d\uff0b\uff0d\uff20]|[\t\r\n])")


def columns(content: bytes, text: Collection[str] = ()) -> Columns:
    """Whole numbers become integers, and other numbers floats with NaN for a gap. Those named in text stay text."""
    header, *rows = csv.reader(io.StringIO(content.decode(), newline=""))
    return {_GUARD.sub(r"\1", name): _column([row[i] for row in rows], name in text) for i, name in enumerate(header)}


def _column(cells: list[str], is_text: bool) -> NDArray[Any]:
    if not is_text:
        try:
            return np.array([int(cell) for cell in cells], dtype=np.int64)
        except (ValueError, OverflowError):
            try:
                return np.array([float(cell or "nan") for cell in cells])
            except ValueError:
                pass
    return np.array([_GUARD.sub(r"\1", cell) for cell in cells], dtype=object)


def need_pandas() -> Any:
    try:
        import pandas
    except ImportError:
        raise FrostError("This result is a data frame, which needs pandas. Install that with pip.") from None
    return pandas


def has_pandas() -> bool:
    try:
        return bool(need_pandas())
    except FrostError:
        return False


def frame(table: Columns) -> "pandas.DataFrame":
    return need_pandas().DataFrame(table)
