"""A table between lines of text, for a terminal and for a notebook."""

import html
from typing import Any, Mapping, Sequence

from ._tables import Columns


class Summary:
    def __init__(self, heading: Sequence[str], table: Columns, notes: Sequence[str]) -> None:
        self._heading, self._notes = heading, notes
        self._columns = [[name, *map(_brief, values)] for name, values in table.items()]
        self._is_text = [values.dtype == object for values in table.values()]

    def __repr__(self) -> str:
        padded = []
        for column, is_text in zip(self._columns, self._is_text):
            width = max(map(len, column))
            padded.append([cell.ljust(width) if is_text else cell.rjust(width) for cell in column])
        rows = ["  ".join(row) for row in zip(*padded)]
        return "\n\n".join("\n".join(lines) for lines in (self._heading, rows, self._notes) if lines)

    def _repr_html_(self) -> str:
        rows = "".join("<tr>" + "".join(_element("td" if i else "th", cell) for cell in row) + "</tr>"
                       for i, row in enumerate(zip(*self._columns)))
        return f"{paragraph(self._heading)}<table>{rows}</table>{paragraph(self._notes)}"


def paragraph(lines: Sequence[str]) -> str:
    # The class keeps a notebook from typesetting text between dollar signs.
    return '<p class="tex2jax_ignore mathjax_ignore">' + "<br>".join(map(html.escape, lines)) + "</p>"


def figures(entries: Mapping[str, Any], prefix: str = "") -> list[str]:
    """A line for each of the entries of a JSON object that are no lists, whatever their names."""
    plain = [f"{key} {_brief(value)}" for key, value in entries.items() if not isinstance(value, (dict, list, type(None)))]
    lines = [prefix + ", ".join(plain)] if plain else []
    for key, value in entries.items():
        if isinstance(value, dict):
            lines += figures(value, f"{prefix}{key}: ")
    return lines


def _brief(value: object) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def _element(tag: str, text: str) -> str:
    return f"<{tag}>{html.escape(text)}</{tag}>"
