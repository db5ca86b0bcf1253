"""A question, and how a `question` block becomes one."""

import re
from contextlib import suppress
from string import ascii_lowercase
from typing import Any, NamedTuple

from analysis.algorithms.catalogue import named, usual_line_up
from analysis.core.errors import InputError
from analysis.core.rules import RULES_IN_WORDS, Rules
from majtui.course import answers, facts
from majtui.course.answers import Judgement, RightAnswer
from majtui.course.blocks import SUBJECT_KEYS, Block
from majtui.course.conditions import read_condition
from majtui.course.facts import Subject
from majtui.course.numerals import values
from majtui.course.slips import slips
from majtui.course.vocabulary import Vocabulary, of_algorithms, of_colours, of_states
from majtui.text import listed, printable, quote, some

KEYS = ("id", "ask", "answer", "choices", "hint", "explain", "mistakes", "points", "vary")
MARKS_COLUMNS = ("student", "question", "name", "id", "score", "out_of", "status", "notes")
OTHER_RULES: dict[Rules, Rules] = {"paper": "shortcuts", "shortcuts": "paper"}
ANSWER_FORMS = (
    'answer must be { computed = "…" }, { construct = { … } }, { by_hand = true }, or the answer '
    "itself, in quotes."
)


class Question(NamedTuple):
    """One question of a lesson or a sheet, with its computed answer."""

    id: str
    ask: str
    answer: RightAnswer
    subject: Subject
    points: int = 1
    under_other_rules: RightAnswer | None = None  # Only where that differs.
    form: str = ""  # How to type the answer.
    choices: tuple[tuple[str, str], ...] = ()  # Each with its label.
    hint: str = ""
    explain: str = ""
    mistakes: tuple[
        tuple[RightAnswer, str], ...
    ] = ()  # Usual wrong answers, and what to say to each.
    table: str = ""  # What the table of states asks, if this is one of its rows.
    fact: str = ""  # What the engine computed, if it did.

    @property
    def block_id(self) -> str:
        """The id that the rows of a table share."""
        return self.id.rpartition("-")[0] if self.table else self.id

    @property
    def is_by_hand(self) -> bool:
        return self.answer.kind == "by-hand"

    @property
    def setting(self) -> str:
        """What the question is about, in a line."""
        s = self.subject
        parts = [s.runner.title] if s.algorithm else []
        parts += [printable(s.stream)] if s.stream else []
        if not self.answer.condition:
            parts += [f"{key} = {size:,}" for key, size in (("n", s.n), ("m", s.m)) if size]
        parts += [str(s.odds)] if s.weights else []
        if s.k or s.rules != "paper" or self.under_other_rules:
            parts.append(s.problem.terms(s.rules))
        setting = " · ".join(parts)
        return "" if setting in self.ask else setting

    @property
    def vocabulary(self) -> Vocabulary | None:
        """What its answer is made of. A sheet of version 1 did not record the fact."""
        shown, fact = self.answer.shown, self.fact
        if self.answer.kind != "words" or fact == "stream":
            return None
        if fact == "cheapest" or (not fact and named(shown)):
            return of_algorithms()
        if self.choices or not self.subject.stream:
            return None
        colours = tuple(self.subject.balls.colours)
        is_state = fact == "state" if fact else shown not in (*colours, *answers.NO_COLOUR)
        return of_states(colours) if is_state else of_colours(colours)

    def readings(self, text: str) -> list[str]:
        """The text as it was typed, and then in our own words."""
        if self.answer.kind in ("number", "text"):
            return [text, *(str(value.size) for value in values(text))]
        return [text, *(self.vocabulary.readings(text) if self.vocabulary else ())]

    @property
    def wrong_answers(self) -> list[tuple[RightAnswer, str]]:
        """The lecturer's, and then the engine's, each with its reply."""
        other = self.under_other_rules
        by_rules = [(other, self.other_rules_remark)] if other else []
        return [
            *self.mistakes,
            *by_rules,
            *([] if self.choices else slips(self.fact, self.subject)),
        ]

    def judge(self, text: str) -> Judgement:
        if (judged := self.answer.judge(text)).right:
            return judged
        readings = self.readings(text)
        if self.answer.kind == "words" and self.answer.fits(readings):
            return Judgement(True)
        for wrong, reply in self.wrong_answers:
            if wrong.fits(readings):
                return Judgement(False, reply)
        if self.choices:
            is_read = any(_as_choice(*each).fits(readings) for each in self.choices)
        else:
            is_read = not self.vocabulary or len(readings) > 1
        return judged if is_read else Judgement(False, self.how_to_type, is_read=False)

    @property
    def how_to_type(self) -> str:
        """A sheet's manifest keeps no `form`."""
        if self.choices:
            return f"Choose from {self.choices[0][0]} to {self.choices[-1][0]}."
        if self.fact == "state" and not self.form:
            return _computed(self, "state").form
        if self.fact == "cheapest" or not self.subject.stream:
            return self.form or "Give an algorithm's name."
        if self.form and self.fact != "candidate":
            return self.form
        return f"Use the stream's colours: {some([*map(printable, self.subject.balls.colours)])}."

    @property
    def unanswered_choices(self) -> list[str]:
        """The wrong ones that have no reply of their own."""
        known = [self.answer, *(wrong for wrong, _ in self.mistakes)]
        return [text for _, text in self.choices if not any(x.fits([text]) for x in known)]

    @property
    def hint_text(self) -> str:
        return self.hint or "This question has none."

    @property
    def other_rules_remark(self) -> str:
        rules = self.subject.rules
        theirs, ours = RULES_IN_WORDS[OTHER_RULES[rules]], RULES_IN_WORDS[rules]
        return f"That would be right {theirs}, but this question counts {ours}."


def is_by_hand(block: Block) -> bool:
    """Whether the block is a question that the lecturer marks."""
    return block.values.get("answer") == {"by_hand": True}


def question_ids(block: Block) -> list[str]:
    """A table of states has a question for each ball but the first."""
    block.allow(*KEYS, *SUBJECT_KEYS)
    name = block.get("id", str)
    with block.blaming("id"):
        if name.lower() in MARKS_COLUMNS:
            raise InputError(f"{quote(name)} is a column of the marks. Choose another id.")
        if not re.fullmatch(r"\w[\w.-]{0,59}", name):
            raise InputError('An id is a short name of letters, digits and -, such as "survivor".')
    if block.values.get("answer") != {"computed": "states"}:
        return [name]
    with block.blaming("answer"):
        if (n := block.subject().balls.n) < 2:
            raise InputError("A table of states needs two balls or more.")
    return [f"{name}-{ball}" for ball in range(2, n + 1)]


class Variant(NamedTuple):
    """One student's version of a block."""

    subject: Subject
    starts: str
    ask: str
    explain: str
    mistakes: dict[str, str]


def read_questions(block: Block, variant: Variant | None = None) -> list[Question]:
    """A variant has only the wording that it brings: the rest was written for another stream."""
    own = variant or Variant(
        block.subject(),
        "",
        block.get("ask", str),
        block.get("explain", str, ""),
        block.get("mistakes", dict, {}),
    )
    subject, spec = own.subject, block.values.get("answer")
    ask = block.sentence("ask", subject, own.ask)
    block.get("vary", bool, True)
    points = block.number("points", 1) or 1
    question = Question(block.get("id", str), ask, answers.number(0), subject, points)
    hint = "" if variant else block.sentence("hint", subject)
    question = question._replace(hint=hint, explain=block.sentence("explain", subject, own.explain))
    with block.blaming("ask"):
        if not ask:
            raise InputError("ask is empty.")
    with block.blaming("answer"):
        if isinstance(spec, dict) and subject.algorithm and subject.runner.uses_chance:
            raise InputError(f"{subject.runner.title} uses chance, so no answer can be computed.")
        if spec == {"computed": "states"}:
            return [_row(question, block, ball) for ball in range(2, subject.balls.n + 1)]
        if "choices" in block.values:
            question = _choice(question, block, spec)
        elif isinstance(spec, dict) and [*spec] == ["computed"]:
            question = _computed(question, str(spec["computed"]))
        elif isinstance(spec, dict) and [*spec] == ["construct"]:
            question = _construct(question, spec["construct"], own.starts)
        elif is_by_hand(block):
            question = question._replace(answer=answers.BY_HAND)
        else:
            question = _literal(question, block, spec)
    return [_with_mistakes(question, block, own.mistakes, is_variant=bool(variant))]


def _literal(question: Question, block: Block, spec: Any) -> Question:
    given = spec if isinstance(spec, list) else [spec]
    if not given or not all(type(value) in (str, int, float) for value in given):
        raise InputError(ANSWER_FORMS)
    spellings = [block.sentence("answer", question.subject, str(value)) for value in given]
    if not all(map(answers.bare, spellings)):
        raise InputError("An answer is empty.")
    if spellings[0] in ("states", *facts.FACTS) and question.subject.algorithm and given == [spec]:
        raise InputError(
            f'To have it worked out, write {{ computed = "{spec}" }}. If the word itself is the '
            f'answer, write ["{spec}"].'
        )
    return question._replace(answer=answers.literal(spellings))


def _computed(question: Question, fact: str) -> Question:
    subject, form = question.subject, ""
    answer = facts.compute(fact, subject)
    if answer.kind == "words" and subject.stream and fact != "cheapest":
        names = subject.balls.colours
        if len({*map(answers.plain, names)}) < len(names):
            raise InputError("Answers ignore case and punctuation, so rename the colours.")
        if fact == "candidate" and subject.rules == "paper":
            form = "The colour that phase 2 tests."  # These rules always have one.
        elif fact in ("candidate", "majority"):
            form = f"A colour, or {answers.colour(None, names).shown}."
        elif fact in ("heavy", "candidates"):
            form = f"The colours, in any order; or {answers.colour(None, names).shown}."
    if fact == "cheapest":
        form = f"One of {listed([each.title for each in usual_line_up(subject.k)], 'or')}."
    if fact == "state":
        form = subject.story.teaching.state_forms[subject.story.trace[subject.now].phase - 1]
    if fact.startswith(("mean", "heuristic", "error", "optimum_mean", "sd", "variance")):
        form = "A fraction, or a decimal to two places or more."
    other = answer
    if subject.ball is None:  # The rules differ only in phase 2.
        with suppress(InputError):
            other = facts.compute(fact, subject._replace(rules=OTHER_RULES[subject.rules]))
    return question._replace(
        answer=answer, form=form, fact=fact, under_other_rules=None if other == answer else other
    )


def _row(question: Question, block: Block, ball: int) -> Question:
    row = question._replace(
        id=f"{block.get('id', str)}-{ball}",
        ask=f"{question.ask} After ball {ball}:",
        subject=question.subject._replace(ball=ball),
        table=question.ask,
    )
    return _computed(row, "state")


def _as_choice(label: str, text: str) -> RightAnswer:
    return answers.words([text, label, f"{label} {text}", f"{label}. {text}"])


def _choice(question: Question, block: Block, spec: Any) -> Question:
    texts = [block.sentence("choices", question.subject, text) for text in block.texts("choices")]
    spellings = {*map(answers.plain, texts)} - {""}
    numerals = [str(k) for k in range(1, 10)]
    # A label must not be mistaken for another choice's text.
    labels = next((x for x in (numerals, ascii_lowercase) if spellings.isdisjoint(x)), None)
    with block.blaming("choices"):
        if not 2 <= len(texts) <= 9 or len(spellings) < len(texts) or not labels:
            raise InputError("Give from 2 to 9 choices, which differ from each other in words.")
    if isinstance(spec, dict) and [*spec] == ["computed"]:
        question = question._replace(fact=str(spec["computed"]))
        wanted = facts.compute(question.fact, question.subject)
    elif type(spec) in (str, int, float):
        wanted = answers.words([block.sentence("answer", question.subject, str(spec))])
    else:
        raise InputError(ANSWER_FORMS)
    choices = tuple(zip(labels, texts, strict=False))
    right = [choice for choice in choices if wanted.judge(choice[1]).right]
    if len(right) != 1:
        raise InputError(f"The answer, {quote(wanted.shown)}, must be exactly one of the choices.")
    question = question._replace(answer=_as_choice(*right[0]), choices=choices)
    return question._replace(form=question.how_to_type)


def _construct(question: Question, wants: Any, starts: str) -> Question:
    s = question.subject
    condition = read_condition(s.runner, s.rules, s.need("n"), s.m or s.problem.k + 1, wants)
    condition = condition._replace(starts=starts or condition.starts)
    answer = RightAnswer("stream", condition.example(), condition=condition)
    other = condition._replace(rules=OTHER_RULES[s.rules])
    differs = other.solutions() != condition.solutions()
    return question._replace(
        answer=answer,
        form=f"Write {condition.describe()}.",
        under_other_rules=answer._replace(condition=other) if differs else None,
    )


def _with_mistakes(
    question: Question, block: Block, replies: dict[str, str], is_variant: bool
) -> Question:
    mistakes = []
    for wrong, reply in replies.items():
        wrong = block.sentence("mistakes", question.subject, wrong)
        choice = next((each for each in question.choices if each[1] == wrong), None)
        with block.blaming("mistakes"):
            if not isinstance(reply, str) or (question.choices and not choice):
                raise InputError('Each mistake is a wrong answer or choice = "what to say to it".')
            if question.answer.judge(wrong).right:
                if is_variant:  # On this student's stream, it happens to be right.
                    continue
                raise InputError(f"{quote(wrong)} is listed as a mistake, but it is right.")
        spellings = answers.NO_COLOUR if wrong == "none" else [wrong]
        known = _as_choice(*choice) if choice else answers.words(spellings)
        mistakes.append((known, block.sentence("mistakes", question.subject, reply)))
    return question._replace(mistakes=tuple(mistakes))
