//! The iteration at higher precision.

use crate::guess::{Guesses, exact, residual, scaled};
use num_complex::Complex64;
use zeroset_context::{Context, Halt};
use zeroset_interval::{BallPoly, ComplexBall, Wide};

/// Sweeps between two looks at the clusters, which may call for a restart.
const SWEEPS: usize = 6;

/// Moves the `active` guesses, and leaves each with its residual.
pub(crate) fn iterate(
    guesses: &mut Guesses,
    mut active: Vec<usize>,
    p: &BallPoly,
    precision: i64,
    cx: &Context,
) -> Result<(), Halt> {
    for sweep in 0..=SWEEPS {
        active.retain(|&i| guesses[i].settled < precision);
        let values = cx.map_range_if(active.len() * p.degree() > 4000, active.len(), |k| {
            Ok::<_, Halt>(p.evaluate_with_derivative(&guesses[active[k]].z, precision))
        })?;
        for (&i, (value, slope)) in active.iter().zip(values) {
            let newton = value.centre().div(&slope.centre(), precision);
            let is_settled = value.upper_exponent() <= value.radius_exponent() + 2
                || newton.upper_exponent() < guesses[i].z.upper_exponent() - precision + 4;
            if is_settled || sweep == SWEEPS {
                guesses.record(i, residual(p, &value), if is_settled { precision } else { 0 });
            } else {
                let z = guesses[i].z.sub(&correction(guesses, i, &newton, precision), precision);
                guesses.set(i, &z);
            }
        }
    }
    Ok(())
}

/// Aberth's N / (1 − N·∑ 1/(zᵢ − zⱼ)). The sum only needs doubles: near a root its term is small.
fn correction(guesses: &Guesses, i: usize, newton: &ComplexBall, precision: i64) -> ComplexBall {
    let exponent = newton.upper_exponent().min(1 << 50);
    let term = |(difference, unit): (Complex64, i64)| {
        // The cap keeps squares finite. It may only bite where the term itself is huge.
        let inverse = difference.inv();
        let size = Wide::from(inverse.l1_norm()).exponent().unwrap_or(0);
        inverse * Wide::new(1.0, (exponent - unit).min(200 - size)).to_f64()
    };
    let pull = scaled(newton, exponent) * guesses.differences(i).map(term).sum::<Complex64>();
    if (1.0 - pull).l1_norm() < 1e-5 {
        // The other guesses account for all roots nearby, so this one has far to go.
        let others = (0..guesses.len())
            .filter(|&j| j != i)
            .map(|j| guesses[i].z.sub(&guesses[j].z, precision));
        let rest = others
            .fold(exact(1.0.into(), 0), |rest, d| rest.sub(&newton.div(&d, precision), precision));
        let step = newton.div(&rest, precision);
        return if step.is_finite() { step } else { newton.mul_2exp(precision / 2) };
    }
    let factor = (1.0 - pull).inv();
    if !(factor.is_finite() && newton.is_finite()) {
        // Two guesses coincide, or this one sits on a critical point: any small step will do.
        let size = guesses[i].z.upper_exponent().max(-precision) - precision / 2;
        return exact(Complex64::from_polar(1.0, i as f64 + 0.5), size);
    }
    if pull.l1_norm() < 0.5 {
        newton.add(&newton.mul(&exact(pull * factor, 0), 64).centre(), precision)
    } else {
        newton.mul(&exact(factor, 0), precision)
    }
}
