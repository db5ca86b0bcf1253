"""Write a question bank as a QTI 1.2 package, which Canvas imports as a quiz."""

from hashlib import sha256
from xml.etree.ElementTree import Element

from majtui.archives import Zip
from majtui.export.banks.bank import ROUNDING, Bank, BankQuestion, Gap
from majtui.export.banks.tree import document, node
from majtui.export.markup import sentence

ADVICE = "In Canvas, choose Import Course Content, and QTI .zip file. It becomes a quiz."
_TYPES = {
    "text": "short_answer_question",
    "whole": "numerical_question",
    "decimal": "numerical_question",
    "choice": "multiple_choice_question",
    "essay": "essay_question",
}
_SETTINGS_TYPE = "associatedcontent/imscc_xmlv1p1/learning-application-resource"


def write(bank: Bank) -> bytes:
    """The bank as a zip. Its quiz picks one version of each question."""
    # Canvas would take another bank with the same ident for an update of this one.
    content = repr([bank.title, *(x.pieces for tasks in bank.groups.values() for x in tasks)])
    ident = f"majtui_{sha256(content.encode()).hexdigest()[:16]}"
    groups = (_group(f"{ident}_{k}", *each) for k, each in enumerate(bank.groups.items(), 1))
    quiz = node("assessment", node("section", *groups, ident="root_section"))
    quiz.attrib.update(ident=ident, title=bank.title)
    settings = node(
        "quiz",
        node("title", bank.title),
        node("description", ""),
        node("quiz_type", "assignment"),
        node("points_possible", sum(tasks[0].points for tasks in bank.groups.values())),
        identifier=ident,
        xmlns="http://canvas.instructure.com/xsd/cccv1p0",
    )
    items, meta = f"{ident}/{ident}.xml", f"{ident}/assessment_meta.xml"
    needs = node("dependency", identifierref=f"{ident}_meta")
    resources = node(
        "resources",
        node("resource", node("file", href=items), needs, identifier=ident, type="imsqti_xmlv1p2"),
        node(
            "resource",
            node("file", href=meta),
            identifier=f"{ident}_meta",
            type=_SETTINGS_TYPE,
            href=meta,
        ),
    )
    manifest = node(
        "manifest",
        node("metadata", node("schema", "IMS Content"), node("schemaversion", "1.1.3")),
        node("organizations"),
        resources,
        identifier=f"{ident}_manifest",
        xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1",
    )
    questions = node("questestinterop", quiz, xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")
    files = {"imsmanifest.xml": manifest, items: questions, meta: settings}
    return Zip((name, document(root)) for name, root in files.items()).finish()


def _group(ident: str, name: str, tasks: list[BankQuestion]) -> Element:
    points = node("selection_extension", node("points_per_item", tasks[0].points))
    pick = node("selection_ordering", node("selection", node("selection_number", 1), points))
    items = (_item(f"{ident}_{k}", f"{name} {k}", task) for k, task in enumerate(tasks, 1))
    return node("section", pick, *items, ident=ident, title=name)


def _item(ident: str, title: str, task: BankQuestion) -> Element:
    has_blanks = len(task.gaps) > 1
    kind = "fill_in_multiple_blanks_question" if has_blanks else _TYPES[task.gaps[0].kind]
    fields = (
        node("qtimetadatafield", node("fieldlabel", label), node("fieldentry", str(entry)))
        for label, entry in (("question_type", kind), ("points_possible", task.points))
    )
    blanks = [f"[blank{k}]" if has_blanks else "" for k in range(1, len(task.gaps) + 1)]
    text = "".join(piece + blank for piece, blank in zip(task.pieces, [*blanks, ""], strict=True))
    responses, conditions = _blanks(task) if has_blanks else _single(task.gaps[0])
    score = node("decvar", maxvalue="100", minvalue="0", varname="SCORE", vartype="Decimal")
    scoring = node("resprocessing", node("outcomes", score), *conditions)
    item = node(
        "item",
        node("itemmetadata", node("qtimetadata", *fields)),
        node("presentation", _material(text), *responses),
        scoring,
        ident=ident,
        title=title,
    )
    if task.explanation:
        shown = node("displayfeedback", feedbacktype="Response", linkrefid="general_fb")
        always = node("respcondition", node("conditionvar", node("other")), shown)
        always.set("continue", "Yes")
        scoring.insert(1, always)
        said = node("flow_mat", _material(task.explanation))
        item.append(node("itemfeedback", said, ident="general_fb"))
    return item


def _material(text: str, kind: str = "text/html") -> Element:
    return node("material", node("mattext", text, texttype=kind))


def _score_rule(percent: float, action: str, *tests: Element) -> Element:
    points = node("setvar", f"{percent:.6g}", action=action, varname="SCORE")
    return node("respcondition", node("conditionvar", *tests), points)


def _blanks(task: BankQuestion) -> tuple[list[Element], list[Element]]:
    """The responses and scoring rules of several blanks. Each label is a right answer."""
    responses, conditions = [], []
    for number, gap in enumerate(task.gaps, 1):
        name = f"response_blank{number}"
        labels = [
            node("response_label", _material(text, "text/plain"), ident=f"{number}{k:04}")
            for k, text in enumerate(gap.right)
        ]
        blank = node("material", node("mattext", f"blank{number}"))
        responses.append(node("response_lid", blank, node("render_choice", *labels), ident=name))
        tests = [node("varequal", label.attrib["ident"], respident=name) for label in labels]
        conditions += [_score_rule(100 / len(task.gaps), "Add", test) for test in tests]
    return responses, conditions


def _single(gap: Gap) -> tuple[list[Element], list[Element]]:
    attributes = {"ident": "response1", "rcardinality": "Single"}
    if gap.kind == "choice":
        choices = gap.question.choices
        labels = (node("response_label", _material(sentence(x)), ident=k) for k, x in choices)
        right = next(label for label, text in choices if text in gap.right)
        response = node("response_lid", node("render_choice", *labels), **attributes)
        return [response], [_score_rule(100, "Set", _condition("varequal", right))]
    box = node("render_fib", node("response_label", ident="answer1"))
    response = node("response_str", box, **attributes)
    if gap.kind == "essay":
        return [response], [node("respcondition", node("conditionvar", node("other")))]
    if gap.kind == "text":
        return [response], [
            _score_rule(100, "Set", *(_condition("varequal", x) for x in gap.right))
        ]
    box.set("fibtype", "Decimal")
    value, margin = float(gap.right[0]), float(ROUNDING) if gap.kind == "decimal" else 0
    near = (
        _condition("vargte", f"{value - margin:.6f}"),
        _condition("varlte", f"{value + margin:.6f}"),
    )
    either = node("or", _condition("varequal", gap.right[0]), node("and", *near))
    return [response], [_score_rule(100, "Set", either)]


def _condition(kind: str, value: str) -> Element:
    return node(kind, value, respident="response1")
