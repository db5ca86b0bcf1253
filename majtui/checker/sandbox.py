"""Start a bare Python under bubblewrap: with no network, no other process, and no file of ours."""

import os
import platform
import shutil
import site
import struct
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from errno import EPERM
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


def unavailable(cause: str) -> InputError:
    return InputError(
        f"Programs cannot be sandboxed here: {cause}. On Linux, install bubblewrap. Or add ",
        *(Remedy("sandbox", False), ", which runs them with your rights, files and network."),
    )


def start(script: str, is_sandboxed: bool) -> "subprocess.Popen[bytes]":
    python = os.path.realpath(getattr(sys, "_base_executable", sys.executable))
    command, handed = [python, "-S", "-P", "-B", "-c", script], []
    needed = {name: os.environ[name] for name in ("SYSTEMROOT",) if name in os.environ}
    if is_sandboxed:
        if not (bubblewrap := shutil.which("bwrap")):
            raise unavailable("bwrap is not on PATH")
        handed = [_filter()]
        command = [bubblewrap, *_walls(python), "--seccomp", str(handed[0]), "--", *command]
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


def _walls(python: str) -> Iterator[str]:
    yield from ("--unshare-all", "--die-with-parent", "--new-session", "--cap-drop", "ALL")
    home = Path(sys.base_prefix)
    own = [sysconfig.get_path("stdlib"), python, *map(str, (home / "lib").glob("lib*.so*"))]
    shown: list[str] = []
    for path in filter(os.path.exists, [*_LIBRARIES, *own]):
        # Python finds its library by the real path, and the linker by the one that it was given.
        for place in (os.path.join(os.path.realpath(Path(path).parent), Path(path).name), path):
            if not any(map(Path(place).is_relative_to, shown)):
                shown.append(place)
                yield from ("--ro-bind", place, place)
    # Packages may hold our own solutions.
    for packages in filter(os.path.isdir, site.getsitepackages([sys.base_prefix])):
        for place in {packages, os.path.realpath(packages)}:
            yield from ("--tmpfs", place, "--remount-ro", place)
    for device in ("/dev/null", "/dev/urandom"):
        yield from ("--dev-bind", device, device)
    yield from ("--chdir", "/", "--remount-ro", "/")


def _filter() -> int:
    """A descriptor from which to read a seccomp program, in classic BPF."""
    if (machine := platform.machine()) not in _MACHINES:
        raise unavailable(f"there is no filter of system calls for {machine}")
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
