"""Writes a formatter's bytes so that people can read them, and reads that notation back."""

import re

LEGEND = """\
  ⟪bold⟫  ⟦underlined⟧   overstrikes; in output only
  ␈ ␛ ␍ ␀ ...            a control character (a tab and a newline stand for themselves)
  ␠  ⍽                   a space at the end of a line; a no-break space
  ⟨xE9⟩                  any byte
  ␄                      ends a text that lacks its last newline or ends in an empty line
  ┊                      starts a line that would otherwise be taken for a heading
"""

HEADING = r"=== |--- (?:input|output|errors|status \d+|file \S+)$"

_STRUCK = re.compile(r"(?:.\x08)+.")
_STRUCK_RUN = re.compile(r"(?:.\x08)+.(?:(?:.\x08)+.)*")
_PICTURES = {code: chr(0x2400 + code) for code in range(32) if chr(code) not in "\t\n"}
_PICTURES |= {4: "⟨x04⟩", 0x7F: "␡", 0xA0: "⍽"}
_PICTURES |= {0xDC00 + byte: f"⟨x{byte:02X}⟩" for byte in range(0x80, 0x100)}
_CHARACTERS = {ord(shown): chr(code) for code, shown in _PICTURES.items() if len(shown) == 1}
_CHARACTERS[ord("␠")] = " "

_Style = tuple[str, str]
_PLAIN, _BOLD, _UNDERLINED, _BOTH = ("", ""), ("⟪", "⟫"), ("⟦", "⟧"), ("⟪⟦", "⟧⟫")


def _style_of(strokes: str, previous: _Style) -> tuple[_Style, str]:
    last = strokes[-1]
    if strokes == "_\b_":
        return (_UNDERLINED if previous == _UNDERLINED else _BOLD), last
    styles = {f"{last}\b{last}": _BOLD, f"_\b{last}": _UNDERLINED, f"_\b{last}\b{last}": _BOTH}
    return (styles[strokes], last) if strokes in styles else (_PLAIN, strokes)


def _show_run(run: re.Match[str]) -> str:
    shown, current = "", _PLAIN
    for strokes in _STRUCK.findall(run[0]):
        style, text = _style_of(strokes, current)
        if style != current:
            shown += current[1] + style[0]
            current = style
        shown += text
    return shown + current[1]


def show(data: bytes) -> str:
    text = data.decode("utf-8", "surrogateescape")
    if "\b" in text:
        text = _STRUCK_RUN.sub(_show_run, text)
    text = re.sub(r"(?m) $", "␠", text.translate(_PICTURES))
    text = re.sub(rf"(?m)^(?={HEADING}|┊)", "┊", text)
    ends_plainly = text == "" or (text.endswith("\n") and text[-2:] not in ("\n", "\n\n"))
    return text if ends_plainly else text + "␄\n"


def read(text: str) -> bytes:
    text = re.sub(r"(?m)^┊", "", text.removesuffix("␄\n")).translate(_CHARACTERS)
    byte = "⟨x([0-9A-F]{2})⟩".encode()
    return re.sub(byte, lambda match: bytes([int(match[1], 16)]), text.encode())
