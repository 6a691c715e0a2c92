"""`lsfs gantt`."""

from argparse import Namespace

from lsfs.api import plot_gantt
from lsfs.cli.shared import note, read_file, read_sequence, refuse_to_overwrite_inputs
from lsfs.errors import InputError, unknown
from lsfs.io.files import csv_for_excel, replacing, write_text
from lsfs.io.timetables import timetable_rows
from lsfs.io.workbooks import write_workbook
from lsfs.planner.sheets import is_huge, with_floor_lists
from lsfs.plots.style import save_figure
from lsfs.problem.sequences import job_rows
from lsfs.problem.timetable import timetable

KINDS = (".png", ".svg", ".pdf", ".csv", ".xlsx")


def run(flags: Namespace) -> None:
    kind = flags.output.suffix.lower()
    if kind not in KINDS:
        raise InputError(f"{flags.output}: {unknown('kind of file', kind, KINDS)}")
    refuse_to_overwrite_inputs(flags)
    instance = read_file(flags)
    sequence = read_sequence(flags, instance)
    plan = timetable(instance, job_rows(instance.job_names, sequence))
    if kind == ".csv":
        write_text(flags.output, csv_for_excel(timetable_rows(instance, plan)))
    elif kind == ".xlsx":
        raw = {"Timetable": timetable_rows(instance, plan)}
        sheets = with_floor_lists(raw, instance, plan, "Timetable")
        with replacing(flags.output) as draft:
            write_workbook(draft, sheets, is_huge=is_huge(plan))
    else:
        save_figure(plot_gantt(instance, sequence), flags.output)
    note(f"Wrote {flags.output}.")
