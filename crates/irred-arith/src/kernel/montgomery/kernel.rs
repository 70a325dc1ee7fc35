//! What [`super::MontgomeryModulus`] needs of a way to multiply modulo f and m.

use super::sum::Room;

/// A non-empty list of coefficients in a kernel's own layout.
#[derive(Clone, Default)]
pub struct Operand {
    pub words: Vec<u64>,
    pub length: usize,
}

/// The work space of products.
#[derive(Default)]
pub struct Scratch {
    pub room: Room,
    /// The coefficients from x^n on.
    pub high: Vec<u64>,
}

/// Montgomery's product modulo a monic f of degree n. Each kernel has its own radix R.
pub trait Kernel: Send + Sync {
    /// R mod m and R² mod m, as words.
    fn radix_powers(&self) -> [&[u64]; 2];
    /// Makes `out` the operand with these coefficients, as words end to end.
    fn load(&self, words: &[u64], out: &mut Operand);
    /// The inverse of [`Self::load`].
    fn store(&self, a: &Operand) -> Vec<u64>;
    /// Makes `out` the residue of x^`shift` a b / R. It is empty, or an earlier such residue that is not longer.
    ///
    /// The shift is at most 1, and the product has at most 2n coefficients.
    fn multiply(&self, a: &Operand, b: &Operand, shift: usize, out: &mut Operand, scratch: &mut Scratch);

    /// [`Self::load`] into a new operand.
    fn operand(&self, words: &[u64]) -> Operand {
        let mut operand = Operand::default();
        self.load(words, &mut operand);
        operand
    }
}
