//! Curve analysis, against other methods and the examples of the papers.

use crate::support::*;
use fastrand::Rng;
use zeroset::curve::{Event, Kind};
use zeroset::poly::reference;
use zeroset::{Curve, Real, Sign, topology};

fn kinds(curve: &Curve) -> [usize; 3] {
    let points = || curve.events().iter().flat_map(Event::points);
    [Kind::Singular, Kind::Isolated, Kind::Extreme]
        .map(|kind| points().filter(|p| p.kind() == kind).count())
}

#[test]
fn fast_lift_and_lift_and_factoring_agree() {
    let mut rng = Rng::with_seed(20);
    let classics = fixtures("topology").into_iter().map(|(_, text)| poly(&text));
    for f in classics.chain((0..400).map(|_| degenerate(&mut rng))) {
        let fast = describe_curve(&Curve::new(&f, &cx()).unwrap());
        assert_eq!(
            fast,
            describe_curve(&Curve::new(&f, &cx().with_lift_only(true)).unwrap()),
            "{f}"
        );
        assert_eq!(fast, describe_curve(&topology(&f, &cx()).unwrap()), "{f}");
    }
}

#[test]
fn kinds_are_those_of_exact_signs() {
    let (mut rng, cx) = (Rng::with_seed(21), cx());
    for _ in 0..300 {
        let curve = topology(&degenerate(&mut rng), &cx).unwrap();
        let f = curve.without_vertical_lines();
        for p in curve.events().iter().flat_map(Event::points) {
            let vanishes = |g| p.point().sign_of(g, &cx).unwrap() == Sign::Zero;
            let expected = match (vanishes(f.derivative_x()), vanishes(f.derivative_y())) {
                _ if p.left() + p.right() == 0 => Kind::Isolated,
                (true, true) => Kind::Singular,
                (false, true) => Kind::Extreme,
                _ => Kind::Regular,
            };
            assert!(vanishes(f) && p.kind() == expected, "{f:?} at {}", p.point());
            assert!(!vanishes(f.nth_derivative_y(p.multiplicity())), "{f:?} at {}", p.point());
        }
    }
}

#[test]
fn arc_counts_are_those_of_flint() {
    let mut rng = Rng::with_seed(22);
    for _ in 0..200 {
        let curve = topology(&degenerate(&mut rng), &cx()).unwrap();
        let counts: Vec<_> = curve.arc_counts().collect();
        for x in (-20..20).map(|k| fraction(&format!("{k}/7 + 1/1009"))) {
            let slab = curve.events().partition_point(|event| event.x().cmp_rational(&x).is_lt());
            let fibre = curve.without_vertical_lines().polynomial().substitute_x(&x);
            assert_eq!(reference::count_real_roots(&fibre), Some(counts[slab]));
        }
    }
}

/// Cheng, Lazard, Peñaranda, Pouget, Rouillier and Tsigaridas, "On the topology of real algebraic
/// plane curves".
#[test]
fn the_example_of_isotop() {
    let curve = Curve::new(&poly("y^4 - 6y^2 x + x^2 - 4y^2 x^2 + 24x^3"), &cx()).unwrap();
    assert_eq!(kinds(&curve), [1, 0, 5]);
    let singular = &curve.events()[1].points()[0];
    assert_eq!((singular.point().to_string().as_str(), singular.multiplicity()), ("(0, 0)", 4));
}

#[test]
fn the_examples_of_the_lecture() {
    let trefoil = Curve::new(&poly("x^4 - x^3 + 2x^2 y^2 + 3x y^2 + y^4"), &cx()).unwrap();
    assert_eq!(kinds(&trefoil), [1, 0, 3]);
    // At a distance between the half-axes, the inner offset has four cusps and no node.
    let offset = std::fs::read_to_string(fixture("topology/ellipse-offset.txt")).unwrap();
    assert_eq!(kinds(&Curve::new(&poly(&offset), &cx()).unwrap()), [4, 0, 4]);
}

#[test]
fn components_are_those_of_the_arrangement() {
    let mut rng = Rng::with_seed(23);
    for _ in 0..150 {
        let f = degenerate(&mut rng);
        let graph = topology(&f, &cx()).unwrap().graph(&cx()).unwrap();
        let set =
            zeroset::PointSet::satisfying(&format!("{f} = 0").parse().unwrap(), &cx()).unwrap();
        let mut found: Vec<_> = graph.components().iter().map(|part| part.is_bounded()).collect();
        let mut expected: Vec<_> = set.regions().map(|region| region.is_bounded()).collect();
        found.sort_unstable();
        expected.sort_unstable();
        assert_eq!(found, expected, "{f}");
        let cells = set.arrangement();
        let far = cells.edges().flat_map(|edge| [edge.from(), edge.to()]).filter(Option::is_none);
        assert_eq!(graph.unbounded_ends().len(), far.count(), "{f}");
        let f = f.into();
        assert!(graph.vertices().iter().all(|v| v.sign_of(&f, &cx()).unwrap() == Sign::Zero));
    }
}

#[test]
fn zero_is_refused_and_a_constant_is_empty() {
    assert_eq!(Curve::new(&poly("0"), &cx()).unwrap_err(), zeroset::curve::Error::ZeroPolynomial);
    assert_eq!(describe_curve(&topology(&poly("7"), &cx()).unwrap()), "arcs [0]\n");
}
