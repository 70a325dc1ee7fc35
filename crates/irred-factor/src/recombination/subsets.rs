//! Zassenhaus's search of subsets, at one addition of words for each (Abbott, Shoup and Zimmermann, 2000).

use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Result};

use super::column::{Column, WordSieve};
use super::tuning::POLLED_FACTORS;

/// Sets of local factors that may be true factors.
#[derive(Debug)]
pub struct Blocks {
    /// Disjoint sets that meet every condition, and have no proper part that does.
    pub blocks: Vec<Vec<usize>>,
    /// Whether the blocks hold every local factor. From [`small_subsets`], the last is then what the others leave.
    pub complete: bool,
}

/// Searches the subsets of `count` local factors by ascending size, for those that all `columns` and `possible` admit.
/// `possible` is asked last, so each set that it admits becomes a block.
///
/// Gives up before a size that has more subsets than `budget` allows for the factors that remain. Fails only when
/// stopped.
pub fn small_subsets(
    columns: &[Column],
    count: usize,
    possible: &dyn Fn(&[usize]) -> bool,
    budget: &dyn Fn(usize) -> f64,
    ctx: &Context,
) -> Result<Blocks> {
    let mut sieves = columns.iter().filter_map(Column::sieve).collect_vec();
    sieves.order_by_key(|sieve| sieve.tolerance);
    let admits = |block: &[usize]| {
        sieves.iter().all(|sieve| sieve.admits(block))
            && columns.iter().all(|column| column.admits(block))
            && possible(block)
    };
    let (sieve, rest) = (WordSieve::blend(&sieves, count), (0..count).collect_vec());
    let mut search = SubsetSearch { sieve, rest, chosen: Vec::new(), admits: &admits, ctx };
    let (mut blocks, mut size) = (Vec::new(), 1);
    while 2 * size <= search.rest.len() {
        let left = search.rest.len();
        let binomial: f64 = (0..size).map(|i| (left - i) as f64 / (i + 1) as f64).product();
        if binomial > budget(left) {
            return Ok(Blocks { blocks, complete: false });
        }
        search.take_all(size, &mut blocks)?;
        size += 1;
    }
    blocks.push(search.rest);
    Ok(Blocks { blocks, complete: true })
}

struct SubsetSearch<'a> {
    /// The keys of `rest`.
    sieve: WordSieve,
    /// The local factors that are in no block yet, ascending.
    rest: Vec<usize>,
    chosen: Vec<usize>,
    admits: &'a dyn Fn(&[usize]) -> bool,
    ctx: &'a Context,
}

impl SubsetSearch<'_> {
    /// Moves the admitted subsets of this size to `blocks`.
    fn take_all(&mut self, size: usize, blocks: &mut Vec<Vec<usize>>) -> Result<()> {
        let mut first = 0;
        // A subset of exactly half the factors is searched only if it holds the first, as its complement does otherwise.
        while first + size <= self.rest.len() && 2 * size + first.min(1) <= self.rest.len() {
            self.chosen.push(self.rest[first]);
            if self.extend(first + 1, size - 1, self.sieve.keys[first])? {
                for place in self.chosen.iter().rev().filter_map(|i| self.rest.binary_search(i).ok()) {
                    self.sieve.keys.remove(place);
                }
                self.rest.retain(|i| !self.chosen.contains(i));
                blocks.push(std::mem::take(&mut self.chosen));
            } else {
                self.chosen.pop();
                first += 1;
            }
        }
        Ok(())
    }

    /// Whether `missing` more factors, from place `start` on, complete the chosen ones. If so, they are chosen too.
    fn extend(&mut self, start: usize, missing: usize, sum: u64) -> Result<bool> {
        if missing == 0 {
            return Ok(self.sieve.passes(sum) && (self.admits)(&self.chosen));
        }
        if missing > 1 && self.rest.len() - start > POLLED_FACTORS {
            self.ctx.check()?;
        }
        let keys = &self.sieve.keys[start..];
        let ends = |sum: u64, keys: &[u64]| keys.iter().any(|key| self.sieve.passes(sum.wrapping_add(*key)));
        let is_hopeless = match missing {
            1 => !ends(sum, keys),
            2 => !(1..keys.len()).any(|i| ends(sum.wrapping_add(keys[i - 1]), &keys[i..])),
            _ => false,
        };
        if is_hopeless {
            return Ok(false);
        }
        for place in start..=self.rest.len() - missing {
            self.chosen.push(self.rest[place]);
            if self.extend(place + 1, missing - 1, sum.wrapping_add(self.sieve.keys[place]))? {
                return Ok(true);
            }
            self.chosen.pop();
        }
        Ok(false)
    }
}
