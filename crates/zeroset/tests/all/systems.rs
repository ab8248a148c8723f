//! Systems, points, and pairs of curves.

use crate::support::*;
use fastrand::Rng;
use zeroset::curve_pair::Owner;
use zeroset::{BiPoly, Curve, CurvePair, Real, RealAlgebraic, Sign, solve};

fn solutions(system: &[&str]) -> Vec<String> {
    let system: Vec<_> = system.iter().copied().map(poly).collect();
    solve(&system, &cx()).unwrap().points().iter().map(ToString::to_string).collect()
}

fn pair(f: &BiPoly, g: &BiPoly) -> Option<CurvePair> {
    let [f, g] = [f, g].map(|f| Curve::new(f, &cx()).unwrap());
    CurvePair::new(&f, &g, &cx()).ok()
}

#[test]
fn solving_and_transposing_and_pair_analysis_agree() {
    let (mut rng, cx) = (Rng::with_seed(40), cx());
    for _ in 0..200 {
        let system = [degenerate(&mut rng), degenerate(&mut rng)];
        let Some(pair) = pair(&system[0], &system[1]) else { continue };
        let found = solve(&system, &cx).unwrap();
        let mut texts: Vec<_> = found.points().iter().map(|p| format!("{p:.50}")).collect();
        let of_pair: Vec<_> =
            pair.intersections().iter().map(|at| format!("{:.50}", at.point())).collect();
        assert_eq!(texts, of_pair, "{system:?}");

        let mirrored = solve(&system.each_ref().map(BiPoly::transpose), &cx).unwrap();
        let mut mirrored: Vec<_> =
            mirrored.points().iter().map(|p| format!("({:.50}, {:.50})", p.y(), p.x())).collect();
        mirrored.sort();
        texts.sort();
        assert_eq!(texts, mirrored, "{system:?}");

        let member = (&system[0] * poly("x - y") + &system[1] * poly("y + 3")).into();
        assert!(
            found.points().iter().take(2).all(|p| p.sign_of(&member, &cx).unwrap() == Sign::Zero)
        );
    }
}

/// On the line x = √2 + 10^−300·y, a lower point is also further left.
#[test]
fn solutions_with_nearly_equal_x_are_in_order() {
    let found = solutions(&["(x - 1e-300 y)^2 = 2", "y^2 = 3"]);
    assert_eq!(found[2..], ["(1.41421, -1.73205)", "(1.41421, 1.73205)"]);
    let found = solutions(&["(x + 1e-300 y)^2 = 2", "y^2 = 3"]);
    assert_eq!(found[2..], ["(1.41421, 1.73205)", "(1.41421, -1.73205)"]);
}

#[test]
fn more_polynomials_and_common_factors() {
    assert_eq!(
        solutions(&["x y (x - 1)", "y (y - 1) (x + y)", "x (x + y - 2)"]),
        ["(0, 0)", "(0, 1)", "(1, 1)", "(2, 0)"]
    );
    let shared = solve(&["(y - x)^2 (x^2 - 1)", "(y - x)^3 (y - 1)"].map(poly), &cx()).unwrap();
    assert_eq!(shared.common_factor(), Some(&poly("(y - x)^2")));
    assert_eq!(shared.points().iter().map(ToString::to_string).collect::<Vec<_>>(), ["(-1, 1)"]);
    assert!(solutions(&["x^2 + y^2 + 1", "x - y"]).is_empty() && solutions(&["3", "x"]).is_empty());
}

#[test]
fn points_compare_by_y_across_fibres() {
    let cx = cx();
    let found = solve(&["x^2 + y^2 = 5", "x^2 y^2 = 5"].map(poly), &cx).unwrap();
    let points = found.points();
    for (a, b) in points.iter().flat_map(|a| points.iter().map(move |b| (a, b))) {
        assert_eq!(a.cmp_y(b, &cx).unwrap(), a.y().to_f64().total_cmp(&b.y().to_f64()));
    }
    let y = points[0].y().to_algebraic(&cx).unwrap();
    assert_eq!((points.len(), y.sign_of(&[5, 0, -5, 0, 1].into())), (8, Sign::Zero));
}

#[test]
fn multiplicities_and_vertical_order() {
    let multiplicities = |f, g| {
        let pair = pair(&poly(f), &poly(g)).unwrap();
        pair.intersections()
            .iter()
            .map(|at| pair.multiplicity(at, &cx()).unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!(multiplicities("y - x", "y - x - (x^2 - 2)^5 (x - 7)"), [Some(5), Some(5), Some(1)]);
    assert_eq!(multiplicities("y^2 - x^3", "x y"), [None]);
    assert_eq!(multiplicities("y^2 - x^3", "x"), [Some(2)]);

    let pair = pair(&poly("x^2 + y^2 - 4"), &poly("(y^2 - 2) (y - 5)")).unwrap();
    let order = |x: &RealAlgebraic| pair.order_above(x, &cx()).unwrap();
    assert_eq!(
        order(pair.intersections()[0].point().x()),
        [Owner::Both, Owner::Both, Owner::Second]
    );
    assert_eq!(
        order(&0.into()),
        [Owner::First, Owner::Second, Owner::Second, Owner::First, Owner::Second]
    );
}
