"""The text that a reader finds in each of the model's outputs."""

import html
import itertools
import json
import re
from collections.abc import Iterator
from typing import Any

from tools import harness

CMARK = ["cmark-gfm", "--unsafe"] + [
    word
    for name in "table strikethrough autolink tasklist footnotes".split()
    for word in ("-e", name)
]
_TAG = re.compile(r"<(/?)([a-zA-Z][\w-]*)([^>]*)>")
_INLINES = ("text", "span", "link", "page_link", "reference")
_WITHIN_WORDS = set("a b code em i kbd mark samp small span strong var wbr".split())


def html_of_markdown(markdown: bytes) -> str:
    return harness.run(CMARK, markdown).output.decode(errors="replace")


def text_of_html(markup: str) -> str:
    """What a browser shows, with the numbers of lists, and then the addresses of links."""
    markup = re.sub(r"(?s)<(head|style|script)>.*?</\1>", "", markup)
    counters: list[Iterator[int] | None] = []
    addresses: list[str] = []

    def replace(tag: re.Match[str]) -> str:
        closes, name, attributes = tag.groups()
        if name in ("ol", "ul"):
            start = re.search(r'start="(\d+)"', attributes)
            numbers = itertools.count(int(start[1]) if start else 1) if name == "ol" else None
            counters[len(counters) - bool(closes) :] = [] if closes else [numbers]
        if name == "li" and not closes and counters and counters[-1]:
            return f" {next(counters[-1])} "
        addresses.extend(re.findall(r'href="([^#"][^"]*)"', attributes))
        return "" if name in _WITHIN_WORDS else " "

    text = _TAG.sub(replace, markup)
    return html.unescape(" ".join([text, *addresses]))


def text_of_json(document: bytes) -> str:
    """The text of the body, and then the addresses of links."""
    addresses: list[str] = []

    def text_of(node: Any) -> str:
        if isinstance(node, list):
            return "".join(map(text_of, node))
        if not isinstance(node, dict):
            return ""
        addresses.append(node.get("url", ""))
        own = "".join(node.get(key, "") for key in ("text", "marker", "mark", "latex"))
        text = own + text_of(list(node.values()))
        is_raised = node.get("role") in ("superscript", "subscript")
        return text if node.get("type") in _INLINES and not is_raised else f" {text} "

    text = text_of(json.loads(document)["body"])
    return " ".join([text, *addresses])
