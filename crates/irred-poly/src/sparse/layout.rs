//! How the exponents of a term are packed into words.

/// Fields of equal width, variable 0 highest in the first word, so that words compare as monomials do in
/// lexicographic order and add as they multiply. No field straddles two words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout {
    pub nvars: usize,
    /// Words for each term: at least 1.
    pub words: usize,
    bits: u32,
    per_word: usize,
}

impl Layout {
    /// The widest fields in the fewest words that hold exponents up to `largest`.
    #[inline]
    pub fn fitting(nvars: usize, largest: u64) -> Self {
        let needed = (64 - largest.leading_zeros()).max(1) as usize;
        let words = nvars.div_ceil(64 / needed).max(1);
        let per_word = nvars.div_ceil(words).max(1);
        Self { nvars, words, bits: (64 / per_word) as u32, per_word }
    }

    /// The largest exponent that fits.
    #[inline]
    pub fn capacity(self) -> u64 {
        u64::MAX >> (64 - self.bits)
    }

    /// The layout that holds what either holds.
    #[inline]
    pub fn wider(self, other: Self) -> Self {
        if self.bits >= other.bits { self } else { other }
    }

    /// Where the exponent of `var` lies.
    #[inline]
    pub fn slot(self, var: usize) -> Slot {
        let (word, place) = if self.words == 1 { (0, var) } else { (var / self.per_word, var % self.per_word) };
        Slot { word, shift: (self.per_word - 1 - place) as u32 * self.bits, mask: self.capacity() }
    }

    /// The first variable of the last word.
    #[inline]
    pub fn first_in_last_word(self) -> usize {
        (self.words - 1) * self.per_word
    }

    /// The bits of the last word that hold `var` and the variables after it.
    #[inline]
    pub fn mask_from(self, var: usize) -> u64 {
        let fields = (self.words * self.per_word - var) as u32;
        u64::MAX.unbounded_shr(64 - fields * self.bits)
    }

    /// Whether one monomial divides another: no field borrows from the one above.
    #[inline]
    pub fn divides(self, divisor: &[u64], multiple: &[u64]) -> bool {
        let lowest_bits = self.mask_from(self.first_in_last_word()) / self.capacity();
        divisor.iter().zip(multiple).all(|(&d, &m)| d <= m && (d ^ m ^ (m - d)) & lowest_bits == 0)
    }

    /// Appends the packed form of `exponents`.
    #[inline]
    pub fn pack(self, exponents: &[u64], packed: &mut Vec<u64>) {
        if exponents.is_empty() {
            packed.push(0);
        }
        packed.extend(exponents.chunks(self.per_word).map(|chunk| {
            let word = chunk.iter().fold(0u64, |word, &e| word.wrapping_shl(self.bits) | e);
            word << ((self.per_word - chunk.len()) as u32 * self.bits)
        }));
    }

    /// Reads all the exponents of one monomial.
    #[inline]
    pub fn unpack(self, monomial: &[u64], exponents: &mut [u64]) {
        let (mask, mut var) = (self.capacity(), 0);
        for &word in monomial {
            for place in (0..self.per_word as u32).rev().take(self.nvars - var) {
                exponents[var] = word >> (place * self.bits) & mask;
                var += 1;
            }
        }
    }
}

/// The place of one variable's exponent in a packed monomial.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    word: usize,
    shift: u32,
    mask: u64,
}

impl Slot {
    /// The word of the variable itself.
    #[inline]
    pub fn unit(self) -> u64 {
        1 << self.shift
    }

    #[inline]
    pub fn get(self, monomial: &[u64]) -> u64 {
        monomial[self.word] >> self.shift & self.mask
    }

    #[inline]
    pub fn set(self, monomial: &mut [u64], exponent: u64) {
        monomial[self.word] = monomial[self.word] & !(self.mask << self.shift) | exponent << self.shift;
    }
}
