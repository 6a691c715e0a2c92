from lsfs.tables.latex import to_latex
from lsfs.tables.table import Column, Table
from lsfs.tables.writers import to_csv, to_html
from tests.workflow.checks import check_latex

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
    lines = to_latex(TABLE, "mine").splitlines()
    assert r"\caption{50\% \& more}\label{tab:mine}" in lines
    assert lines[lines.index(r"\midrule") + 1 : lines.index(r"\bottomrule")] == [
        r"=1+1 & \textbf{0.1} {\scriptsize (0.3)} & 0.2 \\",
        r"\textless{}b\textgreater{}x\textless{}/b\textgreater{} & 0.5 & 0.5 \\",
        r"\$a\_1\$ & – & 0.7 \\",
    ]


def test_html_marks_only_a_value_that_is_seen_to_be_best():
    page = to_html(TABLE)
    assert page.count("<b>") == page.count("<b>0.1</b>") == 1
    assert ">&lt;b&gt;x&lt;/b&gt;<" in page


def test_any_table_fits_an_article_page(tmp_path):
    names = ["a.very.long_module:and_a_longer_function_name", "W" * 70, "γ = 0.1, m, w" * 9]
    columns = [Column("Name", names * 30), Column(names[1], names * 30)]
    for number in range(26):
        values, group = [-1234567.891, 0.5, number] * 30, ["D", names[0]][number > 12]
        printed = [0.1] * 90
        columns.append(Column(names[number % 3], values, ",.3f", group, 1, published=printed))
    text = to_latex(Table("Wide and long", columns), "big")
    (tmp_path / "big.tex").write_text(text)
    check_latex([tmp_path / "big.tex"], tmp_path)
    assert text.count("-1,234,567.891") == 26 * 30


def test_any_character_compiles(tmp_path):
    blocks = [(1, 0x530), (0x1E00, 0x2300), (0x4E2D, 0x4E40), (0xFB00, 0xFB07), (0x1F600, 0x1F605)]
    text = "".join(chr(code) for block in blocks for code in range(*block))
    labels = [text[first : first + 12] for first in range(0, len(text), 12)]
    table = Table("Δ ≥ 中", [Column("Жук", labels), Column("é", [0.5] * len(labels), ".1f", "ą ≤")])
    for name in ("one", "two"):
        (tmp_path / f"{name}.tex").write_text(to_latex(table, name))
    check_latex([tmp_path / "one.tex", tmp_path / "two.tex"], tmp_path)
    assert "Missing character" not in (tmp_path / "all.log").read_text(errors="replace")


def test_signs_and_accents_are_set_and_other_scripts_are_kept():
    text = to_latex(Table("Δ ≥ 5², ő í 中", [Column("a", ["b"])]), "x")
    assert r"$\Delta$ $\geq$ 5$^{2}$, \H{o} \'{\i} \lsfschar{中}{{[U+4E2D]}}" in text
