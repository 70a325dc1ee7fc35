//! The chart of Gram–Schmidt profiles, as SVG. It holds no text from the input.

const WIDTH: f64 = 720.0;
const HEIGHT: f64 = 420.0;
const LEFT: f64 = 76.0;
const RIGHT: f64 = WIDTH - 24.0;
const TOP: f64 = 56.0;
const BOTTOM: f64 = HEIGHT - 52.0;

/// A range of values with round ends, and the round distance between its ticks.
struct Axis {
    low: f64,
    high: f64,
    step: f64,
}

impl Axis {
    fn covering(low: f64, high: f64, least_step: f64) -> Self {
        let rough = ((high - low) / 8.0).max(least_step);
        let power = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0].into_iter().map(|k| k * power).find(|&step| step >= rough).unwrap_or(10.0 * power);
        let low = (low / step).floor() * step;
        Self { low, high: ((high / step).ceil() * step).max(low + step), step }
    }

    fn place(&self, value: f64, from: f64, to: f64) -> f64 {
        from + (to - from) * (value - self.low) / (self.high - self.low)
    }

    fn ticks(&self) -> impl Iterator<Item = f64> {
        (0..=((self.high - self.low) / self.step).round() as usize).map(|k| self.low + k as f64 * self.step)
    }
}

/// The binary logarithms of the lengths before and after a reduction. Rows that depend on others are left out.
pub fn profiles(before: &[f64], after: &[f64]) -> String {
    let [before, after] = [before, after].map(|all| all.iter().copied().filter(|x| x.is_finite()).collect::<Vec<_>>());
    let extreme = |pick: fn(f64, f64) -> f64| before.iter().chain(&after).copied().reduce(pick).unwrap_or(0.0);
    let rows = Axis::covering(1.0, before.len() as f64, 1.0);
    let lengths = Axis::covering(extreme(f64::min), extreme(f64::max), 0.5);
    let (x, y) = (|row| rows.place(row, LEFT, RIGHT), |length| lengths.place(length, BOTTOM, TOP));
    let text = |x: f64, y: f64, anchor: &str, words: &str| {
        format!(r##"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" fill="#333">{words}</text>"##)
    };

    let size = format!(r#"width="{WIDTH}" height="{HEIGHT}""#);
    let mut parts = vec![
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {WIDTH} {HEIGHT}""#),
        r#" font-family="sans-serif" font-size="13"><title>Gram-Schmidt profile</title>"#.to_owned(),
        format!(r#"<rect {size} fill="white"/>"#),
        text(LEFT, 30.0, "start", "Gram-Schmidt length (log2)"),
        text((LEFT + RIGHT) / 2.0, HEIGHT - 12.0, "middle", "Basis vector"),
    ];
    for tick in lengths.ticks() {
        parts.push(format!(r##"<path d="M{LEFT} {:.1}H{RIGHT}" stroke="#e2e2e2"/>"##, y(tick)));
        parts.push(text(LEFT - 8.0, y(tick) + 4.0, "end", &tick.to_string()));
    }
    parts.extend(rows.ticks().map(|tick| text(x(tick), BOTTOM + 20.0, "middle", &tick.to_string())));
    let series =
        [(&before, "before", "#d55e00", "6 4", RIGHT - 190.0), (&after, "after", "#0072b2", "none", RIGHT - 80.0)];
    for (profile, name, colour, dashes, legend) in series {
        let points = || profile.iter().zip(1..).map(|(&length, row)| (x(f64::from(row)), y(length)));
        let line: Vec<_> = points().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        let style = format!(r#"fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}""#);
        parts.push(format!(r#"<polyline points="{}" {style}/>"#, line.join(" ")));
        if profile.len() <= 40 {
            parts.extend(points().map(|(x, y)| format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="3" fill="{colour}"/>"#)));
        }
        parts.extend([format!(r#"<path d="M{legend} 26h26" {style}/>"#), text(legend + 32.0, 30.0, "start", name)]);
    }
    parts.join("\n") + "\n</svg>\n"
}
