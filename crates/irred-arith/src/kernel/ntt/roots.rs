//! The primes of the transforms, and their roots of unity.

use std::sync::{Arc, OnceLock};

use super::pointwise;
use crate::kernel::simd::buffer::BLOCK;
use crate::kernel::simd::lanes::Backend;
use crate::kernel::simd::modular::{DoubleModulus, balanced};
use crate::kernel::tuning::CACHED_LOG_SIZE;
use crate::word::WordModulus;

/// The number of primes.
pub const MAX_PRIMES: usize = 512;

/// Each prime is 1 modulo 2 to this power.
const LOG_ORDER: u32 = 32;

/// One of the primes just below 2^49.
pub(crate) struct NttPrime {
    pub word: WordModulus,
    pub float: DoubleModulus,
    /// A root of unity of order 2^32, and its inverse.
    generators: [u64; 2],
    tables: [OnceLock<Arc<Roots>>; CACHED_LOG_SIZE / 2 + 1],
}

/// The roots for the tree in which node j, a polynomial modulo x^2h - w², has the children 2j and 2j + 1 modulo
/// x^h - w and x^h + w. They do not depend on h, so one table serves all smaller transforms.
pub(crate) struct Roots {
    pub modulus: DoubleModulus,
    /// Each node's w.
    pub forward: Vec<f64>,
    /// Each node's 1 / w.
    pub inverse: Vec<f64>,
}

impl NttPrime {
    /// The primes descend with `index`, which is below [`MAX_PRIMES`].
    pub fn get(index: usize) -> &'static Self {
        static PRIMES: [OnceLock<Box<NttPrime>>; MAX_PRIMES] = [const { OnceLock::new() }; MAX_PRIMES];
        PRIMES[index].get_or_init(|| {
            let mut p = index.checked_sub(1).map_or((1 << 49) + 1, |before| Self::get(before).word.get());
            loop {
                p -= 1 << LOG_ORDER;
                if let Some(prime) = Self::proved(p) {
                    return Box::new(prime);
                }
            }
        })
    }

    /// p, if it is prime. A base whose power (p - 1) / 2 is -1 proves that (Proth, 1878), and gives the roots of unity.
    fn proved(p: u64) -> Option<Self> {
        if [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().any(|divisor| p.is_multiple_of(divisor)) {
            return None;
        }
        let word = WordModulus::new(p);
        let (base, power) =
            (3..p).step_by(2).map(|base| (base, word.pow(base, p / 2))).find(|&(_, power)| power != 1)?;
        (power == p - 1).then(|| {
            let generator = word.pow(base, p >> LOG_ORDER);
            let generators = [generator, word.pow(generator, (1 << LOG_ORDER) - 1)];
            Self { word, float: DoubleModulus::new(p), generators, tables: Default::default() }
        })
    }

    /// The least number of primes whose product passes 2^`bits` by a few percent.
    pub fn count_for(bits: f64) -> usize {
        // The n-th prime is short of 2^49 by about n / 5000 bits.
        let count = (bits / 49.0) as usize + 1;
        ((bits + 0.05 + count as f64 * 0.002 + (count * count) as f64 / 8000.0) / 49.0) as usize + 1
    }

    /// The roots for transforms of up to `size` points.
    pub fn roots(&self, backend: Backend, size: usize) -> Arc<Roots> {
        let class = size.max(64).ilog2().div_ceil(2) as usize;
        match self.tables.get(class) {
            Some(table) => table.get_or_init(|| self.tabulate(backend, 1 << (2 * class))).clone(),
            None => self.tabulate(backend, size),
        }
    }

    fn tabulate(&self, backend: Backend, size: usize) -> Arc<Roots> {
        let (word, p) = (&self.word, self.word.get());
        let [forward, inverse] = self.generators.map(|generator| {
            let squares = std::iter::successors(Some(generator), |&root| Some(word.mul(root, root)));
            let by_order: Vec<_> = squares.take(LOG_ORDER as usize - 1).collect();
            // The last vector that is read may start at the last root.
            let mut table = vec![1.0; size / 2 + BLOCK];
            for (level, &root) in (0..size.ilog2() - 1).zip(by_order.iter().rev()) {
                let (known, new) = table[..2 << level].split_at_mut(1 << level);
                if known.len() >= BLOCK {
                    pointwise::scale(backend, self.float, new, known, balanced(root, p));
                    continue;
                }
                for (new, &known) in new.iter_mut().zip(&*known) {
                    *new = balanced(word.mul((known as i64 + p as i64) as u64 % p, root), p);
                }
            }
            table
        });
        Arc::new(Roots { modulus: self.float, forward, inverse })
    }
}
