//! Schoolbook products of polynomials and of matrices, summed in 32 bits and reduced once.

use std::ops::Range;

use super::ModI16;
use super::vector::*;

/// The rows of the left matrix that share each load of the right one.
const TILE: usize = 4;

/// A matrix in strips of one vector's width, with neighbouring rows interleaved.
pub struct InterleavedMatrix {
    pairs: Vec<[Vector; 2]>,
    count: usize,
}

impl ModI16 {
    /// The coefficients of a b at these places.
    pub fn product(&self, a: &[i16], b: &[i16], places: Range<usize>) -> Vec<i16> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        with_vectors!(self.correlate(short, long, places))
    }

    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    fn correlate(&self, a: &[i16], b: &[i16], places: Range<usize>) -> Vec<i16> {
        const PAD: usize = LANES + 2;
        let (terms, mut stack, mut heap) = (a.len().next_multiple_of(2), [0; 256], Vec::new());
        let room = if terms + b.len() + 2 * PAD <= stack.len() {
            &mut stack[..]
        } else {
            heap.resize(terms + b.len() + 2 * PAD, 0);
            &mut heap
        };
        let (reversed, padded) = room.split_at_mut(terms);
        reversed.iter_mut().rev().zip(a).for_each(|(to, &c)| *to = c);
        padded[PAD..][..b.len()].copy_from_slice(b);
        let mut product = Vec::with_capacity(places.len() + LANES);
        for place in places.clone().step_by(LANES) {
            // Term j meets b from index place + 1 - terms + j on.
            let first = terms.saturating_sub(place + LANES) & !1;
            let end = (b.len() + terms).saturating_sub(place + 1).next_multiple_of(2).min(terms);
            let mut sums = [splat(0); 2];
            if first < end {
                let mut window = &padded[PAD + place + 1 + first - terms..];
                for pair in reversed[first..end].chunks_exact(2) {
                    let lanes = &window[..LANES + 1];
                    sums = add_pairs(sums, pair, [load(lanes), load(&lanes[1..])]);
                    window = &window[2..];
                }
            }
            let mut lanes = [0; LANES];
            store(&mut lanes, self.modulus.residues(sums));
            product.extend_from_slice(&lanes);
        }
        product.truncate(places.len());
        product
    }

    /// Prepares at least one row of at most `width` entries.
    pub fn rows(&self, rows: &[&Vec<i16>], width: usize) -> InterleavedMatrix {
        let mut pairs = Vec::with_capacity(rows.len().div_ceil(2) * width.div_ceil(LANES));
        for column in (0..width).step_by(LANES) {
            let lanes = |i: usize| rows.get(i).and_then(|row| row.get(column..)).unwrap_or_default();
            let pair = |i| with_vectors!(transpose(load_some(lanes(i)), load_some(lanes(i + 1))));
            pairs.extend((0..rows.len()).step_by(2).map(pair));
        }
        InterleavedMatrix { pairs, count: rows.len() }
    }

    /// For each block of as many weights as there are rows, the weighted sum of the rows.
    pub fn combine(&self, rows: &InterleavedMatrix, weights: &[i16]) -> Vec<Vec<i16>> {
        let (depth, blocks) = (rows.count.div_ceil(2), weights.len().div_ceil(rows.count));
        let mut tiles = vec![[[0; 2]; TILE]; blocks.div_ceil(TILE) * depth];
        for (j, block) in weights.chunks(rows.count).enumerate() {
            let tile = &mut tiles[j / TILE * depth..];
            block.iter().enumerate().for_each(|(i, &weight)| tile[i / 2][j % TILE][i % 2] = weight);
        }
        let mut sums = vec![vec![0; rows.pairs.len() / depth * LANES]; blocks];
        for (column, strip) in rows.pairs.chunks_exact(depth).enumerate() {
            for (tile, sums) in tiles.chunks_exact(depth).zip(sums.chunks_mut(TILE)) {
                with_vectors!(self.tile(strip, tile, sums, column * LANES));
            }
        }
        sums
    }

    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    fn tile(&self, strip: &[[Vector; 2]], tile: &[[[i16; 2]; TILE]], results: &mut [Vec<i16>], column: usize) {
        let mut sums = [[splat(0); 2]; TILE];
        for (&lanes, pairs) in strip.iter().zip(tile) {
            for i in 0..TILE {
                sums[i] = add_pairs(sums[i], &pairs[i], lanes);
            }
        }
        for (result, sums) in results.iter_mut().zip(sums) {
            store(&mut result[column..], self.modulus.residues(sums));
        }
    }
}
