//! Sets, their regions, and areas.

use crate::support::*;
use fastrand::Rng;
use zeroset::{Condition, Point, PointSet, Rational};

fn set(text: &str) -> PointSet {
    PointSet::satisfying(&text.parse().unwrap(), &cx()).unwrap()
}

fn shape_of(set: &PointSet) -> Vec<(usize, bool)> {
    let mut all: Vec<_> =
        set.regions().map(|region| (region.dimension(), region.is_bounded())).collect();
    all.sort_unstable();
    all
}

#[test]
fn regions_of_known_sets() {
    assert_eq!(shape_of(&set("y^2 <= x^3 - x^2")), [(0, true), (2, false)]);
    assert_eq!(shape_of(&set("(x^2 + y^2)^2 < x^2 - y^2")), [(2, true); 2]);
    assert_eq!(shape_of(&set("(x^2 + y^2)^2 <= x^2 - y^2")), [(2, true)]);
    assert_eq!(shape_of(&set("x y > 0 or x^2 + y^2 = 0")), [(2, false)]);
    assert_eq!(shape_of(&set("x^2 + y^2 = 1 and x != 0")), [(1, true); 2]);
    assert_eq!((shape_of(&set("1 > 0")), shape_of(&set("0 > 0"))), (vec![(2, false)], vec![]));
    let punctured = set("0 < x^2 + y^2 <= 1");
    let boundary = punctured.regions().next().unwrap().boundary();
    assert_eq!(boundary.iter().map(|cell| cell.dimension()).collect::<Vec<_>>(), [0, 0, 0, 1, 1]);
    assert!(punctured.connects(&point("-1", "0"), &point("1/2", "0"), &cx()).unwrap());
    assert!(!punctured.connects(&point("0", "0"), &point("0", "0"), &cx()).unwrap());
}

#[test]
fn operations_on_sets_are_those_on_conditions() {
    let (mut rng, cx) = (Rng::with_seed(80), cx());
    for _ in 0..30 {
        let [a, b] = [(); 2].map(|()| -> Condition {
            format!("{} {} 0", degenerate(&mut rng), ["<", "<=", "=", "!="][rng.usize(..4)])
                .parse()
                .unwrap()
        });
        let [first, second] =
            [&a, &b].map(|condition| PointSet::satisfying(condition, &cx).unwrap());
        for (found, condition) in [
            (first.union(&second, &cx).unwrap(), a.clone() | b.clone()),
            (first.intersection(&second, &cx).unwrap(), a.clone() & b.clone()),
            (first.difference(&second, &cx).unwrap(), a.clone() & !b.clone()),
            (first.complement(), !a.clone()),
        ] {
            assert_eq!(
                shape_of(&found),
                shape_of(&PointSet::satisfying(&condition, &cx).unwrap()),
                "{condition}"
            );
            for [x, y] in (0..25).map(|k| [k % 5 - 2, k / 5 - 2].map(Rational::from)) {
                let holds = condition.holds_at(&x, &y);
                assert_eq!(found.region_at(&Point::new(x, y), &cx).unwrap().is_some(), holds);
            }
        }
    }
}

#[test]
fn areas_enclose_the_known_values() {
    let pi = "3.14159265358979323846264338327950288";
    for (text, area, accuracy) in [
        ("x^2 + y^2 < 1", pi.to_owned(), "1e-25"),
        ("1 < x^2 + y^2 < 4", format!("3 * {pi}"), "1e-9"),
        ("(x^2 + y^2)^2 <= 2(x^2 - y^2)", "2".into(), "1e-12"),
        ("(x^2 + y^2 - 1)^3 + 27x^2 y^2 <= 0", format!("3/8 * {pi}"), "1e-8"),
        ("x^3 + y^3 < 3x y and x > 0 and y > 0", "3/2".into(), "1e-10"),
        ("x^2 < y < 1 and x > 0", "2/3".into(), "1e-20"),
        ("x^2 + y^2 < 1e-60", format!("1e-60 * {pi}"), "1e-70"),
        ("x^2 + y^2 < 1e20", format!("1e20 * {pi}"), "1000"),
        ("x^2 + y^2 = 1", "0".into(), "1"),
    ] {
        let (set, area, accuracy) = (set(text), fraction(&area), fraction(accuracy));
        let [low, high] = set.regions().next().unwrap().area(&accuracy, &cx()).unwrap().unwrap();
        assert!(low <= area && area <= high && &high - &low <= accuracy, "{text}: {low} to {high}");
    }
    assert_eq!(set("y > x^2").regions().next().unwrap().area(&Rational::ONE, &cx()), Ok(None));
}
