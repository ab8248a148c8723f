//! The iteration in doubles, with a running bound on the error of each value.

use crate::guess::{Guesses, RANGE, exact, scaled};
use crate::polygon;
use num_complex::Complex64;
use zeroset_context::{Context, Halt};
use zeroset_interval::{BallPoly, Estimate, Wide};

/// Covers every rounding that underflows.
const FLOOR: f64 = f64::from_bits((1023 - 1000) << 52);

/// Horner's sums are divided by 2^`STEP` when they pass it.
const STEP: i64 = 500;

/// A positive multiple of p(2^`scale`·z), with coefficients of at most about 1.
pub(crate) struct Doubles {
    coefficients: Vec<Estimate>,
    scale: i64,
}

/// p(z), within `error`, and roughly p′(z), all times 2^−`exponent`.
struct Value {
    value: Complex64,
    slope: Complex64,
    error: f64,
    exponent: i64,
}

impl Doubles {
    pub(crate) fn from_estimates(estimates: &[Estimate]) -> Option<Self> {
        let top = estimates.iter().map(|c| c.value().abs() + c.error()).sum::<f64>();
        let shift = -Wide::from(top).exponent()?;
        let scale = |value: f64| Wide::new(value, shift).to_f64();
        // Scaling is exact unless it underflows, which the floor covers.
        let scaled = |c: &Estimate| Estimate::new(scale(c.value()), scale(c.error()) + FLOOR);
        // Coefficients that may have underflowed are worth a better scale.
        let has_range = estimates.iter().all(|c| c.error() == 0.0 || c.error() > 1e-250);
        Self::new(estimates.iter().map(scaled).collect(), 0).filter(|_| has_range)
    }

    pub(crate) fn from_balls(p: &BallPoly) -> Option<Self> {
        let balls = p.coefficients();
        let (first, n) = (balls.iter().position(|c| !c.contains_zero())?, p.degree());
        let scale = (balls[first].upper_exponent() - balls[n].upper_exponent())
            .checked_div((n - first) as i64)
            .unwrap_or(0);
        let terms = || balls.iter().zip(0..).map(|(c, i)| (c, i * scale));
        let top = terms().map(|(c, shift)| c.upper_exponent().saturating_add(shift)).max()?;
        Self::new(terms().map(|(c, shift)| Estimate::from_ball(c, shift - top)).collect(), scale)
    }

    fn new(coefficients: Vec<Estimate>, scale: i64) -> Option<Self> {
        let leading = coefficients.last()?;
        let is_usable = leading.value().abs() > (256.0 * leading.error()).max(1e-270)
            && coefficients.iter().all(|c| c.error() < 2.0)
            // No root is far out of range. Those that are too small form a cluster, which restarts.
            && coefficients.iter().rev().zip(0..5).skip(1).all(|(c, k)| {
                c.value().abs() < leading.value().abs() * Wide::new(1.0, k * (RANGE - 16)).to_f64()
            });
        is_usable.then_some(Self { coefficients, scale })
    }

    /// Horner's rule, for |z| ≤ 2^`RANGE`.
    ///
    /// A complex product errs by at most √5·2^−53 of its modulus and a sum by 2^−53, and the sum
    /// of the parts' magnitudes is at least the modulus. So each sum is charged 4·2^−53 of that,
    /// which also pays for its product in the next step. The bound itself is a sum of positive
    /// terms with at most eight roundings a step. Once the sums have been divided, |z| > 1 and
    /// the bound is above 2^−60, so it dwarfs a coefficient that underflows.
    fn evaluate(&self, z: Complex64) -> Value {
        let large = Wide::new(1.0, STEP).to_f64();
        let modulus = z.norm_sqr().sqrt() + 1e-150;
        let (mut value, mut slope) = (Complex64::ZERO, Complex64::ZERO);
        let (mut error, mut exponent, mut weight) = (0.0, 0, 1.0);
        for c in self.coefficients.iter().rev() {
            slope = slope * z + value;
            value = value * z + c.value() * weight;
            let fresh = 2.0 * f64::EPSILON * value.l1_norm() + (c.error() * weight + FLOOR);
            error = error * modulus + fresh;
            if error > large {
                (value, slope, error) = (value / large, slope / large, error / large);
                (exponent, weight) = (exponent + STEP, weight / large);
            }
        }
        error *= 1.0 + 8.0 * self.coefficients.len() as f64 * f64::EPSILON;
        Value { value, slope, error, exponent }
    }

    /// Iterates until each value is lost in its error, from `start` or the Newton polygon.
    pub(crate) fn iterate(&self, start: Option<&Guesses>, cx: &Context) -> Result<Guesses, Halt> {
        let n = self.coefficients.len() - 1;
        let limit = Wide::new(1.0, RANGE - 2).to_f64();
        let is_in_range = |z: &Complex64| z.l1_norm() < limit && z.l1_norm() > 1.0 / limit;
        let mut z: Vec<_> = start
            .map(|start| (0..n).map(|i| scaled(&start[i].z, self.scale)).collect::<Vec<_>>())
            .filter(|z| z.iter().all(is_in_range))
            .unwrap_or_else(|| self.first_guesses());
        let mut active: Vec<_> = (0..n).collect();
        for _ in 0..80 + n / 2 {
            cx.check()?;
            active.retain(|&i| {
                let Value { value, slope, error, .. } = self.evaluate(z[i]);
                if value.l1_norm() <= error {
                    return false;
                }
                let unit = 1.0 / value.l1_norm();
                let step = (slope * unit / (value * unit) - repulsion(&z, i)).inv();
                let moves = is_in_range(&(z[i] - step));
                if moves {
                    z[i] -= step;
                }
                moves && step.l1_norm() > 4.0 * f64::EPSILON * z[i].l1_norm()
            });
            if active.is_empty() {
                break;
            }
        }
        let leading = self.coefficients[n].value().abs() - self.coefficients[n].error();
        let point = |&z: &Complex64| {
            let Value { value, error, exponent, .. } = self.evaluate(z);
            let upper = (value.l1_norm() + error) * (1.0 + 8.0 * f64::EPSILON);
            let residual = Wide::new(upper, exponent + n as i64 * self.scale) / leading.into();
            (exact(z, self.scale), residual)
        };
        Ok(Guesses::new(z.iter().map(point), self.scale))
    }

    fn first_guesses(&self) -> Vec<Complex64> {
        let height = |c: &Estimate| (c.value().abs() + c.error() + FLOOR).log2();
        let logarithms: Vec<_> = self.coefficients.iter().map(height).collect();
        let place = |(mantissa, exponent): (Complex64, i64)| {
            mantissa * Wide::new(1.0, exponent.min(RANGE - 8)).to_f64()
        };
        polygon::guesses(&logarithms, (40 - RANGE) as f64).into_iter().map(place).collect()
    }
}

/// The sum of 1 / (zᵢ − zⱼ) over the other guesses.
fn repulsion(z: &[Complex64], i: usize) -> Complex64 {
    let term = |other: &Complex64| {
        let difference = z[i] - other;
        difference.conj() * (1.0 / (difference.norm_sqr() + FLOOR))
    };
    z.iter().map(term).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use zeroset_interval::{Ball, ComplexBall};

    /// The true coefficients sit on the edge of their bounds; the sums overflow and underflow.
    #[test]
    fn the_error_bound_holds_against_balls() {
        let mut rng = fastrand::Rng::with_seed(11);
        for round in 0..600 {
            let (spread, reach) = ([1, 60, 1074][round % 3], [1, 30, 238][round / 3 % 3]);
            let coefficient = |_| {
                let value = (rng.f64() - 0.5) * 0.5f64.powi(rng.i32(0..spread));
                let error = value.abs() * [0.0, 1e-16, 1e-3][rng.usize(..3)];
                let edge = if rng.bool() { error } else { -error };
                (Estimate::new(value, error), Ball::from(value).add(&edge.into(), 4000))
            };
            let (coefficients, balls): (Vec<_>, Vec<_>) =
                (0..2 + round % 31).map(coefficient).unzip();
            let z = Complex64::from_polar(2f64.powi(rng.i32(-reach..=reach)), rng.f64() * 7.0);
            let found = Doubles { coefficients, scale: 0 }.evaluate(z);
            let truth: ComplexBall =
                BallPoly::from_iter(balls).evaluate_complex(&exact(z, 0), 4000);
            let miss = truth.mul_2exp(-found.exponent).sub(&exact(found.value, 0), 4000);
            assert!(miss.upper_abs().is_below(&(found.error * (1.0 + 1e-8)).into()), "{round}");
        }
    }
}
