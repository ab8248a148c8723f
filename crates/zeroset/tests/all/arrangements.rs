//! Arrangements of whole curves, and edits.

use crate::support::*;
use fastrand::Rng;
use zeroset::context::Counter;
use zeroset::{Arrangement, Context, Shape, Sign};

fn some(rng: &mut Rng, count: usize) -> Vec<Shape> {
    (0..count).map(|_| any_shape(rng)).collect()
}

fn build(shapes: &[Shape]) -> Arrangement {
    Arrangement::new(shapes.to_vec(), &cx()).unwrap()
}

#[test]
fn two_curves_give_the_cells_of_their_product() {
    let mut rng = Rng::with_seed(50);
    for _ in 0..120 {
        let (f, g) = (degenerate(&mut rng), degenerate(&mut rng));
        let apart = valid(Arrangement::new([f.clone(), g.clone()], &cx()).unwrap());
        let product = Arrangement::new([&f * &g], &cx().with_lift_only(true)).unwrap();
        let [apart, product] =
            [apart, product].map(|cells| describe_with(&cells, |_| String::new()));
        assert_eq!(apart, product, "{f}\n{g}");
    }
}

/// Just above an edge f has the sign of f_y, and just left of a vertical one that of −f_x.
#[test]
fn left_and_right_faces_are_on_their_sides() {
    let (mut rng, cx) = (Rng::with_seed(51), cx());
    for _ in 0..200 {
        let f = degenerate(&mut rng).square_free_part();
        let arrangement = Arrangement::new([f.clone()], &cx).unwrap();
        for edge in arrangement.edges() {
            let slope = if edge.is_vertical() { -&f.derivative_x() } else { f.derivative_y() };
            let left = edge.sample(&cx).unwrap().sign_of(&slope.into(), &cx).unwrap();
            let found = [edge.left_face(), edge.right_face()]
                .map(|face| f.sign_at(&face.sample()[0], &face.sample()[1]));
            assert!(left != Sign::Zero && found == [left, -left], "{f}");
        }
    }
}

#[test]
fn lines_in_general_position_have_the_known_counts() {
    let tangents: String = (1..=30).map(|k| format!("y = {} x - {}\n", 2 * k, k * k)).collect();
    assert_eq!(counts(&arrange(&tangents)), [30 * 29 / 2, 30 * 30, 30 * 31 / 2 + 1]);
    assert_eq!(counts(&build(&[])), [0, 0, 1]);
}

#[test]
fn threads_do_not_change_the_result() {
    let shapes = some(&mut Rng::with_seed(52), 25);
    let json = |threads| {
        serde_json::to_string(
            &Arrangement::new(shapes.clone(), &Context::new().with_threads(threads)).unwrap(),
        )
    };
    assert!(json(1).unwrap() == json(4).unwrap());
}

#[test]
fn inserting_in_any_order_equals_building_at_once() {
    let mut rng = Rng::with_seed(53);
    for _ in 0..60 {
        let shapes = some(&mut rng, 4);
        let mut order = [0, 1, 2, 3];
        rng.shuffle(&mut order);
        let grown = order
            .iter()
            .fold(build(&[]), |so_far, &k| so_far.insert([shapes[k].clone()], &cx()).unwrap());
        let renamed = describe_with(&grown, |curves| {
            format!(
                "{:?}",
                (0..4).filter(|k| curves.iter().any(|&c| order[c] == *k)).collect::<Vec<_>>()
            )
        });
        assert_eq!(renamed, describe(&valid(build(&shapes))), "{}", text_of(&shapes));
    }
}

#[test]
fn removing_undoes_inserting_and_analyses_nothing() {
    let mut rng = Rng::with_seed(54);
    for _ in 0..60 {
        let (base, cx) = (build(&some(&mut rng, 3)), cx());
        let back = base
            .insert(some(&mut rng, 2), &crate::support::cx())
            .unwrap()
            .remove(&[3, 4], &cx)
            .unwrap();
        assert_eq!((describe(&back), cx.total(Counter::Curves)), (describe(&base), 0));
    }
    let (two, cx) = (arrange("x^2 + y^2 = 4\ny = x^3"), cx());
    let three = two.insert(shapes("x y = 1"), &cx).unwrap();
    assert_eq!(describe(&three.remove(&[2], &cx).unwrap()), describe(&two));
    assert_eq!([cx.total(Counter::Curves), cx.total(Counter::Pairs)], [1, 2]);
    assert!(two.remove(&[2], &cx).is_err());
}

#[test]
fn an_overlay_is_the_joint_arrangement() {
    let (mut rng, cx) = (Rng::with_seed(55), cx());
    for _ in 0..60 {
        let shapes = some(&mut rng, 4);
        let parts = [build(&shapes[..2]), build(&shapes[2..])];
        let overlay = parts[0].overlay(&parts[1], &cx).unwrap();
        assert_eq!(describe(overlay.arrangement()), describe(&build(&shapes)));
        for cell in overlay.arrangement().cells() {
            let sample = overlay.arrangement().sample(cell, &cx).unwrap();
            let expected = parts.each_ref().map(|part| part.locate(&sample, &cx).unwrap());
            assert_eq!(overlay.origins(cell), expected, "{cell:?} of\n{}", text_of(&shapes));
        }
    }
}

#[test]
fn a_zone_lists_the_cells_that_a_shape_meets() {
    let circle = arrange("x^2 + y^2 = 1");
    let dimensions = |shape: &str| {
        let zone = circle.zone(shapes(shape).remove(0), &cx()).unwrap();
        zone.iter().map(|cell| cell.dimension()).collect::<Vec<_>>()
    };
    assert_eq!(dimensions("segment (0, 0) (2, 0)"), [0, 2, 2]);
    assert_eq!(dimensions("y = 1"), [1, 2]);
    assert_eq!(dimensions("x^2 + y^2 = 1 where x < 0"), [0, 1, 1]);
}
