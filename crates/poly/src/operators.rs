//! Operators on values, from the operators on references.

use crate::{BiPoly, Integer, Rational, UniPoly};
use std::ops::{Add, Div, Mul, Sub};

macro_rules! by_value {
    ($type:ty: $($trait:ident $method:ident),*) => {$(
        impl $trait for $type {
            type Output = $type;

            #[inline]
            fn $method(self, other: $type) -> $type {
                (&self).$method(&other)
            }
        }

        impl $trait<&$type> for $type {
            type Output = $type;

            #[inline]
            fn $method(self, other: &$type) -> $type {
                (&self).$method(other)
            }
        }

        impl $trait<$type> for &$type {
            type Output = $type;

            #[inline]
            fn $method(self, other: $type) -> $type {
                self.$method(&other)
            }
        }
    )*};
}

by_value!(Integer: Add add, Sub sub, Mul mul);
by_value!(Rational: Add add, Sub sub, Mul mul, Div div);
by_value!(UniPoly: Add add, Sub sub, Mul mul);
by_value!(BiPoly: Add add, Sub sub, Mul mul);
