//! The analysis of one pair, and what can be asked of it.

use crate::{Error, Intersection, Place, intersect_all};
use zeroset_algebraic::{Prepared, RealAlgebraic, cmp_distinct};
use zeroset_context::{Context, Halt};
use zeroset_curve::Curve;
use zeroset_interval::Interval;
use zeroset_poly::{BiPoly, Sign};

/// Which curves of a pair a point is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Owner {
    /// The first alone.
    First,
    /// The second alone.
    Second,
    /// Both.
    Both,
}

/// Two coprime curves and their intersections.
#[derive(Clone, Debug)]
pub struct CurvePair {
    curves: [Curve; 2],
    intersections: Vec<Intersection>,
}

impl CurvePair {
    /// Analyses the pair.
    ///
    /// # Errors
    /// If the curves share a factor, or the context stops the work.
    pub fn new(first: &Curve, second: &Curve, cx: &Context) -> Result<Self, Error> {
        if !first.polynomial().gcd(&second.polynomial()).is_constant() {
            return Err(Error::CommonFactor);
        }
        let intersections = intersect_all(&[[first, second]], |_| Interval::ENTIRE, cx)?.remove(0);
        Ok(Self { curves: [first.clone(), second.clone()], intersections })
    }

    /// The two curves.
    pub fn curves(&self) -> &[Curve; 2] {
        &self.curves
    }

    /// Their real intersections, in lexicographic order.
    pub fn intersections(&self) -> &[Intersection] {
        &self.intersections
    }

    /// The points of both curves above `x`, their vertical lines aside, bottom up.
    ///
    /// # Errors
    /// If the context stops the work.
    pub fn order_above(&self, x: &RealAlgebraic, cx: &Context) -> Result<Vec<Owner>, Halt> {
        let first = self.curves[0].points_above(x, cx)?;
        let second = self.curves[1].points_above(x, cx)?;
        let start = self.intersections.partition_point(|at| at.point().x() < x);
        let here: Vec<_> =
            self.intersections[start..].iter().take_while(|at| at.point().x() == x).collect();
        let (mut order, mut i, mut j) = (Vec::new(), 0, 0);
        loop {
            let is_shared = |at: &&Intersection| matches!(at.places(), [Place::Fibre(_, a), Place::Fibre(_, b)] if (a, b) == (i, j));
            let owner = match (first.get(i), second.get(j)) {
                (None, None) => return Ok(order),
                _ if here.iter().any(is_shared) => Owner::Both,
                (Some(a), Some(b)) if cmp_distinct(a.y(), b.y()).is_gt() => Owner::Second,
                (Some(_), _) => Owner::First,
                (None, _) => Owner::Second,
            };
            (i, j) =
                (i + usize::from(owner != Owner::Second), j + usize::from(owner != Owner::First));
            order.push(owner);
        }
    }

    /// The multiplicity of one of the pair's intersections: 1 where the curves are transversal,
    /// and more where they touch. It is `None` at a point that is singular on both.
    ///
    /// # Errors
    /// If the context stops the work, which may be the only end for another pair's intersection.
    pub fn multiplicity(&self, at: &Intersection, cx: &Context) -> Result<Option<u32>, Halt> {
        let vanishes = |f: &BiPoly| {
            Ok::<_, Halt>(at.point().sign_of(&Prepared::new(f.clone()), cx)? == Sign::Zero)
        };
        let [f, g] = self.curves.each_ref().map(Curve::polynomial);
        for (smooth, other) in [(&f, &g), (&g, &f)] {
            let (f_x, f_y) = (smooth.derivative_x(), smooth.derivative_y());
            if vanishes(&f_x)? && vanishes(&f_y)? {
                continue;
            }
            // It is the order to which the other vanishes along the smooth one.
            let (mut derivative, mut order) = (other.clone(), 0);
            while order == 0 || vanishes(&derivative)? {
                derivative = derivative.derivative_x() * &f_y - derivative.derivative_y() * &f_x;
                order += 1;
            }
            return Ok(Some(order));
        }
        Ok(None)
    }
}
