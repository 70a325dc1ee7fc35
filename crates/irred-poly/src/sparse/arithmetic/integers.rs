//! Products and exact quotients over Z with big coefficients: through a table of the pairs of terms, or from images
//! modulo word primes.
//!
//! The functions are `#[inline]` so that they share the copies of the generic arithmetic in the crate that calls them.

use std::sync::OnceLock;

use irred_arith::crt::CrtTree;
use irred_arith::integer::{Sign, bits, max_bits};
use irred_arith::kernel::PairSums;
use irred_arith::lean::CollectVec;
use irred_arith::{AsLimbs, Context, Int, Result, parallel, prime};

use super::size::{ExponentBounds, box_size, quotient_degrees};
use super::{Division, evaluation, pairs};
use crate::Ring;
use crate::domain::{Integers, WordField};
use crate::sparse::Sparse;
use crate::sparse::tuning::{
    BIG_PAIR_NANOS, DENSE_PAIRS_ANY, DENSE_TABLE_PAIRS, LISTED_PAIR_NANOS, MULTIMODULAR_BITS, MULTIMODULAR_TERMS,
    RESIDUE_CELL_NANOS, RESIDUE_PAIR_NANOS, RESIDUE_TERM_NANOS, TABLE_TERMS, TERMS_PER_RESERVE,
};

/// The first of the [`fast_primes`].
const FIRST_PRIME: u64 = (1 << 49) - (1 << 32) - 15;
/// The logarithm of each of the first million of them is above this.
const PRIME_BITS: f64 = 48.99;
/// The bits up to which the heap sums coefficients in machine integers.
const MACHINE_BITS: usize = 126;

/// Primes descending from a little below 2^49, where the vector kernels are fastest. The first few hundred are searched
/// for only once.
pub fn fast_primes() -> impl Iterator<Item = WordField> {
    static KNOWN: [OnceLock<Option<u64>>; 512] = [const { OnceLock::new() }; 512];
    let mut last = None;
    (0..).map_while(move |i| {
        let next = || last.map_or(Some(FIRST_PRIME), |p| prime::primes_below(p).next());
        last = KNOWN.get(i).map_or_else(next, |known| *known.get_or_init(next));
        last.map(WordField::new)
    })
}

/// The residue of each integer modulo a prime below 2^50: the sum of its words times `2^(64 i) mod p`.
pub fn residues(field: &WordField, values: &[Int]) -> Vec<u64> {
    /// The products of a word and a residue that fit two words together.
    const MOST_WORDS: usize = 1 << 13;
    debug_assert!(field.prime() < 1 << 50);
    let (modulus, mut units) = (field.modulus(), vec![1]);
    let residue = |c: &Int| {
        let (sign, words) = c.sign_limbs();
        let residue = match *words {
            [word] if word < field.prime() => word,
            _ if !(3..MOST_WORDS).contains(&words.len()) => modulus.reduce_words(&words),
            _ => {
                while units.len() < words.len() {
                    units.push(modulus.reduce_wide(u128::from(units[units.len() - 1]) << 64));
                }
                let sum: u128 =
                    words.iter().zip(&units).map(|(&word, &unit)| u128::from(word) * u128::from(unit)).sum();
                modulus.reduce_words(&[sum as u64, (sum >> 64) as u64])
            }
        };
        std::hint::select_unpredictable(sign == Sign::Negative, modulus.neg(residue), residue)
    };
    values.iter().map(residue).collect_vec()
}

impl Sparse<Int> {
    /// The image modulo a prime below 2^50.
    #[inline]
    pub fn modulo(&self, field: &WordField) -> Sparse<u64> {
        self.with_coeffs(field, residues(field, &self.coeffs))
    }
}

/// The number of primes whose product passes 2^`bits`.
fn primes_for(bits: usize) -> usize {
    (bits as f64 / PRIME_BITS) as usize + 1
}

/// Nanoseconds modulo one prime for so many pairs of terms, which meet in so many terms of so many bits.
fn residue_nanos(pairs: f64, terms: f64, bits: usize) -> f64 {
    RESIDUE_PAIR_NANOS * pairs + terms * (RESIDUE_TERM_NANOS[0] + RESIDUE_TERM_NANOS[1] * bits as f64 / 64.0)
}

/// Whether residues beat big integers on so many pairs of terms of these bits, which meet in so many terms.
fn residues_pay(pairs: f64, terms: f64, [a, b]: [usize; 2]) -> bool {
    let in_integers = pairs * (BIG_PAIR_NANOS[0] + BIG_PAIR_NANOS[1] * (a as f64 / 64.0) * (b as f64 / 64.0));
    a.max(b) > MACHINE_BITS && primes_for(a + b) as f64 * residue_nanos(pairs, terms, a + b) < in_integers
}

/// The bits of a bound on twice the coefficients of a product, with `terms` terms in the shorter operand.
fn product_bits([a, b]: [usize; 2], terms: usize) -> usize {
    a + b + terms.max(1).ilog2() as usize + 2
}

/// f g, if its coefficients are big and it is too sparse for Kronecker's substitution.
pub(crate) fn product([f, g]: [&Sparse<Int>; 2], ctx: &Context) -> Result<Option<Sparse<Int>>> {
    let is_big = |c: &Int| bits(c) > MACHINE_BITS;
    if f.len().min(g.len()) < TABLE_TERMS || !f.coeffs.iter().chain(&g.coeffs).any(is_big) {
        return Ok(None);
    }
    let bounds = ExponentBounds::of(&f.monomials).times(&ExponentBounds::of(&g.monomials), 1)?;
    let (count, cells) = (f.len() as f64 * g.len() as f64, box_size(&bounds.degrees));
    if count >= DENSE_PAIRS_ANY * cells {
        let primes = primes_for(max_bits(&f.coeffs) + max_bits(&g.coeffs)) as f64;
        let by_table = LISTED_PAIR_NANOS * count + PairSums::time([&f.coeffs, &g.coeffs], bounds.terms());
        if RESIDUE_CELL_NANOS * cells * primes < by_table {
            return Ok(None);
        }
    }
    pairs::product(f, g, ctx)
}

/// f / g, if residues beat the heap. The q from Chinese remainders has g q = f modulo all the primes, so it is the
/// quotient once their product passes twice the coefficients of both sides.
#[inline]
pub(crate) fn quotient([f, g]: [&Sparse<Int>; 2], ctx: &Context) -> Result<Division<Sparse<Int>>> {
    if g.len() < MULTIMODULAR_TERMS || f.len() < g.len() + MULTIMODULAR_TERMS {
        return Ok(Division::Declined);
    }
    let is_dense = evaluation::suits([f, g]);
    // A sample spares most divisions a pass over all the coefficients.
    let is_big = |f: &Sparse<Int>| f.coeffs.iter().step_by(f.len() / 16 + 1).any(|c| bits(c) > MACHINE_BITS);
    let is_big = is_big(f) || is_big(g);
    if !is_dense && !is_big {
        return Ok(Division::Declined);
    }
    let (f_bits, g_bits) = (max_bits(&f.coeffs), max_bits(&g.coeffs));
    let likely_bits = [f_bits.saturating_sub(g_bits) + 1, g_bits];
    let pays = |terms: f64| is_dense || residues_pay(terms * g.len() as f64, f.len() as f64, likely_bits);
    if f_bits > MULTIMODULAR_BITS {
        return Ok(Division::Declined);
    }
    let Some(degrees) = quotient_degrees(&f.monomials, &g.monomials, &f.degrees()) else {
        return Ok(Division::Inexact);
    };
    let most_terms = box_size(&degrees).min(f.len() as f64);
    if !pays(most_terms) && !PairSums::solving_pays(&g.coeffs, most_terms as usize, f.len(), f_bits) {
        return Ok(Division::Declined);
    }
    // The first image refutes most divisions, and shows the length of the quotient.
    let mut unused = fast_primes().filter(|field| field.int(&g.coeffs[0]) != 0);
    let (mut primes, mut images) = (Vec::new(), Vec::new());
    let mut wanted = 1;
    // A quotient over Q that is not integral never settles, so only two rounds follow the first image.
    for round in 0..3 {
        primes.extend(unused.by_ref().take(wanted - images.len()));
        let divide = |field: &WordField| f.modulo(field).div_exact(field, &g.modulo(field), ctx);
        for image in parallel::map(true, &primes[images.len()..], divide) {
            let Some(image) = image? else { return Ok(Division::Inexact) };
            images.push(image);
        }
        if round == 0 {
            let suits_table = is_big && (!is_dense || g.len() * images[0].len() <= DENSE_TABLE_PAIRS * f.len());
            if suits_table && let Some(quotient) = pairs::quotient([f, g], &images[0].monomials, ctx)? {
                return Ok(Division::Exact(quotient));
            }
            wanted = primes_for(product_bits(likely_bits, g.len()).max(f_bits + 1));
            let bytes = (wanted * images[0].len() * 8 * (f.layout().words + 3)) as f64;
            if !pays(images[0].len() as f64) || ctx.reserve(2.0 * bytes, "residues").is_err() {
                break;
            }
            continue;
        }
        let quotient = chinese_remainders(&primes, &images, ctx)?;
        let needed = primes_for(product_bits([max_bits(&quotient.coeffs), g_bits], g.len().min(quotient.len())));
        if needed <= images.len() {
            return Ok(Division::Exact(quotient));
        }
        wanted = needed;
    }
    Ok(Division::Declined)
}

/// The polynomial with these images whose coefficients are nearest to 0.
#[inline]
fn chinese_remainders(primes: &[WordField], images: &[Sparse<u64>], ctx: &Context) -> Result<Sparse<Int>> {
    // A prime that divides a coefficient loses its term, so the images are brought to the union of their monomials.
    let field = &primes[0];
    let ones = |f: &Sparse<u64>| f.map(field, |_| 1);
    let mut support = ones(&images[0]);
    for image in images {
        if image.monomials != support.monomials {
            support = support.add(field, &ones(image));
        }
    }
    let mut rows = vec![0; support.len() * primes.len()];
    for (i, image) in images.iter().enumerate() {
        let (monomials, mut own) = (image.monomials.repacked(support.layout()), 0);
        for (term, monomial) in support.monomials.iter().enumerate() {
            if image.len() == support.len() || own < image.len() && monomials.get(own) == monomial {
                rows[term * primes.len() + i] = image.coeffs[own];
                own += 1;
            }
        }
    }
    let tree = CrtTree::new(&primes.iter().map(WordField::prime).collect_vec());
    let combine = |rows: &[u64]| {
        ctx.check().map(|()| rows.chunks(primes.len()).map(|row| tree.combine_symmetric(row)).collect_vec())
    };
    let mut coeffs = Vec::with_capacity(support.len());
    for part in parallel::map(support.len() > TERMS_PER_RESERVE, rows.chunks(TERMS_PER_RESERVE * primes.len()), combine)
    {
        coeffs.extend(part?);
    }
    Ok(support.with_coeffs(&Integers, coeffs))
}
