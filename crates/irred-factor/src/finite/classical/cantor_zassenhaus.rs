//! Cantor and Zassenhaus's method (1981): O(n log q) products, and O(d log q log r) more for r factors of degree d.

use irred_arith::integer::BitTest;
use irred_arith::{Context, Result};
use irred_poly::representation::Representation;
use irred_poly::{FiniteField, Ring};

use super::refine;
use crate::Algorithm;
use crate::finite::distinct::{Parts, describe};
use crate::finite::equal::binary_trace;
use crate::finite::quotient::Quotient;

/// The parts of distinct degrees, by one q-th power and one gcd for each degree.
pub fn distinct_degrees<R: Representation>(ring: &R, mut f: R::Poly, ctx: &Context) -> Result<Parts<R::Poly>> {
    let (mut parts, mut quotient, order) = (Vec::new(), Quotient::new(ring, &f, ctx)?, ring.field().order());
    let (mut power, mut degree) = (ring.x(), 1);
    while 2 * degree <= ring.degree(&f) {
        if ring.degree(&f) < quotient.degree {
            quotient = Quotient::new(ring, &f, ctx)?;
        }
        power = quotient.power(&quotient.reduce(&power), &order)?;
        let part = ring.gcd(&f, &ring.sub(&power, &ring.x()), ctx)?;
        if ring.degree(&part) > 0 {
            f = ring.quotient(&f, &part);
            parts.push((part, degree));
        }
        degree += 1;
    }
    let degree = ring.degree(&f);
    parts.extend((degree > 0).then_some((f, degree)));
    Ok(parts)
}

pub fn factors<R: Representation>(ring: &R, f: R::Poly, ctx: &Context) -> Result<Vec<R::Poly>> {
    let (field, parts) = (ring.field(), distinct_degrees(ring, f, ctx)?);
    ctx.explain(Algorithm::CantorZassenhaus.name(), || {
        format!("gcds with x^(q^d) - x find {}", describe(ring, &parts))
    });
    let (mut factors, mut rng) = (Vec::new(), ctx.rng(0));
    for (part, degree) in parts {
        let (quotient, mut pieces) = (Quotient::new(ring, &part, ctx)?, vec![part]);
        while pieces.len() * degree < quotient.degree {
            let random = quotient.random(&mut rng);
            let splitter = if field.characteristic().bit(0) {
                ring.sub(&quotient.power(&random, &(field.order().pow(degree) >> 1))?, &quotient.one())
            } else {
                binary_trace(&quotient, &random, degree * field.degree())?
            };
            refine(ring, &mut pieces, &splitter, ctx)?;
        }
        factors.extend(pieces);
    }
    Ok(factors)
}
