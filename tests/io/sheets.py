import io

import openpyxl


def workbook(hidden_columns="", hidden_rows=(), **sheets):
    """A cell is a value, or a pair of a value and its format."""
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for number, row in enumerate(rows, start=1):
            for column, given in enumerate(row, start=1):
                value, shown_as = given if isinstance(given, tuple) else (given, None)
                cell = sheet.cell(number, column, int(value) if str(value).isdigit() else value)
                cell.number_format = shown_as or cell.number_format
        for letter in hidden_columns:
            sheet.column_dimensions[letter].hidden = True
        for number in hidden_rows:
            sheet.row_dimensions[number].hidden = True
    book.save(out)
    return out.getvalue()


def in_units(instance, name="times"):
    return (getattr(instance, name) / instance.scale).tolist()


def label(value):
    return value[:30] if isinstance(value, str) else "-"
