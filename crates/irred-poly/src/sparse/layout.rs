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

    /// The lowest bit of each field of a word.
    #[inline]
    fn lowest_bits(self) -> u64 {
        self.mask_from(self.first_in_last_word()) / self.capacity()
    }

    /// Whether one monomial divides another.
    #[inline]
    pub fn divides(self, divisor: &[u64], multiple: &[u64]) -> bool {
        (0..self.words).all(|i| is_within(divisor[i], multiple[i], self.lowest_bits()))
    }

    /// The greatest exponent of each variable in some packed monomials, or the least. All are 0 if there are none.
    pub fn extremes(self, packed: &[u64], greatest: bool) -> Vec<u64> {
        let (mut exponents, lowest_bits) = (vec![0; self.nvars], self.lowest_bits());
        // The least exponents are the greatest of the complements.
        let flip = if greatest { 0 } else { lowest_bits * self.capacity() };
        for (word, exponents) in exponents.chunks_mut(self.per_word).enumerate().take(packed.len()) {
            let (mut top, mut at) = (0, word);
            let shifts = (0..self.per_word as u32).rev().map(|place| place * self.bits);
            while at < packed.len() {
                let next = packed[at] ^ flip;
                if !is_within(next, top, lowest_bits) {
                    let masks = shifts.clone().map(|shift| self.capacity() << shift);
                    top = masks.fold(0, |all, mask| all | (top & mask).max(next & mask));
                }
                at += self.words;
            }
            exponents.iter_mut().zip(shifts).for_each(|(e, shift)| *e = (top ^ flip) >> shift & self.capacity());
        }
        exponents
    }

    /// Calls `visit(variable, exponent)` for each exponent of a monomial that is not 0. Empty words cost one test.
    #[inline]
    pub fn for_each_power(self, monomial: &[u64], mut visit: impl FnMut(usize, u64)) {
        for (index, &word) in monomial.iter().enumerate().filter(|(_, word)| **word != 0) {
            let mut rest = word;
            while rest != 0 {
                let place = rest.ilog2() / self.bits;
                visit((index + 1) * self.per_word - 1 - place as usize, rest >> (place * self.bits));
                rest &= (1 << (place * self.bits)) - 1;
            }
        }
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

/// Whether no field of `a` is above that of `b`: none borrows from the next.
#[inline(always)]
fn is_within(a: u64, b: u64, lowest_bits: u64) -> bool {
    a <= b && (a ^ b ^ (b - a)) & lowest_bits == 0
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

    /// The exponent in a monomial of one word.
    #[inline(always)]
    pub fn get_in_word(self, word: u64) -> u64 {
        word >> self.shift & self.mask
    }

    #[inline]
    pub fn set(self, monomial: &mut [u64], exponent: u64) {
        monomial[self.word] = monomial[self.word] & !(self.mask << self.shift) | exponent << self.shift;
    }
}
