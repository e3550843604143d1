"""What a part has measured, for the terminal and for the manual."""
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator


@dataclass
class Figure:
    """The terminal also says whether the value is within `least` and `most`."""
    what: str
    value: float
    unit: str = ""
    least: float | None = None
    most: float | None = None
    is_detail: bool = False

    def is_for_the_manual(self) -> bool:
        """That compares with peers. A comparison with the last release only guards against a slowdown."""
        return "release" not in self.what and not self.is_detail

    def text(self) -> str:
        number = f"{self.value:,.0f}" if self.value >= 100 else f"{self.value:.3g}"
        return f"{number} {self.unit}".rstrip()

    def printed(self) -> "Figure":
        verdict = ""
        if self.least is not None:
            verdict = f"{'met' if self.value >= self.least else 'MISSED'}: at least {self.least:g}"
        if self.most is not None:
            verdict = f"{'met' if self.value <= self.most else 'MISSED'}: at most {self.most:g}"
        print(f"  {self.what:76}{self.text():>18}  {verdict}".rstrip(), flush=True)
        return self


Figures = Iterator[Figure]


def write(page: Path, part: str, figures: list[Figure]) -> None:
    """Replaces the table that follows the comment <!-- PART -->, if the page has one."""
    mark = f"<!-- {part} -->\n"
    table = "| measure | figure |\n| --- | ---: |\n" + "".join(
        f"| {one.what} | {one.text()} |\n" for one in figures if one.is_for_the_manual())
    # Without a blank line after the table, Markdown takes the next paragraph for a row.
    text, _ = re.subn(re.escape(mark) + r"\n*(\|.*\n)*\n*", lambda _: f"{mark}\n{table}\n", page.read_text())
    page.write_text(text)
