"""A table as LaTeX that needs only booktabs, in as many parts as an `article` page takes."""

import re
from dataclasses import replace
from functools import cache
from itertools import groupby
from typing import NamedTuple

from lsfs.tables.latex_text import DEFINITION_OF_OTHER, OTHER, escaped
from lsfs.tables.table import Column, Table

PAGE_WIDTH, PAGE_LINES = 340, 44  # points, and lines of \footnotesize
GAP, WIDEST = 6, 104  # between columns, and of one column, in points
# In points, rounded up from Computer Modern at 8 points.
_WIDTHS = {
    **dict.fromkeys('abcdeghknopquvxyz0123456789$/*"?–', 4.8),
    **dict.fromkeys("0123456789acegoz$/*–", 4.3),
    **dict.fromkeys("frst()I-", 3.4),
    **dict.fromkeys("ijl.,:;[]!' \u00a0", 2.9),
    **dict.fromkeys("MW", 8.8),
}
OTHER_WIDTH, CODE_POINT_WIDTH, BOLD, SMALL = 7.2, 46, 1.16, 0.95


class _Cell(NamedTuple):
    text: str
    bold: bool = False
    aside: str = ""

    def words(self) -> list[float]:
        """The widths of the parts that a line may break between."""
        own = [_width(word) * (BOLD if self.bold else 1) for word in _words(self.text)]
        return own + [_width(word) * SMALL for word in _words(f" {self.aside}") if self.aside]

    def lines(self, width: float) -> int:
        lines, used = 1, 0.0
        for word in self.words():
            if used and used + word > width:
                lines, used = lines + 1, 0.0
            used += word
        return lines

    def latex(self, width: float, side: str) -> str:
        wraps = self.lines(width) > 1
        escape = _breakable if wraps else escaped
        text = rf"\textbf{{{escape(self.text)}}}" if self.bold else escape(self.text)
        text += rf" {{\scriptsize {escape(self.aside)}}}" if self.aside else ""
        ragged = {"l": r"\raggedright", "r": r"\raggedleft", "c": r"\centering"}[side]
        return rf"\parbox[t]{{{width:.0f}pt}}{{{ragged} {text}\strut}}" if wraps else text


@cache
def _character_width(character: str) -> float:
    return CODE_POINT_WIDTH if OTHER in escaped(character) else _WIDTHS.get(character, OTHER_WIDTH)


def _width(text: str) -> float:
    return sum(map(_character_width, text))


def _words(text: str) -> list[str]:
    """The parts that a line may break between. A character that may become a code point is one."""
    words = re.findall(
        r"(?s) *(?:[^ ](?:\u00a0|[^ :_/=]){0,11}[^ ]{0,3}(?![^ ])|[^ ][^ :_/=]{0,11}[:_/=]?)", text
    )
    parts: list[str] = []
    for word in words:
        parts += re.findall(r"(?s) *[^ ]", word) if OTHER in escaped(word) else [word]
    return parts


def _breakable(text: str) -> str:
    first, *others = _words(text) or [""]
    breaks = (
        escaped(word) if word[0] == " " else rf"\allowbreak{{}}{escaped(word)}" for word in others
    )
    return escaped(first) + "".join(breaks)


class _Laid(NamedTuple):
    """A column with its cells, the title first."""

    column: Column
    cells: list[_Cell]
    width: int

    @property
    def side(self) -> str:
        return "r" if self.column.format else "l"


def _lay(table: Table, column: Column) -> _Laid:
    cells = [_Cell(column.title)]
    for row in table.rows:
        printed = column.published_text(row)
        aside = f"({printed})" if printed else column.remarks[row] if column.remarks else ""
        cells.append(_Cell(column.text(row), table.is_marked(column, row), aside))
    # An interval goes under its number, which keeps a table of several measures in one piece.
    stacked = column.format and column.remarks
    lines = [0 if stacked else min(sum(cell.words()), WIDEST) for cell in cells[1:]]
    words = [word for cell in [*cells, _Cell(column.group)] for word in cell.words()]
    title = min(sum(cells[0].words()), WIDEST) / 3
    return _Laid(column, cells, int(max([*lines, *words, title])) + 1)


def _across(first: _Laid, others: list[_Laid]) -> list[list[_Laid]]:
    """The columns in parts that fit, each led by the first, with groups whole if they can be."""

    def fits(columns: list[_Laid]) -> bool:
        return sum(one.width + GAP for one in [first, *columns]) <= PAGE_WIDTH

    parts: list[list[_Laid]] = [[]]
    for group, members in groupby(others, key=lambda laid: laid.column.group):
        own = list(members)
        pieces = [[one] for one in own]
        for size in range(len(own), 1, -1) if group else ():
            even = -(-len(own) // -(-len(own) // size))
            tried = [own[start : start + even] for start in range(0, len(own), even)]
            if all(map(fits, tried)):
                pieces = tried
                break
        for piece in pieces:
            if parts[-1] and not fits(parts[-1] + piece):
                parts.append([])
            parts[-1] += piece
    return [[first, *part] for part in parts]


def _down(columns: list[_Laid]) -> list[list[int]]:
    """The rows in parts that fit a page."""
    pages: list[list[int]] = [[]]
    heights = [
        max(one.cells[row].lines(one.width) for one in columns)
        for row in range(len(columns[0].cells))
    ]
    for row in range(1, len(heights)):
        if pages[-1] and sum(heights[own] for own in [0, *pages[-1], row]) > PAGE_LINES:
            pages.append([])
        pages[-1].append(row)
    return pages


def _tabular(table: Table, columns: list[_Laid], rows: list[int]) -> list[str]:
    def line(row: int) -> str:
        return " & ".join(one.cells[row].latex(one.width, one.side) for one in columns) + r" \\"

    lines = [rf"\begin{{tabular}}{{{''.join(one.side for one in columns)}}}", r"\toprule"]
    headings, rules, first = [], [], 0
    for name, span in replace(table, columns=[one.column for one in columns]).groups:
        room = sum(one.width + GAP for one in columns[first : first + span]) - GAP
        headings.append(rf"\multicolumn{{{span}}}{{c}}{{{_Cell(name).latex(room, 'c')}}}")
        if name:
            rules.append(rf"\cmidrule(lr){{{first + 1}-{first + span}}}")
        first += span
    if headings:
        lines.append(" & ".join(headings) + r" \\")
    lines += [*rules, line(0), r"\midrule"]
    for row in rows:
        if table.last_row_sums_up and row == len(table.rows):
            lines.append(r"\midrule")
        lines.append(line(row))
    return [*lines, r"\bottomrule", r"\end{tabular}"]


def to_latex(table: Table, name: str) -> str:
    first, *others = (_lay(table, column) for column in table.columns)
    lines = [r"% Needs \usepackage{booktabs}."]
    heading = rf"\caption{{{escaped(table.caption)}}}\label{{tab:{name}}}"
    parts = [(columns, rows) for columns in _across(first, others) for rows in _down(columns)]
    for number, part in enumerate(parts, start=1):
        lines += [r"\begin{table}[!htbp]", r"\centering", heading, r"\smallskip"]
        lines += [rf"\footnotesize\setlength{{\tabcolsep}}{{{GAP // 2}pt}}"]
        lines += [*_tabular(table, *part), r"\end{table}"]
        if number % 10 == 0:  # LaTeX can hold only so many floats
            lines.append(r"\clearpage")
        heading = rf"\tablename~\ref{{tab:{name}}}, continued.\par"
    if any(OTHER in line for line in lines):
        lines.insert(1, DEFINITION_OF_OTHER)
    return "\n".join([*lines, ""])
