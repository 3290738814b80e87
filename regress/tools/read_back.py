"""The text that a reader finds in each of the model's outputs."""

import html
import itertools
import json
import re
from collections.abc import Iterator

from tools import harness

CMARK = ["cmark-gfm", "--unsafe"] + [
    word
    for name in "table strikethrough autolink tasklist footnotes".split()
    for word in ("-e", name)
]
_TAG = re.compile(r"<(/?)([a-zA-Z][\w-]*)([^>]*)>")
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
    """The body's text. Only what is inline touches its neighbours."""
    addresses: list[str] = []

    def text_of(value: object) -> str:
        if isinstance(value, list):
            return "".join(map(text_of, value))
        if not isinstance(value, dict):
            return value if isinstance(value, str) else ""
        return ""

    return text_of(json.loads(document)["body"]) + " ".join(addresses)
