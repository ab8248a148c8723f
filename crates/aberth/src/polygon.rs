//! First guesses from the Newton polygon (Bini, "Numerical computation of polynomial zeros by
//! means of Aberth's method").

use num_complex::Complex64;
use std::f64::consts::TAU;

/// A guess `mantissa`·2^`exponent` for each root of a polynomial whose coefficients have these
/// binary logarithms. No guess has a logarithm below `floor`.
pub(crate) fn guesses(logarithms: &[f64], floor: f64) -> Vec<(Complex64, i64)> {
    let n = logarithms.len() - 1;
    let height = |i: usize| logarithms[i].max(-1e15);
    let radius = |i: usize, j: usize| ((height(i) - height(j)) / (j - i) as f64).max(floor);
    let mut hull: Vec<usize> = Vec::new();
    for k in 0..=n {
        while let [.., i, j] = hull[..]
            && radius(i, j) >= radius(j, k) - 1e-3
        {
            hull.pop();
        }
        hull.push(k);
    }
    let circle = |side: &[usize]| {
        let (i, count, radius) = (side[0], side[1] - side[0], radius(side[0], side[1]));
        // The odd turn keeps the guesses from being symmetric, as the roots are.
        let turn = 0.7 + TAU * i as f64 / n as f64;
        (0..count).map(move |k| {
            let angle = turn + TAU * k as f64 / count as f64;
            (Complex64::from_polar((radius - radius.floor()).exp2(), angle), radius.floor() as i64)
        })
    };
    hull.windows(2).flat_map(circle).collect()
}
