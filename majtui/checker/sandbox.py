"""Start a marked program's process under bubblewrap, with no network and no file of ours."""

import os
import platform
import re
import shutil
import site
import struct
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from errno import EPERM
from functools import cache
from pathlib import Path

from analysis.core.errors import InputError, Remedy

_CALLS = {
    # The first four make a process, which root may do whatever its limits. The rest hold memory
    # that no limit counts, or reach parts of the kernel that have no namespace.
    "clone": (56, 220),
    "clone3": (435, 435),
    "fork": (57, None),
    "vfork": (58, None),
    "socket": (41, 198),
    "socketpair": (53, 199),
    "shmget": (29, 194),
    "semget": (64, 190),
    "msgget": (68, 186),
    "memfd_create": (319, 279),
    "io_uring_setup": (425, 425),
    "unshare": (272, 97),
    "ptrace": (101, 117),
    "add_key": (248, 217),
    "request_key": (249, 218),
    "keyctl": (250, 219),
    "bpf": (321, 280),
    "perf_event_open": (298, 241),
    "userfaultfd": (323, 282),
    "syslog": (103, 116),
}
"""The system calls that are refused, with their numbers on each of `_MACHINES`."""
_MACHINES = {"x86_64": 0xC000003E, "aarch64": 0xC00000B7}
_LIBRARIES = ("/lib", "/lib64", "/usr/lib", "/usr/lib64", "/etc/ld.so.cache")
_ENVIRONMENT = {"PYTHONHASHSEED": "0", "PYTHONUTF8": "1"}

OUR_MODULES = (
    "analysis.core.tracebacks",
    "analysis.core.list_form",
    "majtui.checker.entry_points",
    "majtui.checker.loading",
    "majtui.checker.child",
)
"""All that the sandbox has of ours. They are handed over as text, each after those it imports."""
_SCRIPT = """
import sys, types
for name, source in {sources!r}:
    module = sys.modules[name] = types.ModuleType(name)
    exec(compile(source, name, "exec"), vars(module))
module.main()
"""
_HOW_TO_ALLOW = (
    "Bubblewrap is installed, but this system does not let it make a user namespace. On Ubuntu "
    "24.04 or later, `sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0` allows that "
    "until the next restart. In a container, the container's own settings must allow it."
)


def refusal(cause: str) -> InputError:
    """The error for a sandbox that cannot start, with what to do about it."""
    is_denied = re.match(r"(?i)bwrap: .*(permission|not permitted)", cause)
    return InputError(
        f"Programs cannot be sandboxed here: {cause} ",
        f"{_HOW_TO_ALLOW} Or add " if is_denied else "You can also add ",
        Remedy("sandbox", False),
        ", which runs them with your rights, files and network.",
    )


@cache
def _child_script() -> str:
    root = Path(__file__).parents[2]
    paths = {name: root / f"{name.replace('.', '/')}.py" for name in OUR_MODULES}
    return _SCRIPT.format(sources=[(name, path.read_text("utf-8")) for name, path in paths.items()])


def start(is_sandboxed: bool, script: str | None = None) -> "subprocess.Popen[bytes]":
    """Start a Python that has only its standard library. It runs `child.py`, or else the script."""
    python = os.path.realpath(getattr(sys, "_base_executable", sys.executable))
    command, handed = [python, "-S", "-P", "-B", "-c", script or _child_script()], []
    needed = {name: os.environ[name] for name in ("SYSTEMROOT",) if name in os.environ}
    if is_sandboxed:
        if not (bubblewrap := shutil.which("bwrap")):
            raise refusal("bwrap is not on PATH. On Linux, install bubblewrap.")
        handed = [_filter()]
        command = [bubblewrap, *_options(python), "--seccomp", str(handed[0]), "--", *command]
    try:
        return subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=_ENVIRONMENT | needed,
            pass_fds=handed,
            start_new_session=True,
        )
    finally:
        for descriptor in handed:
            os.close(descriptor)


def _options(python: str) -> Iterator[str]:
    """Bubblewrap's options, which show the program only Python and the system's libraries."""
    yield from ("--unshare-all", "--die-with-parent", "--new-session", "--cap-drop", "ALL")
    stdlib, own_libraries = sysconfig.get_path("stdlib"), os.path.join(sys.base_prefix, "lib")
    real_stdlib = os.path.realpath(stdlib)
    shown: list[str] = []
    hidden = site.getsitepackages([sys.base_prefix])  # Packages may hold our own solutions.
    hidden += [os.path.realpath(folder) for folder in hidden]
    for path in filter(os.path.exists, [*_LIBRARIES, own_libraries, stdlib, real_stdlib, python]):
        # Python finds its library by the real path, and the linker by the one that it was given.
        for place in (os.path.join(os.path.realpath(Path(path).parent), Path(path).name), path):
            if not _is_within(place, shown):
                shown.append(place)
                yield from ("--ro-bind", place, place)
                if path == own_libraries:
                    # This may hold 1,500 libraries, and each mount is slow. So it is shown whole,
                    # and its few folders are hidden, since they may hold anything.
                    hidden += _folders_in(place, but=real_stdlib)
    covered: list[str] = []
    for folder in sorted(filter(os.path.isdir, hidden)):
        if not _is_within(folder, covered):
            covered.append(folder)
            yield from ("--tmpfs", folder, "--remount-ro", folder)
    for device in ("/dev/null", "/dev/urandom"):
        yield from ("--dev-bind", device, device)
    yield from ("--chdir", "/", "--remount-ro", "/")


def _is_within(path: str, folders: list[str]) -> bool:
    return any(map(Path(path).is_relative_to, folders))


def _folders_in(place: str, but: str) -> list[str]:
    """The folders in a place, except for links and the one that holds `but`."""
    folders = [each.path for each in os.scandir(place) if each.is_dir(follow_symlinks=False)]
    return [each for each in folders if not _is_within(but, [os.path.realpath(each)])]


def _filter() -> int:
    """A descriptor from which to read a seccomp program, in classic BPF."""
    if (machine := platform.machine()) not in _MACHINES:
        raise refusal(f"there is no filter of system calls for {machine}.")
    numbers = [each[[*_MACHINES].index(machine)] for each in _CALLS.values()]
    load, if_equal, if_at_least, verdict = 0x20, 0x15, 0x35, 0x06
    allow, refuse = (verdict, 0, 0, 0x7FFF0000), (verdict, 0, 0, 0x50000 | EPERM)
    # A test skips the next line or not. Another machine's calls have other numbers, so all fail.
    program = [(load, 0, 0, 4), (if_equal, 1, 0, _MACHINES[machine]), refuse]
    program += [(load, 0, 0, 0), (if_at_least, 0, 1, 0x40000000), refuse]
    for number in filter(None, numbers):
        program += [(if_equal, 0, 1, number), refuse]
    reading, writing = os.pipe()
    with open(writing, "wb") as file:
        file.writelines(struct.pack("HBBI", *line) for line in [*program, allow])
    return reading
