from lsfs.tables.table import Column, Table
from lsfs.tables.writers import to_csv, to_html, to_latex

NAN = float("nan")
TABLE = Table(
    "50% & more",
    [
        Column("Name", ["=1+1", "<b>x</b>", "$a_1$"]),
        Column("A", [0.1, 0.5, NAN], ".1f", "D", -1, published=[0.3, NAN, NAN]),
        Column("B", [0.2, 0.51, 0.7], ".1f", "D", -1),
    ],
)


def test_csv():
    assert to_csv(TABLE).splitlines() == [
        "Name,D A,D A published,D B",
        "'=1+1,0.1,0.3,0.2",
        "<b>x</b>,0.5,,0.51",
        "$a_1$,,,0.7",
    ]


def test_latex():
    lines = to_latex(TABLE).splitlines()
    assert r"\caption{50\% \& more}" in lines
    assert lines[lines.index(r"\midrule") + 1 : lines.index(r"\bottomrule")] == [
        r"=1+1 & \textbf{0.1} {\scriptsize (0.3)} & 0.2 \\",
        r"\textless{}b\textgreater{}x\textless{}/b\textgreater{} & 0.5 & 0.5 \\",
        r"\$a\_1\$ & – & 0.7 \\",
    ]


def test_html_marks_only_a_value_that_is_seen_to_be_best():
    page = to_html(TABLE)
    assert page.count("<b>") == page.count("<b>0.1</b>") == 1
    assert ">&lt;b&gt;x&lt;/b&gt;<" in page
