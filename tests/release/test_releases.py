"""Each folder here was recorded from a release, and is never recorded from later code."""

import csv
import json
import re
import shutil
from pathlib import Path

import pytest

from tests.helpers import majtui
from tests.release.observe import OBSERVERS

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/flags.jsonl"))
RECORDS = [
    pytest.param(kind, *json.loads(line), id=f"{release.name}-{kind}-{number}")
    for release in RELEASES
    for kind in OBSERVERS
    for number, line in enumerate((release / f"{kind}.jsonl").read_text().splitlines(), 1)
]
every_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


GAINS = (
    r".*\.required was True, and is False",
    r"analysis\.\w+\.m\.default was 'required', and is None",
    r"learn --list --json.*\.(minutes|out_of) was \d+, and is \d+",
    r"simulate .*--weights .*\.exact was None, and is [\d.]+",
)
"""An argument may become optional, and a figure that could not be had may be filled in.

A lesson may grow, and more may follow it.
"""


def breaks(old, new, place="it"):
    """Where the new value lets down a program written for the old. It may only gain keys."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            yield from breaks(value, new.get(key, ...), f"{place}.{key}")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from breaks(*pair, f"{place}[{index}]")
    elif type(old) is not type(new) or new != (
        pytest.approx(old, rel=1e-9, abs=1e-9) if isinstance(old, float) else old
    ):
        yield f"{place} was {old!r}, and is {new!r}"


def test_a_break_is_noticed():
    old = {"a": [1, 2.0], "b": None}
    assert not list(breaks(old, old | {"c": 3}))
    for new in ({"a": [1, 2.0]}, old | {"a": [1]}, old | {"a": [1, 2.1]}, old | {"a": [True, 2.0]}):
        assert list(breaks(old, new))


@pytest.mark.parametrize(("kind", "asked", "old"), RECORDS)
def test_a_program_written_for_a_release_sees_the_same(kind, asked, old):
    new = OBSERVERS[kind](asked)
    if asked == "learn --list --json":  # Lessons may be added after those released.
        del new["json"][len(old["json"]) :]
    found = breaks(old, new, asked)
    assert [each for each in found if not re.fullmatch("|".join(GAINS), each)] == []


def marks(path):
    with path.open(encoding="utf-8") as file:
        return [{k: v for k, v in row.items() if k != "notes"} for row in csv.DictReader(file)]


def answers(folder):
    keys = sorted(folder.glob("key/*.csv"))
    return {path.name: marks(path) for path in keys}


@every_release
def test_its_worksheets_mark_the_same_and_take_a_late_student(release, tmp_path):
    shutil.copytree(release, tmp_path, dirs_exist_ok=True)
    week, roster = tmp_path / "week1", tmp_path / "roster.csv"
    command = ["mark", week, tmp_path / "answers", "--overrides", tmp_path / "overrides.csv", "-o"]
    assert majtui(*command, tmp_path / "new.csv").code == 0
    assert not list(breaks(marks(release / "marks.csv"), marks(tmp_path / "new.csv")))

    roster.write_text(roster.read_text() + "Late Comer,4\n")
    assert majtui("worksheet", "--roster", roster, "--out", week).code == 0
    assert not list(breaks(answers(release / "week1"), answers(week)))
    assert majtui(*command, tmp_path / "late.csv").code == 0
    *same, late = marks(tmp_path / "late.csv")
    assert not list(breaks(marks(release / "marks.csv"), same)) and late["status"] == "missing"


@every_release
def test_a_roster_and_a_seed_deal_the_same_sheets(release, tmp_path):
    majtui("worksheet", "--roster", release / "roster.csv", "--out", tmp_path, "--seed", 7)
    assert not list(breaks(answers(release / "week1"), answers(tmp_path)))
