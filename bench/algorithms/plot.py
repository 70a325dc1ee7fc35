"""A chart with two logarithmic axes, as SVG."""

from dataclasses import dataclass
from math import ceil, floor, log2, log10

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 760, 420, 70, 250, 20, 50


@dataclass(frozen=True)
class Series:
    label: str
    points: list[tuple[float, float]]
    colour: str
    measured: bool


def chart(series: list[Series], x_label: str, y_label: str) -> str:
    xs, ys = zip(*(point for one in series for point in one.points), strict=True)
    x_low, x_high = floor(log2(min(xs))), ceil(log2(max(xs)))
    y_low, y_high = floor(log10(min(ys))), ceil(log10(max(ys)))
    right, bottom = WIDTH - RIGHT, HEIGHT - BOTTOM

    def across(x: float) -> float:
        return round(LEFT + (log2(x) - x_low) / (x_high - x_low) * (right - LEFT), 1)

    def down(y: float) -> float:
        return round(bottom - (log10(y) - y_low) / (y_high - y_low) * (bottom - TOP), 1)

    def text(x: float, y: float, words: str, anchor: str, extra: str = "") -> str:
        return f'<text x="{x}" y="{y}" text-anchor="{anchor}"{extra}>{words}</text>'

    parts = [f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>']
    for x in (2**e for e in range(x_low, x_high + 1)):
        parts += [
            f'<path d="M{across(x)} {TOP}V{bottom}" stroke="#ddd"/>',
            text(across(x), bottom + 18, str(x), "middle"),
        ]
    for y in (10**e for e in range(y_low, y_high + 1)):
        parts += [
            f'<path d="M{LEFT} {down(y)}H{right}" stroke="#ddd"/>',
            text(LEFT - 6, down(y) + 4, f"{y:.0e}", "end"),
        ]
    parts.append(text((LEFT + right) / 2, HEIGHT - 10, x_label, "middle"))
    parts.append(text(-(TOP + bottom) / 2, 16, y_label, "middle", ' transform="rotate(-90)"'))
    for row, one in enumerate(series):
        style = f'fill="none" stroke="{one.colour}" stroke-width="2"' + ' stroke-dasharray="6 4"' * (not one.measured)
        parts.append(f'<polyline points="{" ".join(f"{across(x)},{down(y)}" for x, y in one.points)}" {style}/>')
        if one.measured:
            parts += [f'<circle cx="{across(x)}" cy="{down(y)}" r="3.5" fill="{one.colour}"/>' for x, y in one.points]
        level = TOP + 12 + 22 * row
        parts += [f'<path d="M{right + 14} {level}h26" {style}/>', text(right + 46, level + 4, one.label, "start")]
    font = 'font-family="sans-serif" font-size="13"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" {font}>'
    return "\n".join([head, *parts, "</svg>\n"])
