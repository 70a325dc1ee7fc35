//! The prime divisors of an integer, by trial division and by the elliptic curve method (ECM)
//! (Lenstra, 1987; Montgomery, 1987).

use irred_arith::integer::{self, BitTest, ConstDivisor};
use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::prime::{is_prime, is_prime_word, prime_power};
use irred_arith::{AsLimbs, Context, Nat, Result};

use super::tuning::{ECM_FULL_EFFORT_WORDS, ECM_ROUNDS, ECM_SECOND_STAGE, TRIAL_DIVISION_BOUND};

/// The giant step of the second stage: 2 · 3 · 5 · 7.
const WHEEL: u64 = 210;

/// How far the search for divisors goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    TrialDivision,
    /// Trial division, and then a fixed number of curves.
    Curves,
}

/// What was found of the divisors of a number. Each of its prime factors divides one of them.
#[derive(Debug, Default)]
pub struct Divisors {
    /// Primes, as far as [`is_prime`] tells. One may occur twice.
    pub primes: Vec<Nat>,
    /// Divisors that were not split.
    pub composites: Vec<Nat>,
}

/// The divisors of a positive n that this effort finds. Fails only when stopped.
pub fn prime_divisors(n: &Nat, effort: Effort, ctx: &Context) -> Result<Divisors> {
    let (mut rest, mut found) = (n.clone(), Divisors::default());
    for divisor in 2..TRIAL_DIVISION_BOUND {
        if rest < Nat::from(divisor * divisor) {
            break;
        }
        if &rest % divisor == 0 {
            ctx.check()?;
            rest.remove(&divisor.into());
            found.primes.push(divisor.into());
        }
    }
    let mut open = Vec::from_iter((!rest.is_one()).then_some(rest));
    while let Some(n) = open.pop() {
        if is_prime(&n, ctx)? {
            found.primes.push(n);
        } else if effort == Effort::Curves
            && let Some(divisor) = proper_divisor(&n, ctx)?
        {
            open.extend([n / &divisor, divisor]);
        } else {
            found.composites.push(n);
        }
    }
    Ok(found)
}

fn proper_divisor(n: &Nat, ctx: &Context) -> Result<Option<Nat>> {
    let words = (n.limb_count() as u64).max(ECM_FULL_EFFORT_WORDS);
    if words == ECM_FULL_EFFORT_WORDS
        && let Some((prime, _)) = prime_power(n, ctx)?
    {
        return Ok(Some(prime));
    }
    for (bound, curves) in ECM_ROUNDS {
        for curve in 0..curves * ECM_FULL_EFFORT_WORDS.pow(2) / words.pow(2) {
            let divisor = Curve::search(n, bound + curve, bound, ctx)?;
            if !divisor.is_one() && divisor != *n {
                return Ok(Some(divisor));
            }
        }
    }
    Ok(None)
}

/// X and Z of a point.
type Point = [Nat; 2];

/// Montgomery's curve B y² = x³ + A x² + x modulo n.
struct Curve<'a> {
    n: &'a Nat,
    divisor: ConstDivisor,
    /// (A + 2) / 4, as numerator and denominator.
    constant: [Nat; 2],
}

impl Curve<'_> {
    /// A divisor of n, perhaps trivial, from Suyama's curve for `sigma`.
    fn search(n: &Nat, sigma: u64, bound: u64, ctx: &Context) -> Result<Nat> {
        let (u, v) = (Nat::from(sigma * sigma - 5), Nat::from(4 * sigma));
        let constant = [n - (&u - &v).pow(3) * (&u * 3u8 + &v) % n, u.pow(3) * &v * 16u8 % n];
        let curve = Curve { n, divisor: ConstDivisor::new(n.clone()), constant };
        let point = curve.first_stage([u.pow(3) % n, v.pow(3) % n], bound, ctx)?;
        let divisor = curve.common_divisor(&point[1]);
        if divisor.is_one() { curve.second_stage(&point, ECM_SECOND_STAGE * bound, ctx) } else { Ok(divisor) }
    }

    fn common_divisor(&self, a: &Nat) -> Nat {
        integer::gcd(a.as_ibig(), self.n.as_ibig())
    }

    /// `point` times the prime powers up to `bound`, or times fewer if that already shows a divisor.
    fn first_stage(&self, mut point: Point, bound: u64, ctx: &Context) -> Result<Point> {
        for prime in (2..=bound).filter(|&prime| is_prime_word(prime)) {
            ctx.check()?;
            point = self.multiple(&point, prime.pow(bound.ilog(prime)));
            // Small prime factors of n would all show at the end, so they are caught one by one.
            if prime < WHEEL && !self.common_divisor(&point[1]).is_one() {
                break;
            }
        }
        Ok(point)
    }

    /// A divisor of n, with each prime modulo which `point` has a prime order up to `bound`.
    fn second_stage(&self, point: &Point, bound: u64, ctx: &Context) -> Result<Nat> {
        let offsets = (1..WHEEL / 2).filter(|offset| [2, 3, 5, 7].iter().all(|prime| offset % prime != 0));
        let babies = offsets.map(|offset| (offset, self.multiple(point, offset))).collect_vec();
        let (stride, mut product) = (self.multiple(point, WHEEL), point[1].clone());
        let (mut giant, mut next) = (stride.clone(), self.double(&stride));
        for centre in (WHEEL..bound).step_by(WHEEL as usize) {
            ctx.check()?;
            for (_, [x, z]) in babies.iter().filter(|(j, _)| is_prime_word(centre + j) || is_prime_word(centre - j)) {
                product = self.mul(&product, &((&giant[0] * z + (self.n - x) * &giant[1]) % &self.divisor));
            }
            let following = self.add(&next, &stride, &giant);
            giant = std::mem::replace(&mut next, following);
        }
        Ok(self.common_divisor(&product))
    }

    fn mul(&self, a: &Nat, b: &Nat) -> Nat {
        a * b % &self.divisor
    }

    fn square(&self, a: &Nat) -> Nat {
        a.sqr() % &self.divisor
    }

    fn sum_and_difference(&self, [x, z]: &Point) -> [Nat; 2] {
        [x + z, x + self.n - z]
    }

    fn double(&self, point: &Point) -> Point {
        let [plus, minus] = self.sum_and_difference(point).map_both(|a| self.square(&a));
        let (cross, scaled) = (&plus + self.n - &minus, self.mul(&minus, &self.constant[1]));
        [self.mul(&plus, &scaled), self.mul(&cross, &(self.mul(&cross, &self.constant[0]) + scaled))]
    }

    fn add(&self, a: &Point, b: &Point, difference: &Point) -> Point {
        let (a, b) = (self.sum_and_difference(a), self.sum_and_difference(b));
        let [plus, minus] = self.sum_and_difference(&[self.mul(&a[0], &b[1]), self.mul(&a[1], &b[0])]);
        [self.mul(&difference[1], &self.square(&plus)), self.mul(&difference[0], &self.square(&minus))]
    }

    /// Montgomery's ladder, for a positive k.
    fn multiple(&self, point: &Point, k: u64) -> Point {
        let mut pair = [point.clone(), self.double(point)];
        for bit in (0..k.bit_len() - 1).rev().map(|place| usize::from(k.bit(place))) {
            pair[1 - bit] = self.add(&pair[0], &pair[1], point);
            pair[bit] = self.double(&pair[bit]);
        }
        std::mem::take(&mut pair[0])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mersenne_numbers_are_factored() {
        let cases: [(usize, &[u128]); 4] = [
            (12, &[3, 5, 7, 13]),
            (59, &[179951, 3203431780337]),
            (71, &[228479, 48544121, 212885833]),
            (101, &[7432339208719, 341117531003194129]),
        ];
        for (exponent, expected) in cases {
            let mut found =
                prime_divisors(&((Nat::ONE << exponent) - Nat::ONE), Effort::Curves, &Context::default()).unwrap();
            found.primes.sort();
            assert_eq!(found.primes, expected.iter().map(|&prime| Nat::from(prime)).collect::<Vec<_>>());
        }
    }
}
