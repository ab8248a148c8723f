//! The real solutions of polynomial systems in x and y, and exact points of the plane.
//!
//! ```
//! use zeroset_bisolve::algebraic::Real;
//! use zeroset_bisolve::context::Context;
//! use zeroset_bisolve::poly::Sign;
//! use zeroset_syntax::polynomial;
//!
//! let cx = Context::new();
//! let system = [polynomial("x^2 + y^2 - 3")?, polynomial("y - x^2")?];
//! let solutions = zeroset_bisolve::solve(&system, &cx)?;
//! let point = &solutions.points()[1];
//! assert_eq!(point.y().to_decimal(8).to_string(), "1.3027756");
//! assert_eq!(point.sign_of(&polynomial("y^2 + y - 3")?.into(), &cx)?, Sign::Zero);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Method
//!
//! Bisolve is due to Berberich, Emeliyanenko and Sagraloff, "An elimination method for solving
//! bivariate polynomial systems". A [`System`] projects onto the x-axis by a resultant, and lists
//! candidates above each real root. Enclosures drop the false ones. Most true ones are accepted by
//! counting or by an interval Newton test. The others take the second resultant and Bisolve's
//! certificate, which decides every case.

#![forbid(unsafe_code)]

mod certificate;
mod newton;
mod ordinate;
mod point;
#[doc(hidden)]
pub mod record;
mod sieve;
mod sign;
mod solve;
mod survey;
mod system;

pub use ordinate::Ordinate;
pub use point::Point;
pub use solve::{Solutions, solve};
pub use system::System;

// The crates whose types appear in this one's API.
pub use zeroset_algebraic as algebraic;
pub use zeroset_context as context;
pub use zeroset_interval as interval;
pub use zeroset_poly as poly;

/// Why a system was not solved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// [`solve`] got fewer than two polynomials.
    #[error("a system needs at least two polynomials")]
    TooFewPolynomials,
    /// The polynomial at this position is zero.
    #[error("polynomial {0} is zero")]
    ZeroPolynomial(usize),
    /// The two polynomials of a [`System`] share a factor.
    #[error("the polynomials share a factor")]
    CommonFactor,
    /// The context stopped the work.
    #[error(transparent)]
    Halted(#[from] zeroset_context::Halt),
}
