"""A clean table, wrapped in clutter: the verdict is the clean one, or there is a warning."""

import csv
import io
import random
import re
import shlex

import openpyxl
import pytest

from tests.helpers import majority_by_counter, majtui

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
    votes = source.choices(answers, k=source.randint(3, 12))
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
    cut = source.randint(1, n - 1)
    again = [header, *under] if source.random() < 0.3 else []
    return [*above, header, *under, *rows[:cut], *again, *rows[cut:], *below]


def save(rows, path):
    if path.suffix == ".xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append([int(cell) if cell.isdecimal() else cell or None for cell in row])
        book.save(path)
    else:
        text = io.StringIO()
        csv.writer(text, delimiter="," if path.suffix == ".csv" else "\t").writerows(rows)
        path.write_text(text.getvalue(), newline="")


def check(seed, path):
    source = random.Random(seed)
    header, rows, votes = clean_table(source)
    column, winner = source.choice([header[-1], len(header)]), majority_by_counter(votes)
    save([header, *rows], path)
    found = majtui("count", path, "--column", column, "--json").json
    doubts = [each for each in found["warnings"] if "All the balls differ" not in each]
    assert (found["n"], found["majority"], doubts) == (len(votes), winner, []), (header, rows)

    save(table := cluttered(source, header, rows), path)
    outcome = majtui("count", path, "--column", column, "--json")
    if outcome.code:
        assert "a header?" in outcome.err, table
        return
    assert outcome.json["majority"] == winner or outcome.json["warnings"], table
    # What a warning promises, its option gives.
    for option, promise in re.findall(r"use (--rows \S+): then (.*)", outcome.err):
        other = majtui("count", path, "--column", column, *shlex.split(option), "--json").json
        said = "no majority" if other["majority"] is None else f'"{other["majority"]}"'
        assert said in promise, table


@pytest.mark.parametrize(("ending", "tables"), [("csv", 400), ("tsv", 150), ("xlsx", 100)])
def test_clutter_never_changes_a_verdict_in_silence(tmp_path, ending, tables):
    for seed in range(tables):
        check(f"{ending} {seed}", tmp_path / f"votes.{ending}")


@pytest.mark.parametrize("word", ["Total", "Response"])
def test_a_vote_that_looks_like_a_heading_is_counted_at_either_end(tmp_path, word):
    for votes in ([word, "tea", "tea", "ale"], ["tea", "tea", "ale", word]):
        for names in ("1234", NAMES, [None] * 4):
            rows = [("id", "vote"), *zip(names, votes, strict=False)]
            save([row if names[0] else row[1:] for row in rows], tmp_path / "votes.csv")
            assert (
                majtui("count", tmp_path / "votes.csv", "--column", "vote", "--json").json["n"] == 4
            )
