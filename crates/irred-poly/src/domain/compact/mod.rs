//! Extension fields with elements of one word. They stand in for fields that have too few points, and for slower
//! representations of the same field.

mod embedding;
mod packed;

use std::sync::{Arc, Mutex, PoisonError};

pub use embedding::Embedding;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Rng};
use packed::PackedRing;

use super::WordField;
use crate::{Field, FiniteField, Ring, dense, matrix};

/// The largest field that gets tables: they stay near the second-level cache.
const TABLE_ORDER: u64 = 1 << 18;
/// The fields that are kept for the next input.
const CACHED_FIELDS: usize = 8;

/// GF(p^k) with elements of one word, made by an [`Embedding`].
///
/// In a small field an element is 0, or 1 more than its logarithm, and sums go through Zech's logarithms. In the others
/// it is its packed coefficients.
#[derive(Clone, Debug)]
pub struct CompactField(Arc<Arithmetic>);

#[derive(Debug)]
struct Arithmetic {
    packed: PackedRing,
    /// The number of units.
    units: u64,
    tables: Option<ZechTables>,
}

#[derive(Debug)]
struct ZechTables {
    /// The packed coefficients of each element.
    packed: Vec<u32>,
    /// The element of each [`PackedRing::index`].
    elements: Vec<u32>,
    /// Zech's logarithms: the element 1 + a^i for each i.
    zech: Vec<u32>,
    minus_one: u64,
    /// For an odd p, the [`PackedRing::spread`] form of each element, with its width and its period.
    spread: (Vec<u64>, usize, usize),
}

impl CompactField {
    /// The greatest degree over GF(p) that an element has room for.
    fn max_degree(p: &Nat) -> usize {
        u64::try_from(p).ok().filter(|&p| p < 1 << 31).map_or(0, |p| 63 / PackedRing::width(p))
    }

    /// Whether the field of p^degree elements is small enough for tables.
    fn has_tables(p: u64, degree: usize) -> bool {
        degree > 1 && p.pow(degree as u32) <= TABLE_ORDER
    }

    /// The field without tables whose generator a has a^k = sum of `tail[i] a^i`, for a tail of length k.
    fn with_tail(p: u64, tail: Vec<u64>) -> Self {
        let units = p.pow(tail.len() as u32) - 1;
        Self(Arc::new(Arithmetic { packed: PackedRing::new(p, tail), units, tables: None }))
    }

    /// The field of p^degree elements, the same at each call.
    fn new(p: u64, degree: usize) -> Self {
        static CACHE: Mutex<Vec<CompactField>> = Mutex::new(Vec::new());
        let mut cache = CACHE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(field) = cache.iter().find(|field| field.0.packed.prime.get() == p && field.degree() == degree) {
            return field.clone();
        }
        let units = p.pow(degree as u32) - 1;
        let tabled = Self::has_tables(p, degree);
        let packed = find_field(p, degree, if tabled { units } else { 1 });
        let field =
            Self(Arc::new(Arithmetic { tables: tabled.then(|| ZechTables::new(&packed, units)), packed, units }));
        cache.truncate(CACHED_FIELDS - 1);
        cache.insert(0, field.clone());
        field
    }

    #[inline]
    fn element_of(&self, packed: u64) -> u64 {
        self.0.tables.as_ref().map_or(packed, |tables| tables.elements[self.0.packed.index(packed)].into())
    }

    /// The product of two elements of a field with tables.
    #[inline]
    fn add_logs(&self, a: u64, b: u64) -> u64 {
        let sum = (a + b).wrapping_sub(2);
        let reduced = sum.min(sum.wrapping_sub(self.0.units)).wrapping_add(1);
        std::hint::select_unpredictable(a.min(b) == 0, 0, reduced)
    }
}

/// A field of this degree whose generator is no r-th power for any prime r that divides `order`.
fn find_field(p: u64, degree: usize, order: u64) -> PackedRing {
    let (base, mut rng, ctx) = (WordField::new(p), Rng::with_seed(p), Context::default());
    let divisors = (1..=order.isqrt()).filter(|&d| order.is_multiple_of(d)).flat_map(|d| [d, order / d]);
    let primes: Vec<u64> = divisors.filter(|&d| irred_arith::prime::is_prime_word(d)).collect_vec();
    let mut count = 0u64;
    loop {
        // Over GF(2) a short tail makes for quick remainders.
        count += 1;
        let tail: Vec<u64> = (0..degree).map(|i| if p == 2 { count >> i & 1 } else { rng.u64(..p) }).collect();
        let defining: Vec<u64> = tail.iter().map(|c| base.neg(c)).chain([1]).collect();
        let ring = PackedRing::new(p, tail);
        // Ben-Or's test (1981): no factor of degree i divides a^(p^i) - a.
        let (a, mut power) = (ring.generator(), ring.generator());
        let irreducible = (0..degree / 2).all(|_| {
            power = ring.pow(power, p);
            let difference = dense::trimmed(&base, ring.digits(ring.add(power, ring.neg(a))).collect());
            dense::gcd(&base, &defining, &difference, &ctx).is_ok_and(|common| common.len() == 1)
        });
        if irreducible && primes.iter().all(|r| ring.pow(a, order / r) != 1) {
            return ring;
        }
    }
}

impl ZechTables {
    fn new(ring: &PackedRing, units: u64) -> Self {
        let packed: Vec<u32> =
            std::iter::once(0).chain(ring.powers().take(units as usize)).map(|a| a as u32).collect_vec();
        let mut elements = vec![0; packed.len()];
        packed.iter().zip(0..).for_each(|(&a, element)| elements[ring.index(a.into())] = element);
        let zech = packed[1..].iter().map(|&a| elements[ring.index(ring.add(a.into(), 1))]).collect();
        let spread = packed.iter().filter(|_| ring.prime.get() > 2).map(|&a| ring.spread(a.into())).collect_vec();
        let spread = (spread, ring.spread_width(), ring.spread_period());
        Self { spread, minus_one: elements[ring.prime.get() as usize - 1].into(), packed, elements, zech }
    }
}

impl Ring for CompactField {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    fn int(&self, n: &Int) -> u64 {
        self.element_of(self.0.packed.prime.reduce_int(n))
    }

    fn characteristic(&self) -> Nat {
        self.0.packed.prime.get().into()
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, &a: &u64, &b: &u64) -> u64 {
        let Some(tables) = &self.0.tables else { return self.0.packed.add(a, b) };
        let (low, high) = (a.min(b), a.max(b));
        if low == 0 { high } else { self.add_logs(low, tables.zech[(high - low) as usize].into()) }
    }

    #[inline]
    fn neg(&self, &a: &u64) -> u64 {
        self.0.tables.as_ref().map_or_else(|| self.0.packed.neg(a), |tables| self.add_logs(a, tables.minus_one))
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        if self.0.tables.is_some() { self.add(a, &self.neg(b)) } else { self.0.packed.sub(*a, *b) }
    }

    #[inline]
    fn mul(&self, &a: &u64, &b: &u64) -> u64 {
        if self.0.tables.is_some() { self.add_logs(a, b) } else { self.0.packed.mul(a, b) }
    }

    fn inv(&self, &a: &u64) -> Option<u64> {
        let units = self.0.units;
        (a != 0).then(
            || {
                if self.0.tables.is_some() { (units + 1 - a) % units + 1 } else { self.0.packed.inv(a, units) }
            },
        )
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let (ring, length, mut sum) = (&self.0.packed, a.len().min(b.len()), 0);
        let Some(tables) = &self.0.tables else { return ring.dot(a, b) };
        // Summed as coefficients, so that no look-up waits for the one before.
        let (spread, width, period) = &tables.spread;
        if spread.is_empty() || length <= ring.degree / 2 {
            for i in 0..length {
                sum = ring.add(sum, tables.packed[self.add_logs(a[i], b[i]) as usize].into());
            }
            return self.element_of(sum);
        }
        let mut start = 0;
        while start < length {
            let (end, mut run) = (length.min(start + period), 0);
            for (&a, &b) in a[start..end].iter().zip(&b[start..end]) {
                run += spread[self.add_logs(a, b) as usize];
            }
            (sum, start) = (ring.add(sum, ring.gather(run, *width)), end);
        }
        self.element_of(sum)
    }

    fn mat_mul(&self, a: &[u64], b: &[u64], rows: usize, inner: usize, columns: usize) -> Vec<u64> {
        let b = matrix::transpose(&b[..inner * columns], inner, columns);
        (0..rows * columns)
            .map(|at| self.dot(&a[at / columns * inner..][..inner], &b[at % columns * inner..]))
            .collect()
    }
}

impl Field for CompactField {}

impl FiniteField for CompactField {
    fn degree(&self) -> usize {
        self.0.packed.degree
    }

    #[inline]
    fn fingerprint(&self, a: &u64) -> u64 {
        *a
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        let ring = &self.0.packed;
        match self.0.tables {
            Some(_) => rng.u64(..=self.0.units),
            None => ring.pack((0..ring.degree).map(|_| rng.u64(..ring.prime.get()))),
        }
    }

    fn coordinates(&self, &a: &u64) -> Vec<Int> {
        let packed = self.0.tables.as_ref().map_or(a, |tables| tables.packed[a as usize].into());
        self.0.packed.digits(packed).map(Int::from).collect_vec()
    }

    fn element(&self, coordinates: &[Int]) -> u64 {
        let ring = &self.0.packed;
        self.element_of(ring.pack(coordinates.iter().map(|c| ring.prime.reduce_int(c))))
    }
}
