import re
import warnings

import pytest
from PIL import Image, ImageChops, ImageSequence

from majtui.export import slides
from majtui.render.look import LIGHT
from majtui.render.shapes import Word
from majtui.streams.stream import Stream
from majtui.views.story import Story
from tests.helpers import compiles_as_latex, majtui, needs, refusal, spawn

MOORE = ["trace", "--example", "moore", "-a", "mjrty"]
STARTS = {"svg": b"<?xml", "png": b"\x89PNG", "pdf": b"%PDF", "gif": b"GIF89a"}


def pages(path):
    return re.findall(rb"/MediaBox \[(.*?)\]", path.read_bytes())


@pytest.mark.parametrize("kind", STARTS)
def test_a_file_holds_what_its_name_says(tmp_path, kind):
    assert majtui("trace", "AAB", "-o", path := tmp_path / f"race.{kind.upper()}").code == 0
    assert path.read_bytes().startswith(STARTS[kind])
    assert spawn("trace", "AAB", "--format", kind).stdout == path.read_bytes()


def test_a_pdf_has_a_page_of_one_size_for_each_frame(tmp_path):
    majtui(*MOORE, "-o", tmp_path / "all.pdf")
    majtui(*MOORE, "--step", "3..9", "-o", tmp_path / "some.pdf")
    assert len(pages(tmp_path / "all.pdf")) == 29 and len(set(pages(tmp_path / "all.pdf"))) == 1
    assert len(pages(tmp_path / "some.pdf")) == 7
    assert b"/Subtype /Image" not in (tmp_path / "all.pdf").read_bytes()
    assert (tmp_path / "all.pdf").stat().st_size < 10**6


@needs("pdflatex")
def test_latex_can_take_a_page(tmp_path):
    majtui(*MOORE, "--step", "3..5", "-o", tmp_path / "t.pdf")
    body = r"\includegraphics[width=\textwidth,page=2]{t.pdf}"
    start = r"\documentclass{article}\usepackage{graphicx}\begin{document}"
    assert compiles_as_latex(start + body + r"\end{document}", tmp_path)


def test_a_gif_moves_and_a_still_is_the_last_frame_on_a_light_ground(tmp_path):
    majtui(*MOORE, "-o", tmp_path / "t.gif")
    assert len(list(ImageSequence.Iterator(Image.open(tmp_path / "t.gif")))) == 29
    assert (tmp_path / "t.gif").stat().st_size < 10**6
    stills = {}
    for options in ("", "--step 28", "--step 5", "--dark"):
        majtui(*MOORE, *options.split(), "-o", tmp_path / "t.png")
        stills[options] = Image.open(tmp_path / "t.png").convert("L")
    assert not ImageChops.difference(stills[""], stills["--step 28"]).getbbox()
    assert stills[""].tobytes() != stills["--step 5"].tobytes()
    assert stills[""].getpixel((0, 0)) > 240 and stills["--dark"].getpixel((0, 0)) < 40


def test_no_name_is_an_empty_box():
    story = Story("mjrty", Stream.of(["张伟", "🍎", "张伟", "$x^$", "\U00013000", "张伟"]), "paper")
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # Matplotlib warns of each glyph that it lacks.
        for kind in STARTS:
            slides.figure_file(story, [story.last], kind, False)
    placed = slides.painter_of(story, [0], LIGHT).slide.placed(0)
    words = [each.text for _, group in placed for each in group if isinstance(each, Word)]
    assert "= $x^$" in words and "?" not in words


def test_what_cannot_be_drawn_is_refused_and_writes_nothing(tmp_path):
    cases = {"t.png --step 29": "0 to 28", "t.svg --step 1..2": "one frame", "t.jpg": "png"}
    cases |= {"t.txt --step 3": "for a figure", "t.gif --format text": "not what its name says"}
    for options, words in cases.items():
        name, *rest = options.split()
        assert words in refusal(*MOORE, "-o", tmp_path / name, *rest)
    assert "limit of 100" in refusal("trace", "A" * 101, "-o", tmp_path / "t.png")
    assert not list(tmp_path.iterdir())


def test_a_deck_of_slides_is_never_replaced_by_text(tmp_path):
    (deck := tmp_path / "deck.tex").write_text("\\documentclass{beamer}")
    assert "not a trace" in refusal(*MOORE, "-o", deck) and "beamer" in deck.read_text()
