"""The screen for a duel: the student compares balls, and an adversary chooses the answers."""

from functools import partial

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal

from analysis.core.colours import Pattern
from analysis.core.errors import InputError, whole_number
from analysis.core.problem import MAJORITY
from analysis.core.progress import Progress
from analysis.game.duel import MOST_BALLS, Duel, SolvedDuel, UnlimitedDuel
from analysis.game.graphs import MOST_BALLS as MOST_SOLVED
from analysis.game.optimum import game
from analysis.game.search import Game
from majtui.app import stage
from majtui.app.base import BaseScreen, Hint
from majtui.app.dialogs import Ask, Pick, whole
from majtui.app.drawing import LinesWidget
from majtui.app.state import State
from majtui.render import duel as view
from majtui.render import panels
from majtui.render.chips import bar
from majtui.text import plural
from majtui.views.duel import hint, refutation, result

OPENING = (
    "Find a ball of the majority colour, or show that there is none. The adversary makes up the "
    "colours as you ask, but never contradicts itself."
)
PRESS = "Press two balls' numbers to compare them."


class DuelScreen(BaseScreen):
    """Lets the student compare balls and give a verdict, and shows what is known so far."""

    HAS_TABS = False  # The number keys choose balls here.
    BINDINGS = [
        *(Binding(str(digit), f"digit({digit})") for digit in range(10)),
        Binding("right", "move(1)"),
        Binding("left", "move(-1)"),
        Binding("enter,space", "choose"),
        Binding("v", "verdict"),
        Binding("h", "hint"),
        Binding("n", "ask('n')"),
        Binding("m", "ask('m')"),
        Binding("home", "restart"),
        Binding("escape", "back"),
    ]
    ABOUT = (
        f"{OPENING} Par is the number of comparisons that the best player needs, in the worst "
        "case. In the table, brackets mark a fact that is known only because the number of "
        "colours is limited."
    )
    KEYS = {
        "1 to 9": "Choose a ball. Or use ← → and Enter, or click",
        "12 Enter": "Choose a ball, when there are more than 9",
        "v": "Give your verdict",
        "h": "Get a hint",
        "n  m  Home": "Set the number of balls or colours; start again",
        "Esc": "Undo your choice; or leave, and keep the game",
    }

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._balls = LinesWidget(self._draw_balls, id="balls", classes="panel")
        self._table = LinesWidget(self._draw_table, id="pairs", classes="panel")
        self._groups = LinesWidget(self._draw_groups, id="groups", classes="panel")
        self._begin(SolvedDuel(Game(5, 3)))

    def _begin(self, duel: Duel) -> None:
        self.duel, self.is_over, self._typed = duel, False, ""
        how = "Choose two balls: type each number, then Enter." if duel.n > 9 else PRESS
        self._cursor, self._words = 0, Text(f"{OPENING} {how}")
        self._chosen: int | None = None
        self._colouring: Pattern | None = None

    def compose_body(self) -> ComposeResult:
        yield self._balls
        with Horizontal(id="panels"):
            yield self._table
            yield self._groups
        yield LinesWidget(lambda width, _: panels.wrap(self._words, width), id="words")
        yield LinesWidget(self._draw_tally, id="timeline")

    def hints(self) -> list[Hint]:
        moves = [(f"1-{self.duel.n}", "choose", ""), ("v", "verdict", "v"), ("h", "hint", "h")]
        return [
            *([("Home", "play again", "home")] if self.is_over else moves),
            *(("n", "balls", "n"), ("m", "colours", "m"), ("Esc", "leave", "escape")),
        ]

    def redraw(self) -> None:
        n, m = self.duel.n, self.duel.m
        colours = f"at most {plural(m, 'colour')}" if m else "any number of colours"
        title = f"Duel · {plural(n, 'ball')} in {colours}"
        stage.set_titles(self._balls, title, "a colouring that fits" if self._colouring else "")
        stage.set_titles(self._table, "What is known")
        title = "Groups of one colour" if m else "What the adversary keeps"
        stage.set_titles(self._groups, title, f"a majority is {MAJORITY.needed(n)}")
        self._table.display = n <= MOST_SOLVED
        super().redraw()

    def _say(self, words: str, style: str = "", colouring: Pattern | None = None) -> None:
        self._words, self._colouring = Text(words, style), colouring
        self.redraw()

    def _restart(self, duel: Duel) -> None:
        self._begin(duel)
        self.redraw()

    def on_click(self, event: events.Click) -> None:
        if event.widget is self._balls and (place := event.get_content_offset(self._balls)):
            self.action_choose(place.x // view.pitch(self.duel.n, self._balls.size.width))

    def action_digit(self, digit: int) -> None:
        """Where a number may have two digits, they move the pointer, and Enter chooses."""
        if self.duel.n <= 9:
            self.action_choose(digit - 1)
            return
        self._typed = (self._typed if len(self._typed) < 2 else "") + str(digit)
        if 1 <= int(self._typed) <= self.duel.n:
            self._cursor = int(self._typed) - 1
        self.redraw()

    def action_move(self, by: int) -> None:
        self._typed = ""
        self._cursor = (self._cursor + by) % self.duel.n
        self.redraw()

    def action_choose(self, ball: int | None = None) -> None:
        if ball is None:
            ball = int(self._typed) - 1 if self._typed else self._cursor
        self._typed = ""
        if self.is_over:
            return
        if not 0 <= ball < self.duel.n:
            self._say(f"There is no ball {ball + 1}.", self.look.warn)
            return
        first, self._chosen, self._cursor = self._chosen, None, ball
        if first is None:
            self._chosen = ball
            self._say(f"Compare ball {ball + 1} with which ball?")
        elif first == ball:
            self._say("Choose two balls to compare.")
        else:
            was_known = self.duel.relation(first, ball) is not None
            answer = "have the same colour" if self.duel.compare(first, ball) else "differ"
            waste = (
                " Earlier answers already showed this, but the comparison still counts."
                if was_known
                else ""
            )
            self._say(f"Balls {first + 1} and {ball + 1} {answer}.{waste}")

    def action_hint(self) -> None:
        if not self.is_over:
            self._say(hint(self.duel, "Press v."), self.look.accent)

    def action_verdict(self) -> None:
        balls = range(1, self.duel.n + 1)
        choices = ["There is no majority", *(f"Ball {k} has the majority colour" for k in balls)]
        if not self.is_over:
            self.app.push_screen(Pick("Your verdict", choices), self._judge)

    def _judge(self, choice: int | None) -> None:
        if choice is None:
            return
        duel, verdict, self._chosen = self.duel, choice - 1 if choice else None, None
        if colouring := duel.refute(verdict):
            self._say(refutation(duel, verdict, colouring), self.look.warn, colouring)
        else:
            self.is_over, colouring = True, duel.colouring()
            self._say(result(duel, verdict), f"bold {self.look.good}", colouring)

    def action_ask(self, name: str) -> None:
        n, m = self.duel.n, self.duel.m

        def read(text: str) -> tuple[int, int | None]:
            if name == "m" and text.strip().lower() == "any":
                return n, None
            value = whole_number(name, whole(text, name), least=2)
            if name == "n" and value > MOST_BALLS:
                raise InputError(f"A duel has at most {MOST_BALLS} balls.")
            if name == "n":
                return value, m if value <= MOST_SOLVED else None
            if value < n > MOST_SOLVED:
                raise InputError(f"With over {MOST_SOLVED} balls, the colours cannot be limited.")
            return n, value

        def start(chosen: tuple[int, int | None] | None) -> None:
            if chosen and chosen != (n, m):
                self.job.start("Solving", partial(_duel, *chosen), self._restart, self.complain)

        if name == "n":
            prompt = f"From 2 to {MOST_BALLS}. Above {MOST_SOLVED}, the colours are unlimited."
            self.app.push_screen(Ask("Balls", prompt, read, str(n)), start)
        else:
            self.app.push_screen(Ask("Colours", "2 or more; or any", read, str(m or "any")), start)

    def action_restart(self) -> None:
        self._restart(self.duel.again())

    def action_back(self) -> None:
        if self.job.running:
            self.job.cancel()
        elif self._chosen is not None:
            self.action_choose(self._chosen)
        else:
            self.dismiss()

    def _draw_balls(self, width: int, height: int) -> list[Text]:
        n = self.duel.n
        return view.ball_lines(n, self._cursor, self._chosen, self._colouring, self.look, width)

    def _draw_table(self, width: int, height: int) -> list[Text]:
        return view.table_lines(self.duel, self.look)

    def _draw_groups(self, width: int, height: int) -> list[Text]:
        if isinstance(self.duel, UnlimitedDuel):
            return view.adversary_lines(self.duel.adversary, self.look, width)
        return view.group_lines(self.duel, self.look)

    def _draw_tally(self, width: int, height: int) -> list[Text]:
        made, par, look = len(self.duel.history), self.duel.par, self.look
        meter = bar(made / par, min(42, 3 * par), look.warn if made > par else look.accent, look)
        tally = Text.assemble((f"{made}  ", "bold"), meter, (f"  par {par}", look.muted))
        return [panels.labelled("Comparisons", tally, look)]


def _duel(n: int, m: int | None, progress: Progress) -> Duel:
    return UnlimitedDuel(n) if m is None or m >= n else SolvedDuel(game(n, m, progress))
