import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from lsfs.plots.drawings import Drawing, save_drawing


def test_a_figure_is_drawn_again_for_any_change_in_its_data_and_for_no_other_call(tmp_path):
    drawn = []

    def line(values):
        drawn.append(values)
        figure = Figure(figsize=(1, 1))
        figure.add_subplot().plot(np.asarray(values))
        return figure

    long = np.zeros(5000)  # whose middle NumPy does not print
    changed = np.where(np.arange(5000) == 2500, 1e-12, long)
    table = pd.DataFrame({"a": [1, 2]})
    for data in (long, changed, table, table.rename(columns={"a": "b"})):
        before = len(drawn)
        for name in ("first.png", "second.png"):
            save_drawing(Drawing(line, (data.copy(),)), [tmp_path / name], tmp_path / "kept")
        assert len(drawn) == before + 1
        assert (tmp_path / "first.png").read_bytes() == (tmp_path / "second.png").read_bytes()
    assert len(list((tmp_path / "kept").iterdir())) == 1
