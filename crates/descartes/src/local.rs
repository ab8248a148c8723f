//! The Bernstein coefficients on one interval, computed afresh at the precision that they need.

use crate::bernstein::{Bernstein, FLOOR};
use crate::search::Task;
use zeroset_context::{Context, Counter, Halt};
use zeroset_interval::{Ball, BallPoly, Bitstream, Dyadic, Estimate, Wide};
use zeroset_poly::{Sign, UniPoly};

/// A polynomial to search, with what every interval needs of it.
pub(crate) struct Source<'a> {
    pub(crate) p: &'a dyn Bitstream,
    /// The coefficients to 64 bits.
    rough: BallPoly,
    /// Bounds on their magnitudes.
    majorant: BallPoly,
}

/// The polynomial on an interval is the one with these `coefficients`, times 2^`scale`.
pub(crate) struct Local {
    pub(crate) coefficients: Bernstein,
    pub(crate) scale: i64,
}

impl<'a> Source<'a> {
    pub(crate) fn new(p: &'a dyn Bitstream) -> Self {
        let rough = p.balls(64);
        Self { p, majorant: rough.upper_abs(), rough }
    }

    /// About the bits of the degree.
    pub(crate) fn degree_bits(&self) -> i64 {
        i64::from((self.p.degree() + 1).ilog2()) + 1
    }

    /// A bound on the sum of the terms' magnitudes, anywhere within `reach` of zero.
    pub(crate) fn term_sum(&self, reach: &Ball) -> Ball {
        self.majorant.evaluate(&reach.upper_abs(), 64).upper_abs()
    }

    /// The coefficients on the task's interval, with errors far below the values at its ends, and
    /// a further `extra` bits below.
    pub(crate) fn localise(&self, task: &Task, extra: i64, cx: &Context) -> Result<Local, Halt> {
        let width = &task.high - &task.low;
        if task.low.sign() == Sign::Zero && extra == 0 {
            let local = self.convert_in_doubles(
                &self.rough.scale_variable(&(&width).into(), 64),
                &Ball::zero(),
            );
            if !local.coefficients.is_noisy() {
                return Ok(local);
            }
        }
        cx.count(Counter::PreciseIntervals);
        // Doubles span some 1000 bits, so more than that below the larger end would be lost.
        let [a, b] = task.facts.ends.map(|end| end.exponent);
        let unit = a.min(b).max(a.max(b) - 1000) - 60 - extra - self.degree_bits();
        let (powers, tail) = self.expand(&task.low, &width, unit, cx)?;
        if extra == 0 {
            let local = self.convert_in_doubles(&powers, &tail);
            if !local.coefficients.is_noisy() {
                return Ok(local);
            }
        }
        cx.check()?;
        Ok(self.convert_exactly(&powers, &tail, unit))
    }

    /// The first coefficients of p(a + wt) to about 2^`unit`, and a bound on the sum of the rest.
    fn expand(
        &self,
        a: &Dyadic,
        w: &Dyadic,
        unit: i64,
        cx: &Context,
    ) -> Result<(BallPoly, Ball), Halt> {
        let n = self.p.degree();
        let (start, width) = (Ball::from(a).upper_abs(), Ball::from(w));
        let reach = start.add(&width, 64).upper_abs();
        let term_sum = self.term_sum(&reach);

        // Lagrange's remainder for the majorant, after m terms, is at most
        // (n choose m)·(w/reach)^m times its value at `reach`.
        let ratio = width.div(&reach, 64);
        let (mut terms, mut tail) = (0, term_sum.clone());
        while terms <= n && (terms == 0 || tail.upper_exponent() > unit) {
            tail = tail
                .mul(&ratio, 64)
                .mul(&((n - terms) as f64).into(), 64)
                .div(&((terms + 1) as f64).into(), 64);
            terms += 1;
        }

        let spread = (width.wide_midpoint() / start.wide_midpoint()).to_f64();
        let by_scaling = a.sign() == Sign::Zero || n > 12 && spread <= 4.0;
        let mut top = term_sum.upper_exponent();
        if by_scaling && a.sign() != Sign::Zero {
            top =
                self.term_sum(&start).upper_exponent() + (n as f64 * (1.0 + spread).log2()) as i64;
        }
        let mut precision = (top - unit + self.degree_bits() + 4).max(64);
        loop {
            cx.check()?;
            let balls = self.p.balls(precision);
            let taylor = if by_scaling {
                balls.try_taylor_by_scaling(a, terms, precision, || cx.check())?
            } else {
                balls.try_taylor(&a.into(), terms, precision, || cx.check())?
            };
            let powers = taylor.try_scale_variable(&width, precision + 16, || cx.check())?;
            if powers.coefficients().iter().all(|c| c.radius_exponent() <= unit + 8) {
                return Ok((powers, tail));
            }
            precision *= 2;
        }
    }

    /// Each Bernstein coefficient is a sum of the powers' coefficients with weights in [0, 1], and
    /// the constant term has the weight 1 in all. So that term can carry the tail's bound.
    fn convert_in_doubles(&self, powers: &BallPoly, tail: &Ball) -> Local {
        let constant = powers.coefficients()[0].clone().widen(tail);
        let balls = || std::iter::once(&constant).chain(&powers.coefficients()[1..]);
        let scale = balls().map(Ball::upper_exponent).max().unwrap_or(0);
        let mut estimates: Vec<_> = balls().map(|c| Estimate::from_ball(c, -scale)).collect();
        estimates.resize(self.p.degree() + 1, Estimate::default());
        Local { coefficients: Bernstein::from_powers(&estimates), scale }
    }

    /// Reversing q and shifting it by one gives the coefficients times binomials, in reverse.
    fn convert_exactly(&self, powers: &BallPoly, tail: &Ball, unit: i64) -> Local {
        let n = self.p.degree();
        let (fixed, each) = powers.to_fixed_point(unit);
        let error = each.mul(&((n + 1) as f64).into(), 64).add(&tail.upper_abs(), 64);
        let reversed: UniPoly = (0..=n).rev().map(|i| fixed.coefficient(i).clone()).collect();
        let shifted = reversed.shift_by_one(n + 1);

        let mut binomial = Wide::from(1.0);
        let divide = |j: usize| {
            let value = (Wide::from(shifted.coefficient(n - j)) / binomial).mul_2exp(unit);
            binomial = binomial * Wide::from((n - j) as f64 / (j + 1) as f64);
            value
        };
        let values: Vec<_> = (0..=n).map(divide).collect();
        let scale = values
            .iter()
            .filter_map(|value| value.exponent())
            .fold(error.upper_exponent(), i64::max);
        // A binomial takes two roundings a step, and its use three more.
        let (absolute, relative) = (
            Wide::new(2.0, error.upper_exponent() - scale).to_f64() + FLOOR,
            (n + 4) as f64 * f64::EPSILON * (1.0 + 1e-3),
        );
        let estimate = |value: &Wide| {
            let value = value.mul_2exp(-scale).to_f64();
            Estimate::new(value, value.abs() * relative + absolute)
        };
        Local { coefficients: Bernstein::new(values.iter().map(estimate)), scale }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use zeroset_poly::{Integer, Rational};

    /// With a coarse unit, the expansion is cut short and the tail's bound has to hold.
    #[test]
    fn local_coefficients_hold_the_exact_values() {
        let (mut rng, cx) = (fastrand::Rng::with_seed(14), Context::new());
        for round in 0..300 {
            let spread = [1, 80, 2500][round % 3];
            let p: UniPoly = (0..rng.usize(2..30))
                .map(|_| &Integer::from(rng.i32(..)) << rng.u64(0..spread))
                .collect();
            let (a, w) =
                (Dyadic::new(&rng.i32(0..99).into(), -5), Dyadic::power_of_two(rng.i64(-60..3)));
            let (source, unit) = (Source::new(&p), p.bits() as i64 - rng.i64(10..1200));
            let (powers, tail) = source.expand(&a, &w, unit, &cx).unwrap();
            for local in [
                source.convert_in_doubles(&powers, &tail),
                source.convert_exactly(&powers, &tail, unit),
            ] {
                let t = [0.5, 0.125, f64::EPSILON, 1.0 - f64::EPSILON][rng.usize(..4)];
                let found = local.coefficients.evaluate(t).0;
                let [t, value, error] =
                    [t, found.value(), found.error()].map(|x| Rational::from_f64(x).unwrap());
                let truth =
                    p.evaluate(&(a.to_rational() + t * w.to_rational())).mul_2exp(-local.scale);
                assert!((truth - value).abs() <= error, "{round}");
            }
        }
    }
}
