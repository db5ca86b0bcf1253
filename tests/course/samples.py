from functools import cache

from majtui.course.lesson import Lesson


def fenced(block, name="q"):
    return f'```question\nid = "{name}"\nask = "Well?"\n{block}\n```\n'


@cache
def question(block):
    return Lesson(fenced(block), "01-test.md").questions[0]


def computed(fact, **subject):
    lines = [f"{key} = {value!r}" for key, value in subject.items()]
    return "\n".join([*lines, f'answer = {{ computed = "{fact}" }}'])


# For each question: answers that are right, and answers that are wrong.
SPELLINGS = {
    computed("mean", algorithm="mjrty", n=4, m=2): (
        [
            "13/2",
            "26/4",
            "6.5",
            "6,5",
            " 13 / 2 ",
            "6.50",
            "6.5 comparisons",
            "=6.5",
            "13⁄2",
            "6 1/2",
            "6½",
            "6 and a half",
            "(6+7)/2",
            "about 6.5",
        ],
        ["6", "7", "65", "6.49", "13/0", "six", "6 1/3", "6.5.0", "-6.5", "6,5,0"],
    ),
    'answer = "17/4"': (
        ["four and a quarter", "17/4 ≈ 4.25", "17/4 or 4.25", "4.25 (17/4)", "17 quarters"],
        ["17/4 (4.75)", "4.25 or 4.5", "4.25 recurring", "4 and three quarters", "4·25", "4.3"],
    ),
    'answer = "199"': (
        [
            *(
                "one hundred and ninety-nine",
                "at most 199",
                "It pays 199.",
                "It’s “199”",
                "‘１９９’",
                "200 minus 1",
            ),
            *("199 in phase 1", "199 (2n − 1)", "199 (100 + 99)", "2n − 1 = 199"),
        ],
        [
            *("199 (or 200)", "199 (200?)", "199 (200)", "199 (maybe more)", "200 or 199 = 199"),
            *("199 per ball", "199 twice", "199 (phase 1), 12 (phase 2)", "199 ≈ 200"),
        ],
    ),
    computed("mean", algorithm="mjrty", n=5, m=3): (["7.74", "7,741", "≈7.7407"], ["7.7", "7.75"]),
    computed("streams", n=7, m=3): (
        ["2187", "2,187", "2 187", "2187.0", "3^7", "3⁷", "3**7", "3 x 729"],
        ["2.187", "2188", "37", "9^9^9", "7³"],
    ),
    computed("total", algorithm="mjrty", stream="AAB"): (
        ["2 + 3 = 5", "５", "2+3", "five", "5 in all (2 and 3)", "-2^2+9"],
        ["5.01", "2", "3", "6", "5n", "5 or 6", "five hundred", "len('abcde')", "2+", "(5"],
    ),
    computed("majority", stream="AAB"): (
        [
            "a",
            " A ",
            "Ａ。",
            "“A”",
            "A.",
            "'A'",
            "colour A",
            "A (2 of 3)",
            "The majority is A, with 2/3",
        ],
        [
            "B",
            "none",
            "AA",
            "not A",
            "A or B",
            "B (2 of 3)",
            "A has no majority",
            "A (or B)",
            "a majority",
            "A (and B)",
        ],
    ),
    computed("majority", stream="AB"): (
        ["NONE", "no majority", "No  Majority", "-", "there is no majority", "None (a tie)", "∅"],
        ["A", "0", "none or B", "none except A", "none, A", "no majority?"],
    ),
    computed("majority", stream="Yes, No"): (["none", "There is no majority"], ["no", "yes"]),
    computed("majority", stream="Yes, No, No"): (["no", "No (2 of 3)"], ["no majority", "Y"]),
    computed("state", algorithm="mjrty", stream="Labour, Liberal, Labour"): (
        ["Labour 1", "La 1", "labour-1"],
        ["Li 1", "Liberal 1", "L 1", "La 2"],
    ),
    computed("state", algorithm="fs", stream="red, blue, blue"): (
        ["red blue / blue", "RB / B", "bucket: blue; list: red, blue"],
        ["red blue blue", "red / blue blue", "red; blue blue"],
    ),
    computed("cheapest", stream="ABCABCABC"): (
        ["Fischer Salzberg", "Fischer and Salzberg's algorithm", "FS"],
        ["Boyer Moore", "Fischer"],
    ),
    computed("state", algorithm="mjrty", stream="AAB", ball=2): (
        ["a2", "A, 2", "(A, 2)", "2 A", "candidate A, counter 2", "A-2"],
        ["A", "2", "B 2", "A 1"],
    ),
    computed("state", algorithm="mjrty", stream="AB"): (["0", "A 0", "none, 0"], ["B 0", "B 1"]),
    computed("state", algorithm="tournament", stream="AAB"): (
        ["A×2, B×1", "b1 a2", "Ax2 Bx1", "A2 B", "A2; B1", "A2 and B1"],
        ["A1 B2", "AAB", "A2"],
    ),
    computed("state", algorithm="fs", stream="ABAA"): (
        ["ABA|A", "a b a / a", "ABA, A", "ABA A", "list: ABA, bucket: A"],
        ["ABAA", "ABA", "ABAA / empty", "A / ABA"],
    ),
    computed("state", algorithm="fs", stream="AB"): (
        ["AB", "AB /", "AB / -", "AB / ∅"],
        ["BA", "A / B", "A; B"],
    ),
    computed("state", algorithm="misra-gries", stream="AAB", k=3): (
        ["A2, B1", "b1 a2", "B×1; A×2", "{A: 2, B: 1}", "A2 and B1"],
        ["A2", "A1 B2", "A2 B1 B1", "none"],
    ),
    computed("heavy", stream="AABBC", k=3): (
        ["A, B", "ba", "B & A", "both A and B"],
        ["A", "AA", "ABC", "none"],
    ),
    'choices = ["n + 1", "n − 1"]\nanswer = "n − 1"': (["2", "n-1", "2."], ["1", "n+1", "3"]),
    'answer = "2n − 1"': (["2*n-1", "2n - 1 comparisons"], ["2+n-1", "comparisons"]),
    'answer = "Matula’s"': (["Matula's", "matula‘s"], ["Matula"]),
    'answer = "3"': (["3", "3.0", "6/2"], ["4", "3.01"]),
    'answer = ["(n+1)/2", "half"]': (["(N + 1) / 2", "Half."], ["n+1/2", "hal"]),
    "choices = [2, 1]\nanswer = 1": (["1", "b", "B"], ["2", "a"]),
    'algorithm = "mjrty"\nn = 3\nanswer = { construct = { candidate = "loses" } }': (
        [
            "xyz",
            "ＡＢＣ",
            "“ABC”",
            "‘a、b、c’",
            "C B A",
            "red, green, blue",
            "[a, b, c]",
            "A-B-C",
            "stream: ABC",
        ],
        ["ABA", "AB", "ABCD", "aAb"],
    ),
    'algorithm = "fs"\nn = 4\nm = 2\nanswer = { construct = { total = 4, starts = "BA" } }': (
        ["baba"],
        ["ABAB", "BACA"],
    ),
}
