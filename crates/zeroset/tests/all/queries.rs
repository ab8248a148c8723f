//! Point location, rays, and walks.

use crate::support::*;
use fastrand::Rng;
use zeroset::arrangement::{CellMap, Direction};
use zeroset::{Arrangement, Cell, Point, Rational, Shape};

fn grid() -> impl Iterator<Item = [Rational; 2]> {
    (-5..=5).flat_map(|x| (-5..=5).map(move |y| [x, y].map(|k| Rational::new(k, 2).unwrap())))
}

#[test]
fn a_located_cell_has_the_signs_of_exact_evaluation() {
    let (mut rng, cx) = (Rng::with_seed(70), cx());
    for _ in 0..60 {
        let curves = [(); 3].map(|()| degenerate(&mut rng));
        let arrangement = Arrangement::new(curves.clone(), &cx).unwrap();
        for [x, y] in grid() {
            let expected = curves.each_ref().map(|f| Some(f.sign_at(&x, &y)));
            let cell = arrangement.locate(&Point::new(x, y), &cx).unwrap();
            assert_eq!(arrangement.signs(cell), expected, "{curves:?}");
        }
        for vertex in arrangement.vertices() {
            assert_eq!(arrangement.locate(vertex.point(), &cx).unwrap(), vertex.id().into());
        }
    }
}

/// The nearest of all the vertices and edges that the ray meets, or the edge that it starts along.
fn shoot_slowly(arrangement: &Arrangement, from: &Point, direction: Direction) -> Option<Cell> {
    let cx = cx();
    let order = |a: &Point, b: &Point| {
        let order = a.cmp_y(b, &cx).unwrap();
        if direction == Direction::Up { order } else { order.reverse() }
    };
    let mut hits = Vec::new();
    hits.extend(
        arrangement
            .vertices()
            .filter(|v| v.point().x() == from.x())
            .map(|v| (v.point().clone(), v.id().into())),
    );
    for edge in arrangement.edges() {
        let mut ends = [edge.from(), edge.to()].map(|v| v.map(|v| v.point()));
        ends.rotate_left(usize::from(direction == Direction::Down));
        if edge.is_vertical()
            && edge.sample(&cx).unwrap().x() == from.x()
            && ends[0].is_none_or(|near| order(near, from).is_le())
            && ends[1].is_none_or(|far| order(far, from).is_gt())
        {
            return Some(edge.id().into());
        }
        hits.extend(
            edge.point_above(from.x(), &cx).unwrap().map(|point| (point, edge.id().into())),
        );
    }
    hits.into_iter()
        .filter(|hit| order(&hit.0, from).is_gt())
        .min_by(|a, b| order(&a.0, &b.0))
        .map(|hit| hit.1)
}

#[test]
fn rays_meet_what_a_search_of_all_cells_finds() {
    let (mut rng, cx) = (Rng::with_seed(71), cx());
    let ways = [Direction::Down, Direction::Up];
    for _ in 0..40 {
        let shapes: Vec<Shape> = (0..4).map(|_| any_shape(&mut rng)).collect();
        let arrangement = Arrangement::new(shapes.clone(), &cx).unwrap();
        for (from, way) in
            grid().flat_map(|[x, y]| ways.map(|way| (Point::new(x.clone(), y.clone()), way)))
        {
            let expected = shoot_slowly(&arrangement, &from, way);
            assert_eq!(
                arrangement.shoot(&from, way, &cx).unwrap(),
                expected,
                "{from} {way:?}\n{}",
                text_of(&shapes)
            );
        }
        for (v, found) in
            arrangement.vertices().zip(arrangement.vertical_decomposition(&cx).unwrap())
        {
            assert_eq!(
                found,
                ways.map(|way| shoot_slowly(&arrangement, v.point(), way)),
                "{}",
                text_of(&shapes)
            );
        }
    }
}

#[test]
fn walks_visit_each_half_edge_once() {
    let mut rng = Rng::with_seed(72);
    for _ in 0..60 {
        let arrangement = Arrangement::new((0..4).map(|_| any_shape(&mut rng)), &cx()).unwrap();
        let mut visits = CellMap::new(&arrangement, |_| 0);
        for face in arrangement.faces() {
            for half in face.outer_boundary().chain(face.holes().flat_map(|hole| hole.cycle())) {
                assert!(
                    half.face() == face
                        && half.next().previous() == half
                        && half.next().source() == half.target()
                );
                visits[half.edge().id()] += if half.is_forward() { 1 } else { 10 };
            }
        }
        assert!(arrangement.edges().all(|edge| visits[edge.id()] == 11));
    }
}
