"""What only a real process shows: imports, pipes, signals, and an install."""

import json
import os
import signal
import subprocess
import sys
import sysconfig
import zipfile

import pytest

from majtui import __version__
from tests.helpers import MAJTUI, ROOT, majtui, spawn

HEAVY = {"sympy", "numba", "matplotlib", "textual", "numpy"}
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and pipes")


@pytest.mark.parametrize("command", ["count AAB", "--help", "exact -n 5 -m 3"])
def test_small_commands_load_nothing_heavy(command):
    done = spawn(*command.split(), env={"PYTHONPROFILEIMPORTTIME": "1"}, text=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert done.returncode == 0 and "typer" in loaded and not loaded & HEAVY


def test_version_and_completion():
    assert spawn("--version", text=True).stdout == f"majtui {__version__}\n"
    asked = {"_MAJTUI_COMPLETE": "complete_bash", "COMP_WORDS": "majtui count -a tou"}
    assert spawn(env=asked | {"COMP_CWORD": "3"}, text=True).stdout.split() == ["tournament"]


def test_a_cp1252_console_gets_words_for_symbols():
    done = spawn("trace", "中,中,B", env={"PYTHONIOENCODING": "cp1252"})
    assert done.returncode == 0 and b"!=" in done.stdout


@posix
def test_a_closed_pipe_is_quiet():
    command = [*MAJTUI, "trace", "--random", "3000", "-m", "3"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        child.stdout.readline()
        child.stdout.close()
        assert b"Traceback" not in child.stderr.read()
    assert child.returncode == 0


@posix
def test_long_work_shows_progress_on_a_terminal_and_ends_at_ctrl_c():
    watcher, terminal = os.openpty()
    command = [*MAJTUI, "exact", "-n", "31", "-m", "2", "--method", "streams"]

    def heed_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(command, stderr=terminal, preexec_fn=heed_ctrl_c) as child:
        os.close(terminal)
        assert b"%" in os.read(watcher, 1000)
        child.send_signal(signal.SIGINT)
        assert child.wait(10) in (130, -signal.SIGINT)
    os.close(watcher)


def test_the_wheel_runs_from_a_folder_that_has_its_own_analysis(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site := tmp_path / "installed")
    (work := tmp_path / "work").mkdir()
    for name in ("analysis.py", "lessons.py"):
        (work / name).write_text("raise SystemExit('the wrong module')")
    # -S hides the checkout, and no folder can hold a compiler's cache.
    (site / "analysis" / "__pycache__").touch()
    paths = os.pathsep.join([str(site), sysconfig.get_path("purelib")])
    nowhere = {name: str(work / "analysis.py") for name in ("HOME", "XDG_CACHE_HOME")}

    def run(*arguments):
        command = [sys.executable, "-S", "-m", "majtui", *arguments]
        env = os.environ | nowhere | {"PYTHONPATH": paths}
        return subprocess.run(command, cwd=work, env=env, check=True, capture_output=True).stdout

    assert len(json.loads(run("learn", "--list", "--json"))) == 17
    assert b"<html" in run("trace", "AAB", "--format", "html")
    assert b"395819/19683" in run(
        "exact", "-n", "12", "-m", "3", "-a", "mjrty", "--method", "streams"
    )
    assert (site / "majtui/app/app.tcss").exists()


def test_without_numba_the_same_kernels_run_uncompiled(tmp_path):
    (tmp_path / "numba.py").write_text("raise ImportError")
    commands = ["exact -n 12 -m 3 --method streams", "simulate -n 500 -m 3 --trials 3000 --seed 1"]
    for command in commands:
        arguments = [*command.split(), "-a", "mjrty", "--json"]
        plain = spawn(*arguments, env={"PYTHONPATH": str(tmp_path)})
        assert json.loads(plain.stdout) == majtui(*arguments).json
    assert spawn("time", "--repeats", 1, env={"PYTHONPATH": str(tmp_path)}).returncode == 0
