//! Hensel lifting of one factor in all the other variables at once, by total degree (Musser, 1975; Wang and Rothschild,
//! 1975). It is slower than lifting one variable after the other, but asks nothing of the leading coefficient.

use std::collections::BTreeMap;

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Result};
use irred_poly::sparse::{self, GcdRing, Sparse};
use irred_poly::{Field, Ring, dense};

/// Draws a coordinate of a point, from a range that grows with the number of the attempt.
pub(super) type Sampler<'a, E> = &'a mut dyn FnMut(usize) -> E;

/// f with `value` put for `var`.
pub(super) fn substitute<R: Ring>(
    ring: &R,
    f: &Sparse<R::Elem>,
    var: usize,
    value: &Sparse<R::Elem>,
    ctx: &Context,
) -> Result<Sparse<R::Elem>> {
    let (mut sum, mut above) = (Sparse::zero(f.nvars()), f.degree(var));
    for (e, coefficient) in f.coefficients_in(var).into_iter().chain([(0, Sparse::zero(f.nvars()))]) {
        ctx.check()?;
        (sum, above) = (sum.mul(ring, &value.pow(ring, above - e, ctx)?, ctx)?.add(ring, &coefficient), e);
    }
    Ok(sum)
}

/// A value for each variable but the main one.
pub(super) struct Point<E> {
    pub x: usize,
    /// 0 for the main variable.
    pub values: Vec<E>,
}

impl<E: Clone + Eq + Send + Sync> Point<E> {
    /// The origin at the first attempt, since it keeps a polynomial sparse, and then random points.
    pub fn draw<R: Ring<Elem = E>>(ring: &R, nvars: usize, x: usize, attempt: usize, sample: Sampler<'_, E>) -> Self {
        let values = (0..nvars).map(|var| if var == x || attempt == 0 { ring.zero() } else { sample(attempt) });
        Self { x, values: values.collect_vec() }
    }

    /// The image of f, unless its degree falls.
    pub fn image<R: Ring<Elem = E>>(&self, ring: &R, f: &Sparse<E>, ctx: &Context) -> Result<Option<Sparse<E>>> {
        let mut others = self.values.iter().enumerate().filter(|(var, _)| *var != self.x);
        let image = others.try_fold(f.clone(), |f, (var, value)| ctx.check().map(|()| f.evaluate(ring, var, value)))?;
        Ok((!image.is_zero() && image.degree(self.x) == f.degree(self.x)).then_some(image))
    }

    /// f with this point moved to the origin.
    pub fn centre<R: Ring<Elem = E>>(&self, ring: &R, f: &Sparse<E>, ctx: &Context) -> Result<Sparse<E>> {
        let mut f = f.clone();
        for (var, value) in self.values.iter().enumerate().filter(|(_, value)| !ring.is_zero(value)) {
            let line = Sparse::from_dense(ring, f.nvars(), var, [value.clone(), ring.one()]);
            f = substitute(ring, &f, var, &line, ctx)?;
        }
        Ok(f)
    }

    pub fn opposite<R: Ring<Elem = E>>(&self, ring: &R) -> Self {
        Self { x: self.x, values: self.values.iter().map(|value| ring.neg(value)).collect_vec() }
    }
}

/// The homogeneous parts in the variables other than x, by degree.
fn graded<R: Ring>(ring: &R, f: &Sparse<R::Elem>, x: usize) -> BTreeMap<u64, Sparse<R::Elem>> {
    let mut parts: BTreeMap<u64, (Vec<u64>, Vec<R::Elem>)> = BTreeMap::new();
    for (row, c) in f.exponents().chunks(f.nvars()).zip(f.coeffs()) {
        let others = row.iter().enumerate().filter(|(var, _)| *var != x);
        let part = parts.entry(others.fold(0, |degree, (_, &e)| e.saturating_add(degree))).or_default();
        part.0.extend_from_slice(row);
        part.1.push(c.clone());
    }
    parts.into_iter().map(|(d, (rows, coeffs))| (d, Sparse::from_terms(ring, f.nvars(), &rows, coeffs))).collect()
}

/// The part of this degree in the product of two series, as far as their parts are known.
fn product_part<R: Ring>(
    ring: &R,
    [a, b]: [&BTreeMap<u64, Sparse<R::Elem>>; 2],
    degree: u64,
    nvars: usize,
    ctx: &Context,
) -> Result<Sparse<R::Elem>> {
    let products = a.range(..=degree).filter_map(|(d, a)| Some(a.mul(ring, b.get(&(degree - d))?, ctx)));
    Ok(Sparse::sum(ring, nvars, products.try_collect_vec()?))
}

/// f = g h for power series g and h in the variables other than x, where g is monic in x.
pub(super) struct Lifting<E> {
    x: usize,
    f: BTreeMap<u64, Sparse<E>>,
    /// The non-zero parts of g and h that are known.
    factors: [BTreeMap<u64, Sparse<E>>; 2],
    degree: u64,
    /// For each power of x in an error, what it adds to g and to h.
    corrections: Vec<[Sparse<E>; 2]>,
}

impl<E: Clone + Eq + Send + Sync> Lifting<E> {
    /// Starts from a monic divisor of f at the origin, unless it shares a root with its cofactor.
    pub fn new<F: Field<Elem = E>>(
        field: &F,
        f: &Sparse<E>,
        x: usize,
        g: &Sparse<E>,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let (nvars, n, f) = (f.nvars(), f.degree(x), graded(field, f, x));
        ctx.reserve((n as f64).powi(2) * 4.0 * (8 + size_of::<E>()) as f64, "the lifting of a factor")?;
        let g = g.to_dense(field, x);
        let h = dense::div_rem(field, &f.get(&0).map_or_else(Vec::new, |image| image.to_dense(field, x)), &g).0;
        let Some(mut to_g) = dense::inverse_mod(field, &dense::rem(field, &h, &g), &g, ctx)? else { return Ok(None) };
        let (sparse, mut corrections) = (|f: &[E]| Sparse::from_dense(field, nvars, x, f), Vec::new());
        let (mut power, raise) = (vec![field.one()], |f: &[E]| [&[field.zero()], f].concat());
        for _ in 0..=n {
            ctx.check()?;
            let to_h = dense::div_rem(field, &dense::sub(field, &power, &dense::mul(field, &to_g, &h)), &g).0;
            corrections.push([sparse(&to_g), sparse(&to_h)]);
            (power, to_g) = (raise(&power), dense::rem(field, &raise(&to_g), &g));
        }
        let factors = [g, h].map_both(|factor| BTreeMap::from([(0, sparse(&factor))]));
        Ok(Some(Self { x, f, factors, degree: 0, corrections }))
    }

    /// Lifts by one degree, and returns the new part of g if it is not 0.
    pub fn step<F: Field<Elem = E>>(&mut self, field: &F, ctx: &Context) -> Result<Option<&Sparse<E>>> {
        ctx.progress("lifting", self.degree as usize, 0)?;
        self.degree += 1;
        let nvars = self.corrections[0][0].nvars();
        let known = product_part(field, self.factors.each_ref(), self.degree, nvars, ctx)?;
        let error = self.f.remove(&self.degree).unwrap_or_else(|| Sparse::zero(nvars)).sub(field, &known);
        let coefficients = error.coefficients_in(self.x);
        for (i, factor) in self.factors.iter_mut().enumerate() {
            let parts = coefficients.iter().map(|(e, c)| c.mul(field, &self.corrections[*e as usize][i], ctx));
            let part = Sparse::sum(field, nvars, parts.try_collect_vec()?);
            factor.extend((!part.is_zero()).then_some((self.degree, part)));
        }
        Ok(self.factors[0].get(&self.degree))
    }

    /// g, as far as it is known.
    pub fn factor<F: Field<Elem = E>>(&self, field: &F) -> Sparse<E> {
        Sparse::sum(field, self.corrections[0][0].nvars(), self.factors[0].values().cloned().collect_vec())
    }
}

/// The primitive divisor of f whose image at `point` is `image`, if lifting finds one that `accept` takes. Its leading
/// coefficient divides `lead`, which divides that of f.
pub(super) fn lift_divisor<F: Field + GcdRing>(
    field: &F,
    [f, lead, image]: [&Sparse<F::Elem>; 3],
    point: &Point<F::Elem>,
    accept: &dyn Fn(&Sparse<F::Elem>) -> Result<bool>,
    ctx: &Context,
) -> Result<Option<Sparse<F::Elem>>> {
    let (x, nvars) = (point.x, f.nvars());
    let Some(mut lifting) = Lifting::new(field, &point.centre(field, f, ctx)?, x, image, ctx)? else { return Ok(None) };
    let top = lifting.f.last_key_value().map_or(0, |part| *part.0);
    let lead = graded(field, &point.centre(field, lead, ctx)?, x);
    let (mut multiple, mut changed) = (Sparse::zero(nvars), false);
    for degree in 0..=top {
        let part = product_part(field, [&lead, &lifting.factors[0]], degree, nvars, ctx)?;
        (multiple, changed) = (multiple.add(field, &part), changed || !part.is_zero());
        if changed && (part.is_zero() || degree == top) {
            changed = false;
            let divisor = sparse::primitive_part(field, &point.opposite(field).centre(field, &multiple, ctx)?, x, ctx)?;
            if accept(&divisor)? {
                return Ok(Some(divisor));
            }
        }
        lifting.step(field, ctx)?;
    }
    Ok(None)
}
