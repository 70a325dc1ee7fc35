//! Looking up the monomial that lies at a given ratio from another.

use crate::multivariate::tuning::FEW_TERMS;

/// A hash table, by open addressing, from the key of a monomial to its place among the terms. Keys add as monomials
/// multiply, so a ratio of monomials is a *gap* between keys.
pub(super) struct MonomialIndex {
    pub keys: Vec<u128>,
    /// A place plus 1, or 0.
    slots: Vec<u32>,
    /// Eight bits for each slot, which turn away most keys that are absent.
    filter: Vec<u8>,
}

impl MonomialIndex {
    pub fn new(keys: Vec<u128>) -> Self {
        let size = (2 * keys.len()).next_power_of_two();
        let mut index = Self { keys, slots: vec![0; size], filter: vec![0; size] };
        for place in 0..index.keys.len() {
            let (mut slot, bit) = index.home(index.keys[place]);
            index.filter[slot] |= bit;
            while index.slots[slot] != 0 {
                slot = (slot + 1) & (size - 1);
            }
            index.slots[slot] = place as u32 + 1;
        }
        index
    }

    #[inline(always)]
    fn home(&self, key: u128) -> (usize, u8) {
        const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
        let product = u128::from(key as u64 ^ ((key >> 64) as u64).wrapping_mul(ODD).rotate_left(32)) * u128::from(ODD);
        let hash = ((product >> 64) as u64 ^ product as u64).wrapping_mul(ODD) >> 32;
        ((hash >> 3) as usize & (self.slots.len() - 1), 1 << (hash & 7))
    }

    /// The place whose key is `gap` below that of `first`.
    #[inline(always)]
    fn below(&self, first: usize, gap: u128) -> Option<usize> {
        let key = self.keys[first].wrapping_sub(gap);
        let (mut slot, bit) = self.home(key);
        if self.filter[slot] & bit == 0 {
            return None;
        }
        loop {
            let place = (self.slots[slot] as usize).checked_sub(1)?;
            if self.keys[place] == key {
                return Some(place);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    /// The places from which `gap` leads to another. None if they are too many for translates of `terms` terms that
    /// seldom overlap.
    pub fn starts(&self, gap: u128, terms: usize) -> Vec<usize> {
        let (length, mut starts) = (self.keys.len(), Vec::new());
        let most = (length / 5).min(8 * length / terms) + 4 * FEW_TERMS;
        for first in 0..length {
            if self.below(first, gap).is_some() {
                if starts.len() == most {
                    return Vec::new();
                }
                starts.push(first);
            }
        }
        starts
    }

    /// Lists the gaps that lead from `first` to another place, with that place. False if too many lead to none.
    pub fn meet(&self, first: usize, gaps: &[u128], met: &mut Vec<(usize, usize)>) -> bool {
        met.clear();
        for (probe, &gap) in gaps.iter().enumerate() {
            match self.below(first, gap) {
                Some(place) => met.push((probe, place)),
                None if probe - met.len() >= gaps.len() / 4 => return false,
                None => {}
            }
        }
        true
    }
}
