"""A table as CSV and as HTML. In both, text stays text."""

from html import escape
from typing import Any

import pandas as pd

from lsfs.io.files import csv_text
from lsfs.tables.table import Column, Table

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


def _wraps(table: Table, column: Column) -> bool:
    return any(len(column.text(row)) > LONG_TEXT for row in table.rows)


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
    groups = "".join(f'<th colspan="{span}">{escape(name)}</th>' for name, span in table.groups)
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
