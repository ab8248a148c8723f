//! Pieces of curves.

use crate::support::*;
use fastrand::Rng;
use zeroset::arrangement::{Builder, VertexKind};
use zeroset::context::Counter;
use zeroset::{Arrangement, Cell, Point, Rational, Shape, Sign};

#[test]
fn a_curve_cut_into_arcs_gives_the_faces_of_the_whole() {
    let (mut rng, cx) = (Rng::with_seed(60), cx());
    for _ in 0..80 {
        let (f, knife) =
            (degenerate(&mut rng), ["x", "x^2 + y^2 - 2", "y - x", "x^2 - 2"][rng.usize(..4)]);
        let whole = Arrangement::new([f.clone()], &cx).unwrap();
        let cut = arrange(&format!("{f} = 0 where {knife} <= 0\n{f} = 0 where {knife} > 0"));
        let found = |face: zeroset::arrangement::Face| {
            whole.locate(&cut.sample(face.id().into(), &cx).unwrap(), &cx).unwrap()
        };
        let mut faces: Vec<_> = cut.faces().map(found).collect();
        faces.sort_unstable();
        assert_eq!(
            faces,
            whole.faces().map(|face| Cell::from(face.id())).collect::<Vec<_>>(),
            "{f}"
        );
    }
}

#[test]
fn the_filters_change_the_work_and_not_the_cells() {
    let (mut rng, contexts) = (Rng::with_seed(61), [cx(), cx()]);
    for _ in 0..50 {
        let shapes: Vec<_> = (0..8).map(|_| any_shape(&mut rng)).collect();
        let [with, without] = [0, 1].map(|k| {
            Builder::new().with_filters(k == 0).build(shapes.clone(), &contexts[k]).unwrap()
        });
        assert_eq!(describe(&valid(with)), describe(&without), "{}", text_of(&shapes));
    }
    assert!(contexts[0].total(Counter::Pairs) < contexts[1].total(Counter::Pairs));
}

#[test]
fn chains_of_boxes_lose_no_crossing() {
    let mut rng = Rng::with_seed(63);
    for _ in 0..15 {
        let mut arc = || {
            let [a, b, c] = [(); 3].map(|()| rng.i32(-4..5));
            format!("y^3 + y = {a} x^3 + {b} x + {c}/3 where -1 <= x <= {}/2\n", rng.i32(0..4))
        };
        let shapes = shapes(&(0..8).map(|_| arc()).collect::<String>());
        let [with, without] = [true, false]
            .map(|on| Builder::new().with_filters(on).build(shapes.clone(), &cx()).unwrap());
        assert_eq!(describe(&with), describe(&without), "{}", text_of(&shapes));
    }
}

/// De Casteljau's points are on the curve inside the range. Outside it they are on the same
/// implicit curve, and in general not on the piece.
#[test]
fn a_bezier_curve_is_its_range_alone() {
    let (mut rng, cx) = (Rng::with_seed(62), cx());
    for round in 0..60 {
        let controls: Vec<_> = (0..3 + round % 3)
            .map(|_| [(); 2].map(|()| Rational::from(rng.i32(-900..900))))
            .collect();
        let arrangement = valid(Arrangement::new([Shape::bezier(controls.clone())], &cx).unwrap());
        for k in -3..=10 {
            let (t, mut points) = (Rational::new(k, 7).unwrap(), controls.clone());
            while points.len() > 1 {
                points = points
                    .windows(2)
                    .map(|p| [0, 1].map(|c| &p[0][c] + (&p[1][c] - &p[0][c]) * &t))
                    .collect();
            }
            let [x, y] = points.remove(0);
            assert_eq!(
                arrangement.locate(&Point::new(x, y), &cx).unwrap().dimension() < 2,
                (0..=7).contains(&k)
            );
        }
        let is_needed = |v: zeroset::arrangement::Vertex| {
            let leaving = v.half_edges().filter(|half| half.is_forward()).count();
            v.half_edges().len() != 2 || leaving != 1
        };
        assert!(arrangement.vertices().all(is_needed), "{controls:?}");
    }
}

#[test]
fn degenerate_pieces() {
    for (text, expected) in [
        ("segment (1, 1) (1, 1)\npoint (1, 1)", [1, 0, 1]),
        ("segment (0, 0) (2, 2)\nsegment (1, 1) (3, 3)", [4, 3, 1]),
        ("segment (0, 0) (0, 2)\nsegment (0, 3) (0, 1)\nsegment (-1, 1) (0, 1)", [5, 4, 1]),
        // Collinear controls: the curve overshoots, and turns back at an irrational parameter.
        ("bezier (0, 0) (4, 4) (3, 3) (1, 1)", [3, 2, 1]),
        ("bezier (0, 0) (0, 4) (0, 3) (0, 1)", [3, 2, 1]),
        ("bezier (0, 0) (2, 2) (0, 2) (2, 0)", [3, 2, 1]),
        ("x^2 + y^2 = 1 where x = 0", [2, 0, 1]),
        ("x^2 + y^2 = 1 where x != 0", [4, 4, 2]),
        ("x^2 + y^2 = 1 where x^2 >= 0", [2, 2, 2]),
        ("x^2 + y^2 = 1 where x > 5", [0, 0, 1]),
        ("x^2 = 2 where y >= x", [2, 2, 1]),
    ] {
        assert_eq!(counts(&arrange(text)), expected, "{text}");
    }
}

#[test]
fn a_rational_bezier_curve_overlaps_its_circle() {
    let control = |x: i32, y: i32, weight: i32| ([x.into(), y.into()], Rational::from(weight));
    let quarter = Shape::rational_bezier([control(1, 0, 1), control(1, 1, 1), control(0, 1, 2)]);
    let both = valid(Arrangement::new([poly("x^2 + y^2 - 1").into(), quarter], &cx()).unwrap());
    assert_eq!(
        (counts(&both), both.edges().filter(|edge| edge.curves() == [0, 1]).count()),
        ([3, 3, 2], 1)
    );
    assert!(
        Arrangement::new([Shape::rational_bezier([control(1, 0, 1), control(1, 1, -1)])], &cx())
            .is_err()
    );
}

#[test]
fn a_branch_runs_between_its_bounds_or_its_own_ends() {
    let f = poly("(y^2 - x^3 + x) (y - 9)");
    let branch = |x, position, to: Option<i64>| {
        Arrangement::new(
            [Shape::branch(f.clone(), fraction(x), position, [None, to.map(Into::into)])],
            &cx(),
        )
    };
    let upper = valid(branch("2", 1, Some(3)).unwrap());
    assert_eq!(
        upper.vertices().map(|v| v.point().to_string()).collect::<Vec<_>>(),
        ["(1, 0)", "(3, 4.89898)"]
    );
    assert!(upper.vertices().all(|v| v.kind() == VertexKind::End));
    assert_eq!(upper.signs(upper.cells().next().unwrap()), [None::<Sign>]);
    assert_eq!(counts(&branch("2", 2, None).unwrap()), [0, 1, 2]);
    assert!(
        branch("2", 3, None).is_err()
            && branch("1", 0, None).is_err()
            && branch("4", 0, Some(3)).is_err()
    );
}

#[test]
fn a_bezier_curve_has_no_vertex_where_only_its_parameter_stops() {
    for (bezier, same) in [
        ("bezier (0, 0) (1, 1) (0, 0) (1, 1)", "segment (0, 0) (1, 1)"),
        ("bezier (0, 0) (0, 2) (0, -1) (0, 1)", "segment (0, 0) (0, 1)"),
        ("bezier (0, 0) (3, 0) (0, 0)", "segment (0, 0) (3/2, 0)"),
    ] {
        assert_eq!(describe(&arrange(bezier)), describe(&arrange(same)), "{bezier}");
    }
    // It turns back at x = 4/3, and ends at x = 1.
    assert_eq!(arrange("bezier (0, 0) (2, 0) (1, 0)").vertices().len(), 3);
}

#[test]
fn a_bezier_curve_that_passes_a_node_of_its_support_is_not_singular_there() {
    let cells = arrange("bezier (3, -6) (-1/3, 19/6) (-19/12, -1/6) (-3/4, -3/8)\nx");
    let origin =
        cells.vertices().find(|v| v.point().known_rational() == Some([0.into(), 0.into()]));
    assert_eq!(origin.unwrap().kind(), VertexKind::Crossing);
}

#[test]
fn a_bezier_curve_that_crosses_itself_is_singular_there() {
    let kind_at_node = |text: &str| {
        let (cells, node) = (arrange(text), Some([fraction("3/2"), fraction("3/2")]));
        cells.vertices().find(|v| v.point().known_rational() == node).unwrap().kind()
    };
    let whole = "bezier (0, 0) (4, 3) (-1, 3) (3, 0)";
    assert_eq!(kind_at_node(whole), VertexKind::Singular);
    assert_eq!(kind_at_node(&format!("{whole}\nx = 3/2\ny = 3/2")), VertexKind::Singular);
    // Each half passes once.
    let halves = "bezier (0, 0) (2, 3/2) (7/4, 9/4) (3/2, 9/4)
                  bezier (3/2, 9/4) (5/4, 9/4) (1, 3/2) (3, 0)\nx = 3/2\ny = 3/2";
    assert_eq!(kind_at_node(halves), VertexKind::Crossing);
    // The first half at 4t(1 − t) passes twice, along one branch.
    let there_and_back = "bezier (0, 0) (4, 3) (-4/5, 12/5) (18/5, 9/5) (-4/5, 12/5) (4, 3) (0, 0)
                          x = 3/2\ny = 3/2";
    assert_eq!(kind_at_node(there_and_back), VertexKind::Crossing);
}

#[test]
fn a_pair_is_analysed_again_when_a_new_piece_reaches_further() {
    let (left, rest) = ("y = x^2 - 1 where x <= 0\ny = 0", "y = x^2 - 1 where x >= 0");
    let edited = arrange(left).insert([rest.parse::<Shape>().unwrap()], &cx()).unwrap();
    assert_eq!(
        (edited.vertices().len(), describe(&edited)),
        (3, describe(&arrange(&format!("{left}\n{rest}"))))
    );
}
