"""A short way to write XML."""

from xml.etree.ElementTree import Element, indent, tostring


def node(tag: str, /, *content: Element | str | int, **attributes: str) -> Element:
    """An XML element. Each item of `content` is a child element, or the element's text."""
    element = Element(tag, attributes)
    for each in content:
        if isinstance(each, Element):
            element.append(each)
        else:
            element.text = str(each).replace("\ufffe", "").replace("\uffff", "")
    return element


def document(root: Element) -> bytes:
    """The tree as an indented XML file in UTF-8."""
    indent(root, " ")
    text: bytes = tostring(root, "UTF-8", xml_declaration=True)
    return text + b"\n"
