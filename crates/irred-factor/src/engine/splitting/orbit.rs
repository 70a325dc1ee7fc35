//! The splitting field over Q, from the roots in Z_p for a prime that has them all.
//!
//! The conjugates of θ = c_1 r_1 + ... + c_k r_k are the same sums over the Galois orbit of (r_1, ..., r_k). To add a
//! root r, the resolvent ∏ (x - θ - c r), over that orbit and the possible r, is factored over Z: the roots of each
//! factor are an orbit of longer tuples. In the end θ generates the field, and for its minimal polynomial T each root is
//! T'(θ) r = Σ σ(r) T(θ) / (θ - σ(θ)), a polynomial over Z in θ. No lattice in the field's degree is reduced.

use std::collections::{HashMap, HashSet};

use irred_arith::integer::{self, bits};
use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Error, Int, Nat, Result};
use irred_poly::dense::{self, ProductTree};
use irred_poly::domain::{Algebraic, BigModular, Integers, NumberField, WordField};
use irred_poly::sparse::Sparse;
use irred_poly::{Ring, integral};

use super::{Parts, degree, reserve};
use crate::engine::Domain;
use crate::{Algorithm, finite, rational};

/// The field and the linear factors of monic `parts` over Q, which have distinct roots modulo `prime`, and all of them.
pub fn split(parts: &Parts, prime: u64, ctx: &Context) -> Result<(Domain, Parts)> {
    let (linear, others): (Vec<_>, Vec<_>) = parts.iter().partition(|(g, _)| degree(g) == 1);
    let mut roots =
        Roots::new(others.iter().map(|(g, _)| g.numerator.to_dense(&Integers, 0)).collect_vec(), prime, ctx)?;
    let mut orbit = Orbit::new(&roots);
    while orbit.tuples[0].len() < roots.owners.len() {
        orbit.extend(&mut roots, ctx)?;
    }
    let (field, values) = orbit.field(&mut roots, ctx)?;
    let defining = Sparse::from_dense(&Integers, 1, 0, field.defining().to_vec());
    let domain = Domain::rationals().adjoin_irreducible(&defining.into(), ctx)?;
    let mut found: Parts = linear.iter().map(|(g, multiplicity)| (g.widened(0, 1), *multiplicity)).collect_vec();
    let _timer = ctx.timed("multiply-back");
    for (part, (g, multiplicity)) in others.into_iter().enumerate() {
        let own = values.iter().zip(&orbit.tuples[0]).filter(|(_, root)| roots.owners[**root] == part);
        let factors = own.map(|(value, _)| vec![field.neg(value), field.one()]).collect_vec();
        if dense::product(&field, &factors, ctx)? != domain.typed(&field, &g.widened(0, 1), ctx)?.to_dense(&field, 0) {
            return Err(Error::internal("the linear factors do not multiply to the input; please report it"));
        }
        let flat = |factor: Vec<Algebraic>| domain.flat(&field, &Sparse::from_dense(&field, 1, 0, factor));
        found.extend(factors.into_iter().map(|factor| (flat(factor), *multiplicity)));
    }
    Ok((domain, found))
}

/// The roots times `scale`, which are algebraic integers, modulo a power of the prime.
struct Roots {
    /// The monic integer polynomials of the scaled roots.
    parts: Vec<Vec<Int>>,
    scale: Nat,
    /// A bound on log2 of their absolute values in C.
    log2_bound: f64,
    /// The part of each root.
    owners: Vec<usize>,
    field: WordField,
    residues: Vec<u64>,
    lifted: Vec<Nat>,
    precision: usize,
}

impl Roots {
    fn new(mut parts: Vec<Vec<Int>>, prime: u64, ctx: &Context) -> Result<Self> {
        let scale = parts.iter().fold(Nat::ONE, |lcm, g| integer::lcm(&lcm, &g[g.len() - 1].clone().into_parts().1));
        let (field, mut log2_bound, mut owners, mut residues) = (WordField::new(prime), 0f64, Vec::new(), Vec::new());
        for (part, g) in parts.iter_mut().enumerate() {
            let (lead, mut power) = (g[g.len() - 1].clone(), Int::ONE);
            for (k, c) in g.iter_mut().rev().enumerate() {
                ctx.check()?;
                *c = &*c * &power / &lead;
                power *= &scale;
                // Fujiwara: each root is at most 2 max |a_(n-k)|^(1/k).
                log2_bound = log2_bound.max(1.0 + bits(c) as f64 / k.max(1) as f64);
            }
            let found = finite::roots(&field, &integral::image(&field, g), &ctx.quiet())?;
            let mut found: Vec<u64> = found.into_iter().map(|(root, _)| root).collect_vec();
            found.order();
            owners.extend(found.iter().map(|_| part));
            residues.extend(found);
        }
        let lifted = residues.iter().map(|&root| root.into()).collect_vec();
        Ok(Self { parts, scale, log2_bound, owners, field, residues, lifted, precision: 1 })
    }

    /// Lifts by Newton's iteration until integers below 2^`log2_size` are told by their residues, and gives that ring.
    fn lift(&mut self, log2_size: f64, ctx: &Context) -> Result<BigModular> {
        let prime = Nat::from(self.field.prime());
        let wanted = ((log2_size + 2.0) / f64::from(self.field.prime().ilog2())).ceil() as usize;
        while self.precision < wanted {
            self.precision = wanted.min(2 * self.precision);
            let ring = BigModular::new(prime.pow(self.precision));
            let images = self.parts.iter().map(|g| integral::image(&ring, g)).collect_vec();
            for (root, &part) in self.lifted.iter_mut().zip(&self.owners) {
                ctx.check()?;
                let slope = dense::evaluate(&ring, &dense::derivative(&ring, &images[part]), root);
                let inverse = ring.inv(&slope).ok_or_else(|| Error::internal("a root to be lifted is not simple"))?;
                *root = ring.sub(root, &ring.mul(&dense::evaluate(&ring, &images[part], root), &inverse));
            }
        }
        Ok(BigModular::new(prime.pow(self.precision)))
    }
}

/// One orbit of the Galois group on tuples of distinct roots, on which θ takes distinct values.
struct Orbit {
    tuples: Vec<Vec<usize>>,
    /// θ is the sum of these multiples of the roots at these places. The roots at other places lie in Q(θ).
    theta: Vec<(usize, i64)>,
    /// Labels of some tuples, which the group preserves. They spare most resolvents.
    colours: HashMap<Vec<usize>, usize>,
    next_colour: usize,
}

impl Orbit {
    fn new(roots: &Roots) -> Self {
        let colours = roots.owners.iter().enumerate().map(|(root, &part)| (vec![root], part)).collect();
        Self { tuples: vec![Vec::new()], theta: Vec::new(), colours, next_colour: roots.parts.len() }
    }

    fn base(&self, tuple: &[usize]) -> Vec<usize> {
        self.theta.iter().map(|&(place, _)| tuple[place]).collect_vec()
    }

    /// The roots outside `tuple`, each with the colours that it has after parts of the tuple.
    fn signatures(&self, tuple: &[usize], count: usize) -> Vec<(Vec<Option<usize>>, usize)> {
        let base = self.base(tuple);
        let prefixes = (0..base.len().max(1)).map(|length| base[..length].to_vec());
        let all_but_one = (0..base.len()).map(|k| [&base[..k], &base[k + 1..]].concat());
        let heads = prefixes.chain(all_but_one).chain(tuple.iter().map(|&root| vec![root])).collect_vec();
        let colour = |head: &[usize], root: usize| self.colours.get(&[head, &[root]].concat()).copied();
        let outside = (0..count).filter(|root| !tuple.contains(root));
        outside.map(|root| (heads.iter().map(|head| colour(head, root)).collect_vec(), root)).collect_vec()
    }

    /// The tuples with one more root of the rarest signature. The group permutes them.
    fn candidates(&self, count: usize, ctx: &Context) -> Result<Vec<Vec<usize>>> {
        let first = self.signatures(&self.tuples[0], count);
        let rarest = first.iter().min_by_key(|(own, _)| first.iter().filter(|(other, _)| other == own).count());
        let (rarest, _) = rarest.ok_or_else(|| Error::internal("no root is left to add"))?;
        let mut longer = Vec::new();
        for tuple in &self.tuples {
            ctx.check()?;
            let alike = self.signatures(tuple, count).into_iter().filter(|(signature, _)| signature == rarest);
            longer.extend(alike.map(|(_, root)| [&tuple[..], &[root]].concat()));
        }
        Ok(longer)
    }

    /// Adds at least one root to the tuples.
    fn extend(&mut self, roots: &mut Roots, ctx: &Context) -> Result<()> {
        let (candidates, place) = (self.candidates(roots.owners.len(), ctx)?, self.tuples[0].len());
        let (size, each) = (self.tuples.len(), candidates.len() / self.tuples.len());
        if each == 1 {
            self.tuples = candidates;
            return Ok(());
        }
        let mut theta = [&self.theta[..], &[(place, 1)]].concat();
        let last = theta.len() - 1;
        // Two candidates have the same residue for at most one multiplier: 1, -1, 2, -2, ...
        while residues(&theta, &candidates, roots).into_iter().collect::<HashSet<_>>().len() < candidates.len() {
            ctx.check()?;
            theta[last].1 = i64::from(theta[last].1 < 0) - theta[last].1;
        }
        let orbits = orbits(&theta, &candidates, roots, ctx)?;
        for members in &orbits {
            for &k in members {
                let key = [self.base(&candidates[k]), vec![candidates[k][place]]].concat();
                self.colours.insert(key, self.next_colour);
            }
            self.next_colour += 1;
        }
        // An orbit no larger than this one gives each tuple one root, which lies in Q(θ).
        for &k in orbits.iter().filter(|members| members.len() == size).flatten() {
            self.tuples[k / each].push(candidates[k][place]);
        }
        if let Some(members) = orbits.iter().find(|members| members.len() > size) {
            reserve(members.len() as f64, roots.owners.len(), ctx)?;
            self.theta.push((self.tuples[0].len(), theta[last].1));
            let longer = |&k: &usize| [&self.tuples[k / each][..], &[candidates[k][place]]].concat();
            self.tuples = members.iter().map(longer).collect_vec();
        }
        Ok(())
    }

    /// Q(θ), and the roots of the first tuple in it, no longer scaled.
    fn field(&self, roots: &mut Roots, ctx: &Context) -> Result<(NumberField, Vec<Algebraic>)> {
        let _timer = ctx.timed("interpolate-roots");
        let (n, count, log2_theta) = (self.tuples.len(), roots.owners.len(), log2_bound(&self.theta, roots));
        // The norm of T'(θ) has up to n² log θ bits, and about half of them remain in each coordinate.
        let bytes = (n as f64).powi(3) * log2_theta / 8.0 * (1.0 + count.min(8) as f64 / 2.0);
        ctx.reserve(bytes, &format!("a splitting field of degree {n}"))?;
        let ring = roots.lift(n as f64 * log2_theta + roots.log2_bound + (n as f64).log2(), ctx)?;
        let tree = ProductTree::from_roots(&ring, &values(&self.theta, &self.tuples, roots, &ring), ctx)?;
        let field = NumberField::new(&integers(tree.product(), &ring));
        let mut coordinates = Vec::with_capacity(n * count);
        for place in 0..count {
            let conjugates: Vec<Nat> = self.tuples.iter().map(|tuple| roots.lifted[tuple[place]].clone()).collect_vec();
            coordinates.extend(integers(&tree.combine(&ring, &conjugates, ctx)?, &ring));
            coordinates.resize(n * (place + 1), Int::ZERO);
        }
        let scale = field.int(roots.scale.as_ibig());
        let found = field.elements_over(&coordinates, &field.mul(&field.different(), &scale), ctx)?;
        // θ is a sum of roots, so no smaller field holds them.
        let term = |&(place, c): &(usize, i64)| field.mul(&found[place], &field.mul(&field.small(c), &scale));
        if self.theta.iter().map(term).fold(field.zero(), |sum, term| field.add(&sum, &term)) != field.generator() {
            return Err(Error::internal("the roots do not generate their field; please report this input"));
        }
        Ok((field, found))
    }
}

/// The orbits among `candidates`, as ascending indices, the smallest first.
fn orbits(
    theta: &[(usize, i64)],
    candidates: &[Vec<usize>],
    roots: &mut Roots,
    ctx: &Context,
) -> Result<Vec<Vec<usize>>> {
    let _timer = ctx.timed("resolvent");
    let log2_size = candidates.len() as f64 * log2_bound(theta, roots);
    ctx.reserve(4.0 * candidates.len() as f64 * log2_size, "a resolvent for the splitting field")?;
    let ring = roots.lift(log2_size, ctx)?;
    let resolvent =
        integers(ProductTree::from_roots(&ring, &values(theta, candidates, roots, &ring), ctx)?.product(), &ring);
    let points = residues(theta, candidates, roots);
    let mut orbits = Vec::new();
    for (g, _) in rational::factor(&resolvent, Algorithm::Auto, &ctx.quiet())?.factors {
        ctx.check()?;
        let image = integral::image(&roots.field, &g);
        let is_root = |&k: &usize| dense::evaluate(&roots.field, &image, &points[k]) == 0;
        orbits.push((g.len(), (0..points.len()).filter(is_root).collect_vec()));
    }
    orbits.order();
    ctx.explain("resolvent", || {
        let degrees = orbits.iter().map(|(_, members)| members.len().to_string()).collect_vec();
        format!(
            "root {} of the sum gives a resolvent whose factors have the degrees {}",
            theta.len(),
            degrees.join(", ")
        )
    });
    Ok(orbits.into_iter().map(|(_, members)| members).collect_vec())
}

/// A bound on log2 (1 + |θ|) at all conjugates. Its n-th multiple bounds the coefficients of a product of n terms x - θ.
fn log2_bound(theta: &[(usize, i64)], roots: &Roots) -> f64 {
    roots.log2_bound + (theta.iter().map(|(_, c)| c.unsigned_abs()).sum::<u64>() as f64 + 1.0).log2()
}

/// θ at each tuple, modulo the prime.
fn residues(theta: &[(usize, i64)], tuples: &[Vec<usize>], roots: &Roots) -> Vec<u64> {
    let field = &roots.field;
    let term = |tuple: &[usize], &(place, c): &(usize, i64)| field.mul(&field.small(c), &roots.residues[tuple[place]]);
    tuples.iter().map(|tuple| theta.iter().fold(0, |sum, t| field.add(&sum, &term(tuple, t)))).collect_vec()
}

/// θ at each tuple, in `ring`.
fn values(theta: &[(usize, i64)], tuples: &[Vec<usize>], roots: &Roots, ring: &BigModular) -> Vec<Nat> {
    let sum = |tuple: &[usize]| theta.iter().map(|&(place, c)| Int::from(c) * &roots.lifted[tuple[place]]).sum::<Int>();
    tuples.iter().map(|tuple| ring.int(&sum(tuple))).collect_vec()
}

fn integers(residues: &[Nat], ring: &BigModular) -> Vec<Int> {
    residues.iter().map(|c| integer::symmetric(c, ring.modulus())).collect_vec()
}
