"""`lsfs gantt`."""

from argparse import Namespace

from lsfs.api import plot_gantt
from lsfs.cli.shared import note, read_file, read_sequence, refuse_to_overwrite_inputs
from lsfs.errors import InputError, unknown
from lsfs.io.files import csv_text, replacing, write_text
from lsfs.io.timetables import timetable_rows
from lsfs.io.workbooks import Rows, write_workbook
from lsfs.planner.sheets import add_lists
from lsfs.plots.style import save_figure
from lsfs.problem.instance import job_rows

KINDS = (".png", ".svg", ".pdf", ".csv", ".xlsx")


def run(flags: Namespace) -> None:
    kind = flags.output.suffix.lower()
    if kind not in KINDS:
        raise InputError(f"{flags.output}: {unknown('kind of file', kind, KINDS)}")
    refuse_to_overwrite_inputs(flags)
    instance = read_file(flags)
    sequence = read_sequence(flags, instance)
    jobs = job_rows(instance.job_names, sequence)
    rows = timetable_rows(instance, jobs)
    if kind == ".csv":
        write_text(flags.output, csv_text(rows))
    elif kind == ".xlsx":
        sheets: dict[str, Rows] = {"Timetable": rows}
        add_lists(sheets, instance, jobs, "Timetable")
        with replacing(flags.output) as draft:
            write_workbook(draft, sheets)
    else:
        save_figure(plot_gantt(instance, sequence), flags.output)
    note(f"Wrote {flags.output}.")
