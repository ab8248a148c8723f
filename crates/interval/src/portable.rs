//! Interval arithmetic for targets where inari does not compile.
//!
//! IEEE 754 rounds each of these operations correctly, so the exact result lies between the
//! neighbours of the computed one. That holds through overflow and underflow too.

#![cfg(any(
    test,
    not(any(target_arch = "aarch64", all(target_feature = "avx", target_feature = "fma")))
))]

type Ends = (f64, f64);

/// The hull of rounded results. A NaN comes from 0·∞ or ∞/∞, where anything is possible.
fn outward<const N: usize>(results: [f64; N]) -> Ends {
    if results.iter().any(|result| result.is_nan()) {
        return (f64::NEG_INFINITY, f64::INFINITY);
    }
    let (low, high) = (
        results.into_iter().fold(f64::INFINITY, f64::min),
        results.into_iter().fold(f64::NEG_INFINITY, f64::max),
    );
    (low.next_down(), high.next_up())
}

pub(crate) fn add(a: Ends, b: Ends) -> Ends {
    outward([a.0 + b.0, a.1 + b.1])
}

pub(crate) fn mul(a: Ends, b: Ends) -> Ends {
    outward([a.0 * b.0, a.0 * b.1, a.1 * b.0, a.1 * b.1])
}

/// `b` must not contain zero.
pub(crate) fn div(a: Ends, b: Ends) -> Ends {
    outward([a.0 / b.0, a.0 / b.1, a.1 / b.0, a.1 / b.1])
}

/// `a` must not be negative.
pub(crate) fn sqrt(a: Ends) -> Ends {
    outward([a.0.sqrt(), a.1.sqrt()])
}

#[cfg(test)]
mod tests {
    use crate::Dyadic;

    fn holds(
        (low, high): super::Ends,
        below: impl Fn(&Dyadic) -> bool,
        above: impl Fn(&Dyadic) -> bool,
    ) -> bool {
        low < f64::INFINITY
            && Dyadic::from_f64(low).is_none_or(|l| below(&l))
            && Dyadic::from_f64(high).is_none_or(|h| above(&h))
    }

    #[test]
    fn results_enclose_exact_ones_through_overflow_and_underflow() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let [a, b] = [(); 2].map(|()| f64::from_bits(rng.u64(1..0x7ff << 52)));
            let [p, q] = [a, b].map(|v| Dyadic::from_f64(v).unwrap());
            let (sum, product) = (&p - &q, &p * &q);
            assert!(holds(super::add((a, a), (-b, -b)), |l| *l <= sum, |h| *h >= sum));
            assert!(holds(super::mul((a, a), (b, b)), |l| *l <= product, |h| *h >= product));
            assert!(holds(super::div((a, a), (b, b)), |l| l * &q <= p, |h| h * &q >= p));
            assert!(holds(super::sqrt((a, a)), |l| l * l <= p, |h| h * h >= p));
        }
    }
}
