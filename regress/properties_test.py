"""Seeded pages, whole and damaged, crash no writer and put no markup or control into an output."""

import random
import tempfile
import unittest
from collections.abc import Iterable
from pathlib import Path

from tools import harness
from tools.fuzz_seeds import seeds, words

REPLAY = harness.build_folder() / "regress" / "fuzz" / "fuzz_replay"
HOSTILE = (
    b'"><script>alert(1)</script>',
    b" javascript:alert(1) ",
    b"\x1b[2J\xc2\x9b\x07\x00",
    b"\\[u001B]\\N'27'\\[char155]\\[uFFFE]",
    b"\n.UR java\\&script:x\n.Lk JavaScript:x\n",
)


def damaged(text: bytes, others: list[bytes], chance: random.Random) -> bytes:
    for _ in range(3):
        at = chance.randint(0, len(text))
        other = chance.choice(others)
        piece = chance.choice((chance.choice(HOSTILE), other[chance.randint(0, len(other)) :][:40]))
        text = text[:at] + piece + text[at + chance.randint(0, 5) :]
    return text


class Properties(unittest.TestCase):
    def assert_sound(self, inputs: Iterable[tuple[str, bytes]]) -> None:
        with tempfile.TemporaryDirectory() as folder:
            step = 12 if harness.is_sanitized() else 1
            for number, (parser, text) in enumerate(list(inputs)[::step]):
                Path(folder, f"{parser}-{number}").write_bytes(text)
            result = harness.run([REPLAY, folder], timeout=600)
            names = [line.split(b":")[0].decode() for line in result.output.splitlines()[:-1]]
            texts = [Path(name).read_bytes() for name in names[:3] if name.startswith(folder)]
            self.assertEqual(result.status, 0, (result.output[:500], texts, result.errors[-2000:]))

    def test_the_fuzzers_dictionary_has_requests_and_keywords(self) -> None:
        self.assertLessEqual({b"\n.while ", b" sqrt "}, words())

    def test_whole_pages(self) -> None:
        self.assert_sound(seeds(random_count=30))

    def test_damaged_pages(self) -> None:
        whole, chance = list(seeds(random_count=30)), random.Random(1)
        texts = [text for _, text in whole]
        self.assert_sound((parser, damaged(text, texts, chance)) for parser, text in whole)


if __name__ == "__main__":
    harness.run_unit_tests()
