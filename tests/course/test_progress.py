import errno
import json
import subprocess
import sys

import pytest

from majtui.course.library import Course
from majtui.course.progress import ProgressFile

LESSON = Course().find("mjrty")
MARKER = """
import sys
from majtui.course.library import Course
from majtui.course.progress import ProgressFile
record, lesson = ProgressFile(sys.exit), Course().find("mjrty")
for k in range(40):
    record.mark(lesson, f"{sys.argv[1]}{k}", "right")
"""


def stored(home):
    return json.loads((home / "progress.json").read_text())["lessons"]["mjrty"]["questions"]


def test_version_1_opens_and_keeps_what_it_does_not_know(home):
    questions = {"pile": {"tried": True, "right": True}, "retired": {"right": True}}
    lessons = {"mjrty": {"page": 3, "finished": True, "questions": questions}, "gone": {}}
    (home / "progress.json").write_text(json.dumps({"version": 1, "lessons": lessons}))
    record = ProgressFile(pytest.fail)
    assert (record.score(LESSON), record.page(LESSON), record.is_finished(LESSON)) == (1, 3, True)
    record.mark(LESSON, "zero", "revealed")
    assert stored(home) == questions | {"zero": {"revealed": True}}


def test_two_copies_at_once_lose_nothing(home):
    copies = [subprocess.Popen([sys.executable, "-c", MARKER, name]) for name in "ab"]
    assert [copy.wait(100) for copy in copies] == [0, 0]
    assert len(stored(home)) == 80


def test_a_kill_during_a_write_loses_only_that_write(home):
    ProgressFile(pytest.fail).mark(LESSON, "pile", "right")
    killed = "import os\nos.fsync = lambda file: os._exit(9)\n" + MARKER
    assert subprocess.run([sys.executable, "-c", killed, "a"]).returncode == 9
    ProgressFile(pytest.fail).mark(LESSON, "zero", "right")
    assert list(stored(home)) == ["pile", "zero"]


@pytest.mark.parametrize(
    "damage",
    [b"", b'{"version": 1, "less', b"[]", b"\xff\xfe\x00", b'{"version": 1, "lessons": {"a": 1}}'],
)
def test_a_damaged_file_is_set_aside_with_a_notice(home, damage):
    (home / "progress.json").write_bytes(damage)
    notices = []
    ProgressFile(notices.append).mark(LESSON, "pile", "right")
    assert (home / "progress-damaged-1.json").read_bytes() == damage
    assert len(notices) == 1 and "set aside" in notices[0] and "pile" in stored(home)


def test_a_newer_file_is_left_as_it_is(home):
    (home / "progress.json").write_text('{"version": 2}')
    notices = []
    record = ProgressFile(notices.append)
    record.mark(LESSON, "pile", "right")
    assert (home / "progress.json").read_text() == '{"version": 2}'
    assert record.score(LESSON) == 1 and len(notices) == 1 and "newer" in notices[0]


def test_a_home_that_cannot_be_written_only_stops_the_saving(home, monkeypatch):
    (home / "file").touch()
    monkeypatch.setenv("MAJTUI_HOME", str(home / "file" / "folder"))
    notices = []
    record = ProgressFile(notices.append)
    for question in ("pile", "zero"):
        record.mark(LESSON, question, "right")
    assert record.score(LESSON) == 2 and len(notices) == 1 and "not being saved" in notices[0]


def test_a_full_disk_leaves_the_saved_progress_as_it_was(home, monkeypatch):
    lesson, notices = Course().lessons[0], []
    ProgressFile(notices.append).mark(lesson, "a", "right")
    before = (home / "progress.json").read_bytes()

    def fsync(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("os.fsync", fsync)
    ProgressFile(notices.append).mark(lesson, "b", "right")
    assert (home / "progress.json").read_bytes() == before and "not being saved" in notices[0]
