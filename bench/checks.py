"""Shows that a timed run did the work, by holding its output against the peer's."""

import html
import re
import subprocess

from timing import require

# Peers differ in line breaks, hyphenation and repairs, but hardly in their words.
LEAST_SHARE_OF_WORDS = 0.95
PAGES_COMPARED = 100


def words_of(output: bytes) -> set[str]:
    text = re.sub(".\b", "", output.decode(errors="replace"))
    if "</p>" in text or "</table>" in text:
        text = html.unescape(re.sub(r"(?s)<style>.*?</style>|<[^<>]*>", "", text))
    return set(re.findall(r"[A-Za-z]{4,}", text))


def require_same_words(ours: bytes, theirs: bytes) -> None:
    expected = words_of(theirs)
    require(bool(expected), "the peer wrote no words")
    share = len(words_of(ours) & expected) / len(expected)
    require(share >= LEAST_SHARE_OF_WORDS, f"eqdoc wrote only {share:.0%} of the peer's words")


def split_pages(output: bytes) -> list[bytes]:
    if output.startswith(b"<!DOCTYPE"):
        return output.split(b"<!DOCTYPE html>\n")[1:]
    return re.split(rb"\)\n\n-{20,}\n\n|\n\n-{78}\n\n", output)


def require_same_pages(ours: bytes, theirs: bytes) -> None:
    """Compares the words of pages taken evenly from first to last."""
    our_pages, their_pages = split_pages(ours), split_pages(theirs)
    require(
        len(our_pages) == len(their_pages),
        f"eqdoc wrote {len(our_pages)} pages, and the peer {len(their_pages)}",
    )
    step = max(1, len(our_pages) // PAGES_COMPARED)
    require_same_words(b"\n".join(our_pages[::-step]), b"\n".join(their_pages[::-step]))


def text_of_pdf(pdf: bytes) -> bytes:
    return subprocess.check_output(["pdftotext", "-", "-"], input=pdf)


def require_count(output: bytes, mark: bytes, expected: int) -> None:
    found = output.count(mark)
    require(found == expected, f"{mark.decode().strip()} occurs {found} times, not {expected}")
