"""`verify --heuristic`: reading a formula, its trend, its fit, and the refined formulas."""

import csv
import io
import math
import re
import shlex
from fractions import Fraction
from itertools import product

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import analysis
from analysis import InputError, verify
from analysis.algorithms.catalogue import find
from analysis.engines.heuristics import refined
from analysis.maths import arithmetic, trends
from analysis.maths.fitting import fit
from analysis.maths.own_heuristic import FUNCTIONS, own_heuristic
from tests.helpers import ROOT, compiles_as_latex, majtui, needs, plain_file, refusal

DOC = (ROOT / "docs/formulas.md").read_text("utf-8")
DECADES = [10**k for k in range(2, 7)]
THOUSANDS = range(1000, 10_001, 1000)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *(("2n", 24), ("m n", 36), ("n^2", 144), ("n**2", 144), ("m²", 9), ("n − m", 9)),
        *(("⌈3n/5⌉", 8), ("⌊3n/5⌋", 7), ("n/2m", 2), ("3/2 n", 18), ("n % 5", 2), ("n // 5", 2)),
        *(("-m^2", -9), ("2^-m", 0.125), ("2^m^2", 512), ("n(m + 1)", 48), ("2mn", 72)),
        *(("popcount(n + 1)", 3), ("binomial(n, m)", 220), ("log2(n + 4)", 4), ("½n", 6)),
        ("3𝑛/2", 18),
        *(("n log n", 12 * math.log(12)), ("√(n/2π)", math.sqrt(6 / math.pi)), ("1e2 + .5", 100.5)),
        *(("floor(log(m^5)/log(m))", 5), ("math.sqrt(3n)", 6), ("max(n, 5m)", 15), ("2ⁿ", 4096)),
        *(("1/(m - 3)", None), ("1/(1/(m - 3))", None), ("sqrt(m - n)", None), ("n^n^n", None)),
        *(("log(m - 3)", None), ("n % (m - 3)", None), ("popcount(n/5)", None)),
    ],
)
def test_formulas_as_people_type_them(text, value):
    found = own_heuristic(text, {}).at(12, 3)
    assert found is None if value is None else float(found) == pytest.approx(value, rel=1e-14)


def test_huge_numbers_on_the_way_to_a_small_one():
    chance = own_heuristic("binomial(n, n/2)/2^n", {})
    for n in (1000, 10**7):
        assert float(chance.at(n, 2)) == pytest.approx(math.sqrt(2 / math.pi / n), rel=1 / n)


@pytest.mark.parametrize(
    ("text", "marked"),
    [("3n/(2", "("), ("n + * 2", "*"), ("2 sqr(n)", "sqr"), ("n2", "2"), ("1,5n", ",")],
)
def test_a_typo_has_its_place_marked(text, marked):
    *_, shown, mark = refusal("verify", "-n", 4, "-m", 3, "--heuristic", text).splitlines()
    assert shown[mark.index("^") :].startswith(marked) and shown.strip() == text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *(("9^9^9^9", "too large"), ("__import__('os')", "In the formula"), ("3N/2", "lower case")),
        *(("n^a", "cannot be fitted"), ("a b n", "cannot be fitted"), ("e^n", "exp(x)")),
        *(("binomial(n)", "arguments"), ("a n + b m n", "more than one choice"), ("", "a number")),
        *(("a + b n + c n^2 + d n^3", "at least 5 lengths"), ("n + 1/0", "no value")),
        *(("n + O(1)", "no one value"), (r"\frac{n}{2}", "LaTeX"), ("C = n", "right side")),
    ],
)
def test_what_cannot_be_tested_is_refused(text, cause):
    assert cause in refusal("verify", "-n", "3..6", "-m", 3, "--heuristic", text)


PIECES = [*"nma239+-*/^%()⌈⌉,. ²", "pi", "//", *FUNCTIONS]


@given(st.lists(st.sampled_from(PIECES), max_size=9).map("".join))
def test_any_text_is_refused_or_printed_back_with_the_same_meaning(text):
    try:
        read = own_heuristic(text, {})
    except InputError:
        return
    assert own_heuristic(read.text, {}).at(7, 3) == read.at(7, 3)


trees = st.recursive(
    st.sampled_from(["n", "m", "2", "3", "7"]),
    lambda x: (
        st.builds("{}{}{}".format, x, st.sampled_from(["+", "-", "*", "/", "//", "%"]), x)
        | st.builds(str.format, st.sampled_from(["({})", "-{}", "({})**2"]), x)
    ),
)


@given(trees)
def test_pythons_arithmetic_means_what_it_does_in_python(text):
    exact = re.sub(r"\d", r"Fraction(\g<0>)", text)
    try:
        expected = eval(exact, {"Fraction": Fraction, "n": Fraction(11), "m": Fraction(4)})
    except ZeroDivisionError:
        return
    assert arithmetic.evaluate(text, {"n": 11, "m": 4}) == expected
    assert own_heuristic(text, {}).at(11, 4) == sympy.Rational(expected)


def test_the_docs_examples_of_trends():
    examples = re.findall(r"(?m)^\| `(\w+)` \|.*\| `(-a .*)` \|$", DOC)
    assert len(examples) == 7
    for trend, options in examples:
        lengths = ",".join(map(str, DECADES))
        rows = majtui("verify", "-n", lengths, *shlex.split(options), "--json").json
        assert {row["trend"] for row in rows} == {trend}, options


def test_the_worked_example():
    for command, printed in re.findall(r"(?s)```console\n\$ majtui (.*?)\n(.*?)```", DOC):
        lines = majtui(*shlex.split(command)).out.splitlines()
        assert [line for line in printed.splitlines() if line not in lines] == []
    assert all(abs(row["error"]) < 0.1 for row in majtui(*shlex.split(command), "--json").json)


def said(algorithm, formula, n, *options):
    return majtui("verify", "-a", algorithm, "--heuristic", formula, "-n", n, *options).out


def test_the_sentence_says_no_more_than_the_rows_show():
    assert "settles at −17/3" in said("fs", "n", "100,1000,10000", "-m", 3)
    assert "too few, or too close" in said("fs", "3n/2", "4..9", "-m", 2)
    assert "as a fraction" in said("fs", "n - 1", "4..9", "-m", 2, "--part", "phase1")
    assert "to 12 digits" in said("mjrty", "7n/4 - 1", "1000,2000", "-m", 3)
    both = said("mjrty", "7n/4 - 1", "100,101,1000,1001,10000,10001", "-m", 3)
    assert "for even n the error vanishes, and for odd n it settles at 1/4" in both
    assert verify("fs", "n - 1 + n % 2", [10, 11, 100, 1000], 2, part="phase1")[0].trend != "zero"
    assert verify("fs", "n - 1 + 1/10^15", [4, 5], 2, part="phase1")[0].trend == "unclear"
    growing = [
        ("tournament", "n(3m^2 - 3m + 1)/(m(2m - 1))", [10, 100, 1000], 50),
        ("fs", "n + log n", range(1, 101, 7), 3),
        ("fs", "3n/2 - 0.399sqrt(n) - 3/2", DECADES, 2),
        ("fs", "1.00001n + 17/3", DECADES[:3], 3),
    ]
    assert [verify(*each)[0].trend for each in growing] == ["unclear"] * 4
    closest = "271n/190 - 1 - 81/190 (n % 2 + log(n, 20)/2)"
    assert verify("tournament", closest, DECADES, 10)[0].trend == "bounded"


TERMS = {
    "vanishing": [lambda n: 1 / n, lambda n: n**-0.5, lambda n: 0.9**n, lambda n: math.log(n) / n],
    "bounded": [lambda n: 1, lambda n: 1 + 1 / n, lambda n: (-1) ** n],
    "log": [math.log, lambda n: math.log(n) + 5],
    "sqrt": [math.sqrt, lambda n: math.sqrt(n) + 1 / n],
    "linear": [lambda n: n, lambda n: n - 1000],
    "unclear": [lambda n: n * n, lambda n: n * math.log(n), lambda n: n**0.75],
}
KNOWN = [(trend, term) for trend, terms in TERMS.items() for term in terms]
LENGTHS = [DECADES, DECADES[:3], [11, 101, 1001], range(100, 10_001, 100), [20, 21, 300, 301, 9000]]


def trend_of(term, multiple, lengths):
    points = [trends.Point.beside(n, multiple * term(n), n) for n in lengths]
    return trends.fastest([*trends.by_parity(points).values()])


@given(st.floats(-3, 3), st.sampled_from([1, -1]), st.sampled_from(LENGTHS))
def test_a_known_term_has_its_own_trend_or_none(scale, sign, lengths):
    for trend, term in KNOWN:
        assert trend_of(term, sign * 10**scale, lengths) in (trend, "unclear")


def test_a_term_that_jumps_about_has_no_trend():
    for term in (lambda n: n % 3, int.bit_count):
        assert trend_of(term, 1, range(100, 10_001, 100)) == "unclear"


@pytest.mark.parametrize(
    ("term", "trend"),
    [("1/n", "vanishing"), ("1", "bounded"), ("log n", "log"), ("√n", "sqrt"), ("n", "linear")],
)
def test_a_plain_term_added_to_an_exact_formula_is_found(term, trend):
    assert verify("fs", f"n - 1 + {term}/2", DECADES, 3, part="phase1")[0].trend == trend


@pytest.mark.parametrize(
    ("algorithm", "m", "formula", "values", "names"),
    [
        ("mjrty", 3, "a*n + c", [1.75, -1], ["7/4", "−1"]),
        ("fs", 5, "a*n + c", [1, 1.311111], ["1", "59/45"]),
        ("fs", 2, "a*n + b*sqrt(n) + c", [1.5, -0.3990, -1.494], ["3/2", "−1/√(2π)", "−3/2"]),
        ("fs", 2, "a*n + c", [1.497, -13.78], [None, None]),
    ],
)
def test_fits_and_their_names(algorithm, m, formula, values, names):
    options = "-a", algorithm, "-m", m, "-n", "1000..10000:1000", "--heuristic", formula
    row = verify(algorithm, formula, THOUSANDS, m)[0]
    assert [*row.fit.values()] == pytest.approx(values, rel=1e-2 if None in names else 5e-4)
    assert all(x in (y, None) for x, y in zip(row.fit_names.values(), names, strict=True))
    assert [*row.fit_names.values()][:2] == names[:2]
    assert "the best fit is a = " in majtui("verify", *options).out


@given(st.floats(0.1, 3), st.floats(-5, 5), st.floats(-2, 2))
def test_a_missing_term_never_leads_to_a_false_name(a, c, missing):
    targets = [a * n + c + (missing + 3) * math.sqrt(n) for n in THOUSANDS]
    for constant, true in zip(fit([[n, 1] for n in THOUSANDS], targets, 3e4), (a, c), strict=True):
        if constant.name:
            named = own_heuristic(constant.name, {}).at(1, 1)
            assert abs(named - true) <= 2 * constant.tolerance


REFINED = [
    ("mjrty", "paper", (3, 5, 10), 1e-5, 0.88),
    ("mjrty", "paper", (2,), 0.02, None),
    ("mjrty", "shortcuts", (2,), 0.1, None),
    ("tournament", "paper", (2, 3, 5, 10), 0.065, 8),
    ("fs", "paper", (3, 5, 10), 1e-5, 5.2),
    ("fs", "paper", (2,), 0.02, 0.5),
]


@pytest.mark.parametrize(("name", "rules", "colours", "most", "papers"), REFINED)
def test_the_errors_of_the_refined_formulas(name, rules, colours, most, papers):
    ours, theirs = [], []
    for n, odd, m in product((250, 400, 1002, 3000, 5460, 10_000), (0, 1), colours):
        exact = analysis.decimal_expectation(name, n + odd, m, rules)
        ours.append(abs(refined(find(name), n + odd, m, rules) - exact.total))
        phase1 = refined(find(name), n + odd, m, rules, "phase1")
        assert phase1 == pytest.approx(exact.phase1, abs=0.1)
        theirs.append(abs((analysis.heuristic(name, n + odd, m, rules) or 0) - exact.total))
    assert max(ours) < most and (papers is None or max(theirs) > 0.8 * papers)


def test_refined_values():
    cases = [("mjrty", 3), ("tournament", 3), ("fs", 2), ("fs", 3)]
    rows = [row for name, m in cases for row in verify(name, None, [1000, 1001], m)]
    assert [(round(row.refined, 4), round(row.exact, 4)) for row in rows] == [
        *((1749, 1749), (1750.5, 1750.5), (1265.1526, 1265.1677), (1266.1526, 1266.1462)),
        *((1485.8843, 1485.8875), (1487.3780, 1487.3875)),
        *((1005.6667, 1005.6667), (1006.6667, 1006.6667)),
    ]
    assert all(row.heuristic == analysis.heuristic(row.algorithm, row.n, row.m) for row in rows)


def test_the_exact_step_on_the_way_to_the_formula_with_shortcuts():
    (row,) = majtui("derive", "-a", "mjrty", "--rules", "shortcuts", "--json").json
    steps = [step["equation"] for step in row["refined"]["m = 2"]["steps"] if step["exact"]]
    even, odd = (step[6:-1] for step in steps if step.startswith("Eq(C, "))
    for n in range(2, 12):
        at_zero = Fraction(math.comb(n // 2 * 2, n // 2), 4 ** (n // 2))
        value = eval(odd if n % 2 else even, {"n": n, "U": at_zero})
        assert value == analysis.expectation("mjrty", n, 2, "shortcuts").total


def test_a_users_file_with_odds_parts_and_every_m():
    options = "verify", "-a", plain_file("mjrty"), "--json", "--heuristic"
    (row,) = majtui(*options, "7n/4 - 1", "-n", 5, "-m", 3).json
    assert (row["error_fraction"], row["error"], row["trend"]) == ("1/108", 1 / 108, "unclear")
    (row,) = majtui(*options, "n m", "-n", 3, "--weights", "3,1").json
    assert Fraction(row["error_fraction"]) == 6 - 4 - Fraction(10, 16) and row["weights"] == [3, 1]
    rows = majtui(*options, "4 + 1/m", "-n", "2,3", "-m", "m").json
    assert [row["error_fraction"] for row in rows] == ["(m + 1)/m", "0"]
    assert "0 at n = 3. That proves" in said("mjrty", "4 + 1/m", "2,3", "-m", "m")
    rows = majtui(*options, "1/(m-2)", "-n", 3, "-m", "2,3").json
    assert [row["heuristic"] for row in rows] == [None, 1]
    assert verify("misra-gries", "k n", 3, 2, k=3)[0].heuristic == 9


def test_a_wrong_function_is_called_wrong(tmp_path):
    (tmp_path / "mine.py").write_text("def majority(n, same):\n    return 0\n")
    assert "WRONG on the stream AB" in said(tmp_path / "mine.py", "0", "1..3", "-m", 2)


def test_python_takes_text_sympy_or_a_function_and_its_rows_have_the_jsons_keys():
    n, m = sympy.symbols("n m", positive=True)
    forms = "n + 1/(m - 2)", n + 1 / (m - 2), lambda m, n: n + Fraction(1, m - 2)
    first, *others = (verify("fs", form, [5, 4], [2, 3]) for form in forms)
    assert others == [first, first] and [(x.n, x.m) for x in first] == [*product((4, 5), (2, 3))]
    assert first[3].error_fraction == 6 - Fraction(440, 81) and first[2].error is None
    options = "verify", "-a", "fs", "-n", 5, "-m", 3, "--heuristic", "n"
    assert [*majtui(*options, "--json").json[0], "total"] == [*vars(first[0])]
    (line,) = csv.DictReader(io.StringIO(majtui(*options, "--csv").out))
    assert line["error_fraction"] == "-35/81"
    papers = verify("fs", analysis.derive("fs").total, 9, 3)[0]
    assert papers.heuristic == pytest.approx(analysis.heuristic("fs", 9, 3))


@needs("pdflatex")
def test_tables_and_plots(tmp_path):
    table = said("fs", "a n + b", "1..9", "-m", 3, "--latex", "--plot", tmp_path / "a.svg")
    assert compiles_as_latex(
        rf"\documentclass{{article}}\begin{{document}}{table}\end{{document}}", tmp_path
    )
    assert "a*n + b" in (tmp_path / "a.svg").read_text()
    assert said("fs", "a n + b√n", "1000..9000:1000", "-m", 2, "--ascii").isascii()
