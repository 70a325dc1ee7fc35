//! Tables of logarithms for a small extension field, in which a product is one look-up.
//!
//! A *vector* is an element with its coordinates packed in a word, so that a sum needs no table.

use irred_arith::lean::{CollectVec, MapBoth};

use super::{ExtensionElem, WordExtension};
use crate::{FiniteField, Ring};

/// The logarithms in GF(q) to some generator g of its units, for q = p^k of at most 16 bits and k > 1.
#[derive(Debug)]
pub(crate) struct LogTables {
    p: u64,
    /// q - 1.
    units: u32,
    /// The bits of a coordinate: 1 for p = 2, and otherwise room for a sum of two.
    width: u32,
    /// 1 in each coordinate.
    ones: u64,
    /// The bits of the low half of the coordinates.
    half_bits: u32,
    /// For the low and the high half of a vector, their shares of its value at p. Empty for p = 2.
    indices: [Vec<u16>; 2],
    /// By the value at p. The logarithm of 0 is taken as 2(q - 1).
    logs: Vec<u32>,
    /// g^i for i < 2(q - 1), and then q - 1 zeros.
    powers: Vec<u32>,
}

impl LogTables {
    /// The tables of `field`, in O(q) operations on words and O(√q) in the field.
    pub fn new(field: &WordExtension, p: u64) -> Self {
        let k = field.degree() as u32;
        let (units, width) = (p.pow(k) as u32 - 1, if p == 2 { 1 } else { p.ilog2() + 2 });
        let ones = (0..k).map(|i| 1 << (i * width)).sum();
        let half = k.div_ceil(2);
        let (indices, logs, powers) = Default::default();
        let mut tables = Self { p, units, width, ones, half_bits: half * width, indices, logs, powers };
        let vector_of = |index: u64| (0..k).map(|i| (index / p.pow(i) % p) << (i * width)).sum::<u64>();
        let halves = [(0..p.pow(half)).step_by(1), (0..p.pow(k)).step_by(p.pow(half) as usize)];
        if p > 2 {
            tables.indices = [vec![0; 1 << (half * width)], vec![0; 1 << ((k - half) * width)]];
            for (side, indices) in halves.iter().enumerate() {
                let shift = side as u32 * tables.half_bits;
                indices.clone().for_each(|i| tables.indices[side][(vector_of(i) >> shift) as usize] = i as u16);
            }
        }
        for candidate in (p..).map(vector_of) {
            let g = tables.element(candidate);
            let times_g = |index| tables.vector(&field.mul(&g, &tables.element(vector_of(index))));
            tables.powers = tables.orbit_of_one(&halves.clone().map_both(|indices| indices.map(times_g).collect()));
            if tables.powers.len() == units as usize {
                break;
            }
        }
        let mut logs = vec![2 * units; units as usize + 1];
        (0..units).for_each(|i| logs[tables.index(tables.powers[i as usize].into())] = i);
        tables.powers.extend_from_within(..);
        tables.powers.resize(3 * units as usize, 0);
        Self { logs, ..tables }
    }

    /// The powers of a unit g, given g times each low and each high half of a vector.
    fn orbit_of_one(&self, [low, high]: &[Vec<u64>; 2]) -> Vec<u32> {
        let times_g = |&a: &u32| {
            let index = self.index(a.into()) as u32;
            let [low, high] = [low[(index % low.len() as u32) as usize], high[(index / low.len() as u32) as usize]];
            Some(self.add(low, high) as u32).filter(|&next| next != 1)
        };
        std::iter::successors(Some(1), times_g).collect_vec()
    }

    pub fn vector(&self, a: &[u64]) -> u64 {
        a.iter().rfold(0, |vector, coordinate| vector << self.width | coordinate)
    }

    pub fn element(&self, mut vector: u64) -> ExtensionElem<u64> {
        // Over GF(2) the element is the vector.
        let (bits, mut coordinates) = (if self.p == 2 { 32 } else { self.width }, ExtensionElem::new());
        while vector != 0 {
            coordinates.push(vector & ((1 << bits) - 1));
            vector >>= bits;
        }
        coordinates
    }

    pub fn integer(&self, n: i64) -> u64 {
        n.rem_euclid(self.p as i64) as u64
    }

    #[inline]
    fn index(&self, a: u64) -> usize {
        if self.p == 2 {
            return a as usize;
        }
        let [low, high] = [a & ((1 << self.half_bits) - 1), a >> self.half_bits];
        usize::from(self.indices[0][low as usize] + self.indices[1][high as usize])
    }

    #[inline]
    pub fn log(&self, a: u64) -> u32 {
        self.logs[self.index(a)]
    }

    pub fn logs(&self, list: &[u64]) -> Vec<u32> {
        list.iter().map(|&a| self.log(a)).collect()
    }

    /// The logarithm of a b, for those of two units.
    #[inline]
    pub fn log_of_product(&self, a: u32, b: u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.units))
    }

    /// The logarithm of 1 / a, for a unit a.
    #[inline]
    pub fn log_of_inverse(&self, a: u64) -> u32 {
        self.log_of_product(self.units - self.log(a), 0)
    }

    #[inline]
    pub fn log_of_minus_one(&self) -> u32 {
        if self.p == 2 { 0 } else { self.units / 2 }
    }

    /// a b, given the logarithm of a unit a and that of any b.
    #[inline]
    pub fn product(&self, a: u32, b: u32) -> u64 {
        self.powers[(a + b) as usize].into()
    }

    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        if self.p == 2 {
            return a ^ b;
        }
        // Adding 2^top - p sets the top bit of each coordinate that is at least p.
        let (sum, top) = (a + b, self.width - 1);
        sum - ((sum + ((1 << top) - self.p) * self.ones) >> top & self.ones) * self.p
    }

    /// `y[i] += c x[i]` over the shorter length, given the logarithm of a unit c and those of x.
    #[inline]
    pub fn add_scaled(&self, y: &mut [u64], c: u32, x: &[u32]) {
        let powers = &self.powers[c as usize..];
        y.iter_mut().zip(x).for_each(|(y, &x)| *y = self.add(*y, powers[x as usize].into()));
    }
}
