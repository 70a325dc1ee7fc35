//! Hensel lifting of all the variables but the main one together, one total degree at a time (Wang, "An improved
//! multivariate polynomial factoring algorithm", 1978). Every correction comes from partial fractions in the main
//! variable alone.

use irred_arith::{Context, Result, parallel};

use super::Sparse;
use super::layout::Layout;
use super::monomials::Monomials;
use super::tuning::{ORIGIN_DEGREES, ORIGIN_TRIES, PARALLEL_LIFTING_TERMS, SMALL_CHARACTERISTIC};
use crate::{Field, Ring, dense};

/// The homogeneous parts of a polynomial in all but the main variable, by degree.
pub type HomogeneousParts<E> = Vec<Sparse<E>>;

/// The main variables with which [`lift_at_origin`] suits f, which has these `degrees`, the best first.
pub fn origin_variables<R: Ring>(ring: &R, f: &Sparse<R::Elem>, degrees: &[u64]) -> Vec<usize> {
    let is_small = u64::try_from(ring.characteristic()).is_ok_and(|p| (1..=SMALL_CHARACTERISTIC).contains(&p));
    f.monomials.of_total_degree(degrees, if is_small { ORIGIN_TRIES } else { 1 })
}

/// The only candidates for factors of f that are all but the last of `images` on the axis of `main`.
///
/// The degree of f in `main` is its total degree, so the same holds for each factor, and the origin needs no
/// translation, which would fill in the terms. The images are monic, and multiply to f on the axis up to a constant.
/// `None` if they are not coprime, or are seen not to lift. It costs less than a product of the factors, and fails as
/// [`Sparse::mul`] does.
pub fn lift_at_origin<F: Field>(
    field: &F,
    f: &Sparse<F::Elem>,
    main: usize,
    images: &[&[F::Elem]],
    ctx: &Context,
) -> Result<Option<Vec<Sparse<F::Elem>>>> {
    let (nvars, wanted) = (f.nvars(), images.len() - 1);
    let highest = images[..wanted].iter().fold(0, |highest, u| highest.max(u.len() - 1));
    let mut target = f.homogeneous_parts(main, highest);
    target.resize(highest + 1, Sparse::zero(nvars));
    let Some(scale) = target[0].coeffs.first().and_then(|lead| field.inv(lead)) else { return Ok(None) };
    target.iter_mut().for_each(|part| field.scale(&mut part.coeffs, &scale));
    let mut factors = Vec::new();
    images.iter().for_each(|&u| factors.push(vec![Sparse::from_dense(field, nvars, main, u)]));
    let Some(mut lifting) = GradedLifting::new(field, factors, main, ctx)? else { return Ok(None) };
    for k in 1..=highest {
        lifting.step(&target[k])?;
        // A factor of the image that is none of f soon passes its total degree, before its terms swell.
        let fits = |part: &Sparse<_>, u: &[_]| part.is_zero() || part.degree(main) as usize + k < u.len();
        if !lifting.factors.iter().zip(images).all(|(parts, u)| fits(&parts[k], u)) {
            return Ok(None);
        }
    }
    let mut lifted = Vec::new();
    lifting.factors.into_iter().take(wanted).for_each(|parts| lifted.push(Sparse::sum(field, nvars, parts)));
    Ok(Some(lifted))
}

/// Factors whose product is right up to some total degree.
pub struct GradedLifting<'a, F: Field> {
    field: &'a F,
    /// The parts that are right, and after them any that have the multiples of the leading coefficients.
    pub factors: Vec<HomogeneousParts<F::Elem>>,
    /// The parts of the product of the factors up to the i-th, as far as they are right. The last has only its first.
    products: Vec<HomogeneousParts<F::Elem>>,
    /// For each factor u, the matrix whose row i is the numerator above u in `x^i / image`.
    fractions: Vec<Vec<F::Elem>>,
    main: usize,
    ctx: &'a Context,
}

impl<'a, F: Field> GradedLifting<'a, F> {
    /// From two or more factors whose first parts are monic. `None` unless those are coprime.
    pub fn new(
        field: &'a F,
        factors: Vec<HomogeneousParts<F::Elem>>,
        main: usize,
        ctx: &'a Context,
    ) -> Result<Option<Self>> {
        let mut products = vec![vec![factors[0][0].clone()]];
        for i in 1..factors.len() {
            products.push(vec![products[i - 1][0].mul(field, &factors[i][0], ctx)?]);
        }
        let (image, mut fractions) = (products[factors.len() - 1][0].to_dense(field, main), Vec::new());
        for parts in &factors {
            let u = parts[0].to_dense(field, main);
            let cofactor = dense::rem(field, &dense::div_rem(field, &image, &u).0, &u);
            let Some(mut row) = dense::inverse_mod(field, &cofactor, &u, ctx)? else { return Ok(None) };
            let (degree, mut matrix) = (u.len() - 1, Vec::new());
            row.resize(degree, field.zero());
            for _ in 0..image.len() {
                matrix.extend_from_slice(&row);
                let top = field.neg(&std::mem::replace(&mut row[degree - 1], field.zero()));
                row.rotate_right(1);
                field.add_scaled(&mut row, &top, &u[..degree]);
            }
            fractions.push(matrix);
        }
        Ok(Some(Self { field, factors, products, fractions, main, ctx }))
    }

    /// Corrects the parts of the next degree k, so that the product has the part `target`. Fails as [`Sparse::mul`] does.
    pub fn step(&mut self, target: &Sparse<F::Elem>) -> Result<()> {
        let (field, nvars, k) = (self.field, target.nvars(), self.products[0].len());
        self.ctx.check()?;
        self.factors.iter_mut().filter(|parts| parts.len() == k).for_each(|parts| parts.push(Sparse::zero(nvars)));
        let mut inner = Vec::new();
        for i in 1..self.factors.len() {
            let mut sum = Sparse::zero(nvars);
            let pair = |j: usize| self.products[i - 1][j].mul(field, &self.factors[i][k - j], self.ctx);
            for product in parallel::map(target.len() >= PARALLEL_LIFTING_TERMS, 1..k, pair) {
                sum = plus(field, sum, product?);
            }
            inner.push(sum);
        }
        let error = target.sub(field, &self.next_products(&inner)?[inner.len()]);
        if !error.is_zero() {
            let (bases, places) = error.monomials.without_variable(self.main);
            let size = self.products[inner.len()][0].degree(self.main) as usize + 1;
            self.ctx.reserve(3.0 * (bases.len() * size_of::<F::Elem>()) as f64 * size as f64, "a dense lifting")?;
            let mut rows = vec![field.zero(); bases.len() * size];
            for (term, e) in error.exponents_of(self.main).enumerate() {
                rows[places[term] * size + e as usize].clone_from(&error.coeffs[term]);
            }
            for (parts, fractions) in self.factors.iter_mut().zip(&self.fractions) {
                let degree = fractions.len() / size;
                let mut coeffs = field.mat_mul(&rows, fractions, bases.len(), size, degree);
                coeffs.chunks_mut(degree).for_each(<[_]>::reverse);
                let correction = Sparse::normalized(field, bases.times_powers(self.main, degree as u64), coeffs);
                parts[k] = plus(field, std::mem::replace(&mut parts[k], Sparse::zero(nvars)), correction);
            }
        }
        // The product of all the factors is never read again.
        inner.pop();
        let parts = self.next_products(&inner)?;
        self.products.iter_mut().zip(parts).for_each(|(product, part)| product.push(part));
        Ok(())
    }

    /// The part of degree k of the first products. `inner[i - 1]` is the sum of `products[i - 1][j] factors[i][k - j]`
    /// over 0 < j < k.
    fn next_products(&self, inner: &[Sparse<F::Elem>]) -> Result<Vec<Sparse<F::Elem>>> {
        let (field, k) = (self.field, self.products[0].len());
        let mut parts = vec![self.factors[0][k].clone()];
        for (i, (factor, inner)) in self.factors[1..].iter().zip(inner).enumerate() {
            let first = parts[i].mul(field, &factor[0], self.ctx)?;
            let ends = plus(field, first, self.products[i][0].mul(field, &factor[k], self.ctx)?);
            parts.push(ends.add(field, inner));
        }
        Ok(parts)
    }
}

/// f + g, with no copy if one is 0.
fn plus<R: Ring>(ring: &R, f: Sparse<R::Elem>, g: Sparse<R::Elem>) -> Sparse<R::Elem> {
    match (f.is_zero(), g.is_zero()) {
        (true, _) => g,
        (_, true) => f,
        _ => f.add(ring, &g),
    }
}

impl Monomials {
    /// At most so many variables whose degree is the total degree, the last first, if that degree is moderate.
    fn of_total_degree(&self, degrees: &[u64], most: usize) -> Vec<usize> {
        let highest = degrees.iter().copied().fold(0, u64::max);
        let limit = match degrees.iter().filter(|&&degree| degree > 0).count() {
            0..3 => return Vec::new(),
            3 => ORIGIN_DEGREES[0],
            _ => ORIGIN_DEGREES[1],
        };
        let is_within = |monomial: &[u64]| {
            let mut total = 0;
            self.layout.for_each_power(monomial, |_, e| total += e);
            total <= highest
        };
        // A sample refutes most.
        if highest > limit
            || !self.iter().step_by(self.len() / 8 + 1).all(is_within)
            || self.total_degrees().iter().any(|&total| total > highest)
        {
            return Vec::new();
        }
        (0..degrees.len()).rev().filter(|&var| degrees[var] == highest).take(most).collect()
    }

    /// The distinct monomials with 1 put for `var`, descending, and the place among them of each term's.
    fn without_variable(&self, var: usize) -> (Self, Vec<usize>) {
        let (mut all, mut bases, mut places) = (self.clone(), Self::new(self.layout, 0), vec![0; self.len()]);
        all.update(var, |_| 0);
        let order = if all.iter().is_sorted_by(|a, b| a >= b) { None } else { all.sorting_order() };
        let (mut previous, mut count) = (None, 0);
        for i in 0..places.len() {
            let term = order.as_ref().map_or(i, |order| order[i]);
            if previous.replace(term).is_none_or(|previous| !all.get(previous).iter().eq(all.get(term))) {
                bases.push(all.get(term));
                count += 1;
            }
            places[term] = count - 1;
        }
        (bases, places)
    }

    /// Each monomial, which lacks `var`, times its powers below `count`, the highest first.
    fn times_powers(&self, var: usize, count: u64) -> Self {
        let layout = self.layout.wider(Layout::fitting(self.layout.nvars, count));
        let (mut products, slot) = (Self::new(layout, self.len() * count as usize), layout.slot(var));
        for monomial in self.repacked(layout).iter() {
            for e in (0..count).rev() {
                let start = products.packed.len();
                products.push(monomial);
                slot.set(&mut products.packed[start..], e);
            }
        }
        products
    }
}
