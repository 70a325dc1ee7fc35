//! Thresholds and cost models.

/// The copies of its terms that factoring a polynomial holds at once, the caller's included.
pub(super) const WORKING_COPIES: f64 = 5.0;
/// Attempts at lifting before Kronecker's substitution takes over.
pub(super) const ATTEMPTS: usize = 24;
/// Draws of evaluation points for one variable of a sparse lifting.
pub(super) const STAGE_ATTEMPTS: usize = 12;

/// The points that a field needs beyond twice the degree in the main variable.
pub(super) const SPARE_POINTS: f64 = 24.0;
/// The further points that it needs for each value that must not vanish at a random one.
pub(super) const POINTS_PER_RISK: f64 = 6.0;

/// The variables of lowest degree among which the main one is chosen.
pub(super) const MAIN_CANDIDATES: usize = 32;
/// The terms that the choice of the main variable looks at.
pub(super) const SAMPLED_TERMS: usize = 1 << 20;
/// Lifting an image of degrees d and e costs this times d e (d + e) evaluations of a term.
pub(super) const LIFT_COST: f64 = 1.0;
/// Factoring an image of degree d costs this times d^2 evaluations of a term.
pub(super) const UNIVARIATE_COST: f64 = 200.0;

/// Up to this length a Taylor shift is a product by Pascal's matrix.
pub(super) const PASCAL_WIDTH: usize = 512;
/// Bivariate images that are evaluated before they are lifted side by side.
pub(super) const IMAGE_BATCH: usize = 32;
/// Field products from which work is shared among threads.
pub(super) const PARALLEL_WORK: usize = 50_000;

/// From this length on, the clock is read between steps that are quadratic in it.
pub(super) const CHECKED_LENGTH: usize = 64;
/// The field products of a matrix product between two looks at the clock.
pub(super) const PRODUCTS_PER_CHECK: usize = 1 << 23;

/// The images of its last step from which sparse lifting loses on dense input, in a field without vector kernels.
const DENSE_LIFTING_IMAGES: f64 = 15.0;
/// Extension fields whose order has at most this many bits have tables.
const TABLE_BITS: usize = 18;

/// Above this many bits in a coefficient, one prime is not expected to give the factors.
pub(super) const ONE_PRIME_HEIGHT: usize = 160;
/// Above this degree, long coefficients are lifted p-adically only if the terms are as many as the degree.
pub(super) const PADIC_DEGREE: u64 = 256;
/// From this many terms, lifting factors that may be conjugate costs more than an exact image.
pub(super) const COSTLY_LIFT_TERMS: usize = 1000;
/// Primes tried in search of one at which a number field splits completely.
pub(super) const SPLIT_PRIME_TRIALS: usize = 24;
/// Coefficients from which a lattice guesses the scale of a factor.
pub(super) const LATTICE_SAMPLE: usize = 5;
/// Above this many bits of modulus, more primes are cheaper than that lattice.
pub(super) const LATTICE_MODULUS_BITS: usize = 256;

/// By how many bits a reconstructed vector must be smaller than chance allows to be worth a trial division.
pub(super) const EVIDENCE_BITS: usize = 8;

/// The least and the most sums of edges that the test of a Newton polytope tries, in all its projections.
pub(super) const POLYTOPE_TRIALS: std::ops::RangeInclusive<f64> = 64.0..=1e7;
/// With more terms than this for each unit of its degree, a polytope costs more to test than a dense image.
pub(super) const POLYTOPE_TERMS_PER_DEGREE: u64 = 20;
/// The most projections of a Newton polytope that are tested.
pub(super) const POLYTOPE_PROJECTIONS: f64 = 64.0;
/// Up to this many terms, Newton polygons cost far less than an image in two variables.
pub(super) const POLYGON_TERMS: usize = 1024;
/// The most variables whose polygons are tested.
pub(super) const POLYGON_VARIABLES: usize = 16;

/// The random weights for the polygons. Six prove about half of the sparse inputs irreducible, and sixty nearly all.
/// They may cost a share of an image, which grows with the degree and is dearer unless coefficients are integers.
pub(super) fn polygon_weights(terms: usize, highest_degree: u64, has_integers: bool) -> u64 {
    let share = (highest_degree / 2).min(2048 / terms.max(1) as u64);
    (share * if has_integers { 1 } else { 8 }).clamp(6, 64)
}

/// Polytopes are tested, and sums of translates looked for, up to this many terms whatever the degree.
pub(super) const FEW_TERMS: usize = 64;
/// The terms of a supposed factor by which its translates are recognised.
pub(super) const PROBES: usize = 12;
/// Up to this degree, a polynomial in powers of its variables is tried in lower powers too.
pub(super) const PARTLY_DEFLATED_DEGREE: u64 = 128;
/// Above this many terms, the search for translates starts anew only while it has cost less than one full try.
pub(super) const COSTLY_SCAN_TERMS: usize = 4096;
/// The most variables for which lattice reduction looks for narrow directions of the Newton polytope.
pub(super) const NARROWED_VARIABLES: usize = 128;
/// From this degree on, dense images cost more than the shortcuts that may avoid them.
pub(super) const HIGH_DEGREE: u64 = 32;

/// Whether the terms fill a quarter of what their degrees and their total degree allow.
pub(super) fn is_dense(terms: usize, degrees: &[u64], total_degree: &dyn Fn() -> u64) -> bool {
    let sides = || degrees.iter().filter(|&&degree| degree > 0);
    let fills = |cells: f64| 4.0 * terms as f64 >= cells;
    let fills_simplex = |total: u64| fills(monomials(sides().count(), total as f64));
    fills(sides().map(|&degree| degree as f64 + 1.0).product())
        || fills_simplex(highest(degrees)) && fills_simplex(total_degree())
}

/// Whether, for dense input, an image over Z costs little beside a first try modulo one prime.
pub(super) fn prefers_exact_image(terms: usize, degrees: &[u64]) -> bool {
    terms as f64 >= 20.0 * (highest(degrees).max(8) as f64).powi(2)
}

/// Whether, for dense input, Wang's lifting is expected to beat Zippel's in a field of this order.
///
/// Zippel's is faster with vector kernels, unless its monomials often take equal values, which forces it into an
/// extension. Without them it pays for an evaluation of every term in each of its images.
pub(super) fn prefers_dense_lifting(degrees: &[u64], order: f64, has_kernels: bool) -> bool {
    let interpolated = degrees.iter().filter(|&&degree| degree > 0).count() - 2;
    let images = monomials(interpolated, highest(degrees) as f64 / 2.0);
    let points = order.powf((TABLE_BITS as f64 / order.log2()).floor().max(1.0));
    images.powi(2) > 2.0 * points || !has_kernels && interpolated >= 2 && images >= DENSE_LIFTING_IMAGES
}

fn highest(degrees: &[u64]) -> u64 {
    degrees.iter().copied().fold(0, u64::max)
}

/// The number of monomials up to a total degree.
fn monomials(variables: usize, degree: f64) -> f64 {
    (1..=variables).map(|i| degree / i as f64 + 1.0).product()
}
