"""Reads a PDF back with qpdf and poppler."""

import html
import re
import shutil
import unicodedata
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from tools import harness

PROGRAMS = ("qpdf", "pdftotext", "pdfinfo", "pdffonts", "pdftoppm")
# poppler leaves out what is wholly off the page, so text must keep this far from each edge.
EDGE_POINTS = 10
_WORD = re.compile(r"[^\W_\u2E80-\uFFEF]+|[\u3040-\u9FFF]")
_BOX = re.compile(
    r'<page width="([\d.]+)" height="([\d.]+)">'
    r'|<word xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="(\S+)">(.*?)</word>'
)


@dataclass(frozen=True)
class Word:
    """In points from the top left corner of its page."""

    text: str
    page: int  # from 1
    left: float
    top: float
    right: float
    bottom: float
    is_inside: bool


def missing_programs() -> list[str]:
    return [name for name in PROGRAMS if not shutil.which(name)]


def complaints_of_qpdf(pdf: Path) -> str:
    result = harness.run(["qpdf", "--check", pdf], timeout=300)
    return "" if result.status == 0 else (result.errors or result.output).decode(errors="replace")


def text_of(pdf: Path, *options: str) -> str:
    return harness.run(["pdftotext", *options, pdf, "-"], timeout=300).output.decode(errors="replace")


def placed_words(pdf: Path) -> list[Word]:
    words = []
    page, width, height = 0, 0.0, 0.0
    for found in _BOX.finditer(text_of(pdf, "-bbox")):
        if found[1]:
            page, width, height = page + 1, float(found[1]), float(found[2])
            continue
        left, top, right, bottom = map(float, found.group(3, 4, 5, 6))
        is_inside = min(left, top, width - right, height - bottom) >= EDGE_POINTS
        words.append(Word(html.unescape(found[7]), page, left, top, right, bottom, is_inside))
    return words


def count_words(text: str) -> Counter[str]:
    """Runs of letters and digits. Each character of Chinese or Japanese is one."""
    return Counter(_WORD.findall(unicodedata.normalize("NFC", text)))
