"""Shows the results of ./dev bench as a Markdown table and as a chart."""

import html
import os
import platform
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Row:
    workload: str
    own: float
    peer_name: str = ""
    peer: float = 0
    unit: str = "s"
    is_charted: bool = True

    @property
    def ratio(self) -> float:
        return self.peer / self.own


def _amount(value: float, unit: str) -> str:
    if unit != "s":
        return f"{value:.1f} {unit}"
    return f"{value:.2f} s" if value >= 0.995 else f"{value * 1000:.3g} ms"


def machine() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    models = re.findall(r"model name\s*: (.*)", cpuinfo.read_text() if cpuinfo.exists() else "")
    return f"{models[0] if models else platform.machine()}, {os.cpu_count()} cores"


def markdown_table(cells: list[list[str]], sides: str) -> str:
    """The first row is the head. `sides` has a < or a > for each column."""
    columns = list(zip(sides, (max(map(len, column)) for column in zip(*cells))))
    rule = ["-" * (width - 1) + "-:"[side == ">"] for side, width in columns]
    lines = (
        [f"{cell:{side}{width}}" for cell, (side, width) in zip(line, columns)]
        for line in (cells[0], rule, *cells[1:])
    )
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def table(rows: Sequence[Row]) -> str:
    cells = [["Workload", "eqdoc", "Peer", "Peer's", "Peer / eqdoc"]]
    for row in rows:
        peer = [_amount(row.peer, row.unit), f"{row.ratio:.2f}"] if row.peer_name else ["", ""]
        cells.append([row.workload, _amount(row.own, row.unit), row.peer_name, *peer])
    return markdown_table(cells, "<><>>")


_WIDTH, _LABELS, _LONGEST_BAR, _TOP, _STEP = 760, 210, 360, 52, 22
_STYLE = """
text { font: 13px system-ui, sans-serif; fill: #1f2328 } .note { fill: #59636e }
rect { fill: #2f6fdb } .paper { fill: #fff } line { stroke: #1f2328; stroke-dasharray: 3 3 }
@media (prefers-color-scheme: dark) {
  text { fill: #e6edf3 } .note { fill: #9198a1 } .paper { fill: #0d1117 } line { stroke: #e6edf3 }
}"""


def _bar(row: Row, y: int, scale: float) -> str:
    label = html.escape(re.sub(r" \(.*\)", "", row.workload))
    end = _LABELS + row.ratio * scale
    return (
        f'<text x="{_LABELS - 8}" y="{y + 12}" text-anchor="end">{label}</text>'
        f'<rect x="{_LABELS}" y="{y}" width="{end - _LABELS:.1f}" height="15" rx="2"/>'
        f'<text x="{max(end, _LABELS + scale) + 6:.1f}" y="{y + 12}">{row.ratio:.1f}× '
        f'<tspan class="note">{html.escape(row.peer_name)}</tspan></text>'
    )


def chart(rows: Sequence[Row]) -> str:
    """An SVG of how many times as fast as its peer eqdoc is."""
    rows = [row for row in rows if row.is_charted and row.peer_name and row.unit == "s"]
    scale = _LONGEST_BAR / max([1, *(row.ratio for row in rows)])
    bottom = _TOP + _STEP * len(rows)
    title = "How many times as fast eqdoc is"
    even = f"{_LABELS + scale:.1f}"
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}" height="{bottom + 8}"'
        f' viewBox="0 0 {_WIDTH} {bottom + 8}" role="img">',
        f"<title>{title}</title><style>{_STYLE}</style>",
        '<rect class="paper" width="100%" height="100%" rx="6"/>',
        f'<text x="12" y="20" style="font-weight: 600">{title}</text>',
        f'<text x="12" y="38" class="note">{html.escape(machine())}.'
        " The dashed line is the peer's speed.</text>",
        *(_bar(row, _TOP + _STEP * index, scale) for index, row in enumerate(rows)),
        f'<line x1="{even}" x2="{even}" y1="{_TOP - 4}" y2="{bottom - 3}"/>',
        "</svg>\n",
    ]
    return "\n".join(parts)
