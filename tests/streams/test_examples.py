"""Each example does what its line says."""

from collections import Counter

from analysis import ALGORITHMS, run, trace
from majtui.streams.examples import EXAMPLES
from tests.helpers import every_algorithm, majtui


def ending(algorithm, name):
    balls = EXAMPLES[name].balls
    return balls, trace(algorithm, balls)[-1].state


def test_moore():
    balls = EXAMPLES["moore"].balls
    adopted = [balls[s.state.candidate] for s in trace("mjrty", balls) if s.move == "adopt"]
    assert adopted == ["A", "B", "C"]


def test_misleading():
    balls, state = ending("mjrty", "misleading")
    assert balls[state.candidate] == "C" != Counter(balls).most_common(1)[0][0]
    assert state.counter > 0 and state.majority is None


def test_exactly_half():
    balls, state = ending("mjrty", "exactly-half")
    assert 2 * balls.count("A") == len(balls) and balls[state.candidate] == "A"


def test_all_same_and_all_different():
    busy = [name for name in ALGORITHMS if run(name, EXAMPLES["all-same"].balls).phase2]
    assert busy == ["mjrty"]
    balls, state = ending("mjrty", "all-different")
    assert len(set(balls)) == len(balls) and state.counter


def test_carries():
    assert [entry.weight for entry in ending("tournament", "carries")[1].unpaired] == [4, 2, 1]


def test_two_colours():
    balls, state = ending("pairing", "two-colours")
    assert state.seen < len(balls)


def test_no_candidate():
    balls = EXAMPLES["no-candidate"].balls
    for name in ("mjrty", "tournament"):
        assert run(name, balls, "shortcuts").phase2 == 0 < run(name, balls).phase2


@every_algorithm
def test_worst_cases(algorithm):
    balls = EXAMPLES[f"worst-{algorithm}"].balls
    assert run(algorithm, balls).total == ALGORITHMS[algorithm].worst_case(len(balls))


def test_a_random_stream_follows_its_seed_and_its_odds():
    drawn = majtui("count", "--random", 50, "-m", 3, "--json")
    seed = drawn.err.split()[-1].strip(".")
    assert majtui("count", "--random", 50, "-m", 3, "--seed", seed, "--json").json == drawn.json
    leaning = majtui("count", "--random", 500, "--weights", "1,8,1", "--seed", 1, "--json")
    assert leaning.json["majority"] == "B"
