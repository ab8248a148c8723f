//! Certified areas: −∮ y dx along the boundary, by Gauss–Legendre quadrature with Cauchy's bound
//! on its error. Where an edge is not analytic, a short monotone part is bounded by its ends.

use crate::turns::turns;
use crate::{Edge, HalfEdge};
use std::collections::hash_map::{Entry, HashMap};
use zeroset_algebraic::{Real, RealAlgebraic, Roots};
use zeroset_bisolve::Point;
use zeroset_context::{Context, Halt};
use zeroset_interval::{Ball, BallPoly};
use zeroset_poly::{Integer, Rational, UniPoly};

/// The area on the left of closed chains of half-edges.
pub(crate) fn enclosed(
    boundary: &[HalfEdge],
    accuracy: &Rational,
    cx: &Context,
) -> Result<[Rational; 2], Halt> {
    let mut turns_of = HashMap::new();
    let mut parts = Vec::new();
    for half in boundary.iter().filter(|half| !half.edge().is_vertical()) {
        let edge = half.edge();
        let (Some(from), Some(to)) = (edge.from(), edge.to()) else { continue };
        if let Entry::Vacant(unknown) = turns_of.entry(edge.data().support) {
            unknown.insert(turns(edge.support(), cx)?);
        }
        let mut cuts = vec![from.point().clone()];
        for x in turns_of[&edge.data().support]
            .iter()
            .filter(|&x| from.point().x() < x && x < to.point().x())
        {
            cuts.extend(edge.point_above(x, cx)?);
        }
        cuts.push(to.point().clone());
        parts.extend(cuts.windows(2).map(|ends| (*half, [ends[0].clone(), ends[1].clone()])));
    }

    let size = |point: &Point| {
        point.x().ball(64).upper_exponent().max(point.y().ball(64).upper_exponent())
    };
    let top = parts.iter().flat_map(|part| &part.1).map(size).max().unwrap_or(0).max(-(1 << 30));
    let wanted = accuracy.numerator().bits() as i64 - accuracy.denominator().bits() as i64;
    let mut unit = wanted - 10 - i64::from((parts.len() + 1).ilog2());
    loop {
        let rule = Rule::new(unit, (2 * top - unit).max(8), cx)?;
        let integrals = cx.map(&parts, |(half, ends)| {
            let integral = rule.integrate(half.edge(), ends, cx)?;
            Ok::<_, Halt>(if half.is_forward() { -&integral } else { integral })
        })?;
        let sum = integrals.iter().fold(Ball::zero(), |sum, term| sum.add(term, rule.precision));
        if let Some((low, high)) = sum.ends() {
            let [low, high] = [low.floor_to(unit), high.ceil_to(unit)].map(|end| end.to_rational());
            if &high - &low <= *accuracy {
                return Ok([low.max(Rational::ZERO), high]);
            }
        }
        unit -= 8;
    }
}

/// Nodes and weights on [−1, 1], for parts that may each err by 2^`unit`.
struct Rule {
    nodes: Vec<(Ball, Ball)>,
    unit: i64,
    precision: i64,
}

impl Rule {
    fn new(unit: i64, bits: i64, cx: &Context) -> Result<Self, Halt> {
        let (count, precision) = (bits / 4 + 2, 128 + 4 * bits);
        // 2^k times Legendre's polynomials have integer coefficients.
        let (mut previous, mut legendre) = (UniPoly::constant(1), UniPoly::from([0, 2]));
        for k in 1..count {
            cx.check()?;
            let next =
                UniPoly::from([0, 4 * k + 2]) * &legendre - previous.scale(&Integer::from(4 * k));
            (previous, legendre) =
                (legendre, next.div_exact(&UniPoly::constant(k + 1)).unwrap_or(next));
        }
        let slope = legendre.derivative();
        let node = |(t, _): (RealAlgebraic, u32)| {
            let t = t.ball(2 * precision);
            let slope = t.evaluate(&slope, 2 * precision).mul_2exp(-count);
            let rest = Ball::from(1.0).sub(&t.pow(2, precision), precision);
            (t, Ball::from(2.0).div(&rest.mul(&slope.pow(2, precision), precision), precision))
        };
        let nodes = Roots::new(legendre, cx)?.into_vec().into_iter().map(node).collect();
        Ok(Self { nodes, unit, precision })
    }

    /// ∫ y dx between two points of an edge, between which it is monotone.
    fn integrate(&self, edge: Edge, ends: &[Point; 2], cx: &Context) -> Result<Ball, Halt> {
        let precision = self.precision;
        let balls = |point: &Point| [point.x().ball(precision), point.y().ball(precision)];
        let (mut sum, mut open) = (Ball::zero(), vec![ends.each_ref().map(balls)]);
        while let Some([from, to]) = open.pop() {
            cx.check()?;
            let width = to[0].sub(&from[0], precision);
            let crude = width.mul(&from[1].hull(&to[1], precision), precision);
            if crude.radius_exponent() <= self.unit || width.accuracy() < 8 {
                sum = sum.add(&crude, precision);
                continue;
            }
            let centre = from[0].add(&to[0], precision).mul_2exp(-1);
            let x = RealAlgebraic::from(&centre.midpoint().floor_to(width.upper_exponent() - 6));
            let middle = balls(&edge.point_above(&x, cx)?.expect("the middle is in the range"));
            match self.gauss(edge, &centre, &width.mul_2exp(-1), &middle) {
                Some(integral) if integral.radius_exponent() <= self.unit => {
                    sum = sum.add(&integral, precision)
                }
                _ => open.extend([[from, middle.clone()], [middle, to]]),
            }
        }
        Ok(sum)
    }

    /// The integral over `centre` ± `half`, if the edge is analytic around that, near `middle`.
    ///
    /// Write f as ∑ gᵢⱼ uⁱ vʲ around the middle. If |f_y − g₀₁| ≤ |g₀₁|/4 and |f(u, 0)| ≤ ρ|g₀₁|/2
    /// for |u| ≤ 5·half and |v| ≤ ρ, then v ↦ v − f/g₀₁ contracts that disc, and its fixed point
    /// is the edge. So the edge's k-th Taylor coefficient at the centre is at most ρ/(4·half)^k,
    /// and a rule that is exact below degree 2n errs by at most 6·half·ρ/16ⁿ.
    fn gauss(&self, edge: Edge, centre: &Ball, half: &Ball, [x, y]: &[Ball; 2]) -> Option<Ball> {
        let (precision, f) = (self.precision, edge.support().without_vertical_lines().polynomial());
        let y0 = Ball::from(&y.midpoint());
        let shift = |row| BallPoly::from_integers(row, precision).taylor(x, usize::MAX, precision);
        let rows: Vec<_> = f.coefficients().iter().map(shift).collect();
        let column = |i: usize| {
            let entries =
                rows.iter().map(|row| row.coefficients().get(i).cloned().unwrap_or_default());
            entries.collect::<BallPoly>().taylor(&y0, usize::MAX, precision)
        };
        let g: Vec<_> = (0..=f.degree_x()).map(column).collect();
        // The polynomial in v at u, with each coefficient first put through `map`.
        let at = |u: &Ball, map: &dyn Fn(usize, usize, &Ball) -> Ball| {
            let coefficient = |j| {
                let row =
                    g.iter().enumerate().map(|(i, column)| map(i, j, &column.coefficients()[j]));
                row.collect::<BallPoly>().evaluate(u, precision)
            };
            (0..rows.len()).map(coefficient).collect::<BallPoly>()
        };

        let slope = g[0].coefficients()[1].lower_abs();
        let others = |i, j, c: &Ball| if (i, j) == (0, 1) { Ball::zero() } else { c.upper_abs() };
        let majorant = at(&half.mul(&5.0.into(), 64).upper_abs(), &others);
        let rho =
            majorant.coefficients()[0].mul_2exp(1).div(&slope, 64).add(&y.radius(), 64).upper_abs();
        majorant.derivative(64).evaluate(&rho, 64).is_below(&slope.mul_2exp(-2)).then_some(())?;

        let mut sum = Ball::zero();
        for (t, weight) in &self.nodes {
            let u = centre.add(&half.mul(t, precision), precision).sub(x, precision);
            let (fibre, mut v) = (at(&u, &|_, _, c| c.clone()), Ball::zero());
            let derivative = fibre.derivative(precision);
            for _ in 0..precision.ilog2() {
                let step = fibre
                    .evaluate(&v, precision)
                    .div(&derivative.evaluate(&v, precision), precision);
                v = Ball::from(&v.sub(&step, precision).midpoint());
            }
            (!rho.is_below(&v.upper_abs())).then_some(())?;
            let error = fibre.evaluate(&v, precision).mul_2exp(1).div(&slope, 64);
            sum.add_product(&v.widen(&error).add(&y0, precision), weight, precision);
        }
        let remainder = rho.mul(&6.0.into(), 64).mul_2exp(-4 * self.nodes.len() as i64);
        Some(sum.widen(&remainder).mul(half, precision))
    }
}
