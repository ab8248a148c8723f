//! Teissier's upper bound on the number of distinct complex roots in a fibre of a curve.
//!
//! ```
//! use zeroset_teissier::context::Context;
//! use zeroset_teissier::Teissier;
//!
//! // Above x = 0, the cusp y² = x³ has one root. Its discriminant has a triple root there.
//! let f = zeroset_syntax::polynomial("y^2 - x^3")?;
//! let cx = Context::new();
//! assert_eq!(Teissier::new(&f, &cx)?.bound(&0.into(), 3, &cx)?, 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Method
//!
//! Let f be square-free, of degree n in y, with a leading coefficient that does not vanish at α.
//! Teissier's lemma says that at a root of multiplicity k in the fibre, f and f_y meet with
//! multiplicity k − 1 + μ, where μ is the Milnor number: how often f_x and f_y meet there. These
//! add up to the multiplicity m of α in res(f, f_y). So the fibre has n − m + ∑μ distinct roots,
//! and an upper bound on ∑μ bounds them. [`Teissier`] takes one from a second resultant.
//! [`MilnorBounds`] takes one from enclosures, where the singular points are no worse than nodes.

#![forbid(unsafe_code)]

mod global;
mod local;

pub use global::Teissier;
pub use local::MilnorBounds;

// The crates whose types appear in this one's API.
pub use zeroset_algebraic as algebraic;
pub use zeroset_context as context;
pub use zeroset_interval as interval;
pub use zeroset_poly as poly;
