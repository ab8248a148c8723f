//! The arithmetic, against identities and machine integers.

use fastrand::Rng;
use zeroset_poly::{BiPoly, Integer, Moduli, Rational, UniPoly};

fn integer(rng: &mut Rng) -> Integer {
    (&Integer::from(rng.i64(..) >> rng.u32(0..64)) << [0, 0, 1, 200][rng.usize(..4)])
        + Integer::from(rng.i32(-1..2))
}

fn univariate(rng: &mut Rng, length: usize) -> UniPoly {
    (0..rng.usize(..length)).map(|_| integer(rng)).collect()
}

fn bivariate(rng: &mut Rng) -> BiPoly {
    (0..rng.usize(..4)).map(|_| univariate(rng, 4)).collect()
}

/// FLINT changes its representation at 2^62.
#[test]
fn integers_agree_with_machine_words() {
    let mut rng = Rng::with_seed(0);
    for _ in 0..20_000 {
        let [a, b] = [(); 2].map(|()| i128::from(rng.i64(..) >> [0, 1, 2, 33][rng.usize(..4)]));
        let (p, q) = (Integer::from(a), Integer::from(b));
        assert_eq!([&p + &q, &p - &q, &p * &q], [a + b, a - b, a * b].map(Integer::from));
        assert_eq!(
            (p.cmp(&q), p.residue(1009), p.to_string()),
            (a.cmp(&b), a.rem_euclid(1009) as u64, a.to_string())
        );
        assert_eq!(p.magnitude_words().first().copied().unwrap_or(0), a.unsigned_abs() as u64);
    }
}

#[test]
fn evaluation_respects_the_operations() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..500 {
        let (p, q) = (univariate(&mut rng, 70), univariate(&mut rng, 6));
        let x = Rational::new(rng.i32(-9..9), rng.i32(1..9)).unwrap();
        assert_eq!((&p * &q - &p).evaluate(&x), p.evaluate(&x) * (q.evaluate(&x) - Rational::ONE));
        assert_eq!(p.shift_by_one(usize::MAX).evaluate(&x), p.evaluate(&(&x + Rational::ONE)));
        assert_eq!(
            (p.sign_at(&x), (&p * &q).div_exact(&q)),
            (p.evaluate(&x).sign(), (!q.is_zero()).then_some(p))
        );

        let (f, g, y) =
            (bivariate(&mut rng), bivariate(&mut rng), Rational::new(rng.i32(-9..9), 7).unwrap());
        assert_eq!(
            (&f * &g).sign_at(&x, &y),
            f.substitute_x(&x).sign_at(&y) * g.transpose().sign_at(&y, &x)
        );
    }
}

#[test]
fn factors_multiply_back() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        let f = bivariate(&mut rng).pow(rng.u32(0..3)) * bivariate(&mut rng);
        let product = f
            .factor()
            .iter()
            .fold(BiPoly::constant(1), |product, (factor, k)| product * factor.pow(*k));
        assert!(f.is_zero() || product == f.primitive_part());
    }
}

#[test]
fn residues_combine_to_the_number() {
    let mut rng = Rng::with_seed(3);
    for (start, count) in [(3, 90), (1 << 40, 20), (1 << 62, 9), (1 << 49, 400), (1 << 49, 401)] {
        let moduli =
            Moduli::new((start..).filter(|&n| zeroset_poly::is_prime(n)).take(count).collect())
                .unwrap();
        // Next to half the modulus, the quotient that doubles guess may be wrong.
        let half =
            &moduli.primes().iter().fold(Integer::ONE, |product, &p| product * Integer::from(p))
                >> 1;
        let mut numbers: Vec<_> = (0..40).map(|_| integer(&mut rng) * integer(&mut rng)).collect();
        numbers.extend((0..20).flat_map(|k| [&half - Integer::from(k), Integer::from(k) - &half]));
        assert_eq!(moduli.combine(&moduli.reduce(&numbers)), numbers);
    }
}

#[test]
fn what_would_abort_flint_is_refused() {
    assert!(Rational::new(1, 0).is_none() && Rational::ZERO.reciprocal().is_none());
    assert!(
        Integer::ONE.div_exact(&Integer::ZERO).is_none()
            && Integer::from(-4).sqrt_exact().is_none()
    );
    assert!(
        BiPoly::x().div_exact(&BiPoly::constant(0)).is_none() && Moduli::new(vec![7, 7]).is_none()
    );
    assert!(std::panic::catch_unwind(|| Integer::from(3).pow(60_000).pow(u32::MAX)).is_err());
}
