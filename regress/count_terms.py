#!/usr/bin/env python3
"""Counts how many of the options in regress/stored/options.tsv are terms of -T json.

It lists the other terms too, to be judged by reading. The pages' packages are downloaded into
.downloads/labelled, unless they are there already.
"""

import argparse
import json
import sys

from tools import harness

LABELS = harness.ROOT / "regress" / "stored" / "options.tsv"
PAGES = harness.DOWNLOADS / "labelled"
LEAST_SHARE = 0.98


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    harness.add_common_arguments(parser)
    options = parser.parse_args()
    harness.require_program(options.eqdoc)

    rows = [line.split("\t") for line in LABELS.read_text().splitlines() if line[0] != "#"]
    corpus = [sys.executable, str(harness.ROOT / "bench" / "corpus.py"), "--into", str(PAGES)]
    download = harness.run([*corpus, *sorted({row[1] for row in rows})], timeout=900)
    if download.status != 0:
        sys.exit(download.errors.decode())

    labelled = found = total = 0
    for _, package, name, words in rows:
        page = PAGES / package / "usr/share/man" / f"man{name[-1]}" / f"{name}.gz"
        terms = json.loads(harness.run([options.eqdoc, "-T", "json", page]).output)["terms"]
        wanted = set(words.split())
        missed = wanted - {term["name"] for term in terms if term["kind"] == "option"}
        others = [f"{term['name']} ({term['kind']})" for term in terms if term["name"] not in wanted]
        for title, names in (("misses", sorted(missed)), ("also has", others)):
            if names:
                print(f"{name} {title}: {', '.join(names)}")
        labelled += len(wanted)
        found += len(wanted) - len(missed)
        total += len(terms)
    print(f"{found} of {labelled} options on {len(rows)} pages are terms, of {total} terms in all")
    return 0 if found >= LEAST_SHARE * labelled else 1


if __name__ == "__main__":
    sys.exit(main())
