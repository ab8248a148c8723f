//! Each kind of enclosure, against exact arithmetic, from underflow to overflow.

use fastrand::Rng;
use zeroset_interval::{Ball, Dyadic, Estimate, Interval};
use zeroset_poly::{Integer, Rational};

fn double(rng: &mut Rng) -> f64 {
    let scale = [0, 0, 40, -40, 520, -520, 1020, -1022][rng.usize(..8)] + rng.i32(-3..3);
    [0.0, 1.0, rng.f64(), rng.f64(), rng.f64() * 1e-15][rng.usize(..5)]
        * 2f64.powi(scale)
        * f64::from(rng.i8(0..2) * 2 - 1)
}

fn exact(value: f64) -> Rational {
    Dyadic::from_f64(value).unwrap().to_rational()
}

fn holds(interval: Interval, value: &Rational) -> bool {
    let end = |end| Dyadic::from_f64(end).map(|end| end.to_rational());
    end(interval.low()).is_none_or(|low| low <= *value)
        && end(interval.high()).is_none_or(|high| *value <= high)
}

/// An estimate, and a true value on the edge of its bound.
fn edge(rng: &mut Rng) -> (Estimate, Rational) {
    let value = double(rng);
    let error = value.abs() * [0.0, 1e-16, 0.3][rng.usize(..3)];
    (Estimate::new(value, error), exact(value) + exact(if rng.bool() { error } else { -error }))
}

#[test]
fn running_error_bounds_hold() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..30_000 {
        let [(a, p), (b, q), (c, r)] = [(); 3].map(|()| edge(&mut rng));
        assert!(q.is_zero() || holds(a.over(b).into(), &(&p / &q)), "{a:?} {b:?}");
        let root = Interval::from(a.sqrt());
        let square = |end: f64| exact(end.max(0.0)).pow(2);
        assert!(
            !root.is_bounded() || (square(root.low())..=square(root.high())).contains(&p),
            "{a:?}"
        );
        let (found, truth) = (a.mul_add(b, c), p * q + r);
        assert!(holds(found.into(), &truth), "{a:?} {b:?} {c:?}");
        assert!(found.sign().is_none_or(|sign| sign == truth.sign()));
    }
}

#[test]
fn hardware_intervals_hold() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..20_000 {
        let [(a, p), (b, q)] =
            [(); 2].map(|()| edge(&mut rng)).map(|(a, p)| (Interval::from(a), p));
        assert!(
            holds(a + b, &(&p + &q)) && holds(a - b, &(&p - &q)) && holds(a * b, &(&p * &q)),
            "{a:?} {b:?}"
        );
        assert!(q.is_zero() || holds(a / b, &(&p / &q)), "{a:?} {b:?}");
        assert!(holds(a.sqrt() * a.sqrt(), &p) || p < Rational::ZERO);
        assert!(
            holds(Estimate::from(a).into(), &p)
                && a.compare(b).is_none_or(|order| order == p.cmp(&q))
        );
    }
}

#[test]
fn conversions_hold() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..10_000 {
        let mut integer = || {
            (&Integer::from(rng.i64(..) >> rng.u32(0..64)) << [0, 0, 9, 1100][rng.usize(..4)])
                + Integer::from(rng.i32(-1..2))
        };
        let (a, b) = (integer(), integer());
        let shift = rng.i64(-2200..100);
        assert!(holds(
            Estimate::from_integer(&a, shift).into(),
            &Rational::from(a.clone()).mul_2exp(shift)
        ));
        let Some(value) = Rational::new(a, b) else { continue };
        let ball = Ball::from_rational(&value, rng.i64(2..200));
        assert!(holds((&value).into(), &value) && holds(ball.enclosure(), &value), "{value}");
        assert!(holds(Estimate::from_ball(&ball, shift).into(), &value.mul_2exp(shift)), "{value}");
    }
}
