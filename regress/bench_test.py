"""The benchmark's chart, which the README shows."""

import re
import sys
import unittest

from tools import harness

sys.path.append(str(harness.ROOT / "bench"))
from report import Row, chart


class ChartTest(unittest.TestCase):
    def test_only_times_beside_a_peer_get_a_bar(self) -> None:
        rows = [
            Row("Pages", 2, "mandoc", 5),
            Row("Slowest shape", 1),
            Row("Peak memory", 10, "mandoc", 20, unit="MB"),
        ]
        self.assertEqual(re.findall(r"[\d.]+×", chart(rows)), ["2.5×"])


if __name__ == "__main__":
    harness.run_unit_tests()
