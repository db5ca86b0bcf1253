"""The docs say what the product does."""

import doctest
import json
import re
import shlex
from fractions import Fraction
from itertools import product
from math import comb, prod

import pytest
import sympy

import analysis
from analysis.algorithms.fischer_salzberg.exact import w_denominator, w_numerator
from majtui.checker import rubric
from majtui.cli.root import COMMANDS
from majtui.course import conditions, facts, tables
from majtui.course.lesson import Lesson
from majtui.export import playground
from majtui.streams.examples import EXAMPLES
from tests.helpers import ROOT, majtui

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("lessons/**/*.md"))]


def doc(name):
    return (ROOT / "docs" / name).read_text()


def fence(text, kind):
    return re.search(rf"(?ms)^(`{{3,}}){kind}\n(.*?)^\1$", text)[2]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_commands_have_those_options(page):
    text = page.read_text()
    for path, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", text):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text())
            assert anchor in [re.sub(r"\W+", "-", each.lower()).strip("-") for each in headings]
    for command, rest in re.findall(r"(?:`|    )majtui ([a-z][a-z-]*)([^`\n]*)", text):
        assert any(command in group for group in COMMANDS.values())
        usage = majtui(command, "--help").out
        assert all(option in usage for option in re.findall(r"--[a-z-]+", rest))


def test_ci_runs_the_readmes_test_command():
    (command,) = re.findall(r"(?m)^python3 .*pytest$", (ROOT / "README.md").read_text())
    assert command in (ROOT / ".ci/run").read_text()


@pytest.mark.parametrize("page", ["python.md", "heavy-hitters.md"])
def test_the_python_examples_run(page):
    failed, tried = doctest.testfile(str(ROOT / "docs" / page), False, encoding="utf-8")
    assert tried and not failed


def test_every_name_is_documented():
    lists = {"python.md": analysis.__all__, "app.md": EXAMPLES}
    lists["lesson-format.md"] = [*facts.FACTS, *conditions.WANTS, *tables.KINDS]
    for page, names in lists.items():
        assert [name for name in names if f"`{name}" not in doc(page)] == []


def test_the_pinned_pyodide_is_the_one_to_install():
    assert f"pyodide@{playground.PYODIDE}" in doc("teaching.md")


def test_the_examples_of_formats_are_real():
    shown = json.loads(fence(doc("commands.md"), "json"))
    assert shown == majtui("count", "AAB", "-a", "mjrty", "--json").json
    heavy = majtui("count", "AAACCBBCCCBCC", "-k", 3, "-a", "misra-gries", "--json").json
    assert json.loads(fence(doc("heavy-hitters.md"), "json")) == heavy
    (asked,) = Lesson(fence(doc("lesson-format.md"), "markdown"), "01-first.md").questions
    assert asked.explain == "C is left, with 2 balls of 5."
    assert fence(doc("homework.md"), "toml").strip() == rubric.USUAL["majority"].strip()
    command, *printed = fence(doc("mathematics.md"), "console").splitlines()
    assert majtui(*shlex.split(command)[2:]).out.splitlines() == printed


def test_the_buckets_mean_is_spitzers_sum():
    for n, m in product((1, 2, 9, 30), (2, 3, 7)):
        total = sum(
            Fraction(max(0, 2 * x - k) * comb(k, x) * (m - 1) ** (k - x), k * m**k)
            for k in range(1, n)
            for x in range(k + 1)
        )
        assert analysis.expectation("fs", n, m).bucket == total


@pytest.mark.parametrize("m", [2, 3, 5])
def test_the_table_of_segments_gives_w(m):
    """The table in the docs, in terms of r, against the W that the code uses."""
    r, ahead, behind = sympy.symbols("r A B")
    p, q, a = (sympy.Rational(*each) for each in ((1, m), (m - 1, m), (1, m - 1)))
    phi = p + q * r**2
    z, d, root, w = r / phi, 1 + (m - 1) * r**2, (p - q * r**2) / phi, a + (1 - a) * r**2
    x, other_root = p * q * z * z, (p + (q - 2 * p) * r**2) / phi
    for identity in (root**2 - 1 + 4 * x, other_root**2 - 1 + 4 * x * w, r - p * z * d):
        assert sympy.cancel(identity) == 0
    f = 2 / (1 + other_root)
    g, s, j = q * z * d, q * z * f, q * z / root
    k = q * z * (1 + (1 - a) * r) * x * f * f / (1 - x * (d + f))
    equations = [k + s * behind - ahead]
    equations += [a * (j + g * ahead) + (1 - a) * (g + r * k + r * s * behind) - behind]
    solved = sympy.solve([*map(sympy.cancel, equations)], [ahead, behind], simplify=False)
    h = (1 / root - d) / (d * (1 - r)) + solved[ahead]
    ours = sum(c * r**power for power, c in enumerate(w_numerator(m)))
    ours /= prod(1 - c * r**power for c, power in w_denominator(m))
    assert sympy.cancel(root * h * z / (1 - z) - ours) == 0
