"""The command `majtui learn`, which teaches, lists or checks the lessons."""

import sys
from typing import Annotated

from typer import Argument, Exit, Option

from analysis.core.errors import InputError
from majtui.cli import options, output
from majtui.cli.plain_course import PlainCourse, show_lines, show_list, width
from majtui.cli.report import Report, check_at_most_one, reports
from majtui.course.lesson import Lesson
from majtui.course.library import Course
from majtui.course.links import NOTES
from majtui.course.progress import ProgressFile
from majtui.render.look import DARK
from majtui.render.prose import prose_lines
from majtui.text import plural, printable


@reports("ascii", "light")
def learn(
    lesson: Annotated[
        str | None, Argument(metavar="[LESSON]", help="The lesson's number or id.")
    ] = None,
    plain: Annotated[bool, Option("--plain", help="Use lines of text, not the app.")] = False,
    list_them: Annotated[bool, Option("--list", help="List the lessons, with scores.")] = False,
    place: options.Lessons = None,
    check: Annotated[bool, Option("--check", help="Check the lesson files for mistakes.")] = False,
    notes: Annotated[bool, Option("--notes", help="Print the teacher's notes.")] = False,
    json: Annotated[bool, Option("--json", help="With --list or --check, print JSON.")] = False,
    *,
    report: Report,
) -> None:
    """Take the course, or try out lessons of your own."""
    check_at_most_one({"--list": list_them, "--check": check, "--notes": notes})
    if json and not (list_them or check):
        raise InputError("--json goes with --list or --check.")
    course = Course(place)
    chosen = None if lesson is None else course.find(lesson)
    if check:
        _check(course, [chosen] if chosen else course.lessons, json, report)
    if notes:
        if course.notes is None:
            raise InputError(f"{course.place} has no {NOTES}.")
        show_lines(report, prose_lines(course.notes, DARK, width()))
        return
    if place:
        with output.working("Checking"):
            course.check()
    if list_them and json:
        record = ProgressFile(report.notice)
        report.json([_row(course, each, record) for each in course.lessons])
    elif list_them:
        show_list(report, course, ProgressFile(report.notice))
    elif plain:
        PlainCourse(course, ProgressFile(report.notice), sys.stdin, report).run(chosen)
    else:
        from majtui.cli.watch import open_app

        open_app(report, screen="learn", course=course, lesson=chosen)


def _row(course: Course, lesson: Lesson, record: ProgressFile) -> dict[str, object]:
    return (
        {"number": course.number_of(lesson), "id": lesson.id, "title": lesson.title}
        | {"minutes": lesson.minutes, "score": record.score(lesson)}
        | {"out_of": len(lesson.question_ids), "finished": record.is_finished(lesson)}
    )


def _check(course: Course, lessons: list[Lesson], json: bool, report: Report) -> None:
    with output.working("Checking"):
        mistakes, links = list(course.mistakes(lessons)), course.faults_in_links(lessons)
    advice = [each for lesson in lessons if not lesson.mistakes for each in lesson.advice()]
    mistakes += [fault for fault, is_dead in links if is_dead]
    for note in sorted([*advice, *(fault for fault, is_dead in links if not is_dead)]):
        (report.notice if json else report.say)(f"Note: {printable(str(note))}")
    if json:
        report.json([mistake._asdict() for mistake in mistakes])
    elif mistakes:
        report.say(*(printable(str(mistake)) for mistake in mistakes))
    else:
        questions = plural(sum(len(lesson.question_ids) for lesson in lessons), "question")
        report.say(f"No mistakes in {plural(len(lessons), 'lesson')}, with {questions}.")
    raise Exit(1 if mistakes else 0)
