//! Can a planar arm with two links swing from one pose to another, past a round obstacle?
//!
//! x and y are the tangents of half the two joint angles, so that sines and cosines are quotients
//! of polynomials. The plane is then all poses in which neither joint is turned right back.

use zeroset::syntax::Relation::{AtLeast, AtMost};
use zeroset::{BiPoly, Condition, Context, Point, PointSet, polynomial};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// A vector of polynomials, over a common positive denominator `w`.
type Vector = [BiPoly; 2];

/// Where a link of length 4 in direction `d` touches the unit disc whose centre is at `c` from its
/// base: along its side, or with its tip.
fn touches(c: &Vector, d: &Vector, w: &BiPoly) -> Condition {
    let (along, across) = (&c[0] * &d[0] + &c[1] * &d[1], &c[0] * &d[1] - &c[1] * &d[0]);
    let tip = [0, 1].map(|k| &c[k] - d[k].scale(&4.into()));
    let side = Condition::compare(along.clone(), AtLeast)
        & Condition::compare(along - w.pow(2).scale(&4.into()), AtMost)
        & Condition::compare(across.pow(2) - w.pow(4), AtMost);
    side | Condition::compare(tip[0].pow(2) + tip[1].pow(2) - w.pow(2), AtMost)
}

/// Whether the arm gets from pointing right to pointing far left, with the obstacle at (0, height).
fn can_swing(height: i32) -> Result<bool> {
    let w = polynomial("(1 + x^2) (1 + y^2)")?;
    let upper = [polynomial("(1 - x^2) (1 + y^2)")?, polynomial("2x (1 + y^2)")?];
    let lower =
        [polynomial("(1 - x^2) (1 - y^2) - 4x y")?, polynomial("2x (1 - y^2) + 2y (1 - x^2)")?];
    let from_shoulder = [BiPoly::constant(0), w.scale(&height.into())];
    let from_elbow = [0, 1].map(|k| &from_shoulder[k] - upper[k].scale(&4.into()));

    let cx = Context::new();
    let free = PointSet::satisfying(
        &!(touches(&from_shoulder, &upper, &w) | touches(&from_elbow, &lower, &w)),
        &cx,
    )?;
    Ok(free.connects(&Point::new(0, 0), &Point::new(5, 0), &cx)?)
}

fn main() -> Result<()> {
    for height in [4, 5, 6] {
        println!(
            "Obstacle at height {height}: the arm {} pass.",
            if can_swing(height)? { "can" } else { "cannot" }
        );
    }
    Ok(())
}

/// At height 5 the elbow just touches the obstacle. At 6 the arm passes if it folds.
#[test]
fn the_elbow_decides() {
    assert_eq!([4, 5, 6].map(|height| can_swing(height).unwrap()), [false, false, true]);
}
