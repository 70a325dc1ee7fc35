//! One search of a fixed basis.
//!
//! The tree is descended in exact arithmetic. Where a run of levels has Gram–Schmidt lengths near what is left of the
//! radius, single precision walks that run with a radius widened by its proved error, and its leaves come back here.

use std::ops::Range;
use std::sync::Mutex;

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Result};

use super::lattice::Lattice;
use super::node::{Node, Ratio, coordinate};
use super::offset::Offsets;
use super::rounding::{MAX_LEVELS, Rounding, SQUARE_BITS};
use crate::enumeration::tuning::{ABANDON_EFFORTS, EXACT_LEVEL_NODES, FLOAT_MIN_BOX_BITS, FULL_WALK_EFFORTS};
use crate::enumeration::{Curve, Enumerator, Estimate, Plan, Tree, Walker, lock, log2_gaussian_heuristic};
use crate::gso::IntegralGso;
use crate::matrix::nearest;

/// A lattice vector that a search has found.
#[derive(Clone)]
pub(super) struct Found {
    /// Its squared distance, projected and scaled as [`Node::norm`] is at the lattice's floor.
    pub norm: Int,
    /// Its entries, or its coordinates for a Gram matrix. With no target, the first that is not 0 is positive.
    pub vector: Vec<Int>,
    /// Its coordinates in the present basis, if there is no target.
    pub x: Vec<i64>,
}

impl Found {
    /// Replaces `best` unless that is nearer, or as near and lexicographically less.
    pub fn compete(self, best: &mut Option<Self>) {
        if best.as_ref().is_none_or(|best| (&self.norm, &self.vector) <= (&best.norm, &best.vector)) {
            *best = Some(self);
        }
    }
}

/// Takes each vector of a list.
pub(super) type Sink<'a> = &'a mut (dyn FnMut(Vec<Int>) -> Result<()> + Send);

/// What is done with the points within the bound.
pub(super) enum Goal<'a> {
    /// The best is kept, and the bound shrinks to it.
    Nearest,
    /// They are counted. With no target, the origin and one of each pair ±v count.
    Count,
    /// They are handed on, from one thread.
    List(Mutex<Sink<'a>>),
}

/// When a walk is pruned.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    /// The nodes of a round. A walk that would take many times more is pruned to about so many.
    pub effort: f64,
    /// A pruned walk looks at most this factor beyond the squared length of the Gaussian heuristic.
    pub margin: f64,
}

/// What a pass has established.
#[derive(Default)]
pub(super) struct Outcome {
    /// The greatest norm that is still wanted.
    pub bound: Int,
    pub best: Option<Found>,
    pub count: Nat,
    /// Whether no walk was pruned, and the pass was not abandoned.
    pub is_complete: bool,
    /// Whether the budget's margin kept a walk's radius below the bound.
    pub is_capped: bool,
    /// The chance that a point within the radius was reached, by the Gaussian heuristic.
    pub chance: f64,
    /// The nodes that the largest pruned walk would have had in full.
    pub full_nodes: f64,
    /// The work so far, in nodes.
    work: f64,
    is_abandoned: bool,
}

pub(super) struct Pass<'a, 'b> {
    gso: &'a IntegralGso,
    floor: usize,
    offsets: Offsets<'a>,
    goal: Goal<'b>,
    budget: Budget,
    /// mu_jk and r_k in doubles.
    mu: Vec<Vec<f64>>,
    squares: Vec<Ratio>,
    enumerator: &'a Enumerator,
    outcome: Mutex<Outcome>,
    ctx: &'a Context,
}

impl<'a, 'b> Pass<'a, 'b> {
    /// Searches for the points whose norm is at most `bound`. For [`Goal::Nearest`], the search starts from the first
    /// row or from Babai's point, if that is within the bound or there is none.
    pub fn run(
        lattice: &'a Lattice,
        goal: Goal<'b>,
        bound: Option<Int>,
        budget: Budget,
        ctx: &'a Context,
    ) -> Result<Outcome> {
        let (gso, floor) = (&lattice.gso, lattice.floor);
        let (offsets, root) = Offsets::new(lattice, ctx)?;
        let mut start = root.x.clone();
        if root.is_origin && floor < start.len() {
            start[floor] = 1;
        }
        let norm = if root.is_origin { gso.minors.get(floor + 1).cloned() } else { Some(offsets.norm(&start)) };
        let bound = bound.or(norm.clone()).unwrap_or_default();
        let outcome = Mutex::new(Outcome { bound, is_complete: true, chance: 1.0, ..Outcome::default() });
        let coefficients =
            |row: &Vec<Int>| row.iter().zip(&gso.minors[1..]).map(|(a, d)| Ratio::new(a, d).value()).collect();
        let mu = gso.lambda.iter().map(coefficients).collect_vec();
        let squares = gso.minors.windows(2).map(|d| Ratio::new(&d[1], &d[0])).collect_vec();
        let pass =
            Self { gso, floor, offsets, goal, budget, mu, squares, enumerator: &lattice.enumerator, outcome, ctx };
        if let (Goal::Nearest, Some(norm)) = (&pass.goal, norm) {
            pass.offer(&start, norm)?;
        }
        pass.descend(&root, 1.0)?;
        Ok(pass.outcome.into_inner().unwrap_or_else(|poisoned| poisoned.into_inner()))
    }

    /// What a node leaves of the squared radius, unless it is beyond it or the pass is abandoned.
    fn room(&self, node: &Node) -> Option<Ratio> {
        let (minor, base) = (&self.gso.minors[node.level()], &self.gso.minors[self.floor]);
        let outcome = lock(&self.outcome);
        let rest = &outcome.bound * minor - &node.norm * base;
        (!outcome.is_abandoned && rest >= Int::ZERO).then(|| Ratio::new(&rest, minor).over(Ratio::new(base, &Int::ONE)))
    }

    /// Searches the subtree of a node, which pruning has left with this chance. Returns whether the node is in bounds.
    fn descend(&self, node: &Node, chance: f64) -> Result<bool> {
        self.ctx.check()?;
        self.charge(node.level() - self.floor + 1);
        let Some(room) = self.room(node) else { return Ok(false) };
        if node.level() == self.floor {
            self.offer(&node.x, node.norm.clone())?;
        } else if node.level() == 1 && matches!(self.goal, Goal::Count) {
            let mut outcome = lock(&self.outcome);
            let leaves = node.count_leaves(&outcome.bound, self.gso);
            outcome.count += leaves;
        } else {
            let mut levels = self.float_levels(node.level(), room);
            if !levels.is_empty() && self.improves_greedily(node)? {
                return self.descend(node, chance);
            }
            while !levels.is_empty() {
                if self.walk(node, levels.clone(), room, chance)? {
                    return Ok(true);
                }
                levels.start += levels.len().div_ceil(2);
            }
            self.branch(node, chance)?;
        }
        Ok(true)
    }

    /// Counts exact work on so many levels. Estimates see one walk at a time, so a pass of very many is abandoned here.
    fn charge(&self, levels: usize) {
        let mut outcome = lock(&self.outcome);
        outcome.work += EXACT_LEVEL_NODES * levels as f64;
        if outcome.work > ABANDON_EFFORTS * self.budget.effort {
            (outcome.is_abandoned, outcome.is_complete, outcome.chance) = (true, false, 0.0);
            outcome.full_nodes = outcome.full_nodes.max(outcome.work);
        }
    }

    /// Descends to each child, from the centre outwards in both directions.
    fn branch(&self, node: &Node, chance: f64) -> Result<()> {
        let enter = |x: i64| {
            let mut child = node.clone();
            child.step(x, self.gso);
            self.descend(&child, chance)
        };
        let centre = node.nearest(self.gso)?;
        let mut rises = enter(centre)?;
        let (mut falls, mut distance) = (rises && !node.is_origin, 1);
        while rises || falls {
            rises = rises && enter(centre + distance)?;
            falls = falls && enter(centre - distance)?;
            distance += 1;
        }
        Ok(())
    }

    /// Offers the leaf that Babai's nearest planes reach from a node, if it lowers the bound.
    fn improves_greedily(&self, node: &Node) -> Result<bool> {
        if node.is_origin || !matches!(self.goal, Goal::Nearest) {
            return Ok(false);
        }
        let mut leaf = node.clone();
        while leaf.level() > self.floor {
            leaf.step(leaf.nearest(self.gso)?, self.gso);
        }
        let improves = leaf.norm < lock(&self.outcome).bound;
        self.offer(&leaf.x, leaf.norm).map(|()| improves)
    }

    /// The run of levels below `top` that suits single precision, or none if its tree is tiny.
    fn float_levels(&self, top: usize, room: Ratio) -> Range<usize> {
        let (mut first, mut box_bits) = (top, 0.0);
        while first > self.floor && top - first < MAX_LEVELS {
            let bits = self.squares[first - 1].over(room).log2();
            if !SQUARE_BITS.contains(&bits) {
                break;
            }
            (first, box_bits) = (first - 1, box_bits + (1.0 + (1.0 - bits / 2.0).exp2()).log2());
        }
        if top - first > 2 && box_bits >= FLOAT_MIN_BOX_BITS { first..top } else { top..top }
    }

    /// Walks some levels below a node in single precision. Returns false, with nothing done, if that is too imprecise.
    fn walk(&self, node: &Node, levels: Range<usize>, room: Ratio, mut chance: f64) -> Result<bool> {
        let (shift, target) = self.recentre(node, levels.clone())?;
        let mu: Vec<&[f64]> = self.mu[levels.clone()].iter().map(|row| &row[levels.start..]).collect_vec();
        let squares: Vec<f64> = self.squares[levels.clone()].iter().map(|square| square.over(room).value()).collect();
        let Some(rounding) = Rounding::new(&mu, &squares, &target) else { return Ok(false) };
        let mut tree = Tree::new(&mu, &squares, (!node.is_origin).then_some(&target));
        let (square, plan, pruned_chance) = self.plan(&mut tree, &squares, chance);
        chance = pruned_chance.unwrap_or(chance);

        // Norms are integers, so a leaf that is surely below the bound plus 1 needs no test.
        let is_last = levels.start == 0;
        let sure = match self.goal {
            Goal::Count | Goal::List(_) if is_last => rounding.inner(1.0 + 1.0 / room.value()),
            _ => -1.0,
        };
        let visit = |walker: &mut Walker| {
            if matches!(self.goal, Goal::Count) {
                let count = walker.leaves().iter().map(|&length| u32::from(length < sure)).sum::<u32>();
                lock(&self.outcome).count += count;
                if count as usize == walker.leaves().len() {
                    return Ok(());
                }
            }
            let current_radius = || match self.goal {
                Goal::Nearest => self.room(node).map_or(-1.0, |rest| rounding.outer(rest.over(room).value())),
                _ => f32::INFINITY,
            };
            let (mut x, mut radius) = (node.x.clone(), current_radius());
            for (leaf, &length) in walker.leaves().iter().enumerate() {
                if length > radius || length < sure && matches!(self.goal, Goal::Count) {
                    continue;
                }
                walker.coordinates(leaf, &mut x[levels.clone()]);
                x[levels.clone()].iter_mut().zip(&shift).for_each(|(x, shift)| *x += shift);
                if length < sure {
                    self.take(&x)?;
                } else if is_last {
                    self.offer(&x, self.offsets.norm(&x))?;
                } else {
                    let mut child = node.clone();
                    levels.clone().rev().for_each(|k| child.step(x[k], self.gso));
                    self.charge(levels.len() * levels.end / 2);
                    self.descend(&child, chance)?;
                }
                radius = current_radius();
            }
            // A pruned walk keeps its radius, so that what it finds does not depend on the timing of threads.
            if pruned_chance.is_none() || radius < 0.0 {
                walker.shrink(radius);
            }
            self.ctx.check()
        };
        let quiet = Context { watcher: None, ..self.ctx.clone() };
        let ctx = if pruned_chance.is_some() { &quiet } else { self.ctx };
        let radius = if pruned_chance.is_some() { square as f32 } else { rounding.outer(1.0) };
        let nodes = self.enumerator.walk(&tree, radius, plan, &visit, ctx)?;
        lock(&self.outcome).work += nodes as f64 + (EXACT_LEVEL_NODES * levels.len().pow(2) as f64);
        Ok(true)
    }

    /// The coordinates of Babai's point on some levels below a node, and the centres t_k, at most 1/2, that it leaves.
    fn recentre(&self, node: &Node, levels: Range<usize>) -> Result<(Vec<i64>, Vec<f64>)> {
        let mut lambda = node.lambda[levels.clone()].to_vec();
        let (mut shift, mut target) = (vec![0; levels.len()], vec![0.0; levels.len()]);
        for (i, k) in levels.clone().enumerate().rev().filter(|_| !node.is_origin) {
            let minor = &self.gso.minors[k + 1];
            let quotient = nearest(&lambda[i], minor);
            (shift[i], target[i]) =
                (coordinate(&quotient)?, Ratio::new(&(&lambda[i] - &quotient * minor), minor).value());
            let row = &self.gso.lambda[k][levels.start..];
            lambda.iter_mut().zip(row).for_each(|(entry, mu)| *entry -= &quotient * mu);
        }
        Ok((shift, target))
    }

    /// Prunes the tree if it is beyond the budget. Returns the squared radius, the parts, and the chance if it is pruned.
    fn plan(&self, tree: &mut Tree, squares: &[f64], chance: f64) -> (f64, Plan, Option<f64>) {
        let mut profile: Vec<f64> = squares.iter().map(|square| square.log2()).collect();
        let full = Estimate::full(&profile, tree.is_symmetric);
        if matches!(self.goal, Goal::List(_)) {
            return (1.0, Plan::whole(full.nodes()), None);
        } else if full.nodes() <= FULL_WALK_EFFORTS * self.budget.effort {
            return (1.0, Plan::shared(&full), None);
        }
        let bits = (log2_gaussian_heuristic(&profile) + self.budget.margin.log2()).min(0.0);
        profile.iter_mut().for_each(|square| *square -= bits);
        let curve = Curve::optimal(&profile, tree.is_symmetric, self.budget.effort);
        let estimate = curve.estimate(&profile, tree.is_symmetric);
        curve.write_bounds(&mut tree.bounds);
        let (chance, mut outcome) = (chance * estimate.chance, lock(&self.outcome));
        outcome.is_capped |= bits < 0.0;
        (outcome.is_complete, outcome.chance) = (false, outcome.chance.min(chance));
        outcome.full_nodes = outcome.full_nodes.max(Estimate::full(&profile, tree.is_symmetric).nodes());
        (bits.exp2(), Plan::shared(&estimate), Some(chance))
    }

    /// Deals with a leaf whose exact norm is known.
    fn offer(&self, x: &[i64], norm: Int) -> Result<()> {
        let mut outcome = lock(&self.outcome);
        match self.goal {
            _ if norm > outcome.bound => {}
            Goal::Count => outcome.count += 1u8,
            Goal::List(_) => {
                drop(outcome);
                self.take(x)?;
            }
            Goal::Nearest => {
                if let Some(vector) = self.offsets.vector(x) {
                    outcome.bound.clone_from(&norm);
                    Found { norm, vector, x: x.to_vec() }.compete(&mut outcome.best);
                }
            }
        }
        Ok(())
    }

    /// Lists a leaf that is within the bound.
    fn take(&self, x: &[i64]) -> Result<()> {
        match (&self.goal, self.offsets.vector(x)) {
            (Goal::List(sink), Some(vector)) => lock(sink)(vector),
            _ => Ok(()),
        }
    }
}
