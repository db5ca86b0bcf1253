"""A test that lacks a program skips on a user's machine, and fails in `.ci/run`."""

import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from tests.helpers import ROOT

TESTS = """
import pytest
from tests.helpers import needs

@needs("a-program-that-nobody-has")
def test_by_a_mark(): pass

@pytest.fixture
def browser(): pytest.skip("there is no browser")

def test_in_a_fixture(browser): pass

def test_half_way(): pytest.skip("there is no LaTeX")

def test_that_needs_nothing(): pass
"""
WHOLE_FILE = "import pytest\npytest.importorskip('a_library_that_nobody_has')"
REASONS = ["a-program-that-nobody-has", "no browser", "no LaTeX", "a_library_that_nobody_has"]


@pytest.mark.parametrize(("options", "code", "skips"), [("", 0, 4), ("--no-skips", 1, 0)])
def test_every_way_to_skip_fails_with_its_reason_if_asked(tmp_path, options, code, skips):
    (tmp_path / "test_some.py").write_text(TESTS)
    (tmp_path / "test_whole_file.py").write_text(WHOLE_FILE)
    command = [sys.executable, "-m", "pytest", "-p", "xdist", "-p", "tests.conftest"]
    command += ["--continue-on-collection-errors", "--junit-xml", "results.xml"]
    environment = os.environ | {
        "PYTEST_ADDOPTS": options,
        "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        "PYTHONPATH": str(ROOT),
    }
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.returncode == code and "1 passed" in done.stdout, done.stdout
    results = (tmp_path / "results.xml").read_text()
    assert len(ElementTree.fromstring(results).findall(".//skipped")) == skips
    assert all(reason in results for reason in REASONS)


def test_ci_forbids_skips_before_it_runs_the_tests():
    before, _ = (ROOT / ".ci/run").read_text().split(".venv/bin/pytest")
    assert "\nexport PYTEST_ADDOPTS=--no-skips\n" in before
