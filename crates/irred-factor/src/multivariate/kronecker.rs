//! Kronecker's method (1882): substitute down to one variable, factor, and try products of the factors.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};
use irred_poly::dense;
use irred_poly::sparse::{self, GcdRing, Sparse};

use super::methods::{Factors, RingMethods};

/// The irreducible factors of f. It makes no random choice, and takes time exponential in the image's factors.
pub(super) fn factor<R: GcdRing>(
    ring: &R,
    methods: &dyn RingMethods<R::Elem>,
    f: &Sparse<R::Elem>,
    ctx: &Context,
) -> Result<Vec<Sparse<R::Elem>>> {
    let degrees = f.degrees();
    ctx.reserve_dense(degrees.iter().map(|&degree| degree as f64 + 1.0).product(), size_of::<R::Elem>())?;
    let radices: Vec<u64> = degrees.iter().map(|degree| degree + 1).collect_vec();
    let image = f.to_kronecker(ring, &radices);
    let pieces = methods.univariate(&image, &ctx.quiet())?;
    let mut search = SubsetSearch { ring, radices, pieces, rest: f.clone(), ctx };
    ctx.explain("kronecker", || format!("the image of degree {} has {} factors", image.len() - 1, search.remaining()));
    let (mut factors, mut size) = (Vec::new(), 1);
    while 2 * size <= search.remaining() {
        match search.extend(&[ring.one()], 0, size)? {
            Some(g) => factors.push(g),
            None => size += 1,
        }
    }
    factors.push(search.rest);
    Ok(factors)
}

struct SubsetSearch<'a, R: GcdRing> {
    ring: &'a R,
    radices: Vec<u64>,
    /// The factors of the image of `rest`.
    pieces: Factors<Vec<R::Elem>>,
    rest: Sparse<R::Elem>,
    ctx: &'a Context,
}

impl<R: GcdRing> SubsetSearch<'_, R> {
    fn remaining(&self) -> usize {
        self.pieces.iter().map(|(_, multiplicity)| multiplicity).sum()
    }

    /// Removes a divisor whose image is `product` times `count` of the pieces from `start` on, if there is one.
    fn extend(&mut self, product: &[R::Elem], start: usize, count: usize) -> Result<Option<Sparse<R::Elem>>> {
        let ring = self.ring;
        self.ctx.check()?;
        if count == 0 {
            let g = sparse::split_unit(ring, &Sparse::from_kronecker(ring, &self.radices, product.to_vec())).1;
            let Some(quotient) = self.rest.div_exact(ring, &g, self.ctx)? else { return Ok(None) };
            self.rest = quotient;
            return Ok(Some(g));
        }
        for i in start..self.pieces.len() {
            let mut product = product.to_vec();
            for taken in 1..=count.min(self.pieces[i].1) {
                product = dense::mul(ring, &product, &self.pieces[i].0);
                if let Some(g) = self.extend(&product, i + 1, count - taken)? {
                    self.pieces[i].1 -= taken;
                    return Ok(Some(g));
                }
            }
        }
        Ok(None)
    }
}
