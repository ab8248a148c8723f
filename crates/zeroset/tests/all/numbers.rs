//! Algebraic numbers: last digits, ties, order, and complex roots.

use crate::support::*;
use fastrand::Rng;
use zeroset::algebraic::{ComplexRoot, Decimal, between, disjoint_intervals};
use zeroset::interval::{Ball, ComplexBall, Dyadic};
use zeroset::{Integer, Rational, Real, RealAlgebraic, Sign, UniPoly, complex_roots, real_roots};

fn univariate(text: &str) -> UniPoly {
    poly(text).leading().clone()
}

fn roots(text: &str) -> Vec<RealAlgebraic> {
    real_roots(&univariate(text), &cx()).unwrap().into_iter().map(|root| root.0).collect()
}

#[test]
fn doubles_are_the_nearest() {
    // The hardware rounds square roots correctly.
    for k in 2..300 {
        assert_eq!(roots(&format!("x^2 - {k}"))[1].to_f64(), f64::from(k).sqrt());
    }
    // A factor of higher degree hides each fraction in a larger polynomial.
    let hidden = |value: &str| roots(&format!("(x - ({value})) (x^4 + x + 7)"))[0].to_f64();
    assert_eq!(hidden("1 + 1/2^53"), 1.0);
    assert_eq!(hidden("1 + 3/2^53"), 1.0 + 2.0 * f64::EPSILON);
    assert_eq!(hidden("1 + 1/2^53 + 1/3^900"), 1.0 + f64::EPSILON);
    assert_eq!(hidden("2^1024 - 2^970"), f64::INFINITY);
    assert_eq!(hidden("2^1024 - 2^970 - 1"), f64::MAX);
    assert_eq!(hidden("-1/2^1075").to_bits(), 0);
    assert_eq!(hidden("-3/2^1075"), -2.0 * f64::from_bits(1));
}

#[test]
fn decimals_are_the_nearest() {
    assert_eq!(format!("{:.40}", roots("x^3 - 2")[0]), "1.25992104989487316476721060727822835057");
    let cases = [
        ("0.125", 2, "0.12"),
        ("0.135", 2, "0.14"),
        ("-999.96", 4, "-1000"),
        ("1/3e7", 3, "3.33e-8"),
    ];
    for (value, digits, expected) in
        cases.into_iter().chain([("12e20", 6, "1.2e21"), ("9.94", 2, "9.9")])
    {
        assert_eq!(Decimal::nearest(&fraction(value), digits).to_string(), expected);
    }
    let tie = &roots("(x - 1.00000000000000000000000025) (x^4 + x + 7)")[0];
    assert_eq!(format!("{tie:.26}"), "1.0000000000000000000000002");
}

#[test]
fn order_and_equality_are_exact() {
    let [a, b, c] = ["x^2 - 2", "(x^2 - 2) (x^11 + x + 5)", "x^2 - 2 - 1e-500"]
        .map(|p| roots(p).pop().unwrap());
    assert!(a == b && b < c && a.rational_between(&b).is_none());
    let middle = RealAlgebraic::from(a.rational_between(&c).unwrap());
    assert!(b < middle && middle < c);
    assert_eq!([&b, &c].map(|x| x.sign_of(&univariate("x^4 - 4"))), [Sign::Zero, Sign::Positive]);
    let [first, second] = &disjoint_intervals(&[&a, &c], 5)[..] else { panic!() };
    assert!(
        first[1] < second[0]
            && a.cmp_rational(&first[0]).is_gt()
            && a.cmp_rational(&first[1]).is_lt()
    );
}

#[test]
fn multiplicities_and_fractions_are_found() {
    let found =
        real_roots(&univariate("x^2 (7x - 3)^3 (x^2 - 2) (x + 5) (x^2 + 1)^2"), &cx()).unwrap();
    let found: Vec<_> =
        found.iter().map(|(x, k)| (x.known_rational().map(|x| x.to_string()), *k)).collect();
    let known = |text: &str| Some(text.to_owned());
    assert_eq!(found, [(known("-5"), 1), (None, 1), (known("0"), 2), (known("3/7"), 3), (None, 1)]);
}

/// The shortcut in doubles, at scales from underflow to overflow.
#[test]
fn the_number_between_two_is_the_simplest() {
    let mut rng = Rng::with_seed(30);
    for _ in 0..20_000 {
        let low = (rng.f64() - 0.5) * 2f64.powi([0, 3, 50, 54, -700, -1022, 1020][rng.usize(..7)]);
        let high =
            if rng.bool() { low.next_up() } else { low + low.abs() * 2f64.powi(rng.i32(-50..2)) };
        let [low, high] = [low, high].map(|end| Dyadic::from_f64(end).unwrap());
        if low < high {
            let [a, b] = [&low, &high].map(RealAlgebraic::from);
            let (found, is_near_underflow) =
                (between(Some(&a), Some(&b)), low.exponent() < Some(-900));
            assert!(low < found && found < high);
            assert!(
                is_near_underflow || found == Dyadic::simplest_between(Some(&low), Some(&high))
            );
        }
    }
}

/// The roots, multiplied out, enclose the polynomial's value at a point.
#[test]
fn complex_roots_multiply_to_the_polynomial() {
    let mut rng = Rng::with_seed(31);
    for round in 0..120 {
        let spread = [1, 30, 1500][round % 3];
        let mut factor = |degree| {
            let coefficient =
                |_| &Integer::from(rng.i32(1..5) * (rng.i32(0..2) * 2 - 1)) << rng.u64(0..spread);
            (0..=degree).map(coefficient).collect::<UniPoly>()
        };
        let close = factor(2).pow(3).scale(&(&Integer::ONE << 200)) + UniPoly::constant(1);
        let p = factor(5) * factor(2).pow(2) * close;
        let roots = complex_roots(&p, &cx()).unwrap();
        let at = ComplexBall::new(0.375.into(), 1.25.into());
        let product =
            roots.iter().fold(ComplexBall::from(Ball::from(p.leading())), |product, z| {
                let factor = at.sub(&ComplexBall::new(z.re().ball(128), z.im().ball(128)), 128);
                (0..z.multiplicity()).fold(product, |product, _| product.mul(&factor, 128))
            });
        let value =
            zeroset::interval::BallPoly::from_integers(&p, 9000).evaluate_complex(&at, 9000);
        assert!(
            product.overlaps(&value) && product.radius_exponent() < value.upper_exponent() - 90,
            "{p}"
        );
        let boxes = ComplexRoot::disjoint_boxes(&roots, 3);
        let apart = |a: &[Rational; 2], b: &[Rational; 2]| a[1] < b[0] || b[1] < a[0];
        assert!(
            (0..boxes.len())
                .all(|j| (0..j).all(|i| (0..2).any(|k| apart(&boxes[i][k], &boxes[j][k]))))
        );
    }
}

#[test]
fn complex_parts_can_be_exactly_zero_or_a_tie() {
    let p = univariate("(x^2 + 2) ((x - 1 - 1/2^53)^2 + 3) (x^2 + 1)");
    let found: Vec<_> = complex_roots(&p, &cx())
        .unwrap()
        .iter()
        .map(|z| (z.re().to_f64(), z.im().to_f64()))
        .collect();
    let (a, b) = (2f64.sqrt(), 3f64.sqrt());
    assert_eq!(found, [(0.0, -a), (0.0, -1.0), (0.0, 1.0), (0.0, a), (1.0, -b), (1.0, b)]);
}
