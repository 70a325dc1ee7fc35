//! The last resort over a finite field: factors in power series along a line, with one linear relation only.
//!
//! By Bertini's theorem most lines keep the polynomial irreducible, and then a precision of twice the product of the
//! degrees suffices (Belabas, van Hoeij, Klüners and Steel, 2009).

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Result, Rng};
use irred_poly::sparse::Sparse;
use irred_poly::{FiniteField, dense, matrix};
use serde_json::{Value, json};

use super::model::elements;
use super::{content, degrees, no_proof};

/// For each power of y, a polynomial in x.
type Series<E> = Vec<Vec<E>>;

pub(super) fn prove<F: FiniteField>(
    field: &F,
    f: &Sparse<F::Elem>,
    var: usize,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<Value>> {
    const LINES: usize = 8;
    let n = f.degree(var) as usize;
    let in_others = |term| {
        (0..f.nvars()).filter(|&y| y != var).map(|y| f.exponent(term, y) as usize).fold(0, usize::saturating_add)
    };
    let other_degree = (0..f.len()).map(in_others).fold(0, usize::max);
    for _ in 0..LINES {
        let [point, direction] = [(); 2].map_both(|()| (0..f.nvars()).map(|_| field.random(rng)).collect_vec());
        let Some(pattern) = degrees::pattern(field, &content::image_at(field, f, var, &point), n, ctx)? else {
            continue;
        };
        let factors = pattern.factors(field, ctx)?;
        let mut precision = other_degree.saturating_add(2);
        ctx.reserve(64.0 * (n * factors.len()) as f64 * precision as f64, "a proof in this degree")?;
        let on_line = restricted(field, f, var, [&point, &direction], ctx)?;
        while precision <= 4 * n * (other_degree + 1) {
            let lifted = factors.iter().map(|h| lift(field, &on_line, h, precision, ctx)).try_collect_vec()?;
            let mut rows: Vec<_> =
                lifted.iter().flat_map(|pair| higher_terms(field, pair, other_degree + 1, n)).collect_vec();
            let width = rows.len() / factors.len();
            if matrix::row_reduce(field, &mut rows, factors.len(), width, ctx)?.len() + 1 == factors.len() {
                let in_x = |h: &Series<F::Elem>, i: usize| {
                    h.iter().map(|c| c.get(i).cloned().unwrap_or(field.zero())).collect_vec()
                };
                let listed = |[h, _]: &[Series<F::Elem>; 2]| {
                    (0..h[0].len()).map(|i| elements(field, &dense::trimmed(field, in_x(h, i)))).collect::<Value>()
                };
                let [point, direction] = [&point, &direction].map_both(|values| elements(field, values));
                let factors: Value = lifted.iter().map(listed).collect();
                return Ok(Some(
                    json!({ "kind": "line", "point": point, "direction": direction, "precision": precision, "factors": factors }),
                ));
            }
            precision *= 2;
        }
    }
    Ok(None)
}

/// `f` with point + y direction for the variables other than `var`.
fn restricted<F: FiniteField>(
    field: &F,
    f: &Sparse<F::Elem>,
    var: usize,
    [point, direction]: [&[F::Elem]; 2],
    ctx: &Context,
) -> Result<Series<F::Elem>> {
    let mut series: Series<F::Elem> = Vec::new();
    for (term, c) in f.coeffs().iter().enumerate() {
        let linear = |y: usize| dense::trimmed(field, vec![point[y].clone(), direction[y].clone()]);
        let others = (0..f.nvars()).filter(|&y| y != var);
        let factors: Vec<_> =
            others.flat_map(|y| vec![linear(y); f.exponent(term, y) as usize]).chain([vec![c.clone()]]).collect_vec();
        let in_y = dense::product(field, &factors, ctx)?;
        series.resize(series.len().max(in_y.len()), vec![field.zero(); f.degree(var) as usize + 1]);
        series
            .iter_mut()
            .zip(&in_y)
            .for_each(|(in_x, c)| field.add_assign(&mut in_x[f.exponent(term, var) as usize], c));
    }
    Ok(series.into_iter().map(|in_x| dense::trimmed(field, in_x)).collect_vec())
}

/// The monic factor of `f` that starts with `first`, and its cofactor.
fn lift<F: FiniteField>(
    field: &F,
    f: &Series<F::Elem>,
    first: &[F::Elem],
    precision: usize,
    ctx: &Context,
) -> Result<[Series<F::Elem>; 2]> {
    let (mut h, mut g) = (vec![first.to_vec()], vec![dense::div_rem(field, &f[0], first).0]);
    let inverse = dense::inverse_mod(field, &g[0], first, ctx)?.ok_or_else(no_proof)?;
    for j in 1..precision {
        ctx.check()?;
        let error = dense::sub(
            field,
            f.get(j).map_or(&[], Vec::as_slice),
            &product_term(field, &h[1..], &g[1..j], j.wrapping_sub(2)),
        );
        h.push(dense::rem(field, &dense::mul(field, &error, &inverse), first));
        g.push(dense::div_rem(field, &dense::sub(field, &error, &dense::mul(field, &h[j], &g[0])), first).0);
    }
    Ok([h, g])
}

/// The coefficient of y^j in a b.
fn product_term<F: FiniteField>(field: &F, a: &[Vec<F::Elem>], b: &[Vec<F::Elem>], j: usize) -> Vec<F::Elem> {
    let pairs = a.iter().enumerate().filter_map(|(i, a)| Some((a, b.get(j.checked_sub(i)?)?)));
    pairs.fold(Vec::new(), |sum, (a, b)| dense::add(field, &sum, &dense::mul(field, a, b)))
}

/// The coefficients of g h' from y^start on, n for each power.
fn higher_terms<F: FiniteField>(field: &F, [h, g]: &[Series<F::Elem>; 2], start: usize, n: usize) -> Vec<F::Elem> {
    let derivative: Series<F::Elem> = h.iter().map(|c| dense::derivative(field, c)).collect_vec();
    let padded = |j| product_term(field, g, &derivative, j).into_iter().chain(std::iter::repeat(field.zero())).take(n);
    (start..h.len()).flat_map(padded).collect_vec()
}
