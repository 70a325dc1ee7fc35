"""The table and the chart of a race."""

import math
import statistics
from html import escape
from typing import NamedTuple


class Row(NamedTuple):
    group: str
    case: str
    seconds: float
    peer: str
    peer_seconds: float
    is_shortcut: bool

    @property
    def ratio(self) -> float:
        return self.seconds / self.peer_seconds


HEADER = "| Group | Case | irred, s | Fastest peer | Its time, s | Ratio |\n| --- | --- | ---: | --- | ---: | ---: |"


def line(row: Row) -> str:
    case = row.case + " †" * row.is_shortcut
    return f"| {row.group} | {case} | {row.seconds:.4f} | {row.peer} | {row.peer_seconds:.4f} | {row.ratio:.2g} |"


def worst(rows: list[Row], count: int) -> str:
    return "\n".join([HEADER, *map(line, sorted(rows, key=lambda row: -row.ratio)[:count])])


def medians(rows: list[Row]) -> dict[str, float]:
    """The median ratio in each group, without the cases that a shortcut solves unless there is no other."""
    found = {}
    for group in dict.fromkeys(row.group for row in rows):
        members = [row for row in rows if row.group == group]
        general = [row for row in members if not row.is_shortcut] or members
        found[group] = statistics.median(row.ratio for row in general)
    return found


def headline(rows: list[Row]) -> str:
    lines = ["| Job | Cases | With a shortcut | Median ratio | Worst ratio | Behind |", "| --- |" + " ---: |" * 5]
    for group, median in medians(rows).items():
        ratios = [row.ratio for row in rows if row.group == group]
        shortcuts, behind = sum(row.is_shortcut for row in rows if row.group == group), sum(r > 1 for r in ratios)
        lines.append(f"| {group} | {len(ratios)} | {shortcuts} | {median:.2g} | {max(ratios):.2g} | {behind} |")
    return "\n".join(lines)


LEGEND = "A dot is a case, a ring one that a shortcut solves, and a bar the median of the dots."


def chart(rows: list[Row]) -> str:
    """An SVG with a dot for each case and a bar for each group's median, on a logarithmic axis."""
    left, width, top, step = 170, 540, 50, 28
    low = min(-2, math.floor(math.log10(min(row.ratio for row in rows))))
    high = math.log10(max(3, *(row.ratio * 1.5 for row in rows)))
    bottom = top + step * len(medians(rows))

    def x(ratio: float) -> str:
        return f"{left + width * (math.log10(ratio) - low) / (high - low):.1f}"

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 740 {bottom + 54}"',
        ' font-family="sans-serif" font-size="14">',
        '<rect width="100%" height="100%" fill="white"/>',
        '<text x="16" y="26" font-weight="bold">irred\'s time over the fastest peer\'s: below 1, irred is ahead</text>',
        f'<text x="16" y="{bottom + 42}" fill="#555">{LEGEND}</text>',
    ]
    for power in range(low, math.floor(high) + 1):
        at, colour = x(10.0**power), "#333" if power == 0 else "#ddd"
        parts.append(f'<path d="M{at} {top - 8}V{bottom}" stroke="{colour}"/>')
        parts.append(f'<text x="{at}" y="{bottom + 18}" text-anchor="middle">{10.0**power:g}</text>')
    for index, (group, median) in enumerate(medians(rows).items()):
        y = top + step * index + step // 2
        parts.append(f'<text x="16" y="{y + 5}">{escape(group)}</text>')
        for row in (row for row in rows if row.group == group):
            colour = "#2b6cb0" if row.ratio <= 1 else "#c53030"
            paint = f'fill="none" stroke="{colour}"' if row.is_shortcut else f'fill="{colour}"'
            parts.append(f'<circle cx="{x(row.ratio)}" cy="{y}" r="5" {paint} opacity="0.5"/>')
        parts.append(f'<path d="M{x(median)} {y - 11}v22" stroke="black" stroke-width="3"/>')
    return "\n".join([*parts, "</svg>", ""])
