"""Draw a lesson's page as styled lines, for the app and for `--plain`."""

from rich.text import Text

from majtui.course.attempt import Reply
from majtui.course.lesson import Demonstration
from majtui.course.questions import Question
from majtui.course.tables import LessonTable
from majtui.render.chips import chip
from majtui.render.look import Look
from majtui.render.panels import table_lines, wrap
from majtui.render.prose import hanging, prose_lines, sentence_lines
from majtui.views.names import Names


def part_lines(part: str | LessonTable | Demonstration, look: Look, width: int) -> list[Text]:
    """One part of a page as lines: some prose, a table, or the caption of a trace."""
    if isinstance(part, str):
        return prose_lines(part, look, width)
    caption = sentence_lines(part.caption, look, width) if part.caption else []
    if isinstance(part, Demonstration):
        return caption
    return [*caption, *table_lines(part.header, part.rows, look)]


def stream_lines(question: Question, look: Look, width: int) -> list[Text]:
    """The question's balls, for a page that has no trace to show them."""
    if question.subject.stream is None:
        return []
    stream = question.subject.balls
    names = Names(stream.colours)
    if names.legend or stream.n * (names.width + 3) > width:
        return []
    return [Text(" ").join(chip(colour, names, look) for colour in stream.balls)]


def question_lines(question: Question, look: Look, width: int) -> list[Text]:
    """A question as lines, with its choices or the form that its answer should take."""
    lines = wrap(Text(question.setting, look.muted), width) if question.setting else []
    for line in sentence_lines(question.ask, look, width):
        line.stylize("bold")
        lines.append(line)
    for label, text in question.choices:
        lead = Text(f"{label}  ", f"bold {look.accent}")
        lines += hanging(lead, sentence_lines(text, look, width - lead.cell_len))
    if question.form and not question.choices:
        lines += wrap(Text(question.form, look.muted), width)
    return lines


def reply_lines(reply: Reply, look: Look, width: int) -> list[Text]:
    """A reply as lines, with its lead in a colour that shows its kind."""
    style = {"right": look.good, "wrong": look.warn}.get(reply.kind, look.accent)
    return sentence_lines(reply.text, look, width, Text.assemble((reply.lead, f"bold {style}")))
