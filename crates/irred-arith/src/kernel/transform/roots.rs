//! The primes of the transforms, and their roots of unity.

use std::sync::{Arc, OnceLock};

use super::pointwise;
use crate::kernel::Backend;
use crate::kernel::buffer::BLOCK;
use crate::kernel::float::{Modulus, balanced};
use crate::kernel::tuning::CACHED_LOG_SIZE;
use crate::prime::is_prime_word;
use crate::word::WordModulus;

/// The number of primes.
pub const MAX_PRIMES: usize = 512;

/// Each prime is 1 modulo 2 to this power.
const LOG_ORDER: u32 = 32;

/// One of the primes just below 2^49.
pub(in crate::kernel) struct Prime {
    pub word: WordModulus,
    pub float: Modulus,
    /// A root of unity of order 2^32, and its inverse.
    generators: OnceLock<[u64; 2]>,
    tables: [OnceLock<Arc<Roots>>; CACHED_LOG_SIZE / 2 + 1],
}

/// The roots for the tree in which node j, a polynomial modulo x^2h - w², has the children 2j and 2j + 1 modulo
/// x^h - w and x^h + w. They do not depend on h, so one table serves all smaller transforms.
pub(in crate::kernel) struct Roots {
    pub modulus: Modulus,
    /// Each node's w.
    pub forward: Vec<f64>,
    /// Each node's 1 / w.
    pub inverse: Vec<f64>,
}

impl Prime {
    /// The primes descend with `index`, which is below [`MAX_PRIMES`].
    pub fn get(index: usize) -> &'static Self {
        static PRIMES: [OnceLock<Box<Prime>>; MAX_PRIMES] = [const { OnceLock::new() }; MAX_PRIMES];
        PRIMES[index].get_or_init(|| {
            let mut p = index.checked_sub(1).map_or((1 << 49) + 1, |before| Self::get(before).word.get());
            p -= 1 << LOG_ORDER;
            while !is_prime_word(p) {
                p -= 1 << LOG_ORDER;
            }
            let (word, float) = (WordModulus::new(p), Modulus::new(p));
            Box::new(Self { word, float, generators: OnceLock::new(), tables: Default::default() })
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
        let generators = self.generators.get_or_init(|| {
            let non_square = (2..p).find(|&a| word.pow(a, p / 2) != 1).unwrap_or(0);
            let generator = word.pow(non_square, p >> LOG_ORDER);
            [generator, word.pow(generator, (1 << LOG_ORDER) - 1)]
        });
        let [forward, inverse] = generators.map(|generator| {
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
