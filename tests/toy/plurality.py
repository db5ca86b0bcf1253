"""A problem, added as a new one would be: which colour has the most balls?"""

from collections import Counter

from analysis.core.algorithm import Algorithm
from analysis.core.problem import Problem, Wording


class Plurality(Problem):
    function = "plurality"
    wording = Wording(
        subject="a plurality",
        question="Does one colour have more balls than any other?",
        label="Plurality",
        no_winner="No plurality",
        one_winner="{} has the plurality",
    )
    standard = "more than any other colour has"

    def takes(self, n):
        return "a clear lead"

    def winners_among(self, sizes, n):
        leaders = {colour: size for colour, size in sizes.items() if size == max(sizes.values())}
        return leaders if len(leaders) == 1 else {}


def group(state, n, same):
    sizes = Counter()
    for ball in range(n):
        state.seen += 1
        sizes[next((first for first in sizes if same(ball, first)), ball)] += 1
        yield "place"
    (leader, most), *others = sizes.most_common()
    if not others or others[0][1] < most:
        state.conclude(leader)


ALGORITHM = Algorithm("groups", "Groups", problem=Plurality(), phase1=group)
