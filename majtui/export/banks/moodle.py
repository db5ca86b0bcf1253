"""Write a question bank as Moodle XML, with a category for each question's versions."""

from html import escape
from xml.etree.ElementTree import Element

from majtui.course.answers import NO_COLOUR
from majtui.export.banks.bank import ROUNDING, Bank, BankQuestion, Gap
from majtui.export.banks.tree import document, node
from majtui.render.prose import unmarked

ADVICE = (
    "In Moodle, import it into the question bank as Moodle XML. Then add one random question from "
    "each of its categories to a quiz, and set that question's maximum mark to its points."
)
_WIDEST = max(NO_COLOUR, key=len)
_IN_A_GAP = str.maketrans({"}": r"\}", "#": r"\#", "~": "&#126;"})


def write(bank: Bank) -> bytes:
    """The bank as an XML file. Each version is a cloze (fill the gaps) or essay question."""
    quiz = node("quiz")
    for number, (name, tasks) in enumerate(bank.groups.items(), 1):
        path = f"$course$/top/{bank.title.replace('/', '//')}/{number:02} {name}"
        quiz.append(node("question", node("category", node("text", path)), type="category"))
        quiz.extend(_question(f"{name} {k}", task) for k, task in enumerate(tasks, 1))
    return document(quiz)


def _question(name: str, task: BankQuestion) -> Element:
    is_essay = task.gaps[0].kind == "essay"
    pieces = [piece.replace("{", "&#123;").replace("}", "&#125;") for piece in task.pieces]
    gaps = [""] if is_essay else [*map(_gap, task.gaps)]
    text = "".join(piece + gap for piece, gap in zip(pieces, [*gaps, ""], strict=True))
    return node(
        "question",
        node("name", node("text", name)),
        node("questiontext", node("text", text), format="html"),
        node("generalfeedback", node("text", task.explanation), format="html"),
        node("defaultgrade", task.points),
        type="essay" if is_essay else "cloze",
    )


def _gap(gap: Gap) -> str:
    if gap.kind == "choice":
        kind = "MULTICHOICE"
        answers = [
            ("=" if text in gap.right else "%0%") + _escaped(unmarked(text))
            for _, text in gap.question.choices
        ]
    elif gap.kind == "text":
        kind, answers = "SHORTANSWER", ["=" + _escaped(x.replace("*", r"\*")) for x in gap.right]
        # A box is as wide as its longest answer, which would give away that there is no majority.
        if gap.question.fact in ("majority", "candidate") and not gap.question.judge(_WIDEST).right:
            answers.append(f"%0%{_WIDEST}")
    else:
        kind = "NUMERICAL"
        answers = [f"={gap.right[0]}:{float(ROUNDING) if gap.kind == 'decimal' else 0}"]
    return f"{{{gap.question.points}:{kind}:{'~'.join(answers)}}}"


def _escaped(text: str) -> str:
    return escape(text, quote=False).translate(_IN_A_GAP)
