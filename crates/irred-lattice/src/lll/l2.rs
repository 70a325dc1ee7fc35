//! Reduction one row at a time on an exact Gram matrix: Nguyen and Stehlé, "An LLL algorithm with quadratic
//! complexity" (2009).
//!
//! Each of its switches is far dearer than one in a window. It is the better method where there are few, whatever the
//! sizes of the rows and the condition of the basis, so it runs on an allowance of time and can be resumed.

use irred_arith::integer::{bits, max_bits};
use irred_arith::kernel::integers::dot;
use irred_arith::{Context, Int, Result};

use crate::Settings;
use crate::certify::Verdict;
use crate::gso::DpeGso;
use crate::matrix::float::{exponent, fast_max, power_of_two, round, subtract};
use crate::matrix::{Form, IntMatrix, subtract_row};
use crate::tuning::{L2_FIRST_VISIT_SHARE, LONG_QUOTIENT_BITS, product_nanos};

/// The bits of a quotient that one pass in doubles tries for.
const QUOTIENT_BITS: f64 = 48.0;

/// A reduction in progress. The rows, with those that vanished, are always a unimodular transform of the input.
pub(crate) struct L2 {
    pub rows: IntMatrix,
    pub null: IntMatrix,
    pub switches: u64,
    form: Form,
    /// The inner products of the rows that have been reached.
    gram: IntMatrix,
    data: DpeGso,
    /// The number of rows that are reduced.
    done: usize,
    /// The nanoseconds left, by a model.
    budget_nanos: f64,
    /// Whether doubles have proved too coarse.
    is_stuck: bool,
}

impl L2 {
    pub fn new(rows: IntMatrix, form: Form) -> Self {
        let (null, gram, data) = (Vec::new(), Vec::new(), DpeGso::default());
        Self { rows, null, switches: 0, form, gram, data, done: 0, budget_nanos: 0.0, is_stuck: false }
    }

    /// Goes on for about `budget_nanos` more nanoseconds. Returns whether the rows seem reduced.
    pub fn run(&mut self, settings: &Settings, budget_nanos: f64, ctx: &Context) -> Result<bool> {
        let delta = settings.working_delta();
        self.budget_nanos += budget_nanos;
        while self.done < self.rows.len() && self.budget_nanos > 0.0 && !self.is_stuck {
            let (is_new, before) = (self.done == self.gram.len(), self.budget_nanos);
            if is_new {
                self.reach_next(ctx)?;
            }
            match self.size_reduce(ctx)? {
                Some(coefficients) => self.insert(coefficients, delta),
                None => self.is_stuck = true,
            }
            if is_new {
                self.budget_nanos = before - (before - self.budget_nanos) * L2_FIRST_VISIT_SHARE;
            }
        }
        Ok(self.done == self.rows.len() && !self.is_stuck)
    }

    /// Whether the rows, which seem reduced, are proved so.
    pub fn is_proved(&self, settings: &Settings, ctx: &Context) -> Result<bool> {
        Ok(self.data.enclosure(ctx)?.is_some_and(|enclosure| enclosure.verdict(settings) == Verdict::Holds))
    }

    fn reach_next(&mut self, ctx: &Context) -> Result<()> {
        let k = self.gram.len();
        let product = |other: &Vec<Int>| ctx.check().map(|()| self.form.dot(&self.rows[k], other));
        let products = self.rows[..=k].iter().map(product).collect::<Result<Vec<Int>>>()?;
        self.gram.iter_mut().zip(&products).for_each(|(row, product)| row.push(product.clone()));
        self.gram.push(products);
        let size = max_bits(&self.rows[k][..self.form.width]) as f64;
        self.budget_nanos -= (k * self.form.width) as f64 * product_nanos(size, size);
        Ok(())
    }

    /// Size-reduces the next row. Returns its coefficients, unless doubles are too coarse.
    fn size_reduce(&mut self, ctx: &Context) -> Result<Option<Vec<f64>>> {
        let k = self.done;
        let mut products = self.gram[k][..k].to_vec();
        let Some((quotients, coefficients)) = self.divide(&mut products, ctx)? else { return Ok(None) };
        let used = quotients.iter().filter(|quotient| !quotient.is_zero()).count();
        if used > 0 {
            for (j, quotient) in quotients.iter().enumerate().filter(|(_, quotient)| !quotient.is_zero()) {
                ctx.check()?;
                subtract_row(&mut self.rows, k, quotient, j);
            }
            let square = &self.gram[k][k] - dot(&quotients, &self.gram[k]) - dot(&quotients, &products);
            products.push(square);
            products.extend(self.gram[k + 1..].iter().map(|row| &row[k] - dot(&quotients, row)));
            self.gram.iter_mut().zip(&products).for_each(|(row, product)| row[k].clone_from(product));
            self.gram[k] = products;
            let cost = 20.0 + product_nanos(max_bits(&quotients) as f64, max_bits(&self.rows[k - 1]) as f64);
            self.budget_nanos -= (used * (self.rows[k].len() + self.gram.len())) as f64 * cost;
        }
        Ok(Some(coefficients))
    }

    /// Rounds a vector with these inner products to nearest planes, some dozens of bits at a time. Returns the quotients
    /// and the coefficients of the remainder, whose inner products replace the given ones.
    fn divide(&mut self, products: &mut [Int], ctx: &Context) -> Result<Option<(Vec<Int>, Vec<f64>)>> {
        let k = products.len();
        let (mut total, mut least, mut stalls) = (vec![Int::ZERO; k], f64::INFINITY, 0);
        while stalls < 4 {
            ctx.check()?;
            let (mut coefficients, unit) = self.data.solve(products);
            self.budget_nanos -= (200 + k * (40 + k / 4)) as f64;
            if unit == 0.0 && coefficients.iter().all(|mu| mu.abs() <= 0.501) {
                return Ok(Some((total, coefficients)));
            }
            let size = unit + exponent(coefficients.iter().fold(0.0, |most, mu| fast_max(most, mu.abs())));
            (least, stalls) = if size < least { (size, stalls) } else { (least, stalls + 1) };
            let (quotients, shift) = if size > LONG_QUOTIENT_BITS && size > unit {
                let shift = size as usize / 2;
                let mut leading: Vec<Int> = products.iter().map(|product| product >> shift).collect();
                let Some((quotients, _)) = self.divide(&mut leading, ctx)? else { return Ok(None) };
                (quotients, shift)
            } else {
                let shift = fast_max(size - QUOTIENT_BITS, 0.0);
                coefficients.iter_mut().for_each(|mu| *mu *= power_of_two(unit - shift));
                (self.nearest_planes(coefficients), shift as usize)
            };
            let terms = || quotients.iter().zip(&self.gram).filter(|(quotient, _)| !quotient.is_zero());
            let length = terms().map(|(_, row)| max_bits(&row[..k])).max().unwrap_or(0) as f64;
            let cost = 100.0 + terms().count() as f64 * product_nanos(max_bits(&quotients) as f64, length);
            for j in 0..k {
                ctx.check()?;
                self.budget_nanos -= cost + bits(&products[j]) as f64 / 32.0;
                products[j] -= dot(&quotients, &self.gram[j]) << shift;
                total[j] += &quotients[j] << shift;
            }
        }
        Ok(None)
    }

    fn nearest_planes(&self, mut coefficients: Vec<f64>) -> Vec<Int> {
        let mut quotients = vec![Int::ZERO; coefficients.len()];
        for j in (0..coefficients.len()).rev() {
            if coefficients[j].abs() > 0.501 {
                let quotient = round(coefficients[j]);
                subtract(&mut coefficients, quotient, &self.data.coefficients[j]);
                quotients[j] = Int::from(quotient as i128);
            }
        }
        quotients
    }

    /// Moves the next row, which is size-reduced, down to its place, or away if it has vanished.
    fn insert(&mut self, mut coefficients: Vec<f64>, delta: f64) {
        let k = self.done;
        if self.rows[k][..self.form.width].iter().all(Int::is_zero) {
            self.null.push(self.rows.remove(k));
            self.gram.remove(k);
            self.gram.iter_mut().for_each(|row| drop(row.remove(k)));
            return;
        }
        let place = self.data.place(&coefficients, &self.gram[k][k], delta);
        coefficients.truncate(place);
        self.is_stuck = !self.data.push(coefficients, &self.gram[k][k]);
        if place < k {
            self.rows[place..=k].rotate_right(1);
            self.gram[place..=k].rotate_right(1);
            self.gram.iter_mut().for_each(|row| row[place..=k].rotate_right(1));
            self.switches += (k - place) as u64;
        }
        self.done = place + 1;
    }
}
