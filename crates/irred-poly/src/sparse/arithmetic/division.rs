//! Exact division.

use irred_arith::{Context, Result};

use super::blocks::{Blocks, Pairs, Split, block_counts};
use super::lanes::{InRing, Lane, Machine, Wide, Width, size, with_lane};
use super::short;
use super::size::{layout_for, reserve_terms};
use super::substitution::dense_radices;
use super::window::Window;
use crate::Ring;
use crate::sparse::Sparse;
use crate::sparse::monomials::Monomials;
use crate::sparse::tuning::{DENSE_PAIRS, PAIRS_PER_CHECK, SHORT_PAIRS};

impl<C: Clone + Eq> Sparse<C> {
    /// f / g, if g is not 0 and divides f. Costs about as much as the product of g and the quotient.
    ///
    /// Fails when stopped, or with a limit error if the quotient grows past the memory limit.
    pub fn div_exact<R: Ring<Elem = C>>(&self, ring: &R, divisor: &Self, ctx: &Context) -> Result<Option<Self>> {
        let (f, g) = (self, divisor);
        if f.is_zero() || g.is_zero() {
            return Ok((!g.is_zero()).then(|| f.clone()));
        }
        if let Some(quotient) = super::algebraic::quotient(ring, [f, g], ctx) {
            return quotient;
        }
        let inverse = ring.inv(&g.coeffs[0]);
        let over_lead =
            |c: &C| inverse.as_ref().map_or_else(|| ring.div_exact(c, &g.coeffs[0]), |i| Some(ring.mul(c, i)));
        if g.is_constant() {
            let coeffs: Option<Vec<C>> = f.coeffs.iter().map(over_lead).collect();
            return Ok(coeffs.map(|coeffs| f.with_coeffs(ring, coeffs)));
        }
        let degrees = f.degrees();
        let Some(room) = room_for_quotient(&f.monomials, &g.monomials, &degrees) else { return Ok(None) };
        if 2 * f.len() <= SHORT_PAIRS
            && short::suits(ring, g, &f.monomials)
            && let Some(quotient) = short::quotient(ring, [f, g], &room, &over_lead)
        {
            return Ok(quotient);
        }
        let (finite, machine) = (!ring.characteristic().is_zero(), Machine::new(ring, &g.coeffs));
        let cells: f64 = room.iter().map(|&degree| degree as f64 + 1.0).product();
        let pairs = g.len() as f64 * cells.min(f.len() as f64);
        let dense = dense_radices(
            &degrees,
            (pairs / DENSE_PAIRS[2 * usize::from(machine.is_none())] / 4.0).min(4.0 * f.len() as f64),
        );
        // Of the rings of characteristic 0, only Z has machine integers, and a dense division that is fast.
        let divides_densely = if finite { inverse.is_some() } else { ring.to_machine(&ring.one()).is_some() };
        if let Some((radices, _)) = dense.filter(|_| divides_densely) {
            let quotient =
                ring.exact_quotient(&f.to_kronecker(ring, &radices), &g.to_kronecker(ring, &radices), ctx)?;
            let quotient = quotient.map(|quotient| Self::from_kronecker(ring, &radices, quotient));
            return Ok(quotient.filter(|q| q.degrees().iter().zip(&room).all(|(degree, room)| degree <= room)));
        }

        let plan = Plan::new(&f.monomials, &g.monomials, &degrees, &room, pairs);
        let record = |c: C, (coeffs, bits): &mut (Vec<C>, f64)| {
            *bits += ring.log_height(&c);
            coeffs.push(c);
            let terms = coeffs.len() as f64;
            if coeffs.len() % 256 == 0 {
                reserve_terms(ring, 4.0 * terms, plan.split.layout, *bits / terms, ctx)
            } else {
                Ok(())
            }
        };
        // Records the quotient's coefficient that cancels what is left of a term.
        let settle = |term: Option<usize>, sum: C, quotient: &mut (Vec<C>, f64)| {
            let rest = match term.map(|term| &f.coeffs[term]) {
                Some(c) if *c != sum => ring.sub(c, &sum),
                None if !ring.is_zero(&sum) => ring.neg(&sum),
                _ => return Ok(Step::Cancelled),
            };
            let Some(c) = over_lead(&rest) else { return Ok(Step::Stop) };
            record(c.clone(), quotient).map(|()| Step::Term(c))
        };
        // In characteristic 0, what is left of a term mostly fits a word, and needs no arithmetic of the ring.
        let small_rest = |term: Option<usize>, sum: Wide| {
            let c = term.map_or(Some(0), |term| ring.to_machine(&f.coeffs[term]))?;
            i64::try_from(c.checked_sub(sum.narrow()?)?).ok()
        };
        if let Some(machine) = machine {
            // The quotient's size is only known afterwards, so a lane that turns out too narrow gives way to the next.
            let sample = f.coeffs.iter().step_by(f.len() / 16 + 1).filter_map(|c| ring.to_machine(c)).map(size);
            let likely = sample.fold(0.0, f64::max) / if finite { 1.0 } else { machine.norm };
            let (mut largest, small_lead) = (machine.largest.max(likely), i64::try_from(machine.values[0]).ok());
            let growth = machine.norm * (g.len() as f64).sqrt();
            for width in Width::ALL {
                let holds = |c: f64| width.holds(c.max(machine.largest), c * growth);
                if !holds(largest) {
                    continue;
                }
                let mut quotient = (Vec::new(), 0.0);
                let mut step = |term, sum: Wide| {
                    let step = match (!finite).then(|| small_rest(term, sum)).flatten().zip(small_lead) {
                        Some((0, _)) => Step::Cancelled,
                        Some((rest, lead)) if rest.checked_rem(lead) == Some(0) => {
                            let value = i128::from(rest / lead);
                            record(ring.machine(value), &mut quotient)?;
                            Step::Term(Some(value))
                        }
                        _ => settle(term, sum.within(ring), &mut quotient)?.and_then(|c| Some(ring.to_machine(&c))),
                    };
                    Ok(step.and_then(|value| {
                        largest = largest.max(value.map_or(f64::INFINITY, size));
                        value.filter(|_| holds(largest))
                    }))
                };
                let monomials = plan.run_machine(width, &machine, &mut step, ctx)?;
                if holds(largest) {
                    return Ok(monomials.map(|monomials| Self { monomials, coeffs: quotient.0 }));
                }
            }
        }
        let mut quotient = (Vec::new(), 0.0);
        let monomials = plan.run(&InRing(ring), &g.coeffs, &mut |term, sum| settle(term, sum, &mut quotient), ctx)?;
        Ok(monomials.map(|monomials| Self { monomials, coeffs: quotient.0 }))
    }
}

/// The degrees of the quotient, unless the degrees or the last terms show that there is none.
fn room_for_quotient(f: &Monomials, g: &Monomials, degrees: &[u64]) -> Option<Vec<u64>> {
    let room = |(var, (degree, taken)): (usize, (&u64, u64))| {
        degree.checked_sub(taken).filter(|_| f.column(var).next_back() >= g.column(var).next_back())
    };
    degrees.iter().zip(g.degrees()).enumerate().map(room).collect()
}

/// What one monomial of the dividend gives.
enum Step<T> {
    /// Nothing is left of it.
    Cancelled,
    /// A coefficient of the quotient.
    Term(T),
    /// The division cannot go on.
    Stop,
}

impl<T> Step<T> {
    #[inline(always)]
    fn and_then<U>(self, convert: impl FnOnce(T) -> Option<U>) -> Step<U> {
        match self {
            Self::Cancelled => Step::Cancelled,
            Self::Term(c) => convert(c).map_or(Step::Stop, Step::Term),
            Self::Stop => Step::Stop,
        }
    }
}

/// Takes the dividend's term at a monomial, if it has one, and the sum of the products there.
type Settle<'a, S, T> = &'a mut dyn FnMut(Option<usize>, S) -> Result<Step<T>>;

/// A dividend and a divisor in blocks.
struct Plan {
    split: Split,
    dividend: Blocks,
    divisor: Blocks,
    /// The divisor's leading monomial.
    lead: Vec<u64>,
    /// A monomial that those of the quotient divide. It keeps their products with the divisor within the layout.
    room: Vec<u64>,
}

impl Plan {
    fn new(f: &Monomials, g: &Monomials, degrees: &[u64], room: &[u64], pairs: f64) -> Self {
        let layout = layout_for(degrees);
        let (f, g) = (f.repacked(layout), g.repacked(layout));
        let (windows, columns) = (block_counts(&f), block_counts(&g));
        // The quotient is taken to be between the shortest possible and as long as the dividend.
        let pairs = (pairs * f.len() as f64).sqrt();
        let steps = |prefix: usize| (windows[prefix] * columns[prefix].sqrt(), windows[prefix]);
        let (split, mut packed) = (Split::choose(layout, degrees, pairs, steps), Vec::new());
        layout.pack(room, &mut packed);
        let (dividend, divisor) = (Blocks::new(&f, &split), Blocks::new(&g, &split));
        Self { split, dividend, divisor, lead: g.get(0).to_vec(), room: packed }
    }

    // Not generic, so that the machine lanes are compiled once for all rings.
    fn run_machine(
        &self,
        width: Width,
        g: &Machine,
        settle: Settle<'_, Wide, i128>,
        ctx: &Context,
    ) -> Result<Option<Monomials>> {
        fn narrow<T: TryFrom<i128>>(step: Step<i128>) -> Step<T> {
            step.and_then(|value| value.try_into().ok())
        }
        with_lane!(width, lane => self.run(&lane, &g.operands(), &mut |term, sum| settle(term, sum).map(narrow), ctx))
    }

    /// The monomials of the quotient, if the division comes out.
    fn run<L: Lane>(
        &self,
        lane: &L,
        g: &[L::Operand],
        settle: Settle<'_, L::Value, L::Operand>,
        ctx: &Context,
    ) -> Result<Option<Monomials>> {
        let (Self { split, dividend, divisor, lead, room }, layout) = (self, self.split.layout);
        let (mut window, mut pairs) = (Window::new(lane, split), Pairs::default());
        let (mut rows, mut q, mut quotient) = (Blocks::empty(layout), Vec::new(), Monomials::new(layout, 0));
        let (mut prefix, mut block, tail) = (vec![0; layout.words], 0, 1..divisor.terms(0).end);
        loop {
            let (waiting, mut terms) = (pairs.peek(&mut prefix), 0..0);
            if block < dividend.len() && !(waiting && dividend.prefixes.get(block) < &prefix[..]) {
                prefix.copy_from_slice(dividend.prefixes.get(block));
                terms = dividend.terms(block);
                block += 1;
            } else if !waiting {
                return Ok(Some(quotient));
            }
            while let Some([i, j]) = pairs.pop(&prefix, &rows, divisor) {
                window.add((&rows.keys[i.clone()], &q[i]), (&divisor.keys[j.clone()], &g[j]), ctx)?;
            }
            loop {
                let floor = terms.clone().next().map(|term| dividend.keys[term]);
                let Some((key, sum)) = window.pop(floor.unwrap_or(0)).or_else(|| Some((floor?, lane.zero()))) else {
                    break;
                };
                let term = if floor == Some(key) { terms.next() } else { None };
                let c = match settle(term, lane.finish(sum))? {
                    Step::Cancelled => continue,
                    Step::Term(c) => [c],
                    Step::Stop => return Ok(None),
                };
                let start = quotient.packed.len();
                quotient.push_joined(&prefix, window.suffix(key));
                let monomial = &mut quotient.packed[start..];
                if !layout.divides(lead, monomial) {
                    return Ok(None);
                }
                monomial.iter_mut().zip(lead).for_each(|(word, lead)| *word -= lead);
                if !layout.divides(monomial, room) {
                    return Ok(None);
                }
                let key = key - divisor.keys[0];
                window.add((&[key], &c), (&divisor.keys[tail.clone()], &g[tail.clone()]), ctx)?;
                rows.keys.push(key);
                q.extend(c);
                if q.len() % PAIRS_PER_CHECK == 0 {
                    ctx.check()?;
                }
            }
            window.reset();
            prefix.iter_mut().zip(divisor.prefixes.get(0)).for_each(|(word, lead)| *word = word.wrapping_sub(*lead));
            if rows.close(&prefix) {
                pairs.insert(rows.len() - 1, 1, &rows, divisor);
            }
        }
    }
}
