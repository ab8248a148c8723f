//! The exact sign of a polynomial at a point.

use crate::ordinate::Form;
use crate::{Point, System};
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};
use zeroset_algebraic::{Prepared, Real, RealAlgebraic, cmp_distinct};
use zeroset_context::{Context, Halt};
use zeroset_interval::precisions;
use zeroset_poly::{BiPoly, Sign};

/// From this precision on, a value that still may be zero is tested exactly.
const PATIENCE: i64 = 128;

impl Point {
    /// The sign of `g` at this point.
    ///
    /// # Errors
    /// If the context stops the work.
    pub fn sign_of(&self, g: &Prepared, cx: &Context) -> Result<Sign, Halt> {
        if let Some(sign) = self.sign_in_doubles(g) {
            return Ok(sign);
        }
        if let Some(y) = self.y().univariate() {
            if let Some(x) = self.x().rational() {
                return Ok(y.sign_of(&g.polynomial().substitute_x(x)));
            }
            if let Some(y) = y.rational() {
                return Ok(self.x().sign_of(&g.polynomial().substitute_y(y)));
            }
        }
        if matches!(&self.y().0, Form::Root(root) if root.h == *g) {
            return Ok(Sign::Zero);
        }
        match self.sign_within(g, PATIENCE) {
            Some(sign) => Ok(sign),
            None if self.is_zero_of(g, cx)? => Ok(Sign::Zero),
            None => self.sign_of_nonzero(g, cx),
        }
    }

    /// The sign of `g` at this point, if enclosures of up to `precision` bits show it.
    #[doc(hidden)]
    pub fn sign_within(&self, g: &Prepared, precision: i64) -> Option<Sign> {
        let mut steps = precisions().take_while(|&step| step <= precision);
        self.sign_in_doubles(g).or_else(|| steps.find_map(|step| self.sign_in_balls(g, step)))
    }

    /// The sign of `g`, which is known not to vanish at this point.
    ///
    /// # Errors
    /// If the context stops the work, which may be the only end if `g` does vanish.
    #[doc(hidden)]
    pub fn sign_of_nonzero(&self, g: &Prepared, cx: &Context) -> Result<Sign, Halt> {
        let (mut sign, mut precision) = (self.sign_in_doubles(g), 64);
        loop {
            if let Some(sign) = sign {
                return Ok(sign);
            }
            cx.check()?;
            (sign, precision) = (self.sign_in_balls(g, precision), 2 * precision);
        }
    }

    pub(crate) fn sign_in_doubles(&self, g: &Prepared) -> Option<Sign> {
        g.estimate(self.x().enclosure().into(), self.y().enclosure().into()).sign()
    }

    fn sign_in_balls(&self, g: &Prepared, precision: i64) -> Option<Sign> {
        g.ball(&self.x().ball(precision), &self.y().ball(precision), precision).sign()
    }

    /// Solves `g` together with a polynomial that is known to vanish here. A factor that the two
    /// share is split off first: either the point is on it, or the rest serves.
    fn is_zero_of(&self, g: &Prepared, cx: &Context) -> Result<bool, Halt> {
        let mut witness = match &self.y().0 {
            Form::Root(root) => root.h.polynomial().clone(),
            Form::Algebraic { witness: Some(f), .. } => f.polynomial().square_free_part(),
            Form::Algebraic { value, .. } => BiPoly::in_y(&value.polynomial()).square_free_part(),
        };
        loop {
            let common = witness.gcd(g.polynomial());
            let Some(rest) = (!common.is_constant()).then(|| witness.div_exact(&common)).flatten()
            else {
                return self.solves(&witness.into(), g, cx);
            };
            if self.is_on_first([common.into(), rest.clone().into()], cx)? {
                return Ok(true);
            }
            witness = rest;
        }
    }

    /// Whether the point is on the first of two factors of its witness. It is on at least one.
    /// A simple root of the fibre is on no more than one, and the other witnesses are square-free.
    fn is_on_first(&self, factors: [Prepared; 2], cx: &Context) -> Result<bool, Halt> {
        let mut precision = 64;
        loop {
            cx.check()?;
            let is_off =
                |f| self.sign_in_balls(f, precision).is_some_and(|sign| sign != Sign::Zero);
            if let Some(off) = factors.iter().position(is_off) {
                return Ok(off == 1);
            }
            if precision == PATIENCE
                && matches!(self.y().0, Form::Algebraic { .. })
                && self.solves(&factors[0], &factors[1], cx)?
            {
                return Ok(true);
            }
            precision *= 2;
        }
    }

    /// Whether coprime `f` and `g` both vanish here. If y is a root of a fibre, `f` divides the
    /// polynomial of that fibre, so a solution in the bracket is this point.
    fn solves(&self, f: &Prepared, g: &Prepared, cx: &Context) -> Result<bool, Halt> {
        let system = cx.resource::<RecentSystems>().get(f, g, cx)?;
        let Some(k) = system.position(self.x()) else { return Ok(false) };
        match &self.y().0 {
            Form::Algebraic { value, .. } => {
                Ok(system.certified_ordinates(k, cx)?.contains(&value))
            }
            Form::Root(root) => {
                let bracket = root.ladder.first();
                let [low, high] = [bracket.low(), bracket.high()].map(RealAlgebraic::from);
                let is_inside = |point: &Self| {
                    cmp_distinct(&low, point.y()).is_lt() && cmp_distinct(point.y(), &high).is_lt()
                };
                Ok(system.above(k, cx)?.iter().any(is_inside))
            }
        }
    }
}

/// The systems that signs were last decided by. The next point likely needs one of them.
#[derive(Default)]
struct RecentSystems(Mutex<VecDeque<Arc<System>>>);

impl RecentSystems {
    const CAPACITY: usize = 32;

    fn get(&self, f: &Prepared, g: &Prepared, cx: &Context) -> Result<Arc<System>, Halt> {
        let recent = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(system) = recent().iter().find(|system| system.polynomials() == [f, g]) {
            return Ok(system.clone());
        }
        let system = Arc::new(System::of_coprime(f, g, cx)?);
        let mut recent = recent();
        recent.truncate(Self::CAPACITY - 1);
        recent.push_front(system.clone());
        Ok(system)
    }
}
