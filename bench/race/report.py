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

    @property
    def ratio(self) -> float:
        return self.seconds / self.peer_seconds


HEADER = "| Group | Case | irred, s | Fastest peer | Its time, s | Ratio |\n| --- | --- | ---: | --- | ---: | ---: |"


def line(row: Row) -> str:
    return f"| {row.group} | {row.case} | {row.seconds:.4f} | {row.peer} | {row.peer_seconds:.4f} | {row.ratio:.2g} |"


def means(rows: list[Row]) -> dict[str, float]:
    """The geometric mean of the ratios in each group."""
    groups = dict.fromkeys(row.group for row in rows)
    return {group: statistics.geometric_mean(row.ratio for row in rows if row.group == group) for group in groups}


def chart(rows: list[Row]) -> str:
    """An SVG with a dot for each case and a bar for each group's mean, on a logarithmic axis."""
    left, width, top, step = 150, 560, 50, 40
    low = min(-2, math.floor(math.log10(min(row.ratio for row in rows))))
    high = math.log10(max(3, *(row.ratio * 1.5 for row in rows)))
    bottom = top + step * len(means(rows))

    def x(ratio: float) -> str:
        return f"{left + width * (math.log10(ratio) - low) / (high - low):.1f}"

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 740 {bottom + 54}"',
        ' font-family="sans-serif" font-size="14">',
        '<rect width="100%" height="100%" fill="white"/>',
        '<text x="16" y="26" font-weight="bold">irred\'s time over the fastest peer\'s: below 1, irred is ahead</text>',
        f'<text x="{left}" y="{bottom + 42}" fill="#555">A dot is a case; a bar is the geometric mean.</text>',
    ]
    for power in range(low, math.floor(high) + 1):
        at, colour = x(10.0**power), "#333" if power == 0 else "#ddd"
        parts.append(f'<path d="M{at} {top - 8}V{bottom}" stroke="{colour}"/>')
        parts.append(f'<text x="{at}" y="{bottom + 18}" text-anchor="middle">{10.0**power:g}</text>')
    for index, (group, mean) in enumerate(means(rows).items()):
        y = top + step * index + step // 2
        parts.append(f'<text x="16" y="{y + 5}">{escape(group)}</text>')
        for row in (row for row in rows if row.group == group):
            colour = "#2b6cb0" if row.ratio <= 1 else "#c53030"
            parts.append(f'<circle cx="{x(row.ratio)}" cy="{y}" r="6" fill="{colour}" fill-opacity="0.55"/>')
        parts.append(f'<path d="M{x(mean)} {y - 13}v26" stroke="black" stroke-width="3"/>')
    return "\n".join([*parts, "</svg>", ""])
