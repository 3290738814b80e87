"""Finds where two outputs first differ, and names the kind of difference."""

import itertools
import os
import re
from dataclasses import dataclass

from tools import notation

_BLOCK = 4096


@dataclass(frozen=True)
class Difference:
    kind: str  # the same for differences that probably share a cause
    line: int
    expected: str
    actual: str


def _common_length(a: bytes, b: bytes) -> int:
    starts = range(0, min(len(a), len(b)) + 1, _BLOCK)
    start = next(at for at in starts if a[at : at + _BLOCK] != b[at : at + _BLOCK])
    pairs = zip(a[start : start + _BLOCK], b[start : start + _BLOCK])
    return start + sum(1 for _ in itertools.takewhile(lambda pair: pair[0] == pair[1], pairs))


def _line_at(text: bytes, start: int) -> str:
    if start >= len(text):
        return "(end)"
    end = text.find(b"\n", start)
    line = text[start:end] if end >= 0 else text[start:]
    return notation.show(line + b"\n")[:-1] if line else ""


def _shape(text: str) -> str:
    """The first few tokens, with markup kept and words made alike."""
    tokens = re.findall(r'</?\w+(?: class="[^"]*")?|&#?\w+;|^\.\w+|\(end\)|\w+| +|.', text)[:2]
    return "".join("w" if re.fullmatch(r"\w+", token) else token[:24] for token in tokens) or "⏎"


def _text_kind(expected: str, actual: str) -> str:
    if expected.strip() and expected.strip() == actual.strip():
        return "indentation"
    if expected.split() and expected.split() == actual.split():
        return "spacing within a line"
    if re.sub("[⟪⟫⟦⟧]", "", expected) == re.sub("[⟪⟫⟦⟧]", "", actual):
        return "font"
    same = os.path.commonprefix([expected, actual])
    start = len(re.sub(r"(?:<[^<>]*|&#?\w*|^\.\w*|\w+)$", "", same))
    return f"`{_shape(expected[start:])}` became `{_shape(actual[start:])}`"


def _message_kind(expected: str, actual: str) -> str:
    def text(line: str) -> str:
        message = re.search(r": [A-Z]+: ([^:]*)", line)
        return message[1] if message else line

    if text(expected) == text(actual):
        return f"place or detail of `{text(expected)}`"
    return f"`{text(expected)}` became `{text(actual)}`"


def first_difference(expected: bytes, actual: bytes, are_messages: bool) -> Difference:
    """The outputs must differ."""
    start = expected.rfind(b"\n", 0, _common_length(expected, actual)) + 1
    lines = _line_at(expected, start), _line_at(actual, start)
    kind = _message_kind(*lines) if are_messages else _text_kind(*lines)
    return Difference(kind, expected.count(b"\n", 0, start) + 1, *lines)
