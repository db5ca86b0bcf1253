import json
import random
import signal
import subprocess
import time
from collections import Counter
from pathlib import Path

import pytest

from majtui.cli.top import _agree
from majtui.streams import flow, tally
from majtui.streams.reader import Request
from majtui.streams.summarising import SummaryPass
from tests.helpers import MAJTUI, ROOT, majtui, refusal

CASES = sorted((ROOT / "tests/streams/cases").glob("*.?sv"))


@pytest.fixture
def small_blocks(monkeypatch):
    monkeypatch.setattr(tally, "BLOCK_BYTES", 20_000)
    monkeypatch.setattr(tally, "FEWEST_SLOTS", 2)
    monkeypatch.setattr(flow, "PIPE_START", 5 * 4096)
    monkeypatch.setattr(flow, "BLOCK", 4096)


def skewed(n):
    source = random.Random(1)
    return [f"v{int(source.paretovariate(0.4))}" for _ in range(n)]


def assert_holds(found, values, k):
    true, listed = Counter(values), {x["colour"].lower(): x for x in found["candidates"]}
    assert found["n"] == len(values)
    assert {x for x, size in true.items() if k * size > len(values)} <= listed.keys()
    for colour, x in listed.items():
        assert x["low"] <= true[colour] <= x["high"] <= x["low"] + len(values) / k
        assert k * x["high"] > len(values)
        assert (x["colour"] in found["certain"]) == (k * x["low"] > len(values))
    lows = [x["low"] for x in listed.values()]
    assert lows == sorted(lows, reverse=True)


def test_a_range_is_never_shown_as_a_count():
    found = majtui("top", "AAACCBBCCCBCC", "-k", 3, "--json").json
    assert found["candidates"] == [{"colour": "C", "low": 7, "high": 7}] and "heavy" not in found
    assert "2–2  certain" in majtui("top", "AAB", "-k", 3).out
    assert majtui("top", "AABB", "-k", 2, "--json").json["candidates"] == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("line", ["{}\n", "7,{}\r\n", '7,"{}"\n'])
def test_many_blocks_keep_their_bounds_and_verify(tmp_path, small_blocks, line, encoding):
    values = skewed(40_000)
    cells = [f"{x.upper()} " if i % 7 == 0 else x for i, x in enumerate(values)] + ["", "n/a", "v1"]
    file, column = tmp_path / "log.txt", ["--column", "page"] if "," in line else []
    header = "id,page\n" if column else ""
    file.write_bytes((header + "".join(map(line.format, cells))).encode(encoding))
    options = ["-k", 40, "--json", "--missing", "N/A", *column]
    found, values = majtui("top", file, "--verify", *options).json, [*values, "v1"]
    assert_holds(found, values, 40)
    heavy = [(x["colour"].lower(), x["balls"]) for x in found.pop("heavy")]
    assert heavy == [each for each in Counter(values).most_common() if each[1] > len(values) / 40]
    assert majtui("top", "-", *options, stdin=file.read_bytes()).json == found


@pytest.mark.parametrize("file", CASES, ids=lambda file: file.name)
def test_it_reads_a_table_as_count_does(file):
    options = file, "-k", 3, "--column", 2, "--json"
    ours, theirs = majtui("top", *options, "--verify"), majtui("count", *options)
    assert (ours.code, ours.err) == (theirs.code, theirs.err)
    assert ours.code or (ours.json["n"], ours.json["heavy"]) == (
        theirs.json["n"],
        theirs.json["heavy"],
    )


def test_a_file_is_judged_whole_and_a_pipe_by_its_start(tmp_path, small_blocks):
    (file := tmp_path / "a.txt").write_bytes(data := b"a\n" * 200_000 + b"caf\xe9\n" * 300_000)
    assert "--encoding" in refusal("top", "-", "-k", 3, stdin=data)
    for source in ([file], ["-", "--encoding", "cp1252"]):
        assert majtui("top", *source, "-k", 3, "--json", stdin=data).json["certain"] == [
            "café",
            "a",
        ]
    cut_in_a_letter = "a\né\n".encode() + "é\n".encode() * 50_000
    assert majtui("top", "-", "-k", 3, "--json", stdin=cut_in_a_letter).json["certain"] == ["é"]


def test_a_table_of_counts_that_add_up_by_chance_gets_no_warning():
    options = ["-k", 3, "--column", "page", "--count-column", "hits", "--json"]
    found = majtui("top", "-", *options, stdin="page,hits\na,1\nb,1\nc,2\nd,4\n").json
    assert (found["certain"], found["warnings"]) == (["d"], [])


def test_ctrl_c_gives_the_answer_for_the_whole_lines_so_far():
    command = [*MAJTUI, "top", "-", "-k", "20", "--json"]
    values, pipes = skewed(400_000), dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, **pipes) as process:
        process.stdin.write("\n".join([*values, "cut-sh"]).encode())
        process.stdin.flush()
        time.sleep(0.5)
        process.send_signal(signal.SIGINT)
        printed = process.stdout.read()
        found = json.loads(printed[printed.index(b"{") :])
    assert process.returncode == 130 and found["interrupted"] and found["n"] > 300_000
    assert_holds(found, values[: found["n"]], 20)


@pytest.mark.parametrize("command", ["top", "count"])
def test_a_file_that_mixes_encodings_is_refused(command):
    mixed = "café\ntea\n".encode() * 2 + b"caf\xe9\n"
    assert "mixes encodings" in refusal(command, "-", "-k", 2, stdin=mixed)


def test_a_log_that_grows_is_verified_as_it_was_and_one_that_changes_keeps_its_ranges(tmp_path):
    (log := tmp_path / "log.txt").write_text("a\nb\na\n")
    (first := SummaryPass(Request(str(log)), 2)).run()
    for later, agrees in (("a\nb\na\nb\nb\n", True), ("b\nb\na\n", False)):
        log.write_text(later)
        (second := SummaryPass(Request(str(log)), 2, first)).run()
        assert _agree(first, second) == agrees


def test_refusals_name_their_cause(tmp_path, monkeypatch):
    monkeypatch.setattr(flow, "LONGEST_LINE", 1000)
    assert "only once" in refusal("top", "-", "-k", 3, "--verify", stdin="a\nb\n")
    assert "from 2 to 10,000" in refusal("top", "AAB", "-k", 1)
    assert "empty" in refusal("top", "-", "-k", 3)
    assert "--words" in refusal("top", "-", "-k", 3, stdin="a " * 1000)


@pytest.mark.parametrize("command", [["count"], ["top", "--verify"]])
def test_words_lose_their_punctuation_and_are_never_a_header(tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("majtui.streams.flow.BLOCK", 7)
    Path("book.txt").write_text(
        "Title\n\n“Don’t,” he said—don't! DON'T... A well-known café; नमस्ते.\n"
    )
    Path("poll.csv").write_text('id,why\n1,"Tea, tea!"\n2,no tea\n')
    found = majtui(*command, "book.txt", "--words", "-k", 4, "--json").json
    assert (found["n"], found["heavy"]) == (10, [{"colour": "Don't", "balls": 3}])
    found = majtui(*command, "poll.csv", "--column", "why", "--words", "-k", 2, "--json").json
    assert (found["n"], found["heavy"]) == (4, [{"colour": "Tea", "balls": 3}])
