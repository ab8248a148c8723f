//! Each rare method is reached, and gives the right answer.

use crate::support::*;
use zeroset::context::Counter;
use zeroset::curve::{Kind, Side};
use zeroset::{Context, Curve, Halt, Sign, solve};

fn analyse(text: &str) -> (Curve, Context) {
    let cx = cx();
    (Curve::new(&poly(text), &cx).unwrap(), cx)
}

fn critical(curve: &Curve, event: usize) -> Vec<(String, usize, usize)> {
    let points = curve.events()[event].points().iter().filter(|p| p.kind() != Kind::Regular);
    points.map(|p| (p.point().to_string(), p.left(), p.right())).collect()
}

/// With u = x² − 2, the curve (y² − 3)² = u³ has two cusps above each of ±√2. The gradient also
/// vanishes between them, off the curve, so Teissier's bound is loose there.
#[test]
fn lift_follows_a_failed_fast_lift() {
    let (curve, cx) = analyse("(y^2 - 3)^2 - (x^2 - 2)^3");
    assert_eq!([Counter::TeissierResultants, Counter::LiftFibres].map(|c| cx.total(c)), [1, 2]);
    assert!(cx.total(Counter::BisolveCertificates) >= 4);
    let cusps = ["(1.41421, -1.73205)", "(1.41421, 1.73205)"].map(|at| (at.to_owned(), 0, 2));
    assert_eq!(critical(&curve, 2), cusps);
}

#[test]
fn teissiers_resultant_settles_a_triple_point() {
    let (curve, cx) = analyse("(y - x)^3 - (y - x) (x^2 - 2)^2 + (x + 3) (y - x)^4 + (x^2 - 2)^5");
    assert_eq!([Counter::TeissierResultants, Counter::LiftFibres].map(|c| cx.total(c)), [1, 0]);
    let all: Vec<_> = (0..curve.events().len()).flat_map(|k| critical(&curve, k)).collect();
    assert!(all.contains(&("(1.41421, 1.41421)".into(), 3, 3)), "{all:?}");
}

#[test]
fn enclosures_settle_covertical_nodes() {
    let (curve, cx) = analyse(&std::fs::read_to_string(fixture("topology/lissajous.txt")).unwrap());
    assert_eq!([Counter::TeissierResultants, Counter::LiftFibres].map(|c| cx.total(c)), [0, 0]);
    let points = curve.events().iter().flat_map(|event| event.points());
    assert_eq!(points.filter(|p| p.kind() == Kind::Singular).count(), (7 - 1) * (6 - 1) / 2);
}

/// Above ±√2 the fibre is (y − x)²(y + 3), and a fourth root has left for infinity.
#[test]
fn a_leading_coefficient_vanishes_at_an_irrational_x() {
    let (curve, cx) = analyse("(x^2 - 2) y^4 + (y - x)^2 (y + 3) + (x^2 - 2)");
    assert_eq!(cx.total(Counter::LiftFibres), 2);
    let event = curve.events().iter().rfind(|event| event.asymptotes().total() > 0).unwrap();
    assert_eq!(event.x().sign_of(&[-2, 0, 1].into()), Sign::Zero);
    let points: Vec<_> =
        event.points().iter().map(|p| (p.point().y().to_string(), p.multiplicity())).collect();
    assert_eq!(points, [("-3".to_owned(), 1), ("1.41421".to_owned(), 2)]);
    assert_eq!([event.asymptotes().up(Side::Left), event.asymptotes().down(Side::Right)], [1, 1]);
}

/// Consecutive derivatives share the factor y, and the point is on it.
#[test]
fn lift_splits_off_a_common_factor() {
    let cx = cx().with_lift_only(true);
    let curve = Curve::new(&poly("(y^2 - 3)^4 + (x^2 - 2) (y^2 - 3) + (x^2 - 2)"), &cx).unwrap();
    let fourfold =
        curve.events().iter().flat_map(|event| event.points()).filter(|p| p.multiplicity() == 4);
    assert_eq!(fourfold.count(), 4);
    assert_eq!(
        Curve::new(&poly("y^4 + x"), &cx).unwrap().events()[0].points()[0].multiplicity(),
        4
    );
}

#[test]
fn bisolve_takes_each_of_its_ways() {
    // Both systems are solved by (±√2, ±√3) alone: transversally, and singular on both curves.
    for (system, counter) in [
        (["(x^2 - 2) + (y^2 - 3)", "(x^2 - 2) - 2(y^2 - 3)"], Counter::NewtonCertificates),
        (["(x^2 - 2)^2 + (y^2 - 3)^2", "(x^2 - 2)^3 - (y^2 - 3)^2"], Counter::BisolveCertificates),
    ] {
        let cx = cx();
        let found: Vec<_> = solve(&system.map(poly), &cx)
            .unwrap()
            .points()
            .iter()
            .map(|p| format!("{p:.3}"))
            .collect();
        assert_eq!(found, ["(-1.41, -1.73)", "(-1.41, 1.73)", "(1.41, -1.73)", "(1.41, 1.73)"]);
        assert_eq!(cx.total(counter), 4);
    }
}

/// The near miss is far below the precision at which the certificate starts.
#[test]
fn the_certificate_refuses_a_near_miss() {
    let f = "(x^2 - 2)^2 + (y^2 - 3)^2";
    let g = "(x^2 - 2)^3 - (y^2 - 3)^2 + (y - x)^2 (x^2 - 2) + ((x y - 1)^2 + 2x y - 7 + (x + y)^2 - 5)^2";
    let exact = solve(&[poly(f), poly("(x^2 - 2)^3 - (y^2 - 3)^2")], &cx()).unwrap();
    let near = solve(&[poly(f), poly(&format!("(x^2 - 2)^3 - (y^2 - 3)^2 + 1e-400 ({g})"))], &cx())
        .unwrap();
    assert_eq!((exact.points().len(), near.points().len()), (4, 0));
}

#[test]
fn a_cancelled_context_stops_every_job() {
    let cx = cx();
    cx.cancel_token().cancel();
    let f = poly("x^5 + y^5 - 3x y^2 + 1");
    assert_eq!(Curve::new(&f, &cx).unwrap_err(), Halt::Cancelled.into());
    assert_eq!(
        solve(&[f.clone(), poly("x^3 - y^3 + y")], &cx).unwrap_err(),
        Halt::Cancelled.into()
    );
    assert_eq!(zeroset::Arrangement::new([f], &cx).unwrap_err(), Halt::Cancelled.into());
}
