//! What the bivariate images along the axes through (1, ..., 1) show of the factors.
//!
//! Factors of the univariate image that combine along one axis lie in the same factor of the polynomial, so the blocks
//! that are left bound the number of factors. At a general point the bound is sharp: a function that is rational in
//! each variable is rational.

use irred_arith::Rng;
use irred_poly::sparse::Sparse;
use irred_poly::{FiniteField, dense};

use crate::Algorithm;
use crate::multivariate::attempt::{Attempt, Setback, Trial, require};
use crate::multivariate::bivariate::{self, Grid, Plane, at_one};

/// What is known of one factor.
pub(super) struct Block<E> {
    /// Its monic image in the main variable.
    pub image: Vec<E>,
    /// Its shape along each axis, in the order of [`Attempt::others`].
    pub axes: Vec<Shape<E>>,
}

/// A factor along one axis.
#[derive(Clone)]
pub(super) struct Shape<E> {
    pub degree: usize,
    /// The leading coefficient in the main variable, as a series with constant term 1.
    pub lead: Vec<E>,
}

/// Two or more blocks. The last is the one not to lift.
pub(super) struct Census<E> {
    pub blocks: Vec<Block<E>>,
    pub grid: Grid<E>,
    /// The factors along the last axis, as series. In two variables they are all the blocks but the last.
    pub last_planes: Vec<Plane<E>>,
}

impl<E: Clone + Eq + Send + Sync> Census<E> {
    /// The blocks of f, or `None` if it is irreducible. `seeds` are taken for blocks, and must stay as they are.
    pub fn take<F: FiniteField<Elem = E>>(
        field: &F,
        f: &Sparse<E>,
        seeds: Option<Vec<Vec<E>>>,
        rng: &mut Rng,
        attempt: &Attempt,
    ) -> Trial<Option<Self>> {
        let (ctx, fixed) = (attempt.ctx, seeds.as_ref().map(Vec::len));
        let mut image = vec![field.zero(); attempt.degree(attempt.main) + 1];
        let mut terms = vec![0usize; image.len()];
        for (e, c) in f.exponents_of(attempt.main).zip(f.coeffs()) {
            field.add_assign(&mut image[e as usize], c);
            terms[e as usize] += 1;
        }
        require(!field.is_zero(&image[image.len() - 1]))?;
        // A coefficient of one term rules out a content, unless a reduction has lost the others.
        if !terms.contains(&1) || f.len() < attempt.terms {
            attempt
                .others
                .iter()
                .try_for_each(|&var| rule_out_content(field, &axis(field, f, var, attempt)?, attempt))?;
        }
        if dense::gcd(field, &image, &dense::derivative(field, &image), ctx)?.len() > 1 {
            return Err(if fixed.is_some() { Setback::Unlucky } else { Setback::Repeated });
        }
        let images = match seeds {
            Some(seeds) => seeds,
            None => {
                let mut factors = crate::finite::factor(field, &image, Algorithm::Auto, &ctx.quiet())?.factors;
                factors.sort_by_key(|(u, _)| u.len());
                attempt.explain(|| {
                    let degrees: Vec<_> = factors.iter().map(|(u, _)| u.len() - 1).collect();
                    let (var, order) = (attempt.main + 1, field.order());
                    format!("over {order} elements, the image in variable {var} has factors of degrees {degrees:?}")
                });
                factors.into_iter().map(|(u, _)| u).collect()
            }
        };
        if images.len() == 1 {
            return Ok(None);
        }
        let blocks = images.into_iter().map(|image| Block { image, axes: Vec::new() }).collect();
        let mut census = Self { blocks, grid: Grid::avoiding(field, &image, rng, ctx)?, last_planes: Vec::new() };
        for &var in &attempt.others {
            census.refine(field, &axis(field, f, var, attempt)?, fixed.is_none(), rng, attempt)?;
            if census.blocks.len() == 1 {
                attempt.explain(|| format!("they all combine along variable {}: irreducible", var + 1));
                return Ok(None);
            }
            require(fixed.is_none_or(|count| count == census.blocks.len()))?;
        }
        if fixed.is_none() && attempt.others.len() > 1 {
            census.blocks.sort_by_key(|block| block.image.len() + block.axes.iter().map(|s| s.degree).sum::<usize>());
        }
        attempt.explain(|| format!("the images in two variables leave {} factors", census.blocks.len()));
        Ok(Some(census))
    }

    /// Whether two blocks have the same degree in every variable, as conjugate factors do.
    pub fn has_twins(&self) -> bool {
        let alike = |a: &Block<E>, b: &Block<E>| {
            a.image.len() == b.image.len() && a.axes.iter().zip(&b.axes).all(|(a, b)| a.degree == b.degree)
        };
        self.blocks.iter().enumerate().any(|(i, a)| self.blocks[..i].iter().any(|b| alike(a, b)))
    }

    /// Merges the blocks that combine along one more axis, and notes their shapes there.
    fn refine<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        plane: &Plane<E>,
        may_merge: bool,
        rng: &mut Rng,
        attempt: &Attempt,
    ) -> Trial<()> {
        let images = self.blocks.iter().map(|block| block.image.clone()).collect();
        let untested = may_merge && self.blocks[0].axes.is_empty();
        let split = bivariate::split(field, &self.grid, plane, images, untested, rng, attempt.ctx)?;
        let mut old: Vec<_> = self.blocks.drain(..).map(Some).collect();
        for members in &split.groups {
            self.blocks.extend(members.iter().filter_map(|&i| old[i].take()).reduce(|a, b| a.times(field, &b)));
        }
        let mut rest =
            Shape { degree: plane.width - 1, lead: at_one(field, plane.last_row()).ok_or(Setback::Unlucky)? };
        for (block, g) in self.blocks.iter_mut().zip(&split.factors) {
            let shape = Shape { degree: g.width - 1, lead: dense::trimmed(field, g.last_row().to_vec()) };
            rest.degree = rest.degree.checked_sub(shape.degree).ok_or(Setback::Unlucky)?;
            rest.lead = dense::div_exact(field, &rest.lead, &shape.lead).ok_or(Setback::Unlucky)?;
            block.axes.push(shape);
        }
        self.blocks[split.factors.len()].axes.push(rest);
        self.last_planes = split.factors;
        Ok(())
    }
}

impl<E: Clone> Block<E> {
    fn times<F: FiniteField<Elem = E>>(&self, field: &F, other: &Self) -> Self {
        let shape = |(a, b): (&Shape<E>, &Shape<E>)| Shape {
            degree: a.degree + b.degree,
            lead: dense::mul(field, &a.lead, &b.lead),
        };
        let axes = self.axes.iter().zip(&other.axes).map(shape).collect();
        Self { image: dense::mul(field, &self.image, &other.image), axes }
    }
}

/// f with 1 put for all but the main variable and `var`. Unlucky if the degree in `var` drops.
fn axis<F: FiniteField>(field: &F, f: &Sparse<F::Elem>, var: usize, attempt: &Attempt) -> Trial<Plane<F::Elem>> {
    attempt.ctx.check()?;
    let width = attempt.degree(var) + 1;
    let mut cells = vec![field.zero(); (attempt.degree(attempt.main) + 1) * width];
    for ((i, k), c) in f.exponents_of(attempt.main).zip(f.exponents_of(var)).zip(f.coeffs()) {
        field.add_assign(&mut cells[i as usize * width + k as usize], c);
    }
    require(cells[width - 1..].iter().step_by(width).any(|c| !field.is_zero(c)))?;
    Ok(Plane { width, cells })
}

/// A content that involves the variable of an axis divides every row there, and keeps its degree.
fn rule_out_content<F: FiniteField>(field: &F, plane: &Plane<F::Elem>, attempt: &Attempt) -> Trial<()> {
    let mut rows: Vec<_> = plane.rows().zip(plane.lengths(field)).map(|(row, length)| &row[..length]).collect();
    rows.sort_by_key(|row| row.len());
    let mut common = Vec::new();
    for row in rows {
        common = dense::gcd(field, row, &common, attempt.ctx)?;
        if common.len() == 1 {
            return Ok(());
        }
    }
    Err(Setback::Content)
}
