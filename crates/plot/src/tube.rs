//! The proof that an edge stays near a chord.

use crate::window::log2;
use zeroset_algebraic::{Prepared, Real};
use zeroset_bisolve::Point;
use zeroset_interval::{Ball, BallPoly, Estimate};
use zeroset_poly::{BiPoly, Rational, Sign};

/// What an enclosure shows of a polynomial on a segment.
#[derive(PartialEq)]
enum Verdict {
    Clear,
    /// It may vanish there, and more precision would show the same.
    Blocked,
    Noisy,
}

/// Doubles with error bounds, or balls of some precision.
trait Arithmetic {
    type Number: Clone + Default;

    fn number(&self, value: f64) -> Self::Number;
    fn coordinate(&self, axis: usize, value: &impl Real) -> Self::Number;
    /// A difference of two y-coordinates.
    fn fraction(&self, value: &Rational) -> Self::Number;
    /// a·b + c
    fn mul_add(&self, a: &Self::Number, b: &Self::Number, c: &Self::Number) -> Self::Number;
    /// The numbers in doubles, all times one power of two.
    fn estimates(&self, numbers: Vec<Self::Number>) -> Vec<Estimate>;
}

struct Doubles;

impl Arithmetic for Doubles {
    type Number = Estimate;

    fn number(&self, value: f64) -> Estimate {
        value.into()
    }

    fn coordinate(&self, _axis: usize, value: &impl Real) -> Estimate {
        value.enclosure().into()
    }

    fn fraction(&self, value: &Rational) -> Estimate {
        zeroset_interval::Interval::from(value).into()
    }

    fn mul_add(&self, a: &Estimate, b: &Estimate, c: &Estimate) -> Estimate {
        a.mul_add(*b, *c)
    }

    fn estimates(&self, numbers: Vec<Estimate>) -> Vec<Estimate> {
        numbers
    }
}

/// Doubles again, in coordinates around one point of an edge, where less cancels. It serves the
/// chords that follow, until it has become too noisy for them.
pub(crate) struct Chart {
    centre: [Ball; 2],
    /// The exponents of the units.
    units: [i64; 2],
    precision: i64,
    rows: Vec<Vec<Estimate>>,
}

impl Chart {
    fn new(rows: &[Vec<Ball>], [from, to]: [&Point; 2], pixel: &Rational, precision: i64) -> Self {
        let balls = |point: &Point| [point.x().ball(precision), point.y().ball(precision)];
        let (centre, far) = (balls(from).map(|ball| Ball::from(&ball.midpoint())), balls(to));
        let reach = |axis: usize| far[axis].sub(&centre[axis], 32).upper_exponent();
        let units = [reach(0), reach(1).max(log2(pixel))];
        let moved = |p: BallPoly, axis: usize| {
            p.taylor(&centre[axis], usize::MAX, precision)
                .scale_variable(&Ball::from(1.0).mul_2exp(units[axis]), precision)
        };
        let rows: Vec<_> = rows.iter().map(|row| moved(row.iter().cloned().collect(), 0)).collect();
        let column = |i: usize| {
            let height = rows.iter().rposition(|row| i < row.coefficients().len())? + 1;
            Some(moved(
                rows[..height]
                    .iter()
                    .map(|row| row.coefficients().get(i).cloned().unwrap_or_default())
                    .collect(),
                1,
            ))
        };
        let columns: Vec<_> = (0..).map_while(column).collect();
        let top = columns
            .iter()
            .flat_map(BallPoly::coefficients)
            .map(Ball::upper_exponent)
            .max()
            .unwrap_or(0);
        let row = |j| {
            columns
                .iter()
                .map_while(|column| Some(Estimate::from_ball(column.coefficients().get(j)?, -top)))
                .collect()
        };
        Self { rows: (0..rows.len()).map(row).collect(), centre, units, precision }
    }
}

impl Arithmetic for Chart {
    type Number = Estimate;

    fn number(&self, value: f64) -> Estimate {
        value.into()
    }

    fn coordinate(&self, axis: usize, value: &impl Real) -> Estimate {
        Estimate::from_ball(
            &value.ball(self.precision).sub(&self.centre[axis], 64),
            -self.units[axis],
        )
    }

    fn fraction(&self, value: &Rational) -> Estimate {
        Estimate::from_ball(&Ball::from_rational(value, 64), -self.units[1])
    }

    fn mul_add(&self, a: &Estimate, b: &Estimate, c: &Estimate) -> Estimate {
        a.mul_add(*b, *c)
    }

    fn estimates(&self, numbers: Vec<Estimate>) -> Vec<Estimate> {
        numbers
    }
}

struct Balls(i64);

impl Arithmetic for Balls {
    type Number = Ball;

    fn number(&self, value: f64) -> Ball {
        value.into()
    }

    fn coordinate(&self, _axis: usize, value: &impl Real) -> Ball {
        value.ball(self.0)
    }

    fn fraction(&self, value: &Rational) -> Ball {
        Ball::from_rational(value, self.0)
    }

    fn mul_add(&self, a: &Ball, b: &Ball, c: &Ball) -> Ball {
        let mut sum = c.clone();
        sum.add_product(a, b, self.0);
        sum
    }

    fn estimates(&self, numbers: Vec<Ball>) -> Vec<Estimate> {
        BallPoly::from_iter(numbers).estimates()
    }
}

/// One curve, and the height of a pixel.
pub(crate) struct Tube {
    doubles: Vec<Vec<Estimate>>,
    balls: Vec<Vec<Ball>>,
    /// f_x
    slope: Prepared,
    pixel: Rational,
    /// The least precision at which balls can tell pixels apart.
    precision: i64,
}

impl Tube {
    pub(crate) fn new(f: &BiPoly, pixel: &Rational, bits: i64) -> Self {
        let rows = || f.coefficients().iter().map(|row| row.coefficients().iter());
        let scale = -(f.bits() as i64);
        Self {
            doubles: rows()
                .map(|row| row.map(|c| Estimate::from_integer(c, scale)).collect())
                .collect(),
            balls: rows().map(|row| row.map(Ball::from).collect()).collect(),
            slope: f.derivative_x().into(),
            pixel: pixel.clone(),
            precision: (bits as u64 + 64).next_power_of_two() as i64,
        }
    }

    /// Whether f_x is proven not to vanish in the box around the chord. No horizontal line then meets
    /// the curve twice there, so an edge between the chord's ends keeps to the box.
    pub(crate) fn is_monotone(&self, [from, to]: [&Point; 2]) -> bool {
        let (x, y) = (
            from.x().enclosure().hull(to.x().enclosure()),
            from.y().enclosure().hull(to.y().enclosure()),
        );
        self.slope.estimate(x.into(), y.into()).sign().is_some_and(|sign| sign != Sign::Zero)
    }

    /// Whether the curve is proven to miss the chord moved up by one of `offsets` pixels, and also
    /// the chord moved down by one of them. Each unit of `effort` allows twice the precision.
    pub(crate) fn holds(
        &self,
        chord: [&Point; 2],
        offsets: &[f64],
        effort: u32,
        chart: &mut Option<Chart>,
    ) -> bool {
        let mut verdict = match chart {
            Some(chart) => self.test(chart, &chart.rows, chord, offsets),
            None => self.test(&Doubles, &self.doubles, chord, offsets),
        };
        if verdict == Verdict::Noisy {
            let chart = chart.insert(Chart::new(&self.balls, chord, &self.pixel, self.precision));
            verdict = self.test(chart, &chart.rows, chord, offsets);
        }
        for doubling in 1..=effort {
            if verdict == Verdict::Noisy {
                verdict =
                    self.test(&Balls(self.precision << doubling), &self.balls, chord, offsets);
            }
        }
        verdict == Verdict::Clear
    }

    /// Writes f along a moved chord as a polynomial in t from −1 to 1.
    fn test<A: Arithmetic>(
        &self,
        with: &A,
        rows: &[Vec<A::Number>],
        chord: [&Point; 2],
        offsets: &[f64],
    ) -> Verdict {
        let (zero, half) = (A::Number::default(), with.number(0.5));
        let line = |[from, to]: [A::Number; 2]| {
            let to = with.mul_add(&to, &half, &zero);
            [with.mul_add(&from, &half, &to), with.mul_add(&from, &with.number(-0.5), &to)]
        };
        let x = line(chord.map(|end| with.coordinate(0, end.x())));
        let [middle, rise] = line(chord.map(|end| with.coordinate(1, end.y())));
        // sum ← sum·(a + bt) + term
        let step = |sum: &mut Vec<A::Number>, [a, b]: &[A::Number; 2], term: &[A::Number]| {
            sum.resize(term.len().max(sum.len() + 1), zero.clone());
            for i in (0..sum.len()).rev() {
                let own = with.mul_add(&sum[i], a, term.get(i).unwrap_or(&zero));
                sum[i] = if i > 0 { with.mul_add(&sum[i - 1], b, &own) } else { own };
            }
        };
        let along = |row: &Vec<A::Number>| {
            let mut sum = Vec::with_capacity(row.len());
            row.chunks(1).rev().for_each(|c| step(&mut sum, &x, c));
            sum
        };
        let (rows, pixel): (Vec<_>, _) =
            (rows.iter().map(along).collect(), with.fraction(&self.pixel));
        let moved = |offset: f64| {
            let y = [with.mul_add(&with.number(offset), &pixel, &middle), rise.clone()];
            let mut sum = Vec::with_capacity(rows.len() + rows[0].len());
            rows.iter().rev().for_each(|row| step(&mut sum, &y, row));
            judge(&with.estimates(sum))
        };
        let side = |sign: f64| {
            offsets.iter().map(|offset| moved(sign * offset)).find(|v| *v != Verdict::Blocked)
        };
        match side(1.0) {
            Some(Verdict::Clear) => side(-1.0),
            other => other,
        }
        .unwrap_or(Verdict::Blocked)
    }
}

/// A polynomial has no root in [−1, 1] if its constant term outweighs the others. The margin covers
/// the roundings of the two sums.
fn judge(coefficients: &[Estimate]) -> Verdict {
    let values: f64 = coefficients[1..].iter().map(|c| c.value().abs()).sum();
    let errors: f64 = coefficients.iter().map(|c| c.error()).sum();
    let constant = coefficients[0].value().abs();
    if constant > 1.001 * (values + errors) {
        Verdict::Clear
    } else if 8.0 * errors < constant + values {
        Verdict::Blocked
    } else {
        Verdict::Noisy
    }
}
