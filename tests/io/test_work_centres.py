"""Dashes that skip a machine, and the layout of hybrid flow shops."""

import pytest

import lsfs
from lsfs.io.instances import instance_csv

BOOTH = "Job,Saw,Paint,Paint setup\nA,1,10,5\nB,1,{},7\nC,1,2,5\n"
HYBRID = "3\n2\n2\t1\t\n4\t1\t\n4\t2\t\n1\t3"


def read(tmp_path, text, **options):
    (tmp_path / "shop.txt").write_text(text, encoding="utf-8")
    return lsfs.read_instance(tmp_path / "shop.txt", **options)


def values(shop):
    return list(lsfs.evaluate(shop, shop.job_names, "makespan,flow_time,setup_time").values())


@pytest.mark.parametrize("dash", ["-", "–", "—"])
def test_a_dash_skips_and_a_zero_takes_its_turn(tmp_path, dash):
    skipping, waiting = read(tmp_path, BOOTH.format(dash)), read(tmp_path, BOOTH.format(0))
    assert values(skipping) == [22, 15 + 2 + 22, 10]
    assert values(waiting) == [29, 15 + 22 + 29, 17]
    assert "A 0 still takes its turn" in " ".join(skipping.notes)
    assert skipping.warnings == ()
    assert "B,1,1,-," in instance_csv(skipping)
    assert read(tmp_path, instance_csv(skipping)).skips.tolist() == skipping.skips.tolist()


@pytest.mark.parametrize(
    "text",
    [
        "Job,Machine,Time\nA,Saw,1\nA,Paint,2\nB,Saw,3\nB,Paint,-\nC,Saw,1\nC,Paint,1\n",
        "Machine,A,B,C\nSaw,1,3,1\nPaint,2,-,1\n",
    ],
)
def test_in_the_other_layouts_too(tmp_path, text):
    assert read(tmp_path, text).skips.tolist() == [[0, 0], [0, 1], [0, 0]]


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        ("Job,Sublots,Saw,Paint\nA,100,30000.333333333,4\nB,100,20000,-\n", {}, "fewer decimals"),
        (BOOTH.format("-"), {"flow": "blocking"}, "needs --flow free"),
        ("Job,Saw,Paint\nA,1,2\nB,-,-\nC,2,1\n", {}, r"Row 3 \(B\): it has no work"),
        (
            "Job,Sublots,Saw,Paint\nA,900000,1,2\nB,1,-,3\n",
            {},
            "A shop with skips holds at most",
        ),
    ],
)
def test_a_dash_that_cannot_skip_is_never_taken_for_a_0(tmp_path, text, options, said):
    with pytest.raises(lsfs.InputError, match=said):
        read(tmp_path, text, **options)
    assert not read(tmp_path, text.replace("-", "0"), **options).skips.any()


@pytest.mark.parametrize("machine", ["Paint", ""])
def test_an_order_needs_no_set_ups_where_it_does_not_come(tmp_path, machine):
    setups = tmp_path / "setups.csv"
    rows = [f"{machine},White,Red,5", f"{machine},Red,White,95"]
    rows += [
        f"Saw,{one},{two},0" for one in ("Red", "White", "Raw") for two in ("Red", "White", "Raw")
    ]
    setups.write_text("\n".join(["machine,from,to,time", *rows]))
    orders = "Job,Family,Saw,Paint\nA,Red,1,10\nB,Raw,1,{}\nC,White,1,2\n"
    assert values(read(tmp_path, orders.format("-"), setups=setups))[-1] == 95
    with pytest.raises(lsfs.InputError, match="from Red to Raw"):
        read(tmp_path, orders.format(0), setups=setups)


@pytest.mark.parametrize("text", [HYBRID, "\n" + HYBRID.replace("\t", " ").replace("\n", "\r\n")])
def test_a_hybrid_flow_shop(tmp_path, text):
    shop = read(tmp_path, text)
    assert (shop.counts.tolist(), shop.times.tolist()) == ([2, 1], [[4, 1], [4, 2], [1, 3]])
    assert shop.notes[0].startswith("Read 3 jobs on 3 machines in 2 stages")
    assert values(shop) == [10, 5 + 7 + 10, 0]


def test_it_takes_no_file_that_reads_as_a_table(tmp_path):
    assert read(tmp_path, "2\n1\n4\n4\n5\n").times.shape == (5, 1)
    assert read(tmp_path, HYBRID.replace("\t\n", "\n"), ignore_rows=[1, 2, 3]).centres is None


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (HYBRID.replace("2\t1", "0\t1"), "Stage M1: counts has 0"),
        (HYBRID.replace("4\t2", "4\tx"), "Row 5, column 2"),
        (HYBRID.replace("4\t2", "4"), "Row 5 has 1 numbers"),
        (HYBRID + "\n1\t1", "announces 3 jobs, but 4 rows"),
    ],
)
def test_a_damaged_one_is_refused(tmp_path, text, said):
    with pytest.raises(lsfs.InputError, match=said):
        read(tmp_path, text)
