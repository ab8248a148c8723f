//! The union of two outlines made of cubic Bézier curves, as in a font or a drawing.

use std::sync::Arc;
use zeroset::syntax::number;
use zeroset::{Arrangement, Cell, Context, PointSet, Rational, RealAlgebraic, Shape};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const DROP: [[[i32; 2]; 4]; 2] =
    [[[0, 0], [2, 4], [8, 4], [8, 0]], [[8, 0], [8, -4], [2, -4], [0, 0]]];
const LEAF: [[[i32; 2]; 4]; 2] =
    [[[5, 1], [7, 6], [11, 5], [13, 2]], [[13, 2], [11, -1], [7, -2], [5, 1]]];

/// An outline and all that it encloses.
fn filled(outline: &[[[i32; 2]; 4]], cx: &Context) -> Result<PointSet> {
    let curves = outline
        .iter()
        .map(|controls| Shape::bezier(controls.map(|point| point.map(Rational::from))));
    let cells = Arc::new(Arrangement::new(curves, cx)?);
    Ok(PointSet::new(
        cells.clone(),
        |cell| !matches!(cell, Cell::Face(id) if !cells.face(id).is_bounded()),
    ))
}

/// Within 10^−9.
fn area(set: &PointSet, cx: &Context) -> Result<Rational> {
    let region = set.regions().next().ok_or("the set is empty")?;
    let [low, _] = region.area(&number("1e-9")?, cx)?.ok_or("the set is unbounded")?;
    Ok(low)
}

fn main() -> Result<()> {
    let cx = Context::new();
    let union = filled(&DROP, &cx)?.union(&filled(&LEAF, &cx)?, &cx)?;
    println!("The union has area {}. Its outline:", RealAlgebraic::from(area(&union, &cx)?));
    for cell in union.regions().flat_map(|region| region.boundary()) {
        let Cell::Edge(id) = cell else { continue };
        let edge = union.arrangement().edge(id);
        if let (Some(from), Some(to)) = (edge.from(), edge.to()) {
            println!("  curve {} from {} to {}", edge.curves()[0], from.point(), to.point());
        }
    }
    Ok(())
}

#[test]
fn areas_obey_inclusion_and_exclusion() -> Result<()> {
    let cx = Context::new();
    let (drop, leaf) = (filled(&DROP, &cx)?, filled(&LEAF, &cx)?);
    let joint = area(&drop.union(&leaf, &cx)?, &cx)? + area(&drop.intersection(&leaf, &cx)?, &cx)?;
    assert!((joint - area(&drop, &cx)? - area(&leaf, &cx)?).abs() < number("2e-9")?);
    Ok(())
}
