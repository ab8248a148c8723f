//! Values of a bitstream polynomial at dyadic points.

use crate::subdivide::End;
use zeroset_context::{Context, Halt};
use zeroset_interval::{Ball, BallPoly, Bitstream, Dyadic};

/// Keeps the coefficients from one evaluation to the next.
pub(crate) struct Evaluator<'a> {
    p: &'a dyn Bitstream,
    balls: BallPoly,
    precision: i64,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(p: &'a dyn Bitstream) -> Self {
        Self { p, balls: BallPoly::default(), precision: 0 }
    }

    pub(crate) fn value(&mut self, x: &Dyadic, precision: i64) -> Ball {
        // Arb works in whole words anyway.
        let precision = (precision + 63) / 64 * 64;
        if let Some(p) = self.p.as_integers() {
            return Ball::from(x).evaluate(p, precision);
        }
        if self.precision < precision {
            (self.balls, self.precision) = (self.p.balls(precision), precision);
        }
        self.balls.evaluate(&x.into(), precision)
    }

    /// A point near `x` that is not a root: `x` itself, or one up to `slack` beyond it. New
    /// points are tried as the precision rises, and only finitely many are roots.
    pub(crate) fn end_near(
        &mut self,
        x: &Dyadic,
        slack: &Dyadic,
        mut precision: i64,
        cx: &Context,
    ) -> Result<(Dyadic, End), Halt> {
        for round in 0.. {
            for point in [x.clone(), x + &slack.mul_2exp(-round)] {
                cx.check()?;
                let value = self.value(&point, precision);
                if let (Some(sign), Some(exponent)) = (value.sign(), value.lower_exponent()) {
                    return Ok((point, End { sign, exponent }));
                }
                if slack.exponent().is_none() {
                    break;
                }
            }
            precision *= 2;
        }
        unreachable!("the rounds do not run out")
    }

    /// What is known at `x`, which is not a root.
    pub(crate) fn end_at(&mut self, x: &Dyadic, cx: &Context) -> Result<End, Halt> {
        Ok(self.end_near(x, &Dyadic::zero(), 64, cx)?.1)
    }
}
