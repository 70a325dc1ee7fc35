//! The data of an enumeration.

/// The lanes of the widest vector of single-precision numbers.
pub(super) const LANES: usize = 16;

/// The values of 16 neighbouring levels.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub(super) struct Tile(pub [f32; LANES]);

/// A lattice and a target in Gram–Schmidt coordinates.
#[derive(Default)]
pub(crate) struct Tree {
    pub size: usize,
    /// The tiles of a row of `mu`.
    tiles: usize,
    /// `size` rows of coefficients mu_jk, a row of zeros for the root, and the target t.
    mu: Vec<Tile>,
    /// r_k, in the unit of the radius, and 0 for the root.
    pub squares: Vec<f32>,
    /// For each level, the part of the squared radius that a node of that level may use up.
    pub bounds: Vec<f32>,
    /// Whether the target is 0, and only one of ±x is to be visited: that whose last non-zero coordinate is positive.
    pub is_symmetric: bool,
}

impl Tree {
    /// Rounds the coefficients `mu[j][k]` for k < j, the r_k and the t_k. With no target, the tree is symmetric.
    pub fn new(mu: &[&[f64]], squares: &[f64], target: Option<&[f64]>) -> Self {
        let (mut tree, size) = (Self::default(), squares.len());
        tree.reset(size);
        tree.is_symmetric = target.is_none();
        for (j, row) in mu.iter().copied().enumerate().chain(target.map(|target| (size + 1, target))) {
            row.iter().enumerate().for_each(|(k, &value)| tree.set_mu(j, k, value));
        }
        tree.squares.iter_mut().zip(squares).for_each(|(rounded, &square)| *rounded = square as f32);
        tree
    }

    /// Makes this a symmetric tree without pruning, whose coefficients are 0 and whose squares are yet to be set.
    pub fn reset(&mut self, size: usize) {
        (self.size, self.tiles, self.is_symmetric) = (size, size.div_ceil(LANES), true);
        self.mu.clear();
        self.mu.resize((size + 2) * self.tiles, Tile::default());
        self.squares.clear();
        self.squares.resize(size + 1, 0.0);
        self.bounds.clear();
        self.bounds.resize(size, 1.0);
    }

    /// Sets mu_jk. One below 2^-60 becomes 0, since subnormal numbers are slow.
    #[inline(always)]
    pub fn set_mu(&mut self, j: usize, k: usize, value: f64) {
        const TINY: f64 = 1.0 / (1u64 << 60) as f64;
        self.mu[j * self.tiles + k / LANES].0[k % LANES] = if value.abs() < TINY { 0.0 } else { value as f32 };
    }

    /// mu_jk for the levels k of one tile. Row `size + 1` is the target.
    #[inline(always)]
    pub(super) fn tile(&self, j: usize, tile: usize) -> &Tile {
        &self.mu[j * self.tiles + tile]
    }
}
