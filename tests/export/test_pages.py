import csv

from analysis import ALGORITHMS
from majtui.course.library import Course
from tests.course.samples import SPELLINGS, fenced, question
from tests.helpers import majtui, refusal

ANSWER = """([id, text]) => {
  const form = document.getElementById(`question-${id}`);
  const choice = [...form.querySelectorAll("[type=radio]")].find((each) => each.value === text);
  if (choice) choice.checked = true; else form.querySelector("[type=text]").value = text;
  form.requestSubmit();
  return form.querySelector(".reply").textContent;
}"""


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_every_question_on_the_site_checks_itself(tmp_path, visit):
    assert majtui("site", "--out", tmp_path, "--notes").code == 0
    page = visit(tmp_path / "index.html", width=375)
    for lesson in Course().lessons:
        page.get_by_role("link", name=lesson.title).click()
        page.wait_for_selector(".player.ready")
        assert not any(page.locator(".worst").all_inner_texts())
        for asked in lesson.questions:
            for wrong, _ in asked.mistakes:
                assert page.evaluate(ANSWER, [asked.id, wrong.shown]).startswith("✗")
            assert page.evaluate(ANSWER, [asked.id, asked.answer.shown]).startswith("✓")
        total = len(lesson.questions)
        assert page.inner_text("[data-questions]") == f"{total} of {total}" and fits(page)
    for file in tmp_path.glob("[0-9i]*.html"):
        assert file.stat().st_size < 250_000 and "teachers-notes" not in file.read_text()
    page.goto((tmp_path / "teachers-notes.html").as_uri())
    assert fits(page)


def test_a_page_reads_answers_as_python_does_and_shows_html_as_text(tmp_path, visit):
    blocks = [block for block in SPELLINGS if "choices" not in block]
    raw = "<script>alert(1)</script> ![a picture](https://example.org/a.png)\n\n"
    source = raw + "\n".join(fenced(block, f"q{k}") for k, block in enumerate(blocks))
    (tmp_path / "01-mine.md").write_text(source)
    majtui("site", "--from", tmp_path, "--out", tmp_path / "site")
    page = visit(tmp_path / "site/01-mine.html")
    assert "<script>alert(1)</script> a picture" in page.inner_text("main")
    for k, block in enumerate(blocks):
        for text in (text for texts in SPELLINGS[block] for text in texts):
            right, remark, is_read = question(block).judge(text)
            reply = page.evaluate(ANSWER, [f"q{k}", text])
            assert reply.startswith("✓") == right and remark in reply, (block, text)
            assert reply.startswith(("✓", "✗")) == is_read, (block, text)
    first = page.locator(".question").first
    first.get_by_role("button", name="Reveal").click()
    assert "The answer: 13/2." in first.inner_text()


def test_the_site_never_replaces_a_file_that_is_not_its_own(tmp_path):
    (tmp_path / "1-a.md").write_text("A lesson.")
    (tmp_path / "index.html").write_text("mine")
    assert "did not write it" in refusal("site", "--from", tmp_path, "--out", tmp_path)


def test_a_sheet_filled_in_a_browser_is_marked(tmp_path, visit):
    (tmp_path / "r.txt").write_text("Zoë Müller\n")
    majtui("worksheet", "--roster", tmp_path / "r.txt", "--out", tmp_path, "--seed", 1)
    page = visit(tmp_path / "students/zoe-muller.html", width=375)
    with (tmp_path / "key/zoe-muller.csv").open() as file:
        answers = {row["question"]: row["answer"] for row in csv.DictReader(file)}
    for name, text in (answers | {"fs-phase1": '=1,"2'}).items():
        page.fill(f'[name="{name}"]', text)
    page.reload()
    with page.expect_download() as download:
        page.get_by_role("button", name="Save my answers").click()
    download.value.save_as(tmp_path / "back" / download.value.suggested_filename)
    outcome = majtui("mark", tmp_path, tmp_path / "back", "-o", tmp_path / "marks.csv")
    assert "The mean is 38.0 of 39." in outcome.out and fits(page)
    assert all(algorithm.title in page.inner_text(".rules") for algorithm in ALGORITHMS.values())
    assert page.pdf(format="A4").count(b"/Type /Page\n") == 2
