//! Writing products and quotients.

use super::Format;
use super::sum::Writer;
use crate::{Factor, Factorization, Polynomial, Quotient};

impl Quotient {
    /// The text in a notation.
    pub fn format(&self, format: Format) -> String {
        let Some(denominator) = &self.denominator else { return self.numerator.format(format) };
        let (above, below) = (self.numerator.format(format), denominator.format(format));
        let is_power =
            denominator.flat.numerator.len() == 1 && denominator.domain().occurring(&denominator.flat).len() == 1;
        fraction(format, (above, self.numerator.flat.numerator.len() > 1), (below, !is_power))
    }
}

impl Factorization {
    /// The text in a notation.
    ///
    /// A set of conjugate factors is written `conjugates(f, m)`: the product of f over the roots of m. In Python and
    /// Mathematica that is a resultant.
    pub fn format(&self, format: Format) -> String {
        let (above, below): (Vec<&Factor>, Vec<&Factor>) =
            self.factors.iter().partition(|factor| factor.multiplicity > 0);
        // Outside LaTeX, a quotient gets its brackets from its factors.
        let bare = below.is_empty() || format == Format::Latex;
        let numerator = product(format, Some(&self.unit), &above, bare);
        if below.is_empty() {
            return numerator;
        }
        fraction(format, (numerator, false), (product(format, None, &below, bare), below.len() > 1))
    }
}

/// Each part comes with whether it needs brackets beside a slash.
fn fraction(format: Format, above: (String, bool), below: (String, bool)) -> String {
    let enclosed = |(text, brackets): (String, bool)| if brackets { format!("({text})") } else { text };
    match format {
        Format::Latex => format!("\\frac{{{}}}{{{}}}", above.0, below.0),
        _ => format!("{}/{}", enclosed(above), enclosed(below)),
    }
}

/// With `bare`, a sum that stands alone has no brackets.
fn product(format: Format, unit: Option<&Polynomial>, factors: &[&Factor], bare: bool) -> String {
    let (mut writer, mut started) = (Writer::new(format), false);
    if let Some(unit) = unit {
        writer.enclosed(unit, unit.flat.numerator.len() > 1 && !(bare && factors.is_empty()));
        match writer.out.as_str() {
            "1" | "-1" if !factors.is_empty() => drop(writer.out.pop()),
            _ => started = true,
        }
    }
    let alone = bare && writer.out.is_empty() && factors.len() == 1;
    for factor in factors {
        let (f, exponent) = (&factor.polynomial, factor.multiplicity.unsigned_abs());
        writer.times(&mut started);
        if factor.conjugates > Some(1) {
            writer.conjugates(f);
        } else {
            let is_variable = f.flat.numerator.len() == 1 && f.degree() == Some(1);
            writer.enclosed(f, !(is_variable || alone && exponent == 1));
        }
        writer.exponent(exponent);
    }
    writer.out
}

impl Writer {
    fn enclosed(&mut self, f: &Polynomial, brackets: bool) {
        if brackets {
            self.open();
        }
        self.polynomial(f);
        if brackets {
            self.close();
        }
    }

    fn conjugates(&mut self, f: &Polynomial) {
        let minpoly: String = f.field().relations().map(|relation| relation.format(self.format)).collect();
        let (generator, f) = (f.field().generators().concat(), f.format(self.format));
        self.out += &match self.format {
            Format::Text => format!("conjugates({f}, {minpoly})"),
            Format::Latex => format!("\\prod_{{{minpoly} = 0}}\\left({f}\\right)"),
            Format::Python => format!("resultant({minpoly}, {f}, {generator})"),
            Format::Mathematica => format!("Resultant[{minpoly}, {f}, {generator}]"),
        };
    }
}
