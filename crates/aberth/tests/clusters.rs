//! Clusters, against roots that are known by construction.

use zeroset_aberth::Aberth;
use zeroset_context::{Context, Counter};
use zeroset_interval::{Ball, ComplexBall};
use zeroset_poly::{Integer, UniPoly};

/// After each round, each box holds as many of the roots (a ± bi)·2^e as it says.
#[test]
fn boxes_count_their_roots_and_come_to_separate_them() {
    let (mut rng, cx) = (fastrand::Rng::with_seed(12), Context::new());
    for round in 0..150 {
        let (mut p, mut roots) = (UniPoly::constant(1), Vec::new());
        for _ in 0..rng.usize(1..6) {
            let [a, b] = [rng.i32(-3..4), rng.i32(0..3)].map(Integer::from);
            let (shift, nudge) =
                (rng.u64(0..[1, 90, 1200][round % 3]), Integer::from(rng.i32(0..2)));
            let (a, b) = ((&a << shift) + nudge, &b << rng.u64(0..=shift));
            let pair = UniPoly::new(vec![&a * &a + &b * &b, -&(&a << 1), Integer::ONE]);
            for _ in 0..rng.usize(1..3) {
                p *= &pair;
                roots.extend([b.clone(), -&b].map(|b| (a.clone(), b)));
            }
        }
        let mut distinct = roots.clone();
        distinct.sort();
        distinct.dedup();

        let mut aberth = Aberth::new(&p, &cx).unwrap();
        loop {
            for cluster in aberth.clusters() {
                let is_inside = |(a, b): &&_| {
                    cluster.region().overlaps(&ComplexBall::new(Ball::from(a), Ball::from(b)))
                };
                assert_eq!(roots.iter().filter(is_inside).count(), cluster.count(), "{p}");
            }
            if aberth.clusters().len() == distinct.len() {
                break;
            }
            assert!(aberth.precision() < 1 << 17, "{p}");
            aberth.refine(|cluster| cluster.count() > 1, &cx).unwrap();
        }
    }
    assert!(cx.total(Counter::PreciseAberthRounds) > 0);
}

#[test]
fn roots_of_very_different_sizes_take_little_precision() {
    let cx = Context::new();
    for exponent in (360..520).step_by(10) {
        let pair = |bits| UniPoly::new(vec![&Integer::ONE << bits, Integer::ZERO, Integer::ONE]);
        let p = pair(0)
            * pair(2)
            * pair(exponent)
            * UniPoly::new(vec![&Integer::ONE << 2000, Integer::ONE]);
        let mut aberth = Aberth::with_margin(&p, 64.0, &cx).unwrap();
        while aberth.clusters().len() < 7 {
            assert!(aberth.precision() <= 4096, "{exponent}");
            aberth.refine(|cluster| cluster.count() > 1, &cx).unwrap();
        }
    }
}
