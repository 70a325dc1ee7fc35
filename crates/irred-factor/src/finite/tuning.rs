//! Thresholds of the algorithms over finite fields. Costs are in products modulo the polynomial, of degree n.

use irred_arith::integer::BitTest;
use irred_poly::representation::PolyRing;

/// Whether a DDF at this degree, with residues of this size, is too short for baby steps and giant steps.
pub fn prefers_stepwise_ddf(n: usize, bytes: f64) -> bool {
    n <= 32 || bytes <= 16.0
}

/// The DDF of a random polynomial costs as much as a search up to this share of n.
pub const EXPECTED_DDF_SPAN: f64 = 0.3;
/// A DDF that is under way is likely to go on up to this share of the degree that is left.
pub const LIKELY_DDF_SPAN: f64 = 0.4;
/// The baby steps take at most this many bytes, or half the memory limit.
pub const BABY_STEP_BYTES: f64 = 1e9;
/// A baby step with its multiplier takes the memory of about this many residues.
pub const BABY_STEP_RESIDUES: f64 = 8.0;
/// The cost of preparing a modulus.
pub const NEW_MODULUS_COST: usize = 6;

/// Up to this many steps of a Frobenius map are taken one by one, without a second table.
pub const DIRECT_CONJUGATES: usize = 18;
/// The same for the terms of a trace, where a second table needs twice the steps of the first.
pub const DIRECT_TRACE_TERMS: usize = 64;
/// Beyond those, each table serves this many steps.
pub const FROBENIUS_RADIX: usize = 6;

/// The cost of conjugating the coefficients of `uses` residues over GF(p^k), with the k products for a matrix.
pub fn conjugation_cost(k: usize, n: usize, uses: usize) -> f64 {
    0.3 * uses as f64 + 0.5 * k as f64 / (n as f64).powf(1.5)
}

/// Whether the field keeps the k by k matrix of an automorphism, and makes it between two looks at the clock.
pub fn conjugates_by_matrix(ring: &dyn PolyRing) -> bool {
    let entry_bytes = if ring.is_binary() { 0.25 } else { 8.0 + ring.characteristic().bit_len() as f64 / 4.0 };
    (ring.field_degree() as f64).powi(2) * entry_bytes <= 24e6
}

/// From this many factors of one degree on, the EDF uses a character of higher order than 2.
pub const CHARACTER_FACTORS: usize = 6;
/// The order of that character stops growing at this many values for each factor.
pub const CHARACTER_VALUES_PER_FACTOR: u64 = 8;

/// The largest prime factor of that order, where q has so many bits. A prime costs as many gcds, and saves powers.
pub fn character_prime_bound(bits: usize) -> u64 {
    (2 + bits as u64 / 4).min(13)
}

/// The cost of drawing a separator of this length and reducing it. Over GF(2) a product is cheap beside the drawing.
pub fn free_separator_cost(ring: &dyn PolyRing, length: usize, n: usize) -> f64 {
    length as f64 / n as f64 * if ring.is_binary() { 8.0 } else { 2.0 }
}

/// Up to this many bits of q, a power in the field is too short to need cancelling.
pub const FIELD_POWER_BITS: usize = 4096;

/// From this many bits of p, a Jacobi symbol is worth taking before a power.
pub const JACOBI_BITS: usize = 65;

/// Whether a square root beats the general EDF, where q - 1 has so many bits and 2^`twos` divides it.
pub fn tonelli_shanks_pays(twos: usize, bits: usize) -> bool {
    twos * twos <= 64 * bits
}

/// The degree up to which Ben-Or's test looks before Rabin's: for as long as that costs less than one composition.
pub fn ben_or_degree(n: usize, qth_power_cost: f64) -> usize {
    if n < 12 { n / 2 } else { ((3.0 * (n as f64).sqrt() / (1.0 + qth_power_cost)) as usize).clamp(1, n / 2) }
}

/// A product of conjugates is formed in pieces of about this many words, so that it can be cancelled.
pub const NORM_PIECE_WORDS: usize = 1 << 18;

/// Whether a polynomial of degree n with coefficients in GF(p^s) is factored faster through its norm to GF(p).
///
/// Small fields have tables, and for a large s the products over GF(p^s) lose little to packing.
pub fn norm_pays(ring: &dyn PolyRing, s: usize, n: usize) -> bool {
    if *ring.order() <= (1u32 << 16).into() {
        n >= 60
    } else if ring.is_binary() && s > 1 {
        n >= 6 && s <= n.min(48)
    } else {
        n >= 2 && s <= 22
    }
}

/// From this degree on, a polynomial is tested for being a product of cyclotomic polynomials.
pub const CYCLOTOMIC_DEGREE: usize = 72;

/// Whether cyclotomic polynomials are split in the field itself. A high extension splits their factors over GF(p).
pub fn cyclotomic_pays(ring: &dyn PolyRing) -> bool {
    ring.field_degree() < SUBFIELD_TEST_DEGREE
}

/// From this degree on, the square-free parts of a polynomial over GF(p) are found there, whatever the field.
pub const SQUAREFREE_DESCENT_DEGREE: usize = 8;

/// From this k on, a polynomial over GF(p^k) is tested for lying in each subfield, and not only in GF(p).
pub const SUBFIELD_TEST_DEGREE: usize = 12;

/// Whether an isomorphism of subfields beats the EDF on a divisor of degree n of an irreducible over GF(p) of degree m.
pub fn isomorphism_pays(ring: &dyn PolyRing, n: usize, m: usize) -> bool {
    let bits = n * ring.order().bit_len();
    m <= 4 * n && bits >= 200 && (m > n || n * ring.field_degree() > 12)
}

/// Up to this degree of x over a subfield for each degree of that subfield, linear algebra beats a gcd there.
pub const SUBFIELD_LINEAR_ALGEBRA_INDEX: usize = 24;

/// Integers are tested for prime factors below this by trial division.
pub const TRIAL_DIVISION_BOUND: u64 = 1 << 16;
/// The bounds B1 of ECM's first stage with their numbers of curves, which find most primes of up to about 20 digits.
pub const ECM_ROUNDS: [(u64, u64); 3] = [(200, 8), (2000, 30), (11000, 90)];
/// Integers of more words get fewer curves, so that a search that fails takes seconds.
pub const ECM_FULL_EFFORT_WORDS: u64 = 4;
/// B2 / B1, for the bound B2 of ECM's second stage.
pub const ECM_SECOND_STAGE: u64 = 50;
