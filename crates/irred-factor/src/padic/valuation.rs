//! Inductive valuations on Z_p\[x\] (MacLane, 1936), with their residues.
//!
//! μ_0 is the least valuation of a coefficient. Level i has a key polynomial φ_i and its value λ_i, and
//! μ_i(Σ a_s φ_i^s) = min (μ_(i-1)(a_s) + s λ_i). The values of μ_i are held as integers, in units of 1 / (e_1 ⋯ e_i).
//!
//! Every value is that of a *monomial* p^n_0 φ_1^n_1 ⋯ φ_i^n_i. A polynomial of degree below that of the next key
//! polynomial, over a monomial of its value, has a residue in F_(i+1). There z_i is the residue of φ_i^e_i / P_i, where
//! P_i is a fixed monomial of the levels below.

use irred_arith::Nat;
use irred_arith::lean::CollectVec;
use irred_arith::word::WordModulus;
use irred_poly::dense;
use irred_poly::domain::BigModular;

use super::tower::{Element, ResidualPoly, Tower, is_zero};

/// A polynomial modulo the working power of p.
pub(super) type Poly = Vec<Nat>;

/// The exponents of p and of each key polynomial.
type Monomial = Vec<i64>;

/// The value of 0, to which others can still be added.
pub(super) const INFINITE: i64 = i64::MAX / 4;

#[derive(Clone, Debug)]
struct Level {
    key: Poly,
    /// λ in this level's units, and the ratio of the units below to them. They are coprime.
    h: i64,
    e: i64,
    /// P.
    companion: Monomial,
}

/// A valuation, with the residual factor that selects the next key polynomial.
#[derive(Clone, Debug)]
pub(super) struct Valuation {
    levels: Vec<Level>,
    pub tower: Tower,
}

/// The first `count` coefficients of f in powers of a monic `key`.
pub(super) fn expansion(ring: &BigModular, f: &[Nat], key: &[Nat], count: usize) -> Vec<Poly> {
    let (mut rest, mut digits) = (f.to_vec(), Vec::new());
    while digits.len() < count && rest.len() >= key.len() {
        let remainder;
        (rest, remainder) = dense::div_rem(ring, &rest, key);
        digits.push(remainder);
    }
    digits.extend((digits.len() < count).then_some(rest));
    digits
}

/// a + k b.
fn combined(a: &[i64], k: i64, b: &[i64]) -> Monomial {
    a.iter().zip(b).map(|(a, b)| a + k * b).collect_vec()
}

impl Valuation {
    /// μ_0, with an irreducible factor modulo p.
    pub fn gauss(prime: &Nat, factor: &[Nat]) -> Self {
        let modulus = factor.iter().map(|c| vec![c.clone()]).collect_vec();
        Self { levels: Vec::new(), tower: Tower { prime: prime.clone(), moduli: vec![modulus] } }
    }

    /// The valuation that gives `key` the value h / e, in this one's units, with a residual factor ψ.
    pub fn augmented(&self, key: &[Nat], [h, e]: [i64; 2], factor: ResidualPoly) -> Self {
        let mut next = self.clone();
        next.levels.push(Level { key: key.to_vec(), h, e, companion: self.monomial(h) });
        next.tower.moduli.push(factor);
        next
    }

    /// The ramification index: the value of p.
    pub fn ramification(&self) -> i64 {
        self.levels.iter().map(|level| level.e).product()
    }

    /// The degree of the next key polynomial: the ramification index times the residue degree.
    pub fn degree(&self) -> usize {
        self.ramification() as usize * self.tower.degree(self.levels.len() + 1)
    }

    /// The largest value D of x^j φ_1^s_1 ⋯ φ_r^s_r below the next key polynomial's degree. Those products are a basis
    /// in which values are read off term by term, so a polynomial of value v has coefficients of valuation v - D or more.
    pub fn depth(&self) -> i64 {
        let steps = self.levels.iter().zip(&self.tower.moduli[1..]);
        steps.fold(0, |depth, (level, factor)| depth * level.e + (level.e * (factor.len() as i64 - 1) - 1) * level.h)
    }

    /// μ(a). It is exact if it is below the value of the ring's modulus.
    pub fn value(&self, ring: &BigModular, a: &[Nat]) -> i64 {
        self.value_at(ring, a, self.levels.len())
    }

    fn value_at(&self, ring: &BigModular, a: &[Nat], level: usize) -> i64 {
        let Some(Level { key, h, e, .. }) = self.levels[..level].last() else {
            let valuations = a.iter().filter_map(|c| c.clone().remove(&self.tower.prime));
            return valuations.fold(INFINITE, |least, valuation| least.min(valuation as i64));
        };
        let digits = expansion(ring, a, key, usize::MAX);
        let values = digits.iter().zip(0..).map(|(digit, s)| (self.value_at(ring, digit, level - 1), s));
        values.filter(|&(value, _)| value < INFINITE).fold(INFINITE, |least, (value, s)| least.min(value * e + s * h))
    }

    /// The monomial of this value with 0 <= n_i < e_i for i > 0.
    fn monomial(&self, mut value: i64) -> Monomial {
        let mut exponents = vec![0; self.levels.len() + 1];
        for (i, &Level { h, e, .. }) in self.levels.iter().enumerate().rev().filter(|(_, level)| level.e > 1) {
            let ring = WordModulus::new(e as u64);
            exponents[i + 1] = ring.mul(value.rem_euclid(e) as u64, ring.inv_unit(h.rem_euclid(e) as u64)) as i64;
            value = (value - exponents[i + 1] * h) / e;
        }
        exponents[0] = value;
        exponents
    }

    /// The residual polynomial of a side of slope -h / e that starts at the value `height`, from its coefficients.
    pub fn residual<'a>(
        &self,
        ring: &BigModular,
        coefficients: impl Iterator<Item = &'a Poly>,
        height: i64,
        h: i64,
    ) -> ResidualPoly {
        let (first, companion) = (self.monomial(height), self.monomial(h));
        coefficients.zip(0..).map(|(a, j)| self.residue(ring, a, &combined(&first, -j, &companion))).collect_vec()
    }

    /// The residue of a over a monomial of at most its value. The monomial's length gives the level.
    fn residue(&self, ring: &BigModular, a: &[Nat], monomial: &[i64]) -> Element {
        let (level, prime) = (monomial.len() - 1, &self.tower.prime);
        let Some(Level { key, e, companion, .. }) = self.levels[..level].last() else {
            let Ok(power) = usize::try_from(monomial[0]).map(|exponent| prime.pow(exponent)) else {
                return self.tower.embed(Vec::new(), 1);
            };
            return self.tower.embed(a.iter().map(|c| c / &power % prime).collect_vec(), 1);
        };
        // With s = n + k e, the term a_s φ^s over N φ^n is z^k times a_s over N / P^k. Other terms have larger values.
        let (n, digits) = (monomial[level], expansion(ring, a, key, usize::MAX));
        let first = -n.div_euclid(*e);
        let terms = digits.iter().skip(n.rem_euclid(*e) as usize).step_by(*e as usize).zip(first..);
        let terms = terms.map(|(digit, k)| self.residue(ring, digit, &combined(monomial, -k, companion))).collect_vec();
        self.tower.times_power(self.tower.evaluate(terms, level + 1), first, level + 1)
    }

    /// A polynomial with the residue c over a monomial whose value is at least [`Self::depth`].
    fn lift(&self, ring: &BigModular, c: &[Nat], monomial: &[i64]) -> Poly {
        let level = monomial.len() - 1;
        if is_zero(c) {
            return Vec::new();
        }
        let Some(Level { key, e, companion, .. }) = self.levels[..level].last() else {
            debug_assert!(monomial[0] >= 0);
            let power = self.tower.prime.pow(monomial[0] as usize);
            return dense::trimmed(ring, c.iter().map(|c| c * &power % ring.modulus()).collect_vec());
        };
        let (n, block) = (monomial[level], self.tower.degree(level));
        let first = -n.div_euclid(*e);
        let c = self.tower.times_power(c.to_vec(), -first, level + 1);
        let digits = c.chunks(block).zip(first..).map(|(c, k)| self.lift(ring, c, &combined(monomial, -k, companion)));
        in_powers(ring, digits.collect_vec(), key, [n.rem_euclid(*e), *e])
    }

    /// The next key polynomial, Σ ψ_j P^(f - j) φ^(j e), and the value e f λ that it has so far.
    pub fn next_key(&self, ring: &BigModular, key: &[Nat], [h, e]: [i64; 2], factor: &[Element]) -> (Poly, i64) {
        let (degree, companion) = (factor.len() as i64 - 1, self.monomial(h));
        let lifted = factor
            .iter()
            .zip(0..degree)
            .map(|(c, j)| self.lift(ring, c, &combined(&companion, degree - j - 1, &companion)));
        (in_powers(ring, lifted.chain([vec![Nat::ONE]]).collect_vec(), key, [0, e]), e * degree * h)
    }

    /// A b with μ(a b - p^t) > t modulo the next key polynomial, where a has this value, and t is at least that plus D.
    pub fn scaled_inverse(&self, ring: &BigModular, a: &[Nat], value: i64, t: i64) -> Poly {
        let monomial = self.monomial(value);
        let inverse = self.tower.inverse(&self.residue(ring, a, &monomial), monomial.len());
        let mut complement = combined(&monomial, -2, &monomial);
        complement[0] += t;
        self.lift(ring, &inverse, &complement)
    }
}

/// Σ digits\[j\] key^(`first` + j `step`).
fn in_powers(ring: &BigModular, digits: Vec<Poly>, key: &[Nat], [first, step]: [i64; 2]) -> Poly {
    let shifted = |f: Poly, count: i64| (0..count).fold(f, |f, _| dense::mul(ring, &f, key));
    let sum = digits.iter().rev().fold(Vec::new(), |sum, digit| dense::add(ring, &shifted(sum, step), digit));
    shifted(sum, first)
}
