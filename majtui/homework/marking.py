"""Mark forms against a manifest.

An answer that cannot be judged for sure is held: it gets no points until the lecturer marks it. A
bad form does not stop the marking of the others.
"""

import re
from collections import Counter
from collections.abc import Iterator

from analysis.core.errors import InputError
from analysis.core.progress import Progress, shared
from majtui.course.answers import is_no_answer, plain
from majtui.course.following import states_after, states_meant
from majtui.course.numerals import normalised
from majtui.course.questions import Question
from majtui.homework import forms
from majtui.homework.class_submissions import ClassSubmissions
from majtui.homework.forms import FormRow
from majtui.homework.manifest import Manifest
from majtui.homework.sheets import Sheet
from majtui.homework.submissions import UNANSWERED, AnswerMark, MarkedFile, Refusal, Submission
from majtui.homework.uploads import Upload
from majtui.streams.stream import folded
from majtui.text import listed, quote, some

_ONLY_BALLS = re.compile(r"[A-Za-z]+|\w([ ,]+\w)*")  # Too many or too few is a plain slip.
_ASIDE = re.compile(r"([^(\[]+)[(\[].*")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(\.\d{3})+")
_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?[-. ][A-Za-z]{3}\.?|\d\d?([-/.])\d\d?\1\d{2,4}")


class Marking:
    """Marks a class's forms into its `register`. With `any_sheet`, fingerprints are ignored."""

    def __init__(self, dealt: Manifest, any_sheet: bool = False) -> None:
        self.sheets = {sheet.student.id: sheet for sheet in dealt.sheets + dealt.left}
        self.register = ClassSubmissions(map(_script, dealt.sheets), map(_script, dealt.left))
        self._dealt, self._any_sheet = dealt, any_sheet
        self._questions = {folded(question.id) for question in dealt.sheets[0].questions}

    def take(self, uploads: list[Upload], progress: Progress) -> None:
        """Mark every form among the uploads, and note each file that cannot be marked."""
        for upload, _ in shared(self.register.credit(uploads), progress):
            if upload.is_handout and upload.suffix == ".html":
                continue
            try:
                entries = forms.read_form(upload, self._questions)
                if not upload.is_handout or any(entry.value for entry in entries):
                    self._take(upload, entries)
            except InputError as error:
                self.register.refuse(upload, error, may_be_better=upload.suffix in forms.TABLES)
        self.register.settle()
        for student, submission in self.register.submissions.items():
            _gather_written_answers(submission, self.sheets[student])

    def _take(self, upload: Upload, entries: list[FormRow]) -> None:
        if len({entry.question for entry in entries}) == len(entries):
            # This is one form, even if a spreadsheet has counted on down its student column.
            student = Counter(entry.student for entry in entries).most_common(1)[0][0]
            entries = [entry._replace(student=student) for entry in entries]
        by_cell: dict[str, list[FormRow]] = {}
        for entry in entries:
            by_cell.setdefault(entry.student, []).append(entry)
        for cell, own in by_cell.items():
            if not (owner := self._owner(upload, own[0])):
                who = f"No one student is {quote(cell)}" if cell else "It names no student"
                error = InputError(f"{who}. Is it for another class? If not, put their id in it.")
                self.register.refuse(upload, error, may_be_better=True)
            elif self.register.may_count(upload, owner):
                self._mark(upload, self.register.submissions[owner], own)

    def _owner(self, upload: Upload, entry: FormRow) -> str | None:
        """The id of the student whose form this is.

        A form with a blank or garbled id is its sender's, if it is for the sender's sheet.
        """
        sender = self.register.sender(upload)
        fits = sender and entry.fingerprint in ("", self.register.submissions[sender].fingerprint)
        return self.register.directory.find(entry.student) or (sender if fits else None)

    def _mark(self, upload: Upload, submission: Submission, entries: list[FormRow]) -> None:
        found = {entry.fingerprint for entry in entries} - {""}
        others = set() if self._any_sheet else found - {submission.fingerprint}
        own = [entry for entry in entries if entry.fingerprint not in others]
        asked = {folded(entry.question) for entry in own if entry.value}
        if not any(entry.value for entry in entries):
            submission.remarks.append(f"{upload.path} has no answers in it.")
        elif asked.isdisjoint(self._questions) or (others and others == found):
            cause = "This form is for another sheet. Is it from another week, or a classmate's?"
            submission.refused.append(Refusal("wrong-sheet", upload.path, cause))
        else:
            attempt = mark_form(self.sheets[submission.student.id], own, self._dealt.follow_through)
            # Only the first release's folders lack follow-through, and their forms had no column.
            if not found and not self._any_sheet and self._dealt.follow_through:
                attempt = attempt._replace(
                    hold_reason="The form has no sheet column, so it may be for another sheet. "
                    "If it is for this one, add --any-sheet."
                )
            self.register.add(submission.student.id, upload, attempt)


def _script(sheet: Sheet) -> Submission:
    return Submission(sheet.student, sheet.points, sheet.fingerprint)


def _gather_written_answers(submission: Submission, sheet: Sheet) -> None:
    """Bring together the answers that a student spread over several files.

    A proof may be in any of their forms, and a missing answer in any of their files.
    """
    attempts, best = [x for x in submission.attempts if not x.hold_reason], submission.counted
    scans = [x.file for x in submission.refused if x.kind == "unreadable" and not x.may_be_better]
    for place, question in enumerate(sheet.questions) if best in attempts else ():
        marks = [attempt.marks[place] for attempt in attempts]
        others = {mark.given: mark for mark in marks if mark.points != 0}
        is_blank = best.marks[place].points == 0 and is_no_answer(best.marks[place].given)
        text = "\n\nIn another form:\n".join(others)
        if others and question.is_by_hand:
            for attempt in attempts:
                attempt.marks[place] = next(iter(others.values()))._replace(given=text)
        elif is_blank and (others or scans):
            reason = "The student's best form has no answer here, but another file may have one."
            best.marks[place] = _held(question, text or f"See {listed(scans)}", reason)


def mark_form(sheet: Sheet, entries: list[FormRow], follow_through: bool) -> MarkedFile:
    """The marks for one student's rows of a form."""
    given: dict[str, dict[str, None]] = {}
    for entry in entries:
        given.setdefault(folded(entry.question), {})[entry.value] = None
    marks, slips = [], dict[str, AnswerMark]()  # For each table, its row above, once it has a slip.
    for question in sheet.questions:
        texts = [*filter(None, given.get(folded(question.id), ()))]
        if len(texts) > 1:
            mark = _held(question, "\nor\n".join(texts), "The form has more than one answer.")
        else:
            mark = _mark(question, "".join(texts), slips.get(question.block_id))
        marks.append(mark)
        # After a slip, even a right row may hide another order, in which ties fall otherwise.
        if follow_through and question.table and (question.block_id in slips or not mark.points):
            slips[question.block_id] = mark
    if absent := [each.id for each in sheet.questions if folded(each.id) not in given]:
        score = sum(mark.points or 0 for mark in marks)
        reason = (
            f"The form has no row for {some(absent)}. Was it cut short? The rest earns {score:g}."
        )
        return MarkedFile("", marks, reason)
    return MarkedFile("", marks)


def _mark(question: Question, text: str, above: AnswerMark | None) -> AnswerMark:
    if not text:
        return UNANSWERED
    right, remark, is_read = question.judge(text)
    if right:
        return AnswerMark(text, question.points)
    readings = question.readings(above.given) if above and above.given else []
    following = [state for each in readings for state in states_after(each, question.subject)]
    if any(each.fits(question.readings(text)) for each in following):
        return AnswerMark(
            text, question.points, "It follows from your row above, so it earns its point."
        )
    for meant, reason in _other_meanings(question, text):
        if question.judge(meant).right or any(x.fits(question.readings(meant)) for x in following):
            return _held(question, text, reason)
    if is_no_answer(text):
        return AnswerMark(text, 0)
    if question.is_by_hand:
        return AnswerMark("\n".join(text.splitlines()), None, "This question is marked by hand.")
    if reason := _reason_to_hold(question, text, remark, is_read):
        return _held(question, text, reason)
    if above and above.points is None:
        return _held(question, text, f"It may follow from the row above, {quote(above.given)}.")
    from_above = (
        f"From your own row above, it would be `{following[-1].shown}`." if following else ""
    )
    return AnswerMark(text, 0, from_above or remark)


def _other_meanings(question: Question, text: str) -> Iterator[tuple[str, str]]:
    """What else the student may have meant, and why."""
    if _THOUSANDS.fullmatch(text):
        yield text.replace(".", ""), "Its point may mark the thousands."
    if aside := _ASIDE.fullmatch(text):
        yield aside[1], "It is right without what is in brackets."
    if plain(text) in ("na", "n/a", "n.a"):
        yield "none", "It may mean none."
    if condition := question.answer.condition:
        yield condition.starts + plain(text).upper(), "It may be the balls after the given start."


def _reason_to_hold(question: Question, text: str, remark: str, is_read: bool) -> str:
    """Why an answer that was not accepted might still be right."""
    kind = question.answer.kind
    if kind == "number" and _DATE.fullmatch(text):
        return "A spreadsheet may have made a fraction into this date."
    if kind == "text" and not remark:
        return "It may be the right answer in other words."
    if not is_read and not (kind == "stream" and _ONLY_BALLS.fullmatch(normalised(text))):
        return f"It could not be read. {remark}"
    if question.table and any(map(str.isalpha, text)):
        lacks_numbers = re.search(r"\d", question.answer.shown) and not re.search(r"\d", text)
        readings = question.readings(text)
        if lacks_numbers or not any(states_meant(x, question.subject) for x in readings):
            return "It could not be read as a state of this algorithm."
    return ""


def _held(question: Question, text: str, reason: str) -> AnswerMark:
    lead = "One right answer" if question.answer.condition else "The right answer"
    shown = question.answer.shown
    return AnswerMark(text, None, f"{reason} {lead} is {shown}." if shown else reason)
