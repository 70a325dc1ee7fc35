//! Factoring over Q(a) modulo all the prime ideals above one prime (Weinberger and Rothschild, Factoring polynomials
//! over algebraic number fields, 1976).
//!
//! A factor is known modulo p^k once it is known modulo each prime ideal's power, so one set of local factors must be
//! guessed for each ideal. The search is exponential in the number of ideals as well as in that of the local factors.

use irred_arith::integer::{max_bits, symmetric};
use irred_arith::lean::CollectVec;
use irred_arith::prime::primes_from;
use irred_arith::{Context, Error, Int, Nat, Result};
use irred_poly::domain::{Algebraic, BigModular, Extension, ExtensionElem, NumberField, WordField};
use irred_poly::integral::image;
use irred_poly::{Factored, Ring, dense};

use crate::hensel::{GaloisLifter, Lifter};
use crate::number_field::{by_parts, coordinate_bounds, embedding_bounds};
use crate::{Algorithm, finite};

const STEP: &str = "weinberger-rothschild";
/// The usable primes among which the one with the smallest search is chosen.
const PRIMES: usize = 5;

type ResiduePoly<E> = Vec<ExtensionElem<E>>;

/// A prime ideal's residue field, with the factors of f there.
type Splitting = (Extension<WordField>, Vec<ResiduePoly<u64>>);

/// A power of a prime ideal (p, t(a)), with the factors of f there that are not yet used.
struct IdealComponent {
    ring: Extension<BigModular>,
    factors: Vec<ResiduePoly<Nat>>,
    /// t'(a) times the leading coefficient of f.
    scale: ExtensionElem<Nat>,
    /// The defining polynomial over t.
    cofactor: Vec<Nat>,
}

/// f as its leading coefficient times powers of monic irreducible polynomials. Fails when stopped, or at the memory
/// limit.
pub fn weinberger_rothschild(
    field: &NumberField,
    f: &[Algebraic],
    ctx: &Context,
) -> Result<Factored<Algebraic, Vec<Algebraic>>> {
    let _timer = ctx.timed(STEP);
    let factors = by_parts(field, f, ctx, &|part| split(field, part, ctx))?;
    Ok(Factored { unit: f.last().cloned().unwrap_or_else(|| field.zero()), factors })
}

/// The monic irreducible factors of a square-free f over Z\[a\].
fn split(field: &NumberField, f: &[Algebraic], ctx: &Context) -> Result<Vec<Vec<Algebraic>>> {
    let (p, splittings) = choose_prime(field, f, ctx)?;
    // Mignotte's bound in each embedding, and then the coordinates of T'(a) times a coefficient.
    let largest = |values: Vec<f64>| values.into_iter().fold(0.0, f64::max);
    let size = largest(embedding_bounds(field, f)) + f.len() as f64 + (f.len() as f64).log2() / 2.0;
    let bound = (size + largest(coordinate_bounds(field))) as usize + 1;
    let defining = splittings.iter().map(|(residues, _)| residues.defining().to_vec()).collect_vec();
    let mut lifter = Lifter::from_words(p, &defining);
    lifter.lift(field.defining(), lifter.precision_for(bound + 8), ctx)?;
    ctx.explain(STEP, || format!("coordinates have at most {bound} bits; lifting to {p}^{}", lifter.precision()));
    let base = BigModular::new(lifter.modulus().clone());
    let lift =
        |(t, splitting): (&Vec<Nat>, _)| IdealComponent::new(field, f, &base, t, splitting, lifter.precision(), ctx);
    let components = lifter.factors().iter().zip(&splittings).map(lift).try_collect_vec()?;
    let mut search = CrtSearch { field, base, bound, components, rest: dense::monic(field, f), ctx };
    let (mut factors, mut degree) = (Vec::new(), 1);
    while 2 * degree < search.rest.len() {
        ctx.progress(STEP, degree, search.rest.len() / 2)?;
        let mut chosen = vec![Vec::new(); splittings.len()];
        match search.extend(&mut chosen, 0, 0, [degree, degree])? {
            Some(factor) => factors.push(factor),
            None => degree += 1,
        }
    }
    factors.push(search.rest);
    Ok(factors)
}

fn choose_prime(field: &NumberField, f: &[Algebraic], ctx: &Context) -> Result<(u64, Vec<Splitting>)> {
    let (mut usable, quiet) = (Vec::new(), ctx.quiet());
    'primes: for prime in primes_from(3).map(WordField::new) {
        let mut splittings: Vec<Splitting> = Vec::new();
        for (t, multiplicity) in
            finite::factor(&prime, &image(&prime, field.defining()), Algorithm::Auto, &quiet)?.factors
        {
            let residues = Extension::new(prime, t);
            let local = dense::trimmed(
                &residues,
                f.iter().map(|c| residues.reduce(&image(&prime, c.numerators()))).collect_vec(),
            );
            if multiplicity > 1 || local.len() < f.len() {
                continue 'primes;
            }
            let factors = finite::factor(&residues, &local, Algorithm::Auto, &quiet)?.factors;
            if factors.iter().any(|&(_, multiplicity)| multiplicity > 1) {
                continue 'primes;
            }
            splittings.push((residues, factors.into_iter().map(|(g, _)| g).collect_vec()));
        }
        let counts = splittings.iter().map(|(_, factors)| factors.len()).collect_vec();
        ctx.explain(STEP, || format!("the prime ideals above {} give {counts:?} local factors", prime.prime()));
        usable.push((counts.iter().sum::<usize>(), prime.prime(), splittings));
        if usable.len() == PRIMES {
            break;
        }
    }
    let best = usable.into_iter().min_by_key(|(count, ..)| *count);
    best.map(|(_, p, splittings)| (p, splittings)).ok_or_else(|| Error::internal("the primes ran out"))
}

impl IdealComponent {
    fn new(
        field: &NumberField,
        f: &[Algebraic],
        base: &BigModular,
        t: &[Nat],
        (residues, factors): &Splitting,
        precision: usize,
        ctx: &Context,
    ) -> Result<Self> {
        let ring = Extension::new(base.clone(), t.to_vec());
        let coordinates =
            |g: &ResiduePoly<u64>| g.iter().map(|c| c.iter().map(|&c| Nat::from(c)).collect_vec()).collect_vec();
        let defining: Vec<Int> = t.iter().cloned().map(Int::from).collect_vec();
        let integral = f.iter().map(|c| c.numerators().to_vec()).collect_vec();
        let mut lifter = GaloisLifter::new(
            residues.base(),
            &defining,
            integral,
            factors.iter().map(coordinates).collect_vec(),
            ctx,
        )?;
        lifter.lift(precision, ctx)?;
        let lifted = lifter.factors().iter().map(|g| g.iter().map(|c| ring.reduce(c)).collect_vec()).collect_vec();
        let lead = ring.reduce(&image(base, f[f.len() - 1].numerators()));
        let scale = ring.mul(&ring.reduce(&dense::derivative(base, t)), &lead);
        let cofactor = dense::div_rem(base, &image(base, field.defining()), t).0;
        Ok(Self { ring, factors: lifted, scale, cofactor })
    }
}

struct CrtSearch<'a> {
    field: &'a NumberField,
    base: BigModular,
    bound: usize,
    components: Vec<IdealComponent>,
    /// The monic part of f that is not yet split.
    rest: Vec<Algebraic>,
    ctx: &'a Context,
}

impl CrtSearch<'_> {
    /// Completes `chosen` in every way to local factors of one `degree` for each ideal, until they give a factor. The
    /// ideal `index` still lacks `missing` degrees, to be taken from its factors from `first` on.
    fn extend(
        &mut self,
        chosen: &mut [Vec<usize>],
        index: usize,
        first: usize,
        [missing, degree]: [usize; 2],
    ) -> Result<Option<Vec<Algebraic>>> {
        self.ctx.check()?;
        if index == chosen.len() {
            return self.divide(chosen, degree);
        }
        if missing == 0 {
            return self.extend(chosen, index + 1, 0, [degree, degree]);
        }
        for i in first..self.components[index].factors.len() {
            let Some(missing) = missing.checked_sub(self.components[index].factors[i].len() - 1) else { continue };
            chosen[index].push(i);
            if let Some(factor) = self.extend(chosen, index, i + 1, [missing, degree])? {
                return Ok(Some(factor));
            }
            chosen[index].pop();
        }
        Ok(None)
    }

    /// Takes the product of the chosen local factors out of f, if it is a factor.
    fn divide(&mut self, chosen: &[Vec<usize>], degree: usize) -> Result<Option<Vec<Algebraic>>> {
        let local = |(component, chosen): (&IdealComponent, &Vec<usize>)| {
            dense::product(&component.ring, &chosen.iter().map(|&i| &component.factors[i]).collect_vec(), self.ctx)
        };
        let products = self.components.iter().zip(chosen).map(local).try_collect_vec()?;
        let Some(multiple) = (0..=degree).map(|k| self.combine(&products, k)).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let factor = dense::monic(self.field, &multiple);
        let Some(rest) = dense::div_exact(self.field, &self.rest, &factor) else { return Ok(None) };
        self.ctx.explain(STEP, || format!("the local factors {chosen:?} give a factor of degree {degree}"));
        self.rest = rest;
        for (component, chosen) in self.components.iter_mut().zip(chosen) {
            chosen.iter().rev().for_each(|&i| drop(component.factors.remove(i)));
        }
        Ok(Some(factor))
    }

    /// T'(a) times the leading coefficient of f times the coefficients `k` of the products, by Chinese remainders, if
    /// that is within the bound. Modulo a factor t of T, T' is t' times T / t, so no inverse is needed.
    fn combine(&self, products: &[ResiduePoly<Nat>], k: usize) -> Option<Algebraic> {
        let mut sum = Vec::new();
        for (IdealComponent { ring, scale, cofactor, .. }, product) in self.components.iter().zip(products) {
            sum = dense::add(&self.base, &sum, &dense::mul(&self.base, &ring.mul(scale, &product[k]), cofactor));
        }
        let coordinates: Vec<Int> = sum.iter().map(|c| symmetric(c, self.base.modulus())).collect_vec();
        (max_bits(&coordinates) <= self.bound).then(|| self.field.element(coordinates, Nat::ONE))
    }
}
