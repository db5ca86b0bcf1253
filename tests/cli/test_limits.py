"""Too much work is refused at once. Each case runs under a cap on its memory and its time."""

import sys

import pytest

from analysis import CATALOGUE
from analysis.core.errors import Unavailable
from analysis.core.odds import Odds
from analysis.engines import limits
from majtui.streams import colours
from tests.helpers import majtui, refusal, spawn

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
TABLE = '```table\nkind = "means"\nn = "1..10000"\nm = "1..10000"\n```\n'
UNEQUAL = Odds(3, (5, 3, 2))
FILES = {
    "line.txt": lambda: "AB" * 22_500_000,
    "list.txt": lambda: "red,blue," * 5_000_000,
    "quotes.txt": lambda: "“a " * 200_000,
    "1-lesson.md": lambda: TABLE,
    "counts.csv": lambda: f"party,votes\nOak,{10**15}\nAsh,1\n",
    "cell.csv": lambda: "a" * 300_000 + ",vote\n1,x\n2,x\n",
}


def capped(command, folder):
    import resource

    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (500 * 2**20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    for name in FILES.keys() & set(command.split()):
        (folder / name).write_text(FILES[name]())
    one_thread = {"OPENBLAS_NUM_THREADS": "1"}  # Each would reserve memory that it never uses.
    return spawn(*command.split(), cwd=folder, preexec_fn=cap, env=one_thread, text=True)


@pytest.mark.parametrize(
    ("command", "remedy"),
    [
        ("exact -n 20000 -m 1000000", "--decimal"),
        ("exact -n 1..20000 -m 3", "--decimal"),
        ("exact -n 9000000..10000000:20 -m 1,2 --decimal", "pairs"),
        ("exact -n 9000000..10000000:100 -m 2 --decimal", "fewer lengths"),
        ("verify -n 1..20000 -m 3 --json", "fewer lengths"),
        ("optimum -n 9 -m 3..1000", "fewer values of m"),
        ("time --repeats 1000000000", "--repeats"),
        ("time -n 100000000 --repeats 10000", "--repeats"),
        ("simulate -n 10000000 -m 3 -k 3 --trials 10000", "--trials"),
        ("exact -n 1..9 -m 200 --zipf 1.2", "fewer odds"),
        ("trace line.txt", "majtui count"),
        ("trace list.txt", "majtui count"),
        ("trace quotes.txt", "majtui count"),
        ("site --from 1-lesson.md --out site", "at most 100 rows"),
        ("count counts.csv --column 1 --count-column 2", "50,000,000"),
        ("check /dev/zero", "100 MB"),
    ],
)
def test_too_much_is_refused_with_what_would_do(tmp_path, command, remedy):
    done = capped(command, tmp_path)
    assert done.returncode == 2 and remedy in done.stderr, done.stderr[-500:]


@pytest.mark.parametrize(
    ("name", "odds", "rules", "task", "needs_spread", "within", "past"),
    [
        ("mjrty", Odds(10**6), "paper", "fraction", False, 20_000, 20_001),
        ("tournament", Odds(10**5), "paper", "fraction", False, 20_000, 20_001),
        ("tournament", Odds(10**6), "paper", "fraction", False, 16_000, 17_000),
        ("tournament", Odds(2), "paper", "decimal", False, 10**7, 10**7 + 1),
        ("pairing", Odds(2), "paper", "decimal", False, 1000, 1001),
        ("fischer-salzberg", UNEQUAL, "paper", "fraction", True, 2000, 2001),
        ("tournament", Odds(2, (10**10, 1)), "paper", "fraction", True, 1000, 1001),
        ("fischer-salzberg", Odds.zipf(200, 1.2), "paper", "decimal", True, 10**6, 10**6 + 1),
        ("fischer-salzberg", UNEQUAL, "paper", "distribution", True, 10_000, 10_001),
        ("fischer-salzberg", Odds.zipf(200, 1), "paper", "distribution", True, 500, 501),
        ("tournament", Odds.zipf(100, 1), "paper", "distribution", True, 10_000, 10_001),
        ("mjrty", UNEQUAL, "shortcuts", "decimal", True, 2500, 2600),
        ("mjrty", UNEQUAL, "shortcuts", "fraction", True, 480, 490),
        ("mjrty", UNEQUAL, "shortcuts", "distribution", True, 630, 640),
        ("mjrty", Odds(3), "shortcuts", "decimal", True, 10**6, 10**6 + 1),
    ],
)
def test_a_formula_reaches_as_far_as_the_docs_say(
    name, odds, rules, task, needs_spread, within, past
):
    largest = limits.Calculation(CATALOGUE[name], within, odds, rules, task, needs_spread)
    limits.check_formulas([largest])
    with pytest.raises(Unavailable, match="past the limit"):
        limits.check_formulas([largest._replace(n=past)])


def test_a_long_first_cell_takes_no_long_time(tmp_path):
    assert "Majority: x" in capped("count cell.csv --column 2", tmp_path).stdout


def test_many_different_values_are_read_whole_until_there_are_too_many(monkeypatch):
    monkeypatch.setattr(colours, "MOST_VALUES", 2000)
    text = "vote\n" + "".join(f"v{k}\nx\nx\n" for k in range(1999))
    found = majtui("count", "-", "--json", stdin=text).json
    assert (found["n"], found["m"], found["majority"]) == (5997, 2000, "x")
    assert "limit of 2,000 different values" in refusal("count", "-", stdin=text + "y\n")
