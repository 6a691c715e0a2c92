import numpy as np

from lsfs.planner.sheets import with_floor_lists
from lsfs.problem.timetable import timetable


def listed_orders(shop):
    """The rows of the sheet Orders, for the jobs as they are listed."""
    return list(with_floor_lists({}, shop, timetable(shop, np.arange(shop.jobs)), "")["Orders"])[1:]
