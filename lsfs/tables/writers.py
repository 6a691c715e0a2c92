"""A table as CSV, LaTeX and HTML. In each of them, text stays text."""

import re
from html import escape
from itertools import groupby
from typing import Any

import pandas as pd

from lsfs.io.files import csv_text
from lsfs.tables.table import Column, Table

_LATEX = {
    **{character: rf"\{character}" for character in "&%$#_{}"},
    **{character: f"{{{character}}}" for character in "[]*"},  # or they would belong to \\
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "\u00a0": "~",
    "\n": " ",
    "γ": r"$\gamma$",
    "ρ": r"$\rho$",
    "β": r"$\beta$",
}
LONG_TEXT = 28  # characters, from which a column wraps


def to_csv(table: Table) -> str:
    """Numbers keep ten digits, and published figures and remarks get columns of their own."""
    columns: list[list[Any]] = []
    for column in table.columns:
        title = f"{column.group} {column.title}".strip()
        columns.append([title, *map(_plain, column.values)])
        if any(map(column.published_text, table.rows)):
            columns.append([f"{title} published", *map(_plain, column.published)])
        if any(column.remarks):
            columns.append([f"{title} remark", *column.remarks])
    return csv_text(zip(*columns, strict=True))


def _plain(value: Any) -> Any:
    if isinstance(value, float):
        return "" if pd.isna(value) else float(f"{value:.10g}")
    return value


def _groups(table: Table) -> list[tuple[str, int]]:
    spans = [(name, len(list(own))) for name, own in groupby(c.group for c in table.columns)]
    return spans if any(name for name, _ in spans) else []


def _wraps(table: Table, column: Column) -> bool:
    return any(len(column.text(row)) > LONG_TEXT for row in table.rows)


def _latex(text: str) -> str:
    return re.sub("-(?=-)", "-{}", text.translate(str.maketrans(_LATEX)))


def to_latex(table: Table) -> str:
    def cell(column: Column, row: int) -> str:
        text = _latex(column.text(row))
        text = rf"\textbf{{{text}}}" if table.is_marked(column, row) else text
        aside = column.published_text(row)
        small = f"({aside})" if aside else column.remarks[row] if column.remarks else ""
        return rf"{text} {{\scriptsize {_latex(small)}}}" if small else text

    layout = "".join(
        "r" if c.format else "p{4cm}" if _wraps(table, c) else "l" for c in table.columns
    )
    lines = [r"% Needs \usepackage{booktabs}.", r"\begin{table}", r"\centering"]
    lines += [
        rf"\caption{{{_latex(table.caption)}}}",
        rf"\begin{{tabular}}{{{layout}}}",
        r"\toprule",
    ]
    if groups := _groups(table):
        headings = (rf"\multicolumn{{{span}}}{{c}}{{{_latex(name)}}}" for name, span in groups)
        lines.append(" & ".join(headings) + r" \\")
        first = 1
        for name, span in groups:
            lines += [rf"\cmidrule(lr){{{first}-{first + span - 1}}}"] * bool(name)
            first += span
    lines += [" & ".join(_latex(column.title) for column in table.columns) + r" \\", r"\midrule"]
    for row in table.rows:
        lines += [r"\midrule"] * (table.last_row_sums_up and row == table.rows[-1])
        lines.append(" & ".join(cell(column, row) for column in table.columns) + r" \\")
    return "\n".join([*lines, r"\bottomrule", r"\end{tabular}", r"\end{table}", ""])


def to_html(table: Table) -> str:
    """One line of HTML, without the caption."""
    starts = [
        c
        for c, left in zip(table.columns[1:], table.columns, strict=False)
        if c.group != left.group
    ]
    classes = [
        ("number" if column.format else "prose" if _wraps(table, column) else "name")
        + " starts-group" * any(column is start for start in starts)
        for column in table.columns
    ]
    columns = list(zip(table.columns, classes, strict=True))
    groups = "".join(f'<th colspan="{span}">{escape(name)}</th>' for name, span in _groups(table))
    titles = "".join(f'<th class="{kind}">{escape(column.title)}</th>' for column, kind in columns)
    head = (f'<tr class="groups">{groups}</tr>' if groups else "") + f"<tr>{titles}</tr>"
    body = "".join(
        f"<tr>{''.join(_html_cell(table, column, kind, row) for column, kind in columns)}</tr>"
        for row in table.rows
    )
    summed = ' class="summed"' * table.last_row_sums_up
    return f"<table{summed}><thead>{head}</thead><tbody>{body}</tbody></table>".replace("\n", " ")


def _html_cell(table: Table, column: Column, kind: str, row: int) -> str:
    value = escape(column.text(row))
    text = value.replace("; ", "<br>") if column.lists else value
    text = f"<b>{text}</b>" if table.is_marked(column, row) else text
    if column.links:
        text = f'<a href="{escape(column.links[row])}">{text}</a>'
    if aside := column.published_text(row):
        text += f"<small>({aside})</small>"
    if column.remarks and column.remarks[row]:
        text += f"<small>{escape(column.remarks[row])}</small>"
    facts = "" if column.format else f' data-title="{escape(column.title)}" data-value="{value}"'
    return f'<td class="{kind}"{facts}>{text}</td>'
