//! Bernstein coefficients on [0, 1], as doubles with error bounds.

use zeroset_interval::Estimate;
use zeroset_poly::Sign;

/// Covers every rounding that underflows, and keeps the bounds clear of subnormals.
pub(crate) const FLOOR: f64 = f64::from_bits((1023 - 1000) << 52);

/// `[value, error]` for each coefficient: the true one is within the error of the value.
/// Magnitudes stay far below overflow, since they start near 1 and are only averaged.
#[derive(Clone, Debug)]
pub(crate) struct Bernstein(Vec<[f64; 2]>);

/// Widens an error so that it survives a linear map with positive weights, in which each
/// result is at most `roundings` roundings from each input.
///
/// Such a map, run on the values, errs by at most γ = roundings·2^−53 (to first order) times the
/// same map of their magnitudes. Run on the errors, it falls short by at most the same share.
/// Twice γ covers the higher orders and the roundings made here.
fn prepare([value, error]: [f64; 2], roundings: usize) -> [f64; 2] {
    let gamma = (roundings + 4) as f64 * f64::EPSILON;
    [value, (error + gamma * value.abs()) * (1.0 + gamma) + FLOOR]
}

impl Bernstein {
    pub(crate) fn new(coefficients: impl Iterator<Item = Estimate>) -> Self {
        Self(coefficients.map(|c| [c.value(), c.error()]).collect())
    }

    /// From the coefficients of 1, t, t², and so on, by Horner's rule: multiplying by t takes
    /// coefficient j of degree k − 1 to coefficient j + 1 of degree k, times (j + 1)/k.
    pub(crate) fn from_powers(powers: &[Estimate]) -> Self {
        let n = powers.len() - 1;
        let mut b: Vec<_> = powers.iter().map(|c| prepare([c.value(), c.error()], 4 * n)).collect();
        let counts: Vec<f64> = (0..2 * n as u32).map(|i| f64::from(i / 2 + 1)).collect();
        for k in 1..=n {
            let (constant, reciprocal) = (b[n - k], 1.0 / k as f64);
            for (entry, count) in b[n - k + 1..].iter_mut().zip(counts.as_chunks::<2>().0) {
                *entry =
                    [0, 1].map(|part| entry[part] * (count[part] * reciprocal) + constant[part]);
            }
        }
        Self(b)
    }

    fn degree(&self) -> usize {
        self.0.len() - 1
    }

    /// The coefficients on [0, t] and on [t, 1], by de Casteljau. 1 − t must be exact.
    pub(crate) fn split(mut self, t: f64) -> (Self, Self) {
        let n = self.degree();
        self.0.iter_mut().for_each(|entry| *entry = prepare(*entry, 2 * n));
        let mut left = Vec::with_capacity(n + 1);
        left.push(self.0[0]);
        for row in (1..=n).rev() {
            let flat = self.0[..=row].as_flattened_mut();
            for k in 0..flat.len() - 2 {
                flat[k] = (1.0 - t) * flat[k] + t * flat[k + 2];
            }
            left.push(self.0[0]);
        }
        (Self(left), self)
    }

    /// The least and the greatest number of sign changes that the coefficients can have, given
    /// the signs of the first and the last.
    pub(crate) fn variations(&self, first: Sign, last: Sign) -> (usize, usize) {
        let inner = self.0[1..self.degree()]
            .iter()
            .map(|&[value, error]| (value.abs() > error).then_some(value > 0.0));
        let (mut least, mut most, mut unknown, mut previous) = (0, 0, 0, first == Sign::Positive);
        for sign in inner.chain([Some(last == Sign::Positive)]) {
            let Some(sign) = sign else {
                unknown += 1;
                continue;
            };
            let change = usize::from(sign != previous);
            // Each step of a run of unknown signs can be a change, as far as parity allows.
            least += change;
            most += unknown + usize::from(unknown % 2 != change);
            (unknown, previous) = (0, sign);
        }
        (least, most)
    }

    /// Whether cancellation has left many coefficients with few certain bits.
    pub(crate) fn is_noisy(&self) -> bool {
        let noisy =
            |&&[value, error]: &&[f64; 2]| value.abs() < 4096.0 * error && error > 1e20 * FLOOR;
        8 * self.0.iter().filter(noisy).count() > self.0.len()
    }

    /// The value at `t`, a multiple of 2^−52 strictly inside, and roughly the slope. It takes
    /// linear time: the weights of the coefficients follow from the largest by their ratios.
    pub(crate) fn evaluate(&self, t: f64) -> (Estimate, f64) {
        let n = self.degree();
        let (centre, odds) = (t * n as f64, t / (1.0 - t));
        let mode = (((n + 1) as f64 * t) as usize).min(n);
        let (mut total, mut sum, mut moment, mut magnitude, mut error, mut size) =
            (0.0, 0.0, 0.0, 0.0, 0.0, 0.0);
        let mut add = |i: usize, weight: f64| {
            let [b, e] = self.0[i];
            total += weight;
            sum += weight * b;
            moment += weight * b * (i as i32 as f64 - centre);
            magnitude += weight * b.abs();
            error += weight * e;
            size += b.abs() + e;
        };
        add(mode, 1.0);
        let ratio = |a: usize, b: usize| a as i32 as f64 / b as i32 as f64;
        let mut weight = 1.0;
        for i in mode + 1..=n {
            weight *= ratio(n + 1 - i, i) * odds;
            add(i, weight);
        }
        let (mut weight, odds) = (1.0, (1.0 - t) / t);
        for i in (0..mode).rev() {
            weight *= ratio(i + 1, n - i) * odds;
            add(i, weight);
        }
        // A weight takes four roundings a step and the sum one, and so does their total: 10n in
        // all. Weights fall, so one that underflows errs by less than FLOOR, times its coefficient.
        let gamma = (5 * n + 8) as f64 * f64::EPSILON * (1.0 + 1e-3);
        let error = (error + gamma * magnitude) * (1.0 + gamma) + (size + 1.0) * FLOOR;
        (Estimate::new(sum / total, error / total), moment / (total * t * (1.0 - t)))
    }

    /// A narrow interval strictly around the only root, which the sign `first` at 0 precedes.
    /// Newton's method guesses, and the ends that are returned have certain signs.
    pub(crate) fn narrow(&self, first: Sign) -> (f64, f64) {
        const STEP: f64 = f64::EPSILON;
        let on_grid = |t: f64| ((t / STEP).round() * STEP).clamp(STEP, 1.0 - STEP);
        let (mut low, mut high) = (0.0, 1.0);
        let mut t = self.crossing();
        let mut reach = 1.0;
        for round in 0..64 {
            t = on_grid(if low < t && t < high { t } else { 0.5 * (low + high) });
            let (value, slope) = self.evaluate(t);
            let step = value.value() / slope;
            reach = (1.5 * value.error() / slope.abs()).max(2.0 * STEP);
            match value.sign() {
                Some(sign) if sign == first => low = t,
                Some(_) => high = t,
                None => break,
            }
            // Halving every other time bounds the rounds where Newton's method crawls.
            t = if round > 6 && round % 2 == 1 && step.abs() > 1e-6 {
                0.5 * (low + high)
            } else {
                t - step
            };
            if step * step < reach / 64.0 && low <= t && t <= high {
                break;
            }
        }
        for (side, end) in [(-1.0, &mut low), (1.0, &mut high)] {
            let wanted = Some(if side < 0.0 { first } else { -first });
            let trials = std::iter::successors(Some(reach), |reach| Some(reach * 16.0))
                .take(14)
                .map(|reach| on_grid(t + side * reach));
            let bound = *end;
            *end = trials
                .take_while(|trial| side * (bound - trial) > 0.0)
                .find(|&trial| self.evaluate(trial).0.sign() == wanted)
                .unwrap_or(bound);
        }
        (low, high)
    }

    /// Where the control polygon first crosses zero.
    fn crossing(&self) -> f64 {
        let crossing = |(i, pair): (usize, &[[f64; 2]])| {
            let (a, b) = (pair[0][0], pair[1][0]);
            ((a < 0.0) != (b < 0.0)).then(|| (i as f64 + a / (a - b)) / self.degree() as f64)
        };
        self.0.windows(2).enumerate().find_map(crossing).unwrap_or(0.5)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use zeroset_interval::Dyadic;
    use zeroset_poly::Rational;

    fn exact(value: f64) -> Rational {
        Dyadic::from_f64(value).unwrap().to_rational()
    }

    fn exact_split(b: &[Rational], t: f64) -> (Vec<Rational>, Vec<Rational>) {
        let (mut left, mut right) = (vec![b[0].clone()], b.to_vec());
        for row in (1..b.len()).rev() {
            for k in 0..row {
                right[k] = &right[k] * exact(1.0 - t) + &right[k + 1] * exact(t);
            }
            left.push(right[0].clone());
        }
        (left, right)
    }

    fn encloses(found: &Bernstein, expected: &[Rational]) -> bool {
        found
            .0
            .iter()
            .zip(expected)
            .all(|(&[value, error], b)| (exact(value) - b).abs() <= exact(error))
    }

    /// The true coefficients sit on the edge of their bounds, at scales down to underflow.
    #[test]
    fn bounds_hold_against_exact_arithmetic() {
        let mut rng = fastrand::Rng::with_seed(4);
        for round in 0..150 {
            let (n, spread) = (rng.usize(1..24), [1, 60, 1074][round % 3]);
            let coefficient = |_| {
                let value = (rng.f64() - 0.5) * 0.5f64.powi(rng.i32(0..spread));
                let error = value.abs() * [0.0, 1e-16, 1e-3][rng.usize(..3)];
                (
                    Estimate::new(value, error),
                    exact(value) + exact(if rng.bool() { error } else { -error }),
                )
            };
            let (estimates, powers): (Vec<_>, Vec<_>) = (0..=n).map(coefficient).unzip();
            let convert = |j: usize| {
                let mut weight = Rational::ONE;
                (0..=j).fold(Rational::ZERO, |sum, i| {
                    let term = &weight * &powers[i];
                    weight = &weight * Rational::new(j - i, (n - i).max(1)).unwrap();
                    sum + term
                })
            };
            let (found, expected): (_, Vec<_>) =
                (Bernstein::from_powers(&estimates), (0..=n).map(convert).collect());
            assert!(encloses(&found, &expected));

            let t = [0.5, 0.4375, f64::EPSILON, 1.0 - f64::EPSILON][rng.usize(..4)];
            let (left, right) = exact_split(&expected, t);
            assert!(encloses(&Bernstein::new([found.evaluate(t).0].into_iter()), &right));
            let halves = found.split(t);
            assert!(encloses(&halves.0, &left) && encloses(&halves.1, &right));
        }
    }
}
