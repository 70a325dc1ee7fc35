//! What the bivariate images along the axes through (1, ..., 1) show of the factors.
//!
//! Factors of the univariate image that combine along one axis lie in the same factor of the polynomial, so the groups
//! that are left, the *blocks*, bound the number of factors. At a general point the bound is sharp: a function that is
//! rational in each variable is rational.

use irred_arith::Rng;
use irred_arith::lean::{CollectVec, Order};
use irred_poly::dense;
use irred_poly::sparse::Sparse;

use crate::multivariate::attempt::{Attempt, LiftMethod, Setback, Trial, require};
use crate::multivariate::bivariate::{self, Bivariate, EvaluationPoints, Expectation, TaylorShift, unit_series};
use crate::multivariate::methods::WorkingField;

/// A block: what the images show of one factor.
pub(super) struct FactorImages<E> {
    /// The monic image of the factor in the main variable.
    pub image: Vec<E>,
    /// The factor along each axis, in the order of [`Attempt::others`].
    pub along: Vec<AxisImage<E>>,
}

/// What lifting needs of the image of a factor in the main variable and one other.
#[derive(Clone)]
pub(super) struct AxisImage<E> {
    /// The degree in the other variable.
    pub degree: usize,
    /// The leading coefficient in the main variable, as a series with constant term 1.
    pub lead: Vec<E>,
}

/// Two or more blocks. The last is the one not to lift.
pub(super) struct BivariateImages<E> {
    pub blocks: Vec<FactorImages<E>>,
    pub points: EvaluationPoints<E>,
    /// The factors along the last axis, as series. In two variables they are all the blocks but the last.
    pub last_axis: Vec<Bivariate<E>>,
}

impl<E: Clone + Eq + Send + Sync> BivariateImages<E> {
    /// The blocks of f, or `None` if it is irreducible. `seeds` are taken for blocks, and must stay as they are.
    pub fn new<F: WorkingField<Elem = E>>(
        field: &F,
        f: &Sparse<E>,
        seeds: Option<Vec<Vec<E>>>,
        rng: &mut Rng,
        attempt: &Attempt,
    ) -> Trial<Option<Self>> {
        if let (Some(seeds), Some(degrees)) = (&seeds, attempt.factor_degrees) {
            return Self::with_degrees(field, seeds, degrees, rng, attempt).map(Some);
        }
        let fixed_count = seeds.as_ref().map(Vec::len);
        let is_at_origin = attempt.lifting == LiftMethod::AtOrigin;
        // There the leading coefficient is constant, which rules out a content.
        let image = if is_at_origin { f.on_axis(field, attempt.main) } else { primitive_image(field, f, attempt)? };
        require(image.len() == attempt.degree(attempt.main) + 1)?;
        if dense::gcd(field, &image, &dense::derivative(field, &image), attempt.ctx)?.len() > 1 {
            return Err(if seeds.is_some() { Setback::Unlucky } else { Setback::NotSquarefree });
        }
        let factors = seeds.map_or_else(|| factor_image(field, &image, attempt), Ok)?;
        if factors.len() == 1 {
            return Ok(None);
        }
        let blocks = factors.into_iter().map(|image| FactorImages { image, along: Vec::new() }).collect_vec();
        let points = EvaluationPoints::avoiding(field, &image, rng, attempt.ctx)?;
        let mut images = Self { blocks, points, last_axis: Vec::new() };
        for (i, &var) in attempt.others.iter().enumerate().take(if is_at_origin { 1 } else { usize::MAX }) {
            let expectation =
                if i == 0 && fixed_count.is_none() { Expectation::MostCombine } else { Expectation::NoneCombine };
            let plane = if is_at_origin { line(field, f, attempt)? } else { axis(field, f, var, attempt)? };
            images.refine(field, &plane, expectation, rng, attempt)?;
            if images.blocks.len() == 1 {
                let path = || if is_at_origin { "a line".to_owned() } else { format!("variable {}", var + 1) };
                attempt.explain(|| format!("they all combine along {}: irreducible", path()));
                return Ok(None);
            }
            require(fixed_count.is_none_or(|count| count == images.blocks.len()))?;
        }
        if fixed_count.is_none() && attempt.others.len() > 1 {
            images.blocks.order_by_key(|block| block.image.len() + block.along.iter().map(|s| s.degree).sum::<usize>());
        }
        attempt.explain(|| format!("the images in two variables leave {} factors", images.blocks.len()));
        Ok(Some(images))
    }

    /// The blocks for `seeds` whose factors are known to have these degrees and constant leading coefficients.
    fn with_degrees<F: WorkingField<Elem = E>>(
        field: &F,
        seeds: &[Vec<E>],
        degrees: &[Vec<u64>],
        rng: &mut Rng,
        attempt: &Attempt,
    ) -> Trial<Self> {
        let image = dense::product(field, &seeds.iter().collect_vec(), attempt.ctx)?;
        require(image.len() == attempt.degree(attempt.main) + 1)?;
        let mut blocks = seeds.iter().map(|u| FactorImages { image: u.clone(), along: Vec::new() }).collect_vec();
        for &var in &attempt.others {
            let taken: u64 = degrees.iter().map(|own| own[var]).sum();
            let last = attempt.degrees[var].checked_sub(taken).ok_or(Setback::Unlucky)?;
            for (block, degree) in blocks.iter_mut().zip(degrees.iter().map(|own| own[var]).chain([last])) {
                block.along.push(AxisImage { degree: degree as usize, lead: vec![field.one()] });
            }
        }
        let points = EvaluationPoints::avoiding(field, &image, rng, attempt.ctx)?;
        Ok(Self { blocks, points, last_axis: Vec::new() })
    }

    /// Whether two blocks have the same degree in every variable, as conjugate factors do.
    pub fn has_equal_degree_pair(&self) -> bool {
        let alike = |a: &FactorImages<E>, b: &FactorImages<E>| {
            a.image.len() == b.image.len() && a.along.iter().zip(&b.along).all(|(a, b)| a.degree == b.degree)
        };
        self.blocks.iter().enumerate().any(|(i, a)| self.blocks[..i].iter().any(|b| alike(a, b)))
    }

    /// Merges the blocks that combine along one more axis, and notes their shapes there.
    fn refine<F: WorkingField<Elem = E>>(
        &mut self,
        field: &F,
        plane: &Bivariate<E>,
        expectation: Expectation,
        rng: &mut Rng,
        attempt: &Attempt,
    ) -> Trial<()> {
        let images = self.blocks.iter().map(|block| block.image.clone()).collect_vec();
        let split = bivariate::factor(field, &self.points, plane, images, expectation, rng, attempt.ctx)?;
        let mut old = self.blocks.drain(..).map(Some).collect_vec();
        for members in &split.groups {
            self.blocks.extend(members.iter().filter_map(|&i| old[i].take()).reduce(|a, b| a.times(field, &b)));
        }
        // The last block has the degree and the leading coefficient that the others leave.
        let mut rest =
            AxisImage { degree: plane.width - 1, lead: unit_series(field, plane.last_row()).ok_or(Setback::Unlucky)? };
        for (block, g) in self.blocks.iter_mut().zip(&split.factors) {
            let shape = AxisImage { degree: g.width - 1, lead: dense::trimmed(field, g.last_row().to_vec()) };
            rest.degree = rest.degree.checked_sub(shape.degree).ok_or(Setback::Unlucky)?;
            rest.lead = dense::div_exact(field, &rest.lead, &shape.lead).ok_or(Setback::Unlucky)?;
            block.along.push(shape);
        }
        self.blocks[split.factors.len()].along.push(rest);
        self.last_axis = split.factors;
        Ok(())
    }
}

impl<E: Clone> FactorImages<E> {
    fn times<F: WorkingField<Elem = E>>(&self, field: &F, other: &Self) -> Self {
        let shape = |(a, b): (&AxisImage<E>, &AxisImage<E>)| AxisImage {
            degree: a.degree + b.degree,
            lead: dense::mul(field, &a.lead, &b.lead),
        };
        let along = self.along.iter().zip(&other.along).map(shape).collect_vec();
        Self { image: dense::mul(field, &self.image, &other.image), along }
    }
}

/// f with 1 put for all but the main variable, once f is proved to have no content in that variable.
fn primitive_image<F: WorkingField>(field: &F, f: &Sparse<F::Elem>, attempt: &Attempt) -> Trial<Vec<F::Elem>> {
    let mut image = vec![field.zero(); attempt.degree(attempt.main) + 1];
    let mut terms = vec![0usize; image.len()];
    for (e, c) in f.exponents_of(attempt.main).zip(f.coeffs()) {
        field.add_assign(&mut image[e as usize], c);
        terms[e as usize] += 1;
    }
    require(!field.is_zero(&image[image.len() - 1]))?;
    // A coefficient of one term rules out a content, unless a reduction has lost the others.
    if !terms.contains(&1) || f.len() < attempt.terms {
        for &var in &attempt.others {
            rule_out_content(field, &axis(field, f, var, attempt)?, attempt)?;
        }
    }
    Ok(image)
}

/// The monic irreducible factors of a square-free image, by ascending degree.
fn factor_image<F: WorkingField>(field: &F, image: &[F::Elem], attempt: &Attempt) -> Trial<Vec<Vec<F::Elem>>> {
    let mut factors: Vec<_> =
        field.factor_univariate(image, &attempt.ctx.quiet())?.into_iter().map(|(u, _)| u).collect_vec();
    factors.order_by_key(Vec::len);
    attempt.explain(|| {
        let degrees = factors.iter().map(|u| u.len() - 1).collect_vec();
        let (var, order) = (attempt.main + 1, field.order());
        format!("over {order} elements, the image in variable {var} has factors of degrees {degrees:?}")
    });
    Ok(factors)
}

/// f with 1 put for all but the main variable and `var`. Unlucky if the degree in `var` drops.
fn axis<F: WorkingField>(field: &F, f: &Sparse<F::Elem>, var: usize, attempt: &Attempt) -> Trial<Bivariate<F::Elem>> {
    attempt.ctx.check()?;
    let width = attempt.degree(var) + 1;
    let mut cells = vec![field.zero(); (attempt.degree(attempt.main) + 1) * width];
    for ((i, k), c) in f.exponents_of(attempt.main).zip(f.exponents_of(var)).zip(f.coeffs()) {
        field.add_assign(&mut cells[i as usize * width + k as usize], c);
    }
    require(cells[width - 1..].iter().step_by(width).any(|c| !field.is_zero(c)))?;
    Ok(Bivariate { width, cells })
}

/// f with y - 1 put for all but the main variable, whose degree is the total degree.
fn line<F: WorkingField>(field: &F, f: &Sparse<F::Elem>, attempt: &Attempt) -> Trial<Bivariate<F::Elem>> {
    let size = attempt.degree(attempt.main) + 1;
    let mut cells = vec![field.zero(); size * size];
    for ((i, total), c) in f.exponents_of(attempt.main).zip(f.total_degrees()).zip(f.coeffs()) {
        field.add_assign(&mut cells[i as usize * size + (total - i) as usize], c);
    }
    let plane = Bivariate { width: size, cells };
    let width = plane.lengths(field).fold(0, usize::max);
    require(width > 1)?;
    Ok(TaylorShift::new(field, -1, width, width).apply(field, &plane.resized(field, width), attempt.ctx)?)
}

/// A content that involves the variable of an axis divides every row there, and keeps its degree.
fn rule_out_content<F: WorkingField>(field: &F, plane: &Bivariate<F::Elem>, attempt: &Attempt) -> Trial<()> {
    let mut rows = plane.rows().zip(plane.lengths(field)).map(|(row, length)| &row[..length]).collect_vec();
    rows.order_by_key(|row| row.len());
    let mut common = Vec::new();
    for row in rows {
        common = dense::gcd(field, row, &common, attempt.ctx)?;
        if common.len() == 1 {
            return Ok(());
        }
    }
    Err(Setback::Content)
}
