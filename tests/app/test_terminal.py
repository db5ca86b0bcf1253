"""The real program, in a real terminal."""

import re
import shlex
import subprocess
import time
import uuid

import pytest

from tests.helpers import MAJTUI, list_file, needs

pytestmark = needs("tmux")
COMMAND = shlex.join(MAJTUI)


class Terminal:
    def __init__(self):
        self.name = f"majtui-{uuid.uuid4().hex}"

    def tmux(self, *arguments):
        return subprocess.check_output(["tmux", "-u", "-L", self.name, *arguments], text=True)

    def start(self, command):
        shell = f"export LC_ALL=C.UTF-8; {command}; echo ended $?; sleep 300"
        self.tmux("-f", "/dev/null", "new", "-d", "-x", "80", "-y", "24", "sh", "-c", shell)

    def wait_for(self, words, *keys):
        if keys:
            self.tmux("send-keys", *keys)
        for _ in range(400):
            if words in (screen := self.tmux("capture-pane", "-p")):
                return screen
            time.sleep(0.1)
        pytest.fail(f"No {words!r} in:\n{screen}")


@pytest.fixture
def terminal():
    yield (opened := Terminal())
    opened.tmux("kill-server")


def test_a_piped_stream_takes_keys_and_survives_a_resize(terminal):
    terminal.start(f"printf 'red\\nblue\\nred\\n' | {COMMAND} watch -")
    terminal.wait_for("step 0 of")
    terminal.wait_for("red is the majority", "End")
    terminal.tmux("resize-window", "-x", "20", "-y", "5")
    terminal.wait_for("Too small")
    terminal.tmux("resize-window", "-x", "80", "-y", "24")
    terminal.wait_for("red is the majority")
    terminal.wait_for("ended 0", "q")


def test_keys_that_arrive_together_keep_their_order(terminal):
    terminal.start(f"{COMMAND} learn mjrty")
    terminal.wait_for("page 1")
    terminal.wait_for("Your answer", "Enter")
    terminal.wait_for("✓ Right", "7", "BSpace", "1", "Enter")


def test_ascii_and_no_color(terminal):
    terminal.start(f"NO_COLOR=1 {COMMAND} --ascii")
    terminal.wait_for("step 0 of")
    screens = [("Matula", "2"), ("bucket", "3"), ("fewest", "4", "End"), ("209/27", "5")]
    screens += [
        ("for each ball, by n", "Right"),
        ("The course", "6"),
        ("Your answer", "Enter", "Enter"),
    ]
    for words, *keys in screens:
        for key in keys[:-1]:
            terminal.tmux("send-keys", key)
            terminal.wait_for("page 1" if key == "Enter" else "Race - comparisons")
        assert terminal.wait_for(words, keys[-1]).isascii()
        assert not re.search(r"\x1b\[[34]8;", terminal.tmux("capture-pane", "-pe"))
    terminal.wait_for("The course", "Escape")
    assert re.search(r"\x1b\[[\d;]*4m +1  The problem", terminal.tmux("capture-pane", "-pe"))


def test_a_file_typed_in_one_burst_joins_the_line_up(terminal):
    terminal.start(COMMAND)
    terminal.wait_for("step 0 of")
    terminal.wait_for("Add your file", "a")
    terminal.tmux("send-keys", "Tab")
    time.sleep(0.3)
    terminal.wait_for("3 plain +1", list_file("mjrty"), "Enter")


@pytest.mark.parametrize("redirection", ["2>/dev/null", "2>&-", "<&-"])
def test_the_app_draws_wherever_stderr_and_stdin_go(terminal, redirection):
    terminal.start(f"{COMMAND} watch AAB {redirection}")
    terminal.wait_for("step 0 of")
    terminal.wait_for("Go to step", "g")
    terminal.wait_for("step 1 of", "1", "Enter", "Enter")
