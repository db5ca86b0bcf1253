"""A file or a folder changes whole or not at all, and an error names its true cause."""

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
from tests.helpers import MAJTUI, majtui, refusal

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it uses POSIX signals and modes")
INTERRUPTED = """
import os, pathlib, sys, majtui.__main__
replace, stop, left = pathlib.Path.replace, int(sys.argv.pop()), [9]
def counted(path, target):
    left[0] -= 1
    if left[0] == 0:
        os.kill(os.getpid(), stop)
    return replace(path, target)
pathlib.Path.replace = counted
majtui.__main__.main()
"""


def contents(folder):
    return {str(x.relative_to(folder)): x.read_bytes() for x in folder.rglob("*") if x.is_file()}


@pytest.fixture
def week(tmp_path, monkeypatch):
    """The command that replaces the sheets in `week`. `new` has what it should write."""
    monkeypatch.chdir(tmp_path)
    Path("r.txt").write_text("Ann Lee\nBo Kim\n")
    for folder, seed in (("week", 1), ("new", 2)):
        majtui("worksheet", "--roster", "r.txt", "--out", folder, "--seed", seed)
    return ["worksheet", "--roster", "r.txt", "--out", "week", "--seed", "2", "--force"]


def test_ctrl_c_waits_for_the_last_renames(week):
    done = subprocess.run([sys.executable, "-c", INTERRUPTED, *week, str(int(signal.SIGINT))])
    assert done.returncode == 130 and contents(Path("week")) == contents(Path("new"))


def test_after_a_kill_the_next_run_finds_a_whole_folder_and_clears_up(week):
    subprocess.run([sys.executable, "-c", INTERRUPTED, *week, str(int(signal.SIGKILL))])
    assert contents(Path("week")) != contents(Path("new"))
    assert "mean is 39.0 of 39" in majtui("mark", "week", shutil.copytree("new/key", "forms")).out
    assert contents(Path("new")).items() <= contents(Path("week")).items()
    assert majtui(*week).code == 0 and contents(Path("week")) == contents(Path("new"))


def test_a_file_that_cannot_be_replaced_leaves_the_folder_as_it_was(week, monkeypatch):
    before, replace = contents(Path("week")), Path.replace

    def locked(path, target):
        if path.name == "who-is-who.csv":
            raise PermissionError(errno.EACCES, "Permission denied")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", locked)
    assert "who-is-who.csv" in refusal(*week) and contents(Path("week")) == before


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


@pytest.mark.parametrize(
    ("closed", "code", "words"), [(">&-", 2, "stdout is closed"), ("2>&-", 0, "")]
)
def test_a_closed_stream_ends_in_no_traceback(closed, code, words):
    done = subprocess.run(
        ["sh", "-c", f'"$@" count AAB {closed}', "sh", *MAJTUI], capture_output=True, text=True
    )
    assert done.returncode == code and words in done.stderr and "Traceback" not in done.stderr


def test_help_shows_no_types():
    for command in (name for group in COMMANDS.values() for name in group):
        assert "<" not in majtui(command, "--help").out
    assert "<" not in majtui("--help").out
