//! Samples, and slow answers in rational arithmetic that share no code with the searches.

use irred_arith::integer::random_bits;
use irred_arith::{Context, Int, Rational, Rng};
use irred_lattice::{Settings, reduce};

pub type Rows = Vec<Vec<Int>>;

pub fn matrix(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> Int) -> Rows {
    (0..rows).map(|i| (0..columns).map(|j| entry(i, j)).collect()).collect()
}

pub fn signed(bits: usize, rng: &mut Rng) -> Int {
    Int::from(random_bits(bits, rng)) - Int::from(random_bits(bits, rng))
}

pub fn product(a: &[Vec<Int>], b: &[Vec<Int>]) -> Rows {
    matrix(a.len(), b.first().map_or(0, Vec::len), |i, j| a[i].iter().zip(b).map(|(x, row)| x * &row[j]).sum())
}

pub fn gram(a: &[Vec<Int>]) -> Rows {
    matrix(a.len(), a.len(), |i, j| a[i].iter().zip(&a[j]).map(|(x, y)| x * y).sum())
}

/// The same lattice under a bad basis.
pub fn disguised(rows: &Rows, rng: &mut Rng) -> Rows {
    let size = rows.len();
    let lower = matrix(size, size, |i, j| if j < i { signed(2, rng) } else { Int::from(i == j) });
    let upper = matrix(size, size, |i, j| if j > i { signed(2, rng) } else { Int::from(i == j) });
    product(&product(&lower, &upper), rows)
}

/// A lattice of this rank with the volume 2^(10 rank) + 1, and no structure to speak of.
pub fn random_lattice(size: usize, rng: &mut Rng) -> Rows {
    matrix(size, size, |i, j| match (i, j) {
        (0, 0) => (Int::ONE << (10 * size)) + 1,
        (_, 0) => random_bits(10 * size, rng).into(),
        _ => Int::from(i == j),
    })
}

pub const KINDS: usize = 7;

/// Rows with many ties, near ties, dependencies, huge entries, or Gram–Schmidt lengths of very different sizes.
pub fn sample(kind: usize, size: usize, rng: &mut Rng) -> Rows {
    let checkerboard = |i: usize, j: usize| Int::from(i == j) + Int::from(j == 0);
    let rows = match kind {
        0 => matrix(size, size + 2, |_, _| signed(1, rng)),
        1 => random_lattice(size, rng),
        2 => matrix(size + 2, size, |_, _| signed(4, rng)),
        3 => matrix(size, size, checkerboard),
        4 => matrix(size, size, |i, j| (checkerboard(i, j) << 90) + signed(1, rng)),
        5 => matrix(size, size + 1, |_, _| signed(1200, rng)),
        _ => matrix(size, size, |i, j| signed(6, rng) << if i.min(j) < size * 2 / 3 { 0 } else { 700 }),
    };
    disguised(&rows, rng)
}

/// An LLL-reduced basis without zero rows.
pub fn basis(rows: &Rows) -> Rows {
    let mut basis = reduce(rows.clone(), &Settings::default(), &Context::default()).unwrap().basis;
    basis.retain(|row| !row.iter().all(Int::is_zero));
    basis
}

fn dot(a: &[Rational], b: &[Rational]) -> Rational {
    a.iter().zip(b).fold(Rational::ZERO, |sum, (x, y)| sum + x * y)
}

pub fn rationals(row: &[Int]) -> Vec<Rational> {
    row.iter().cloned().map(Rational::from).collect()
}

pub fn distance(vector: &[Int], target: &[Rational]) -> Rational {
    let offset: Vec<Rational> = target.iter().zip(vector).map(|(t, v)| t - v).collect();
    dot(&offset, &offset)
}

/// The textbook's Gram–Schmidt data.
pub struct Gso {
    orthogonal: Vec<Vec<Rational>>,
    pub mu: Vec<Vec<Rational>>,
    pub squares: Vec<Rational>,
}

impl Gso {
    pub fn new(basis: &[Vec<Int>]) -> Self {
        let mut gso = Self { orthogonal: Vec::new(), mu: Vec::new(), squares: Vec::new() };
        for row in basis {
            let (mu, rest) = gso.decompose(&rationals(row));
            gso.mu.push(mu);
            gso.squares.push(dot(&rest, &rest));
            gso.orthogonal.push(rest);
        }
        gso
    }

    fn decompose(&self, vector: &[Rational]) -> (Vec<Rational>, Vec<Rational>) {
        let mu: Vec<_> = self.orthogonal.iter().zip(&self.squares).map(|(b, square)| dot(vector, b) / square).collect();
        let mut rest = vector.to_vec();
        for (mu, row) in mu.iter().zip(&self.orthogonal) {
            rest.iter_mut().zip(row).for_each(|(rest, entry)| *rest -= mu * entry);
        }
        (mu, rest)
    }

    /// The coordinates, from `floor` on, of all points within the bound once the earlier rows are projected away.
    pub fn within(&self, floor: usize, target: &[Rational], bound: &Rational) -> Rows {
        let (centres, rest) = self.decompose(target);
        let mut found = Vec::new();
        self.descend(floor, &centres, bound - dot(&rest, &rest), &mut Vec::new(), &mut found);
        found
    }

    fn descend(&self, floor: usize, centres: &[Rational], room: Rational, x: &mut Vec<Int>, found: &mut Rows) {
        if centres.len() == floor {
            return found.extend((room >= Rational::ZERO).then(|| x.iter().rev().cloned().collect()));
        }
        let k = centres.len() - 1;
        for (mut value, step) in [(centres[k].floor(), -1), (centres[k].floor() + 1, 1)] {
            loop {
                let offset = &centres[k] - &value;
                let rest = &room - &offset * &offset * &self.squares[k];
                if rest < Rational::ZERO {
                    break;
                }
                let lower: Vec<_> = centres.iter().zip(&self.mu[k]).map(|(centre, mu)| centre - mu * &value).collect();
                x.push(value.clone());
                self.descend(floor, &lower, rest, x, found);
                x.pop();
                value += step;
            }
        }
    }
}

/// All lattice vectors within the bound of the target, in lexicographic order.
pub fn vectors_within(rows: &Rows, target: &[Rational], bound: &Rational) -> Rows {
    let basis = basis(rows);
    let mut vectors = product(&Gso::new(&basis).within(0, target, bound), &basis);
    vectors.iter_mut().for_each(|vector| vector.resize(target.len(), Int::ZERO));
    vectors.sort();
    vectors
}
