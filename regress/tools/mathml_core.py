"""Checks markup against the elements, attributes and content models of MathML Core."""

from xml.etree import ElementTree

NAMESPACE = "{http://www.w3.org/1998/Math/MathML}"
TOKENS = {"mi", "mn", "mo", "ms", "mtext", "annotation"}
ROWS = {"math", "mrow", "msqrt", "mstyle", "merror", "mpadded", "mphantom", "mtd"}
CHILD_COUNTS = {"mspace": 0, "msubsup": 3, "munderover": 3} | dict.fromkeys(
    ["mfrac", "mroot", "msub", "msup", "munder", "mover", "semantics"], 2
)
ONLY_CHILDREN = {"mtable": "mtr", "mtr": "mtd"}
ONLY_PARENTS = {"mtr": "mtable", "mtd": "mtr", "annotation": "semantics", "semantics": "math"}

GLOBAL_ATTRIBUTES = "class dir displaystyle id mathbackground mathcolor mathsize scriptlevel style"
ATTRIBUTES = {
    "annotation": "encoding",
    "math": "display alttext",
    "mfrac": "linethickness",
    "mi": "mathvariant",
    "mo": "form fence separator lspace rspace stretchy symmetric maxsize minsize largeop "
    "movablelimits",
    "mover": "accent",
    "mpadded": "width height depth lspace voffset",
    "mspace": "width height depth",
    "mtd": "columnspan rowspan",
    "munder": "accentunder",
    "munderover": "accent accentunder",
}


def name_of(element: ElementTree.Element) -> str:
    return element.tag.removeprefix(NAMESPACE) if element.tag.startswith(NAMESPACE) else "foreign"


def faults(element: ElementTree.Element, parent: str = "") -> list[str]:
    name = name_of(element)
    found = []
    if name not in {*TOKENS, *ROWS, *CHILD_COUNTS, *ONLY_CHILDREN}:
        found.append(f"unknown element {element.tag}")
    if ONLY_PARENTS.get(name, parent) != parent or ONLY_CHILDREN.get(parent, name) != name:
        found.append(f"{name} in {parent}")
    if len(element) != (0 if name in TOKENS else CHILD_COUNTS.get(name, len(element))):
        found.append(f"{name} with {len(element)} children")
    if element.tail or (element.text and name not in TOKENS):
        found.append(f"text in or after {name}")
    allowed = f"{GLOBAL_ATTRIBUTES} {ATTRIBUTES.get(name, '')}".split()
    found += [f"{name} with {key}" for key in element.attrib if key not in allowed]
    if element.get("mathvariant", "normal") != "normal":
        found.append("a mathvariant that browsers ignore")
    return found + [fault for child in element for fault in faults(child, name)]


def shown_text(math: ElementTree.Element) -> str:
    """The text of the formula, without the annotation."""
    return "".join(math[0][0].itertext())
