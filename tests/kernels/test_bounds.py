"""The switch that has compiled code check its indices."""

from tests.manual import shell

PROGRAM = """
import numpy as np
from lsfs.kernels.native.jit import compiled, inline, step
from lsfs.kernels.native.lanes import lane_max, load, load_row, spread

@step
def by_index(table, index):
    return table[index, 0]

@inline
def by_row(table, index):
    return lane_max(load_row(table, index))

@step
def by_column(table, index):
    return lane_max(load(table, 0, index))

@step
def by_cell(table, index):
    return lane_max(spread(table, index, 0))

@compiled
def look(table, plain, row, column, cell):
    total = by_index(table, plain) + by_row(table, row)
    return total + by_column(table, column) + by_cell(table, cell)

table = np.ones((9, 32), np.int64)[2:5]  # with room around it, so that a wrong index does no harm
for indices in (2, 2, 0, 2), (3, 0, 0, 0), (0, 3, 0, 0), (0, 0, 1, 0), (0, 0, 0, -1):
    try:
        print(look(table, *indices))
    except IndexError as error:
        print(error)
"""


def test_a_wrong_index_is_an_error_that_names_the_function(tmp_path):
    (tmp_path / "kernel.py").write_text(PROGRAM)

    def printed(switch):
        done = shell(
            "python kernel.py", tmp_path, LSFS_CHECK_BOUNDS=switch, LSFS_CACHE=str(tmp_path)
        )
        return done.stdout.splitlines()

    assert printed("0") == ["4"] * 5
    assert printed("1") == [  # and not the machine code that the first call has left in the cache
        "4",
        "An index on axis 0 is out of bounds in __main__.by_index.",
        "An index on axis 0 is out of bounds in __main__.by_row.",
        "An index on axis 1 is out of bounds in __main__.by_column.",
        "An index on axis 0 is out of bounds in __main__.by_cell.",
    ]
