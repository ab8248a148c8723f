//! Two curves together: where they meet, and which branch is above which.
//!
//! ```
//! use zeroset_curve_pair::context::Context;
//! use zeroset_curve_pair::curve::Curve;
//! use zeroset_curve_pair::{CurvePair, Owner};
//! use zeroset_syntax::polynomial;
//!
//! let cx = Context::new();
//! let circle = Curve::new(&polynomial("x^2 + (y - 1)^2 = 1")?, &cx)?;
//! let parabola = Curve::new(&polynomial("2y = x^2")?, &cx)?;
//! let pair = CurvePair::new(&circle, &parabola, &cx)?;
//!
//! let [contact] = pair.intersections() else { panic!() };
//! assert_eq!(pair.multiplicity(contact, &cx)?, Some(4));
//! assert_eq!(pair.order_above(&0.into(), &cx)?, [Owner::Both, Owner::First]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Method
//!
//! Above each real root of the resultant, the points of both curves are known from their own
//! analyses. Those that overlap are the candidates, and Bisolve picks the true ones. So each
//! intersection comes with its [`Place`] on both curves, and the curves need no further test to
//! tell whether two of their points are the same.

#![forbid(unsafe_code)]

mod intersect;
mod pair;
mod product;

pub use intersect::{Intersection, Place, intersect_all};
pub use pair::{CurvePair, Owner};
pub use product::topology;

// The crates whose types appear in this one's API.
pub use zeroset_algebraic as algebraic;
pub use zeroset_bisolve as bisolve;
pub use zeroset_context as context;
pub use zeroset_curve as curve;
pub use zeroset_poly as poly;

/// Why curves were not analysed together.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The two curves of a pair share a factor.
    #[error("the curves share a factor")]
    CommonFactor,
    /// The context stopped the work.
    #[error(transparent)]
    Halted(#[from] zeroset_context::Halt),
}
