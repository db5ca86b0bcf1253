"""No file or edit is lost, however a run ends, and an error names its true cause."""

import contextlib
import errno
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from majtui import files
from majtui.cli.root import COMMANDS
from tests.helpers import MAJTUI, majtui, refusal, spawn

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it uses POSIX signals and modes")
KILLED = """
import os, pathlib, signal, sys, majtui.__main__
replace, left = pathlib.Path.replace, [int(sys.argv.pop())]
def counted(path, target):
    left[0] -= 1
    if left[0] == 0:
        os.kill(os.getpid(), signal.SIGKILL)
    return replace(path, target)
pathlib.Path.replace = counted
majtui.__main__.main()
"""
WORKSHEET = ["worksheet", "--roster", "r.txt", "--out", "week", "--force", "--seed"]
# For each command: what was run before, what is run now, and a page that the lecturer edits.
RUNS = {
    "worksheet": ([*WORKSHEET, "1"], [*WORKSHEET, "2"], None),
    "mark": (
        ["mark", "week", "forms/ann-lee.csv", "--overrides", "appeal.csv"],
        ["mark", "week", "forms"],
        "marks-feedback/ann-lee.html",
    ),
    "site": (
        ["site", "--from", "01-a.md", "--out", "site"],
        ["site", "--from", "02-b.md", "--out", "site"],
        "site/playground.html",
    ),
}


def contents(folder):
    return {str(x.relative_to(folder)): x.read_bytes() for x in folder.rglob("*") if x.is_file()}


@pytest.fixture(params=RUNS)
def second_run(request, tmp_path, monkeypatch):
    """A command that is about to be run again here. `../whole` has what it should leave."""
    (tmp_path / "here").mkdir()
    monkeypatch.chdir(tmp_path / "here")
    Path("r.txt").write_text("Ann Lee\nBo Kim\n")
    Path("appeal.csv").write_text("student,question,points\nann-lee,construct,1\n")
    for name in ("01-a.md", "02-b.md"):
        Path(name).write_text(name)
    majtui(*WORKSHEET, 1)
    shutil.copytree("week/key", "forms")
    first, second, edited = RUNS[request.param]
    assert majtui(*first).code == 0
    if edited:
        Path(edited).write_text("Mine.")
    with contextlib.chdir(shutil.copytree(".", "../whole")):
        assert majtui(*second).code == 0
        assert not edited or Path(edited).read_text() == "Mine."
    return second


@pytest.mark.parametrize("move", [1, 3, 4])
def test_a_second_run_completes_a_killed_one(second_run, move):
    killed = subprocess.run([sys.executable, "-c", KILLED, *second_run, str(move)])
    assert killed.returncode == -signal.SIGKILL
    assert majtui(*second_run).code == 0 and contents(Path()) == contents(Path("../whole"))


def test_a_full_disk_changes_nothing(second_run, monkeypatch):
    before, opened, room = contents(Path()), Path.open, iter(range(2))

    def open_until_full(path, mode="r", *more, **named):
        if "w" in mode and next(room, None) is None:
            raise OSError(errno.ENOSPC, "No space left on device")
        return opened(path, mode, *more, **named)

    monkeypatch.setattr(Path, "open", open_until_full)
    assert "disk is full" in refusal(*second_run) and contents(Path()) == before


def test_a_second_run_at_the_same_time_is_refused(second_run, monkeypatch):
    write_all, rivals = files.write_all, []

    def with_a_rival(*arguments, **named):
        rivals[:] = rivals or [spawn(*second_run)]
        write_all(*arguments, **named)

    monkeypatch.setattr(files, "write_all", with_a_rival)
    assert majtui(*second_run).code == 0 and contents(Path()) == contents(Path("../whole"))
    assert rivals[0].returncode == 2 and b"Another run" in rivals[0].stderr


def test_a_replaced_file_keeps_its_permissions_and_a_read_only_one_is_refused(tmp_path):
    (file := tmp_path / "t.txt").touch()
    file.chmod(0o600)
    majtui("trace", "AB", "-o", file)
    assert file.stat().st_mode & 0o777 == 0o600 and "Stream" in file.read_text()
    file.chmod(0o444)
    assert "read-only" in refusal("trace", "AAB", "-o", file) and "2 balls" in file.read_text()


def test_a_quoted_tilde_is_the_home_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    majtui("check", "--new", "~/mine.py")
    assert majtui("trace", "AB", "-a", "~/mine.py", "-o", "~/t.txt").code == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == ["mine.py", "t.txt"]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
def test_a_full_disk_is_named():
    message = refusal("trace", "AB", "-o", "/dev/full")
    assert "disk is full" in message and "Check the path" not in message


def test_on_windows_a_locked_file_is_named(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    assert "Excel" in files.cause_of(PermissionError(errno.EACCES, "Permission denied"))


@pytest.mark.parametrize("closed", [">&-", "2>&-"])
def test_a_closed_stream_ends_in_no_traceback(closed):
    done = subprocess.run(
        ["sh", "-c", f'"$@" count AAB {closed}', "sh", *MAJTUI], capture_output=True, text=True
    )
    assert done.returncode == 0 and "Traceback" not in done.stderr


def test_help_shows_no_types():
    for command in (name for group in COMMANDS.values() for name in group):
        assert "<" not in majtui(command, "--help").out
    assert "<" not in majtui("--help").out
