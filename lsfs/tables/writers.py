"""A table as CSV and as HTML. In both, text stays text."""

from html import escape

import pandas as pd

from lsfs.io.files import Cell, csv_text
from lsfs.tables.table import Column, Table

LONG_TEXT = 28  # characters, from which a column wraps


def to_csv(table: Table) -> str:
    """The table as CSV, with ten digits. Published figures and remarks get their own columns."""
    columns: list[list[Cell]] = []
    for column in table.columns:
        title = f"{column.group} {column.title}".strip()
        columns.append([title, *map(_plain, column.values)])
        if any(map(column.published_text, table.rows)):
            columns.append([f"{title} published", *map(_plain, column.published)])
        if any(column.remarks):
            columns.append([f"{title} remark", *column.remarks])
    return csv_text(zip(*columns, strict=True))


def _plain(value: Cell) -> Cell:
    if isinstance(value, float):
        return "" if pd.isna(value) else float(f"{value:.10g}")
    return value


def _css_class(table: Table, index: int) -> str:
    column = table.columns[index]
    if column.format:
        kind = "number"
    else:
        wraps = any(len(column.text(row)) > LONG_TEXT for row in table.rows)
        kind = "prose" if wraps else "name"
    if index > 0 and column.group != table.columns[index - 1].group:
        kind += " starts-group"
    return kind


def to_html(table: Table) -> str:
    """One line of HTML, without the caption."""
    columns = [(column, _css_class(table, index)) for index, column in enumerate(table.columns)]
    groups = "".join(f'<th colspan="{span}">{escape(name)}</th>' for name, span in table.groups)
    titles = "".join(f'<th class="{kind}">{escape(column.title)}</th>' for column, kind in columns)
    head = (f'<tr class="groups">{groups}</tr>' if groups else "") + f"<tr>{titles}</tr>"
    body = "".join(
        f"<tr>{''.join(_html_cell(table, column, kind, row) for column, kind in columns)}</tr>"
        for row in table.rows
    )
    summed = ' class="summed"' if table.last_row_sums_up else ""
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
