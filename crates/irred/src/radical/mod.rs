//! Algebraic numbers that their text alone defines: principal roots, which may be nested, and roots of unity.
//!
//! A [`Radical`] is one complex number, whatever the field. `adjoin` finds it in a field, or extends that by it.

mod adjoin;
mod minpoly;

use std::sync::Arc;

pub(crate) use adjoin::Principal;
use irred_arith::integer::Signed;
use irred_arith::{Context, Int};
use irred_factor::families;
use irred_factor::numerical::{self, Located};
use irred_poly::Flat;
use irred_poly::domain::Integers;
use irred_poly::sparse::Sparse;
use irred_roots::{Ball, Dyadic, RootSet};

use crate::field::radical_name;
use crate::{Error, Field, Polynomial, Result, limits, names};

#[derive(Clone, Debug)]
pub(crate) enum Radical {
    /// The square root of an integer.
    Square(Int),
    Higher(Arc<HigherRoot>),
}

/// The root of an equation that has the greatest real part, and of two such the one above the real axis.
#[derive(Debug)]
pub(crate) struct HigherRoot {
    /// The text, which reads back as this number.
    name: String,
    pub kind: Kind,
    /// A field whose generators are all radicals.
    field: Field,
    /// A polynomial in one variable over `field`.
    equation: Flat,
    roots: RootSet,
    root: Located,
    /// Whether the conjugate is a root too. For a root of a number, that number is then negative.
    pub is_one_of_a_pair: bool,
}

#[derive(Debug)]
pub(crate) enum Kind {
    /// exp(2πi / n).
    Unity(usize),
    /// exp(log(c) / n) for a constant c.
    Root(Polynomial, usize),
}

impl Radical {
    /// exp(2πi / `order`), for an order of at least 3.
    pub fn unity(order: usize, ctx: &Context) -> Result<Self> {
        limits::check_root_order(order)?;
        if order == 4 {
            return Ok(Self::Square(Int::NEG_ONE));
        }
        let equation = Sparse::from_dense(&Integers, 1, 0, families::cyclotomic(order, ctx)?).into();
        Self::higher(unity_name(order), Kind::Unity(order), Field::rationals(), equation, ctx)
    }

    /// The principal root of a constant that is not 0, in a ring with no variables whose generators are all radicals.
    pub fn root(radicand: Polynomial, order: usize, ctx: &Context) -> Result<Self> {
        limits::check_root_order(order)?;
        let (field, name) = (radicand.field().clone(), root_name(&radicand, order));
        let power = field.domain.pow(&Flat::variable(1 + field.names.len(), 0), order as u64, ctx)?;
        let equation = field.domain.sub(&power, &radicand.flat.widened(1, 0));
        Self::higher(name, Kind::Root(radicand, order), field, equation, ctx)
    }

    fn higher(name: String, kind: Kind, field: Field, equation: Flat, ctx: &Context) -> Result<Self> {
        let embedding = |log2_radius, ctx: &Context| field.embedding(log2_radius, ctx);
        let (mut roots, mut candidates) = numerical::locate((&field.domain, &embedding), &equation, &ctx.quiet())?;
        // All roots have one absolute value, so only conjugates, which share an index, have the same real part.
        let mut bits = 32.0;
        while candidates.iter().any(|root| root.index != candidates[0].index) {
            let mut real_parts = Vec::new();
            for root in &candidates {
                roots.narrow(root.index, roots.ball(root.index).log2_upper() - bits, ctx)?;
                let Ball { centre, log2_radius } = roots.ball(root.index);
                real_parts.push(Ball { centre: Dyadic { im: Int::ZERO, ..centre }, log2_radius });
            }
            let is_above = |a: &Ball, b: &Ball| a.centre.minus(&b.centre).re.is_positive();
            let best = real_parts.iter().fold(&real_parts[0], |a, b| if is_above(b, a) { b } else { a });
            let mut is_ruled_out = real_parts.iter().map(|real| best.minus(real).is_nonzero());
            candidates.retain(|_| is_ruled_out.next() == Some(false));
            bits *= 2.0;
        }
        let upper = candidates.iter().min_by_key(|root| root.is_conjugate);
        let root = *upper.ok_or_else(|| Error::internal("a radical's equation has no root"))?;
        let is_one_of_a_pair = candidates.len() > 1;
        Ok(Self::Higher(Arc::new(HigherRoot { name, kind, field, equation, roots, root, is_one_of_a_pair })))
    }

    /// The name of the generator that it makes.
    pub fn name(&self) -> String {
        match self {
            Self::Square(radicand) => radical_name(radicand),
            Self::Higher(higher) => higher.name.clone(),
        }
    }

    /// The value, within 2^`log2_radius`.
    pub fn value(&self, log2_radius: f64, ctx: &Context) -> irred_arith::Result<Ball> {
        ctx.reserve(-log2_radius, "a radical at this precision")?;
        match self {
            Self::Square(radicand) => Ok(Ball::square_root(radicand, log2_radius)),
            Self::Higher(higher) => {
                let (mut roots, Located { index, is_conjugate, .. }) = (higher.roots.clone(), higher.root);
                roots.narrow(index, log2_radius, ctx)?;
                Ok(if is_conjugate { roots.ball(index).conjugate() } else { roots.ball(index) })
            }
        }
    }
}

pub(crate) fn unity_name(order: usize) -> String {
    format!("E({order})")
}

pub(crate) fn root_name(radicand: &Polynomial, order: usize) -> String {
    let text = radicand.to_string();
    match order {
        2 => format!("sqrt({text})"),
        _ if text.bytes().all(|byte| byte.is_ascii_digit()) => format!("{text}^(1/{order})"),
        _ => format!("({text})^(1/{order})"),
    }
}

/// n for the name `zetan` or `zeta_n`, if it is at least 3.
pub(crate) fn order_in_name(name: &str) -> Option<usize> {
    let (stem, rest) = names::stem(name);
    let digits = rest.strip_prefix('_').unwrap_or(rest);
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    (stem == "zeta" && is_number).then(|| digits.parse().unwrap_or(usize::MAX)).filter(|&order| order >= 3)
}
