//! The images of polynomials modulo many word primes at once.

use irred_arith::integer::{Signed, UnsignedAbs, max_bits};
use irred_arith::kernel::{BigModulus, integers};
use irred_arith::lean::CollectVec;
use irred_arith::{AsLimbs, Context, Int, Nat, Result, parallel};

use super::image;
use super::tuning::{REMAINDER_TREE_PRIMES, is_large};
use crate::dense;
use crate::domain::WordField;

/// For each of the `fields`, the image of each polynomial. Long coefficients descend a remainder tree, in
/// O(M(k) log k) for k primes (Borodin and Moenck, 1974). Fails only when stopped.
pub(super) fn images<const N: usize>(
    polys: [&[Int]; N],
    fields: &[WordField],
    ctx: &Context,
) -> Result<Vec<[Vec<u64>; N]>> {
    let words = polys.iter().map(|f| max_bits(f)).max().unwrap_or(0) / 64;
    if fields.len().min(words) <= REMAINDER_TREE_PRIMES {
        let large = is_large(fields.len() * polys.iter().map(|f| f.len()).sum::<usize>() * (words + 4));
        let images_over = |field| ctx.check().map(|()| polys.map(|f| image(field, f)));
        return parallel::map(large, fields, images_over).into_iter().try_collect_vec();
    }
    let tree = RemainderTree::new(fields);
    let residues_of = |c: &Int| -> Result<Vec<u64>> {
        ctx.check()?;
        let mut residues = Vec::with_capacity(fields.len());
        tree.reduce(c.unsigned_abs(), fields, &mut residues);
        if c.is_negative() {
            residues.iter_mut().zip(fields).for_each(|(residue, field)| *residue = field.modulus().neg(*residue));
        }
        Ok(residues)
    };
    let mut images = vec![[const { Vec::new() }; N]; fields.len()];
    for (which, f) in polys.into_iter().enumerate() {
        for residues in parallel::map(true, f, residues_of) {
            images.iter_mut().zip(residues?).for_each(|(image, residue)| image[which].push(residue));
        }
        images.iter_mut().zip(fields).for_each(|(image, field)| dense::trim(field, &mut image[which]));
    }
    Ok(images)
}

struct RemainderTree {
    product: BigModulus,
    halves: Option<Box<[Self; 2]>>,
}

impl RemainderTree {
    fn new(fields: &[WordField]) -> Self {
        if fields.len() <= REMAINDER_TREE_PRIMES {
            let product = fields.iter().fold(Nat::ONE, |product, field| product * field.prime());
            return Self { product: BigModulus::new(product), halves: None };
        }
        let (left, right) = fields.split_at(fields.len() / 2);
        let halves = [Self::new(left), Self::new(right)];
        let product = integers::mul(halves[0].product.get(), halves[1].product.get()).into_parts().1;
        Self { product: BigModulus::new(product), halves: Some(halves.into()) }
    }

    fn reduce(&self, n: Nat, fields: &[WordField], residues: &mut Vec<u64>) {
        let n = self.product.reduce(n.into());
        let Some([left, right]) = self.halves.as_deref() else {
            let limbs = n.limbs();
            return residues.extend(fields.iter().map(|field| field.modulus().reduce_words(&limbs)));
        };
        let (first, second) = fields.split_at(fields.len() / 2);
        left.reduce(n.clone(), first, residues);
        right.reduce(n, second, residues);
    }
}
