import pytest

from majtui.course.library import Course
from majtui.course.progress import ProgressFile
from tests.app.driving import driving

COURSE = Course()


@pytest.mark.parametrize("lesson", COURSE.lessons, ids=lambda lesson: lesson.id)
async def test_every_lesson_can_be_finished_with_wrong_answers_and_right_ones(lesson):
    async with driving(screen="learn", course=COURSE, lesson=lesson) as app:
        for page in lesson.pages:
            await app.until(lambda: "more" not in app.text.splitlines()[-1])
            assert app.screen.page is page and "more" not in app.text.splitlines()[-1]
            if page.question:
                wrong = [each.shown for each, _ in page.question.wrong_answers]
                wrong = [text for text in wrong if not page.question.judge(text).right]
                await app.enter(wrong[0] if wrong else "?!")
                assert app.screen.reply.kind == ("wrong" if wrong else "unread")
                await app.enter(page.question.answer.shown)
                await app.until(lambda: "✓ Right." in app.text)
                assert "✓ Right." in app.text
            await app.press("tab")
        total = len(lesson.questions)
        assert f"{total} of {total} ✓" in app.text
    assert ProgressFile(pytest.fail).is_finished(lesson)


async def test_keys_reach_the_trace_or_the_answer_and_the_place_is_kept():
    async with driving(screen="learn") as app:
        assert "step 4 of" in await app.press("down", "enter", "enter", "right")
        assert "Hint:" in await app.press("ctrl+t") and "The answer" not in app.text
        await app.press("q", "space", "5", "left")
        assert (app.app.focused.value, app.screen.frame) == ("q 5", 4)
        assert "The answer: 1." in await app.press("ctrl+r")
        assert "0 of 7" in await app.press("escape")
        assert "page 2 of" in await app.press("enter")
        assert "Predict first" in await app.press("?")
        assert "score 1 of 7" in await app.press("escape", "1", "enter")


async def test_a_constructed_stream_appears_as_a_trace():
    async with driving(screen="learn", lesson=COURSE.find("verification")) as app:
        await app.press(*["tab"] * 4)
        await app.enter("XXXXYYZ")
        assert "candidate has 4 of the 7" in app.screen.reply.text
        assert app.screen.film.stream.colours == ["X", "Y", "Z"]
