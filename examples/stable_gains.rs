//! For which gains does a PI controller keep the plant 1/(s + 1)³ stable?
//!
//! With the proportional gain x and the integral gain y, the closed loop has the characteristic
//! polynomial s⁴ + 3s³ + 3s² + (1 + x)s + y. It is stable where Hurwitz's determinants are positive.

use zeroset::syntax::{Relation, number};
use zeroset::{BiPoly, Condition, Context, PointSet, Rational, RealAlgebraic};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn stable_gains(cx: &Context) -> Result<PointSet> {
    let [a1, a2, a3, a4] =
        [BiPoly::constant(3), BiPoly::constant(3), BiPoly::constant(1) + BiPoly::x(), BiPoly::y()];
    let second = &a1 * &a2 - &a3;
    let third = &second * &a3 - a1.pow(2) * &a4;
    let [second, third, last] =
        [second, third, a4].map(|minor| Condition::compare(minor, Relation::Greater));
    Ok(PointSet::satisfying(&(second & third & last), cx)?)
}

fn area(set: &PointSet, cx: &Context) -> Result<[Rational; 2]> {
    let region = set.regions().next().ok_or("no gains are stable")?;
    Ok(region.area(&number("1e-12")?, cx)?.ok_or("the region is unbounded")?)
}

fn main() -> Result<()> {
    let cx = Context::new();
    let set = stable_gains(&cx)?;
    let [low, _] = area(&set, &cx)?;
    println!("{} stable region, of area {}.", set.regions().len(), RealAlgebraic::from(low));
    for region in set.regions() {
        println!("It holds the gains {}.", region.sample(&cx)?);
    }
    Ok(())
}

/// The region is 0 < 9y < (8 − x)(1 + x), a parabolic segment.
#[test]
fn the_area_is_that_of_archimedes() {
    let cx = Context::new();
    let set = stable_gains(&cx).unwrap();
    let [low, high] = area(&set, &cx).unwrap();
    assert!(set.regions().len() == 1 && (low..=high).contains(&number("2/3 * 9 * 9/4").unwrap()));
}
