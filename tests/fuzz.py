"""Feed a reader mangled input, which it must read or refuse. The tests take a few cases.

python -m tests.fuzz tables 600     # or answers, or lessons; and the seconds
"""

import io
import random
import re
import sys
import tempfile
import time
import traceback
import zipfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from analysis import InputError
from majtui.course.lesson import Lesson
from majtui.course.library import BUILT_IN, Course
from majtui.streams.reader import read
from majtui.streams.source import Options
from majtui.streams.stream import TRACE_LIMIT

CASES = sorted(Path(__file__).with_name("streams").glob("cases/*"))
PIECES = [
    *'\n\n\n,,,;\t\t""\'|[](){}=/\\.-+ 0019eE%?#`<>\r\0\x1b\ufeff²٣½⁄İ中🙂“”',
    *(
        "Total",
        "vote",
        "id",
        "NA",
        "sep=;\n",
        "```",
        "..",
        "{{",
        "}}",
        "\n\n",
        "9" * 30,
        "9" * 5000,
    ),
    *("true", "1e999", "pairing", "n=0", "step=99", "-1", "[]", "{}", "0", "1/0", "{{mean}}"),
]
OPTIONS = {
    "column": ["vote", "1", "2", "4", "0", "²", "Q1", "", "9" * 5000],
    "header": [True, False],
    "delimiter": ["tab", "none", "space", ";", "e"],
    "keep_blanks": [True],
    "missing": [("tea",), ("",)],
    "rows": ["2..", "3..4", "1", "..2,4", "99..", "", "5..,1..9"],
    "count_column": ["1", "2", "ballots", "9"],
    "where": [("1=1",), ("rank=1", "2="), ("=",)],
    "field": ["1", "3", "0", "²"],
    "sheet": ["1", "٣"],
}


def mangled(text, source):
    for _ in range(source.choice([0, 1, 1, 2, 4, 8])):
        start = source.randint(0, len(text))
        end = start + source.choice([0, 0, 1, 1, 3, 20])
        other = source.randint(0, len(text))
        piece = source.choice([*source.sample(PIECES, 3), "", text[other : other + 25]])
        text = text[:start] + piece + text[end:]
    return text


def tables(source, folder):
    case = source.choice([each for each in CASES if not each.name.startswith("stray-")])
    data = case.read_bytes()
    if case.suffix in (".xlsx", ".ods"):
        old, data = zipfile.ZipFile(case), io.BytesIO()
        with zipfile.ZipFile(data, "w") as new:
            for name in old.namelist():
                xml = old.read(name).decode()
                if "sheet1" in name or "content.xml" in name:
                    xml = re.sub(r'(?<=[>"])[\w:#/]+(?=[<"])', lambda x: _rarely(x[0], source), xml)
                new.writestr(name, xml)
        data = data.getvalue()
    else:
        data = mangled(data.decode(), source).encode(source.choice(["utf-8"] * 9 + ["utf-16"]))
    (file := folder / f"votes{source.choice([case.suffix] * 3 + ['.txt'])}").write_bytes(data)
    chances = {name: 0.8 if name == "column" else 0.12 for name in OPTIONS}
    given = {k: source.choice(v) for k, v in OPTIONS.items() if source.random() < chances[k]}
    stream = read(str(file), Options(**given), TRACE_LIMIT).stream
    assert list(dict.fromkeys(stream.balls)) == list(range(stream.m)) != []


def _rarely(text, source):
    return source.choice([*PIECES, "A1:A99999", "XFD9"]) if source.random() < 0.02 else text


@cache
def _questions():
    return [question for lesson in Course().lessons for question in lesson.questions]


def answers(source, folder):
    question = source.choice(_questions())
    try:
        question.judge(mangled(question.answer.shown, source))
    except InputError as error:
        raise AssertionError("Any text is right or wrong.") from error


def lessons(source, folder):
    text = source.choice(sorted(BUILT_IN.glob("[0-9w]*.md"))).read_text()
    block = source.choice(re.findall(r"(?ms)^```(?:question|table|trace|lesson)\n.*?^```\n", text))
    if source.random() < 0.5:
        values = [
            '"pairing"',
            '"fs"',
            '["pairing"]',
            "0",
            "-1",
            "2",
            "[]",
            "{}",
            '""',
            "1.5",
            "[[1]]",
        ]
        old = source.choice(re.findall(r'"[^"\n]*"|\d+', block) or [""])
        block = block.replace(old, source.choice(values), 1)
    else:
        block = mangled(block, source)
    assert Lesson(f"# A lesson\n\n{block}", "01-a.md").pages


READERS = {"tables": tables, "answers": answers, "lessons": lessons}


def try_one(reader, seed, folder):
    with suppress(InputError):
        READERS[reader](random.Random(seed), folder)
        return "read"
    return "refused"


if __name__ == "__main__":
    end, seed, seen = time.monotonic() + float(sys.argv[2]), 0, set()
    with tempfile.TemporaryDirectory() as folder:
        while (start := time.monotonic()) < end:
            try:
                try_one(sys.argv[1], seed := seed + 1, Path(folder))
            except Exception as error:
                place = traceback.extract_tb(error.__traceback__)[-1]
                if (key := (place.filename, place.lineno)) not in seen:
                    print(f"Seed {seed}: {error!r:.100} at {key}", flush=True)
                seen.add(key)
            if time.monotonic() > start + 10:
                print(f"Seed {seed} was slow.", flush=True)
    print(f"{len(seen)} faults in {seed:,} cases.")
    sys.exit(bool(seen))
