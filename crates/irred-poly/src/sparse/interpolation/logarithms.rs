//! Small discrete logarithms, by baby steps and giant steps (Shanks, 1971).

use irred_arith::{Context, Result};

use crate::FiniteField;

/// Finds the e below `range` with `base^e = a`. For n queries it takes about `2 sqrt(n range)` products in all.
///
/// Elements are told apart by their fingerprints, so in a field of several words an answer is a very good guess.
#[derive(Clone, Debug)]
pub struct DiscreteLogarithms<E> {
    /// By open addressing, the fingerprint of `base^i` with i + 1, for each i below `baby_steps`. Free slots have 0.
    slots: Vec<(u64, u64)>,
    baby_steps: u64,
    /// `base^-baby_steps`.
    giant_step: E,
    range: u64,
}

impl<E: Clone> DiscreteLogarithms<E> {
    /// Prepares for about so many `queries`, unless the powers of `base` repeat within the range. Fails when stopped, or
    /// at the memory limit.
    pub fn new<F: FiniteField<Elem = E>>(
        field: &F,
        base: &E,
        range: u64,
        queries: usize,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let baby_steps = ((range as f64 * queries as f64 / 2.0).sqrt() as u64).clamp(1, range);
        ctx.reserve(64.0 * baby_steps as f64, "a table of logarithms")?;
        let slots = vec![(0, 0); (2 * baby_steps as usize).next_power_of_two()];
        let (mut table, mut power) = (Self { slots, baby_steps, giant_step: field.one(), range }, field.one());
        for i in 0..baby_steps {
            let key = field.fingerprint(&power);
            let slot = table.slot(key);
            if table.slots[slot].1 != 0 {
                return Ok(None);
            }
            table.slots[slot] = (key, i + 1);
            power = field.mul(&power, base);
            if i % 4096 == 4095 {
                ctx.check()?;
            }
        }
        let (Some(giant_step), Some(inverse)) = (field.inv(&power), field.inv(base)) else { return Ok(None) };
        table.giant_step = giant_step;
        // 1 / base is the power that comes just before 1.
        let repeats = table.log(field, &inverse).is_some_and(|e| e + 1 < range);
        Ok((!repeats).then_some(table))
    }

    /// The slot that holds `key`, or the free one where it belongs.
    #[inline]
    fn slot(&self, key: u64) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize & mask;
        while self.slots[slot].1 != 0 && self.slots[slot].0 != key {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// The logarithm of `a`, if it lies in the range.
    pub fn log<F: FiniteField<Elem = E>>(&self, field: &F, a: &E) -> Option<u64> {
        let mut rest = a.clone();
        for giant in (0..self.range).step_by(self.baby_steps as usize) {
            if let Some(baby) = self.slots[self.slot(field.fingerprint(&rest))].1.checked_sub(1) {
                return Some(giant + baby).filter(|&e| e < self.range);
            }
            rest = field.mul(&rest, &self.giant_step);
        }
        None
    }
}
