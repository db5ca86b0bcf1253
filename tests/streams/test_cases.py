"""Files as people really export them. All the data is invented."""

import json
import re
import shlex
import sys
from pathlib import Path

import pytest
import xlwt

from tests.cli.test_limits import capped
from tests.helpers import majtui, refusal

CASES = Path(__file__).with_name("cases")
RIGHT = {
    "qualtrics.csv --column Q1": ("Tea", 3),
    "surveymonkey.csv --column 2": ("Tea", 3),
    "units_row.csv --column colour": ("red", 3),
    "repeat_header.csv --column 2": ("tea", 3),
    "footer.csv --column vote": ("tea", 3),
    "two_tables.csv --column 4": ("Tea", 3),
    "short_first_values.csv": (None, 5),
    "empty_corner.csv --column 2": ("yes", 3),
    "names_with_commas.csv --column vote": (None, 3),
    "names_with_commas.csv": (None, 3),
    "decimal_comma.csv --column grade": (None, 5),
    "several_choices.csv --column vote": (None, 3),
    "stray_quote.tsv --column vote": ("coffee", 5),
    "ditto.tsv --column vote": ("coffee", 5),
    "quote_start.tsv --column vote": ("coffee", 3),
    "errors.csv --column vote": (None, 5),
    "errors.xlsx --column vote": (None, 5),
    "merged.xlsx --column vote": ("tea", 5),
    "duration.xlsx --column vote": ("A", 3),
    "stray-Z1048576.xlsx --column vote": ("Red", 7),
    "stray-XFD1048576.xlsx --column vote": ("Red", 7),
    "counts.csv --column choice --count-column ballots": ("Oak", 75),
    "ranked.csv --column choice --where rank=1": ("Oak", 3),
    "one_response.csv --column Q1": ("Tea", 1),
    "one_response.csv --column 3": ("Tea", 1),
    "options_row.csv --column 2": ("Yes", 5),
    "options_row.csv --column 3": ("Wok", 2),
    "first_is_a_ball.txt": (None, 4),
    "errors.ods": (None, 7),
    "semicolons.log --field 1": ("192.0.2.1", 3),
    "escaped_quote.log --field 1": ("192.0.2.1", 3),
    "cut_line.log --field 1": ("192.0.2.1", 3),
    "fields.log --field 3": ("192.0.2.1", 3),
}
REFUSED = {
    "total_off_by_three.csv --column party --count-column ballots": 'row 5 ("Total, 103")',
    "header_or_ball.txt": 'row 1 ("Fruit")',
    "total_or_vote.csv": 'row 5 ("Total")',
    "unsaved_formulas.xlsx": "no saved value",
    "fields.log --column c-ip --delimiter ' '": "shifted",
    "fields.log --column c-ip": "--field N",
    "semicolons.log --column 1": "--field 1",
    "votes.jsonl --column vote": "is JSON",
}


@pytest.mark.parametrize("case", RIGHT)
def test_each_case_gets_its_answer(case):
    name, *options = case.split()
    found = majtui("count", CASES / name, *options, "--json").json
    assert (found["majority"], found["n"]) == RIGHT[case]
    assert [each for each in found["warnings"] if "#N/A" not in each and "#DIV" not in each] == []


@pytest.mark.parametrize("command", [["count"], ["top", "-k", 2]])
@pytest.mark.parametrize("case", REFUSED)
def test_each_doubtful_case_is_refused_and_its_options_give_what_they_promise(case, command):
    name, *options = shlex.split(case)
    said = refusal(*command, CASES / name, *options)
    assert REFUSED[case] in said
    assert_promises_hold(said, CASES / name, *options)


def assert_promises_hold(said, *arguments):
    promises = re.findall(r"With (--.*?), ((?:\"|no ).*)", said)
    assert len(promises) == 2 * ("Choose one reading" in said)
    for option, promise in promises:
        found = majtui("count", *arguments, *shlex.split(option), "--json").json
        winner = "^no " if found["majority"] is None else re.escape(f'"{found["majority"]}"')
        assert re.search(winner, promise) and re.search(rf"(of|among) {found['n']:,}\b", promise), (
            said
        )


@pytest.mark.skipif(sys.platform != "linux", reason="the cap is Linux's")
@pytest.mark.parametrize("name", ["far.ods", "stray-XFD1048576.xlsx"])
def test_a_far_cell_takes_little_memory(name):
    done = capped(f"count {name} --column vote --json", CASES)
    assert done.returncode == 0 and json.loads(done.stdout)["n"] == 7, done.stderr


def test_the_summary_says_that_cells_were_merged():
    assert "1 merged cell" in majtui("count", CASES / "merged.xlsx", "--column", 2).err


def test_an_xls_file_keeps_its_errors_and_its_zeros(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Poll")
    for row, (code, vote) in enumerate([("id", "vote"), (7, "A"), (7, "A"), (8, "B")]):
        sheet.write(row, 0, code, xlwt.easyxf(num_format_str="000"))
        sheet.write(row, 1, vote)
    sheet.write(4, 0, 7, xlwt.easyxf(num_format_str="000"))
    sheet.row(4).set_cell_error(1, "#N/A!")
    book.save(file := tmp_path / "poll.xls")
    found = [majtui("count", file, "--column", x, "--json").json for x in ("id", "vote")]
    assert [(x["majority"], x["n"]) for x in found] == [("007", 4), (None, 4)]


def test_a_field_leaves_out_comments_and_short_lines_and_counts_them():
    log = '# a b\n  x\t a "q\ny a\nshort\n\nz b;c\n'
    outcome = majtui("top", "-", "-k", 2, "--field", 2, "--json", stdin=log)
    assert (outcome.json["n"], outcome.json["certain"]) == (3, ["a"])
    assert "1 line starting" in outcome.err and "2 lines with too few" in outcome.err
    assert "leave out --column" in refusal("count", "-", "--field", 1, "--column", 1, stdin=log)
    assert "from 1" in refusal("count", "-", "--field", 0, stdin=log)


@pytest.mark.parametrize(
    ("text", "query"),
    [
        ('{"vote": 1}\n{"vote": 2}', ".vote"),
        ('[\n {"vote": 1}]', "'.[].vote'"),
        ('[\n"a"]', "'.[]'"),
    ],
)
def test_json_is_refused_with_a_pipe_to_copy(text, query):
    assert f"jq -r {query} - | majtui" in refusal("count", "-", "--column", "vote", stdin=text)


def test_a_roster_keeps_the_zeros_of_its_ids(tmp_path):
    majtui("worksheet", "--roster", CASES / "padded_ids.xlsx", "--out", tmp_path)
    students = json.loads((tmp_path / "key/manifest.json").read_text())["students"]
    assert [each["id"] for each in students] == ["0071001", "0071002"]
