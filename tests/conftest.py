"""What every test shares: fixed seeds, a home of its own, the rule on skipping, and speed."""

import gc
import os
import sys

import pytest
from hypothesis import settings

from analysis.engines.threads import cores

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
os.environ.pop("NO_COLOR", None)

# The tests start hundreds of processes. With no bytecode cache, each compiles our source again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False
# The workers already fill the cores, and numpy's idle threads would spin on them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(20_000)  # The program does the same, in `majtui/__main__.py`.

MOST_WORKERS = 6


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="Fail each test that would skip.")


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport(item):
    return _fail_if_skipped((yield), item.config)


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report(collector):
    """A whole file can skip too, while it is being imported."""
    return _fail_if_skipped((yield), collector.config)


def _fail_if_skipped(report, config):
    # pytest also reports an expected failure as skipped, but that test did run.
    if config.getoption("--no-skips") and report.skipped and not hasattr(report, "wasxfail"):
        _, _, reason = report.longrepr
        report.outcome, report.longrepr = "failed", f"--no-skips forbids this. {reason}"
    return report


def pytest_xdist_auto_num_workers():
    """Many tests wait for a timer, a terminal or a browser, so a core has time for two workers."""
    return min(2 * cores(), MOST_WORKERS)


def pytest_collection_finish():
    gc.freeze()  # What is loaded by now stays to the end, so the collector need not search it.


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """No test may touch the progress of whoever runs it."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("MAJTUI_HOME", str(folder))
    return folder
