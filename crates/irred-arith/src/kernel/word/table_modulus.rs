//! Products modulo a polynomial f of small degree n and one word: the schoolbook, and a table of x^(n+i) modulo f.

use super::doubles::DoubleRing;
use super::ring::WordRing;
use super::sum::WordSum;
use crate::kernel::simd::buffer::{AlignedRows, BLOCK};
use crate::kernel::tuning::{SHORT_DEGREE, short_degree};

/// Polynomials modulo a monic f. *Residues* are lists of 1 to n coefficients.
pub struct TableModulus(Table);

enum Table {
    Vectors(InDoubles),
    Scalars(InWords),
}

macro_rules! with_table {
    ($quotient:expr, $table:ident => $body:expr) => {
        match &$quotient.0 {
            Table::Vectors($table) => $body,
            Table::Scalars($table) => $body,
        }
    };
}

impl TableModulus {
    /// Prepares the n + 1 coefficients of -f, unless transforms are faster.
    pub fn new(words: WordRing, negated: &[u64]) -> Option<Self> {
        Self::serves(words.modulus.get(), negated.len() - 1).then(|| match DoubleRing::new(&words) {
            Some(ring) => Self(Table::Vectors(InDoubles::new(ring, negated))),
            None => Self(Table::Scalars(InWords::new(words, negated))),
        })
    }

    /// Whether this method is the faster for a modulus of this degree.
    pub fn serves(p: u64, degree: usize) -> bool {
        degree <= short_degree(p)
    }

    /// The residue of a b. It may end in zeros, as all results here.
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        with_table!(self, table => table.product(a, b))
    }

    /// The residue `base` to a positive power.
    pub fn power(&self, base: &[u64], exponent: u64) -> Vec<u64> {
        with_table!(self, table => table.power(base, exponent))
    }

    /// The residue of a non-empty list of any length.
    pub fn reduce(&self, a: &[u64]) -> Vec<u64> {
        with_table!(self, table => table.reduce(a))
    }
}

/// A polynomial on the stack, with a block of zeros on each side.
#[repr(align(64))]
struct Padded<T> {
    places: [T; SHORT_DEGREE + 2 * BLOCK],
    length: usize,
}

impl<T: Copy + Default> Padded<T> {
    #[inline(always)]
    fn zero() -> Self {
        Self { places: [T::default(); _], length: 0 }
    }

    #[inline(always)]
    fn coefficients(&self) -> &[T] {
        &self.places[BLOCK..BLOCK + self.length]
    }

    /// The blocks of the polynomial, which grows to `length` coefficients.
    #[inline(always)]
    fn grow(&mut self, length: usize) -> &mut [T] {
        self.length = length;
        &mut self.places[BLOCK..BLOCK + length.next_multiple_of(BLOCK)]
    }
}

/// Room for a product before its reduction.
#[repr(align(64))]
struct Unreduced<T>([T; 2 * SHORT_DEGREE + BLOCK]);

/// The arithmetic modulo f in one kind of number, and the algorithms over it.
trait TableArithmetic {
    type Number: Copy + Default;

    fn degree(&self) -> usize;
    /// Fills the start of `row`, which is whole blocks; the rest of it is 0 or becomes so.
    fn load(&self, words: &[u64], row: &mut [Self::Number]);
    fn store(&self, a: &Padded<Self::Number>) -> Vec<u64>;
    /// Replaces a by the residue of x^`shift` a b, where b is a unless it is given, and the shift is at most 1.
    fn mul(
        &self,
        a: &mut Padded<Self::Number>,
        b: Option<&Padded<Self::Number>>,
        shift: usize,
        room: &mut Unreduced<Self::Number>,
    );
    /// The residue of the first `length` places, at most 2n, which zeros follow to the end of their block.
    fn fold(&self, long: &Unreduced<Self::Number>, length: usize, out: &mut Padded<Self::Number>);

    fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (mut left, room) = (Padded::zero(), &mut Unreduced([Self::Number::default(); _]));
        self.load(a, left.grow(a.len()));
        if std::ptr::eq(a, b) {
            self.mul(&mut left, None, 0, room);
        } else {
            let mut right = Padded::zero();
            self.load(b, right.grow(b.len()));
            self.mul(&mut left, Some(&right), 0, room);
        }
        self.store(&left)
    }

    fn power(&self, base: &[u64], exponent: u64) -> Vec<u64> {
        let (mut power, mut factor, room) =
            (Padded::zero(), Padded::zero(), &mut Unreduced([Self::Number::default(); _]));
        self.load(base, power.grow(base.len()));
        self.load(base, factor.grow(base.len()));
        let is_x = base == [0, 1];
        for bit in (0..exponent.ilog2()).rev() {
            let set = exponent >> bit & 1 == 1;
            self.mul(&mut power, None, usize::from(set && is_x), room);
            if set && !is_x {
                self.mul(&mut power, Some(&factor), 0, room);
            }
        }
        self.store(&power)
    }

    fn reduce(&self, a: &[u64]) -> Vec<u64> {
        let (mut rest, mut long, n) = (Padded::zero(), Unreduced([Self::Number::default(); _]), self.degree());
        for piece in a.rchunks(n) {
            self.load(piece, &mut long.0[..piece.len().next_multiple_of(BLOCK)]);
            let (count, length) = (rest.length + BLOCK, piece.len() + rest.length);
            long.0[piece.len()..][..count].copy_from_slice(&rest.places[BLOCK..][..count]);
            self.fold(&long, length, &mut rest);
        }
        self.store(&rest)
    }
}

struct InDoubles {
    ring: DoubleRing,
    degree: usize,
    /// The residue of each x^(n+i) less that power, as far as the blocks of a residue reach, after a block of zeros.
    rows: AlignedRows,
}

impl InDoubles {
    fn new(ring: DoubleRing, negated: &[u64]) -> Self {
        let degree = negated.len() - 1;
        let room = degree.next_multiple_of(BLOCK);
        let mut rows = AlignedRows::scratch(1, degree * (BLOCK + room));
        for i in 0..degree {
            let (known, new) = rows.row_mut(0).split_at_mut(i * (BLOCK + room));
            new[..BLOCK].copy_from_slice(&[0.0; BLOCK]);
            let out = &mut new[BLOCK..BLOCK + room];
            if i == 0 {
                ring.load(negated, out);
            } else {
                let shifted = &known[known.len() - room - 1..];
                ring.combine(shifted, &shifted[degree..=degree], (&known[BLOCK..], 0), out);
            }
        }
        Self { ring, degree, rows }
    }
}

impl TableArithmetic for InDoubles {
    type Number = f64;

    fn degree(&self) -> usize {
        self.degree
    }

    #[inline]
    fn load(&self, words: &[u64], row: &mut [f64]) {
        self.ring.load(words, row);
    }

    #[inline]
    fn store(&self, a: &Padded<f64>) -> Vec<u64> {
        let mut words = [0; SHORT_DEGREE];
        self.ring.store(&a.places[BLOCK..], &mut words[..a.length]);
        words[..a.length].to_vec()
    }

    #[inline]
    fn mul(&self, a: &mut Padded<f64>, b: Option<&Padded<f64>>, shift: usize, room: &mut Unreduced<f64>) {
        let short = b.unwrap_or(a).coefficients();
        let length = a.length + short.len() - 1 + shift;
        let out = &mut room.0[..length.next_multiple_of(BLOCK)];
        self.ring.product(&a.places[..a.length + 2 * BLOCK], short, shift, out);
        self.fold(room, length, a);
    }

    #[inline]
    fn fold(&self, long: &Unreduced<f64>, length: usize, out: &mut Padded<f64>) {
        let (kept, stride) = (length.min(self.degree), BLOCK + self.degree.next_multiple_of(BLOCK));
        self.ring.combine(&long.0, &long.0[kept..length], (&self.rows.row(0)[BLOCK..], stride), out.grow(kept));
    }
}

struct InWords {
    ring: WordRing,
    degree: usize,
    /// For each j, coefficient j of the residue of each x^(n+i).
    columns: Vec<u64>,
}

impl InWords {
    fn new(ring: WordRing, negated: &[u64]) -> Self {
        let degree = negated.len() - 1;
        // A product by x moves the window down by one place.
        let (mut window, mut columns) = ([0; 2 * SHORT_DEGREE], vec![0; degree * degree]);
        window[degree..2 * degree].copy_from_slice(&negated[..degree]);
        for i in 0..degree {
            let power = &window[degree - i..][..degree];
            (0..degree).for_each(|j| columns[j * degree + i] = power[j]);
            let lead = power[degree - 1];
            ring.add_scaled(&mut window[degree - i - 1..][..degree], lead, negated);
        }
        Self { ring, degree, columns }
    }
}

impl TableArithmetic for InWords {
    type Number = u64;

    fn degree(&self) -> usize {
        self.degree
    }

    #[inline]
    fn load(&self, words: &[u64], row: &mut [u64]) {
        row[..words.len()].copy_from_slice(words);
    }

    #[inline]
    fn store(&self, a: &Padded<u64>) -> Vec<u64> {
        a.coefficients().to_vec()
    }

    fn mul(&self, a: &mut Padded<u64>, b: Option<&Padded<u64>>, shift: usize, room: &mut Unreduced<u64>) {
        let (left, right, m) = (a.coefficients(), b.unwrap_or(a).coefficients(), &self.ring.modulus);
        let length = left.len() + right.len() - 1 + shift;
        let kept = length.min(self.degree);
        let (low, high) = room.0[..length].split_at_mut(kept);
        for i in 0..high.len() {
            high[i] = WordSum::coefficient(left, right, kept + i - shift).reduce(m);
        }
        // The low coefficients wait for one reduction with their share of the high ones.
        for k in 0..kept {
            let sum = if k < shift { WordSum::default() } else { WordSum::coefficient(left, right, k - shift) };
            low[k] = sum.dot(high, &self.columns[k * self.degree..]).reduce(m);
        }
        a.grow(kept)[..kept].copy_from_slice(low);
    }

    fn fold(&self, long: &Unreduced<u64>, length: usize, out: &mut Padded<u64>) {
        let (low, high) = long.0[..length].split_at(length.min(self.degree));
        let out = out.grow(low.len());
        for k in 0..low.len() {
            let sum = WordSum::from(u128::from(low[k])).dot(high, &self.columns[k * self.degree..]);
            out[k] = sum.reduce(&self.ring.modulus);
        }
    }
}
