import pytest

import lsfs

TIMES = [[4, 7, 3], [6, 0, 5], [3, 8, 6], [9, 4, 2]]
BY_JOB = " 4 7 3\n 6 0 5\n 3 8 6\n 9 4 2\n"
BY_MACHINE = " 4 6 3 9\n 7 0 8 4\n 3 5 6 2\n"
PAIRS = " 0 4 1 7 2 3\n 0 6 1 0 2 5\n 0 3 1 8 2 6\n 0 9 1 4 2 2\n"
RULE = " " + "+" * 29 + "\n"


def taillards(rows):
    labels = "number of jobs, number of machines, initial seed, upper bound and lower bound :\n"
    return f"{labels}  4  3  123456789  27  25\nprocessing times :\n{rows}".replace("\n", "\r\n")


def or_librarys(name, rows):
    return f"{RULE}\n instance {name}\n\n{RULE} A 4x3 instance\n 4 3\n{rows}"


TWO_OF_TAILLARDS = taillards(BY_MACHINE.replace("4", "1")) + taillards(BY_MACHINE)
TWO_OF_OR_LIBRARYS = "Prose, on 2 instances.\n" + or_librarys("a1", PAIRS.replace("7", "1"))
TWO_OF_OR_LIBRARYS += or_librarys("b2", PAIRS) + RULE + " END OF DATA\n"


@pytest.fixture
def read(tmp_path):
    def from_text(text, **options):
        (tmp_path / "shop.txt").write_bytes(text.encode())
        return lsfs.read_instance(tmp_path / "shop.txt", **options)

    return from_text


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (TWO_OF_TAILLARDS, {"instance": 2}),
        ("4 3 123456789 27 25\n" + BY_MACHINE, {}),
        (TWO_OF_OR_LIBRARYS, {"instance": "B2"}),
        ("4  3\n" + PAIRS, {}),
        ("4 3\n" + BY_JOB, {}),
        ("4 3\n" + BY_MACHINE, {}),
        ("3 4\n" + BY_JOB, {}),
    ],
)
def test_layouts(read, text, options):
    assert read(text, **options).times.tolist() == TIMES


def test_a_file_that_reads_both_ways_says_so(read):
    assert "--rows machines" in " ".join(read("3 4\n" + BY_JOB).notes)
    assert read("3 4\n" + BY_JOB, rows="machines").times.T.tolist() == TIMES


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (TWO_OF_TAILLARDS, {}, "(?s)instances 1, 2.* --instance 1"),
        (TWO_OF_OR_LIBRARYS, {"instance": "b3"}, "Did you mean 'b2'"),
        ("4 3\n" + PAIRS.replace("0 9 1 4", "1 9 0 4"), {}, "Row 5 .* job shop"),
        ("5 3\n" + PAIRS, {}, "announces 5 by 3"),
        ("4 3\n" + BY_JOB.replace("8", "-8"), {}, "Row 4, column 2"),
        ("4 3\n" + BY_JOB.replace(" 8", ""), {}, "Row 4 has 2 numbers"),
    ],
)
def test_refusals(read, text, options, message):
    with pytest.raises(lsfs.InputError, match=message):
        read(text, **options)
