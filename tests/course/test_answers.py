from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from majtui.course import answers
from tests.course.samples import SPELLINGS, question


@pytest.mark.parametrize("block", SPELLINGS)
def test_answers_are_read_kindly_but_not_loosely(block):
    asked, (right, wrong) = question(block), SPELLINGS[block]
    assert [text for text in [asked.answer.shown, *right] if not asked.judge(text).right] == []
    assert [text for text in wrong if asked.judge(text).right] == []


@given(st.fractions(-1000, 1000, max_denominator=50), st.fractions(-1000, 1000, max_denominator=50))
def test_a_fraction_is_right_only_if_it_is_equal(wanted, given):
    typed = f"{given.numerator * 3} / {given.denominator * 3}"
    assert answers.number(wanted).judge(typed).right == (wanted == given)


@given(st.text() | st.text("0123456789,./-+ e"))
def test_any_text_gets_a_judgement(text):
    for block in SPELLINGS:
        assert question(block).judge(text).right in (True, False)
    assert not answers.number(Fraction(10**9 + 7, 3)).judge(text[:6]).right


def test_an_answer_for_the_other_rules_is_named():
    asked = question('algorithm = "mjrty"\nstream = "ABAB"\nanswer = { computed = "phase2" }')
    assert "shortcuts" in asked.judge("0").remark
    assert not asked.judge("3").remark
