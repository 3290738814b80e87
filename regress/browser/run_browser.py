#!/usr/bin/env python3
"""Runs every *.test.mjs here in headless Chromium. Fetches its npm packages when they are missing."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
SKIPPED = 77


def skip(reason: str) -> int:
    print(f"skipped: the browser tests, since {reason}")
    return SKIPPED


def main() -> int:
    browser = os.environ.get("CHROMIUM") or shutil.which("chromium")
    if browser is None or shutil.which("node") is None or shutil.which("npm") is None:
        return skip("chromium, node or npm is not installed")
    wanted = json.loads((HERE / "package.json").read_text())["devDependencies"]
    if not all((HERE / "node_modules" / name).is_dir() for name in wanted):
        install = ["npm", "ci", "--no-audit", "--no-fund"]
        if subprocess.run(install, cwd=HERE, check=False).returncode != 0:
            return skip("npm could not install its packages")

    passed = failed = 0
    for test in sorted(HERE.glob("*.test.mjs")):
        done = subprocess.run(
            ["node", test],
            env=os.environ | {"CHROMIUM": browser},
            stdout=subprocess.PIPE,
            text=True,
            check=False,
        )
        print(done.stdout)
        passed += len(re.findall(r"(?m)^(?:ok \d|✔)", done.stdout))
        failed += max(len(re.findall(r"(?m)^not ok \d", done.stdout)), int(done.returncode != 0))
    print(f"{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main())
