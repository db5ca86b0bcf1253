"""A clean table, dressed as people export it, gives the same result, with no warning."""

import csv
import io
import random

import openpyxl
import pytest

from tests.helpers import majority_by_counter, majtui
from tests.streams.test_cases import assert_promises_hold

ANSWERS = [["tea", "coffee", "ale"], ["Yes", "No"], ["1", "2", "3"], ["Total", "Partial", "None"]]
ANSWERS += [["Response", "No response", "Late"], ["Okoro, Ada", "Lund, Cy", "tea;milk"]]
NAMES = ["Ann", "Bo", "Cy", "Dee", "Eve", "Flo", "Gus", "Hal", "Ivy", "Jo", "Kit", "Lou"]
KEYS = {
    "id": lambda k: str(k + 1),
    "ResponseId": lambda k: f"R_{k * 37 + 5}",
    "name": NAMES.__getitem__,
    "Timestamp": lambda k: f"2026-03-01 10:{k:02}",
}


def clean_table(source):
    keys, title = (
        source.sample(sorted(KEYS), source.choice([1, 1, 2])),
        source.choice(["vote", "Q1"]),
    )
    answers = source.choice(ANSWERS)
    votes = source.choices(answers, k=source.randint(1, 12))
    rows = [[*(KEYS[key](k) for key in keys), vote] for k, vote in enumerate(votes)]
    return [*keys, title], rows, votes


def cluttered(source, header, rows):
    blanks, n = [""] * (len(header) - 1), len(rows)
    preambles = [
        [["Class poll, spring term"], []],
        [["Course", "CS101"], ["Date", "2026-03-01"], []],
        [
            ["Poll Report"],
            ["Topic", "Meeting ID", "Host"],
            ["Algorithms", "123", "Dr X"],
            ["Details"],
        ],
        [["Room", "Seats", "Lecturer"], ["B12", "40", "Smith"], []],
    ]
    more_header = [
        [[*blanks, "Response"]],
        [[*blanks, "[name]"]],
        [["Response"] * len(header)],
        [[*blanks, "Open-Ended Response"]],
        [["Response ID", *blanks[1:], "Which one?"], ['{"ImportId":"QID1"}'] * len(header)],
    ]
    footers = [
        [[], ["Total", *blanks[1:], str(n)]],
        [["Total", *blanks[1:], str(n)]],
        [[], ["Note: collected in the lecture", *blanks[1:], "by the class rep"]],
        [[], ["Exported 2026-03-01"], ["Most common", *blanks[1:], rows[0][-1]]],
        [[], ["choice", "count", "share"], [rows[0][-1], "2", "40%"], ["other", "3", "60%"]],
    ]
    above, under, below = (
        source.choice(kinds) if source.random() < 0.5 else []
        for kinds in (preambles, more_header, footers)
    )
    cut = source.randint(1, n)
    again = [header, *under] if source.random() < 0.3 and cut < n else []
    empty = [[]] * source.choice([0, 0, 1, 3]) if cut < n else []
    return [*above, header, *under, *rows[:cut], *empty, *again, *rows[cut:], *below]


def save(rows, path, source=None):
    if path.suffix == ".xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append([int(cell) if cell.isdecimal() else cell or None for cell in row])
        book.save(path)
    else:
        text = io.StringIO()
        source = source or random.Random(0)
        separator = source.choice(",;|") if path.suffix == ".csv" else "\t"
        if source.random() < 0.5:  # A spreadsheet makes every row as wide as the widest.
            rows = [row + [""] * (max(map(len, rows)) - len(row)) for row in map(list, rows)]
        ending = source.choice(["\n", "\r\n", "\r"])
        csv.writer(text, delimiter=separator, lineterminator=ending).writerows(rows)
        path.write_text(text.getvalue(), newline="")


def check(seed, path):
    source = random.Random(seed)
    header, rows, votes = clean_table(source)
    column, winner = source.choice([header[-1], len(header)]), majority_by_counter(votes)
    for table in ([header, *rows], cluttered(source, header, rows)):
        save(table, path, source)
        outcome = majtui("count", path, "--column", column, "--json")
        if outcome.code and is_ambiguous(table, votes, column):
            assert "Choose one reading" in outcome.err, table
            assert_promises_hold(outcome.err, path, "--column", column)
            continue
        assert not outcome.code, (table, outcome.err)
        found = outcome.json
        assert (found["majority"], found["warnings"]) == (winner, []), (table, outcome.err)
        assert found["n"] == len(votes) or is_ambiguous(table, votes, column), (table, outcome.err)


def is_ambiguous(table, votes, column):
    """A second row of header may also be a vote, or a preamble may be as long as the table."""
    has_preamble = len(votes) == 1 and any(
        row[:1] in (["Topic"], ["Room"], ["Date"]) for row in table
    )
    is_like_a_vote = "Response" in votes and any(
        row[-1:] == ["Response"] and not row[0] for row in table
    )
    return is_like_a_vote or (has_preamble and isinstance(column, int))


@pytest.mark.parametrize(("ending", "tables"), [("csv", 400), ("tsv", 150), ("xlsx", 100)])
def test_clutter_never_changes_the_result(tmp_path, ending, tables):
    for seed in range(tables):
        check(f"{ending} {seed}", tmp_path / f"votes.{ending}")


@pytest.mark.parametrize("word", ["Total", "Response"])
def test_a_vote_that_looks_like_a_heading_is_counted_at_either_end(tmp_path, word):
    for votes in ([word, "tea", "tea", "ale"], ["tea", "tea", "ale", word]):
        for names in ("1234", NAMES):
            rows = [("id", "vote"), *zip(names, votes, strict=False)]
            save(rows, tmp_path / "votes.csv")
            assert (
                majtui("count", tmp_path / "votes.csv", "--column", "vote", "--json").json["n"] == 4
            )
