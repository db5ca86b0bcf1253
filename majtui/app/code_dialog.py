"""An algorithm's plain version, or a user's file, over the screen."""

from rich.syntax import Syntax
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.widgets import Static

from analysis.core.algorithm import Algorithm
from majtui.app.dialogs import Dialog
from majtui.text import printable_lines
from majtui.views.plain import code_of
from majtui.views.story import view_of


class CodeDialog(Dialog[None]):
    """Shows an algorithm's code."""

    BINDINGS = [Binding("c,q", "dismiss")]

    def __init__(self, algorithm: Algorithm) -> None:
        super().__init__()
        self._algorithm = algorithm

    def compose(self) -> ComposeResult:
        algorithm, title = self._algorithm, self._algorithm.title
        if view_of(algorithm).has_shortcuts:
            title += ", without shortcuts"
        code = Syntax(
            printable_lines(code_of(algorithm).rstrip()),
            "python",
            theme="ansi_dark" if self.app.current_theme.dark else "ansi_light",
            line_numbers=bool(algorithm.program),
            word_wrap=True,
        )
        with self.frame(title, "↑ ↓ scroll · Esc closes"), VerticalScroll():
            yield Static(code)
