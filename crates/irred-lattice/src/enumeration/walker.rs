//! A depth-first walk over batches of nodes.
//!
//! Each level holds up to 256 nodes, one array for each of their fields. A step down is three loops without a branch
//! that depends on the data: write out the children of the level above; find each one's length and the interval of its
//! own children, with a node in each vector lane; and list the nodes that have any. Only those get partial sums
//! t_i - Σ_{j≥k} x_j mu_ji for the levels i further down, with a level in each lane, and a tile of 16 levels only once a
//! descendant reaches it. No operation is fused, so every vector level computes the same bits.

use irred_arith::simd::Simd;

use super::tree::{LANES, Tile, Tree};
use super::tuning::PAUSE_NODES;

/// The nodes of a batch, which a byte indexes.
const BATCH: usize = 256;

/// The children that are written at once.
const SPAN: usize = 4;

/// 1.5 2^23. Adding it rounds a number below 2^22 to an integer, which then stands in the low bits.
const ROUNDER: f32 = (3 << 22) as f32;

/// Coordinates beyond this are not exact.
const MAX_WIDTH: f32 = (1 << 21) as f32;

/// A batch of nodes of level k: their coordinates from x_k up are chosen.
#[repr(C, align(64))]
struct Level {
    x: [f32; BATCH],
    /// Σ_{j≥k} r_j (x_j - c_j)². Until the batch is measured, that of the parent.
    length: [f32; BATCH],
    /// c_k.
    centre: [f32; BATCH],
    /// c_{k-1}. Until the batch is measured, it lacks the term of x_k.
    next_centre: [f32; BATCH],
    /// x_{k-1} of the first child that is not written yet.
    first_child: [f32; BATCH],
    /// The number of children that are not written yet.
    children: [u32; BATCH],
    /// The parent's place in `fertile` of the level above.
    parent: [u8; BATCH],
    /// The nodes that have children.
    fertile: [u8; BATCH],
    count: usize,
    fertile_count: usize,
    /// The place in `fertile` from which children are yet to be written.
    cursor: usize,
    /// The lowest tile of partial sums that is computed.
    lowest_tile: usize,
    /// Where the tiles of this level start in [`Walker::sums`].
    first_plane: usize,
}

/// One tile of partial sums for each fertile node of a batch.
type Plane = [Tile; BATCH];

/// A share of a tree: the subtrees at `level` whose number is `index` modulo `count`.
#[derive(Clone, Copy, Default)]
pub(super) struct Part {
    pub level: usize,
    pub index: usize,
    pub count: usize,
}

/// Why [`Walker::advance`] has returned.
pub(super) enum Stop {
    Leaves,
    Pause,
    Done,
}

/// The state of a walk.
#[derive(Default)]
pub(crate) struct Walker {
    /// The levels of the tree, and then its root.
    levels: Vec<Level>,
    sums: Vec<Plane>,
    /// The most that a node of each level may have as its length.
    limits: Vec<f32>,
    /// The same before pruning.
    radius: f32,
    /// [`Tree::bounds`].
    bounds: Vec<f32>,
    /// The level whose children come next.
    level: usize,
    part: Part,
    /// The subtrees to pass over before the next one of this part.
    skipped: usize,
    /// Whether the first node of the next batch is 0 in a symmetric tree.
    is_at_origin: bool,
    /// The nodes so far.
    pub(super) nodes: u64,
    next_pause: u64,
}

/// The tiles of partial sums that a node of level k needs: those of the levels below k - 1.
fn tiles(level: usize) -> usize {
    level.saturating_sub(1).div_ceil(LANES)
}

impl Walker {
    /// The memory of a walker for a tree of so many levels.
    pub(super) fn bytes(size: usize) -> f64 {
        (size + 1) as f64 * (size_of::<Level>() + size_of::<Plane>() * (tiles(size) / 2 + 1)) as f64
    }

    pub(super) fn start(&mut self, tree: &Tree, radius: f32, part: Part) {
        let size = tree.size;
        self.levels.reserve((size + 1).saturating_sub(self.levels.len()));
        let mut planes = self.sums.len();
        while self.levels.len() <= size {
            self.levels.push(Level::new(planes));
            planes += tiles(self.levels.len() - 1);
        }
        self.sums.resize(planes, [Tile::default(); BATCH]);
        self.bounds.clone_from(&tree.bounds);
        self.limits.clear();
        self.limits.extend(tree.bounds.iter().map(|bound| bound * radius));
        (self.radius, self.part, self.skipped, self.is_at_origin) = (radius, part, part.index, tree.is_symmetric);
        (self.level, self.nodes, self.next_pause) = (size, 0, PAUSE_NODES);
        let root = &mut self.levels[size];
        (root.x[0], root.length[0], root.centre[0], root.count) = (0.0, 0.0, 0.0, 1);
        root.next_centre[0] = tree.tile(size + 1, (size - 1) / LANES).0[(size - 1) % LANES];
        self.prepare(tree, size);
        for tile in 0..tiles(size) {
            self.sums[self.levels[size].first_plane + tile][0] = *tree.tile(size + 1, tile);
        }
        self.levels[size].lowest_tile = 0;
    }

    /// The squared radius.
    pub fn radius(&self) -> f32 {
        self.radius
    }

    /// Lowers the squared radius. The levels that all parts share keep theirs, so that each part numbers the subtrees
    /// alike. Leaves beyond the new radius may still come.
    pub fn shrink(&mut self, radius: f32) {
        if radius < self.radius {
            self.radius = radius;
            let own = self.limits.iter_mut().zip(&self.bounds).take(self.part.level);
            own.for_each(|(limit, bound)| *limit = bound * radius);
        }
    }

    /// The squared lengths of the leaves at hand.
    pub fn leaves(&self) -> &[f32] {
        &self.levels[0].length[..self.levels[0].count]
    }

    /// Writes the coordinates of a leaf, one for each level.
    pub fn coordinates(&self, mut node: usize, x: &mut [i64]) {
        for (k, x) in x.iter_mut().enumerate() {
            *x = self.levels[k].x[node] as i64;
            node = self.levels[k + 1].fertile[usize::from(self.levels[k].parent[node])].into();
        }
    }

    /// Walks on to the next leaves, or for a while.
    pub(super) fn advance(&mut self, tree: &Tree, simd: Simd) -> Stop {
        self.levels[0].count = 0;
        simd.vectorize(
            #[inline(always)]
            || loop {
                while self.levels[self.level].cursor == self.levels[self.level].fertile_count {
                    if self.level == tree.size {
                        return Stop::Done;
                    }
                    self.level += 1;
                }
                if self.nodes >= self.next_pause {
                    self.next_pause = self.nodes + PAUSE_NODES;
                    return Stop::Pause;
                }
                let k = self.level - 1;
                self.write_children(tree, k);
                self.prepare(tree, k);
                if k == 0 {
                    return Stop::Leaves;
                }
                self.level = k;
            },
        )
    }

    /// Fills level k with the next children of the level above.
    #[inline(always)]
    fn write_children(&mut self, tree: &Tree, k: usize) {
        const NO_SUMS: &Plane = &[Tile([0.0; LANES]); BATCH];
        let (tile, lane) = (k.saturating_sub(1) / LANES, k.saturating_sub(1) % LANES);
        if k > 0 {
            self.compute_sums(tree, k + 1, tile);
        }
        let (below, above) = self.levels.split_at_mut(k + 1);
        let (level, above) = (&mut below[k], &mut above[0]);
        let sums = if k > 0 { &self.sums[above.first_plane + tile] } else { NO_SUMS };
        let (mut count, mut place, end) = (0, above.cursor, above.fertile_count.min(BATCH));
        while place < end && count <= BATCH - SPAN {
            let node = usize::from(above.fertile[place]);
            let (first, children) = (above.first_child[node], above.children[node]);
            level.x[count..count + SPAN].copy_from_slice(&[first + 0.0, first + 1.0, first + 2.0, first + 3.0]);
            level.length[count..count + SPAN].copy_from_slice(&[above.length[node]; SPAN]);
            level.centre[count..count + SPAN].copy_from_slice(&[above.next_centre[node]; SPAN]);
            level.next_centre[count..count + SPAN].copy_from_slice(&[sums[place].0[lane]; SPAN]);
            level.parent[count..count + SPAN].copy_from_slice(&[place as u8; SPAN]);
            if children as usize <= SPAN {
                (count, place) = (count + children as usize, place + 1);
            } else {
                cold_path();
                (above.first_child[node], above.children[node]) = (first + SPAN as f32, children - SPAN as u32);
                count += SPAN;
            }
        }
        (level.count, above.cursor) = (count, place);
        self.nodes += count as u64;
    }

    /// Computes one tile of the partial sums of level k, and of the levels above that lack it.
    #[inline(always)]
    fn compute_sums(&mut self, tree: &Tree, k: usize, tile: usize) {
        let mut known = k;
        while self.levels[known].lowest_tile > tile {
            known += 1;
        }
        for j in (k..known).rev() {
            let (source, mu) = (self.levels[j + 1].first_plane + tile, tree.tile(j, tile).0);
            let level = &mut self.levels[j];
            let (lower, upper) = self.sums.split_at_mut(source);
            let (sums, parent_sums) = (&mut lower[level.first_plane + tile], &upper[0]);
            for place in 0..level.fertile_count.min(BATCH) {
                let node = usize::from(level.fertile[place]);
                let (x, mut values) = (level.x[node], parent_sums[usize::from(level.parent[node])].0);
                for i in 0..LANES {
                    values[i] -= x * mu[i];
                }
                sums[place].0 = values;
            }
            level.lowest_tile = tile;
        }
    }

    /// Measures the new batch of level k, and lists its nodes that have children in this part.
    #[inline(always)]
    fn prepare(&mut self, tree: &Tree, k: usize) {
        let (level, below) = (&mut self.levels[k], k.saturating_sub(1));
        let mu = tree.tile(k, below / LANES).0[below % LANES];
        level.measure(tree.squares[k], mu, self.limits[below], 1.0 / tree.squares[below]);
        if k == 0 {
            self.is_at_origin = false;
            return;
        }
        if self.is_at_origin {
            // The interval is symmetric about 0.
            (level.first_child[0], level.children[0]) = (0.0, level.children[0].div_ceil(2));
        }
        if k == self.part.level {
            self.is_at_origin &= self.skipped == 0;
            for children in &mut level.children[..level.count] {
                if self.skipped > 0 {
                    *children = 0;
                }
                self.skipped = self.skipped.checked_sub(1).unwrap_or(self.part.count - 1);
            }
        }
        self.is_at_origin &= level.children[0] > 0;
        let mut count = 0;
        for node in 0..level.count.min(BATCH) {
            level.fertile[count % BATCH] = node as u8;
            count += usize::from(level.children[node] != 0);
        }
        (level.fertile_count, level.cursor, level.lowest_tile) = (count, 0, usize::MAX);
    }
}

impl Level {
    fn new(first_plane: usize) -> Self {
        let zero = [0.0; BATCH];
        Self {
            x: zero,
            length: zero,
            centre: zero,
            next_centre: zero,
            first_child: zero,
            children: [0; BATCH],
            parent: [0; BATCH],
            fertile: [0; BATCH],
            count: 0,
            fertile_count: 0,
            cursor: 0,
            lowest_tile: usize::MAX,
            first_plane,
        }
    }

    /// Finds each node's length and next centre c, and the integers x with (x - c)² ≤ (`limit` - length) `inverse`.
    #[inline(always)]
    fn measure(&mut self, square: f32, mu: f32, limit: f32, inverse: f32) {
        for first in 0..self.count.div_ceil(LANES).min(BATCH / LANES) {
            for i in first * LANES..first * LANES + LANES {
                let offset = self.x[i] - self.centre[i];
                let length = self.length[i] + square * (offset * offset);
                let centre = self.next_centre[i] - self.x[i] * mu;
                let room = (limit - length) * inverse;
                let width = room.abs().sqrt();
                let (left, right) = (centre - width, centre + width);
                let (low, high) = ((left + ROUNDER) - ROUNDER, (right + ROUNDER) - ROUNDER);
                let low = low + if low < left { 1.0 } else { 0.0 };
                let high = high - if high > right { 1.0 } else { 0.0 };
                let children = (high - low + (ROUNDER + 1.0)).to_bits().wrapping_sub(ROUNDER.to_bits());
                let has_room = (room >= 0.0) & (width + centre.abs() < MAX_WIDTH);
                (self.length[i], self.next_centre[i], self.first_child[i]) = (length, centre, low);
                self.children[i] = if has_room { children } else { 0 };
            }
        }
    }
}

/// Tells the compiler that the branch which calls this is seldom taken.
#[cold]
#[inline(always)]
fn cold_path() {}
