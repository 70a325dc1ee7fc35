//! Exact division: the choice of method, and the arithmetic of the coefficients.

use irred_arith::lean::MapBoth;
use irred_arith::{Context, Error, Result};

use super::accumulators::{I256, MachineCoefficients, RingAccumulator, SumWidth, magnitude};
use super::heap_division::{BlockedDivision, Division, QuotientTerm};
use super::kronecker::dense_radices;
use super::short;
use super::size::{box_size, quotient_degrees, reserve_terms};
use crate::Ring;
use crate::sparse::Sparse;
use crate::sparse::layout::Layout;

use crate::sparse::tuning::{
    DENSE_PAIRS_ANY, DENSE_PAIRS_ONE_WORD, DENSE_QUOTIENT_CELLS, DENSE_QUOTIENT_PRODUCTS, SHORT_PAIRS,
    TERMS_PER_RESERVE,
};

impl<C: Clone + Eq> Sparse<C> {
    /// f / g, if g is not 0 and divides f. Costs about as much as the product of g and the quotient.
    ///
    /// Fails when stopped, or with a limit error if the quotient grows past the memory limit.
    pub fn div_exact<R: Ring<Elem = C>>(&self, ring: &R, divisor: &Self, ctx: &Context) -> Result<Option<Self>> {
        let (f, g) = (self, divisor);
        if f.is_zero() || g.is_zero() {
            return Ok((!g.is_zero()).then(|| f.clone()));
        }
        if let Some(answer) = ring.sparse_quotient([f, g], ctx)?.answer() {
            return Ok(answer);
        }
        let degrees = f.degrees();
        let Some(quotient_degrees) = quotient_degrees(&f.monomials, &g.monomials, &degrees) else { return Ok(None) };
        let divider = Divider { ring, f, g, lead_inverse: ring.inv(&g.coeffs[0]), degrees, quotient_degrees, ctx };
        if g.len() == 1 {
            return Ok(divider.by_term());
        }
        if let Some(answer) = divider.by_merging().answer() {
            return Ok(answer);
        }
        let machine = MachineCoefficients::new(ring, &g.coeffs);
        if let Some(answer) = divider.by_kronecker(machine.is_some())?.answer() {
            return Ok(answer);
        }
        divider.by_heap(machine.as_ref())
    }
}

/// f / g, where g is known to divide f. Fails as [`Sparse::div_exact`] does.
pub fn quotient<R: Ring>(ring: &R, f: &Sparse<R::Elem>, g: &Sparse<R::Elem>, ctx: &Context) -> Result<Sparse<R::Elem>> {
    if g.len() == 1 && ring.is_one(&g.coeffs[0]) {
        return Ok(f.div_monomial(&g.exponents()));
    }
    f.div_exact(ring, g, ctx)?.ok_or_else(|| Error::internal("a division that must be exact left a remainder"))
}

/// One division of f by g, neither of them 0.
struct Divider<'a, R: Ring> {
    ring: &'a R,
    f: &'a Sparse<R::Elem>,
    g: &'a Sparse<R::Elem>,
    /// 1 / lc(g), if that is a unit.
    lead_inverse: Option<R::Elem>,
    /// The degrees of f.
    degrees: Vec<u64>,
    quotient_degrees: Vec<u64>,
    ctx: &'a Context,
}

impl<R: Ring> Divider<'_, R> {
    /// c / lc(g), if that is exact.
    fn over_lead(&self, c: &R::Elem) -> Option<R::Elem> {
        match &self.lead_inverse {
            Some(inverse) => Some(self.ring.mul(c, inverse)),
            None => self.ring.div_exact(c, &self.g.coeffs[0]),
        }
    }

    fn is_characteristic_zero(&self) -> bool {
        self.ring.characteristic().is_zero()
    }

    /// An estimate from above of the pairs of terms of g and the quotient.
    fn pairs(&self) -> f64 {
        self.g.len() as f64 * box_size(&self.quotient_degrees).min(self.f.len() as f64)
    }

    fn by_term(&self) -> Option<Sparse<R::Elem>> {
        let exponents = self.g.exponents();
        if !self.g.is_constant() && self.f.valuations().iter().zip(&exponents).any(|(least, e)| least < e) {
            return None;
        }
        let coeffs = self.f.coeffs.iter().map(|c| self.over_lead(c)).collect::<Option<_>>()?;
        let mut monomials = self.f.monomials.clone();
        for (var, &shift) in exponents.iter().enumerate().filter(|(_, shift)| **shift != 0) {
            monomials.update(var, |e| e - shift);
        }
        Some(Sparse { monomials, coeffs })
    }

    fn by_merging(&self) -> Division<Sparse<R::Elem>> {
        if 2 * self.f.len() > SHORT_PAIRS || !short::suits(self.ring, self.g, &self.f.monomials) {
            return Division::Declined;
        }
        short::quotient(self.ring, [self.f, self.g], &self.quotient_degrees, &|c| self.over_lead(c))
    }

    /// Division in one variable, if f fills enough of its box.
    fn by_kronecker(&self, has_machine_divisor: bool) -> Result<Division<Sparse<R::Elem>>> {
        let ring = self.ring;
        let pairs_per_cell = if has_machine_divisor { DENSE_PAIRS_ONE_WORD } else { DENSE_PAIRS_ANY };
        let most_cells = f64::min(
            self.pairs() / (pairs_per_cell * DENSE_QUOTIENT_PRODUCTS),
            DENSE_QUOTIENT_CELLS * self.f.len() as f64,
        );
        // Of the rings of characteristic 0, only Z has machine integers, and a dense division that is fast.
        let is_fast = match self.is_characteristic_zero() {
            true => ring.to_machine(&ring.one()).is_some(),
            false => self.lead_inverse.is_some(),
        };
        let Some(radices) = dense_radices(&self.degrees, most_cells).filter(|_| is_fast) else {
            return Ok(Division::Declined);
        };
        let [f, g] = [self.f, self.g].map_both(|f| f.to_kronecker(ring, &radices));
        let Some(image) = ring.exact_quotient(&f, &g, self.ctx)? else { return Ok(Division::Inexact) };
        // The product with g has no carry between the digits of an exponent only if the degrees add up.
        let quotient = Sparse::from_kronecker(ring, &radices, image);
        let fits = quotient.degrees().iter().zip(&self.quotient_degrees).all(|(degree, most)| degree <= most);
        Ok(if fits { Division::Exact(quotient) } else { Division::Inexact })
    }

    /// Johnson's division, with sums in the narrowest machine integers that hold them, or else in the ring.
    fn by_heap(&self, machine: Option<&MachineCoefficients>) -> Result<Option<Sparse<R::Elem>>> {
        let (f, g) = (&self.f.monomials, &self.g.monomials);
        let blocks = BlockedDivision::new(f, g, &self.degrees, &self.quotient_degrees, self.pairs());
        if let Some(machine) = machine {
            // The size of the quotient is only known afterwards, so a width that overflows gives way to the next.
            let mut largest = machine.largest.max(self.likely_quotient_size(machine));
            for width in SumWidth::ALL {
                if let Some(answer) = self.in_machine_integers(&blocks, machine, width, &mut largest)?.answer() {
                    return Ok(answer);
                }
            }
        }
        let mut found = QuotientCoefficients::new(blocks.layout());
        let mut next_term = |term, sum| self.next_term(term, sum, &mut found);
        let monomials =
            blocks.run(&RingAccumulator(self.ring), &self.g.coeffs, |_, _| false, &mut next_term, self.ctx)?;
        Ok(monomials.map(|monomials| Sparse { monomials, coeffs: found.coeffs }))
    }

    /// A guess at the largest coefficient of the quotient, from a sample of those of f.
    fn likely_quotient_size(&self, divisor: &MachineCoefficients) -> f64 {
        let sample = self.f.coeffs.iter().step_by(self.f.len() / 16 + 1).filter_map(|c| self.ring.to_machine(c));
        sample.map(magnitude).fold(0.0, f64::max) / if self.is_characteristic_zero() { divisor.norm } else { 1.0 }
    }

    /// Declines if a coefficient of the quotient is too large for `width`. `largest` follows those that were seen.
    fn in_machine_integers(
        &self,
        blocks: &BlockedDivision,
        divisor: &MachineCoefficients,
        width: SumWidth,
        largest: &mut f64,
    ) -> Result<Division<Sparse<R::Elem>>> {
        // Every partial sum is at most max|q| |g|_1 <= max|q| |g|_2 sqrt(#g).
        let growth = divisor.norm * (self.g.len() as f64).sqrt();
        let holds = |size: f64| width.holds(size.max(divisor.largest), size * growth);
        if !holds(*largest) {
            return Ok(Division::Declined);
        }
        let word_lead = i64::try_from(divisor.values[0]).ok().filter(|_| self.is_characteristic_zero());
        let mut found = QuotientCoefficients::new(blocks.layout());
        let mut next_term = |term, sum| {
            Ok(self.next_machine_term(term, sum, word_lead, &mut found)?.and_then(|value| {
                *largest = largest.max(value.map_or(f64::INFINITY, magnitude));
                value.filter(|_| holds(*largest))
            }))
        };
        // Modulo a prime the sums are not reduced, so they would seldom equal these.
        let known = if self.is_characteristic_zero() { &self.f.coeffs[..] } else { &[] };
        let mut dividend = Vec::with_capacity(known.len());
        for c in known {
            let Some(Ok(word)) = self.ring.to_machine(c).map(i64::try_from) else { break };
            dividend.push(word);
        }
        Ok(match blocks.run_machine(width, (&dividend, divisor), &mut next_term, self.ctx)? {
            Some(monomials) => Division::Exact(Sparse { monomials, coeffs: found.coeffs }),
            None if holds(*largest) => Division::Inexact,
            None => Division::Declined,
        })
    }

    /// Records `(f[term] - sum) / lc(g)`, where a missing term of f counts as 0.
    fn next_term(
        &self,
        term: Option<usize>,
        sum: R::Elem,
        found: &mut QuotientCoefficients<R::Elem>,
    ) -> Result<QuotientTerm<R::Elem>> {
        let rest = match term.map(|term| &self.f.coeffs[term]) {
            Some(c) if *c != sum => self.ring.sub(c, &sum),
            None if !self.ring.is_zero(&sum) => self.ring.neg(&sum),
            _ => return Ok(QuotientTerm::Zero),
        };
        let Some(c) = self.over_lead(&rest) else { return Ok(QuotientTerm::Stop) };
        found.push(self.ring, c.clone(), self.ctx)?;
        Ok(QuotientTerm::Coefficient(c))
    }

    /// [`Self::next_term`] with the coefficient as a machine integer, if it is one. Over Z with `word_lead` as lc(g),
    /// most terms need no arithmetic of the ring.
    #[inline]
    fn next_machine_term(
        &self,
        term: Option<usize>,
        sum: I256,
        word_lead: Option<i64>,
        found: &mut QuotientCoefficients<R::Elem>,
    ) -> Result<QuotientTerm<Option<i128>>> {
        let ring = self.ring;
        let rest = || term.map_or(Some(0), |term| ring.to_machine(&self.f.coeffs[term]))?.checked_sub(sum.narrow()?);
        if let Some(lead) = word_lead
            && let Some(rest) = rest()
        {
            if rest == 0 {
                return Ok(QuotientTerm::Zero);
            }
            if let Ok(rest) = i64::try_from(rest)
                && rest.checked_rem(lead) == Some(0)
            {
                let value = i128::from(rest / lead);
                found.push(ring, ring.machine(value), self.ctx)?;
                return Ok(QuotientTerm::Coefficient(Some(value)));
            }
        }
        Ok(self.next_term(term, sum.image_in(ring), found)?.and_then(|c| Some(ring.to_machine(&c))))
    }
}

/// The coefficients of a growing quotient, which are kept within the memory limit.
struct QuotientCoefficients<C> {
    coeffs: Vec<C>,
    total_bits: f64,
    layout: Layout,
}

impl<C> QuotientCoefficients<C> {
    fn new(layout: Layout) -> Self {
        Self { coeffs: Vec::new(), total_bits: 0.0, layout }
    }

    fn push<R: Ring<Elem = C>>(&mut self, ring: &R, c: C, ctx: &Context) -> Result<()> {
        self.total_bits += ring.log_height(&c);
        self.coeffs.push(c);
        if !self.coeffs.len().is_multiple_of(TERMS_PER_RESERVE) {
            return Ok(());
        }
        // The heap keeps a second copy of each term, and both lists grow by doubling.
        let terms = self.coeffs.len() as f64;
        reserve_terms(ring, 4.0 * terms, self.layout, self.total_bits / terms, ctx)
    }
}
