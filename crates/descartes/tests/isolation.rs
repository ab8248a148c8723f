//! Isolation and refinement, against FLINT's root finder and exact signs.

use zeroset_context::{Context, Counter};
use zeroset_descartes::{Bracket, Error, isolate, isolate_bitstream, isolate_in_doubles};
use zeroset_interval::{Ball, BallPoly, Bitstream, Dyadic, Estimate};
use zeroset_poly::{Integer, Rational, Sign, UniPoly, reference};

/// √2 times a polynomial, so that no coefficient and no value is ever exact.
struct Blurred<'a>(&'a UniPoly);

impl Bitstream for Blurred<'_> {
    fn degree(&self) -> usize {
        self.0.degree()
    }

    fn balls(&self, precision: i64) -> BallPoly {
        let factor = Ball::from(2.0).sqrt(precision);
        self.0.coefficients().iter().map(|c| factor.mul(&c.into(), precision)).collect()
    }
}

/// As many sign changes in disjoint intervals as there are roots prove that they isolate.
fn assert_isolating(p: &UniPoly, roots: &[Bracket], count: usize) {
    assert_eq!(roots.len(), count, "{p}");
    assert!(roots.windows(2).all(|pair| pair[0].high() <= pair[1].low()), "{p}");
    for root in roots {
        let signs = p.sign_at(&root.low().to_rational()) * p.sign_at(&root.high().to_rational());
        assert_eq!(
            signs,
            if root.low() == root.high() { Sign::Zero } else { Sign::Negative },
            "{p}"
        );
    }
}

fn check(p: &UniPoly, count: usize, cx: &Context) {
    let blurred = Blurred(p);
    let ways: [(&dyn Bitstream, _); 2] =
        [(p, isolate(p, cx).unwrap()), (&blurred, isolate_bitstream(&blurred, cx).unwrap())];
    for (source, mut roots) in ways {
        assert_isolating(p, &roots, count);
        for root in roots.iter_mut().take(6) {
            root.refine(source, -300);
            assert!(root.width_exponent().is_none_or(|width| width <= -300));
        }
        assert_isolating(p, &roots, count);
    }
}

fn product(factors: impl IntoIterator<Item = UniPoly>) -> UniPoly {
    factors.into_iter().fold(UniPoly::constant(1), |product, factor| product * factor)
}

fn monomial(degree: usize) -> UniPoly {
    UniPoly::from([0, 1]).pow(degree as u32)
}

#[test]
fn random_polynomials_agree_with_flint() {
    let (mut rng, cx) = (fastrand::Rng::with_seed(5), Context::new());
    for _ in 0..600 {
        let spread = [1, 40, 1500][rng.usize(..3)];
        let mut factor = |degree| {
            (0..=rng.usize(1..degree))
                .map(|_| &Integer::from(rng.i32(-4..5)) << rng.u64(0..spread))
                .collect::<UniPoly>()
        };
        let p = factor(3) * factor(3) * factor(if spread == 1 { 70 } else { 9 });
        if let Some(expected) = reference::count_real_roots(&p) {
            check(&p, expected, &cx);
        }
    }
    assert!(cx.total(Counter::PreciseIntervals) > 0);
}

#[test]
fn roots_on_subdivision_points() {
    let cx = Context::new();
    check(&product((-40..=40).map(|k| UniPoly::from([k, 16]))), 81, &cx);
    check(&product((1..=120).map(|k| UniPoly::from([-k, 1]))), 120, &cx);
    check(
        &product((-30..30).map(|k| UniPoly::with_root(&Rational::ONE.mul_2exp(40 * k)))),
        60,
        &cx,
    );
}

#[test]
fn chebyshev_polynomials_need_more_than_doubles() {
    let (mut previous, mut current, cx) = (UniPoly::constant(1), monomial(1), Context::new());
    for _ in 1..151 {
        (previous, current) = (current.clone(), UniPoly::from([0, 2]) * current - previous);
    }
    check(&current, 151, &cx);
    assert!(cx.total(Counter::PreciseIntervals) > 0);
}

#[test]
fn clusters_are_entered_by_newton_steps() {
    let line = UniPoly::new(vec![Integer::from(-1), (&Integer::ONE << 70) + Integer::ONE]);
    for (p, count) in [
        (monomial(65) - line.pow(2), 3),
        (monomial(64) + line.pow(2), 0),
        (monomial(60) + line.pow(7), 2),
    ] {
        let cx = Context::new();
        check(&p, count, &cx);
        assert!(
            cx.total(Counter::NewtonSteps) > 0 && cx.total(Counter::PreciseIntervals) < 60,
            "{p}"
        );
    }
}

#[test]
fn values_beyond_the_range_of_doubles() {
    let p = UniPoly::from([1, 1]).pow(1500) * UniPoly::from([-1, 3]) * UniPoly::from([-2, 3])
        + UniPoly::constant(1);
    assert_isolating(&p, &isolate(&p, &Context::new()).unwrap(), 2);
}

#[test]
fn the_filter_holds_for_every_polynomial_within_its_errors() {
    let (mut rng, mut decided) = (fastrand::Rng::with_seed(6), 0);
    for _ in 0..1500 {
        let (spread, offset) =
            [(1, 0), (60, 0), (2000, -1040), (8, -1070), (8, 1014)][rng.usize(..5)];
        let coefficient = |_| {
            let value = (rng.f64() - 0.5)
                * 2f64.powi(offset / 2)
                * 2f64.powi((offset + 1) / 2 + rng.i32(0..spread).min(1000));
            let error = value.abs() * [0.0, 1e-15, 1e-2][rng.usize(..3)];
            let edge = &Dyadic::from_f64(value).unwrap()
                + &Dyadic::from_f64(if rng.bool() { error } else { -error }).unwrap();
            (Estimate::new(value, error), edge.floor_in_units(-1074))
        };
        let (estimates, p): (Vec<_>, Vec<_>) =
            (0..if spread < 100 && decided % 10 == 0 { 41 } else { 2 + decided % 7 })
                .map(coefficient)
                .unzip();
        let p = UniPoly::new(p).primitive_part();
        if let (Some(roots), Some(expected)) =
            (isolate_in_doubles(&estimates), reference::count_real_roots(&p))
        {
            let roots: Vec<_> =
                roots.into_iter().map(|root| Bracket::from_interval(root).unwrap()).collect();
            assert_isolating(&p, &roots, expected);
            decided += 1;
        }
    }
    assert!(decided > 500, "{decided}");
}

/// The lecture's example: two sign changes on (1/2, 4), and here two roots.
#[test]
fn the_example_of_the_lecture() {
    let roots = isolate(&UniPoly::from([1, -1, -2, 1]), &Context::new()).unwrap();
    assert_eq!(roots.iter().filter(|root| (0.5..4.0).contains(&root.low().to_f64())).count(), 2);
}

#[test]
fn bad_polynomials_are_refused() {
    let cx = Context::new();
    assert_eq!(isolate(&UniPoly::ZERO, &cx).unwrap_err(), Error::ZeroPolynomial);
    assert_eq!(isolate(&UniPoly::from([1, 2, 1]), &cx).unwrap_err(), Error::NotSquareFree);
}
