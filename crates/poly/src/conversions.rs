//! Conversions from and to the numbers of other crates, each behind the feature of its name.

#[cfg(feature = "num-bigint")]
mod num {
    use crate::{Integer, Sign};
    use num_bigint::{BigInt, BigUint};

    impl From<&BigInt> for Integer {
        fn from(value: &BigInt) -> Self {
            let magnitude =
                Self::from_limbs(&value.iter_u64_digits().chain([0]).collect::<Vec<_>>());
            if value.sign() == num_bigint::Sign::Minus { -&magnitude } else { magnitude }
        }
    }

    impl From<&Integer> for BigInt {
        fn from(value: &Integer) -> Self {
            let halves = value
                .magnitude_words()
                .into_iter()
                .flat_map(|word| [word as u32, (word >> 32) as u32]);
            let magnitude = Self::from(BigUint::new(halves.collect()));
            if value.sign() == Sign::Negative { -magnitude } else { magnitude }
        }
    }

    #[test]
    fn numbers_keep_their_digits() {
        for text in ["0", "-1", "18446744073709551615", "-340282366920938463463374607431768211456"]
        {
            let (ours, theirs): (Integer, BigInt) = (text.parse().unwrap(), text.parse().unwrap());
            assert_eq!((Integer::from(&theirs), BigInt::from(&ours)), (ours, theirs));
        }
    }
}

#[cfg(feature = "rug")]
mod rug {
    use crate::{Integer, Rational, Sign};
    use rug::integer::Order;

    impl From<&rug::Integer> for Integer {
        fn from(value: &rug::Integer) -> Self {
            let magnitude = Self::from_limbs(&[value.to_digits(Order::Lsf), vec![0u64]].concat());
            if value.is_negative() { -&magnitude } else { magnitude }
        }
    }

    impl From<&Integer> for rug::Integer {
        fn from(value: &Integer) -> Self {
            let magnitude = Self::from_digits(&value.magnitude_words(), Order::Lsf);
            if value.sign() == Sign::Negative { -magnitude } else { magnitude }
        }
    }

    impl From<&rug::Rational> for Rational {
        fn from(value: &rug::Rational) -> Self {
            Self::from(value.numer()) / Self::from(value.denom())
        }
    }

    impl From<&Rational> for rug::Rational {
        fn from(value: &Rational) -> Self {
            (rug::Integer::from(value.numerator()), rug::Integer::from(value.denominator())).into()
        }
    }

    #[test]
    fn numbers_keep_their_digits() {
        for text in
            ["0", "-1/3", "18446744073709551615", "-340282366920938463463374607431768211456/7"]
        {
            let (ours, theirs): (Rational, rug::Rational) =
                (text.parse().unwrap(), text.parse().unwrap());
            assert_eq!((Rational::from(&theirs), rug::Rational::from(&ours)), (ours, theirs));
        }
    }
}
