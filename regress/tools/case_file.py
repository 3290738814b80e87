"""Reads and rewrites the files under regress/cases. run_cases.py --help gives the format."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from tools.notation import HEADING

SETTINGS = ("args", "env", "keep", "mandoc", "prologue")
_RESULT_SECTIONS = ("output", "errors", "status")


class FormatError(Exception):
    pass


@dataclass(frozen=True)
class Outcome:
    """What a case expects or got, in the notation of notation.py."""

    output: str
    errors: str
    status: int

    def as_sections(self) -> str:
        errors = f"--- errors\n{self.errors}" if self.errors else ""
        status = f"--- status {self.status}\n" if self.status else ""
        return f"--- output\n{self.output}{errors}{status}"


@dataclass
class Case:
    name: str
    place: str  # file:line
    settings: dict[str, str]
    sections: dict[str, str] = field(default_factory=dict)  # by heading, less its dashes
    source: str = ""  # as written, less the sections of the outcome

    @property
    def expected(self) -> Outcome | None:
        if "output" not in self.sections:
            return None
        status = next((int(key[7:]) for key in self.sections if key.startswith("status ")), 0)
        return Outcome(self.sections["output"], self.sections.get("errors", ""), status)

    @property
    def files(self) -> dict[str, str]:
        return {key[5:]: text for key, text in self.sections.items() if key.startswith("file ")}


@dataclass
class CaseFile:
    path: Path
    preamble: str
    cases: list[Case]

    def rewrite(self, outcomes: dict[str, Outcome]) -> None:
        """Gives the cases at these places new outcomes, and keeps those of the others."""
        parts = [self.preamble] if self.preamble else []
        for case in self.cases:
            outcome = outcomes.get(case.place, case.expected)
            parts.append(case.source + (outcome.as_sections() if outcome else ""))
        self.path.write_text("\n".join(parts), encoding="utf-8")


def _trimmed(text: str) -> str:
    text = text.rstrip("\n")
    return text + "\n" if text else ""


def _read_settings(text: str, place: str) -> dict[str, str]:
    settings = {}
    for line in text.split("\n"):
        if line and not line.startswith("#"):
            key, colon, value = line.partition(":")
            if not colon or key not in SETTINGS:
                raise FormatError(f"{place}: neither a setting nor a comment: {line}")
            settings[key] = value.strip()
    return settings


def _read_case(text: str, place: str, defaults: dict[str, str]) -> Case:
    _, head, *sections = re.split(rf"(?m)^(?={HEADING})", text)
    title, _, settings = head.partition("\n")
    case = Case(title[4:].strip(), place, defaults | _read_settings(settings, place))
    case.source = _trimmed(head)
    for section in sections:
        heading, _, content = section.partition("\n")
        if heading[4:] in case.sections:
            raise FormatError(f"{place}: two sections are headed {heading}")
        case.sections[heading[4:]] = _trimmed(content)
        if not heading[4:].startswith(_RESULT_SECTIONS):
            case.source += _trimmed(section)
    return case


def read_case_file(path: Path) -> CaseFile:
    preamble, *texts = re.split(r"(?m)^(?==== )", path.read_text(encoding="utf-8"))
    defaults = _read_settings(preamble, f"{path}:1")
    cases, line = [], 1 + preamble.count("\n")
    for text in texts:
        cases.append(_read_case(text, f"{path}:{line}", defaults))
        line += text.count("\n")
    return CaseFile(path, _trimmed(preamble), cases)
