from copy import deepcopy
from itertools import combinations, permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.core.colours import patterns
from analysis.game.adversary import Adversary
from analysis.game.duel import UnlimitedDuel
from tests.game.test_optimum import right_verdicts
from tests.programs import fischer_salzberg


def par(n):
    return -(-3 * n // 2) - 2


def is_over(adversary):
    return any(adversary.refutation(verdict) is None for verdict in (None, *range(adversary.n)))


@pytest.mark.parametrize("n", range(2, 8))
def test_no_play_beats_it(n):
    """A breadth-first search over all that it can remember."""
    level, seen, depth = [Adversary(n)], set(), 0
    while not any(map(is_over, level)):
        following, depth = [], depth + 1
        for adversary in level:
            for pair in permutations(range(n), 2):
                (after := deepcopy(adversary)).same(*pair)
                shape = *map(len, after.groups), -len(after.pairs)
                if shape not in seen:
                    seen.add(shape)
                    following.append(after)
        level = following
    assert depth == par(n)


@given(st.integers(2, 7), st.data())
def test_its_answers_fit_a_stream_and_it_refutes_just_the_unsafe_verdicts(n, data):
    duel, fitting = UnlimitedDuel(n), list(patterns(n, n))
    for i, j in data.draw(st.permutations(list(combinations(range(n), 2)))):
        same = duel.compare(i, j)
        fitting = [balls for balls in fitting if (balls[i] == balls[j]) == same]
        assert duel.colouring() in fitting
        certain = set.intersection(*map(right_verdicts, fitting))
        for verdict in (None, *range(n)):
            colouring = duel.refute(verdict)
            assert (colouring is None) == (verdict in certain)
            assert not colouring or colouring in fitting
        assert len(duel.history) + duel.needed >= duel.par and bool(certain) == (not duel.needed)


@pytest.mark.parametrize("n", range(2, 21))
def test_the_hints_make_par_and_so_does_fischer_salzberg(n):
    duel = UnlimitedDuel(n)
    while duel.needed:
        duel.compare(*duel.best_pair())
    assert len(duel.history) == duel.par == par(n) and duel.best_pair() is None
    duel = UnlimitedDuel(n)
    verdict = fischer_salzberg.majority(n, duel.compare)
    assert len(duel.history) == par(n) and duel.refute(verdict) is None
