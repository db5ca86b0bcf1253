import csv
import io
import sys
import zipfile
from unittest import mock

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from majtui.streams import flow
from majtui.streams.reader import read
from majtui.streams.source import Options
from majtui.streams.stream import COUNT_LIMIT
from tests.helpers import majority_by_counter, majtui, refusal
from tests.streams.test_cases import assert_promises_hold

CLEAN = "id,name,vote\n1,Zoë,Grün\n2,Bo,Blue\n3,Cy,Grün\n4,Di,Red\n5,Ed,Grün\n"
AS_SAVED = {
    "semicolons": CLEAN.replace(",", ";").encode(),
    "tabs": CLEAN.replace(",", "\t").encode(),
    "pipes": CLEAN.replace(",", "|").encode(),
    "sep line": ("sep=:\n" + CLEAN.replace(",", ":")).encode(),
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-le"),
    "no-break space": CLEAN.replace("vote", "\xa0ｖote").encode(),
    "cp1252": CLEAN.encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "letter case": CLEAN.replace("Cy,Grün", "Cy, GRÜN ").replace("vote", "Vote").encode(),
    "decomposed": CLEAN.replace("Ed,Grün", "Ed,Gru\u0308n").encode(),
    "empty rows": CLEAN.replace("\n", "\n,,\n\n").encode(),
    "title": ("Class poll, 2026\n\n" + CLEAN).encode(),
    "empty corner": CLEAN[2:].encode(),
    "trailing separators": CLEAN.replace("\n", ",,\n").encode(),
}


def count(tmp_path, content, *options, name="votes.csv"):
    (path := tmp_path / name).write_bytes(
        content if isinstance(content, bytes) else content.encode()
    )
    return majtui("count", path, "--json", *options)


@pytest.mark.parametrize("column", ["vote", "3"])
@pytest.mark.parametrize("variant", AS_SAVED)
def test_a_file_as_people_save_it_gives_the_clean_answer(tmp_path, variant, column):
    found = count(tmp_path, AS_SAVED[variant], "--column", column).json
    assert found == count(tmp_path, CLEAN, "--column", "vote").json
    assert (found["n"], found["m"], found["majority"]) == (5, 3, "Grün")


def test_a_workbook_is_read_as_it_is_shown(tmp_path):
    book = openpyxl.Workbook()
    for row in (["A poll"], [], ["who", "score"], ["a", 1.0], ["b", 1], ["c", 2.5]):
        book.active.append(row)
    book.create_sheet("Other").append(["x"])
    book.save(tmp_path / "poll.xlsx")
    found = majtui("count", tmp_path / "poll.xlsx", "--column", "score", "--json").json
    assert (found["n"], found["majority"]) == (3, "1")
    assert '"Other"' in refusal("count", tmp_path / "poll.xlsx", "--sheet", "nope")


@given(st.lists(st.text('ab,;"\n', min_size=1).map(str.strip).filter(bool), min_size=1))
def test_what_the_csv_module_writes_is_read_back(values):
    text = io.StringIO()
    csv.writer(text).writerows([("id", "vote"), *enumerate(values)])
    found = majtui("count", "-", "--column", "vote", "--json", stdin=text.getvalue()).json
    assert (found["n"], found["majority"]) == (len(values), majority_by_counter(values))


@given(st.binary(max_size=60))
def test_any_bytes_are_read_or_refused(data):
    assert majtui("count", "-", stdin=data).code in (0, 2)


@pytest.mark.parametrize(
    ("lines", "n"),
    [
        ("vote\nA\nB\nA", 3),
        ("Which?\nA\nB\nA", 3),
        ("age\n1\n2\n1", 3),
        ("A\nB\nA", 3),
        ("AABAB", 5),
    ],
)
def test_the_first_line_is_a_header_only_when_it_looks_like_one(lines, n):
    assert majtui("count", "-", "--json", stdin=lines).json["n"] == n


@pytest.mark.parametrize("name", ["votes.txt", "votes.csv"])
@given(
    st.lists(st.sampled_from(["red", "blue", "dark green", "n", "mean", "all of them"]), min_size=2)
)
def test_a_plain_list_is_never_refused(tmp_path_factory, name, values):
    found = count(tmp_path_factory.getbasetemp(), "\n".join(values), name=name).json
    assert (found["n"], found["majority"]) == (len(values), majority_by_counter(values))


def test_one_line_says_how_the_file_was_read(tmp_path):
    err = count(tmp_path, "id,vote\n1,a\n2,A\n3,\n4,NA\n", "--column", "2").err
    for fact in (
        'column 2, header "vote"',
        "3 balls in 2",
        "1 blank",
        "1 spelling",
        "--missing NA",
    ):
        assert fact in err


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (CLEAN, [], "3  vote"),
        (CLEAN, ["--column", "colour"], 'no column "colour"'),
        ('id,vote\n1,a\n2,"b\n3,c\n', ["--column", "vote"], "row 3"),
        ("", [], "empty"),
        ("vote\n", [], "header alone"),
        (bytes(range(256)), [], "binary"),
        (b"PK\x03\x04nonsense", [], "workbook"),
        (CLEAN, ["--encoding", "nope"], "encoding"),
    ],
)
def test_bad_files_name_their_cause(tmp_path, content, options, cause):
    outcome = count(tmp_path, content, *options)
    assert outcome.code == 2 and cause in outcome.err


def test_a_line_of_a_quoted_cell_that_is_only_a_separator(tmp_path):
    (tmp_path / "a.csv").write_bytes(b'id,vote,note\r\n1,A,"\r;"\r\n')
    assert majtui("count", tmp_path / "a.csv", "--column", "vote", "--json").json["majority"] == "A"
    assert majtui("count", tmp_path / "a.csv").code in (0, 2)


def test_a_double_spaced_list_has_no_title():
    found = majtui("count", "-", "--json", stdin="New York\n\nSan Jose\n\nRome\n\nRome\n").json
    assert (found["n"], found["majority"]) == (4, None)


def test_a_list_with_a_title_or_only_a_header(tmp_path):
    assert count(tmp_path, "Green Party\n\nLabour\nLabour\nTory\n", "--no-header").json["n"] == 4
    text = "Lunch poll\nfood\npizza\nsoup\npizza\n"
    assert count(tmp_path, text, "--column", "food").json["majority"] == "pizza"
    assert "header alone" in count(tmp_path, "vote\n", name="votes.txt").err
    assert "2 columns" in refusal("count", "-", stdin="id,vote\n1,tea\n2,tea\n")


ODD_LINES = ["7,a", "7, b", "7,a,", "7", "", '7,"a\nb"', "7,", "7,b\r", "7,a\r8,b"]


@given(
    st.lists(st.sampled_from(ODD_LINES[:2] * 5 + ODD_LINES), max_size=30),
    st.sampled_from(["\n", "\r\n"]),
    st.sampled_from(["", "\n"]),
    st.integers(1, 30),
)
def test_any_size_of_block_reads_what_the_csv_module_does(lines, end, last, block):
    text = end.join(["id,vote", *["1,x"] * 200, *lines, *["2,y"] * 200]) + last
    rows = list(csv.reader(io.StringIO(text, newline="")))[1:]
    expected = [row[1].strip() for row in rows if row[1:] and row[1].strip()]
    with (
        mock.patch.object(flow, "BLOCK", block),
        mock.patch.object(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode()))),
    ):
        stream = read("-", Options(column="vote"), COUNT_LIMIT).stream
    assert [stream.colours[ball] for ball in stream.balls] == expected


def test_an_unclosed_quote_far_down_names_its_row(tmp_path):
    outcome = count(tmp_path, "id,vote\n" + "1,a\n" * 50_000 + '2,"b\n3,c\n', "--column", "vote")
    assert outcome.code == 2 and "row 50002" in outcome.err


@pytest.mark.parametrize("end", ["\n", "\r\n"])
@pytest.mark.parametrize("separator", [",", "\t"])
def test_a_long_file_loses_its_repeated_header_and_its_total(tmp_path, separator, end):
    votes = [f"{k},{'tea' if k % 2 else 'ale'}" for k in range(60_001)]
    lines = ["id,vote", *votes[:30_000], "id,vote", *votes[30_000:], "", "Total,60001"]
    outcome = count(tmp_path, end.join(lines).replace(",", separator), "--column", "vote")
    assert (outcome.json["n"], outcome.json["majority"]) == (60_001, "ale")
    assert "1 repeated header row" in outcome.err and "left out row 60005" in outcome.err


def test_a_huge_cell_is_not_called_an_unclosed_quote(tmp_path):
    outcome = count(tmp_path, f"id,vote\n1,a\n2,{'x' * 11_000_000}\n", "--column", "vote")
    assert "row 3: a cell is past the limit" in outcome.err


@given(st.lists(st.text('ab "', min_size=1).map(str.strip).filter(bool), min_size=3))
def test_a_tsv_with_raw_quotes_keeps_every_row(notes):
    text = "id\tnote\tvote\n" + "".join(f"{k}\t{x}\tv{k % 2}\n" for k, x in enumerate(notes))
    assert majtui("count", "-", "--column", "vote", "--json", stdin=text).json["n"] == len(notes)


@given(st.lists(st.text('ab"\n', min_size=1).map(str.strip).filter(bool), min_size=2))
def test_a_tsv_that_a_spreadsheet_quoted_is_read_back(values):
    text = io.StringIO()
    csv.writer(text, delimiter="\t").writerows([("id", "vote"), *enumerate(values)])
    found = majtui("count", "-", "--column", "vote", "--json", stdin=text.getvalue()).json
    assert (found["n"], found["majority"]) == (len(values), majority_by_counter(values))


BALLOTS = 'ward,party,votes\nN,Oak,"1,200"\nN,Ash,900\nS,Ash,400\nS,Elm,0\nS,Oak,50.0\n'


@pytest.mark.parametrize(
    ("options", "n", "majority"),
    [
        ("--count-column votes", 2550, "Ash"),
        ("--count-column 3 --where ward=n", 2100, "Oak"),
        ("--where ward=N --where ward=S --where votes=50", 1, "Oak"),
        ("--rows 3..4", 2, "Ash"),
        ("--rows 1..2", 1, "Oak"),
        ("--rows 2,6..", 2, "Oak"),
    ],
)
def test_rows_can_be_chosen_and_can_stand_for_many(tmp_path, options, n, majority):
    found = count(tmp_path, BALLOTS, "--column", "party", *options.split()).json
    assert (found["n"], found["majority"], found["warnings"]) == (n, majority, [])


def test_a_total_of_the_counts_is_no_party(tmp_path):
    text = "choice,ballots\nOak,40\nAsh,25\nElm,10\nTotal,75\n"
    found = count(tmp_path, text, "--column", "choice", "--count-column", "ballots").json
    assert (found["n"], found["majority"], found["warnings"]) == (75, "Oak", [])


@pytest.mark.parametrize("bad", ["-1", "2.5", "many", "", "12.000", "1e3"])
def test_a_bad_count_names_its_row(tmp_path, bad):
    text = BALLOTS.replace("900", bad)
    outcome = count(tmp_path, text, "--column", "party", "--count-column", "votes")
    assert outcome.code == 2 and "row 3:" in outcome.err


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--where ward", "COLUMN=VALUE"),
        ("--where ward=W", "no row meets --where ward=W"),
        ("--count-column seats", 'It has "ward"'),
        ("--count-column party", "must not be"),
        ("--rows 9..3", "3..120"),
        ("--rows 50..", "nothing in the rows"),
    ],
)
def test_bad_choices_of_rows_name_their_cause(tmp_path, options, cause):
    outcome = count(tmp_path, BALLOTS, "--column", "party", *options.split())
    assert outcome.code == 2 and cause in outcome.err


RESULT = "Candidate,Votes/Smith,501/Jones,400/Lee,99/"
WARDS = (
    "Ward,Candidate,Votes/N,Smith,300/N,Jones,200/N,Total,500/S,Smith,201/S,Jones,299/S,Total,500"
)
BY_VOTES = "--column Candidate --count-column Votes"


@pytest.mark.parametrize(
    ("rows", "options", "majority"),
    [
        (RESULT + "Total,1000/Rejected,12", BY_VOTES, "Smith"),
        (RESULT + "Total valid votes,1000/Rejected ballots,12/Electorate,2000", BY_VOTES, "Smith"),
        (RESULT + "Majority,101/Turnout,1000", BY_VOTES, "Smith"),
        (RESULT + "Ogółem,1000", BY_VOTES, "Smith"),
        (WARDS, BY_VOTES, "Smith"),
        ("Candidate,Votes/Y,30/N,30", BY_VOTES, None),
        ("Ward,Candidate,Votes/S,Lee,30/N,Jones,30/S,Lee,5/S,Jones,5", BY_VOTES, None),
        (WARDS, f"{BY_VOTES} --where Ward=S", "Jones"),
        ("Student,ID,Quiz/  Points Possible,,10/Ann,1,7/Bo,2,7/Cy,3,6", "--column Quiz", "7"),
        ("Student,Score/Ann,7/Bo,7/Cy,6/Class average,6.67", "--column Score", "7"),
        ("Name,Vote/Ann,Yes/Bo,No/Cy,Yes/Yes votes,2/No votes,1", "--column Vote", "Yes"),
        ("|Name|Vote|/|---|---|/|Ann|Yes|/|Bo|No|/|Cy|Yes|", "--column Vote", "Yes"),
        ("id,vote,comment/1,tea/2,ale/3,tea", "--column vote", "tea"),
        ("id,vote,,/1,tea/2,ale,/3,tea", "--column vote", "tea"),
        ("Candidate,Votes/A,3/B,1/All three,4", BY_VOTES, "A"),
        ("Candidate,Votes/Ann,60/Bob,30//Registered voters,300", BY_VOTES, "Ann"),
        ("Candidate,Votes/A,6/B,3/C,2/Answered,11/Skipped,2", BY_VOTES, "A"),
        (" vote/------/ Yes/ No/ Yes/(3 rows)", "", "Yes"),
        ("| vote |/|:--|/| Yes |/| No |/| Yes |", "", "Yes"),
        ("NA/3/3/4", "", None),
        ("Good/Good/Bad//Average", "", None),
        ("Yes/Yes/No//None of the above", "", None),
        ("# A comment/tea/tea/ale", "", "tea"),
        ("vote,name/Yes,Ann/No,Bo/Yes,Cy//Yes,2/No,1/No,1", "--column vote", "Yes"),
        ("Tea, or ale?/tea/ale/tea", "", "tea"),
        ("vote/tea/ale/vote/tea", "", "tea"),
        ("Class poll/vote/tea/ale/tea//Collected in the lecture", "", "tea"),
        ("Option 1/Option 2/Option 2/Option 3", "", None),
        ("Prince/Okoro, Ada/Prince/Prince/Lund, Cy", "--column 1", "Prince"),
        ("Name,Vote/Ann,Yes/Bo,No/Cy,Yes//Yes,2/No,1", "--column Vote", "Yes"),
        (
            "Polls/#,Poll,Questions/1,Quiz,1//Quiz/#,User Name,At,Agree?"
            "/1,A,9:01,Yes/2,B,9:02,Yes/3,C,9:03,No",
            "--column Agree?",
            "Yes",
        ),
    ],
)
def test_rows_that_are_no_votes(tmp_path, rows, options, majority):
    assert count(tmp_path, rows.replace("/", "\n"), *options.split()).json["majority"] == majority


@pytest.mark.parametrize(
    ("rows", "options", "cause"),
    [
        ("Candidate,Votes/Ann,60/Bob,40/Subtotal,100/Cy,30/Di,20", BY_VOTES, "--rows 2..6"),
        ("Candidate,Votes/All candidates,110/Ann,60/Bob,30/Cy,20", BY_VOTES, "--missing"),
        ('"x"/Yes/No/Yes', "", "--header"),
        ("Al,Red,Why not?/Bo,Blue,ok/Cy,Blue,fine/Di,Green,ok", "--column 2", "--no-header"),
        ("id,vote/" + "1,a/" * 50_000 + "vote,id/" + "b,2/" * 50_000, "--column vote", "2..50001"),
        ("id,vote/" + "1,a/" * 50_000 + ",/id,age/" + "2,9/" * 50_000, "--column vote", "another"),
        (RESULT + "Yhteensä,1000", BY_VOTES, "--rows 2..4"),
        (WARDS.replace("500", "501"), BY_VOTES, "--missing Total"),
        ("vote/A/B/A//Total", "", "--rows 2..5"),
        ("Green Party//Labour/Labour/Tory", "", "--rows 1..5"),
        ("Lunch poll/food/pizza/soup/pizza", "", "--rows 3..5"),
        ("who,food/Ann,fig/Bo,fig/Cy,plum", "--column 2", "--no-header"),
        ("Who,Outcome/,Response/P2,No/P3,Response/P4,No/P5,Response", "--column 2", "--rows 3..6"),
        ("id,vote/1,a/2,a/3,b//name,choice/Di,b/Ed,b", "--column 2", "another table"),
        ('Name,Note,Vote/Ann,ok,Yes/Bo,"great,No/Cy,so so",Yes/Ed,,No', "--column Vote", "strays"),
        ("id,name,vote/1,Ann,tea/2,Okoro, Ada,ale/3,Cy,ale", "--column vote", "too many cells"),
        ("id,name,vote,note/1,Ann,tea,/2,Okoro, Ada,ale,/3,Cy,ale,", "--column vote", "row 3"),
        ("vote,age/1,tea,20/2,tea,21", "--column vote", "too many cells"),
        ("id,vote/1,tea/2,tea/3;ale/4,ale/5,tea", "--column vote", "another separator"),
        ("Tea, or ale?,age,town/tea,20,Rome/ale,20,Bath", "--column age", "shifted"),
    ],
    ids=lambda value: value[:40],
)
def test_what_cannot_be_settled_is_refused(tmp_path, rows, options, cause):
    outcome = count(tmp_path, rows.replace("/", "\n"), *options.split())
    assert outcome.code == 2 and cause in outcome.err
    assert_promises_hold(outcome.err, tmp_path / "votes.csv", *options.split())


def test_a_formula_with_no_saved_value_is_refused_only_in_the_chosen_column(tmp_path):
    book = openpyxl.Workbook()
    for row in (["vote", "other"], ["Yes", 1], ["No", 1], ["=A3", 2]):
        book.active.append(row)
    book.save(file := tmp_path / "poll.xlsx")
    assert "no saved value" in refusal("count", file, "--column", 1)
    assert majtui("count", file, "--column", 2, "--json").json["warnings"] == []


@pytest.mark.parametrize("number", [-(10**30), 1, 10**30])
def test_a_damaged_row_number_is_refused(tmp_path, number):
    book, sound = openpyxl.Workbook(), io.BytesIO()
    for value in ("vote", "A", "B", "A"):
        book.active.append([value])
    book.save(sound)
    with zipfile.ZipFile(sound) as old, zipfile.ZipFile(file := tmp_path / "a.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b'<row r="3"', b'<row r="%d"' % number))
    assert "out of order" in refusal("count", file)
