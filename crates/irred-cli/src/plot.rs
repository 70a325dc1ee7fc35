//! Charts of Gram–Schmidt profiles and of roots, as SVG. They hold no text from the input.

use std::path::Path;

use irred::{ComplexRoot, Error, ErrorKind};

use crate::console;
use crate::host::files;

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
        let (first, last) =
            ((self.low / self.step - 1e-9).ceil() as i64, (self.high / self.step + 1e-9).floor() as i64);
        (first..=last).map(|k| k as f64 * self.step)
    }
}

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    format!(r##"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" fill="#333">{words}</text>"##)
}

/// The start of a chart, with the names of its axes.
fn frame(title: &str, vertical: &str, horizontal: &str) -> Vec<String> {
    let size = format!(r#"width="{WIDTH}" height="{HEIGHT}""#);
    vec![
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {WIDTH} {HEIGHT}""#),
        format!(r#" font-family="sans-serif" font-size="13"><title>{title}</title>"#),
        format!(r#"<rect {size} fill="white"/>"#),
        text(LEFT, 30.0, "start", vertical),
        text((LEFT + RIGHT) / 2.0, HEIGHT - 12.0, "middle", horizontal),
    ]
}

/// Writes a chart to a file.
pub fn save(path: &Path, chart: &str) -> irred::Result<()> {
    let failed = |error| Error::new(ErrorKind::Invalid, format!("cannot write {}: {error}", path.display()));
    files::write(path, chart).map_err(failed)?;
    if path.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
        console::note("plot-format", &format!("{} is an SVG file, whatever its name", path.display()));
    }
    Ok(())
}

/// Roots in the complex plane, with one scale on both axes. Roots beyond 10^300 are left out, and counted.
pub fn roots(roots: &[ComplexRoot], with_conjugates: bool) -> String {
    let all = roots.iter().map(|root| (root.re.to_f64(), root.im.to_f64(), root.is_real()));
    let mut points: Vec<_> = all.filter(|&(re, im, _)| re.hypot(im) < 1e300).collect();
    let left_out = roots.len() - points.len();
    if with_conjugates {
        points.extend(points.clone().into_iter().filter(|point| !point.2).map(|(re, im, is_real)| (re, -im, is_real)));
    }
    let range = |part: fn(&(f64, f64, bool)) -> f64| {
        [f64::min, f64::max].map(|pick| points.iter().map(part).reduce(pick).unwrap_or(0.0))
    };
    let ([left, right], [bottom, top]) = (range(|point| point.0), range(|point| point.1));
    let size = left.abs().max(right.abs()).max(bottom.abs()).max(top.abs());
    let spread = ((right - left) / (RIGHT - LEFT)).max((top - bottom) / (BOTTOM - TOP));
    let unit = 1.1 * spread.max(if size > 1e-290 { size * 1e-5 } else { 0.01 });
    let rounded = Axis::covering(0.0, unit * (RIGHT - LEFT), 0.0).step;
    let axis = |middle: f64, span: f64| Axis {
        low: middle - unit * span / 2.0,
        high: middle + unit * span / 2.0,
        step: rounded,
    };
    let (real, imaginary) = (axis((left + right) / 2.0, RIGHT - LEFT), axis((bottom + top) / 2.0, BOTTOM - TOP));
    let (x, y) = (|re| real.place(re, LEFT, RIGHT), |im| imaginary.place(im, BOTTOM, TOP));
    let label = |tick: f64| match rounded.log10().floor() {
        _ if tick == 0.0 => "0".to_owned(),
        place if (-5.0..5.0).contains(&place) => format!("{tick:.*}", (-place).max(0.0) as usize),
        place => format!("{tick:.*e}", (tick.abs().log10().floor() - place).max(0.0) as usize),
    };
    let shade = |tick: f64| if tick == 0.0 { "#888" } else { "#e2e2e2" };
    let mut parts = frame("Roots", "Imaginary part", "Real part");
    for tick in imaginary.ticks() {
        parts.push(format!(r#"<path d="M{LEFT} {:.1}H{RIGHT}" stroke="{}"/>"#, y(tick), shade(tick)));
        parts.push(text(LEFT - 8.0, y(tick) + 4.0, "end", &label(tick)));
    }
    for tick in real.ticks() {
        parts.push(format!(r#"<path d="M{:.1} {TOP}V{BOTTOM}" stroke="{}"/>"#, x(tick), shade(tick)));
        parts.push(text(x(tick), BOTTOM + 20.0, "middle", &label(tick)));
    }
    let radius = if points.len() > 200 { 1.5 } else { 3.0 };
    for &(re, im, is_real) in &points {
        let colour = if is_real { "#d55e00" } else { "#0072b2" };
        parts.push(format!(r#"<circle cx="{:.1}" cy="{:.1}" r="{radius}" fill="{colour}"/>"#, x(re), y(im)));
    }
    parts.extend((left_out > 0).then(|| text(RIGHT, 30.0, "end", &format!("{left_out} roots are too large to show"))));
    parts.join("\n") + "\n</svg>\n"
}

/// The binary logarithms of the lengths before and after a reduction. Rows that depend on others are left out.
pub fn profiles(before: &[f64], after: &[f64]) -> String {
    let [before, after] = [before, after].map(|all| all.iter().copied().filter(|x| x.is_finite()).collect::<Vec<_>>());
    let extreme = |pick: fn(f64, f64) -> f64| before.iter().chain(&after).copied().reduce(pick).unwrap_or(0.0);
    let rows = Axis::covering(1.0, before.len() as f64, 1.0);
    let lengths = Axis::covering(extreme(f64::min), extreme(f64::max), 0.5);
    let (x, y) = (|row| rows.place(row, LEFT, RIGHT), |length| lengths.place(length, BOTTOM, TOP));
    let mut parts = frame("Gram-Schmidt profile", "Gram-Schmidt length (log2)", "Basis vector");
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
