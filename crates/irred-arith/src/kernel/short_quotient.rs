//! Products modulo a polynomial f of small degree n and one word: the schoolbook, and a table of x^(n+i) modulo f.

use super::Words;
use super::buffer::{BLOCK, Rows};
use super::codec::spread_into;
use super::float::{LAZY_LIMIT, Modulus, Sum, Summation, balanced};
use super::lanes::{Lanes, kernel};
use super::loops::Along;
use super::tuning::{LANE_DEGREE, SHORT_DEGREE, short_degree};
use super::word_products::{MARGIN, coefficient_block, store_words};
use super::word_sum::WordSum;

/// Polynomials modulo a monic f. *Residues* are lists of 1 to n coefficients.
pub struct ShortQuotient {
    words: Words,
    degree: usize,
    table: Table,
}

enum Table {
    /// For each j, coefficient j of each power.
    Columns(Vec<u64>),
    /// The powers, reduced and padded with zeros.
    Powers(Rows, Modulus, Summation),
}

impl ShortQuotient {
    /// Prepares the n + 1 coefficients of -f, unless transforms are faster.
    pub fn new(words: Words, negated: &[u64]) -> Option<Self> {
        let (p, degree) = (words.modulus.get(), negated.len() - 1);
        if !Self::serves(p, degree) {
            return None;
        }
        let mut table = if p < LAZY_LIMIT && degree >= LANE_DEGREE {
            let rows = Rows::zeroed(1, (degree - 1) * degree.next_multiple_of(4 * words.backend.width()));
            Table::Powers(rows, words.float(), Summation::new(p))
        } else {
            Table::Columns(vec![0; degree * (degree - 1)])
        };
        // A product by x moves the window down by one place.
        let mut window = [0; 2 * SHORT_DEGREE];
        window[degree..2 * degree].copy_from_slice(&negated[..degree]);
        for i in 0..degree - 1 {
            let power = &window[degree - i..][..degree];
            match &mut table {
                Table::Columns(columns) => (0..degree).for_each(|j| columns[j * (degree - 1) + i] = power[j]),
                Table::Powers(rows, ..) => {
                    let row = &mut rows.row_mut(0)[i * degree.next_multiple_of(4 * words.backend.width())..];
                    row.iter_mut().along(power).for_each(|(entry, &c)| *entry = balanced(c, p));
                }
            }
            let lead = power[degree - 1];
            words.add_scaled(&mut window[degree - i - 1..][..degree], lead, negated);
        }
        Some(Self { words, degree, table })
    }

    /// Whether this method is the faster for a modulus of this degree.
    pub fn serves(p: u64, degree: usize) -> bool {
        degree <= short_degree(p)
    }

    /// The n coefficients of the residue of a b.
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (words, n) = (&self.words, self.degree);
        let mut out = vec![0; n];
        match &self.table {
            Table::Powers(rows, m, summation) => {
                mul_in_lanes(words.backend, *m, summation, rows.row(0), a, b, &mut out)
            }
            Table::Columns(columns) => {
                let (length, mut high) = (a.len() + b.len() - 1, [0; SHORT_DEGREE]);
                let high = &mut high[..length.saturating_sub(n)];
                high.iter_mut().along(n..).for_each(|(c, k)| *c = WordSum::coefficient(a, b, k).reduce(&words.modulus));
                for (k, out) in out.iter_mut().enumerate().take(length) {
                    *out = WordSum::coefficient(a, b, k).dot(high, &columns[k * (n - 1)..]).reduce(&words.modulus);
                }
            }
        }
        out
    }
}

kernel! {
    fn mul_in_lanes<L>(m: Modulus, summation: &Summation, table: &[f64], a: &[u64], b: &[u64], out: &mut [u64]) {
        if summation.wide {
            mul_with::<L, true>(m, *summation, table, a, b, out);
        } else {
            mul_with::<L, false>(m, *summation, table, a, b, out);
        }
    }
}

#[inline(always)]
fn mul_with<L: Lanes, const WIDE: bool>(
    m: Modulus,
    summation: Summation,
    table: &[f64],
    a: &[u64],
    b: &[u64],
    out: &mut [u64],
) {
    let (n, span, lanes) = (out.len(), 4 * L::WIDTH, m.splat::<L>());
    let (room, stride) = (n.next_multiple_of(BLOCK), n.next_multiple_of(span));
    let mut scratch = Rows::scratch(1, 2 * room + 2 * MARGIN + 2 * stride);
    let (padded, rest) = scratch.row_mut(0).split_at_mut(room + 2 * MARGIN);
    let (factors, product) = rest.split_at_mut(room);
    padded[..MARGIN].fill(0.0);
    padded[MARGIN + room..].fill(0.0);
    spread_into::<L>(m, a, &mut padded[MARGIN..MARGIN + room]);
    let factors = if std::ptr::eq(a, b) {
        &padded[MARGIN..][..b.len()]
    } else {
        spread_into::<L>(m, b, factors);
        &factors[..b.len()]
    };
    let (length, product) = (a.len() + b.len() - 1, &mut product[..2 * stride]);
    for (block, product) in
        L::view_mut(product).as_chunks_mut().0.iter_mut().take(length.max(n).div_ceil(span)).enumerate()
    {
        *product =
            coefficient_block::<L, WIDE>(lanes, summation, &padded[..a.len() + 2 * MARGIN], factors, block * span);
    }
    for (block, out) in out.chunks_mut(span).enumerate() {
        let mut sums = [Sum::<L, WIDE>::new(summation.offset); 4];
        for j in 0..4 {
            sums[j].low = L::view(product)[4 * block + j];
        }
        let mut at = block * span;
        for run in product[n..length.max(n)].chunks(summation.period) {
            for &c in run {
                let power = L::view(&table[at..at + span]);
                for j in 0..4 {
                    sums[j].add(L::splat(c), power[j]);
                }
                at += stride;
            }
            for j in 0..4 {
                sums[j].reduce(lanes, summation.offset);
            }
        }
        store_words(lanes, [sums[0].low, sums[1].low, sums[2].low, sums[3].low], out);
    }
}
