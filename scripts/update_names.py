"""Write docs/names.md from the reader's table of names."""

from pathlib import Path

from lsfs.io.reading.names import tables

PAGE = Path(__file__).parents[1] / "docs" / "names.md"
OPENING = """# Names

These are all the names that [the reader](files.md) knows. Letter case, accents, spaces and
punctuation make no difference. For any other, give `--rename`.
`scripts/update_names.py` writes this page from `lsfs/io/reading/names.toml`.
"""
SECTIONS = {
    "fields": (
        "Fields",
        "The headers of the orders. Of several for the job, the earliest here wins.",
    ),
    "statuses": ("Statuses", "Any other status is a question."),
    "units": ("Units of time", "[Units and dates](units.md) says where they may stand."),
    "per": ("What a time is for", "As in `min/pc`."),
    "months": ("Months", "As in `5 Mar 2027`."),
    "sheets": ("Sheets", "A sheet of changeovers has a word for a set-up in its title."),
    "machines": ("The sheet Machines", "Its headers."),
    "changeovers": ("A list of changeovers", "Its headers, beside those of a time and a machine."),
    "words": (
        "Words",
        "Bare numbers under one of the `verbs` (also with -ing or -er) or `operations` are a\n"
        "machine's, as are those under one of the `steps` with a number or a letter.\n"
        "A job's header may have one of the `endings`, and a time's may begin as `planned`.\n"
        "The other words may stand in a header, a title or a label.",
    ),
    "questions": ("Words that raise a question", "They never change a number or drop a column."),
}


def page() -> str:
    lines = [OPENING]
    for table, (title, remark) in SECTIONS.items():
        lines += [f"## {title}", "", remark, "", "| Meaning | Names |", "|---|---|"]
        for meaning, names in tables()[table].items():
            lines.append(f"| {meaning.replace('_', ' ')} | {', '.join(names)} |")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
