//! Block Korkine–Zolotarev reduction (Schnorr and Euchner, 1994), progressive and pruned.

mod basis;
mod embedding;
mod segment;
mod tours;

use irred_arith::{Context, Error, ErrorKind, Result};

pub(crate) use basis::Basis;
pub(crate) use tours::Bkz;

use crate::enumeration::tuning::{IDLE_TOURS, next_block};
use crate::matrix::IntMatrix;
use crate::{Reduced, Settings};

/// How far block reduction goes.
#[derive(Clone, Copy, Debug)]
pub struct BkzSettings {
    /// The block size: at least 2. One above the rank means the rank.
    pub block: usize,
    /// The tours at that size. With `None`, they go on until the slope no longer improves.
    pub tours: Option<usize>,
    /// Stop as soon as the first row and the fall of the profile meet this root Hermite factor.
    pub goal: Option<f64>,
}

impl BkzSettings {
    /// Fails, naming the setting, if one is out of range.
    pub fn validate(&self) -> Result<()> {
        match *self {
            Self { block: block @ ..2, .. } => {
                Err(Error::invalid(format!("the block size must be at least 2, and it is {block}")))
            }
            Self { goal: Some(goal), .. } if goal.is_nan() || goal <= 0.0 => {
                Err(Error::invalid(format!("a root Hermite factor is above 0, and the goal is {goal}")))
            }
            _ => Ok(()),
        }
    }
}

/// The result of [`bkz`].
#[derive(Clone, Debug)]
pub struct BlockReduced {
    /// The basis, or its Gram matrix, and the transform.
    pub reduced: Reduced,
    /// log2 |b*_i|, for the rows that are not zero.
    pub profile: Vec<f64>,
    /// Why the tours ended.
    pub end: BkzEnd,
}

/// Why block reduction has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BkzEnd {
    /// A tour changed nothing, or the slope no longer improved.
    Converged,
    /// The tours that were asked for are made.
    Tours,
    /// The basis meets the goal.
    Goal,
    /// The deadline passed.
    Timeout,
}

/// The slope of the least-squares line through a profile, in bits for each row. It is 0 below two rows.
pub fn slope(profile: &[f64]) -> f64 {
    let size = profile.len() as f64;
    let moment = profile.iter().enumerate().map(|(i, length)| (i as f64 - (size - 1.0) / 2.0) * (length - profile[0]));
    if size < 2.0 { 0.0 } else { moment.sum::<f64>() * 12.0 / (size * (size * size - 1.0)) }
}

/// (|b_0| / volume^(1/n))^(1/n) for a profile of n rows. It is 1 for none.
pub fn root_hermite_factor(profile: &[f64]) -> f64 {
    let size = profile.len().max(1) as f64;
    (profile.iter().map(|length| profile[0] - length).sum::<f64>() / (size * size)).exp2()
}

/// BKZ-reduces rows of any size and rank, or the lattice with this Gram matrix, and proves the result LLL-reduced.
///
/// One tour at each of some rising block sizes comes before those that are asked for. A tour makes one pruned
/// enumeration for each row, whose cost grows faster than exponentially with the block size. If the deadline passes
/// during the tours, the basis so far is finished and returned. Fails as [`crate::reduce`] does, or if the block size
/// is below 2.
pub fn bkz(
    rows: IntMatrix,
    is_gram: bool,
    plan: BkzSettings,
    settings: &Settings,
    ctx: &Context,
) -> Result<BlockReduced> {
    plan.validate()?;
    let mut basis = Basis::new(rows, is_gram, settings, ctx)?;
    let (mut end, mut profile) = (if plan.tours == Some(0) { BkzEnd::Tours } else { BkzEnd::Converged }, None);
    if plan.goal.is_some() {
        profile = Some(basis.profile(ctx)?);
    }
    let is_met = |profile: &[f64]| plan.goal.is_some_and(|goal| meets_goal(profile, goal));
    let unhurried = &Context { deadline: None, ..ctx.clone() };
    if basis.rows.len() > 1 && end != BkzEnd::Tours && !profile.as_deref().is_some_and(is_met) {
        let mut bkz = match is_gram {
            true => Bkz::embedding(&basis.gso(ctx)?, 0, ctx)?,
            false => Bkz::new(&basis.rows, basis.form.width, ctx)?,
        };
        end = match run_tours(&mut bkz, BkzSettings { block: plan.block.min(basis.rows.len()), ..plan }, ctx) {
            Err(error) if error.kind() == ErrorKind::Timeout => BkzEnd::Timeout,
            outcome => outcome?,
        };
        basis.rows = if is_gram { bkz.transformed(&basis.rows, unhurried)? } else { bkz.rows(unhurried)? };
        basis.reduce_again(settings, unhurried)?;
        profile = None;
    }
    let profile = profile.map_or_else(|| basis.profile(unhurried), Ok)?;
    if is_met(&profile) {
        end = BkzEnd::Goal;
    }
    Ok(BlockReduced { reduced: basis.into_reduced(unhurried)?, profile, end })
}

/// The block size of the first tour.
pub(crate) const FIRST_BLOCK: usize = 8;

fn run_tours(bkz: &mut Bkz, BkzSettings { block, tours, goal }: BkzSettings, ctx: &Context) -> Result<BkzEnd> {
    let _timer = ctx.timed("bkz");
    let (mut size, mut tour, mut idle) = (FIRST_BLOCK.min(block), 1, 0);
    let mut profile = bkz.profile();
    let mut best = f64::NEG_INFINITY;
    loop {
        ctx.status("bkz", || format!("block size {size}, tour {tour}, slope {:.5}", slope(&profile)))?;
        let has_changed = bkz.tour(size, ctx)?;
        profile = bkz.profile();
        ctx.explain("bkz", || format!("tour {tour} with block size {size} leaves the slope {:.5}", slope(&profile)));
        // The last reduction may move the profile a little, so the goal is passed by a margin.
        if goal.is_some_and(|goal| meets_goal(&profile, goal.powf(0.995))) {
            return Ok(BkzEnd::Converged);
        } else if size < block {
            size = next_block(size).min(block);
            continue;
        }
        (idle, best) = if slope(&profile) > best { (0, slope(&profile)) } else { (idle + 1, best) };
        if !has_changed || tours.is_none() && idle >= IDLE_TOURS {
            return Ok(BkzEnd::Converged);
        } else if tours == Some(tour) {
            return Ok(BkzEnd::Tours);
        }
        tour += 1;
    }
}

/// Whether a profile has at most this root Hermite factor, and falls by at most 2 log2 of it for each row.
fn meets_goal(profile: &[f64], goal: f64) -> bool {
    root_hermite_factor(profile) <= goal && drop(profile) <= 2.0 * goal.log2() * profile.len() as f64
}

/// The measure of the union of the intervals over which a profile falls (Ryan and Heninger, 2023).
fn drop(profile: &[f64]) -> f64 {
    let mut falls: Vec<[f64; 2]> = Vec::new();
    for pair in profile.windows(2).filter(|pair| pair[1] < pair[0]) {
        falls.insert(falls.partition_point(|fall| fall[0] < pair[1]), [pair[1], pair[0]]);
    }
    let add =
        |(total, top): (f64, f64), &[low, high]: &[f64; 2]| (total + (high - low.max(top)).max(0.0), top.max(high));
    falls.iter().fold((0.0, f64::NEG_INFINITY), add).0
}
